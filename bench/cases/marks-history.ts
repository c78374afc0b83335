import assert from "node:assert/strict";
import { sum } from "../../shared/numerics/arrays.ts";
import { bondOn, daysFromNow } from "../support/book.ts";
import { busiest, total, type Units } from "../support/capacity.ts";
import { atDesk, type Desk } from "../support/desk.ts";
import { type Result, type Row, rounded, whole } from "../support/result.ts";

const BONDS = 30;
const YEAR = 52;
const WEEKS = 5 * YEAR;
const MOST_GROWTH = 1.1;

/** Made-up names, so that each row has three keys. */
const book = Array.from({ length: BONDS }, (_, n) => {
  const digits = String(n).padStart(4, "0");
  return { id: `bond-${n}`, cusip: `TEST0${digits}`, isin: `XS000000${digits}` };
});
const dateOf = (week: number) => daysFromNow(7 * (week - WEEKS));
const priceOf = (week: number, n: number) => 90 + ((37 * week + 11 * n) % 101) / 16;

function sheetOf(week: number): string {
  const row = ({ id, cusip, isin }: (typeof book)[number], n: number) =>
    [id, cusip, isin, dateOf(week), priceOf(week, n) - 0.25, priceOf(week, n) + 0.25].join();
  return ["Bond,CUSIP,ISIN,Date,Bid,Offer", ...book.map(row)].join("\n");
}

/** The units of a sheet, from its file to its bonds repriced, and then of a list of prices. */
async function unitsOf(desk: Desk, week: number): Promise<{ sheet: Units; list: Units }> {
  const { progress } = await desk.upload("marks", "broker", sheetOf(week), "done", `prices-${dateOf(week)}.csv`);
  assert.equal(progress.recomputed, BONDS, "Each bond of the sheet should be repriced");
  const sheet = await desk.takeUnits();
  await desk.get("prices");
  return { sheet, list: await desk.takeUnits() };
}

async function measure(desk: Desk): Promise<Result> {
  const terms = { ...bondOn("", 1, 1), riskStart: dateOf(0), trigger: { type: "circular", expectedLoss: 0.02 } };
  await desk.storeBonds(Object.fromEntries(book.map(({ id, ...identifiers }) => [id, { ...terms, identifiers }])));
  const weeks: Awaited<ReturnType<typeof unitsOf>>[] = [];
  for (let week = 0; week < WEEKS; week++) weeks.push(await unitsOf(desk, week));
  for (let week = 0; week < WEEKS; week += 7) {
    const { mark } = await desk.get<{ mark: { price: number } }>(`bonds/bond-1/price?asOf=${dateOf(week)}`);
    assert.equal(mark.price, priceOf(week, 1), `The mark of ${dateOf(week)} should be that week's`);
  }

  function row(work: string, units: (week: (typeof weeks)[number]) => Map<string, number>): Row {
    const [first, last] = [weeks.slice(0, YEAR), weeks.slice(-YEAR)].map(
      (year) => sum(year.map(units).map(total)) / YEAR,
    );
    return {
      work: `${work}, in the fifth year`,
      figure: `${whole(last)} units`,
      baseline: `The first year: ${whole(first)}`,
      ratio: `${rounded(last / first)}×`,
      target: `≤ ${MOST_GROWTH}× as many`,
      holds: last <= MOST_GROWTH * first,
    };
  }
  const most = (of: typeof total) => whole(Math.max(...weeks.map(({ sheet }) => of(sheet.written))));
  return {
    rows: [
      row(`Writes for a weekly sheet of ${BONDS} bonds`, ({ sheet }) => sheet.written),
      row("Reads for that sheet", ({ sheet }) => sheet.read),
      row("Reads to list their prices", ({ list }) => list.read),
    ],
    notes: [`No sheet wrote more than ${most(total)} units, or more than ${most(busiest)} under one partition key.`],
  };
}

export const marksHistory = (): Promise<Result> => atDesk(measure, { countsUnits: true });

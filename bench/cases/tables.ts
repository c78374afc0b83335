import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { bondPricer } from "../../shared/pricing/bonds/price.ts";
import { portfolioRisk } from "../../shared/pricing/portfolios/portfolio-risk.ts";
import { yearTableSource } from "../../shared/scenarios/sources/year-table.ts";
import { type YearTable, yearTableOf } from "../../shared/scenarios/tables/year-table.ts";
import { python, runBaseline } from "../support/baseline.ts";
import { atDesk } from "../support/desk.ts";
import { inFolder } from "../support/folder.ts";
import { duration, type Result, rounded, whole, within } from "../support/result.ts";
import { csvOf, madeUpRows, tableBond } from "../support/table-book.ts";
import { timeCalls } from "../support/timing.ts";

const [YEARS, BONDS] = [100_000, 300];

const bonds = Array.from({ length: BONDS }, (_, n) => tableBond("us", n));

/** NumPy gets the table already grouped into events, as the models do. */
const baselineOn = (table: YearTable) =>
  inFolder(async (folder) => {
    const [event, year] = [new Int32Array(table.loss.length), new Int32Array(table.total.length)];
    for (let e = 0; e < year.length; e++) event.fill(e, table.firstRow[e], table.firstRow[e + 1]);
    for (const [y, period] of table.period.entries())
      year.fill(period - 1, table.firstEvent[y], table.firstEvent[y + 1]);
    const columns = { event, year, segment: table.segment, loss: table.loss };
    for (const [name, column] of Object.entries(columns)) writeFileSync(join(folder, name), column);
    const terms = bonds.map(({ trigger: { weights, perEvent, attachment, exhaustion } }) => ({
      weights: table.segments.map(({ region }) => weights.find((row) => row.region === region)?.weight),
      ...perEvent,
      attachment,
      exhaustion,
    }));
    writeFileSync(join(folder, "bonds.json"), JSON.stringify({ years: table.periods, bonds: terms }));
    return runBaseline<{ seconds: number; expectedLosses: number[] }>(python, "table.py", [folder]);
  });

/** The models alone, from a table in memory. Each run starts afresh, with nothing kept from the one before. */
function timeModels(table: YearTable) {
  const now = Date.now();
  const risk = { sources: [yearTableSource({ stream: "us", table })], events: [] };
  const priced = timeCalls(3, () => {
    const price = bondPricer(risk, now);
    return bonds.map((terms) => price(terms));
  });
  const positions = bonds.map((terms, n) => ({ bond: `b${n}`, face: 1e6, terms, risk, price: priced.answer[n] }));
  const held = timeCalls(3, () => portfolioRisk({ positions }, now));
  assert.equal(held.answer.paths % table.periods, 0, "The portfolio should use all the table's years equally");
  assert.deepEqual(held.answer.notices, [], "The portfolio's simulation should agree with the prices");
  return { priced, held, price: bondPricer(risk, now) };
}

const timeUpload = (csv: string): Promise<number> =>
  atDesk(async (desk) => {
    await desk.put("indexes/us", { currency: "USD", classes: [{ lossTable: "us" }] });
    for (const [n, terms] of bonds.entries()) await desk.put(`bonds/b${n}`, terms);
    const { progress, repriced, seconds } = await desk.upload("loss-tables", "us", csv);
    assert.equal(progress.recomputed, BONDS + 1, "The index and each of its bonds should be recomputed");
    assert.deepEqual([...new Set(repriced.map(({ state }) => state))], ["ready"]);
    return seconds;
  });

async function measure(years: number) {
  const rows = madeUpRows(years);
  const table = yearTableOf(rows, years);
  const numpy = await baselineOn(table);
  const { priced, held, price } = timeModels(table);

  const year = new Date().getUTCFullYear() + 1;
  const oneYear = { riskStart: `${year}-01-01`, riskEnd: `${year}-12-31`, maturity: `${year}-12-31` };
  for (const [n, wanted] of (numpy?.expectedLosses ?? []).slice(0, 10).entries()) {
    const { expectedLoss, method } = price({
      ...bonds[n],
      ...oneYear,
      trigger: { ...bonds[n].trigger, basis: "aggregate" },
    });
    assert(
      method === "exact" && Math.abs(expectedLoss - wanted) < 1e-12,
      `One year of b${n} loses ${expectedLoss}, not ${wanted}`,
    );
  }
  const errors = priced.answer.map(({ numericalError, expectedLoss }) => numericalError.expectedLoss / expectedLoss);
  assert(Math.max(...errors) <= 0.01, "Each standard error should be within 1% of its expected loss");
  const yearly = priced.answer.map(({ annualExpectedLoss }) => 100 * Number(annualExpectedLoss));
  return { numpy, priced, held, upload: await timeUpload(csvOf(rows)), rows: rows.length, errors, yearly };
}

export async function tables(): Promise<Result> {
  const { numpy, priced, held, upload, rows, errors, yearly } = await measure(YEARS);
  const tenth = await measure(YEARS / 10);
  const baseline = numpy && { name: "NumPy's one-year expected losses", seconds: numpy.seconds };
  const [least, most] = [Math.min(...yearly), Math.max(...yearly)].map((figure) => rounded(figure, 2));
  return {
    rows: [
      within(1, { name: "300 three-year bonds on a table, priced", seconds: priced.seconds }, baseline),
      within(15, { name: "Upload of the table to the last price", seconds: upload }, baseline),
      within(2, { name: "Their portfolio's risk", seconds: held.seconds }, baseline),
    ],
    notes: [
      `Tables: ${whole(YEARS)} years and ${whole(rows)} rows. The bonds lose from ${least}% to ${most}% a year, with standard errors of at most ${rounded(100 * Math.max(...errors), 2)}% of that. The first pricing took ${duration(priced.first)}.`,
      `At a tenth of the years: prices ${duration(tenth.priced.seconds)}, upload ${duration(tenth.upload)}, portfolio ${duration(tenth.held.seconds)}${tenth.numpy ? `, NumPy ${duration(tenth.numpy.seconds)}` : ""}.`,
    ],
  };
}

import { expect, test } from "@jest/globals";
import { busiest, capacityMeter, total } from "../../bench/support/capacity.ts";
import { markAt } from "../../shared/market/marks.ts";
import { DAY, instantOf, isoDate } from "../../shared/time.ts";
import { bondOn } from "../support/book.ts";
import { useDesk } from "../support/desk.ts";
import { codesOf } from "../support/notices.ts";
import { troubles } from "./faults/support.ts";

const YEAR = 2025;
const NOW = Date.UTC(YEAR, 11, 1);
const trouble = troubles();
const meter = capacityMeter(["ingest", "reprice", "price"]);
const desk = useDesk(() => ({
  clock: { fixed: NOW },
  retrySeconds: 0.05,
  intercept: (call) => meter.intercept(call) ?? trouble.intercept(call),
}));

const trigger = { type: "circular", expectedLoss: 0.02 };
const terms = { trigger, riskStart: `${YEAR - 6}-01-01`, riskEnd: `${YEAR + 2}-01-01`, maturity: `${YEAR + 2}-01-01` };
const addBonds = (...ids) => desk.apply(Object.fromEntries(ids.map((id) => [`bonds/${id}`, bondOn("", {}, terms)])));
const price = (bond, asOf) => desk.get(`/v1/bonds/${bond}/price${asOf ? `?asOf=${asOf}` : ""}`);
const weeksAgo = (weeks) => isoDate(NOW - 7 * DAY * weeks);
const range = (count) => [...Array(count).keys()];

/** Rows are `[bond, date, price]`. */
const send = (broker, filename, rows) =>
  desk.send("marks", broker, filename, ["Bond,Date,Price", ...rows.map((row) => row.join())].join("\n"));

async function upload(...sheet) {
  await send(...sheet);
  await desk.platform.idle();
}

/** Five years of weekly figures, the last of ten weeks ago. */
const history = (bond) => range(260).map((week) => [bond, weeksAgo(10 + week), 80 + week / 16]);

test("sheets and checks for staleness cost about the same after five years, with a partition for each key", async () => {
  const ofMarks = (units) => new Map([...units].filter(([pk]) => /bond-marks|mark-years/.test(pk)));
  const keysOf = (bond) => [bond, ...range(15).map((n) => `${bond}-${n}`)];
  async function costOf(bond) {
    meter.take();
    const weekly = [];
    for (const week of range(8)) {
      const rows = keysOf(bond).map((key) => [key, weeksAgo(8 - week), 90]);
      await upload("north", `${bond}-${week}.csv`, rows);
      weekly.push(meter.take());
    }
    await price(bond);
    const each = (kind, measure) => Math.max(...weekly.map((units) => measure(ofMarks(units[kind]))));
    const check = total(ofMarks(meter.take().read));
    return { written: each("written", total), busiest: each("written", busiest), read: each("read", total), check };
  }
  await addBonds("young", "old");
  await upload("north", "history.csv", keysOf("old").flatMap(history));
  const [young, old] = [await costOf("young"), await costOf("old")];
  expect(old.written).toBeLessThanOrEqual(1.5 * young.written);
  expect(old.read).toBeLessThanOrEqual(2 * young.read);
  expect(old.busiest).toBeLessThanOrEqual(2);
  expect(old.check).toBe(young.check);
});

test("a portfolio's what-if fetches the years of all its bonds together", async () => {
  const bonds = range(6).map((n) => `old-${n}`);
  await addBonds(...bonds);
  await desk.apply({ "portfolios/old": { positions: bonds.map((bond) => ({ bond, face: 1e6 })) } });
  trouble.seen.length = 0;
  await desk.post("/v1/portfolios/old/what-if", { trades: [{ bond: "old-0", face: 1e6 }] });
  expect(trouble.seen.filter((call) => call.includes("mark-years"))).toHaveLength(1);
});

test("the mark of any date is that of the sheets that stand, as they come late, change and go", async () => {
  await addBonds("busy");
  const standing = new Map();
  const newYear = (days) => isoDate(Date.UTC(YEAR - 1, 0, 1 + days));
  const dates = [-400, -9, -3, 0, 4, 11, 30].map(newYear);

  async function change(broker, filename, quotes) {
    standing.delete(`${broker}/${filename}`);
    if (quotes) {
      const held = quotes.map(([date, price]) => ({ broker, filename, date: instantOf(date), price }));
      standing.set(`${broker}/${filename}`, held);
      const rows = quotes.map((quote) => ["busy", ...quote]);
      await upload(broker, filename, rows);
    } else {
      await desk.remove(`/v1/files/marks/${broker}/${filename}`);
      await desk.platform.idle();
    }
    for (const asOf of [undefined, ...dates]) {
      const expected = markAt([...standing.values()].flat(), asOf ? instantOf(asOf) : NOW);
      const { mark } = await price("busy", asOf);
      expect([filename, asOf, mark?.price]).toEqual([filename, asOf, expected?.price]);
    }
  }

  // A sheet this long goes straight to its years.
  const long = (price) => range(120).map((n) => [newYear(4 - 7 * n), price + n / 8]);
  await change("east", "long.csv", long(70));
  await change("west", "turn.csv", [[newYear(-3), 91]]);
  await change("west", "next.csv", [[newYear(30), 92]]);
  await change("east", "correction.csv", [[newYear(-3), 93]]);
  await change("west", "late.csv", [...long(60).slice(30), [`${YEAR + 1}-03-01`, 50]]);
  expect(codesOf((await price("busy")).notices)).toContain("future-marks");
  expect((await price("busy", `${YEAR + 1}-03-01`)).mark.price).toBe(50);
  await change("west", "turn.csv", [[newYear(-400), 94]]);
  await change("east", "long.csv", long(75).slice(0, 100));
  await change("west", "next.csv");
  await change("east", "long.csv");
  await change("west", "late.csv");
  await change("west", "turn.csv");
  await change("east", "correction.csv");
});

test.each([
  ["mark-years", "before"],
  ["mark-years", "after"],
  ["sources#bond-marks", "before"],
  ["sources#bond-marks", "after"],
])("a sheet is filed once in its years when the write of %s fails %s it", async (partition, when) => {
  await addBonds("shaky");
  const failing = trouble.failOnce(new RegExp(`^ingest PutItem .*"${partition}`, "s"), when);
  await desk.finished(await send("shaky", "a.csv", history("shaky")));
  await failing.met();
  expect((await price("shaky", weeksAgo(170))).mark.price).toBe(90);
  await desk.remove("/v1/files/marks/shaky/a.csv");
  await desk.platform.idle();
  expect([(await price("shaky")).mark, (await price("shaky", weeksAgo(170))).mark]).toEqual([null, null]);
});

test("a slow reader does not hide from a withdrawal the replacement that has gone to other years", async () => {
  await addBonds("raced");
  const held = trouble.holdOnce(/^ingest BatchGetItem .*sources#bond-marks#raced/s);
  await send("raced", "a.csv", [["raced", `${YEAR - 6}-06-01`, 70]]);
  await held.met();
  await desk.finished(await send("raced", "a.csv", history("raced").slice(0, 100)));
  const beforeItsCheck = trouble.holdOnce(/^ingest GetItem .*sources#marks/s);
  held.lift();
  await beforeItsCheck.met();
  await desk.remove("/v1/files/marks/raced/a.csv");
  beforeItsCheck.lift();
  await desk.platform.idle();
  expect((await price("raced")).mark).toBeNull();
});

import { expect, test } from "@jest/globals";
import { daysFromNow } from "../support/book.ts";
import { eventually, useDesk } from "../support/desk.ts";
import { troubles } from "./faults/support.ts";

const trouble = troubles();
const desk = useDesk(() => ({ clock: { fixed: Date.now() }, intercept: trouble.intercept, retrySeconds: 0.05 }));

/** More than one job takes. */
const CUSIPS = Array.from({ length: 120 }, (_, n) => `TEST${10_000 + n}`);
const csv = (header, row) => [header, ...CUSIPS.map(row)].join("\n");
const risk = () => desk.get("/v1/portfolios/fund/risk");
const marks = (bid) => csv("CUSIP,Date,Bid", (cusip) => [cusip, daysFromNow(-1), bid].join());

test("an import computes its portfolio once", async () => {
  const sheet = csv("Name,CUSIP,Ccy,Size (m),Held (m),Risk start,Maturity,Spread,Expected loss,Peril", (cusip, n) =>
    [`Made-up ${n}`, cusip, "USD", 100, 1, daysFromNow(-30), daysFromNow(300), "5%", "1%", "US earthquake"].join(),
  );
  await desk.post("/v1/portfolios/fund/import", { file: btoa(sheet) });
  await desk.platform.idle();
  const { revision, positions } = await risk();
  expect([revision, positions.length]).toEqual([1, CUSIPS.length]);
});

test("a sheet that marks every bond recomputes it once", async () => {
  const before = await risk();
  await desk.upload("marks", "north", "first.csv", marks(97));
  await desk.platform.skipDelays();
  await desk.platform.idle();
  const after = await risk();
  expect(after).toMatchObject({ revision: before.revision + 1, stale: false });
  expect(after.marketValue).toBeLessThan(0.99 * before.value);
});

test("a what-if that reuses the other bonds' losses gives what storing the trade gives", async () => {
  const { positions, ...rest } = await desk.get("/v1/portfolios/fund");
  const [first, ...others] = positions;
  const { after } = await desk.post("/v1/portfolios/fund/what-if", { trades: [{ bond: first.bond, face: 3e7 }] });
  await desk.apply({
    "portfolios/traded": { currency: rest.currency, positions: [{ ...first, face: first.face + 3e7 }, ...others] },
  });
  const { value, valueAtRisk, tailValueAtRisk, ifShared } = await desk.get("/v1/portfolios/traded/risk");
  expect(after).toMatchObject({ value, valueAtRisk, tailValueAtRisk, ifShared });
  await desk.remove("/v1/portfolios/traded");
});

test("a bond that cannot be repriced holds up the portfolio only for a while", async () => {
  await desk.platform.idle();
  const before = await risk();
  const [{ bond: stuck }, { bond: other }] = before.positions;
  async function reprice(bond) {
    const { id, version, updatedAt, state, stale, ...terms } = await desk.get(`/v1/bonds/${bond}`);
    return desk.put(`/v1/bonds/${bond}`, { ...terms, marketPrice: 90 });
  }
  const held = trouble.hold(new RegExp(`^write SendMessage.*${stuck}\\b`, "s"));
  const edit = reprice(stuck);
  await held.met();
  await reprice(other);
  await eventually(() =>
    trouble.seen.some((call) => /^reprice SendMessage.*overdue/s.test(call) && call.includes("fund")),
  );
  expect((await risk()).revision).toBe(before.revision);

  await eventually(async () => (await desk.platform.skipDelays()) === 0 && (await risk()).revision > before.revision);
  expect(await risk()).toMatchObject({ revision: before.revision + 1, stale: true });
  held.lift();
  await edit;
  await desk.platform.idle();
  expect(await risk()).toMatchObject({ revision: before.revision + 2, stale: false });
});

test("bonds that lag behind the others on a shared peril hold up the portfolio only for a while", async () => {
  const before = await risk();
  const { id, version, updatedAt, ...peril } = await desk.get("/v1/perils/us-earthquake");
  const held = trouble.hold(new RegExp(`^reprice PutItem(?!.*portfolios).*${before.positions[0].bond}\\b`, "s"));
  await desk.put("/v1/perils/us-earthquake", { ...peril, shared: 0.9 });
  await held.met();
  await eventually(async () => (await desk.platform.skipDelays()) === 0 && (await risk()).revision > before.revision);
  expect((await risk()).stale).toBe(true);
  held.lift();
  await desk.platform.idle();
  expect((await risk()).stale).toBe(false);
});

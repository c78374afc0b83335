import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { addMonths } from "../../shared/market/schedule.ts";
import type { PortfolioRisk } from "../../shared/schemas/pricing/portfolio-risk.ts";
import { instantOf } from "../../shared/time.ts";
import { python, runBaseline } from "../support/baseline.ts";
import { markSheet } from "../support/book.ts";
import { atDesk, type Desk } from "../support/desk.ts";
import { inFolder } from "../support/folder.ts";
import { fundBond, industry, liveBond, liveEstimates, PERILS } from "../support/fund.ts";
import { takeUsage, writeMeteredBundles } from "../support/metered.ts";
import { type Result, type Row, rounded, whole, within } from "../support/result.ts";
import { median, secondsFor } from "../support/timing.ts";

const [BONDS, LIVE, FACE, RUNS] = [300, 10, 1e6, 3];
const bonds = Array.from({ length: BONDS }, (_, n) => fundBond(n));
const positionsOf = (face: number) => bonds.map((_, n) => ({ bond: `fund-${n}`, face }));

const TRADE = { trades: [{ bond: "new", face: 5 * FACE, terms: fundBond(BONDS) }] };
const REVISION = { reports: [{ event: "storm", reported: 55, measure: "estimate" }] };

const riskAt = (desk: Desk) => desk.get<PortfolioRisk & { revision: number }>("portfolios/fund/risk");

const baseline = () =>
  inFolder(async (folder) => {
    const terms = bonds.map(({ trigger, riskStart }) => {
      const anniversaries = [0, 12, 24, 36].map((months) => addMonths(instantOf(riskStart), months));
      return { ...trigger, face: FACE, anniversaries };
    });
    writeFileSync(join(folder, "fund.json"), JSON.stringify({ now: Date.now(), perils: PERILS, bonds: terms }));
    return runBaseline<{ seconds: number; tailValueAtRisk: number }>(python, "fund.py", [join(folder, "fund.json")]);
  });

async function addBonds(desk: Desk): Promise<void> {
  for (const [id, peril] of Object.entries(PERILS)) await desk.put(`perils/${id}`, peril);
  await desk.storeBonds(Object.fromEntries(bonds.map((terms, n) => [`fund-${n}`, terms])));
  await desk.upload("marks", "broker", markSheet("fund", BONDS, 0));
}

async function medianOf(work: (run: number) => Promise<unknown>): Promise<number> {
  const seconds = [];
  for (let run = RUNS - 1; run >= 0; run--) seconds.push(await secondsFor(() => work(run)));
  return median(seconds);
}

async function timeAll(desk: Desk) {
  await addBonds(desk);
  const put = await medianOf((run) => desk.put("portfolios/fund", { positions: positionsOf(FACE + run) }));
  const risk = await riskAt(desk);
  const trade = await medianOf(() => desk.post("portfolios/fund/what-if", TRADE));
  await desk.upload("marks", "broker", markSheet("fund", BONDS, 1));
  const revisions = (await riskAt(desk)).revision - risk.revision;

  await desk.put("indexes/industry", industry);
  await desk.upload("loss-reports", "industry", liveEstimates);
  await desk.storeBonds(Object.fromEntries(Array.from({ length: LIVE }, (_, n) => [`fund-${n}`, liveBond(n)])), 2);
  await desk.upload("marks", "broker", markSheet("fund", BONDS, 2));
  const live = await medianOf(async () => {
    const { change } = await desk.post<{ change: number }>("portfolios/fund/what-if", REVISION);
    assert(change < 0, "A higher estimate should lower the portfolio's value");
  });
  return { put, risk, trade, revisions, live };
}

/** On the small profile, with each function in a process of its own. */
const peakMemory = () =>
  inFolder((bundles) => {
    writeMeteredBundles(bundles, ["reprice", "compute"]);
    const peakOf = (name: string) => Math.max(...takeUsage(bundles, name).map(({ megabytes }) => megabytes));
    async function measure(desk: Desk) {
      await addBonds(desk);
      await desk.put("portfolios/fund", { positions: positionsOf(FACE) });
      await riskAt(desk);
      await desk.post("portfolios/fund/what-if", TRADE);
      return { risk: peakOf("reprice"), "what-if": peakOf("compute") };
    }
    return atDesk(measure, { bundles, profile: "small" });
  });

export async function fund(): Promise<Result> {
  const numpy = await baseline();
  const { put, risk, trade, revisions, live } = await atDesk(timeAll);
  const [tail, error] = [risk.tailValueAtRisk[1], risk.standardErrors.tailValueAtRisk[1]];
  assert(risk.paths >= 131_072, `The portfolio has only ${risk.paths} paths`);
  assert(
    !numpy || Math.abs(tail - numpy.tailValueAtRisk) < 6 * error,
    `The TVaR is ${tail}, and NumPy's ${numpy?.tailValueAtRisk}`,
  );

  const once = numpy && { name: "One NumPy simulation", seconds: numpy.seconds };
  const memory = Object.entries(await peakMemory()).map(([work, megabytes]): Row => {
    return {
      work: `Peak memory of that ${work}`,
      figure: `${whole(megabytes)} MB`,
      target: "≤ 512 MB",
      holds: megabytes <= 512,
    };
  });
  return {
    rows: [
      within(2, { name: "The risk of 300 circular bonds, from its `PUT`", seconds: put }, once),
      memory[0],
      within(2, { name: "A what-if of one trade in them", seconds: trade }, once),
      memory[1],
      within(5, { name: "A what-if with ten of them under a live estimate", seconds: live }, once),
      {
        work: "Revisions of their risk from one sheet of marks",
        figure: `${revisions}`,
        target: "1",
        holds: revisions === 1,
      },
    ],
    notes: [
      `Fund: the 99% TVaR is ${rounded(tail, 4)} ± ${rounded(error, 2)}${numpy ? `, and NumPy's ${rounded(numpy.tailValueAtRisk, 4)}` : ""}.`,
    ],
  };
}

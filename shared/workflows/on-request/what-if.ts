import { type Notice, warning } from "../../notices.ts";
import type { PortfolioWhatIf, WhatIf } from "../../schemas/api/what-if.ts";
import { supposesEvents } from "../../schemas/api/what-if.ts";
import type { Ref } from "../../schemas/kinds.ts";
import { scratchBlobs } from "../../store/blobs.ts";
import { instantOf, isoTime } from "../../time.ts";
import { readBacklogNotices } from "../api/backlog-notices.ts";
import { bondFigures, portfolioFigures } from "../api/figures.ts";
import { readRateNotices } from "../documents/exchange-rates.ts";
import { closureOf, evaluator, outputOf } from "./evaluate.ts";
import { suppose } from "./suppose.ts";
import { afterTrades } from "./trades.ts";

/** Both sides are valued at one time, late enough for all that is supposed to have happened. */
function timeOf({ asOf, earthquakes, reports, pastEvents }: WhatIf): number {
  const times = [
    ...[...earthquakes, ...pastEvents].map(({ time }) => time),
    ...reports.flatMap(({ date, occurred }) => [date, occurred]),
  ];
  return Math.max(
    asOf === undefined ? Date.now() : instantOf(asOf),
    ...times.flatMap((time) => (time === undefined ? [] : [instantOf(time)])),
  );
}

async function compare<Kind extends "bonds" | "portfolios">(
  ref: Ref<Kind>,
  whatIf: WhatIf,
  trades: PortfolioWhatIf["trades"] = [],
) {
  const held = await closureOf(ref);
  const traded =
    trades.length > 0 ? await closureOf(ref, [...held.values(), ...(await afterTrades(held, ref.id, trades))]) : held;
  // One book holds all that either side needs, so that a supposed event can be placed on a traded bond too.
  const real = {
    closure: new Map([...traded, ...held]),
    now: timeOf(whatIf),
    blobs: scratchBlobs(),
    quick: ref.kind === "portfolios",
  };
  const evaluate = evaluator(real);
  const before = await outputOf(evaluate, ref);
  const book = { ...real, closure: traded };
  const supposed = supposesEvents(whatIf) ? await suppose(book, evaluate, whatIf) : book;
  const after = await outputOf(evaluator(supposed, { closure: real.closure, evaluate }), ref);
  const paths = [...real.closure.keys()];
  const behind = [...(await readBacklogNotices(paths)), ...(await readRateNotices(paths, real.closure))];
  return { asOf: isoTime(real.now), before, after, behind };
}

const OUTSIDE = warning(
  "nothing-added",
  "Nothing supposed adds to the expected loss. Check that it falls within the risk period, and the zone or box.",
);

const noticesOn = (before: { expectedLoss: number }, after: { expectedLoss: number }): Notice[] =>
  after.expectedLoss > before.expectedLoss ? [] : [OUTSIDE];

export async function bondWhatIf(id: string, whatIf: WhatIf) {
  const { asOf, behind, ...outputs } = await compare({ kind: "bonds", id }, whatIf);
  const [before, after] = [bondFigures(id, outputs.before), bondFigures(id, outputs.after)];
  return { asOf, before, after, change: after.price - before.price, notices: [...behind, ...noticesOn(before, after)] };
}

export async function portfolioWhatIf(id: string, { trades, ...whatIf }: PortfolioWhatIf) {
  const { asOf, behind, ...outputs } = await compare({ kind: "portfolios", id }, whatIf, trades);
  const [before, after] = [outputs.before, outputs.after].map((output) => ({ asOf, ...portfolioFigures(id, output) }));
  const rise = (field: "valueAtRisk" | "tailValueAtRisk") => after[field].map((figure, n) => figure - before[field][n]);
  const added = {
    expectedLossAmount: after.expectedLossAmount - before.expectedLossAmount,
    valueAtRisk: rise("valueAtRisk"),
    tailValueAtRisk: rise("tailValueAtRisk"),
  };
  const notices = [...behind, ...(trades.length > 0 ? [] : noticesOn(before, after))];
  return { asOf, before, after, change: after.value - before.value, added, notices };
}

import { isDeepStrictEqual } from "node:util";
import { bondCover } from "../../contracts/bond.ts";
import { rising } from "../../numerics/arrays.ts";
import { analyseBond } from "../../pricing/bonds/analysis.ts";
import { bondOn } from "../../pricing/bonds/price.ts";
import { nameOf } from "../../schemas/kinds.ts";
import { historicalBurn } from "../../seismic/parametric/burn.ts";
import { totalPayout } from "../../seismic/parametric/trigger.ts";
import { scratchBlobs, storedBlobs } from "../../store/blobs.ts";
import { getRevision } from "../../store/results.ts";
import { isoTime } from "../../time.ts";
import { type BondInputs, engineOf, pricedTerms, priceFrom } from "../results/bond/inputs.ts";
import { finalReading, statusOn } from "../results/index/events.ts";
import { periodOf, within } from "../results/index/risk.ts";
import type { BondOutput } from "../results/outputs.ts";
import { MODEL_VERSION } from "../results/version.ts";
import { inTime } from "../support/deadline.ts";
import { found } from "../support/problem.ts";
import { present } from "./figures.ts";
import { readLatest, readyOutput } from "./latest.ts";
import { noFigure } from "./provenance.ts";

const MAX_HISTORY = 500;

async function indexHistory({ terms, risk, asOf }: BondInputs, { earthquakes = [] }: BondOutput["standing"]) {
  if (risk.type === "parametric")
    return earthquakes.map(({ time }, at) => ({ date: time, index: totalPayout(earthquakes.slice(0, at + 1)) }));
  const events = (risk.events ? await storedBlobs.load(risk.events) : []).filter(({ occurred }) =>
    within(periodOf(terms), occurred),
  );
  const [cover, { readAt }] = [bondCover(terms), finalReading(terms, events, asOf)];
  const dates = rising(events.flatMap(({ reports }) => reports.map(([date]) => date))).filter((date) => date <= readAt);
  return dates.slice(-MAX_HISTORY).map((date) => ({ date: isoTime(date), index: statusOn(cover, events, date).index }));
}

/** What lies behind the latest stored price, from that price's own inputs. */
export async function showAnalysis(id: string) {
  const latest = await readLatest({ kind: "bonds", id });
  const { standing, priced } = readyOutput(latest, "price").output;
  const { inputs, zones, figures } = present(priced);
  const { terms, curve, asOf } = inputs;
  const { trigger } = terms;
  const { engine, extended } = await engineOf(inputs, scratchBlobs());
  const fitted = trigger.type === "parametric" && Object.hasOwn(zones, trigger.zone);
  const analysis = inTime(() => analyseBond(engine, bondOn(engine, pricedTerms(inputs), curve ?? undefined, extended)));
  return {
    bond: id,
    asOf: isoTime(asOf),
    stale: latest.state.stale,
    ...analysis,
    notices: [...latest.notices, ...analysis.notices],
    indexHistory: await indexHistory(inputs, standing),
    burn: fitted ? historicalBurn(await storedBlobs.load(zones[trigger.zone]), trigger) : null,
    annualExpectedLoss: figures.annualExpectedLoss,
  };
}

/** Prices a stored revision again from its recorded inputs, sharing no work with any other price. */
export async function recomputePrice(id: string, revision: number) {
  const ref = { kind: "bonds", id } as const;
  const result = await getRevision<BondOutput>(ref, revision);
  const what = `price of revision ${revision} for the ${nameOf(ref)}`;
  const { inputs, figures: stored } = found(result?.obstacle ? undefined : result?.output?.priced, what);
  const { value: recomputed, obstacle } = await priceFrom(inputs, scratchBlobs());
  if (obstacle) throw noFigure(`recomputed ${what}`, obstacle);
  const digits = (price: object) => JSON.parse(JSON.stringify({ ...price, notices: [] }));
  return {
    revision,
    identical: isDeepStrictEqual(digits(stored), digits(recomputed)),
    storedModelVersion: result?.modelVersion,
    modelVersion: MODEL_VERSION,
    stored,
    recomputed,
    inputs: { ...inputs, asOf: isoTime(inputs.asOf) },
  };
}

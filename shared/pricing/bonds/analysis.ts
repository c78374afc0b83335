import type { Layer } from "../../contracts/layer.ts";
import { widthOf } from "../../contracts/layer.ts";
import { NO_LOAD } from "../../market/risk-load.ts";
import { type Notice, note } from "../../notices.ts";
import { isoTime } from "../../time.ts";
import type { Bond } from "./bond.ts";
import type { Engine } from "./engine.ts";
import { type LossByDate, lossByMonth } from "./monthly-loss.ts";
import { priceOn, valueBond } from "./price.ts";
import type { Outlook } from "./principal-loss.ts";
import { type Sensitivities, SIMULATION_STEP, sensitivitiesOf } from "./sensitivities.ts";

/** Dates are ISO 8601, and payments are in money. */
export interface BondAnalysis {
  /** P(more than `loss` of the principal is lost by maturity); at a loss of 1, that all is. */
  readonly exceedance: { loss: number; index: number | null; probability: number }[];
  /** Quantiles of the reported index. */
  readonly fan: { date: string; quantiles: { probability: number; index: number }[] }[];
  readonly lossByMonth: LossByDate[];
  readonly cashFlows: {
    date: string;
    type: "coupon" | "principal";
    promised: number;
    expected: number;
    discountFactor: number;
    presentValue: number;
    ifExtended: boolean;
  }[];
  readonly sensitivities: Sensitivities;
  readonly notices: Notice[];
}

const EXCEEDANCE_STEPS = 40;
const FAN_DATES = 12;
const FAN_LEVELS = [0.05, 0.25, 0.5, 0.75, 0.95, 0.99];
const OCTAVES = 60;

/** The least index with P(index ≤ it) ≥ `probability`, to six digits, or a figure far above the layer. */
function quantile(exceeds: (x: number) => number, probability: number, { exhaustion }: Layer): number {
  const covers = (x: number) => exceeds(x) <= 1 - probability;
  if (covers(0)) return 0;
  let high = exhaustion;
  for (let octave = 0; octave < OCTAVES && !covers(high); octave++) high *= 2;
  for (let octave = 0; octave < OCTAVES && covers(high / 2); octave++) high /= 2;
  let low = high / 2;
  while (high - low > 1e-8 * high) {
    const middle = (low + high) / 2;
    if (covers(middle)) high = middle;
    else low = middle;
  }
  return Number(high.toPrecision(6));
}

function fanOf(
  engine: Engine,
  { cover, maturity, circular }: Bond,
  outlook: Outlook,
  reported: number,
): BondAnalysis["fan"] {
  const { now } = engine;
  const pointAt = (date: number, index: (probability: number) => number) => ({
    date: isoTime(date),
    quantiles: FAN_LEVELS.map((probability) => ({ probability, index: index(probability) })),
  });
  if (now >= maturity) return [pointAt(maturity, () => reported)];
  if (circular && !cover.hasIndex) return [];
  const ceiling = cover.hasIndex ? Infinity : 1;
  const later = Array.from({ length: FAN_DATES }, (_, n) => {
    const date = maturity - Math.floor(((maturity - now) * (FAN_DATES - 1 - n)) / FAN_DATES);
    const exceeds = outlook.indexExceeds(date);
    return pointAt(date, (probability) =>
      Math.min(quantile(exceeds, probability, cover.layers[0]) / cover.divisor, ceiling),
    );
  });
  return [pointAt(now, () => reported), ...later];
}

/** What lies behind a price. It costs some tens of prices, so it is for asking about one bond at a time. */
export function analyseBond(engine: Engine, bond: Bond): BondAnalysis {
  const { face, cover } = bond;
  const [layer] = cover.layers;
  const price = priceOn(engine, bond);
  const { standing, flows, unloaded, paidOn, under } = valueBond(engine, bond);
  const { exceeds } = unloaded.lossBy(bond.end);
  const oneIndex = cover.hasIndex && !bond.circular && cover.stretches.length === 1 && cover.basis !== "per-occurrence";
  const simulated = price.method === "simulation";

  let probability = price.attachmentProbability;
  const exceedance = Array.from({ length: EXCEEDANCE_STEPS + 1 }, (_, n) => {
    const loss = n / EXCEEDANCE_STEPS;
    if (n > 0) {
      const chance = loss < 1 ? exceeds(loss) : 0;
      probability = Math.max(Math.min(chance, probability), price.exhaustionProbability);
    }
    const index = (layer.attachment + loss * widthOf(layer)) / cover.divisor;
    return { loss, index: oneIndex ? index : null, probability };
  });
  const expectedOn = under(NO_LOAD).paidOn;
  const cashFlows = flows.map((flow) => ({
    date: isoTime(flow.date),
    type: flow.type,
    promised: flow.ifExtended ? 0 : face * flow.amount * (1 - standing.lost),
    expected: face * flow.amount * expectedOn(flow),
    discountFactor: flow.discountFactor,
    presentValue: face * flow.amount * flow.discountFactor * paidOn(flow),
    ifExtended: flow.ifExtended,
  }));
  const chord = note(
    "simulated-sensitivities",
    `Simulated sensitivities are averages over a fall of ${100 * SIMULATION_STEP}%, and carry its noise.`,
  );
  return {
    exceedance,
    fan: fanOf(engine, bond, unloaded, standing.index),
    lossByMonth: lossByMonth(engine, bond, standing.lost),
    cashFlows,
    sensitivities: sensitivitiesOf(engine, bond, simulated),
    notices: simulated ? [...price.notices, chord] : price.notices,
  };
}

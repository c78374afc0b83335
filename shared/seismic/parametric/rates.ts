import type { Notice } from "../../notices.ts";
import { sum } from "../../numerics/arrays.ts";
import { depositAtoms } from "../../probability/lattice/discretise.ts";
import { type RateRange, rateIn, rateRangeOf } from "../zones/rates.ts";
import { relativeRateError } from "../zones/weichert.ts";
import type { ZoneModel } from "../zones/zone.ts";
import { backgroundShares, type Part } from "./background.ts";
import { historyWarnings } from "./history.ts";
import { type Hit, type PayoutTable, payoutTable, sequencePayout } from "./payout-table.ts";
import { rateNotices } from "./rate-notices.ts";
import { checkWatched, lowestMagnitude, type ParametricTrigger } from "./trigger.ts";

export interface PayoutRate {
  readonly payout: number;
  readonly rate: number;
}

export interface TriggerRates {
  /** Each payout, rising, with the yearly Poisson rate of sequences that pay just that in all. */
  readonly steps: readonly PayoutRate[];
  /** Factors on the rates of all the steps. */
  readonly rateRange: RateRange;
  readonly notices: readonly Notice[];
}

/** More payouts than this are shared between the multiples of one part in `UNITS` of the principal. */
const MOST_PAYOUTS = 100;
const UNITS = 200;

const yearlyPayout = (steps: readonly PayoutRate[]) => sum(steps.map(({ payout, rate }) => payout * rate));

/** Few enough payouts for a lattice, with the same rate and mean. Those below one unit join at their mean. */
function fewer(steps: readonly PayoutRate[]): readonly PayoutRate[] {
  if (steps.length <= MOST_PAYOUTS) return steps;
  const small = steps.filter(({ payout }) => payout < 1 / UNITS);
  const atoms = steps.slice(small.length).map(({ payout, rate }) => ({ value: payout, probability: rate }));
  const rates = depositAtoms(new Float64Array(UNITS + 1), atoms, 1 / UNITS);
  const rate = sum(small.map((step) => step.rate));
  return [
    { payout: yearlyPayout(small) / rate, rate },
    ...Array.from(rates, (rate, units) => ({ payout: units / UNITS, rate })),
  ].filter((step) => step.rate > 0);
}

interface Sequence {
  readonly own: readonly Hit[];
  shareIn(cell: number): number;
}

/** Sums over every origin, background part and cell of magnitude. */
function tally({ cells, origins, chances, hits, hitsIn }: PayoutTable, parts: readonly Part[]) {
  const rates = new Map<number, { payout: number; rate: number }>();
  const paidIn = new Float64Array(cells.length);
  let squares = 0;

  /** The sequences at one place, each with its share of the mainshocks that come there. */
  function add(sequences: readonly Sequence[], chanceIn: (cell: number) => number): void {
    let [paid, ifAllHere] = [0, 0];
    for (const { own, shareIn } of sequences) {
      for (let cell = 0; cell < cells.length; cell++) {
        const share = shareIn(cell);
        const payout = share > 0 ? sequencePayout(own, cell) : 0;
        if (payout === 0) continue;
        const rate = cells[cell].rate * share * chanceIn(cell);
        const step = rates.get(payout);
        if (step) step.rate += rate;
        else rates.set(payout, { payout, rate });
        paidIn[cell] += rate * payout;
        paid += rate * payout;
        ifAllHere += cells[cell].rate * share * payout;
      }
    }
    squares += paid * ifAllHere;
  }

  hits.forEach((bySequence, place) => {
    const met = origins.sequencesAt(place).filter((sequence) => bySequence[sequence].length > 0);
    const sequences = met.map((sequence): Sequence => {
      const origin = { place, sequence };
      return { own: bySequence[sequence], shareIn: (cell) => origins.shareOf(origin, chances[cell]) };
    });
    add(sequences, (cell) => (place < chances[cell].large ? chances[cell].ofLarge : chances[cell].ofOther));
  });
  for (const { boxes, share } of parts)
    add([{ own: hitsIn(boxes), shareIn: () => 1 }], () => share * origins.background);
  const steps = [...rates.values()].filter(({ rate }) => rate > 0).sort((a, b) => a.payout - b.payout);
  return { steps, paidIn, squares };
}

/**
 * The standard errors of the logarithm of the yearly payout: from the zone's fit at the magnitudes that pay, and from
 * the boxes' share. With the places' chances Dirichlet on n mainshocks, a mean over places has their variance/(n + 1).
 */
function errorsOf({ fit }: ZoneModel, { cells, chances }: PayoutTable, paidIn: Float64Array, squares: number) {
  const paid = sum(paidIn);
  if (paid === 0) return { ofZone: 0, ofShare: 0 };
  const meanOf = (values: readonly number[]) => sum(values.map((value, cell) => value * paidIn[cell])) / paid;
  const magnitude = meanOf(cells.map((cell) => cell.magnitude));
  const variance = Math.max(0, squares / paid / paid - 1) * meanOf(chances.map(({ evidence }) => 1 / (evidence + 1)));
  return {
    ofZone: relativeRateError(fit.rates, fit.b, fit.standardErrors.b, [magnitude]),
    ofShare: Math.sqrt(Math.log1p(variance)),
  };
}

/** The yearly rate of each payout: the zone's rate of each magnitude, times the chance of the origins that pay it. */
export function triggerRates(model: ZoneModel, trigger: ParametricTrigger): TriggerRates {
  checkWatched(model.record, trigger);
  const { parts, covered } = backgroundShares(model, trigger.boxes);
  const table = payoutTable(model, trigger);
  const { steps, paidIn, squares } = tally(table, parts);
  const { ofZone, ofShare } = errorsOf(model, table, paidIn, squares);
  const minMagnitude = Math.min(lowestMagnitude(trigger), model.zone.maxMagnitude);
  return {
    steps: fewer(steps),
    rateRange: rateRangeOf(Math.hypot(ofZone, ofShare)),
    notices: [
      ...historyWarnings(model, trigger, sum(steps.map(({ rate }) => rate))),
      ...rateNotices(model, trigger, { covered, shareError: ofShare }),
      ...rateIn(model, { minMagnitude }).notices,
    ],
  };
}

import { firstIndex, sum, sumsBefore } from "../../numerics/arrays.ts";
import { arrivalsOf } from "../arrivals/arrivals.ts";
import { partsOf } from "../class-parts.ts";
import type { EventClass, Years } from "../loss-model.ts";
import { distributionOf } from "../severity.ts";
import { meanArrivals } from "../simulate.ts";
import { totalLoss } from "../total-loss.ts";
import type { EventTableModel } from "./event-table.ts";
import { addUp, byYear, quietChance } from "./years.ts";

export interface AnnualStatistics {
  readonly mean: number;
  readonly standardDeviation: number;
  /** The loss reached once in so many years: by a year's events together, and by its largest alone. */
  readonly returnPeriods: { readonly years: number; readonly aggregate: number; readonly occurrence: number }[];
  /** Of an event loss table: what condensing it costs. */
  readonly numericalError?: EventTableModel["numericalError"];
}

const RETURN_PERIODS = [2, 5, 10, 25, 50, 100, 200, 250, 500, 1000];

type Column = readonly number[] | Float64Array;

/** The losses from the largest, with their weights, and then a period without loss. */
function ranked(losses: Column, weights: Column, count: number) {
  const [loss, weight] = [new Float64Array(losses.length + 1), new Float64Array(losses.length + 1).fill(1 / count)];
  if (weights.every((each) => each === weights[0])) {
    loss.set(new Float64Array(losses).sort().reverse());
    weight.set(weights);
    return { loss, weight };
  }
  const order = Int32Array.from(losses.keys()).sort((a, b) => losses[b] - losses[a]);
  for (const [rank, n] of order.entries()) [loss[rank], weight[rank]] = [losses[n], weights[n]];
  return { loss, weight };
}

/**
 * The k-th largest of n equal periods has the return period n/k; between two of them the loss is linear in it.
 * With no weights, each loss is of one of `count` equal periods.
 */
export function lossAtReturnPeriod(losses: Column, weights: Column, count: number): (years: number) => number {
  const { loss, weight } = ranked(losses, weights, count);
  const chanceOf = sumsBefore(weight).subarray(1);
  return (years) => {
    const i = firstIndex(loss.length, (rank) => chanceOf[rank] * years >= 1 - 1e-9);
    if (i === loss.length) return 0;
    if (i === 0 || chanceOf[i] * years <= 1 + 1e-9) return loss[i];
    const along = (years - 1 / chanceOf[i]) / (1 / chanceOf[i - 1] - 1 / chanceOf[i]);
    return loss[i] + along * (loss[i - 1] - loss[i]);
  };
}

/**
 * The statistics of a period loss table of `count` periods, those without loss included, as Oasis reports them: the
 * deviation is that of a sample, over count − 1. Return periods longer than the table are left out.
 */
export function periodStatistics(
  table: Years,
  count: number,
  returnPeriods: readonly number[] = RETURN_PERIODS,
): AnnualStatistics {
  const { weight } = table;
  const [totals, largest] = [byYear(table, addUp), byYear(table, Math.max)];
  const mean = sum(weight.map((chance, y) => chance * totals[y]));
  const variance = sum(weight.map((chance, y) => chance * (totals[y] - mean) ** 2)) + quietChance(table) * mean ** 2;
  const [aggregate, occurrence] = [totals, largest].map((losses) => lossAtReturnPeriod(losses, weight, count));
  const longest = weight.reduce((most, chance) => Math.max(most, 1 / chance), count);
  return {
    mean,
    standardDeviation: Math.sqrt((variance * count) / Math.max(1, count - 1)),
    returnPeriods: returnPeriods
      .filter((years) => years <= longest)
      .map((years) => ({ years, aggregate: aggregate(years), occurrence: occurrence(years) })),
  };
}

/** The statistics of a year under an event loss table. A return period of T years is the level 1 − 1/T. */
export function eventStatistics(
  eventClass: EventClass,
  returnPeriods: readonly number[] = RETURN_PERIODS,
): AnnualStatistics {
  // The table's own resolution is coarser than these aims.
  const total = totalLoss(partsOf([eventClass], { from: 0, to: 1 }), { probability: 1e-3, amount: 1e-4 });
  const claim = distributionOf(eventClass.severity);
  const rate = meanArrivals(arrivalsOf(eventClass.occurrence), 1);
  return {
    mean: total.mean,
    standardDeviation: Math.sqrt(total.variance),
    returnPeriods: returnPeriods.map((years) => {
      // P(largest ≤ x) = exp(−rate · P(claim > x)).
      const level = 1 + Math.log1p(-1 / years) / rate;
      return {
        years,
        aggregate: total.quantile(1 - 1 / years).value,
        occurrence: level > 0 ? claim.quantile(level) : 0,
      };
    }),
  };
}

import { sum, sumsBefore } from "../../numerics/arrays.ts";
import type { Window } from "../arrivals/arrivals.ts";
import type { Distribution } from "../distribution.ts";
import { discrete } from "../laws/discrete.ts";
import type { Period, Years } from "../loss-model.ts";

export function yearsOf(periods: readonly Period[]): Years {
  const events = periods.flatMap((period) => period.events);
  return {
    weight: new Float64Array(periods.map(({ weight }) => weight)),
    firstEvent: new Int32Array(sumsBefore(periods.map((period) => period.events.length))),
    time: new Float64Array(events.map(({ time }) => time)),
    total: new Float64Array(events.map(({ loss }) => loss)),
  };
}

/** Takes one more event's loss into a year's figure, which starts at 0. */
type Gather = (soFar: number, loss: number) => number;

export const addUp: Gather = (soFar, loss) => soFar + loss;

/** A figure for each year, from its events at the shares of the year with from ≤ time < to. */
export function byYear({ weight, firstEvent, time, total }: Years, gather: Gather, slice?: Window): Float64Array {
  const { from, to } = slice ?? { from: 0, to: Infinity };
  return weight.map((_, y) => {
    let figure = 0;
    for (let e = firstEvent[y]; e < firstEvent[y + 1]; e++) {
      if (time[e] >= from && time[e] < to) figure = gather(figure, total[e]);
    }
    return figure;
  });
}

/** The chance of a year without loss. */
export function quietChance({ weight }: Pick<Years, "weight">): number {
  const left = 1 - sum(weight);
  return left > 1e-12 ? left : 0;
}

/** The law of that figure. */
export const lawByYear = (years: Years, gather: Gather, slice: Window): Distribution =>
  discrete([0, ...byYear(years, gather, slice)], [quietChance(years), ...years.weight]);

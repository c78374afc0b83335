import { waitFromAge } from "../../probability/arrivals/arrivals.ts";
import { claimAfter, claimOf } from "../../probability/class-parts.ts";
import type { EventClass, Occurrence } from "../../probability/loss-model.ts";
import { distributionOf } from "../../probability/severity.ts";
import type { SimulatedEvent } from "../../probability/simulate.ts";
import type { RarityRange, ZonePath } from "./zone-path.ts";

/** The time of the next event, after `count` of them with the last at `last`, once its hazard adds up to `wait`. */
type Clock = (last: number, count: number, wait: number) => number;

export const canFollow = (occurrence: Occurrence): boolean =>
  occurrence.type !== "markov-modulated" && !(occurrence.type === "renewal" && occurrence.age === "equilibrium");

function hazardClock(occurrence: Occurrence, years: number): Clock {
  if (occurrence.type === "poisson") return (last, _, wait) => last + wait / occurrence.rate;
  if (occurrence.type === "panjer") {
    const { rho, kappa } = occurrence;
    return (last, count, wait) =>
      kappa * (rho + count) > 0 ? last + (last + 1 / kappa) * Math.expm1(wait / (rho + count)) : Infinity;
  }
  if (occurrence.type !== "renewal" || occurrence.age === "equilibrium")
    throw new Error("This class cannot follow a zone");
  const later = distributionOf(occurrence.interval);
  const first = waitFromAge(later, occurrence.age);
  return (last, count, wait) => {
    const [law, level] = [count === 0 ? first : later, -Math.expm1(-wait)];
    return level > law.cdf(years - last) ? Infinity : last + law.quantile(level);
  };
}

/**
 * Draws a class's events from the zone's earthquakes in its range, leaving its own law as it is. A Poisson class at the
 * zone's rate has just those earthquakes. A renewal or Panjer class has them in the same order on its own clock, which
 * runs at its hazard. The loss is the severity's quantile at the rank of the magnitude.
 */
export function zoneClassSampler(
  { occurrence, severity }: EventClass,
  range: RarityRange,
  years: number,
): (path: ZonePath) => SimulatedEvent[] {
  const next = hazardClock(occurrence, years);
  const age = occurrence.type === "renewal" && occurrence.age !== "equilibrium" ? occurrence.age : 0;
  const claim = claimOf(severity);
  return (path) => {
    const events: SimulatedEvent[] = [];
    for (let last = 0; ; ) {
      const { wait, rank } = path.nth(range, events.length);
      const time = next(last, events.length, wait);
      if (!(time <= years)) return events;
      const gap = time - last + (events.length === 0 ? age : 0);
      events.push({ time, gap, loss: claimAfter(claim, gap).quantile(rank) });
      last = time;
    }
  };
}

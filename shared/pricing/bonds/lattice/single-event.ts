import { lawAfterEventTerms } from "../../../contracts/cover.ts";
import { sum } from "../../../numerics/arrays.ts";
import { integrate } from "../../../numerics/quadrature.ts";
import { panjerClock } from "../../../probability/arrivals/arrivals.ts";
import type { CountLaw } from "../../../probability/arrivals/count-law.ts";
import { countIn } from "../../../probability/arrivals/counts.ts";
import { yearSlices } from "../../../probability/class-parts.ts";
import type { Distribution } from "../../../probability/distribution.ts";
import { isByGap } from "../../../probability/lattice/gap-compound.ts";
import type { PeriodClass } from "../../../probability/loss-model.ts";
import { lawByYear } from "../../../probability/tables/years.ts";
import { yearsBetween } from "../../../time.ts";
import type { PlacedClass } from "../../risk-model.ts";
import type { IndexEvents, TimedClass } from "./index-events.ts";
import {
  claimAtReading,
  countedClaim,
  fitsLattice,
  hasIndependentTimes,
  inheritedError,
  meanRate,
  windowIn,
} from "./index-events.ts";
import { type IndexLaw, lawFromTail } from "./index-law.ts";

/** Independent draws from one law, by default just one. */
interface Claims {
  readonly law: Distribution;
  readonly count?: CountLaw;
}

/** E[zᴺ] for a real z. */
function generatingFunction(count: CountLaw): (z: number) => number {
  const point = { re: new Float64Array(1), im: new Float64Array(1) };
  return (z) => {
    point.re[0] = z;
    return count.generate(point).re[0];
  };
}

function lawOver(claims: readonly Claims[], index: IndexEvents, survival: (x: number) => number): IndexLaw {
  const laws = claims.filter(({ count }) => count?.mean !== 0).map(({ law }) => law);
  const tail = {
    survival,
    breaks: laws.flatMap(({ min, max, atoms }) => [min, max, ...atoms.map(({ value }) => value)]),
    scale: Math.max(0, ...laws.map(({ mean }) => mean).filter(Number.isFinite)) || Math.min(laws.length, 1),
    tailIndex: Math.min(...laws.map(({ tailIndex }) => tailIndex)),
  };

  return lawFromTail(tail, inheritedError(index) + sum(claims.map(({ count }) => count?.error ?? 0)));
}

/** The largest loss in each calendar year's part of the window. */
const yearlyLargest = (table: PlacedClass & PeriodClass, index: IndexEvents): Claims[] =>
  yearSlices(0, windowIn(table, index)).map((slice) => ({
    law: lawAfterEventTerms(index.perEvent, lawByYear(table.years, Math.max, slice)),
  }));

/** P(largest ≤ x) is the product of E[F(x)ᴺ] over the classes and known events. Nothing if a class has no such form. */
export function largestEventLaw(index: IndexEvents): IndexLaw | undefined {
  const claims: Claims[] = index.known.map((law) => ({ law }));
  for (const each of index.classes) {
    if (!fitsLattice(each, index)) return undefined;
    if (each.type === "periods") {
      claims.push(...yearlyLargest(each, index));
      continue;
    }
    const law = countedClaim(each, index);
    if (isByGap(law)) return undefined;
    claims.push({ law, count: countIn(each.arrivals, windowIn(each, index)) });
  }
  const chances = claims.map(({ law, count }): ((x: number) => number) => {
    if (!count) return law.survival;
    const none = generatingFunction(count);
    const pairs = (count.variance + count.mean * (count.mean - 1)) / 2;
    // Far in the tail 1 − E[(1 − s)ᴺ] has no digits left, and its series takes over.
    const some = (s: number) => (s * (count.mean + pairs) < 1e-5 ? s * (count.mean - pairs * s) : 1 - none(1 - s));
    return (x) => some(law.survival(x));
  });
  return lawOver(claims, index, (x) => chances.reduce((any, chance) => any + (1 - any) * chance(x), 0));
}

/** With no event from `from` to `time`: the class's intensity then, and the logarithm of the chance of that quiet. */
function quietUntil({ arrivals }: TimedClass, from: number, time: number) {
  if (arrivals.type === "poisson") return { intensity: arrivals.rate, logChance: -arrivals.rate * (time - from) };
  const clock = panjerClock(arrivals, time) - panjerClock(arrivals, from);
  return { intensity: meanRate(arrivals, time) / (1 + clock), logChance: -arrivals.rho * Math.log1p(clock) };
}

/** A mixture over which class strikes first, and when. Nothing unless each is Poisson or Panjer, with no season. */
export function firstEventLaw(index: IndexEvents): IndexLaw | undefined {
  const { classes, now } = index;
  if (!classes.every(hasIndependentTimes) || classes.some(({ season }) => season)) return undefined;
  if (!classes.every((each) => fitsLattice(each, index))) return undefined;
  const [from, to] = [yearsBetween(now, index.from), yearsBetween(now, index.to)];
  const breaks: number[] = [];
  const firstWait = 1 / sum(classes.map(({ arrivals }) => meanRate(arrivals, from)));
  for (let wait = firstWait; wait > 0 && from + wait < to; wait *= 1.5) breaks.push(from + wait);

  const firsts = classes.flatMap((timed) => {
    const density = (time: number) =>
      quietUntil(timed, from, time).intensity *
      Math.exp(sum(classes.map((each) => quietUntil(each, from, time).logChance)));
    const chance = integrate(density, from, to, { breaks });
    return chance > 0 ? [{ chance, law: claimAtReading(timed, index, { density, breaks }) }] : [];
  });
  return lawOver(firsts, index, (x) => firsts.reduce((all, { chance, law }) => all + chance * law.survival(x), 0));
}

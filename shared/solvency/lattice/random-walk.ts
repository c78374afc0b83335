import { LimitError } from "../../errors.ts";
import { sum, sumsBefore, sumsFrom } from "../../numerics/arrays.ts";
import type { Distribution } from "../../probability/distribution.ts";
import { latticeSurvival, lumped } from "../../probability/lattice/discretise.ts";
import { claimAfter, type RenewalProcess } from "../process.ts";

/** A step X of the walk is a claim less the premiums of the wait before it, in spans. It is at least −depth. */
interface Grid {
  readonly span: number;
  readonly depth: number;
  /** Steps are followed up to this size. */
  readonly height: number;
}

interface Increment {
  /** P(X > k), at index k + depth. */
  readonly survival: Float64Array;
  /** E[(X − height)₊]. */
  readonly excess: number;
}

/**
 * The step that ends a wait begun at `age`. In equilibrium `wait` is the whole gap, and the present is spread evenly
 * over it, so that a claim still sees its whole gap.
 */
function stepOf(process: RenewalProcess, wait: Distribution, age: number | "equilibrium", grid: Grid): Increment {
  const { span, depth, height } = grid;
  const years = span / process.premiumRate;
  const masses = lumped(wait, { span: years, size: depth + 1 });
  const meanWait = sum(masses.map((mass, i) => mass * i));
  const survival = new Float64Array(depth + height);
  let excess = 0;
  let last: { claims: Distribution; tail: Float64Array; below: Float64Array } | undefined;
  masses.forEach((mass, i) => {
    const claims = claimAfter(process, i * years + (age === "equilibrium" ? 0 : age));
    if (last?.claims !== claims) {
      const tail = new Float64Array(2 * depth + height).fill(1, 0, depth);
      tail.set(latticeSurvival(claims, { span, size: depth + height }), depth);
      last = { claims, tail, below: sumsBefore(tail) };
    }
    const { tail, below } = last;
    if (age === "equilibrium") {
      for (let k = 0; k < survival.length; k++) {
        survival[k] += (mass * (below[k + i] - below[k] + (tail[k + i] - tail[k]) / 2)) / meanWait;
      }
    } else {
      for (let k = 0; k < survival.length; k++) survival[k] += mass * tail[k + i];
      excess += (mass * (claims.mean - claims.limitedMean((height + i) * span))) / span;
    }
  });
  return { survival, excess };
}

/** Solves xₖ = forcingₖ + Σⱼ₌₁ᵏ (tailⱼ₋₁ − tailⱼ) xₖ₋ⱼ / divisor, the tail being 0 past its end. */
function renew(tail: Float64Array, forcing: Float64Array, divisor = 1): Float64Array {
  const masses = tail.map((value, j) => (value - (tail[j + 1] ?? 0)) / divisor);
  const x = forcing.slice();
  for (let k = 1; k < x.length; k++) {
    let total = x[k];
    for (let j = Math.min(k, masses.length); j > 0; j--) total += masses[j - 1] * x[k - j];
    x[k] = total;
  }
  return x;
}

const impulse = (length: number, size: number) => new Float64Array(length).fill(size, 0, 1);

/** Entry k is Σⱼ weightsⱼ valuesₖ₊ⱼ. */
function correlate(weights: Float64Array, values: Float64Array, length: number): Float64Array {
  return new Float64Array(length).map((_, k) => {
    let total = 0;
    for (let j = Math.min(weights.length, values.length - k) - 1; j >= 0; j--) total += weights[j] * values[k + j];
    return total;
  });
}

const MAX_ROUNDS = 200;
const MIN_SETTLING = 64;

/**
 * P(H > k) for the walk's first rise H above its start, by Grassmann and Jain's iteration: the law of the first rise
 * follows from the renewal measure of the falls, and that of the first fall from the renewal measure of the rises.
 */
function ladderTail({ survival, excess }: Increment, { depth, height }: Grid, length: number): Float64Array {
  const up = survival.subarray(depth);
  const down = survival
    .slice(0, depth)
    .reverse()
    .map((value) => 1 - value);
  const beyond = sumsFrom(up);
  // After this many points the renewal density of the falls has settled at 1/(their mean).
  const settled = height - length;
  const netFall = sum(down) - beyond[0] - excess;
  let rises: Float64Array = impulse(depth, 1);
  for (let round = 1, before = 0; ; round++) {
    const fallTail = correlate(rises, down, depth);
    const meanFall = sum(fallTail);
    const falls = renew(fallTail, impulse(settled, 1 / fallTail[0]), fallTail[0]);
    const done = Math.abs(meanFall - before) < 1e-9 * meanFall;
    const near = correlate(falls, up, done ? length : depth + 1);
    const tail = near.map((value, k) => value + (beyond[k + settled] + excess) / meanFall);
    if (done) return tail;
    if (round === MAX_ROUNDS)
      throw new LimitError("is missing, and ultimate ruin does not settle for these gaps; give one", "horizon");
    // By Wald's identity the chance of a rise is also 1 − |E[X]|/(mean fall). The rounds overshoot where the identity
    // falls short, so a mean of the two converges fast, and never reaches 1.
    const wald = 1 - netFall / meanFall;
    const scale = tail[0] > 0 ? (wald + Math.min(tail[0], 1)) / 2 / tail[0] : 0;
    rises = renew(
      tail.map((value) => value * scale),
      impulse(depth, 1),
    );
    before = meanFall;
  }
}

/**
 * Ultimate ruin from the capitals `from` to `from + count − 1`, all in spans, when claims and the premiums of a gap lie on
 * the lattice. Gaps are cut where they have earned `depth` spans.
 */
export function walkRuin(
  process: RenewalProcess,
  lattice: Omit<Grid, "height">,
  from: number,
  count: number,
): number[] {
  const { gap, wait, age } = process;
  const { depth } = lattice;
  const length = from + count + depth;
  const grid = { ...lattice, height: length + 2 * Math.max(depth, from, MIN_SETTLING) };
  const step = stepOf(process, gap, 0, grid);
  const ladder = ladderTail(step, grid, length);
  const afterClaim = renew(ladder, ladder);
  const { survival } = age === 0 ? step : stepOf(process, age === "equilibrium" ? gap : wait, age, grid);
  return Array.from({ length: count }, (_, offset) => {
    const top = from + offset + depth;
    let total = survival[top];
    for (let k = 0; k <= top; k++) total += ((k === 0 ? 1 : survival[k - 1]) - survival[k]) * afterClaim[top - k];
    return total;
  });
}

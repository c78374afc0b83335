import { clamp, sum } from "../../numerics/arrays.ts";
import { memoised } from "../../numerics/lazy.ts";
import { logSumExp, normalCdf } from "../../numerics/special.ts";
import type { RevisionPattern, Revisions } from "../../probability/loss-model.ts";
import { type TimeUnit, UNITS_PER_YEAR } from "../../time.ts";
import { countedIn, type Development } from "../development.ts";

/** In years: the age at which first estimates are usually published. */
const FIRST_ESTIMATE = 6 / UNITS_PER_YEAR.week;

/** No estimate is more than this many times its ultimate, unless it has been published already. */
export const MOST_OVERSTATED = 3;

/** Revisions too wild for any scale must not leave an event with a certain, and absurd, ultimate. */
const MOST_BIAS = 6;

export const ceilingOf = (ultimate: number, reported: number): number => Math.max(MOST_OVERSTATED * ultimate, reported);

/** g: the size of an estimate's error at an age in years, against its size at six weeks. */
export const errorSize = (decay: number, age: number): number =>
  Math.exp(-decay * Math.log((1 + age / FIRST_ESTIMATE) / 2));

/** A change in the logarithm of the figure, between ages in years. The step to the ultimate ends at infinity. */
export interface Revision {
  readonly from: number;
  readonly to: number;
  readonly change: number;
}

/** Zero is no estimate. A repeated figure counts only if it is the last, since a revision shows that it was stale. */
export function revisionsIn(development: Development & { readonly ultimate?: number }): Revision[] {
  const { times, reported, ultimate } = countedIn(development, "year");
  const figures = times
    .map((age, i) => ({ age, figure: reported[i] }))
    .filter(({ figure }) => figure > 0)
    .filter(({ figure }, i, all) => i === all.length - 1 || figure !== all[i - 1]?.figure);
  if (ultimate) figures.push({ age: Infinity, figure: ultimate });
  return figures
    .slice(1)
    .map(({ age, figure }, i) => ({ from: figures[i].age, to: age, change: Math.log(figure / figures[i].figure) }));
}

/** What the likelihood needs of the revisions, each normal with mean s·m·Δg and variance s²·Δ(g²). */
function sumsOf(steps: readonly Revision[], decay: number) {
  const sums = { count: 0, changes: 0, trend: 0, falls: 0, logVariance: 0 };
  for (const { from, to, change } of steps) {
    const [before, after] = [errorSize(decay, from), errorSize(decay, to)];
    const variance = before ** 2 - after ** 2;
    if (!(variance > 0)) continue;
    sums.count += 1;
    sums.changes += change ** 2 / variance;
    sums.trend += (change * (before - after)) / variance;
    sums.falls += (before - after) ** 2 / variance;
    sums.logVariance += Math.log(2 * Math.PI * variance);
  }
  return sums;
}

/** The law of an event's pattern and bias after its revisions, and the likelihood of those. */
export function afterRevisions(prior: Revisions, steps: readonly Revision[]) {
  const sumsAt = memoised((decay) => sumsOf(steps, decay));
  const updated = prior.patterns.map(({ weight, scale, decay, bias, biasSd }) => {
    const { count, changes, trend, falls, logVariance } = sumsAt(decay);
    const held = biasSd ** -2;
    const precision = held + falls;
    const mean = (trend / scale + bias * held) / precision;
    const misfit = changes / scale ** 2 + bias ** 2 * held - mean ** 2 * precision + Math.log(precision / held);
    const logWeight = Math.log(weight) - count * Math.log(scale) - (misfit + logVariance) / 2;
    return { logWeight, scale, decay, bias: clamp(mean, -MOST_BIAS, MOST_BIAS), biasSd: precision ** -0.5 };
  });
  const logEvidence = logSumExp(updated.map(({ logWeight }) => logWeight));
  const patterns = updated
    .map(({ logWeight, scale, decay, bias, biasSd }) => ({
      weight: Math.exp(logWeight - logEvidence),
      scale,
      decay,
      bias,
      biasSd,
    }))
    .filter(({ weight }) => weight > 1e-10);
  const revisions: Revisions = { type: "estimate", patterns };
  return { revisions, logEvidence };
}

/** The error, ln(ultimate ÷ figure), under one pattern at one age: a drift, s·m·g, plus noise of deviation s·g. */
export interface ErrorLaw {
  readonly weight: number;
  readonly decay: number;
  /** g. */
  readonly size: number;
  readonly noise: number;
  readonly mean: number;
  readonly sd: number;
  /** The drift's share of the variance, and so of any surprise in the error. */
  readonly driftShare: number;
}

export const errorLaws = ({ patterns }: Revisions, age: number): ErrorLaw[] =>
  patterns.map(({ weight, scale, decay, bias, biasSd }) => {
    const size = errorSize(decay, age);
    const [noise, spread] = [scale * size, 1 + biasSd ** 2];
    return {
      weight,
      decay,
      size,
      noise,
      mean: noise * bias,
      sd: noise * Math.sqrt(spread),
      driftShare: 1 - 1 / spread,
    };
  });

/** The chance of each law, given the error itself. */
export function chancesGiven(laws: readonly ErrorLaw[], error: number): number[] {
  const squares = laws.map(({ mean, sd }) => ((error - mean) / sd) ** 2);
  const least = Math.min(...squares);
  const densities = laws.map(({ weight, sd }, i) => (weight / sd) * Math.exp((least - squares[i]) / 2));
  const total = sum(densities);
  return densities.map((density) => density / total);
}

/** The drift given the error, at a normal `score`. */
export const driftGiven = ({ mean, noise, driftShare }: ErrorLaw, error: number, score: number): number =>
  mean + driftShare * (error - mean) + noise * Math.sqrt(driftShare) * score;

/** The error once its size has fallen to `left` of what it was: a Brownian bridge to zero, at the normal `score`. */
export const laterError = (error: number, drift: number, noise: number, left: number, score: number): number =>
  left * (left * error + (1 - left) * drift + noise * Math.sqrt(1 - left * left) * score);

/** The process in a few figures, as seen at six weeks. */
export function typicalRevisions({ patterns }: Revisions) {
  const mean = (of: (pattern: RevisionPattern) => number) => sum(patterns.map((one) => one.weight * of(one)));
  return {
    scale: Math.exp(mean(({ scale }) => Math.log(scale))),
    bias: mean(({ bias }) => bias),
    decay: mean(({ decay }) => decay),
  };
}

/**
 * How the estimate moves at `time`, counted in `per`: the rate `alpha` at which its error shrinks, the volatility
 * `sigma` of its logarithm, and the chance that it falls over the next unit of time.
 */
export function paceAt(revisions: Revisions, time: number, per: TimeUnit) {
  const { scale, decay } = typicalRevisions(revisions);
  const units = UNITS_PER_YEAR[per];
  const alpha = decay / (time + FIRST_ESTIMATE * units);
  const falls = revisions.patterns.map(({ weight, decay: own, bias, biasSd }) => {
    const [size, next] = [errorSize(own, time / units), errorSize(own, (time + 1) / units)];
    return weight * normalCdf(-bias / Math.sqrt(biasSd ** 2 + (size + next) / (size - next)));
  });
  return {
    alpha,
    sigma: scale * errorSize(decay, time / units) * Math.sqrt(2 * alpha),
    growthProbability: Math.min(sum(falls), 1),
  };
}

import { sum } from "../../numerics/arrays.ts";
import { logSumExp } from "../../numerics/special.ts";
import type { Reporting } from "../../probability/loss-model.ts";
import type { Peer } from "../background.ts";
import { countedIn, type Fall, stepsOf } from "../development.ts";
import { clockAt, integratedRate, scaleReporting } from "../process.ts";
import { addStep, noSteps, ratePeak, type StepSums } from "./rate-integral.ts";
import type { Pattern } from "./rate-prior.ts";

/** What a closed event says of ln α or of ln σ, against a pattern's centre. It counts as `weight` of an event. */
interface Reading {
  readonly value: number;
  readonly variance: number;
  readonly weight: number;
}

/** The chance that an index's events are reported alike, before any has closed. */
const ALIKE = 0.3;

/** The patterns' own weights count as this many closed events, where those are alike and where they are not. */
const PRIOR_EVENTS = 0.2;
const UNLIKE_EVENTS = 10;

/** How far ln α and ln σ differ within an index is learned. These are its prior medians, and that prior's log-deviation. */
const ALPHA_SPREAD = 0.2;
const SIGMA_SPREAD = 0.25;
const DOUBT_ON_SPREAD = 0.6;
const SPREAD_SCORES = Array.from({ length: 15 }, (_, i) => (i - 7) / 2);

export function sumsOf(steps: readonly Fall[], centre: Reporting): StepSums {
  const sums = noSteps();
  for (const { from, to, fall } of steps) {
    const decay = integratedRate(centre, to) - integratedRate(centre, from);
    addStep(sums, fall, decay, clockAt(centre, to) - clockAt(centre, from));
  }
  return sums;
}

/** How well each pattern explains the steps of an event whose ultimate is known, and its chance given them. */
export function matchPatterns(steps: readonly Fall[], patterns: readonly Pattern[]) {
  const peaks = patterns.map((pattern) => ratePeak(sumsOf(steps, pattern.centre), pattern));
  const scores = peaks.map((peak, i) => Math.log(patterns[i].weight) + peak.logEvidence);
  const logEvidence = logSumExp(scores);
  return { peaks, chances: scores.map((score) => Math.exp(score - logEvidence) || 0), logEvidence };
}

/** A normal posterior with its prior, of mean 0, divided out. */
function readingOf(mean: number, precision: number, priorSd: number, weight: number): Reading[] {
  const own = precision - priorSd ** -2;
  return own > 0.1 && weight > 1e-3 ? [{ value: (mean * precision) / own, variance: 1 / own, weight }] : [];
}

/**
 * The mean and deviation of the next event's value, when each is normal around the index's level with spread τ and is
 * read with an error of its own. The level and τ are integrated out, so few readings leave the answer near its prior.
 */
function predictNext(readings: readonly Reading[], priorSd: number, usualSpread: number): { mean: number; sd: number } {
  if (readings.length === 0) return { mean: 0, sd: priorSd };
  const levelPrecision = 1 / Math.max(priorSd ** 2 - usualSpread ** 2, usualSpread ** 2);
  const cases = SPREAD_SCORES.map((score) => {
    const spread = usualSpread * Math.exp(DOUBT_ON_SPREAD * score);
    let [precision, pull, misfit] = [levelPrecision, 0, score ** 2];
    for (const { value, variance, weight } of readings) {
      const each = weight / (spread ** 2 + variance);
      precision += each;
      pull += each * value;
      misfit += each * value ** 2 + weight * Math.log(spread ** 2 + variance);
    }
    const mean = pull / precision;
    return {
      mean,
      variance: spread ** 2 + 1 / precision,
      logWeight: -(misfit - mean * pull + Math.log(precision)) / 2,
    };
  });
  const logTotal = logSumExp(cases.map(({ logWeight }) => logWeight));
  const average = (values: number[]) => sum(values.map((value, i) => value * Math.exp(cases[i].logWeight - logTotal)));
  const mean = average(cases.map((one) => one.mean));
  return { mean, sd: Math.sqrt(average(cases.map((one) => one.variance + (one.mean - mean) ** 2))) };
}

type Match = ReturnType<typeof matchPatterns> & { readonly trust: number };

/** The patterns' weights if the events are alike, and the chance of that: how well each event foretold the next. */
function ifAlike(patterns: readonly Pattern[], matches: readonly Match[]) {
  let counts = patterns.map(({ weight }) => PRIOR_EVENTS * weight);
  let logOdds = Math.log(ALIKE / (1 - ALIKE));
  for (const { chances, trust } of matches) {
    const before = counts;
    logOdds +=
      trust * Math.log(sum(chances.map((chance, i) => (chance * before[i]) / patterns[i].weight)) / sum(before));
    counts = before.map((count, i) => count + trust * chances[i]);
  }
  const total = sum(counts);
  const trust = sum(matches.map((match) => match.trust)) / matches.length;
  return { weights: counts.map((count) => count / total), chance: trust / (1 + Math.exp(-logOdds)) };
}

/** Each closed event adds to the weight of the patterns that it follows, and moves their α and σ towards its own. */
export function afterHistory(patterns: readonly Pattern[], peers: readonly Peer[]): readonly Pattern[] {
  const matches = peers.flatMap(({ closed, trust }) => {
    const steps = stepsOf(countedIn(closed, patterns[0].centre.per));
    const match = matchPatterns(steps, patterns);
    return steps.length > 0 && Number.isFinite(match.logEvidence) ? [{ ...match, trust }] : [];
  });
  if (matches.length === 0) return patterns;
  const alike = ifAlike(patterns, matches);
  // A long history shows how often each pattern is followed, even where its events are not alike.
  const events = sum(matches.map(({ trust }) => trust));
  const share = Math.max(alike.chance, events / (events + UNLIKE_EVENTS));
  return patterns.map((pattern, i) => {
    const seen = matches.map(({ peaks, chances, trust }) => ({ ...peaks[i], weight: trust * chances[i] }));
    const alphas = seen.flatMap(({ u, uu, uv, vv, weight }) =>
      readingOf(u, uu - uv ** 2 / vv, pattern.alphaSd, weight),
    );
    const sigmas = seen.flatMap(({ v, uu, uv, vv, weight }) =>
      readingOf(v, vv - uv ** 2 / uu, pattern.sigmaSd, weight),
    );
    const alpha = predictNext(alphas, pattern.alphaSd, ALPHA_SPREAD);
    const sigma = predictNext(sigmas, pattern.sigmaSd, SIGMA_SPREAD);
    const followers = sum(seen.map(({ weight }) => weight));
    return {
      weight: share * alike.weights[i] + (1 - share) * pattern.weight,
      centre: scaleReporting(pattern.centre, Math.exp(alpha.mean), Math.exp(sigma.mean)),
      alphaSd: alpha.sd,
      sigmaSd: sigma.sd,
      fallback: pattern.fallback && followers < 0.1,
    };
  });
}

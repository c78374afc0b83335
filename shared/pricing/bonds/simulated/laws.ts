import { clamp, sum } from "../../../numerics/arrays.ts";
import { lazy, memoised } from "../../../numerics/lazy.ts";
import type { Distribution } from "../../../probability/distribution.ts";
import type { Estimate } from "../../../probability/lattice/estimate.ts";
import { discrete } from "../../../probability/laws/discrete.ts";
import { addTo, type Moments, meanOver, noMoments, type Run } from "../../../scenarios/loop.ts";
import type { PrincipalLoss } from "../principal-loss.ts";
import { ATTACHED, EXHAUSTED, LOST, outcomeOf, type Tally } from "./tally.ts";

/** Shares of principal are gathered in this many cells, each at its own mean. None and all have cells of their own. */
const CELLS = 2000;

export interface SimulatedLoss extends PrincipalLoss {
  /** The share lost on each path of the run. */
  byPath(): Float64Array;
}

/** Gives the law of what a tally's paths lose by a date: one of its own, or else its end. */
export function lossesOf(tally: Tally, run: Run): (date: number) => SimulatedLoss {
  const { dates, base, changes, steps, residuals } = tally;
  const [weights, place, from, lost] = [tally.weights, changes.place, changes.date, changes.lost].map((column) =>
    column.values(),
  );
  const [method, last] = [run.exact ? ("exact" as const) : ("simulation" as const), dates.length - 1];

  /** On each listed path, by the date in this place. */
  const lostBy = memoised((d) => {
    const shares = new Float64Array(weights.length).fill(base);
    for (let n = 0; n < place.length; n++) if (from[n] <= d) shares[place[n]] = lost[n];
    return shares;
  });

  /** Of one of the outcomes, less its value on the paths that are not listed. */
  function momentsOf(outcome: number, d: number): Moments {
    if (outcome === LOST) {
      const upTo = steps.slice(0, d + 1);
      return { sum: sum(upTo.map((step) => step.sum)), squares: sum(upTo.map((step) => step.squares)) };
    }
    const [moments, shares, usual] = [noMoments(), lostBy(d), outcomeOf(outcome, base)];
    for (let n = 0; n < shares.length; n++) addTo(moments, weights[n] * (outcomeOf(outcome, shares[n]) - usual));
    return moments;
  }

  /** The part of an outcome's error that is left once the balanced years' own parts are taken out. */
  const errorLeft = memoised((outcome) =>
    Math.min(meanOver(run, residuals[outcome]).error / meanOver(run, momentsOf(outcome, last)).error, 1),
  );

  function estimate(outcome: number, d: number): Estimate {
    const { value, error } = meanOver(run, momentsOf(outcome, d));
    const narrowed = error && Math.max(errorLeft(outcome) * error, 1 / run.paths);
    return { value: clamp(outcomeOf(outcome, base) + value, 0, 1), error: narrowed };
  }

  function lawOn(d: number): Distribution {
    const [mass, moment] = [new Float64Array(CELLS + 2), new Float64Array(CELLS + 2)];
    const add = (share: number, chance: number) => {
      const cell = share === 1 ? CELLS + 1 : Math.ceil(share * CELLS * (1 - 1e-12));
      mass[cell] += chance;
      moment[cell] += chance * share;
    };
    lostBy(d).forEach((share, n) => void add(share, weights[n] / run.paths));
    add(base, Math.max(1 - sum(mass), 0));
    return discrete(
      Array.from(mass, (chance, cell) => chance && moment[cell] / chance),
      [...mass],
    );
  }

  return memoised((date) => {
    const d = dates.includes(date) ? dates.indexOf(date) : last;
    const law = lazy(() => lawOn(d));
    return {
      method,
      expected: estimate(LOST, d),
      probabilities: () => ({ method, attachment: estimate(ATTACHED, d), exhaustion: estimate(EXHAUSTED, d) }),
      byPath() {
        const [shares, listed] = [new Float64Array(run.paths).fill(base), lostBy(d)];
        for (const [n, path] of tally.paths.values().entries()) shares[path] = listed[n];
        return shares;
      },
      exceeds: (share) => law().survival(share * (1 + 1e-12)),
      meanChance: (from, to) => clamp((law().limitedMean(to) - law().limitedMean(from)) / (to - from), 0, 1),
    };
  });
}

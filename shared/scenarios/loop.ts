// The one loop over simulated paths, with its one budget. What is tallied on the paths is the caller's.
import { LimitError } from "../errors.ts";
import type { Estimate } from "../probability/lattice/estimate.ts";
import type { Round, Simulation } from "./simulation.ts";

/** The paths taken so far. They are `exact` where they are all that can happen. */
export interface Run {
  readonly paths: number;
  readonly rounds: number;
  readonly exact: boolean;
}

export interface Goal {
  /** The paths wanted. */
  readonly paths: number;
  /** A figure whose standard error should come within `aim` times its value. It may take more paths, or fewer. */
  readonly figure?: { readonly aim: number; estimate(run: Run): Estimate };
  /** Taken in place of any drawn round. */
  readonly enumeration?: Round;
}

/** Work is counted in events settled, not timed, so that the same input always gets the same paths. */
const [MOST_WORK, WORK_PER_DRAW] = [3e7, 4];
/** A figure that has met its aim goes on to the paths wanted only while settling it has taken less work than this. */
const LITTLE_WORK = MOST_WORK / 6;
const [FEWEST_PATHS, MOST_PATHS] = [2000, 2 ** 21];
/** On one path. It is what the budget allows for the fewest paths, roughly. */
export const MOST_EVENTS = 4000;

function isEnough(
  { cost, mostPaths = MOST_PATHS }: Simulation,
  { paths, figure }: Goal,
  run: Run,
  work: number,
): boolean {
  const spent = work + WORK_PER_DRAW * cost * run.paths >= MOST_WORK;
  if (run.exact || run.paths >= mostPaths || (spent && run.paths >= FEWEST_PATHS)) return true;
  if (!figure) return run.paths >= paths;
  const { value, error } = figure.estimate(run);
  // No number of paths meets a relative aim for a layer that none reaches.
  if (value === 0) return run.paths >= Math.max(paths, MOST_PATHS / 8);
  return error <= figure.aim * value && (run.paths >= paths || work >= LITTLE_WORK);
}

/** Hands round after round to `tally`, which gives the work that it did, until the goal is met or the budget spent. */
export function simulate(simulation: Simulation, goal: Goal, tally: (round: Round) => number): Run {
  let [run, work] = [{ paths: 0, rounds: 0, exact: goal.enumeration !== undefined }, 0];
  do {
    const round = goal.enumeration ?? simulation.round(run.rounds);
    work += tally(round);
    run = { ...run, paths: run.paths + round.paths, rounds: run.rounds + 1 };
  } while (!isEnough(simulation, goal, run, work));
  return run;
}

/** Refuses paths that are too long to simulate, at the field that makes them so. */
export function checkEvents(events: number, most: number, field: string, mend: string): void {
  if (events <= most) return;
  const reason = `a simulated path would have about ${Math.round(events)} events, and the limit is ${most}`;
  throw new LimitError(`${reason}; ${mend}`, field);
}

/** A sum of values over paths, and of their squares. */
export interface Moments {
  sum: number;
  squares: number;
}

export const noMoments = (): Moments => ({ sum: 0, squares: 0 });

export function addTo(moments: Moments, value: number): void {
  moments.sum += value;
  moments.squares += value * value;
}

/**
 * The mean over a run's paths. Its numerical error is its standard error, or 0 if the run is exact. An outcome that no
 * path met may still be as likely as one that a single path did, so the error is at least that of one value of `unit`.
 */
export const meanOver = (
  { paths, exact }: Pick<Run, "paths" | "exact">,
  { sum, squares }: Moments,
  unit = 1,
): Estimate => ({
  value: sum / paths,
  error: exact ? 0 : Math.sqrt(Math.max(squares - sum ** 2 / paths, unit ** 2)) / paths,
});

import { type EventTerms, lawAfterEventTerms } from "../../../contracts/cover.ts";
import { clockOf } from "../../../market/season.ts";
import { oncePer } from "../../../numerics/lazy.ts";
import { recentValues } from "../../../numerics/recent.ts";
import type { Arrivals, Window } from "../../../probability/arrivals/arrivals.ts";
import { changeClaim } from "../../../probability/class-parts.ts";
import type { Distribution } from "../../../probability/distribution.ts";
import type { GapClaim } from "../../../probability/lattice/gap-compound.ts";
import { isByGap } from "../../../probability/lattice/gap-compound.ts";
import type { ReportingProcess } from "../../../probability/loss-model.ts";
import type { KnownEvent } from "../../../reporting/known-event.ts";
import type { EventsOnLattice } from "../../../scenarios/sources/class.ts";
import { YEAR, yearsBetween } from "../../../time.ts";
import type { PlacedClass } from "../../risk-model.ts";
import { REPORTING_ERROR, reportedClaim } from "./reported-claim.ts";
import { isAllReported, reportedShare } from "./reported-share.ts";

/** What makes up a bond's index over one stretch of its risk period, when it is read at an instant. */
export interface IndexEvents {
  /** Its place among the cover's stretches. */
  readonly stretch: number;
  /** What will count of each event that has happened. */
  readonly known: readonly Distribution[];
  /** The relative error of those laws. */
  readonly knownError: number;
  /** The classes of the events to come from `from` to `to`. None if that time is empty. */
  readonly classes: readonly PlacedClass[];
  readonly perEvent: EventTerms;
  readonly now: number;
  readonly from: number;
  readonly to: number;
  readonly readAt: number;
}

export const windowIn = (weighed: PlacedClass, { now, from, to }: IndexEvents): Window => weighed.window(now, from, to);

/** The class's reporting, unless even an event at the stretch's end is reported whole by the reading. */
const pendingReporting = ({ reporting }: PlacedClass, { to, readAt }: IndexEvents): ReportingProcess | undefined =>
  reporting && readAt < Infinity && (reporting.type || !isAllReported(reporting, yearsBetween(to, readAt)))
    ? reporting
    : undefined;

/**
 * A posterior is even within each cell, which moves its distribution function by up to an eighth of the cell's width
 * times the step in density to the next. This is the largest such move, relative to a chance of one half.
 */
export function posteriorError({ posterior }: KnownEvent): number {
  const cells = posterior.filter(({ low, high }) => low < high);
  const density = (n: number) => cells[n].weight / (cells[n].high - cells[n].low);
  const moves = cells.slice(1).map((cell, n) => {
    const width = Math.min(cell.high - cell.low, cells[n].high - cells[n].low);
    return (Math.abs(density(n + 1) - density(n)) * width) / 8;
  });
  return 2 * Math.max(0, ...moves);
}

/** Whether any event to come may still be reporting at the reading. */
export const hasPendingReporting = (index: IndexEvents): boolean =>
  index.classes.some((weighed) => pendingReporting(weighed, index));

/** The same events, with those to come reported at once. */
export const reportedAtOnce = (index: IndexEvents): IndexEvents => ({
  ...index,
  classes: index.classes.map((weighed) => ({ ...weighed, reporting: undefined })),
});

/** The relative error that a figure takes over from the laws of single events, however fine its lattice. */
export const inheritedError = (index: IndexEvents): number =>
  index.knownError + (hasPendingReporting(index) ? REPORTING_ERROR : 0);

export type TimedClass = PlacedClass &
  EventsOnLattice & {
    readonly arrivals: Extract<Arrivals, { type: "poisson" | "panjer" }>;
    readonly claim: Distribution;
  };

/** Whether, given their number, the events' times are independent, so that each has the same reported claim. */
export const hasIndependentTimes = (weighed: PlacedClass): weighed is TimedClass =>
  weighed.type === "events" && ["poisson", "panjer"].includes(weighed.arrivals.type) && !isByGap(weighed.claim);

export const isPoisson = (weighed: PlacedClass): boolean =>
  weighed.type === "events" && weighed.arrivals.type === "poisson";

/**
 * Whether the events' reported claims are independent draws from one law, or have a lattice method of their own. The
 * lattice knows the reported share only for claims of one given α and σ.
 */
export function fitsLattice(weighed: PlacedClass, index: IndexEvents): boolean {
  const pending = pendingReporting(weighed, index);
  return !pending || (!pending.type && hasIndependentTimes(weighed));
}

/** The expected number of events a year, `time` years from now, a season aside. */
export function meanRate(arrivals: TimedClass["arrivals"], time: number): number {
  if (arrivals.type === "poisson") return arrivals.rate;
  const { rho, kappa, factor = 1 } = arrivals;
  return rho * kappa * factor * Math.max(1 + kappa * time, 0) ** (factor - 1);
}

/** How the time of an event, in years from now, is spread: a density up to a factor, and where to cut its integral. */
export interface Timing {
  density(time: number): number;
  readonly breaks: readonly number[];
}

function timingOf({ arrivals, season }: TimedClass, { now, from, to }: IndexEvents): Timing {
  const { pace, changes } = clockOf(season);
  return {
    density: (time) => meanRate(arrivals, time) * pace(now + time * YEAR),
    breaks: changes(from, to).map((instant) => yearsBetween(now, instant)),
  };
}

/** What counts of one event of the stretch at the reading. By default it is any of the class's events. */
export function claimAtReading(timed: TimedClass, index: IndexEvents, timing = timingOf(timed, index)): Distribution {
  const reporting = pendingReporting(timed, index);
  if (!reporting) return lawAfterEventTerms(index.perEvent, timed.claim);
  if (reporting.type) throw new Error(`No lattice takes the reporting of the type "${reporting.type}"`);
  const readAt = yearsBetween(index.now, index.readAt);
  const ages = {
    youngest: yearsBetween(index.to, index.readAt),
    oldest: yearsBetween(index.from, index.readAt),
    density: (age: number) => timing.density(readAt - age),
    breaks: timing.breaks.map((time) => readAt - time),
  };
  const precise = timed.claim.atoms.some(({ value }) => value > 0);
  return lawAfterEventTerms(index.perEvent, reportedClaim(timed.claim, reportedShare(reporting, ages, precise)));
}

const CLAIMS = oncePer((_: EventsOnLattice) => recentValues<Distribution>(64));

/** The same for any class that fits the lattice. Indexes that differ only in their known events share it. */
export function countedClaim(weighed: PlacedClass & EventsOnLattice, index: IndexEvents): Distribution | GapClaim {
  const { perEvent, now, from, to, readAt } = index;
  if (!hasIndependentTimes(weighed)) return changeClaim(weighed.claim, (law) => lawAfterEventTerms(perEvent, law));
  const key = [...Object.values(perEvent), now, from, to, readAt].join();
  return CLAIMS(weighed)(key, () => claimAtReading(weighed, index));
}

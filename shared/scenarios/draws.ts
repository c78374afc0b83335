import type { TableYear } from "../market/calendar.ts";
import { integers, reals } from "../numerics/growing.ts";
import { lazy } from "../numerics/lazy.ts";
import { hashOf } from "../numerics/random.ts";
import type { ReportingPath } from "../reporting/path.ts";
import type { EventColumns } from "./tables/columns.ts";

/** The paths of one round, and the time that they cover. */
export interface Span {
  readonly round: number;
  readonly paths: number;
  readonly now: number;
  readonly years: number;
}

/** Puts runs of events on paths. */
export interface Placing {
  /** By path, the run that it has; one past the last has no events. Without it, each path has the run of its own number. */
  readonly runOf?: Int32Array;
  /** The first instant at which its events count. */
  readonly from: number;
  /** Of a table: the calendar year that its runs fill, and whether each is on just its share of the paths. */
  readonly year?: TableYear;
  readonly balanced?: boolean;
}

/** What one source brings in one round, in columns. Its events come in runs, such as a table's years. */
export interface Draws {
  /** Of a table: its runs, which hold its events in order. */
  readonly runs?: number;
  /** By event: its run; its instant, or its share of the placing's year; and its ultimate loss. */
  readonly run: Int32Array;
  readonly time: Float64Array;
  readonly total: Float64Array;
  /** Each loss divides as one of this table's does: its only one, that of `tableEvent`, or else that in its own place. */
  readonly table: EventColumns;
  readonly tableEvent?: Int32Array;
  /** These seed an event's reporting, so that it is alike in every index. */
  readonly key?: number;
  readonly id?: Float64Array;
  /** By event, where its reporting is drawn with it: its path, and the highest figure on that. */
  readonly reports?: readonly ReportingPath[];
  readonly highest?: Float64Array;
  /** Those that hold any event from one instant to another. */
  placings(from: number, to: number): readonly Placing[];
  /** Of a long table, so that less is read: the draws with every loss of at least a size, and few that are smaller. */
  above?(size: number): Draws;
  /** Likewise with every event that a placing puts on its first paths. */
  onFirstPaths?(placing: Placing, paths: number): Draws;
}

/** Tables of which each calendar year is one of some listed years. */
export interface YearChoice {
  /** Of each listed year, and last of a year without loss. */
  readonly chances: Float64Array;
  /** The count of the years simulated, if all weigh alike. */
  readonly even: number | undefined;
  /** The calendar years from one instant up to another. */
  calendar(from: number, to: number): number[];
  /** Each source's draws, given the listed year that each path has in a calendar year. */
  drawsWith(chosenIn: (year: number) => Int32Array): (member: number) => Draws;
}

/** Draws a group of sources together. */
export interface Sampler {
  /** Gives each source's draws, by its place in the group. */
  draw(span: Span): (member: number) => Draws;
  /** Where nothing else is left to chance, so that every case can be listed. */
  readonly choice?: YearChoice;
}

/** For sources that are linked only to copies of themselves. */
export const drawnOnce = (draw: (span: Span) => Draws): Sampler => ({ draw: (span) => lazy(() => draw(span)) });

/** An event drawn on a scope's very first instant belongs to the time before, as it does on a lattice. */
export const afterStart = (from: number): Placing[] => [{ from: from + 0.001 }];

/** Collects the events of a source that is drawn anew on each path, path after path. A path's events are one run. */
export function collector(table: EventColumns, stream: string) {
  const [run, time, total, ids] = [integers(), reals(), reals(), reals()];
  let [lastPath, lastId] = [-1, 0];
  return {
    /** By default an event's id is its place on its path. */
    add(path: number, instant: number, loss: number, id = path === lastPath ? lastId + 1 : 0): void {
      run.push(path);
      time.push(instant);
      total.push(loss);
      ids.push(id);
      lastPath = path;
      lastId = id;
    },
    draws: (): Draws => ({
      ...{ run: run.values().slice(), time: time.values().slice(), total: total.values().slice(), table },
      ...{ key: hashOf(stream), id: ids.values().slice() },
      placings: afterStart,
    }),
  };
}

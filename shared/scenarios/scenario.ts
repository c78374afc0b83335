import { instantIn } from "../market/calendar.ts";
import { sum, upTo } from "../numerics/arrays.ts";
import { memoised, oncePer } from "../numerics/lazy.ts";
import { keyedRandom } from "../numerics/random.ts";
import { type Memory, NEW_MEMORY } from "../numerics/scratch.ts";
import { drawNewPath } from "../reporting/path.ts";
import { DrawnEvent, type Reading, readingsOf, type Scope } from "./reading.ts";
import type { Round } from "./simulation.ts";

/** A round's events, path by path. */
export interface Scenarios {
  /** Those that are on every path, in order of time. */
  readonly fixed: readonly DrawnEvent[];
  /** The paths that have any other. */
  readonly eventful: Int32Array;
  /** In order of time, the fixed ones among them. */
  eventsOn(path: number): DrawnEvent[];
}

/** Events or paths in order of their runs, and where each run's start. */
interface ByRun {
  readonly starts: Int32Array;
  readonly members: Int32Array;
}

function startsOf(members: Int32Array, runOf: Int32Array, runs: number, memory = NEW_MEMORY): Int32Array {
  const starts = memory(Int32Array, runs + 2);
  for (let n = 0; n < members.length; n++) starts[runOf[members[n]] + 1]++;
  for (let r = 0; r <= runs; r++) starts[r + 1] += starts[r];
  return starts;
}

/** The last run stands for a year without events. */
const pathsByRun = oncePer((runOf: Int32Array) =>
  memoised((runs): ByRun => {
    const [starts, members] = [startsOf(upTo(runOf.length), runOf, runs), new Int32Array(runOf.length)];
    const next = starts.slice();
    for (let path = 0; path < runOf.length; path++) members[next[runOf[path]]++] = path;
    return { starts, members };
  }),
);

function marked(marks: Uint8Array, memory: Memory): Int32Array {
  const paths = memory(Int32Array, marks.length + 1);
  let count = 0;
  for (let path = 0; path < marks.length; path++) {
    paths[count] = path;
    count += marks[path];
  }
  return paths.subarray(0, count);
}

/** The paths that are eventful in any of a round's scenarios. */
export function eventfulInAny(all: readonly Scenarios[], paths: number, memory: Memory): Int32Array {
  if (all.length === 1) return all[0].eventful;
  const marks = memory(Uint8Array, paths);
  for (const { eventful } of all) for (const path of eventful) marks[path] = 1;
  return marked(marks, memory);
}

/** Pairs each of some events with each path that has its run, or each of some paths with each such event. */
function pairs(
  some: Int32Array,
  runOf: Int32Array,
  { starts, members }: ByRun,
  memory: Memory,
): [Int32Array, Int32Array] {
  let count = 0;
  for (let n = 0; n < some.length; n++) count += starts[runOf[some[n]] + 1] - starts[runOf[some[n]]];
  const [own, other] = [memory(Int32Array, count), memory(Int32Array, count)];
  for (let n = 0, k = 0; k < count; n++) {
    for (let m = starts[runOf[some[n]]], end = starts[runOf[some[n]] + 1]; m < end; m++, k++) {
      own[k] = some[n];
      other[k] = members[m];
    }
  }
  return [own, other];
}

/** Some events, by their places among the draws, and the path of each. */
type Placed = Readonly<Record<"places" | "paths", Int32Array>>;

/** Sorting a table's events by run costs about as much as placing one event for each so many of its runs. */
const RUNS_PER_EVENT = 16;

/** The counted events of each reading. It has at least those on the paths wanted. */
function placedEvents(readings: readonly Reading[], wanted: Int32Array | undefined, memory: Memory): Placed[] {
  const kept = new Map<Int32Array, Int32Array>();
  return readings.map(({ at, draws: { run, runs = 0 }, placing: { runOf } }) => {
    if (!runOf) {
      const paths = memory(Int32Array, at.length);
      for (let n = 0; n < at.length; n++) paths[n] = run[at[n]];
      return { places: at, paths };
    }
    // It starts from whichever are fewer.
    if (at.length < (wanted ?? runOf).length + runs / RUNS_PER_EVENT) {
      const [places, paths] = pairs(at, run, pathsByRun(runOf)(runs), memory);
      return { places, paths };
    }
    const starts = kept.get(at) ?? startsOf(at, run, runs, memory);
    kept.set(at, starts);
    const [paths, places] = pairs(wanted ?? upTo(runOf.length), runOf, { starts, members: at }, memory);
    return { places, paths };
  });
}

/** Each path's events as a chain of entries, which starts at its `head`. Place 0 ends a chain. */
interface Chains {
  readonly head: Int32Array;
  readonly entries: Float64Array;
  used: number;
  readonly eventful: Int32Array;
  count: number;
  /** The last instant, and the paths, whose events are taken. */
  readonly to: number;
  readonly only: Uint8Array | undefined;
}

/** The fields of an entry, and their number. */
const [NEXT, READING, EVENT, TIME, LOSS, WEIGHT, FIELDS] = [0, 1, 2, 3, 4, 5, 6];

/** Puts each event at the front of its path's chain, so they are taken from the last. */
function chain(chains: Chains, reading: Reading, place: number, { places, paths }: Placed): void {
  const { head, entries, eventful, to, only } = chains;
  const [{ time, total }, { weight }, { year, from }] = [reading.draws, reading, reading.placing];
  let { used, count } = chains;
  for (let k = places.length - 1; k >= 0; k--) {
    const n = places[k];
    const path = paths[k];
    const instant = year ? instantIn(year, time[n]) : time[n];
    if (instant < from || instant > to || only?.[path] === 0) continue;
    entries[used + NEXT] = head[path];
    entries[used + READING] = place;
    entries[used + EVENT] = n;
    entries[used + TIME] = instant;
    entries[used + LOSS] = total[n];
    entries[used + WEIGHT] = weight[n];
    eventful[count] = path;
    count += +(head[path] === 0);
    head[path] = used;
    used += FIELDS;
  }
  Object.assign(chains, { used, count });
}

const byTime = (a: DrawnEvent, b: DrawnEvent): number => a.time - b.time || a.reading.order - b.reading.order;

/** So few events are quicker put in order one by one. */
const FEW = 16;

/** Where `only` is given, the paths that it does not mark are taken to have just the fixed events. */
export function scenariosOf(
  round: Round,
  scope: Scope,
  readings = readingsOf(round, scope),
  only?: Uint8Array,
  memory = NEW_MEMORY,
): Scenarios {
  const drawn = readings.filter(({ source }) => !source.fixed);
  const placed = placedEvents(drawn, only && marked(only, memory), memory);
  const most = 1 + sum(placed.map(({ places }) => places.length));
  const [head, entries] = [memory(Int32Array, round.paths), memory(Float64Array, FIELDS * most)];
  const eventful = memory(Int32Array, Math.min(most, round.paths + 1));
  const chains = { head, entries, eventful, to: scope.to, only, used: FIELDS, count: 0 };
  for (let r = drawn.length - 1; r >= 0; r--) chain(chains, drawn[r], r, placed[r]);

  /** It is the same whoever asks, and in every table of an event set. */
  function reportOf({ source, draws, placing }: Reading, e: number, time: number, path: number) {
    if (!source.reporting || scope.reportedAtOnce) return draws.reports?.[e];
    const random = keyedRandom(
      (draws.key ?? 0) + (draws.id?.[e] ?? e),
      round.number * round.paths + path,
      placing.year?.year ?? 0,
    );
    return drawNewPath(source.reporting, time, draws.total[e], random);
  }

  function eventAt(n: number, path: number): DrawnEvent {
    const reading = drawn[entries[n + READING] | 0];
    const e = entries[n + EVENT] | 0;
    const time = entries[n + TIME];
    return new DrawnEvent(reading, e, time, entries[n + LOSS], entries[n + WEIGHT], reportOf(reading, e, time, path));
  }

  const fixed = readings
    .filter(({ source, at }) => source.fixed && at.length > 0)
    .map((reading) => new DrawnEvent(reading, 0, reading.draws.time[0], reading.draws.total[0], reading.weight[0]))
    .sort(byTime);

  function eventsOn(path: number): DrawnEvent[] {
    if (fixed.length === 0 && head[path] > 0 && entries[head[path] + NEXT] === 0) return [eventAt(head[path], path)];
    const events = fixed.slice();
    for (let n = head[path]; n > 0; n = entries[n + NEXT] | 0) {
      const event = eventAt(n, path);
      let at = events.push(event) - 1;
      for (; at > 0 && events.length <= FEW && byTime(events[at - 1], event) > 0; at--) events[at] = events[at - 1];
      events[at] = event;
    }
    return events.length <= FEW ? events : events.sort(byTime);
  }
  return { fixed, eventful: eventful.subarray(0, chains.count), eventsOn };
}

import { instantIn } from "../market/calendar.ts";
import { sum, upTo } from "../numerics/arrays.ts";
import { oncePer } from "../numerics/lazy.ts";
import { keyedRandom } from "../numerics/random.ts";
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

/** Where each run's events start among the counted ones, and last where those of the run past the last end. */
const startsOf = oncePer(({ run, runs }: Reading["counted"]) => {
  const starts = new Int32Array(runs + 2);
  for (let n = 0; n < run.length; n++) starts[run[n] + 1]++;
  for (let r = 0; r <= runs; r++) starts[r + 1] += starts[r];
  return starts;
});

function marked(marks: Uint8Array): Int32Array {
  const paths = new Int32Array(marks.length + 1);
  let count = 0;
  for (let path = 0; path < marks.length; path++) {
    paths[count] = path;
    count += marks[path];
  }
  return paths.subarray(0, count);
}

/** The paths that have events of a table, of those wanted. The loop has no branch, as any would be taken at random. */
function pathsWithEvents(starts: Int32Array, runOf: Int32Array, wanted: Int32Array) {
  const paths = new Int32Array(wanted.length + 1);
  let [count, events] = [0, 0];
  for (let n = 0; n < wanted.length; n++) {
    const size = starts[runOf[wanted[n]] + 1] - starts[runOf[wanted[n]]];
    paths[count] = wanted[n];
    count += +(size > 0);
    events += size;
  }
  return { paths: paths.subarray(0, count), events };
}

/** The counted events of a reading on the paths wanted, by their places, each with its path. */
function placedEvents({ counted, placing: { runOf } }: Reading, wanted: Int32Array) {
  if (!runOf) return { places: upTo(counted.run.length), paths: counted.run };
  const starts = startsOf(counted);
  const eventful = pathsWithEvents(starts, runOf, wanted);
  const [places, paths] = [new Int32Array(eventful.events), new Int32Array(eventful.events)];
  for (let n = 0, k = 0; n < eventful.paths.length; n++) {
    const path = eventful.paths[n];
    for (let place = starts[runOf[path]]; place < starts[runOf[path] + 1]; place++, k++) {
      places[k] = place;
      paths[k] = path;
    }
  }
  return { places, paths };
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
function chain(
  chains: Chains,
  reading: Reading,
  place: number,
  { places, paths }: ReturnType<typeof placedEvents>,
): void {
  const { head, entries, eventful, to, only } = chains;
  const [{ at, time, total, weight }, { year, from }] = [reading.counted, reading.placing];
  let { used, count } = chains;
  for (let k = places.length - 1; k >= 0; k--) {
    const n = places[k];
    const path = paths[k];
    const instant = year ? instantIn(year, time[n]) : time[n];
    if (instant < from || instant > to || only?.[path] === 0) continue;
    entries[used + NEXT] = head[path];
    entries[used + READING] = place;
    entries[used + EVENT] = at[n];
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
): Scenarios {
  const drawn = readings.filter(({ source }) => !source.fixed);
  const wanted = only ? marked(only) : upTo(round.paths);
  const placed = drawn.map((reading) => placedEvents(reading, wanted));
  const most = 1 + sum(placed.map(({ places }) => places.length));
  const [head, entries] = [new Int32Array(round.paths), new Float64Array(FIELDS * most)];
  const eventful = new Int32Array(Math.min(most, round.paths + 1));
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
    .filter(({ source, counted }) => source.fixed && counted.at.length > 0)
    .map(
      (reading) =>
        new DrawnEvent(reading, 0, reading.counted.time[0], reading.counted.total[0], reading.counted.weight[0]),
    )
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

import { instantIn } from "../market/calendar.ts";
import { doubled, sum } from "../numerics/arrays.ts";
import { groupBy } from "../numerics/group.ts";
import { keyedRandom } from "../numerics/random.ts";
import { drawNewPath, highestShare, type ReportingPath } from "../reporting/path.ts";
import type { Draws, Placing } from "./draws.ts";
import { IN_FULL, type LossEvent, type Split, type Weigher } from "./events.ts";
import type { Round } from "./simulation.ts";
import type { Source } from "./source.ts";
import { weightOfEvent } from "./tables/columns.ts";

/** The events to look at: those known, and those that the sources bring from `from` to `to`, both included. */
export interface Scope {
  /** Of simultaneous events, that of the earlier source is first. */
  readonly sources: readonly Source[];
  readonly from: number;
  readonly to: number;
  /** Whether events to come have their ultimate loss from the start. */
  readonly reportedAtOnce?: boolean;
}

/** One placing of one source's draws, as a contract reads it. */
export interface Reading {
  readonly source: Source;
  /** The source's place in the scope. */
  readonly order: number;
  readonly draws: Draws;
  readonly placing: Placing;
  readonly weighed: boolean;
  /** An event whose weighted figure can never reach this is left out. */
  readonly least: number;
  weightOf(e: number): number;
  /** No figure of the event is ever higher. */
  highestOf(e: number): number;
}

const tableEventOf = ({ table, tableEvent }: Draws, e: number): number =>
  tableEvent ? tableEvent[e] : table.total.length > 1 ? e : 0;

/** With a `weigher`, each event is weighed once and for all, and one that has no weight is left out. */
export function readingsOf(round: Round, scope: Scope, weigher?: Weigher, least = 0): Reading[] {
  const [weigh, weighed] = [weigher ?? IN_FULL, weigher !== undefined];
  return scope.sources.flatMap((source, order) => {
    const all = source.fixed ?? round.drawsOf(source);
    const [share, most] = [highestShare(source.reporting), Math.max(...all.table.segments.map(weigh))];
    if (!(most > 0)) return [];
    const draws = all.above?.(least / (most * share)) ?? all;
    const [ofTable, highest] = [weightOfEvent(draws.table, weigh), draws.highest ?? draws.total];
    const [weightOf, highestOf] = [(e: number) => ofTable(tableEventOf(draws, e)), (e: number) => share * highest[e]];
    return draws.placings(scope.from, scope.to).map((placing) => {
      return { source, order, draws, placing, weighed, least, weightOf, highestOf };
    });
  });
}

/** An event of a scenario. Most readers never need its split, so that is worked out only when it is asked for. */
export class DrawnEvent implements LossEvent {
  readonly reading: Reading;
  /** Its place among the draws. */
  readonly at: number;
  readonly time: number;
  readonly loss: number;
  readonly weight: number | undefined;
  readonly report: ReportingPath | undefined;

  constructor(reading: Reading, at: number, time: number, loss: number, weight: number, report?: ReportingPath) {
    this.reading = reading;
    this.at = at;
    this.time = time;
    this.loss = loss;
    this.weight = reading.weighed ? weight : undefined;
    this.report = report;
  }

  get split(): (Split[number] & { readonly loss: number })[] {
    const { segments, total, firstRow, segment, loss } = this.reading.draws.table;
    const e = tableEventOf(this.reading.draws, this.at);
    const [parts, scale] = [[], total[e] && this.loss / total[e]] as [DrawnEvent["split"], number];
    for (let row = firstRow[e]; row < firstRow[e + 1]; row++) {
      const { peril, region } = segments[segment[row]];
      parts.push({ peril, region, share: total[e] && loss[row] / total[e], loss: scale * loss[row] });
    }
    return parts;
  }

  /** The peril that brings most of its loss. */
  get peril(): string | undefined {
    const { segments, firstRow, segment } = this.reading.draws.table;
    const e = tableEventOf(this.reading.draws, this.at);
    const { peril } = segments[segment[firstRow[e]]];
    let row = firstRow[e] + 1;
    while (row < firstRow[e + 1] && segments[segment[row]].peril === peril) row++;
    if (row === firstRow[e + 1]) return peril;
    const shareOf = (parts: Split) => parts.reduce((all, { share }) => all + share, 0);
    return [...groupBy(this.split, (part) => part.peril ?? "").values()].sort((a, b) => shareOf(b) - shareOf(a))[0][0]
      .peril;
  }
}

/** A round's events, path by path. */
export interface Scenarios {
  /** Those that are on every path, in order of time. */
  readonly fixed: readonly DrawnEvent[];
  /** The paths that have any other. */
  readonly eventful: Int32Array;
  /** In order of time, the fixed ones among them. */
  eventsOn(path: number): DrawnEvent[];
}

const byTime = (a: DrawnEvent, b: DrawnEvent): number => a.time - b.time || a.reading.order - b.reading.order;

/** A path's events are a chain of entries. Each holds the next one's place, its reading, and four of its fields. */
const ENTRY = 6;
/** So few events are quicker put in order one by one. */
const FEW = 16;

/** Where `only` is given, the paths that it does not mark are taken to have just the fixed events. */
export function scenariosOf(
  round: Round,
  scope: Scope,
  readings = readingsOf(round, scope),
  only?: Uint8Array,
): Scenarios {
  const head = new Int32Array(round.paths);
  const runs = sum(readings.map(({ placing }) => placing.run.length));
  const eventful = new Int32Array(1 + Math.min(runs, round.paths));
  let entries = new Float64Array(ENTRY * Math.min(1 + runs, 2 ** 15));
  let [used, count] = [ENTRY, 0];

  // Each entry goes to the front of its chain, so events are taken from the last.
  function chain(r: number): void {
    const { draws, placing, least, weightOf, highestOf } = readings[r];
    const [{ firstEvent, time, total }, { run, path, year, from }] = [draws, placing];
    for (let k = 0; k < run.length; k++) {
      if (only?.[path[k]] === 0) continue;
      for (let e = firstEvent[run[k] + 1] - 1; e >= firstEvent[run[k]]; e--) {
        const instant = year ? instantIn(year, time[e]) : time[e];
        const weight = weightOf(e);
        if (instant < from || instant > scope.to || weight === 0 || weight * highestOf(e) < least) continue;
        if (used === entries.length) entries = doubled(entries);
        entries[used] = head[path[k]];
        entries[used + 1] = r;
        entries[used + 2] = e;
        entries[used + 3] = instant;
        entries[used + 4] = total[e];
        entries[used + 5] = weight;
        eventful[count] = path[k];
        count += Number(head[path[k]] === 0);
        head[path[k]] = used;
        used += ENTRY;
      }
    }
  }
  for (let r = readings.length - 1; r >= 0; r--) if (!readings[r].source.fixed) chain(r);

  /** It is the same whoever asks, and in every table of an event set. */
  function reportOf({ source, draws, placing }: Reading, e: number, time: number, path: number) {
    if (!source.reporting || scope.reportedAtOnce) return draws.reports?.[e];
    const id = draws.id ? draws.id[e] : e - draws.firstEvent[path];
    const random = keyedRandom(draws.key + id, round.number * round.paths + path, placing.year?.year ?? 0);
    return drawNewPath(source.reporting, time, draws.total[e], random);
  }

  const fixed = readings
    .filter(({ source, weightOf }) => source.fixed && weightOf(0) > 0)
    .map((reading) => new DrawnEvent(reading, 0, reading.draws.time[0], reading.draws.total[0], reading.weightOf(0)))
    .sort(byTime);

  function eventAt(n: number, path: number): DrawnEvent {
    const reading = readings[entries[n + 1] | 0];
    const e = entries[n + 2] | 0;
    return new DrawnEvent(
      reading,
      e,
      entries[n + 3],
      entries[n + 4],
      entries[n + 5],
      reportOf(reading, e, entries[n + 3], path),
    );
  }

  function eventsOn(path: number): DrawnEvent[] {
    if (fixed.length === 0 && head[path] > 0 && entries[head[path]] === 0) return [eventAt(head[path], path)];
    const events = fixed.slice();
    for (let n = head[path]; n > 0; n = entries[n] | 0) {
      const event = eventAt(n, path);
      let at = events.push(event) - 1;
      for (; at > 0 && events.length <= FEW && byTime(events[at - 1], event) > 0; at--) events[at] = events[at - 1];
      events[at] = event;
    }
    return events.length <= FEW ? events : events.sort(byTime);
  }
  return { fixed, eventful: eventful.subarray(0, count), eventsOn };
}

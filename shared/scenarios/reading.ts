import { oncePer } from "../numerics/lazy.ts";
import { highestShare, type ReportingPath } from "../reporting/path.ts";
import type { Draws, Placing } from "./draws.ts";
import { IN_FULL, type LossEvent, type Split, type Weigher } from "./events.ts";
import type { Round } from "./simulation.ts";
import type { Source } from "./source.ts";
import { mainPerilsOf, weightsOf } from "./tables/columns.ts";

/** The events to look at: those known, and those that the sources bring from `from` to `to`, both included. */
export interface Scope {
  /** Of simultaneous events, that of the earlier source is first. */
  readonly sources: readonly Source[];
  readonly from: number;
  readonly to: number;
  /** Whether events to come have their ultimate loss from the start. */
  readonly reportedAtOnce?: boolean;
}

/** The events of some draws that count for a contract, side by side. */
interface Counted {
  readonly runs: number;
  /** By event: its place among the draws, its run and time as those have them, and its whole ultimate loss. */
  readonly at: Int32Array;
  readonly run: Int32Array;
  readonly time: Float64Array;
  readonly total: Float64Array;
  /** What counts of each unit of that, and the most that its weighted figure can ever be. */
  readonly weight: Float64Array;
  readonly highest: Float64Array;
}

/** One placing of one source's draws, as a contract reads it. */
export interface Reading {
  readonly source: Source;
  /** The source's place in the scope. */
  readonly order: number;
  readonly draws: Draws;
  readonly placing: Placing;
  readonly counted: Counted;
  /** Whether it was given a contract's weights. */
  readonly weighed: boolean;
}

/** Which events a contract reads. It leaves out those of no weight, and those whose weighted figure stays below `least`. */
export interface Sieve {
  readonly weigh?: Weigher;
  readonly least?: number;
  /** That only so many of the first paths will be read. */
  readonly firstPaths?: number;
}

const tableEventOf = ({ table, tableEvent }: Draws, e: number): number =>
  tableEvent ? tableEvent[e] : table.total.length > 1 ? e : 0;

/** `share` is the most by which a figure can overstate the ultimate. */
function countedIn(draws: Draws, share: number, { weigh = IN_FULL, least = 0 }: Sieve): Counted {
  const [weights, most] = [weightsOf(draws.table, weigh), draws.highest ?? draws.total];
  const places = new Int32Array(most.length + 1);
  let count = 0;
  // This loop has no branch, as any would be taken at random.
  for (let e = 0; e < most.length; e++) {
    const weight = weights[tableEventOf(draws, e)];
    places[count] = e;
    count += +(weight > 0) & +(weight * share * most[e] >= least);
  }
  const [at, run] = [places.subarray(0, count), new Int32Array(count)];
  const columns = new Float64Array(4 * count);
  const [time, total, weight, highest] = [0, 1, 2, 3].map((n) => columns.subarray(n * count, (n + 1) * count));
  for (let n = 0; n < count; n++) {
    run[n] = draws.run[at[n]];
    time[n] = draws.time[at[n]];
    total[n] = draws.total[at[n]];
    weight[n] = weights[tableEventOf(draws, at[n])];
    highest[n] = weight[n] * share * most[at[n]];
  }
  return { runs: draws.runs ?? 0, at, run, time, total, weight, highest };
}

export function readingsOf(round: Round, scope: Scope, sieve: Sieve = {}): Reading[] {
  const { weigh = IN_FULL, least = 0, firstPaths } = sieve;
  return scope.sources.flatMap((source, order) => {
    const [all, share] = [source.fixed ?? round.drawsOf(source), highestShare(source.reporting)];
    const large = all.above?.(least / share / Math.max(...all.table.segments.map(weigh))) ?? all;
    const countedOf = oncePer((draws: Draws) => countedIn(draws, share, sieve));
    return all.placings(scope.from, scope.to).map((placing) => {
      const draws = (firstPaths !== undefined && all.onFirstPaths?.(placing, firstPaths)) || large;
      return { source, order, draws, placing, counted: countedOf(draws), weighed: sieve.weigh !== undefined };
    });
  });
}

const MAIN_PERILS = oncePer(mainPerilsOf);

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
    const { draws } = this.reading;
    const { segments } = draws.table;
    return segments.length === 1 ? segments[0].peril : MAIN_PERILS(draws.table)[tableEventOf(draws, this.at)];
  }
}

import { oncePer } from "../numerics/lazy.ts";
import { type Memory, NEW_MEMORY } from "../numerics/scratch.ts";
import { highestShare, type ReportingPath } from "../reporting/path.ts";
import type { Draws, Placing } from "./draws.ts";
import { IN_FULL, type LossEvent, type Split, type Weigher } from "./events.ts";
import type { Round } from "./simulation.ts";
import type { Source } from "./source.ts";
import { type EventColumns, mainPerilsOf, weightsOf } from "./tables/columns.ts";

/** The events to look at: those known, and those that the sources bring from `from` to `to`, both included. */
export interface Scope {
  /** Of simultaneous events, that of the earlier source is first. */
  readonly sources: readonly Source[];
  readonly from: number;
  readonly to: number;
  /** Whether events to come have their ultimate loss from the start. */
  readonly reportedAtOnce?: boolean;
}

/** The events of some draws that count for a contract. */
export interface Counted {
  readonly draws: Draws;
  /** Their places among the draws. */
  readonly at: Int32Array;
  /** By event of the draws: what counts of each unit of its loss. */
  readonly weight: Float64Array;
  /** The most by which a figure can overstate the ultimate. */
  readonly share: number;
}

/** One placing of one source's draws, as a contract reads it. */
export interface Reading extends Counted {
  readonly source: Source;
  /** The source's place in the scope. */
  readonly order: number;
  readonly placing: Placing;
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

/** A contract that draws from a table's events asks for their weights round after round, so the last are kept. */
const lastWeighed = oncePer((_: EventColumns): { weigh?: Weigher; weights?: Float64Array } => ({}));

function weightsIn({ table, tableEvent, total }: Draws, weigh: Weigher, memory: Memory): Float64Array {
  if (!tableEvent && table.total.length > 1) return weightsOf(table, weigh, memory);
  const weights = memory(Float64Array, total.length);
  if (!tableEvent) return weights.fill(weightsOf(table, weigh)[0]);
  const last = lastWeighed(table);
  const ofTable = (last.weigh === weigh && last.weights) || weightsOf(table, weigh);
  Object.assign(last, { weigh, weights: ofTable });
  for (let e = 0; e < total.length; e++) weights[e] = ofTable[tableEvent[e]];
  return weights;
}

function countedIn(draws: Draws, share: number, { weigh = IN_FULL, least = 0 }: Sieve, memory: Memory): Counted {
  const [weight, highest] = [weightsIn(draws, weigh, memory), draws.highest ?? draws.total];
  const places = memory(Int32Array, highest.length + 1);
  let count = 0;
  // This loop has no branch, as any would be taken at random.
  for (let e = 0; e < highest.length; e++) {
    places[count] = e;
    count += +(weight[e] > 0) & +(weight[e] * share * highest[e] >= least);
  }
  return { draws, at: places.subarray(0, count), weight, share };
}

export function readingsOf(round: Round, scope: Scope, sieve: Sieve = {}, memory = NEW_MEMORY): Reading[] {
  const { weigh = IN_FULL, least = 0, firstPaths } = sieve;
  return scope.sources.flatMap((source, order) => {
    const [all, share] = [source.fixed ?? round.drawsOf(source), highestShare(source.reporting)];
    const large = all.above?.(least / share / Math.max(...all.table.segments.map(weigh))) ?? all;
    const countedOf = oncePer((draws: Draws) => countedIn(draws, share, sieve, memory));
    return all.placings(scope.from, scope.to).map((placing) => {
      const { draws, at, weight } = countedOf((firstPaths && all.onFirstPaths?.(placing, firstPaths)) || large);
      return { draws, at, weight, share, source, order, placing, weighed: sieve.weigh !== undefined };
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

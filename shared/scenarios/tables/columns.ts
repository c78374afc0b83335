import { ownersOf } from "../../numerics/arrays.ts";
import { hashOf } from "../../numerics/random.ts";
import { recentValues } from "../../numerics/recent.ts";
import { NEW_MEMORY } from "../../numerics/scratch.ts";
import { oncePerSegment, type Segment, type Split, segmentKey, type Weigher } from "../events.ts";

/** What a row of any modeller's table says. */
export interface TableRow extends Segment {
  /** Rows that share it are one event. A row without it is an event of its own. */
  readonly event?: string;
}

/** A table's events with their regional losses, in typed columns. */
export interface EventColumns {
  readonly segments: readonly Segment[];
  /** By event: a hash of its id, or a negative number if it has none; and its whole loss. */
  readonly id: Float64Array;
  readonly total: Float64Array;
  /** Event e has the rows from `firstRow[e]` up to `firstRow[e + 1]`. */
  readonly firstRow: Int32Array;
  /** By row: its place in `segments`, and its loss. */
  readonly segment: Int32Array;
  readonly loss: Float64Array;
}

/** Gives each row's event as a number. */
export function eventIds(rows: readonly TableRow[]): Float64Array {
  const ids = new Float64Array(rows.length);
  for (let n = 0; n < rows.length; n++) {
    const { event } = rows[n];
    ids[n] = event === undefined ? -1 - n : event === rows[n - 1]?.event ? ids[n - 1] : hashOf(event);
  }
  return ids;
}

/** One event on its way into columns. */
export interface ListedEvent {
  readonly id: number;
  readonly rows: readonly (Segment & { readonly loss: number })[];
}

export function columnsOf(events: readonly ListedEvent[]): EventColumns {
  const segments: Segment[] = [];
  const byKey = recentValues<number>(Infinity);
  const placeOf = oncePerSegment(({ peril, region }) =>
    byKey(segmentKey({ peril, region }), () => segments.push({ peril, region }) - 1),
  );

  const firstRow = new Int32Array(events.length + 1);
  for (let e = 0; e < events.length; e++) firstRow[e + 1] = firstRow[e] + events[e].rows.length;
  const [segment, loss] = [new Int32Array(firstRow[events.length]), new Float64Array(firstRow[events.length])];
  const [id, total] = [new Float64Array(events.length), new Float64Array(events.length)];
  for (let e = 0, n = 0; e < events.length; e++) {
    id[e] = events[e].id;
    for (const row of events[e].rows) {
      segment[n] = placeOf(row);
      loss[n++] = row.loss;
      total[e] += row.loss;
    }
  }
  return { segments, id, total, firstRow, segment, loss };
}

export function listedEvent({ segments, id, firstRow, segment, loss }: EventColumns, e: number): ListedEvent {
  const rows = [];
  for (let n = firstRow[e]; n < firstRow[e + 1]; n++) rows.push({ ...segments[segment[n]], loss: loss[n] });
  return { id: id[e], rows };
}

/** A table of one event, for a source whose losses all divide alike. */
export const tableOfSplit = (split: Split): EventColumns =>
  columnsOf([{ id: 0, rows: split.map(({ peril, region, share }) => ({ peril, region, loss: share })) }]);

/** By event, what counts of each unit of its loss. */
export function weightsOf(table: EventColumns, weigh: Weigher, memory = NEW_MEMORY): Float64Array {
  const { segments, total, firstRow, segment, loss } = table;
  const [ofSegment, weights] = [new Float64Array(segments.map(weigh)), memory(Float64Array, total.length)];
  // Rounding must not move an evenly weighted loss off a trigger level.
  if (ofSegment.every((weight) => weight === ofSegment[0])) return weights.fill(ofSegment[0]);
  const event = ownersOf(firstRow);
  for (let n = 0; n < loss.length; n++) weights[event[n]] += ofSegment[segment[n]] * loss[n];
  for (let e = 0; e < total.length; e++) weights[e] /= total[e] || 1;
  return weights;
}

/** By event, the peril that brings most of its loss. */
export function mainPerilsOf({ segments, total, firstRow, segment, loss }: EventColumns): (string | undefined)[] {
  const perils = [...new Set(segments.map(({ peril }) => peril))];
  const [places, losses] = [segments.map(({ peril }) => perils.indexOf(peril)), new Float64Array(perils.length)];
  return Array.from(total, (_, e) => {
    let main = places[segment[firstRow[e]]];
    for (let n = firstRow[e]; n < firstRow[e + 1]; n++) {
      losses[places[segment[n]]] += loss[n];
      if (losses[places[segment[n]]] > losses[main]) main = places[segment[n]];
    }
    for (let n = firstRow[e]; n < firstRow[e + 1]; n++) losses[places[segment[n]]] = 0;
    return perils[main];
  });
}

/** The mean yearly loss of each segment, given how often each event comes. */
export function annualLosses(table: EventColumns, rates: Float64Array): (Segment & { loss: number })[] {
  const losses = new Float64Array(table.segments.length);
  for (let e = 0; e < table.total.length; e++) {
    for (let n = table.firstRow[e]; n < table.firstRow[e + 1]; n++)
      losses[table.segment[n]] += rates[e] * table.loss[n];
  }
  return table.segments.map((segment, n) => ({ ...segment, loss: losses[n] }));
}

/** The table with some of its columns multiplied, if there is a factor. */
export function scaledColumns<Name extends string, Table extends Readonly<Record<Name, Float64Array>>>(
  table: Table,
  names: readonly Name[],
  factor?: number,
): Table {
  if (!factor) return table;
  return { ...table, ...Object.fromEntries(names.map((name) => [name, table[name].map((value) => value * factor)])) };
}

/** A table as JSON holds it. */
export type Plain<Table> = {
  readonly [Name in keyof Table]: Table[Name] extends Float64Array | Int32Array ? readonly number[] : Table[Name];
};

const POSITIONS = new Set(["firstRow", "segment", "firstEvent"]);

export function plain<Table extends EventColumns>(table: Table): Plain<Table> {
  const entries = Object.entries(table).map(([name, value]) => [
    name,
    value instanceof Float64Array || value instanceof Int32Array ? Array.from(value) : value,
  ]);
  return Object.fromEntries(entries);
}

export function typed<Table extends EventColumns>(table: Plain<Table>): Table {
  const column = (name: string, values: number[]) =>
    POSITIONS.has(name) ? new Int32Array(values) : new Float64Array(values);
  const entries = Object.entries(table).map(([name, value]) => [
    name,
    Array.isArray(value) && name !== "segments" ? column(name, value) : value,
  ]);
  return Object.fromEntries(entries);
}

import { InputError } from "../../errors.ts";
import { ownersOf, sum, sumsBefore, upTo } from "../../numerics/arrays.ts";
import { oncePer } from "../../numerics/lazy.ts";
import { recentValues } from "../../numerics/recent.ts";
import type { Years } from "../../probability/loss-model.ts";
import { columnsOf, type EventColumns, eventIds, type ListedEvent, listedEvent, type TableRow } from "./columns.ts";

/** A row of a period loss table: an event's loss, or one region's part of it, in one simulated year. */
export interface PeriodLoss extends TableRow {
  readonly period: number;
  /** The period's probability. */
  readonly weight: number;
  /** The share of the year gone by, in [0, 1). */
  readonly time: number;
  readonly loss: number;
}

/** A modeller's simulated years. Only those with a loss are listed: the weight short of 1 is years without. */
export interface YearTable extends EventColumns, Years {
  /** The years simulated, those without a loss included. */
  readonly periods: number;
  /** By listed year, in rising order: its number in the model. Its events are in order of time. */
  readonly period: Float64Array;
}

export interface ListedYear {
  readonly period: number;
  readonly weight: number;
  readonly events: readonly (ListedEvent & { readonly time: number })[];
}

/** Weights printed to a few digits may add up to this much more than 1. */
const ROUNDING = 0.01;

export function yearTable(listed: readonly ListedYear[], periods: number): YearTable {
  const years = listed.filter(({ weight, events }) => weight > 0 && events.length > 0);
  years.sort((a, b) => a.period - b.period);
  const events = years.flatMap((year) => year.events.toSorted((a, b) => a.time - b.time));
  const firstEvent = new Int32Array(years.length + 1);
  for (let y = 0; y < years.length; y++) firstEvent[y + 1] = firstEvent[y] + years[y].events.length;
  return {
    ...columnsOf(events),
    periods,
    period: new Float64Array(years.map(({ period }) => period)),
    weight: new Float64Array(years.map(({ weight }) => weight)),
    firstEvent,
    time: new Float64Array(events.map(({ time }) => time)),
  };
}

export function listedYears(table: YearTable): ListedYear[] {
  const { period, weight, firstEvent, time } = table;
  return Array.from(period, (number, y) => ({
    period: number,
    weight: weight[y],
    events: Array.from({ length: firstEvent[y + 1] - firstEvent[y] }, (_, n) => ({
      ...listedEvent(table, firstEvent[y] + n),
      time: time[firstEvent[y] + n],
    })),
  }));
}

/** Rows of one period and event id are one event, dated by the earliest. */
export function yearTableOf(rows: readonly PeriodLoss[], periods: number): YearTable {
  type Event = { id: number; time: number; rows: PeriodLoss[] };
  const ids = eventIds(rows);
  const years = new Map<number, { period: number; weight: number; rows: number[] }>();
  for (let n = 0; n < rows.length; n++) {
    const { period, weight, loss } = rows[n];
    const year = years.get(period) ?? { period, weight, rows: [] };
    if (year.weight !== weight) {
      throw new InputError(`Period ${period} has the weights ${year.weight} and ${weight}; give it one`);
    }
    if (loss > 0) year.rows.push(n);
    years.set(period, year);
  }
  const total = sum([...years.values()].map(({ weight }) => weight));
  if (total > 1 + ROUNDING) {
    throw new InputError(
      `The periods' weights add up to ${total.toPrecision(4)}; give probabilities that add up to 1 at most`,
    );
  }

  const listed = [...years.values()].map((year) => {
    const events = new Map<number, Event>();
    for (const n of year.rows) {
      const event = events.get(ids[n]) ?? { id: ids[n], time: rows[n].time, rows: [] };
      event.time = Math.min(event.time, rows[n].time);
      event.rows.push(rows[n]);
      events.set(ids[n], event);
    }
    return { period: year.period, weight: year.weight / (total > 1 + 1e-9 ? total : 1), events: [...events.values()] };
  });
  return yearTable(listed, periods);
}

/** Years that say nothing of events' ids, perils or regions. */
export function tableOfYears({ weight, firstEvent, time, total }: Years): YearTable {
  const rows = Array.from(ownersOf(firstEvent), (y, e) => ({
    period: y,
    weight: weight[y],
    time: time[e],
    loss: total[e],
  }));
  return yearTableOf(rows, Math.max(Math.round(1 / (weight[0] || 1)), weight.length));
}

/** Each event's yearly chance. */
export function eventWeights({ weight, firstEvent }: YearTable): Float64Array {
  const year = ownersOf(firstEvent);
  return new Float64Array(year.length).map((_, e) => weight[year[e]]);
}

/** The table with only some of its events, side by side in memory. */
export function eventsWhere(table: YearTable, keep: (e: number) => boolean): YearTable {
  const { id, total, time, firstEvent, firstRow, segment, loss } = table;
  const events = upTo(total.length).filter((e) => keep(e));
  const first = new Int32Array(sumsBefore(events.map((e) => firstRow[e + 1] - firstRow[e])));
  const rows = ownersOf(first).map((n, row) => firstRow[events[n]] + row - first[n]);
  let before = 0;
  const pick = (column: Float64Array, places: Int32Array) =>
    new Float64Array(places.length).map((_, n) => column[places[n]]);
  return {
    ...table,
    ...{ id: pick(id, events), total: pick(total, events), time: pick(time, events), loss: pick(loss, rows) },
    firstEvent: firstEvent.map((e) => {
      while (before < events.length && events[before] < e) before++;
      return before;
    }),
    firstRow: first,
    segment: rows.map((row) => segment[row]),
  };
}

const BY_SIZE = oncePer((_: YearTable) => recentValues<YearTable>(16));

/** The table with every event of at least a size, and few that are smaller. Covers of like sizes share its columns. */
export function largerEvents(table: YearTable, size: number): YearTable {
  if (!(size > 0)) return table;
  const power = Math.floor(2 * Math.log2(size)) / 2;
  return BY_SIZE(table)(String(power), () => eventsWhere(table, (e) => table.total[e] >= 2 ** power));
}

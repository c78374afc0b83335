import { DAY } from "../../time.ts";
import { excerpt, type Remarks } from "../reading.ts";
import type { Row } from "../table/row.ts";
import type { Table } from "../table/table.ts";
import { clockFromParts, dayFromParts } from "../values/date-parts.ts";
import { wholeNumber } from "../values/numbers.ts";
import { smallNumber } from "../values/numerals.ts";
import { timeReader } from "../values/times.ts";
import type { LossField } from "./columns.ts";

/** Every date is placed in a leap year, so that 29 February has a place and a day has one share in all years. */
const LEAP_YEAR = 2000;
const DAYS = 366;
const YEAR_START = Date.UTC(LEAP_YEAR, 0);
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;
/** Rows of one event that lie further apart than this may well be two events. */
const LONGEST_EVENT = 31 / DAYS;

const shareOfYear = (instant: number): number => (instant - YEAR_START) / (DAYS * DAY);

/**
 * A function that reads the share of its year that has gone by at an event, from a share, a date, a month and day, or
 * a day of the year. It gives NaN for a row without any.
 */
export function timeInYearReader(table: Table<LossField>): (row: Row<LossField>) => number {
  const times = timeReader(table, ["date"]);
  return (row) => {
    if (row.has("month")) return shareOfYear(dayFromParts(row, LEAP_YEAR) + Math.min(clockFromParts(row), DAY - 1));
    if (row.has("day")) {
      const day = smallNumber(row.cell("day")) ?? 0;
      const hasFraction = !Number.isInteger(day) && day > 0 && day < DAYS + 1;
      return Math.max((hasFraction ? day : wholeNumber(row, "day", 1, DAYS)) - 1, 0) / DAYS;
    }
    if (!row.has("date")) return Number.NaN;
    const share = smallNumber(row.cell("date"));
    if (share !== undefined && share >= 0 && share < 1) return share;
    return shareOfYear(new Date(times.written(row, "date").reading).setUTCFullYear(LEAP_YEAR));
  };
}

/** The id itself where it is a small number, since multiples of the golden ratio spread those best; else its FNV-1a hash. */
function numberOf(id: string): number {
  if (/^\d{1,9}$/.test(id)) return Number(id);
  let hash = 0x811c9dc5;
  for (let at = 0; at < id.length; at++) hash = Math.imul(hash ^ id.charCodeAt(at), 0x01000193);
  return hash >>> 0;
}

interface TimedRow {
  readonly period: number;
  readonly event?: string;
  time: number;
}

/**
 * Gives each undated row of one period its event's time. An event with no date at all gets one that depends on its
 * period and id alone, so that the tables of one event set agree on it.
 */
function datePeriod(rows: readonly TimedRow[], spread: (row: TimedRow) => number): TimedRow | undefined {
  const earliest = new Map<string | undefined, number>();
  for (const { event, time } of rows) {
    if (event !== undefined && time < (earliest.get(event) ?? 1)) earliest.set(event, time);
  }
  let straggler: TimedRow | undefined;
  for (const row of rows) {
    const start = earliest.get(row.event);
    if (Number.isNaN(row.time)) row.time = start ?? spread(row);
    else if (start !== undefined && row.time - start > LONGEST_EVENT) straggler ??= row;
  }
  return straggler;
}

/** Fills in the times that are NaN, in rows grouped by period. */
export function dateEvents(periods: Iterable<readonly TimedRow[]>, remarks: Remarks): void {
  let undated = 0;
  let straggler: TimedRow | undefined;
  const spread = ({ period, event }: TimedRow) => {
    undated++;
    return (
      (event === undefined ? undated * GOLDEN_RATIO : numberOf(event) * GOLDEN_RATIO + Math.abs(period) * Math.SQRT2) %
      1
    );
  };
  for (const rows of periods) {
    const found = datePeriod(rows, spread);
    straggler ??= found;
  }
  if (undated > 0) remarks.warn("undated-events", "Spread the events that have no date evenly over the year");
  if (straggler) {
    remarks.warn(
      "long-events",
      `Took rows of one period and id as one event though they are over a month apart, such as those of ` +
        `"${excerpt(straggler.event ?? "")}" in period ${straggler.period}; if they are separate events, give each its own id`,
    );
  }
}

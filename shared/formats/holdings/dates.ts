import { isoDate } from "../../time.ts";
import { mentions } from "../table/heading.ts";
import { Row } from "../table/row.ts";
import type { Table } from "../table/table.ts";
import { FIRST_BOND_YEAR } from "../values/calendar.ts";
import { timeReader } from "../values/times.ts";
import type { Field } from "./columns.ts";

/** A day, or the first and last days of a month that stands for one. */
export interface Days {
  readonly first: string;
  readonly last: string;
}

export type StatedDates = Partial<Record<"riskStart" | "issueDate" | "riskEnd" | "maturity", Days>>;

const UNTIL = / (?:-|to|through|until) | ?[–—] ?/i;

/** A function that reads a row's dates. */
export function dateReader(table: Table<Field>) {
  const times = timeReader(table, ["riskStart", "issueDate", "riskEnd", "riskPeriod", "maturity"]);
  if (mentions(table.heading("maturity"), ["legal", "final"])) {
    table.remarks.warn(
      "final-maturity",
      "Took the legal or final maturity for the scheduled one; if it includes an extension, give the scheduled date",
    );
  }

  function daysIn(row: Row<Field>, field: Field): Days | undefined {
    if (!row.has(field)) return undefined;
    const month = times.month(row, field);
    const first = month?.first ?? times.written(row, field).reading;
    const year = new Date(first).getUTCFullYear();
    if (year < FIRST_BOND_YEAR || year >= FIRST_BOND_YEAR + 100)
      row.refuse(field, `would be in the year ${year}; correct it`);
    return { first: isoDate(first), last: isoDate(month?.last ?? first) };
  }

  /** The two ends of "1 Jun 2026 - 31 May 2029", each read as if it filled the cell. */
  function periodIn(row: Row<Field>): (Days | undefined)[] {
    const column = table.header.columns.get("riskPeriod");
    if (!column || (row.has("riskStart") && row.has("riskEnd")) || !row.has("riskPeriod")) return [];
    const ends = String(row.cell("riskPeriod")).split(UNTIL);
    if (ends.length !== 2) row.refuse("riskPeriod", "is not two dates; write it like 2026-06-01 to 2029-05-31");
    return ends.map((end) =>
      daysIn(new Row(table.header, row.number, row.cells.with(column.index, end)), "riskPeriod"),
    );
  }

  return (row: Row<Field>): StatedDates => {
    const [start, end] = periodIn(row);
    return {
      riskStart: daysIn(row, "riskStart") ?? start,
      issueDate: daysIn(row, "issueDate"),
      riskEnd: daysIn(row, "riskEnd") ?? end,
      maturity: daysIn(row, "maturity"),
    };
  };
}

import { DAY, instantOf } from "../../time.ts";
import { askForOption, excerpt, listed, optionName } from "../reading.ts";
import { choiceFor } from "../table/choices.ts";
import type { Row } from "../table/row.ts";
import type { Table } from "../table/table.ts";
import { FIRST_BOND_YEAR } from "../values/calendar.ts";
import { parseDate } from "../values/time-text.ts";
import { timeReader } from "../values/times.ts";
import { titleDates } from "../values/title-dates.ts";
import { differByBond, type MarkField, NAME_FIELDS } from "./columns.ts";

type MarkRow = Row<MarkField>;

/** Whether the column of dates is of the bonds' issues or maturities, as one that differs by bond and spans years is. */
function holdsTerms(table: Table<MarkField>, instantIn: (row: MarkRow) => number): boolean {
  const rows = table
    .firstRows()
    .filter((row) => typeof row.cell("date") === "number" || parseDate(String(row.cell("date"))));
  const names = rows.map((row) => NAME_FIELDS.map((field) => row.cell(field)).join());
  if (
    !differByBond(
      rows.map((row) => row.cell("date")),
      names,
    )
  )
    return false;
  const dates = rows.map(instantIn);
  return Math.max(...dates) - Math.min(...dates) > 365 * DAY;
}

/** A function that dates a row: by the option `date`, or else its own cell, or else the sheet's title. */
export function dateReader(table: Table<MarkField>): (row: MarkRow) => number {
  const { options, remarks, header } = table;
  const times = timeReader(table, ["date"]);
  const own = (row: MarkRow) => times.instant(row, "date");
  const column = header.columns.get("date");
  const name = `"${excerpt(column?.heading.text ?? "")}"`;
  if (options.date !== undefined) {
    const date = instantOf(options.date);
    if (column)
      remarks.warn("ignored-column", `Ignored the column ${name}, as ${optionName("date")} dates every price`);
    return () => date;
  }
  const isOfTerms = column && holdsTerms(table, own);
  if (column && (!isOfTerms || header.followed.some(({ field }) => field === "date"))) {
    if (isOfTerms)
      remarks.warn("sheet-date", `The dates in ${name} differ by bond and span years; check that they are the prices'`);
    return own;
  }

  const [day, ...others] = titleDates(table, FIRST_BOND_YEAR);
  const doubt = column && `The dates in ${name} differ by bond and span years, so they seem not to be the prices'`;
  const confirm = column ? `, or set ${optionName("columns")} to date=${choiceFor(column)} if they are` : "";
  if (day === undefined || others.length > 0) {
    const titles = day ? `its titles give several (${listed([day, ...others])})` : "no title gives one";
    const lack = doubt ? `${doubt}, and` : "The sheet has no column for date, and";
    askForOption("date", `${lack} ${titles}; give the prices' date with ${optionName("date")}${confirm}.`);
  }
  const taken = `Dated the prices ${day}, as the sheet's title does`;
  if (doubt) remarks.warn("sheet-date", `${doubt}. ${taken}; confirm that with ${optionName("date")}${confirm}`);
  else remarks.note("sheet-date", taken);
  return () => instantOf(day);
}

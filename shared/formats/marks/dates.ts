import { DAY, instantOf } from "../../time.ts";
import { askForOption, excerpt, listed, optionName } from "../reading.ts";
import { choiceFor } from "../table/choices.ts";
import type { Row } from "../table/row.ts";
import type { Table } from "../table/table.ts";
import { FIRST_BOND_YEAR } from "../values/calendar.ts";
import { smallNumber } from "../values/numerals.ts";
import { parseDate } from "../values/time-text.ts";
import { timeReader } from "../values/times.ts";
import { titleDates } from "../values/title-dates.ts";
import { differByBond, type MarkField, NAME_FIELDS } from "./columns.ts";

type MarkRow = Row<MarkField>;

/** The first rows' dates, if each bond has its own. */
function ownDates(table: Table<MarkField>, instantIn: (row: MarkRow) => number): number[] {
  const rows = table.firstRows().filter((row) => smallNumber(row.cell("date")) ?? parseDate(String(row.cell("date"))));
  const [dates, names] = [["date"] as const, NAME_FIELDS].map((fields) =>
    rows.map((row) => fields.map((field) => row.cell(field)).join()),
  );
  return differByBond(dates, names) ? rows.map(instantIn) : [];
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
  const dates = ownDates(table, own);
  // Those of the bonds' issues or maturities do.
  const spanYears = Math.max(...dates) - Math.min(...dates) > 365 * DAY;
  const isKept = column && (!spanYears || header.followed.some(({ field }) => field === "date"));
  const [day, ...others] = isKept && dates.length === 0 ? [] : titleDates(table, FIRST_BOND_YEAR);
  if (isKept) {
    const isOld =
      day !== undefined && dates.filter((date) => date < instantOf(day) - 31 * DAY).length > dates.length / 2;
    const sign = spanYears ? "span years" : isOld && `are long before the title's ${day}`;
    if (sign)
      remarks.warn(
        "sheet-date",
        `The dates in ${name} differ by bond and ${sign}; if they are not the prices', give theirs with ${optionName("date")}`,
      );
    return own;
  }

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

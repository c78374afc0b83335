import { groupBy } from "../../numerics/group.ts";
import { DAY, instantOf, isoDate } from "../../time.ts";
import { askForOption, excerpt, listed, optionName } from "../reading.ts";
import { choiceFor, isChosen } from "../table/choices.ts";
import { nameOf } from "../table/layout.ts";
import type { Row } from "../table/row.ts";
import type { Table } from "../table/table.ts";
import { FIRST_BOND_YEAR } from "../values/calendar.ts";
import { smallNumber } from "../values/numerals.ts";
import { parseDate } from "../values/time-text.ts";
import { timeReader } from "../values/times.ts";
import { titleDates } from "../values/title-dates.ts";
import { MARKS, type MarkField, NAME_FIELDS } from "./columns.ts";

type MarkRow = Row<MarkField>;

/** A figure this much older than its sheet's title is not that sheet's. */
const LONG_BEFORE = 31 * DAY;

/** The first rows' dates, if most bonds have one row. A history of prices has none. */
function ownDates(table: Table<MarkField>, instantIn: (row: MarkRow) => number): number[] {
  const rows = table.firstRows().filter((row) => smallNumber(row.cell("date")) ?? parseDate(String(row.cell("date"))));
  const bonds = new Set(rows.map((row) => NAME_FIELDS.map((field) => row.cell(field)).join()));
  return bonds.size > (2 * rows.length) / 3 ? rows.map(instantIn) : [];
}

/** Why the bonds' `dates` may not be those of their prices, and whether that is sure enough to set them aside. */
function doubtOf(dates: readonly number[], title: string | undefined, isGuessed: boolean) {
  const counts = [...groupBy(dates, String).values()].map(({ length }) => length);
  const old = title === undefined ? [] : dates.filter((date) => date < instantOf(title) - LONG_BEFORE);
  if (Math.max(...dates) - Math.min(...dates) > 365 * DAY && Math.max(...counts) <= dates.length / 2)
    return { sign: "differ by bond and span years", isSure: true };
  if (old.length > dates.length / 2)
    return {
      sign: `are long before the title's ${title}`,
      isSure: isGuessed || (old.length === dates.length && counts.length > 1),
    };
  const differ = isGuessed && title !== undefined && dates.some((date) => isoDate(date) !== title);
  return differ ? { sign: `are not the title's ${title}`, isSure: true } : undefined;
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
  const titles = titleDates(table, FIRST_BOND_YEAR, column === undefined);
  const title = titles.length === 1 ? titles[0] : undefined;
  const isNamed = isChosen(header, "date");
  const isGuessed = !isNamed && column !== undefined && !nameOf(MARKS, { ...column.heading, lower: undefined });
  // "Price date" says what "Date" does not.
  const isTrusted = isNamed || !(isGuessed || column?.heading.keys.includes("date"));
  const doubt = doubtOf(ownDates(table, own), title?.day, isGuessed);
  const said = doubt && `The dates in ${name} ${doubt.sign}`;
  const give = `give the prices' date with ${optionName("date")}`;
  const confirm = column ? `set ${optionName("columns")} to date=${choiceFor(column)}` : "";
  if (column && (isTrusted || !doubt?.isSure)) {
    if (said) remarks.warn("sheet-date", `${said}; if they are of something else, ${give}`);
    else if (isGuessed)
      remarks.warn(
        "column-guessed",
        `Took the column ${name} for the prices' date; ${confirm} to confirm it, or else ${give}`,
      );
    return own;
  }

  const mend = said ? `${give}, or ${confirm} if they are right` : give;
  if (!title) {
    const lack =
      titles.length > 0 ? `its titles give several (${listed(titles.map(({ day }) => day))})` : "no title gives one";
    askForOption("date", `${said ?? "The sheet has no column for date"}, and ${lack}; ${mend}.`);
  }
  const taken = `Dated the prices ${title.day}, as the sheet's title does`;
  if (said) remarks.warn("sheet-date", `${said}. ${taken}; ${mend}`);
  else if (title.isPlain) remarks.note("sheet-date", taken);
  else remarks.warn("sheet-date", `${taken}; if that is the date of something else, ${give}`);
  return () => instantOf(title.day);
}

import { isoDate } from "../../time.ts";
import { askForOption, excerpt, optionName } from "../reading.ts";
import { openingRows, titlesOf } from "../table/opening.ts";
import type { Table } from "../table/table.ts";
import { dayStart, fullYear } from "./calendar.ts";
import { type DateText, parseDate } from "./time-text.ts";

/** In characters. A longer line is a disclaimer, whose dates are not the sheet's. */
const LONGEST_TITLE = 200;
/** As in "18th of December, 2026", less its "of". */
const MOST_WORDS = 3;
const SAYS_ITS_DATE = /\b(as (of|at)|cob|close( of business)?|(pric\w+|valuation|quote|mark) date)\W*$/i;
const SAYS_ANOTHER =
  /\b(print\w*|generat\w+|export\w*|run|creat\w+|prev\w*|prior|since|vs|next|settle\w*|sent|due|matur\w+)\b\D{0,12}$/i;

/** Each date within a line, with the words before it. */
function* datesIn(line: string): Generator<{ date: DateText; text: string; before: string }> {
  const words = line.replace(/(\d(?:st|nd|rd|th)?) of /gi, "$1 ").split(/[\s()[\]]+|(?<=\p{L}[:_])/u);
  for (let at = 0; at < words.length; at++) {
    for (let length = MOST_WORDS; length > 0; length--) {
      const text = words
        .slice(at, at + length)
        .join(" ")
        .replace(/[.,;:]$/, "");
      const date = parseDate(text);
      if (!date || (length > 1 && date.rest !== "")) continue;
      yield { date, text, before: words.slice(0, at).join(" ") };
      at += length - 1;
      break;
    }
  }
}

/** The option's, or else that of the file's unmistakable dates. */
function orderIn<Field extends string>({ options, header }: Table<Field>): "dmy" | "mdy" | undefined {
  const dates = openingRows(header.grid).rows.flatMap(({ cells }) =>
    cells.flatMap((cell) => parseDate(String(cell)) ?? []),
  );
  const shown = dates.filter(({ isOrderOpen, day, month }) => isOrderOpen && Math.max(day, month) > 12);
  const [order, other] = new Set(shown.map(({ day }) => (day > 12 ? "dmy" : "mdy") as "dmy" | "mdy"));
  return options.dateOrder ?? (other ? undefined : order);
}

export interface TitleDate {
  readonly day: string;
  /** Its line says that it is the sheet's, or has no other figure that it could belong to. */
  readonly isPlain: boolean;
}

/**
 * The days that a table's titles give as its own, or else its sheet's name. None is before `firstYear`. One whose order
 * of day and month is open refuses the file if it is `needed`.
 */
export function titleDates<Field extends string>(table: Table<Field>, firstYear: number, needed: boolean): TitleDate[] {
  const titles = titlesOf(table.header).flatMap(({ text }) => (text.length <= LONGEST_TITLE ? [...datesIn(text)] : []));
  const own = titles.filter(({ before }) => !SAYS_ANOTHER.test(before));
  const stated = own.filter(({ before }) => SAYS_ITS_DATE.test(before));
  const found = [stated, own, [...datesIn(table.header.grid.sheet ?? "")]].find(({ length }) => length > 0) ?? [];
  const days = found.flatMap(({ date: { day, month, ...date }, text, before }) => {
    const isOpen = date.isOrderOpen && day !== month && Math.max(day, month) <= 12;
    const order = isOpen ? orderIn(table) : month > 12 ? "mdy" : "dmy";
    if (!order && needed) {
      const mend = `set ${optionName("dateOrder")} to dmy or mdy`;
      askForOption("dateOrder", `The title's "${excerpt(text)}" could have the day or the month first; ${mend}.`);
    }
    const year = date.isYearShort ? fullYear(date.year, firstYear) : date.year;
    const start = date.isOrderOpen && order === "mdy" ? dayStart(year, day, month) : dayStart(year, month, day);
    if (!order || start === undefined || year < firstYear || year >= firstYear + 100) return [];
    return { day: isoDate(start), isPlain: found === stated || !/\d/.test(before) };
  });
  return [...new Map(days.map((each) => [each.day, each])).values()];
}

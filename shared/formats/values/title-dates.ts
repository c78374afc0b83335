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
const SAYS_ANOTHER = /\b(print\w*|generat\w+|export\w*|run|creat\w+|prev\w*|prior|since|vs|next|settle\w*)\b\D{0,12}$/i;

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
function orderOf<Field extends string>({ options, header }: Table<Field>, text: string): "dmy" | "mdy" {
  const dates = openingRows(header.grid).rows.flatMap(({ cells }) =>
    cells.flatMap((cell) => parseDate(String(cell)) ?? []),
  );
  const shown = dates.flatMap(({ isOrderOpen, day, month }) =>
    isOrderOpen && Math.max(day, month) > 12 ? (day > 12 ? "dmy" : "mdy") : [],
  );
  const [order, other] = options.dateOrder ? [options.dateOrder] : new Set(shown);
  if (order && !other) return order;
  const mend = `set ${optionName("dateOrder")} to dmy or mdy`;
  return askForOption("dateOrder", `The title's "${excerpt(text)}" could have the day or the month first; ${mend}.`);
}

/** The days that a table's titles give as its own, or else its sheet's name. None is before `firstYear`. */
export function titleDates<Field extends string>(table: Table<Field>, firstYear: number): string[] {
  const titles = titlesOf(table.header).flatMap(({ text }) => (text.length <= LONGEST_TITLE ? [...datesIn(text)] : []));
  const own = titles.filter(({ before }) => !SAYS_ANOTHER.test(before));
  const choices = [
    own.filter(({ before }) => SAYS_ITS_DATE.test(before)),
    own,
    [...datesIn(table.header.grid.sheet ?? "")],
  ];
  const days = (choices.find(({ length }) => length > 0) ?? []).flatMap(({ date, text }) => {
    const { day, month, isOrderOpen } = date;
    const isTurned = isOrderOpen && day !== month && day <= 12 && (month > 12 || orderOf(table, text) === "mdy");
    const year = date.isYearShort ? fullYear(date.year, firstYear) : date.year;
    const start = isTurned ? dayStart(year, day, month) : dayStart(year, month, day);
    return start !== undefined && year >= firstYear && year < firstYear + 100 ? isoDate(start) : [];
  });
  return [...new Set(days)];
}

import { folded } from "../../names.ts";
import { BLANKS } from "../source/delimited.ts";
import type { Cell } from "../source/grid.ts";
import type { Header } from "./header.ts";
import { type Heading, headingOf } from "./heading.ts";
import { indexesOf, type Layout, neededPlaces } from "./layout.ts";
import { filledIn, isComment } from "./opening.ts";

/** A row below the header that holds no data. */
export type NonDataRow = "blank" | "header" | "note" | "total";

const LONGEST_LABEL = 300;
const TOTAL = /^((grand|sub)[ -]?)?(totals?|totales|sum|suma|average|mean|promedio|aal)( general)?\W*$/;
const SUBTOTAL = /\b(sub)?totals?\b/;
const NOTE_LABEL =
  /^(\*|\/\/|©|```|https?:|(notes?|notas?|sources?|fuentes?|doi|generated|generado|exported)\b[^:]{0,20}:)/;
const SPREADSHEET_ERROR = /^#[a-z/0]+[!?]$|^#n\/a$/;
const COUNT =
  /^(count|records?|rows?|results?|page|(number|no\.?) of \p{L}+|\p{L}+ (found|count)|\d+ (events|records|rows|results))\b[\s\d:=]*(of \d+|found)?\.?$/u;
/** An id such as us6000mtli. */
const CODE = /^[a-z]*\d\w*$/i;
const RULE = /^[-=_*]{3,}$/;
const TAG = /^<\/?[a-z]+>/;
const SENTENCE = /\p{L}{2}\S* \S+ \S*\p{L}{2}/u;
const PHRASE = /\p{L}{3} |\s\p{L}{3}/u;
const FIGURE = /^-?\d[\d.,:/TZ+-]*$/;

export const hasDigit = (cell: Cell | undefined): boolean => typeof cell === "number" || /\p{Nd}/u.test(cell ?? "");

/** Data that missed its columns: it opens with a date, or has figures between other separators. */
function isStrayData(label: string): boolean {
  if (/^\W?\d+[-/.]\d/.test(label)) return true;
  const isFigure = (piece: string) => /^"?-?\d[\d.,:/tz+-]*"?$/.test(piece.trim());
  return [",", ";", "\t", "|"].some((separator) => {
    const pieces = label.split(separator);
    return pieces.filter(isFigure).length >= Math.max(2, pieces.length / 2) && !/\p{L}.*\.$/u.test(label);
  });
}

/** `label` is the row's first filled cell, folded, and `width` the header's. In doubt a row is data, to be refused. */
function isNote(cells: readonly Cell[], label: string, width: number): boolean {
  if (SPREADSHEET_ERROR.test(label)) return false;
  const isLone = filledIn(cells).length === 1;
  if (isComment(cells) && (isLone || cells.length !== width || label.startsWith("# "))) return true;
  if (NOTE_LABEL.test(label) && (isLone || cells.length < width || !cells.some((cell) => FIGURE.test(String(cell)))))
    return true;
  if (isStrayData(label)) return false;
  // A sentence may have been split at its commas.
  const isProse = filledIn(cells).every((cell) => SENTENCE.test(String(cell)));
  if (!isLone)
    return (
      (cells.length < width || isProse) && SENTENCE.test(label) && !cells.some((cell) => FIGURE.test(String(cell)))
    );
  return (
    SENTENCE.test(label) ||
    (width > 1 && (!hasDigit(label) || ((cells.length === 1 || width > 2) && PHRASE.test(label))))
  );
}

/** A function that tells the notes, totals and repeated headers below a header from its data, each row by itself. */
export function nonDataFinder<Field extends string>({ headings, columns, grid }: Header<Field>, layout: Layout<Field>) {
  const known = [...columns.values()];
  const repeats = (cell: Cell, heading: Heading) => {
    if (cell === "" || hasDigit(cell) !== hasDigit(heading.text)) return false;
    const { keys, words } = headingOf(String(cell));
    return heading.keys.includes(keys[0]) || (words.length > 0 && words.every((word) => heading.words.includes(word)));
  };
  /** It may be only one row of the header, and open with a section's label. */
  const repeatsHeader = (cells: readonly Cell[]) =>
    known.every(({ index, heading }) => repeats(cells[index] ?? "", heading)) ||
    (!cells.some(hasDigit) &&
      filledIn(cells).length > 1 &&
      cells.every((cell, at) => cell === "" || at === 0 || (headings[at] && repeats(cell, headings[at]))));
  // A site may be called "Total Refinery"; a subtotal has fewer figures than a row of data.
  const isSparse = (cells: readonly Cell[]) =>
    known.filter(({ index }) => hasDigit(cells[index])).length < Math.min(known.length - 1, 3);

  const needed = neededPlaces(layout, columns);
  const places = new Set(known.flatMap(indexesOf));

  /** Words with a number or two, such as a count, a telephone or a citation, which leave the needed columns empty. */
  function isFooter(cells: readonly Cell[], label: string): boolean {
    if (isStrayData(label) || !/\p{L}{3}/u.test(label)) return false;
    const filled = [...cells.keys()].filter((index) => cells[index] !== "");
    if (filled.length === 1 && !places.has(filled[0])) return true;
    if (grid.separator === BLANKS) return cells.length < headings.length && isSparse(cells) && !hasDigit(label);
    const empty = needed.filter((indexes) => indexes.every((index) => (cells[index] ?? "") === "")).length;
    if (COUNT.test(label)) return empty > 0 || filled.length === 1;
    return empty > 0 && filled[0] === 0 && figuresFirst && SENTENCE.test(label);
  }

  let figuresFirst = false;
  return (cells: readonly Cell[]): NonDataRow | undefined => {
    const first = cells[0] || cells.find((cell) => cell !== "");
    if (first === undefined) return "blank";
    if (typeof first === "number" || (cells.length >= headings.length && FIGURE.test(first))) {
      figuresFirst ||= cells[0] !== "";
      return undefined;
    }
    if (cells.length >= headings.length && CODE.test(first) && cells.some((cell) => FIGURE.test(String(cell))))
      return undefined;
    // Merged across the table.
    const isBanner = cells.length > 1 && filledIn(cells).length > 1 && cells.every((cell) => !cell || cell === first);
    if (RULE.test(first) && !cells.some(hasDigit)) return "blank";
    if (TAG.test(first.toLowerCase()) && cells.length < headings.length) return "blank";
    const label = folded(first.slice(0, LONGEST_LABEL));
    if (TOTAL.test(label) || (SUBTOTAL.test(label) && isSparse(cells))) return "total";
    if (repeatsHeader(cells)) return "header";
    return isBanner || isNote(cells, label, headings.length) || isFooter(cells, label) ? "note" : undefined;
  };
}

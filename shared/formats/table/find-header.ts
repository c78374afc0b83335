import { groupBy } from "../../numerics/group.ts";
import { askForOption, excerpt, type FileOptions, listed, optionName, refuseFile } from "../reading.ts";
import { BLANKS } from "../source/delimited.ts";
import type { Cell, Grid } from "../source/grid.ts";
import { columnMatcher, isByPosition, type Seen } from "./choices.ts";
import { guessedColumns } from "./guesses.ts";
import type { Header } from "./header.ts";
import { areLabels, areUnits, stacked, withUnits } from "./header-rows.ts";
import { type Heading, headingOf } from "./heading.ts";
import { type Layout, nameOf, unmetNeeds } from "./layout.ts";
import { filledIn, isComment, isFigure, openingRows } from "./opening.ts";
import { rowSorter } from "./sections.ts";
import { sideColumns } from "./side-tables.ts";

const isCloser = <Field extends string>(a: Header<Field>, b: Header<Field> | undefined): boolean =>
  !b || a.lacks < b.lacks || (a.lacks === b.lacks && a.columns.size > b.columns.size);

type HeaderMaker<Field extends string> = (
  grid: Grid,
  headings: readonly Heading[],
  row: number,
  seen?: Seen<Field>,
) => Header<Field>;

function headerMaker<Field extends string>(layout: Layout<Field>, options: FileOptions): HeaderMaker<Field> {
  const match = columnMatcher(layout, options);
  return (grid, written, row, seen) => {
    const headings = written.map((each, index) => (grid.hidesColumn?.(index) ? { ...each, isHidden: true } : each));
    const matched = match(headings, seen);
    const unmet = unmetNeeds(layout, matched.columns);
    const lacks = unmet.length + matched.absent.length;
    return { grid, headings, ...matched, aside: seen?.aside ?? [], unmet, lacks, row };
  };
}

const headingsOf = (names: readonly Cell[]): Heading[] => names.map((name) => headingOf(String(name)));

/** Columns chosen by their places fit any row, and one with a figure there is already data. */
const isData = <Field extends string>({ followed, columns, headings }: Header<Field>): boolean =>
  followed.some(({ wanted }) => isByPosition(wanted)) &&
  [...columns.values()].some(({ index }) => isFigure(headings[index].text));

/** A title begins where the table does, and makes no known heading with the row below. */
function continues<Field extends string>(
  layout: Layout<Field>,
  upper: readonly Cell[],
  lower: readonly Cell[],
): boolean {
  if (!areLabels(upper) || lower.some(isFigure)) return false;
  const first = lower.findIndex((cell) => cell !== "");
  if (upper.findIndex((cell) => cell !== "") > first || upper[first] === lower[first]) return true;
  // Merged over a date and a time, say, where a title would reach further.
  if (upper[first] === upper[first + 1] && upper[first] !== upper[first + 2]) return true;
  return stacked(upper, lower).some(
    (heading, index) =>
      (heading.lower || (upper[index] && !lower[index])) &&
      index !== first &&
      nameOf(layout, { ...heading, lower: undefined }),
  );
}

function searchGrid<Field extends string>(grid: Grid, layout: Layout<Field>, headerOf: HeaderMaker<Field>) {
  if (grid.header) return headerOf(grid, headingsOf(grid.header), 0);
  const { rows } = openingRows(grid);
  let best: Header<Field> | undefined;
  for (const [index, { cells, number }] of rows.entries()) {
    // A title or comment may happen to fit, so a header gives way to one as good until the figures begin.
    if (best?.lacks === 0 && !isComment(cells) && cells.some(isFigure)) break;
    if (filledIn(cells).length === 0) continue;
    const isSpaced = grid.separator === BLANKS;
    const names = isSpaced && cells[0] === "#" ? cells.slice(1) : cells;
    const [above, next] = [rows[index - 1], rows[index + 1]];
    const upper = !isSpaced && above?.number === number - 1 && continues(layout, above.cells, names) ? above.cells : [];
    const plain = headerOf(grid, stacked(upper, names), number);
    // Any sentence splits at its spaces into a few known words.
    if (isSpaced && plain.columns.size < Math.min(names.length, 4)) continue;
    if (plain.lacks === 0 && isData(plain)) return headerOf(grid, headingsOf(names.map(() => "")), number - 1);
    const hasUnits = next && plain.columns.size > 0 && areUnits(next.cells);
    const header = hasUnits ? headerOf(grid, stacked(upper, withUnits(names, next.cells)), next.number) : plain;
    // A label right below a header is not more of it.
    const takesTies = header.lacks === 0 && (upper.length === 0 || filledIn(names).length > 1);
    if (takesTies ? !best || !isCloser(best, header) : isCloser(header, best)) best = header;
  }
  return best;
}

/** A header with what the values below it show: other tables beside it, and columns that their headings do not name. */
function withValues<Field extends string>(header: Header<Field>, layout: Layout<Field>, headerOf: HeaderMaker<Field>) {
  const { grid, headings, row } = header;
  if (header.columns.size === 0) return header;
  const below = openingRows(grid).rows.filter(({ number }) => number > row);
  const aside = sideColumns(header, layout, below);
  const alone = aside.length > 0 ? headerOf(grid, headings, row, { aside }) : header;
  const kindOf = rowSorter(alone, layout);
  const guessed = guessedColumns(
    alone,
    layout,
    below.filter((each) => !kindOf(each)),
  );
  return guessed.length > 0 ? headerOf(grid, headings, row, { aside, guessed }) : alone;
}

/** Where no heading is known: the first row of the commonest width, by the separator that makes that widest. */
function likelyHeader(grids: readonly Grid[]): { grid: Grid; names: readonly Cell[]; row: number } | undefined {
  const found = grids.flatMap((grid) => {
    if (grid.header) return [{ grid, names: grid.header, row: 0 }];
    const rows = openingRows(grid).rows.filter(({ cells }) => filledIn(cells).length > 1);
    const widths = [...groupBy(rows, ({ cells }) => String(cells.length)).values()];
    const [first, second] = widths.reduce((most, each) => (each.length > most.length ? each : most), []);
    if (!first) return [];
    const isHeader =
      first.cells.filter(isFigure).length < first.cells.length / 2 ||
      first.cells.some((cell, at) => /\p{L}{3}/u.test(String(cell)) && isFigure(second?.cells[at]));
    return [
      { grid, names: isHeader ? first.cells : first.cells.map(() => ""), row: first.number - (isHeader ? 0 : 1) },
    ];
  });
  const rank = ({ grid, names }: (typeof found)[number]) => (grid.separator === BLANKS ? 0 : names.length);
  return found.toSorted((a, b) => rank(b) - rank(a))[0];
}

/** The closest header among the sheets or separators. Two sheets that both fit are refused. */
export function findHeader<Field extends string>(
  grids: readonly Grid[],
  layout: Layout<Field>,
  options: FileOptions = {},
): Header<Field> | undefined {
  const headerOf = headerMaker(layout, options);
  let best: Header<Field> | undefined;
  const sheets: string[] = [];
  for (const grid of grids) {
    // Names of two words split wrongly at their spaces, so that is the last resort.
    if (grid.separator === BLANKS && best?.lacks === 0) continue;
    const found = searchGrid(grid, layout, headerOf);
    const header = found && withValues(found, layout, headerOf);
    if (header?.lacks === 0 && grid.sheet !== undefined) sheets.push(grid.sheet);
    if (header && isCloser(header, best)) best = header;
  }
  if (sheets.length > 1) {
    askForOption(
      "sheet",
      `Several sheets could be ${layout.name} (${listed(sheets)}); name one with ${optionName("sheet")}.`,
    );
  }
  const likely = best?.columns.size ? undefined : likelyHeader(grids);
  return likely ? headerOf(likely.grid, headingsOf(likely.names), likely.row) : best;
}

/** What Japanese, Chinese or Cyrillic text looks like when it is read as windows-1252. */
const GARBLED = /\ufffd|[\u0080-\u02ff\u2010-\u2122]{3}/;

export function headingsIn({ headings }: Header<string>): string {
  const names = listed(headings.map(({ text }) => text).filter(Boolean), 12);
  return GARBLED.test(names)
    ? `${names}; if those are garbled, set ${optionName("encoding")} to one such as shift_jis`
    : names;
}

/** Says which columns a file lacks for it to be read by a layout. */
export function refuseHeader<Field extends string>(
  grids: readonly Grid[],
  layout: Layout<Field>,
  closest: Header<Field> | undefined,
): never {
  if (grids.length === 0)
    refuseFile(
      "No XML is read but a catalog in QuakeML, and no workbook without a visible sheet; export the table as CSV.",
    );
  const option = optionName("columns");
  const found = closest ? headingsIn(closest) : "";
  if (!closest || closest.columns.size === 0) {
    const { fault } = openingRows(grids[0]);
    if (fault) throw fault;
  }
  if (!closest || found === "" || (closest.columns.size === 0 && closest.headings.length === 1)) {
    const needed = layout.needs.map(([field]) => field);
    return askForOption(
      "columns",
      `No header was found; ${layout.name} needs a row that names the columns ${needed.join(", ")}. ` +
        `Add one, or give their places with ${option}, as in ${needed[0]}=#1.`,
    );
  }
  const { row, unmet, absent } = closest;
  const lack =
    absent.length > 0
      ? `"${excerpt(absent[0].wanted)}", which ${option} gives for ${absent[0].field}; correct that`
      : `for ${unmet.join(" or ")}, which ${layout.name} needs; add one, or say which it is with ${option}, as in ${unmet[0]}=HEADING`;
  return askForOption(
    "columns",
    `${row ? `The header in row ${row}` : "The file"} has no column ${lack}. Its columns are: ${found}.`,
    row || undefined,
  );
}

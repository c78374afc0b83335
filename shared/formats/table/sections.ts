// What a row is in the light of those above it: a subtotal, or part of another table.
import type { Cell, GridRow } from "../source/grid.ts";
import { numeralWith } from "../values/numerals.ts";
import type { Header } from "./header.ts";
import { headingOf } from "./heading.ts";
import { indexesOf, type Layout, matchColumns, neededPlaces, unmetNeeds } from "./layout.ts";
import { hasDigit, type NonDataRow, nonDataFinder } from "./non-data-rows.ts";
import { filledIn, ROWS_SEARCHED } from "./opening.ts";
import { isMissing } from "./row.ts";

/** A `doubtful` row looks like data, and stands under headings that are not this table's. */
export type RowKind = NonDataRow | "hidden" | "other-table" | "doubtful";

const SUMMARY = /\b((sub-?)?totals?|average|avg)\W*$/i;

const amountIn = (cell: Cell | undefined): number => {
  const numeral = String(cell ?? "").replace(/[^\d.,-]/g, "");
  return numeralWith("point", numeral) ?? numeralWith("comma", numeral) ?? 0;
};

/** A function that gives each row below a header its kind, or nothing for data. It takes the rows in order. */
export function rowSorter<Field extends string>(
  header: Header<Field>,
  layout: Layout<Field>,
): (row: GridRow) => RowKind | undefined {
  const { columns, grid, aside } = header;
  if (grid.header) return () => undefined;
  const kindOf = nonDataFinder(header, layout);
  const needed = neededPlaces(layout, columns);
  const isBlankAt = (cells: readonly Cell[]) => (index: number) => isMissing(cells[index] ?? "");

  /** The known columns in which each of the first rows of data has a digit. */
  let usual: number[] = [];
  let dataRows = 0;
  const summed = layout.sums && columns.get(layout.sums)?.index;
  let [section, all] = [0, 0];

  function learn(cells: readonly Cell[]): void {
    if (dataRows === 0) usual = [...columns.values()].flatMap(indexesOf);
    if (dataRows++ < ROWS_SEARCHED) usual = usual.filter((index) => hasDigit(cells[index]));
    if (summed !== undefined) [section, all] = [section, all].map((sum) => sum + amountIn(cells[summed]));
  }

  /** Two signs of three make one: it holds the sum of the rows above, it lacks what they have, and its label says so. */
  function isSubtotal(cells: readonly Cell[]): boolean {
    const isSum =
      summed !== undefined && [section, all].some((sum) => Math.abs(amountIn(cells[summed]) / sum - 1) < 1e-6);
    if (!isSum && usual.every((index) => cells[index])) return false;
    const lacking = usual.filter((index) => !hasDigit(cells[index])).length;
    const isLabelled = cells.some((cell) => SUMMARY.test(String(cell).slice(-20)) && /\S \S/.test(String(cell)));
    if (isLabelled) return isSum || lacking > 0;
    return isSum && lacking > (needed[0].every(isBlankAt(cells)) ? 0 : 1);
  }

  /** The headings of the other table that the rows are in, and whether any of them is a known one. */
  let other: { headings: readonly Cell[]; isSure: boolean } | undefined;

  /** Distinct words where the rows above have figures. The same table in another order is left to be refused. */
  function tableOpenedBy(cells: readonly Cell[]): typeof other {
    const names = filledIn(cells);
    const areWords = names.every((name) => !hasDigit(name) && !isMissing(name)) && new Set(names).size === names.length;
    if (names.length < 2 || !areWords || usual.every(isBlankAt(cells))) return undefined;
    const known = matchColumns(
      layout,
      cells.map((cell) => headingOf(String(cell))),
      new Set(),
    );
    return unmetNeeds(layout, known).length > 0 ? { headings: cells, isSure: known.size > 0 } : undefined;
  }

  function kindBelow({ headings, isSure }: NonNullable<typeof other>, cells: readonly Cell[]): RowKind | undefined {
    if (cells.some((cell, index) => cell !== "" && !headings[index])) return undefined;
    const isUnlike =
      needed.some((indexes) => indexes.every(isBlankAt(cells))) ||
      usual.some((index) => !isBlankAt(cells)(index) && !hasDigit(cells[index]));
    return isSure || isUnlike ? "other-table" : "doubtful";
  }

  let [last, followsGap] = [0, false];
  return ({ number, cells: written, hidden }) => {
    const cells = aside.length > 0 ? written.map((cell, index) => (aside.includes(index) ? "" : cell)) : written;
    const own = kindOf(cells);
    followsGap ||= own === "blank" || number > last + 1;
    last = number;
    if (hidden) return own ? "blank" : "hidden";
    if (own === "header") other = undefined;
    if (followsGap && (!own || own === "note")) {
      other = tableOpenedBy(cells);
      followsGap = own === "note" && !other;
      if (other) return "note";
    }
    const kind = own ?? (other && kindBelow(other, cells)) ?? (isSubtotal(cells) ? "total" : undefined);
    if (kind === "total") section = 0;
    if (kind) return kind;
    other = undefined;
    learn(cells);
    return undefined;
  };
}

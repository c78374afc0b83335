// The first rows of a grid, among which a header is sought.
import { InputError } from "../../errors.ts";
import type { Cell, Grid, GridRow } from "../source/grid.ts";

export const ROWS_SEARCHED = 300;
const CELLS_SEARCHED = 10_000;

export const isComment = (cells: readonly Cell[]): boolean => String(cells[0]).startsWith("#");

export const isFigure = (cell: Cell | undefined): boolean => /^\W{0,2}\d[^a-z]*$|^\d{4}-\d/i.test(String(cell));

export const filledIn = (cells: readonly Cell[]): Cell[] => cells.filter((cell) => cell !== "");

/** The first rows that show, and the fault that ended them early if one did. A wrong separator can cause one. */
export function openingRows(grid: Grid): { rows: GridRow[]; fault?: InputError } {
  const rows: GridRow[] = [];
  let cells = 0;
  try {
    for (const row of grid.rows()) {
      if (row.hidden) continue;
      cells += row.cells.length;
      if (rows.push(row) >= ROWS_SEARCHED || cells >= CELLS_SEARCHED) break;
    }
    return { rows };
  } catch (error) {
    if (!(error instanceof InputError) || grid.separator === undefined) throw error;
    return { rows, fault: error };
  }
}

/** The rows above a header's last, each as a line of text in which a merged cell stands once. */
export const titlesOf = ({ grid, row }: { readonly grid: Grid; readonly row: number }) =>
  openingRows(grid)
    .rows.filter(({ number }) => number < row)
    .map(({ number, cells }) => ({ number, text: [...new Set(filledIn(cells))].join(" ").slice(0, 500) }));

import { refuseFile } from "../reading.ts";
import { BLANKS, delimitedGrid } from "../source/delimited.ts";
import type { Cell, Grid, GridRow } from "../source/grid.ts";
import { isComment } from "../table/opening.ts";
import { isMissing } from "../table/row.ts";
import { smallNumber } from "../values/numerals.ts";

const HEADER = ["longitude", "latitude", "year", "month", "day", "magnitude", "depth", "hour", "minute", "second"];
const FEWEST_COLUMNS = 9;

const isData = ({ cells }: GridRow): boolean =>
  !isComment(cells) && cells[0] !== "" && !String(cells[0]).startsWith("%");

function fits(cells: readonly string[]): boolean {
  if (cells.length < FEWEST_COLUMNS || !cells.every((cell) => isMissing(cell) || smallNumber(cell) !== undefined))
    return false;
  const [longitude, latitude, , month, day] = cells.map((cell) => Math.abs(smallNumber(cell) ?? 0));
  return longitude <= 360 && latitude <= 90 && month <= 12 && day <= 31 && Number.isInteger(month + day);
}

/** ZMAP has no header: its rows are nine or more numbers, with a year, a month and a day from the third. */
function separatorOf(text: string): string | undefined {
  const first = text
    .slice(0, 4000)
    .split(/[\r\n]+/)
    .find((line) => /^\s*[^\s#%]/.test(line));
  const cellsBy = (separator: string) =>
    first
      ?.trim()
      .split(separator === BLANKS ? /\s+/ : separator)
      .map((cell) => cell.trim().replace(/^"(.*)"$/, "$1")) ?? [];
  return [",", ";", BLANKS].find((separator) => fits(cellsBy(separator)));
}

export const isZmap = (text: string): boolean => separatorOf(text) !== undefined;

/** A decimal year may be rounded up into the next one late in December. */
function calendarYear(cells: readonly Cell[], yearsAreDecimal: boolean): Cell {
  const year = smallNumber(cells[2]);
  if (year === undefined) return cells[2];
  const wasRoundedUp = yearsAreDecimal && Number.isInteger(year) && smallNumber(cells[3]) === 12;
  return Math.floor(year) - (wasRoundedUp ? 1 : 0);
}

export function zmapGrid(text: string): Grid {
  const lines = delimitedGrid(text, separatorOf(text) ?? BLANKS);
  let yearsAreDecimal = false;
  for (const row of lines.rows()) {
    yearsAreDecimal = isData(row) && !Number.isInteger(smallNumber(row.cells[2] ?? "") ?? 0);
    if (yearsAreDecimal) break;
  }
  function* rows() {
    let width: number | undefined;
    for (const row of lines.rows()) {
      if (!isData(row)) continue;
      const { number, cells } = row;
      width ??= Math.max(cells.length, FEWEST_COLUMNS);
      if (cells.length !== width) {
        refuseFile(
          `Row ${number} has ${cells.length} figures, not ${width}; write NaN for any that is not known.`,
          number,
        );
      }
      // Fixed decimals, as in month 7.000, are no thousands.
      const figures = cells.map((cell) => smallNumber(cell) ?? cell);
      yield { number, cells: figures.with(2, calendarYear(cells, yearsAreDecimal)) };
    }
  }
  return { format: "zmap", rowName: "row", header: HEADER, rows };
}

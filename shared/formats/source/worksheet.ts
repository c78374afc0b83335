import { checkLimit } from "../limits.ts";
import type { Cell, Grid, GridRow } from "./grid.ts";
import { type Book, cellOf } from "./workbook-cells.ts";
import { childrenNamed, elementsIn, type XmlElement } from "./xml.ts";

interface Row extends GridRow {
  readonly cells: Cell[];
  shared?: number[];
}

/** Merged cells. Rows count from 1, and columns from 0. */
interface Merge {
  readonly top: number;
  readonly bottom: number;
  readonly left: number;
  readonly right: number;
  value?: Cell;
}

/** Rows are parsed so many at a time. */
const BATCH = 300;

const isHidden = ({ hidden, ht, width }: XmlElement["attributes"]): boolean =>
  hidden === "1" || hidden === "true" || Number(ht ?? width ?? 1) === 0;

/** Counts from 0, so that `AB12` gives 27. */
const columnOf = (address: string): number =>
  [...address.replace(/[^A-Z]/g, "")].reduce((column, letter) => column * 26 + letter.charCodeAt(0) - 64, 0) - 1;

/** Counts the rows that hold something without parsing them, so that a sheet past a limit is refused at once. */
function filledRowsIn(xml: string): number {
  const ends = /<\/(?:\w+:)?(?:v|is|f|row)(?=\s*>)/g;
  let [rows, cells, isFilled] = [0, 0, false];
  while (ends.test(xml)) {
    const letter = xml[ends.lastIndex - 1];
    if (letter === "w" && isFilled) checkLimit("rows", ++rows);
    else if (letter !== "w" && letter !== "f") checkLimit("heldValues", ++cells);
    isFilled = letter !== "w";
  }
  return rows;
}

/** They are listed after the rows, which they could not otherwise fill as those are parsed. The last row's come first. */
function mergesIn(xml: string): Merge[] {
  const tail = xml.slice(xml.lastIndexOf("sheetData"));
  const ranges = tail.matchAll(/<(?:\w+:)?mergeCell\s+ref=["']\$?([A-Z]+)\$?(\d+):\$?([A-Z]+)\$?(\d+)/g);
  return Array.from(ranges, ([, left, top, right, bottom]) => ({
    top: Number(top),
    bottom: Number(bottom),
    left: columnOf(left),
    right: columnOf(right),
  })).sort((a, b) => b.top - a.top);
}

function put(cells: Cell[], column: number, cell: Cell): void {
  checkLimit("columns", column + 1);
  while (cells.length < column) cells.push("");
  cells[column] = cell;
}

/**
 * A function that gives a merged cell's value to all that it covers, in rows that come in order. A row or column with
 * nothing of its own only makes its neighbour larger, and stays empty.
 */
function mergeFiller(waiting: Merge[]): (rows: readonly Row[]) => void {
  const columns = new Set<number>();
  let open: Merge[] = [];
  return (rows) => {
    if (waiting.length + open.length === 0) return;
    for (const { cells } of rows) for (const [at, cell] of cells.entries()) if (cell !== "") columns.add(at);
    for (const row of rows) {
      while ((waiting.at(-1)?.top ?? Infinity) <= row.number) open.push(...waiting.splice(-1));
      for (const merge of open) if (merge.top === row.number) merge.value = row.cells[merge.left];
      open = open.filter(({ bottom, value = "" }) => bottom >= row.number && value !== "");
      checkLimit("columns", open.length);
      for (const { top, left, right, value = "" } of open) {
        for (const column of columns) if (column >= left && column <= right) put(row.cells, column, value);
        if (top < row.number && typeof value === "number") row.shared = [...(row.shared ?? []), left];
      }
    }
  };
}

function* batchesIn(xml: string, book: Book, filledRows: number): Generator<Row[], undefined> {
  const rows: Row[] = [];
  let [number, filled] = [0, 0];
  for (const row of elementsIn(xml, "row")) {
    number = Number.parseInt(row.attributes.r ?? "", 10) || number + 1;
    const cells: Cell[] = [];
    let column = -1;
    for (const element of childrenNamed(row, "c")) {
      column = element.attributes.r ? Math.max(columnOf(element.attributes.r), 0) : column + 1;
      const cell = cellOf(element, book);
      if (cell !== "") put(cells, column, cell);
    }
    if (cells.length === 0) continue;
    rows.push(isHidden(row.attributes) ? { number, cells, hidden: true } : { number, cells });
    if (rows.length === BATCH) yield rows.splice(0);
    // A million more may follow that are only formatted.
    if (++filled === filledRows) break;
  }
  yield rows;
}

/** A sheet, parsed only as far as it is read. `hold` is told of the cells that are kept. */
export function readWorksheet(
  xml: string,
  book: Book,
  hold: (cells: number) => void,
): Required<Pick<Grid, "rows" | "exceeds" | "hidesColumn">> {
  const filledRows = filledRowsIn(xml);
  const batches = batchesIn(xml, book, filledRows);
  const fill = mergeFiller(mergesIn(xml));
  const held: Row[] = [];
  const hidden = Array.from(xml.slice(0, xml.indexOf("sheetData")).matchAll(/<(?:\w+:)?col(\s[^<>]*?)\/?>/g))
    .flatMap(([, attributes]) => [...elementsIn(`<col${attributes}/>`, "col")])
    .map(({ attributes }) => attributes)
    .filter(isHidden);
  let fault: unknown;

  function parseMore(): boolean {
    // A second walk must not take a fault for the sheet's end.
    if (fault) throw fault;
    try {
      const batch = batches.next().value ?? [];
      fill(batch);
      for (const { cells } of batch) hold(cells.length);
      held.push(...batch);
      return batch.length > 0;
    } catch (error) {
      fault = error;
      throw error;
    }
  }

  return {
    *rows() {
      for (let at = 0; at < held.length || parseMore(); at++) yield held[at];
    },
    exceeds: (rows) => filledRows > rows,
    hidesColumn: (index) => hidden.some(({ min, max }) => index + 1 >= Number(min) && index + 1 <= Number(max)),
  };
}

import { FileError, type RowError } from "../../errors.ts";
import type { ReadOptions } from "../../schemas/formats/read-options.ts";
import { MAX_CELL_LENGTH } from "../limits.ts";
import { detached, excerpt } from "../reading.ts";
import type { Cell } from "../source/grid.ts";
import type { Header } from "./header.ts";
import { indexesOf } from "./layout.ts";

const MAX_ERRORS = 20;

const NO_VALUE =
  /^(-+|-\.-+|[–—?]|#n\/a .*|#?n\/?a|nan|null|none|nil|n\.?[ad]\.?|s\/[di]|unknown|no calculable|sin datos?|en revisi[oó]n|不明(データ)?)$/i;

const NUMBER_LIKE_CODE = /^(\d+[.,]0|\d{1,3}[ ,]\d{3}|\d{1,3}([ ,.]\d{3}){2,})$/;
/** V8 copies a slice shorter than this, so it keeps no other text alive. */
const SHORTEST_SLICE = 13;

const opensWithDigit = (text: string): boolean => text.charCodeAt(0) >= 48 && text.charCodeAt(0) <= 57;

/** Whether a cell is blank, or says in a usual way that there is no value. */
export const isMissing = (cell: Cell): boolean =>
  cell === "" || (typeof cell === "string" && !opensWithDigit(cell) && NO_VALUE.test(cell));

/** A row of data, whose cells go by the fields of a layout. */
export class Row<Field extends string> {
  readonly number: number;
  /** By their places. Reading one from here does not count as using its column. */
  readonly cells: readonly Cell[];
  readonly #header: Header<Field>;
  readonly #read: Uint8Array | undefined;

  /** `read` gets a 1 at each column that is read. */
  constructor(header: Header<Field>, number: number, cells: readonly Cell[], read?: Uint8Array) {
    this.number = number;
    this.cells = cells;
    this.#header = header;
    this.#read = read;
  }

  #at(index: number): Cell {
    if (this.#read) this.#read[index] = 1;
    return this.cells[index] ?? "";
  }

  #stored(field: Field): Cell {
    const column = this.#header.columns.get(field);
    if (!column) return "";
    return column.joined ? this.parts(field).join(" ") : this.#at(column.index);
  }

  /** The filled cells of the columns that the user has joined for a field. As text they are one cell; figures add up. */
  parts(field: Field): Cell[] {
    const column = this.#header.columns.get(field);
    return (column ? indexesOf(column) : []).map((index) => this.#at(index)).filter((cell) => !isMissing(cell));
  }

  /** Empty where the table has no such column. */
  cell(field: Field): Cell {
    const cell = this.#stored(field);
    if (typeof cell === "string" && cell.length > MAX_CELL_LENGTH) {
      this.refuse(field, `is longer than the limit of ${MAX_CELL_LENGTH} characters; shorten it`);
    }
    return cell;
  }

  has(field: Field): boolean {
    return !isMissing(this.cell(field));
  }

  /** A name or code, with one form for each accent and space. Undefined if blank. */
  text(field: Field): string | undefined {
    const text = String(this.cell(field));
    const tidy = /[^ -~]| {2}/.test(text)
      ? text
          .normalize("NFC")
          .replace(/[\p{Cc}\s\u200b]+/gu, " ")
          .trim()
      : text;
    return tidy === "" ? undefined : tidy.length < SHORTEST_SLICE ? tidy : detached(tidy);
  }

  /** An id, as it was before a spreadsheet took it for a number and wrote 5000.0 or 10,002,082. */
  code(field: Field): string | undefined {
    if (!this.has(field)) return undefined;
    const text = this.text(field);
    return text !== undefined && NUMBER_LIKE_CODE.test(text) ? text.replace(/[.,]0$|\D/g, "") : text;
  }

  /** `reason` goes on from the column and its value, and ends with the mend. */
  refuse(field: Field, reason: string, option?: keyof ReadOptions): never {
    const column = excerpt(this.#header.columns.get(field)?.heading.text ?? field);
    const value = excerpt(String(this.#stored(field)));
    const place = `${this.#header.grid.rowName === "row" ? "Row" : "Record"} ${this.number}`;
    const message = `${place}: ${column} ${value === "" ? "" : `"${value}" `}${reason}.`;
    throw new FileError([{ row: this.number, column, value, ...(option && { option }), message }]);
  }
}

/** Visits every item though some are refused, then refuses the file with the first faults together. */
export function gatherFaults<Item>(items: Iterable<Item>, visit: (item: Item) => void): void {
  const errors: RowError[] = [];
  const keep = (error: unknown) => {
    if (!(error instanceof FileError)) throw error;
    errors.push(...error.errors);
  };
  try {
    for (const item of items) {
      try {
        visit(item);
      } catch (error) {
        keep(error);
        // A fault of the whole file would only come again with every row.
        if (errors.length >= MAX_ERRORS || errors.at(-1)?.option) break;
      }
    }
  } catch (error) {
    keep(error);
  }
  if (errors.length > 0) throw new FileError(errors);
}

import type { ColumnsRead } from "../../schemas/formats/columns.ts";
import { excerpt } from "../reading.ts";
import type { Cell, GridRow } from "../source/grid.ts";
import type { Header } from "./header.ts";
import { indexesOf, type Sample } from "./layout.ts";
import { isMissing } from "./row.ts";

const VALUES_KEPT = 24;
const SECTIONS_KEPT = 1000;
const ZERO = /^0+([.,]0*)?%?$/;

export interface Section {
  readonly title: string;
  readonly row: number;
}

/** Follows which of a table's columns are read, and keeps a few distinct values of the others. */
export class Usage<Field extends string> {
  /** 1 for each column from which a cell has been read. */
  readonly read: Uint8Array;
  readonly #notes: Section[] = [];
  readonly #header: Header<Field>;
  readonly #values: Set<Cell>[];
  /** The columns that are unread and still short of values. */
  #open: number[];
  #lastRow = 0;

  constructor(header: Header<Field>) {
    this.#header = header;
    this.read = new Uint8Array(header.headings.length);
    this.#values = header.headings.map(() => new Set());
    this.#open = [...header.headings.keys()];
  }

  sample(cells: readonly Cell[], row: number): void {
    this.#lastRow = row;
    for (const index of this.#open) {
      const values = this.#values[index];
      if (this.read[index] || values.size >= VALUES_KEPT) this.#open = this.#open.filter((other) => other !== index);
      else if (cells[index]) values.add(cells[index]);
    }
  }

  noteLabel({ number, cells }: GridRow): void {
    if (this.#notes.length < SECTIONS_KEPT)
      this.#notes.push({ title: excerpt(String(cells.find(Boolean))), row: number });
  }

  sections(): Section[] {
    return this.#notes.filter(({ row }) => row < this.#lastRow);
  }

  unread(): Sample[] {
    return this.#header.headings.flatMap((heading, index) => {
      if (this.read[index] || this.#header.dismissed.has(index)) return [];
      const cells = [...this.#values[index]].filter((cell) => !isMissing(cell) && !ZERO.test(String(cell)));
      return cells.length > 0 ? [{ index, heading, cells: cells.map((cell) => excerpt(String(cell))) }] : [];
    });
  }

  /** In a table without rows, the columns that would have been read count as used. */
  columns(): ColumnsRead {
    const { headings, columns } = this.#header;
    const name = (index: number) => excerpt(headings[index].text) || `#${index + 1}`;
    const used = [...columns]
      .filter(([, { index }]) => this.read[index] || this.#lastRow === 0)
      .sort(([, a], [, b]) => a.index - b.index);
    const places = new Set(used.flatMap(([, column]) => indexesOf(column)));
    const isColumn = (index: number) => headings[index].text !== "" || this.#values[index].size > 0;
    return {
      used: Object.fromEntries(used.map(([field, column]) => [field, indexesOf(column).map(name).join("+")])),
      ignored: [...headings.keys()].filter((index) => !places.has(index) && isColumn(index)).map(name),
    };
  }
}

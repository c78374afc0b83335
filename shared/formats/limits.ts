import { LimitError } from "../errors.ts";
import { fitted } from "../profile.ts";

const MB = 1_000_000;

/** The largest file, as uploaded and once unpacked. A million events take about 200 MB as a USGS CSV. */
export const MAX_FILE_BYTES = fitted(250 * MB);

/** Characters in a cell of a column that is read. */
export const MAX_CELL_LENGTH = 1000;

export const MAX_RUN_LENGTH = 1_000_000;

const LIMITS = {
  bytes: { most: MAX_FILE_BYTES, of: "bytes" },
  unpackedBytes: { most: MAX_FILE_BYTES, of: "bytes once unpacked" },
  archiveEntries: { most: 2_000, of: "files packed in it" },
  sheets: { most: 100, of: "sheets" },
  rows: { most: fitted(1_500_000), of: "rows" },
  heldRows: { most: fitted(500_000), of: "rows in a loss report or a list of sites" },
  markRows: { most: 200_000, of: "rows in a sheet of marks" },
  holdingRows: { most: 20_000, of: "rows in a sheet of holdings" },
  lines: { most: 10_000_000, of: "lines, blank ones included" },
  columns: { most: 1_000, of: "columns" },
  runLength: { most: MAX_RUN_LENGTH, of: "characters in one row or XML element" },
  nesting: { most: 64, of: "levels of nesting" },
  elements: { most: fitted(1_000_000), of: "XML elements in one record" },
  /** Workbooks, JSON and loss reports are held whole, where other tables are read a row at a time. */
  heldValues: { most: fitted(15_000_000), of: "cells or values in a workbook, JSON file or loss report" },
} as const;

export type Limit = keyof typeof LIMITS;

export const mostOf = (name: Limit): number => LIMITS[name].most;

/** Refuses a file that has more of something than its stated limit. */
export function checkLimit(name: Limit, count: number): void {
  if (count > LIMITS[name].most) throw pastLimit(name);
}

export function pastLimit(name: Limit): LimitError {
  const { most, of } = LIMITS[name];
  return new LimitError(`The file is past the limit of ${most.toLocaleString("en")} ${of}; split it or cut it down.`);
}

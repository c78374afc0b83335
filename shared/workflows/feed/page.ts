import { FileError } from "../../errors.ts";
import { CATALOG, type CatalogField } from "../../formats/catalog/columns.ts";
import { isQuakeMl, quakeMlGrid } from "../../formats/catalog/quakeml.ts";
import { readCatalog } from "../../formats/catalog/read.ts";
import { excerpt } from "../../formats/reading.ts";
import { openSource } from "../../formats/source/open.ts";
import { findHeader } from "../../formats/table/find-header.ts";
import { isMissing } from "../../formats/table/row.ts";
import { smallNumber } from "../../formats/values/numerals.ts";
import type { CatalogFile, Earthquake, Withdrawal } from "../../seismic/earthquake.ts";
import { sha256 } from "../../store/hash.ts";
import { recordsOf } from "./records.ts";

/** What can still be made out of a row that cannot be read. */
export interface BadRow {
  /** Its id, or else a hash. */
  readonly key: string;
  readonly ids: readonly string[];
  readonly time?: number;
  readonly latitude?: number;
  readonly longitude?: number;
  readonly magnitude?: number;
  /** A clause. */
  readonly fault: string;
}

/** One reply of a service. */
export interface Page extends CatalogFile {
  readonly bad: readonly BadRow[];
  /** How many rows it has, readable or not. */
  readonly rows: number;
  /** Hashes that identify the first and the last. */
  readonly first?: string;
  readonly last?: string;
}

export const EMPTY_PAGE: Page = { events: [], withdrawn: [], bad: [], rows: 0 };

/** More than this is a change of format, which must stop the feed. */
const MAX_BAD_ROWS = 1000;

const hashOf = (record: string): string => sha256(record).slice(0, 12);

/** A function that gives a lone row's cells as they are. Of a row that has lost a cell, none can be trusted. */
function cellsOf(text: string): (field: CatalogField) => string {
  try {
    const grids = isQuakeMl(text) ? [quakeMlGrid(text)] : openSource(Buffer.from(text), {}).grids;
    const header = findHeader(grids, CATALOG);
    const cells = [...(header?.grid.rows() ?? [])].at(-1)?.cells ?? [];
    if (header && cells.length >= header.headings.length) {
      return (field) => String(cells[header.columns.get(field)?.index ?? -1] ?? "");
    }
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
  }
  return () => "";
}

function instantIn(text: string): number | undefined {
  const instant = /^-?\d{12,13}$/.test(text)
    ? Number(text)
    : Date.parse(/^[\d-]{10}T[\d:.]+(?=Z?$)/.exec(text)?.[0].concat("Z") ?? "");
  return Number.isNaN(instant) ? undefined : instant;
}

function badRow(record: string, cell: (field: CatalogField) => string, fault: string): BadRow {
  const figure = (field: CatalogField, least: number, most: number) => {
    const value = smallNumber(cell(field));
    return value !== undefined && value >= least && value <= most ? value : undefined;
  };
  const id = excerpt(cell("id"));
  return {
    key: id || `row-${hashOf(record)}`,
    ids: `${id},${cell("aliases")}`.split(",").filter(Boolean),
    time: instantIn(cell("time")),
    latitude: figure("latitude", -90, 90),
    longitude: figure("longitude", -180, 360),
    magnitude: figure("magnitude", -Infinity, 10),
    fault,
  };
}

function faultOf({ errors: [{ column, value }] }: FileError): string {
  if (column === undefined) return "it is malformed";
  return value ? `its ${column} is "${value}"` : `it has no ${column}`;
}

/** Reads a reply as an upload would be read, except that a row at fault is set aside. It is found by halving. */
export async function readPage(text: string): Promise<Page> {
  const records = recordsOf(text);
  const read = (some: readonly string[]) => readCatalog(Buffer.from(records.join(some)));
  const files: CatalogFile[] = [];
  const bad: BadRow[] = [];

  async function sift(some: readonly string[]): Promise<void> {
    const outcome = await read(some).catch((error) => (error instanceof FileError ? error : Promise.reject(error)));
    const isRefused = outcome instanceof FileError;
    if (!isRefused && outcome.events.length + outcome.withdrawn.length >= some.length) files.push(outcome);
    else if (some.length > 1) {
      await sift(some.slice(0, some.length >> 1));
      await sift(some.slice(some.length >> 1));
    } else {
      const cell = cellsOf(records.join(some.map(records.loosen)));
      // An event that has no magnitude yet is in order, and comes again once it has one.
      if (!isRefused && cell("id") !== "" && isMissing(cell("magnitude"))) return;
      bad.push(badRow(some[0], cell, isRefused ? faultOf(outcome) : "it is incomplete"));
      if (bad.length > MAX_BAD_ROWS) throw new Error(`over ${MAX_BAD_ROWS} of its rows are at fault`);
    }
  }

  // A fault outside the rows, as in a reply that is cut short or is a web page, is the whole reply's.
  await read([]);
  await sift(records.all);
  const events: Earthquake[] = files.flatMap((file) => file.events);
  const withdrawn: Withdrawal[] = files.flatMap((file) => file.withdrawn);
  // By id, since a row's figures may be revised between two replies.
  const [first, last] = [records.all.slice(0, 1), records.all.slice(-1)].map((row) =>
    hashOf((row.length > 0 && cellsOf(records.join(row))("id")) || row.join()),
  );
  return { events, withdrawn, bad, rows: records.all.length, first, last };
}

/** The origin time of a page's latest earthquake, or minus infinity. */
export const newestIn = ({ events }: Page): number =>
  events.reduce((newest, { time }) => Math.max(newest, time), -Infinity);

/** Every id that a page gives as a row's own. */
export const idsIn = ({ events, withdrawn, bad }: Page): Set<string | null> =>
  new Set([...[...events, ...withdrawn].map(({ id }) => id), ...bad.map(({ key }) => key)]);

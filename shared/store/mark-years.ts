// A bond's earlier marks, in an item for each calendar year. An item is named by its content, so it never changes:
// a year is replaced by the one conditional write of the source that points to it.
import { setImmediate } from "node:timers/promises";
import type { DatedPrice } from "../market/marks.ts";
import type { DatasetFile } from "./datasets.ts";
import { sha256 } from "./hash.ts";
import { getUnopened, type Key, putItem } from "./table.ts";

/** What one broker's sheet says of one bond. */
export interface SheetQuotes extends Pick<DatasetFile, "filename" | "uploadedAt"> {
  readonly broker: string;
  readonly quotes: readonly DatedPrice[];
}

/** What all sheets say under one key. A sheet is either in `sheets`, or shared out among the years of its quotes. */
export interface BondMarks {
  readonly sheets: readonly SheetQuotes[];
  /** The name of each year's item. */
  readonly years: Readonly<Record<number, string>>;
}

export const yearOf = (instant: number): number => new Date(instant).getUTCFullYear();

const yearKey = (key: string, year: number, name: string): Key => ({ pk: `mark-years#${key}`, sk: `${year} ${name}` });

/** Gives the item's name, which need only differ from those of the same key and year. */
export async function keepYear(key: string, year: number, sheets: readonly SheetQuotes[]): Promise<string> {
  const name = sha256(JSON.stringify(sheets)).slice(0, 16);
  await putItem({ ...yearKey(key, year, name), version: 1, body: sheets, packed: true });
  return name;
}

function newBatch() {
  const keys: Key[] = [];
  const items = setImmediate().then(() => {
    gathering = undefined;
    return getUnopened(keys);
  });
  return { keys, items, turn: items as Promise<unknown> };
}

let gathering: ReturnType<typeof newBatch> | undefined;

/** Years that are asked for at once are fetched together, and opened in turn so that not all are in memory at once. */
export async function loadYear(key: string, { years }: BondMarks, year: number): Promise<SheetQuotes[]> {
  if (!years[year]) return [];
  gathering ??= newBatch();
  const batch = gathering;
  const at = batch.keys.push(yearKey(key, year, years[year])) - 1;
  const opened = batch.turn.then(async () => (await batch.items)[at]?.open<SheetQuotes[]>());
  batch.turn = opened.catch(() => undefined);
  const sheets = await opened;
  if (!sheets) throw new Error(`The table lacks the marks of ${year} on "${key}"`);
  return sheets;
}

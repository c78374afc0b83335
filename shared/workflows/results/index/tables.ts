import { InputError } from "../../../errors.ts";
import { linkedGroups } from "../../../numerics/group.ts";
import type { LossSource } from "../../../scenarios/source.ts";
import { type EventTableTerms, eventTableSource } from "../../../scenarios/sources/event-table.ts";
import { yearTableSource } from "../../../scenarios/sources/year-table.ts";
import { typed } from "../../../scenarios/tables/columns.ts";
import { checkEventSet, linksOf } from "../../../scenarios/tables/event-set.ts";
import type { EventTable } from "../../../scenarios/tables/event-table.ts";
import { eventTableOf } from "../../../scenarios/tables/event-table.ts";
import { joinEventTables, joinYearTables } from "../../../scenarios/tables/join.ts";
import type { YearTable } from "../../../scenarios/tables/year-table.ts";
import { yearTableOf } from "../../../scenarios/tables/year-table.ts";
import type { Blobs } from "../../../store/blobs.ts";
import type { Parsed } from "../../ingest/datasets.ts";
import type { TableClass } from "./dated-class.ts";

type TableFile = Parsed["loss-tables"];

export type LoadedTable =
  | { readonly type: "year-table"; readonly table: YearTable }
  | { readonly type: "event-table"; readonly table: EventTable };

const UNPACKED = new WeakMap<TableFile, LoadedTable>();

function unpack(file: TableFile): LoadedTable {
  switch (file.type) {
    case "year-table":
      return { type: "year-table", table: typed<YearTable>(file.table) };
    case "period-losses":
      return { type: "year-table", table: yearTableOf(file.rows, file.periods) };
    case "event-losses":
      return { type: "event-table", table: eventTableOf(file.rows) };
    case "past-losses":
      throw new InputError(
        'lists past losses without rates; give the class an occurrence, and a severity of type "fitted"',
      );
  }
}

/** A class's peril is that of each row that names none. */
function withPeril(loaded: LoadedTable, peril: string | undefined): LoadedTable {
  const segments = loaded.table.segments.map((segment) => ({ ...segment, peril: segment.peril ?? peril }));
  return { ...loaded, table: { ...loaded.table, segments } } as LoadedTable;
}

/** An uploaded table in columns. It is worked out once for as long as its file stays in memory. */
export function tableIn(file: TableFile): LoadedTable {
  const loaded = UNPACKED.get(file) ?? unpack(file);
  UNPACKED.set(file, loaded);
  return loaded;
}

/** The tables of an index's classes, with the rows of each event that an event set shares brought together. */
export function joinTables<Class extends TableClass>(classes: readonly Class[], files: readonly TableFile[]) {
  const own = classes.map((given, n) => ({
    ...withPeril(tableIn(files[n]), given.peril),
    stream: given.stream,
    eventSet: given.eventSet,
    given,
  }));
  return new Map(
    linkedGroups(own, linksOf).flatMap((set) => {
      checkEventSet(set);
      const years = joinYearTables(set.flatMap((each) => (each.type === "year-table" ? [each.table] : [])));
      const events = joinEventTables(set.flatMap((each) => (each.type === "event-table" ? [each.table] : [])));
      return set.map(({ type, given }, n): [Class, LoadedTable] => [
        given,
        type === "year-table" ? { type, table: years[n] } : { type, table: events[n] },
      ]);
    }),
  );
}

/** The stored class of an event loss table holds the laws into which the table is condensed. */
export const tableSource = (stored: TableClass, { type, table }: LoadedTable): LossSource =>
  type === "year-table"
    ? yearTableSource({ ...stored, table })
    : eventTableSource({ ...stored, table } as TableClass & EventTableTerms);

export async function loadTables<Class extends TableClass>(blobs: Blobs, classes: readonly Class[]) {
  return joinTables(classes, await Promise.all(classes.map(({ file }) => blobs.load(file))));
}

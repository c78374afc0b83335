import { LimitError } from "../../errors.ts";
import { readCatalog } from "../../formats/catalog/read.ts";
import { readLossReports } from "../../formats/loss-reports/read.ts";
import { readLossTable } from "../../formats/loss-tables/read.ts";
import { readMarks } from "../../formats/marks/read.ts";
import type { FileOptions, Reading } from "../../formats/reading.ts";
import { readSites } from "../../formats/sites.ts";
import { sum } from "../../numerics/arrays.ts";
import { fitted } from "../../profile.ts";
import { mergeReports } from "../../reporting/events/merge.ts";
import { plain } from "../../scenarios/tables/columns.ts";
import { yearTableOf } from "../../scenarios/tables/year-table.ts";
import type { DatasetKind } from "../../schemas/kinds.ts";
import { storedBlobs } from "../../store/blobs.ts";
import type { Manifest } from "../../store/datasets.ts";
import { loadFiles, type Parsed } from "./datasets.ts";

interface FileKind<Kind extends DatasetKind> {
  read(bytes: Uint8Array, options: FileOptions): Promise<Parsed[Kind] & Reading>;
  /** The first count is that of its rows. */
  count(content: Parsed[Kind]): Record<string, number>;
  /** Over all of a dataset's files: what one refit can hold in memory and finish in time. */
  readonly maxRows: number;
}

/** A million rows load many times faster as columns. */
async function readInColumns(bytes: Uint8Array, options: FileOptions): Promise<Parsed["loss-tables"] & Reading> {
  const reading = await readLossTable(bytes, options);
  if (reading.type !== "period-losses") return reading;
  const { rows, periods, ...rest } = reading;
  return { ...rest, type: "year-table", table: plain(yearTableOf(rows, periods)), rowCount: rows.length };
}

const KINDS: { readonly [Kind in DatasetKind]: FileKind<Kind> } = {
  catalogs: {
    read: readCatalog,
    count: ({ events, withdrawn }) => ({ events: events.length, withdrawn: withdrawn.length }),
    maxRows: fitted(1_500_000),
  },
  "loss-reports": {
    read: readLossReports,
    count: ({ reports }) => ({ reports: reports.length, events: new Set(reports.map(({ event }) => event)).size }),
    maxRows: fitted(200_000),
  },
  sites: { read: readSites, count: ({ sites }) => ({ sites: sites.length }), maxRows: fitted(200_000) },
  // No job holds more than one sheet.
  marks: { read: readMarks, count: ({ rows }) => ({ rows: rows.length }), maxRows: Infinity },
  "loss-tables": {
    read: readInColumns,
    count: (file) => ({ rows: file.type === "year-table" ? file.rowCount : file.rows.length }),
    maxRows: fitted(1_500_000),
  },
};

const MAX_FILES = 5000;
const MAX_EVENTS = 1000;

export async function readDatasetFile<Kind extends DatasetKind>(kind: Kind, bytes: Uint8Array, options: FileOptions) {
  const reading = await KINDS[kind].read(bytes, options);
  const { format, skipped, columns, notices, ...content } = reading;
  const counts = KINDS[kind].count(reading);
  const [rows] = Object.values(counts);
  // Before it is stored, which takes as much memory again.
  checkAtMost(KINDS[kind].maxRows, rows, "rows");
  return { content, rows, format, columns, notices, counts: { ...counts, skipped } };
}

function checkAtMost(most: number, count: number, what: string): void {
  if (count <= most) return;
  throw new LimitError(
    `With this file the target would hold ${count} ${what}, and the limit is ${most}. Delete or replace older files.`,
  );
}

/** Refuses a list of files that are each sound, but too much or impossible together. */
export async function checkTogether(
  kind: DatasetKind,
  files: Manifest,
  classes: FileOptions["classes"],
): Promise<void> {
  checkAtMost(MAX_FILES, files.length, "files");
  checkAtMost(KINDS[kind].maxRows, sum(files.map(({ rows }) => rows)), "rows");
  if (kind !== "loss-reports") return;
  const reports = mergeReports(
    (await loadFiles<typeof kind>(storedBlobs, files)).map((file) => file.reports),
    classes,
  );
  checkAtMost(MAX_EVENTS, new Set(reports.map(({ event }) => event)).size, "events");
}

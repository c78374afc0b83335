import type { CatalogReading } from "../../formats/catalog/read.ts";
import type { LossReportsReading } from "../../formats/loss-reports/read.ts";
import type { LossTableReading } from "../../formats/loss-tables/read.ts";
import type { MarksReading } from "../../formats/marks/read.ts";
import type { Reading } from "../../formats/reading.ts";
import type { SitesReading } from "../../formats/sites.ts";
import { type Notice, warning } from "../../notices.ts";
import type { Plain } from "../../scenarios/tables/columns.ts";
import type { YearTable } from "../../scenarios/tables/year-table.ts";
import type { DatasetKind } from "../../schemas/kinds.ts";
import type { Blob, Blobs } from "../../store/blobs.ts";
import type { Manifest } from "../../store/datasets.ts";

type DataOf<Read> = Read extends Reading ? Omit<Read, keyof Reading> : never;

/** What is kept of each kind of file once it is read. */
export interface Parsed {
  readonly catalogs: DataOf<CatalogReading>;
  readonly "loss-reports": DataOf<LossReportsReading>;
  readonly marks: DataOf<MarksReading>;
  readonly sites: DataOf<SitesReading>;
  /** A period table is kept in columns. Storage format 1 has its rows. */
  readonly "loss-tables":
    | DataOf<LossTableReading>
    | {
        readonly type: "year-table";
        readonly table: Plain<YearTable>;
        readonly rowCount: number;
        readonly currency?: string;
      };
}

export type ParsedFile<Kind extends DatasetKind> = Parsed[Kind] & { readonly filename: string };

export function loadFiles<Kind extends DatasetKind>(blobs: Blobs, files: Manifest): Promise<ParsedFile<Kind>[]> {
  return Promise.all(
    files.map(async ({ filename, parsed }) => ({ ...(await blobs.load(parsed as Blob<Parsed[Kind]>)), filename })),
  );
}

/** A dataset's files in the order of their upload. */
export async function loadDataset<Kind extends DatasetKind>(
  blobs: Blobs,
  manifest: Blob<Manifest> | null,
): Promise<ParsedFile<Kind>[]> {
  return manifest === null ? [] : loadFiles<Kind>(blobs, await blobs.load(manifest));
}

/** Amounts are never converted, so a file that names another currency than its index's must not pass in silence. */
export const currencyNotices = (
  files: readonly { filename: string; currency?: string }[],
  expected: string,
): Notice[] =>
  files.flatMap(({ filename, currency = expected }) =>
    currency === expected
      ? []
      : [
          warning(
            "currency-mismatch",
            `"${filename}" is in ${currency}, but its amounts are taken as the index's ${expected}. Convert them.`,
          ),
        ],
  );

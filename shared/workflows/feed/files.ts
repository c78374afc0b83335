import { InputError } from "../../errors.ts";
import { readCatalog } from "../../formats/catalog/read.ts";
import { catalogCsv } from "../../formats/catalog-out.ts";
import type { Withdrawal } from "../../seismic/earthquake.ts";
import { shortHash } from "../../store/feeds.ts";
import { sha256 } from "../../store/hash.ts";
import { describeFile, readFile } from "../../store/inbox.ts";
import { isEarthquake, keyOf, type Statement, statementsIn } from "./holdings.ts";

/** A file in the uploads bucket, if it is there. One that is no catalog has no `rows`. */
export async function fileAt(key: string): Promise<{ hash: string; rows?: Statement[] } | undefined> {
  const file = await describeFile(key);
  if (!file) return undefined;
  const bytes = await readFile(key, file);
  if (!bytes) throw new Error(`${key} changed while the feed was reading it`);
  const rows = await readCatalog(bytes).then(statementsIn, (error) =>
    error instanceof InputError ? undefined : Promise.reject(error),
  );
  return { hash: shortHash(sha256(bytes)), rows };
}

/** A file of rows, each in place of any earlier one with its id. */
export function fileOf(statements: readonly Statement[]): Buffer {
  const rows = [...new Map(statements.map((row) => [keyOf(row), row])).values()];
  const withdrawn = rows.filter((row): row is Withdrawal => !isEarthquake(row));
  return Buffer.from(catalogCsv({ events: rows.filter(isEarthquake), withdrawn }));
}

// A broker's sheet is filed under each bond that it names, in the book or not. A price then reads only its own marks.
import { isDeepStrictEqual } from "node:util";
import type { MarkRow } from "../../formats/marks/read.ts";
import type { DatedPrice } from "../../market/marks.ts";
import { pathOf } from "../../schemas/kinds.ts";
import { storedBlobs } from "../../store/blobs.ts";
import type { DatasetFile } from "../../store/datasets.ts";
import { yearOf } from "../../store/mark-years.ts";
import { CONFLICT, untilWritten } from "../../store/optimistic.ts";
import { noteSheetKeys, sheetYears } from "../../store/sheet-keys.ts";
import { getSources, putMarks, type Source, type Stamp } from "../../store/sources.ts";
import { loadFiles } from "../ingest/datasets.ts";
import { manifestOf } from "../ingest/manifest.ts";
import { withEdition } from "./history.ts";

type Marks = Source<"bond-marks">;

const KEYS_AT_ONCE = 100;

function quotesByKey(rows: readonly MarkRow[]): Map<string, DatedPrice[]> {
  const byKey = new Map<string, DatedPrice[]>();
  for (const { bond: _label, keys, ...quote } of rows) {
    for (const key of keys) {
      const quotes = byKey.get(key) ?? [];
      quotes.push(quote);
      byKey.set(key, quotes);
    }
  }
  return byKey;
}

async function sheetNow(broker: string, filename: string): Promise<{ version: number; file?: DatasetFile }> {
  const { version, files } = await manifestOf({ kind: "marks", id: broker });
  return { version, file: files.find((file) => file.filename === filename) };
}

export interface Filed {
  /** The keys that the file names, or that lost their rows to it. */
  readonly named: readonly string[];
  /** Those that lost their rows to an earlier file of its name, or to a withdrawal. Their repricing may still be owed. */
  readonly dropped: readonly string[];
}

/** Makes each bond's marks agree with what a broker's dataset now holds under a name. It is safe to repeat. */
export function fileSheet(broker: string, filename: string): Promise<Filed> {
  const source = pathOf({ kind: "marks", id: broker });
  return untilWritten(async () => {
    const { version, file } = await sheetNow(broker, filename);
    const rows = file ? (await loadFiles<"marks">(storedBlobs, [file]))[0].rows : [];
    const byKey = quotesByKey(rows);
    const keys = await noteSheetKeys(
      broker,
      filename,
      [...byKey.keys()],
      rows.map(({ date }) => yearOf(date)),
    );
    const held = await getSources(keys.map((id) => ({ kind: "bond-marks", id }) as const));
    const cause: Omit<Stamp, "version"> = {
      ...(file ? { type: "upload", upload: file.upload } : { type: "removal" }),
      at: Date.now(),
      filename,
      origin: { source, version },
    };
    const years = await sheetYears(broker, filename);

    async function fileUnder(id: string, before: Marks | undefined): Promise<Marks | undefined | typeof CONFLICT> {
      const quotes = byKey.get(id);
      const sheet = file && quotes && { broker, filename, uploadedAt: file.uploadedAt, quotes };
      const stamp = { ...cause, version: (before?.stamp.version ?? 0) + 1 };
      const marks = before?.content ?? null;
      const content = await withEdition(id, stamp.version, marks, { broker, filename, sheet, years });
      if (content === marks) return before;
      const after = { kind: "bond-marks", id, stamp, content } as const;
      return (await putMarks(after)) ? after : CONFLICT;
    }

    const filed = [];
    for (let at = 0; at < keys.length; at += KEYS_AT_ONCE) {
      const some = keys.slice(at, at + KEYS_AT_ONCE);
      filed.push(...(await Promise.all(some.map((id, n) => fileUnder(id, held[at + n])))));
    }
    const wanted = filed.filter((each) => each !== CONFLICT);
    // If the file has changed meanwhile, these writes may have undone those of its new reader.
    if (wanted.length < filed.length || !isDeepStrictEqual((await sheetNow(broker, filename)).file, file))
      return CONFLICT;

    const lost = wanted.flatMap((each) =>
      each && !byKey.has(each.id) && each.stamp.origin?.source === source && each.stamp.filename === filename
        ? [each]
        : [],
    );
    const byThisFile = ({ stamp }: Marks) => file !== undefined && stamp.upload === file.upload;
    return {
      named: [...byKey.keys(), ...lost.filter(byThisFile).map(({ id }) => id)],
      dropped: lost.filter((each) => !byThisFile(each)).map(({ id }) => id),
    };
  });
}

// A broker's sheet is filed under each bond that it names, in the book or not. A price then reads only its own marks.
import { isDeepStrictEqual } from "node:util";
import type { MarkRow } from "../../formats/marks/read.ts";
import type { DatedPrice } from "../../market/marks.ts";
import { pathOf } from "../../schemas/kinds.ts";
import { storedBlobs } from "../../store/blobs.ts";
import type { DatasetFile } from "../../store/datasets.ts";
import { CONFLICT, untilWritten } from "../../store/optimistic.ts";
import { noteSheetKeys } from "../../store/sheet-keys.ts";
import { getSources, putSource, type SheetQuotes, type Source, type Stamp } from "../../store/sources.ts";
import { loadFiles } from "../ingest/datasets.ts";
import { manifestOf } from "../ingest/manifest.ts";

type BondMarks = Source<"bond-marks">;

const WRITES_AT_ONCE = 100;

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

async function writeAll(sources: readonly BondMarks[]): Promise<boolean> {
  const written: boolean[] = [];
  for (let at = 0; at < sources.length; at += WRITES_AT_ONCE) {
    written.push(...(await Promise.all(sources.slice(at, at + WRITES_AT_ONCE).map((source) => putSource(source)))));
  }
  return written.every(Boolean);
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
  const isOwn = (sheet: SheetQuotes) => sheet.broker === broker && sheet.filename === filename;
  return untilWritten(async () => {
    const { version, file } = await sheetNow(broker, filename);
    const byKey = quotesByKey(file ? (await loadFiles<"marks">(storedBlobs, [file]))[0].rows : []);
    const keys = await noteSheetKeys(broker, filename, [...byKey.keys()]);
    const held = await getSources(keys.map((id) => ({ kind: "bond-marks", id }) as const));
    const cause: Omit<Stamp, "version"> = {
      ...(file ? { type: "upload", upload: file.upload } : { type: "removal" }),
      at: Date.now(),
      filename,
      origin: { source, version },
    };
    const wanted = keys.map((id, at): BondMarks | undefined => {
      const { content, stamp } = held[at] ?? {};
      const quotes = byKey.get(id);
      const own = file && quotes ? [{ broker, filename, uploadedAt: file.uploadedAt, quotes }] : [];
      if (JSON.stringify(content?.filter(isOwn) ?? []) === JSON.stringify(own)) return held[at];
      const sheets = [...(content ?? []).filter((sheet) => !isOwn(sheet)), ...own];
      const next = { ...cause, version: (stamp?.version ?? 0) + 1 };
      return { kind: "bond-marks", id, stamp: next, content: sheets.length > 0 ? sheets : null };
    });
    const changed = wanted.filter((each, at): each is BondMarks => each !== held[at]);
    // If the file has changed meanwhile, these writes may have undone those of its new reader.
    if (!(await writeAll(changed)) || !isDeepStrictEqual((await sheetNow(broker, filename)).file, file))
      return CONFLICT;

    const lost = wanted.flatMap((each) =>
      each && !byKey.has(each.id) && each.stamp.origin?.source === source && each.stamp.filename === filename
        ? [each]
        : [],
    );
    const byThisFile = ({ stamp }: BondMarks) => file !== undefined && stamp.upload === file.upload;
    return {
      named: [...byKey.keys(), ...lost.filter(byThisFile).map(({ id }) => id)],
      dropped: lost.filter((each) => !byThisFile(each)).map(({ id }) => id),
    };
  });
}

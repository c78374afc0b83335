import { existsSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { InputError } from "../../shared/errors.ts";
import { parseJson } from "../../shared/formats/request-json.ts";
import type { AlertView } from "../../shared/schemas/api/alerts.ts";
import { sha256 } from "../../shared/store/hash.ts";
import { BOOK_SCHEMAS, type BookDocument } from "../book/documents.ts";
import { checked, readOneParsed } from "../book/parsed-text.ts";
import { readInput } from "../files.ts";
import { CONTENTS_FILE, type Contents, contentsSchema } from "./contents.ts";
import type { PastCurve } from "./past-curves.ts";

export type ExportedDocument = BookDocument & { readonly disabled?: true; readonly past?: readonly PastCurve[] };
export type ExportedFile = Contents["files"][number] & { readonly file: string };

export interface Export {
  readonly documents: readonly ExportedDocument[];
  readonly files: readonly ExportedFile[];
  /** Newest first. Absent if the export's records have been removed. */
  readonly alerts?: readonly AlertView[];
}

/** A name that only the bucket takes, with folders or of any length, as the API takes it. */
const uploadable = (filename: string): string => filename.replace(/[/\\\p{Cc}]|^\.(?=\.?$)/gu, "_").slice(-200);

/** An alert keeps the body that its release gave it, so only its outline is checked. */
const alertOutline = z.looseObject({ type: z.string(), data: z.looseObject({}) });

async function alertsIn(file: string): Promise<AlertView[] | undefined> {
  if (!existsSync(file)) return undefined;
  return (await readInput(file))
    .toString()
    .split("\n")
    .flatMap((line, at) => {
      if (line.trim() === "") return [];
      const place = `${file}:${at + 1}`;
      const value = parseJson(Buffer.from(line), place);
      checked(alertOutline, { value, placeOf: () => place });
      return [value as AlertView];
    });
}

/** Reads an export, and refuses it unless every part is there and sound. */
export async function loadExport(folder: string): Promise<Export> {
  const list = join(folder, CONTENTS_FILE);
  if (!existsSync(list)) {
    throw new InputError(
      `${folder} has no ${CONTENTS_FILE}, so it is not a finished export. For a book, use \`catdesk apply\`.`,
    );
  }
  const contents = checked(contentsSchema, await readOneParsed(list));
  const documents: ExportedDocument[] = [];
  for (const { kind, id, path, disabled, marketPriceAt, past } of contents.documents) {
    const file = join(folder, path);
    const parsed = await readOneParsed(file);
    checked(BOOK_SCHEMAS[kind], parsed);
    documents.push({ kind, id, disabled, since: marketPriceAt, past, file, content: parsed.value });
  }
  const names = new Set<string>();
  const files: ExportedFile[] = [];
  for (const entry of contents.files) {
    const [file, filename] = [join(folder, entry.path), uploadable(entry.filename)];
    if (sha256(await readInput(file)) !== entry.sha256) {
      throw new InputError(`${file} has changed since it was exported. Nothing was sent. Put back the original.`);
    }
    const name = `${entry.kind}/${entry.target}/${filename}`;
    if (names.has(name))
      throw new InputError(`${list}: two files would be stored as ${name}. Change the filename of one.`);
    names.add(name);
    files.push({ ...entry, filename, file });
  }
  return { documents, files, alerts: await alertsIn(join(folder, "records", "alerts.jsonl")) };
}

import { isDeepStrictEqual } from "node:util";
import { InputError } from "../../shared/errors.ts";
import { listed } from "../../shared/formats/reading.ts";
import type { Notice } from "../../shared/notices.ts";
import type { UploadView } from "../../shared/schemas/api/uploads.ts";
import { COMPUTED_KINDS } from "../../shared/schemas/kinds.ts";
import type { Api } from "../api/client.ts";
import { accepted, filesOf, upload } from "../api/upload.ts";
import { type Applied, BEFORE_DATA, type Settings, storeDocuments } from "../book/apply.ts";
import { settling } from "../book/settle.ts";
import { inWaves } from "../book/waves.ts";
import { inFile, readInput } from "../files.ts";
import { alertNewBreaches } from "./breaches.ts";
import { feedNotices, feedOf, restoredName } from "./feed-files.ts";
import { type HeldDocument, type HeldFile, type Holdings, holdingsOf } from "./holdings.ts";
import type { Export, ExportedDocument, ExportedFile } from "./load.ts";
import { pastNotices, versionsToStore } from "./past-curves.ts";

export interface Imported extends Applied {
  /** What the platform would not take, or read otherwise than before. */
  readonly faults: readonly string[];
  readonly notices: readonly Notice[];
}

const pathOf = ({ kind, id }: { kind: string; id: string }): string => `${kind}/${id}`;
const datasetOf = ({ kind, target }: HeldFile | ExportedFile): string => `${kind}/${target}`;

/**
 * The files that an earlier attempt has sent: those with which each target begins, in the same order. A feed's own may
 * lie among them.
 */
function alreadySent(files: readonly ExportedFile[], held: readonly HeldFile[]): Map<ExportedFile, HeldFile> {
  const sent = new Map<ExportedFile, HeldFile>();
  for (const dataset of new Set(held.map(datasetOf))) {
    const theirs = held.filter((file) => datasetOf(file) === dataset);
    let at = 0;
    for (const file of files.filter((each) => datasetOf(each) === dataset)) {
      const isSame = (other: HeldFile) => other.sha256 === file.sha256 && restoredName(other) === restoredName(file);
      while (at < theirs.length && feedOf(theirs[at]) && !isSame(theirs[at])) at++;
      if (at === theirs.length || !isSame(theirs[at])) break;
      sent.set(file, theirs[at++]);
    }
  }
  return sent;
}

/** Anything else on the platform would be overwritten, or would move the book's prices. Only a feed's news should. */
function checkNothingElse({ documents, files }: Export, held: Holdings): void {
  const isUploaded = (file: HeldFile | ExportedFile) => !feedOf(file);
  const uploaded = held.files.filter(isUploaded);
  const sent = new Set(alreadySent(files.filter(isUploaded), uploaded).values());
  const byPath = new Map(documents.map((document) => [pathOf(document), document]));
  function isOwn(stored: HeldDocument): boolean {
    const exported = byPath.get(pathOf(stored));
    if (!exported) return false;
    // An earlier attempt may have stopped within a curve's past.
    return isDeepStrictEqual(stored.content, exported.content) || versionsToStore(exported, stored) !== undefined;
  }
  const others = [
    ...held.documents.filter((each) => !isOwn(each)).map(pathOf),
    ...uploaded.filter((file) => !sent.has(file)).map((file) => `${datasetOf(file)}/${file.filename}`),
  ];
  if (others.length === 0) return;
  throw new InputError(
    `The platform holds what the export does not: ${listed(others, 5)}. Nothing was sent.\nImport into an empty one, or add --replace to overwrite what has the same name and keep the rest.`,
  );
}

async function sendFile(api: Api, exported: ExportedFile, seconds: number) {
  const { kind, target, options, rows, file } = exported;
  const filename = restoredName(exported);
  const outcome = accepted(await upload(api, { kind, target, filename, options }, await readInput(file), seconds));
  const read = (await filesOf(api, kind, target)).find((held) => held.filename === filename)?.rows;
  if (read !== rows)
    throw new InputError(
      `It is stored, but gave ${read} rows where it gave ${rows}. Check it with \`catdesk inspect\`.`,
    );
  // What uses a file may not be stored yet.
  return {
    ...outcome,
    notices: outcome.notices.filter(({ code }) => !["unused-file", "no-bond-marked"].includes(code)),
  };
}

/**
 * Stores an export's files before its contracts, so that nothing is priced on part of its data. Webhooks come last,
 * so that no old breach is alerted again. One fault does not stop the rest, and a second run goes on from the first.
 */
export async function importBook(
  api: Api,
  book: Export,
  settings: Settings & { readonly replace?: boolean },
): Promise<Imported> {
  const held = await holdingsOf(api);
  const sent = alreadySent(book.files, held.files);
  if (!settings.replace) checkNothingElse(book, held);
  const faults: string[] = [];
  const onRefusal = (error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    faults.push(error.message);
  };

  const uploads: UploadView[] = [];
  async function send(files: readonly ExportedFile[]): Promise<void> {
    for (const file of files.filter((each) => !sent.has(each))) {
      await inFile(file.file, async () => uploads.push(await sendFile(api, file, settings.timeout))).catch(onRefusal);
    }
  }
  const stored: string[] = [];
  async function store(documents: readonly ExportedDocument[]): Promise<void> {
    const { waves, stuck } = inWaves(documents);
    // Documents in a circle go as they are, for the API to refuse.
    for (const wave of [...waves, stuck]) stored.push(...(await storeDocuments(api, wave, { ...settings, onRefusal })));
  }

  const documents = book.documents.filter(({ kind }) => kind !== "webhooks");
  const curves = documents.filter(({ kind }) => kind === "curves");
  for (const curve of curves) {
    const present = held.documents.find((each) => pathOf(each) === pathOf(curve));
    for (const version of versionsToStore(curve, present) ?? []) {
      await storeDocuments(api, [{ ...curve, ...version }], { ...settings, onRefusal });
    }
  }
  // Loss reports are read by their index's classes.
  await send(book.files.filter(({ kind }) => kind !== "loss-reports"));
  await store(documents.filter(({ kind }) => BEFORE_DATA.includes(kind)));
  await send(book.files.filter(({ kind }) => kind === "loss-reports"));
  await store(documents.filter(({ kind }) => !BEFORE_DATA.includes(kind)));
  const notices = (await Promise.all(curves.map((curve) => pastNotices(api, curve)))).flat();
  const settled = settling(api, new Set(stored), settings.timeout);
  const unready = (await settled.unready(...COMPUTED_KINDS)).filter(
    ({ document }) => !/^(bonds|treaties)\//.test(document),
  );
  const [prices, quotes] = [await settled.prices(), await settled.quotes()];
  const webhooks = book.documents.filter(({ kind, disabled }) => kind === "webhooks" && !disabled);
  stored.push(...(await storeDocuments(api, webhooks, { ...settings, onRefusal })));
  const taken = book.documents.filter((document) => stored.includes(pathOf(document)));
  notices.push(...feedNotices(book.files, held.files), ...(await alertNewBreaches(api, { ...book, documents: taken })));
  return {
    stored,
    uploads,
    unchanged: [...sent.keys()].map(({ file }) => file),
    prices,
    quotes,
    unready,
    faults,
    notices,
  };
}

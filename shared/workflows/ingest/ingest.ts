import { FileError, InputError, LimitError } from "../../errors.ts";
import { MAX_FILE_BYTES } from "../../formats/limits.ts";
import type { Preview } from "../../schemas/formats/columns.ts";
import type { DatasetKind, Ref } from "../../schemas/kinds.ts";
import { archiveFile } from "../../store/archive.ts";
import { storedBlobs } from "../../store/blobs.ts";
import type { Manifest } from "../../store/datasets.ts";
import { bareEtag, describeFile, type InboxFile, readFile } from "../../store/inbox.ts";
import { getSource } from "../../store/sources.ts";
import { type Upload, updateUpload } from "../../store/uploads.ts";
import { checkFeedFile } from "../feed/status.ts";
import { withMatches } from "../marks/match.ts";
import { count } from "../support/telemetry.ts";
import { uploaderOf, withdrawerOf } from "./authors.ts";
import type { Parsed } from "./datasets.ts";
import { followFile } from "./follow-file.ts";
import { datasetOf, misplaced, partsOf } from "./inbox-key.ts";
import { changeManifest, inUploadOrder } from "./manifest.ts";
import type { Notification } from "./notification.ts";
import { checkTogether } from "./readers.ts";
import { closeUnread, finishAccepted, rejection } from "./unread.ts";
import { directUpload, isSettled, optionsInMetadata, requestedUpload } from "./upload-record.ts";
import { readAsUsual } from "./usual-columns.ts";

const without = (files: Manifest, filename: string): Manifest => files.filter((file) => file.filename !== filename);

/** Takes out a file that was deleted at `at`, even if another has come under its name: that one may be rejected. */
async function withdraw(notification: Notification): Promise<void> {
  const { key, at } = notification;
  const dataset = datasetOf(key);
  if (!dataset) return;
  const { filename } = partsOf(key);
  let isGone = false;
  await changeManifest(
    dataset,
    { type: "removal", filename, by: (file) => withdrawerOf(file, notification) },
    async (files) => {
      const held = files.find((file) => file.filename === filename);
      const present = await describeFile(key);
      isGone = !present;
      const deleted = !present || (held && held.uploadedAt <= at && held.etag !== present.etag);
      return deleted ? without(files, filename) : files;
    },
  );
  if (isGone) await checkFeedFile(dataset, filename);
  await followFile(dataset, filename);
}

/** Adds a file to its dataset, and gives what its record should say; nothing if it was overwritten meanwhile. */
async function accept(
  dataset: Ref<DatasetKind>,
  upload: Upload,
  file: InboxFile,
  bytes: Uint8Array,
  sha256: string,
  notification: Notification,
  onPreview: (preview: Preview) => void,
) {
  const { at } = notification;
  const given = upload.options ?? optionsInMetadata(file);
  const index = dataset.kind === "loss-reports" ? await getSource({ kind: "indexes", id: dataset.id }) : undefined;
  const classes = index?.content?.classes;
  const { reading, options, columns } = await readAsUsual(dataset, bytes, given, classes, onPreview);
  const { content, rows, ...report } = reading;
  const parsed = await storedBlobs.keep(content);
  const { filename } = partsOf(upload.key);
  let current = true;
  await changeManifest(
    dataset,
    { type: "upload", upload: upload.id, filename, by: () => uploaderOf(upload, notification) },
    async (files) => {
      current = (await describeFile(upload.key))?.etag === file.etag;
      const held = files.find((other) => other.filename === filename);
      const same = held?.parsed === parsed && held.etag === file.etag;
      if (!current || (same && held.uploadedAt >= at)) return files;
      const added = {
        filename,
        upload: upload.id,
        uploadedAt: at,
        etag: file.etag,
        sha256,
        options,
        columns,
        parsed,
        rows,
      };
      const next = [...without(files, filename), added];
      await checkTogether(dataset.kind, next.sort(inUploadOrder), classes);
      return next;
    },
  );
  if (!current) return undefined;
  await checkFeedFile(dataset, filename, sha256);
  const tasks = await followFile(dataset, filename, upload.id);
  const matched = dataset.kind === "marks" ? await withMatches(report, content as Parsed["marks"]) : report;
  return { ...matched, stage: "accepted", tasks } as const;
}

async function read(upload: Upload, file: InboxFile, notification: Notification): Promise<Partial<Upload> | undefined> {
  let sha256: string | undefined;
  let preview: Upload["preview"];
  try {
    const dataset = datasetOf(upload.key);
    if (!dataset) throw misplaced(upload.key);
    if (file.size > MAX_FILE_BYTES) {
      throw new LimitError(`The file has ${file.size} bytes and the limit is ${MAX_FILE_BYTES}. Split it, or gzip it.`);
    }
    const bytes = await readFile(upload.key, file);
    if (!bytes) return undefined;
    sha256 = await archiveFile(bytes);
    const accepted = await accept(dataset, upload, file, bytes, sha256, notification, (found) => {
      preview = found;
    });
    return accepted && { ...accepted, sha256, preview };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    count("FilesRejected");
    return {
      stage: "rejected",
      sha256,
      preview,
      errors: error instanceof FileError ? error.errors : [{ message: error.message }],
    };
  }
}

/** Reads a file that a notification has announced, unless an earlier copy of that notification has. */
async function take(notification: Notification, file: InboxFile): Promise<void> {
  const { key, at, sequencer } = notification;
  const upload = (await requestedUpload(key, file)) ?? directUpload(key, file, at);
  const { id, createdAt, by, options } = upload;
  const arrival = { etag: file.etag, at, sequencer };
  const reading: Upload = { id, key, createdAt, by, options, arrival, stage: "reading" };
  const claimed = await updateUpload(id, (stored) => (stored?.arrival?.etag === file.etag ? undefined : reading));
  const first = claimed?.arrival ?? arrival;
  const isFirst = first.at === at && first.sequencer === sequencer;
  if (isFirst && isSettled(claimed)) return;
  // The same bytes were written twice, and the bucket now names only one of their uploads.
  if (!isFirst) await closeUnread(key, Math.max(at, first.at), { replacedBy: id });

  const outcome = await read(upload, file, notification);
  if (!outcome) return;
  const settled = { ...reading, arrival: first, ...outcome };
  await updateUpload(id, (stored) =>
    isFirst && isSettled(stored) && stored?.arrival?.etag === file.etag ? undefined : settled,
  );
}

/** The announced bytes were overwritten or deleted, perhaps before they were read. */
async function settleOvertaken(notification: Notification, present: InboxFile | undefined): Promise<void> {
  const { key, at } = notification;
  if (!present) await withdraw(notification);
  await finishAccepted(key, at);
  const successor = present && (await requestedUpload(key, present));
  const lost = rejection("The file was replaced or deleted before it could be read. Upload it again if it is wanted.");
  await closeUnread(key, at, successor ? { replacedBy: successor.id } : lost);
}

/** Makes a dataset agree with what the bucket holds under a key now. Newer bytes have a notification of their own. */
export async function ingest(notification: Notification): Promise<void> {
  const { key, etag, removed } = notification;
  if (removed) return withdraw(notification);
  const file = await describeFile(key);
  if (!file || (etag !== undefined && bareEtag(etag) !== file.etag)) return settleOvertaken(notification, file);
  await take(notification, file);
  const present = await describeFile(key);
  if (present?.etag !== file.etag) await settleOvertaken(notification, present);
}

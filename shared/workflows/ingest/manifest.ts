import type { Actor } from "../../schemas/api/audit.ts";
import { type DatasetKind, pathOf, type Ref } from "../../schemas/kinds.ts";
import { newChange } from "../../store/audit.ts";
import { backlogPathOf, changeBacklog, type StuckFile } from "../../store/backlogs.ts";
import { storedBlobs } from "../../store/blobs.ts";
import type { DatasetFile, Manifest } from "../../store/datasets.ts";
import { CONFLICT, untilWritten } from "../../store/optimistic.ts";
import { whilePending } from "../../store/pending.ts";
import { getSource, putSource, type Source, type Stamp, sourceKey } from "../../store/sources.ts";

export const inUploadOrder = (a: DatasetFile, b: DatasetFile): number =>
  a.uploadedAt - b.uploadedAt || (a.filename < b.filename ? -1 : 1);

export async function manifestOf(
  dataset: Ref<DatasetKind>,
): Promise<{ head?: Source; version: number; files: Manifest }> {
  const head = await getSource(dataset);
  return { head, version: head?.stamp.version ?? 0, files: head?.content ? await storedBlobs.load(head.content) : [] };
}

interface Cause extends Omit<Stamp, "version" | "at"> {
  /** Whom the audit trail is to name, given the file that comes or goes. */
  by(file: DatasetFile): Actor | Promise<Actor>;
}

/** Ends the warnings of stuck files that have since changed in the dataset, or of a feed's that has been deleted. */
export function clearStuck(dataset: Ref<DatasetKind>, files: Manifest, deleted?: string): Promise<void> {
  const isStuck = ({ filename, type, held }: StuckFile) =>
    held === files.find((file) => file.filename === filename)?.uploadedAt &&
    !(type === "feed-file" && filename === deleted);
  const isAnothers = ({ sheet }: StuckFile) => sheet !== undefined && sheet.broker !== dataset.id;
  return changeBacklog(backlogPathOf(dataset), (backlog) => ({
    files: backlog.files.filter((file) => isAnothers(file) || isStuck(file)),
  }));
}

/**
 * Replaces a dataset's files by `change` of them. `change` runs after the dataset is
 * read and again after any conflict, so what it learns of the bucket is never older than the list that it replaces.
 */
export async function changeManifest(
  dataset: Ref<DatasetKind>,
  { by, ...cause }: Cause,
  change: (files: Manifest) => Promise<Manifest>,
): Promise<void> {
  const after = await untilWritten(async () => {
    const before = await manifestOf(dataset);
    const files = (await change(before.files)).toSorted(inUploadOrder);
    if (JSON.stringify(files) === JSON.stringify(before.files)) return files;
    const stamp = { ...cause, version: before.version + 1, at: Date.now() };
    const content = files.length === 0 ? null : await storedBlobs.keep<Manifest>(files);
    const action = cause.type === "upload" ? "upload" : "withdraw";
    const file = (action === "upload" ? files : before.files).find(({ filename }) => filename === cause.filename);
    if (!file) throw new Error(`A change to ${pathOf(dataset)} does not concern the file that it names`);
    const { filename, upload, sha256 } = file;
    const deed = {
      by: await by(file),
      action,
      subject: pathOf(dataset),
      version: stamp.version,
      filename,
      upload,
      sha256,
    } as const;
    const source = { ...dataset, stamp, content, change: newChange(deed, stamp.at) };
    return (await whilePending([{ item: sourceKey(dataset) }], () => putSource(source, before.head)))
      ? files
      : CONFLICT;
  });
  await clearStuck(dataset, after, cause.type === "removal" ? cause.filename : undefined);
}

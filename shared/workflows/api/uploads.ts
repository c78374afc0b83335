import { randomUUID } from "node:crypto";
import type { z } from "zod";
import { warning } from "../../notices.ts";
import type { Actor } from "../../schemas/api/audit.ts";
import type { Recomputed, UploadView, uploadRequestSchema } from "../../schemas/api/uploads.ts";
import { COMPUTED_KINDS, type DatasetKind, nameOf, pathOf, type Ref } from "../../schemas/kinds.ts";
import { getBacklogs } from "../../store/backlogs.ts";
import { sortableId } from "../../store/hash.ts";
import { deleteFile, presignUpload, UPLOAD_URL_SECONDS } from "../../store/inbox.ts";
import type { PageRequest } from "../../store/pages.ts";
import { getUpload, pageOfUploads, type Task, tasksOf, type Upload, updateUpload } from "../../store/uploads.ts";
import { noteWithdrawal } from "../../store/withdrawals.ts";
import { isoTime } from "../../time.ts";
import { followFile } from "../ingest/follow-file.ts";
import { inboxKey, partsOf } from "../ingest/inbox-key.ts";
import { changeManifest, manifestOf } from "../ingest/manifest.ts";
import { rejection } from "../ingest/unread.ts";
import { UPLOAD_PATIENCE_MS, UPLOAD_PREFIX } from "../ingest/upload-record.ts";
import { found } from "../support/problem.ts";

const SHOWN = 200;
const STATUS = { waiting: "waiting", reading: "processing", accepted: "done", rejected: "rejected" } as const;

export async function startUpload(
  { kind, target, filename, options }: z.output<typeof uploadRequestSchema>,
  by: Actor,
) {
  const createdAt = Date.now();
  const id = sortableId(UPLOAD_PREFIX, createdAt, randomUUID());
  const key = inboxKey({ kind, id: target }, filename);
  await updateUpload(id, () => ({ id, key, createdAt, by, options, stage: "waiting" }));
  return { id, ...(await presignUpload(key, id)), expiresAt: isoTime(createdAt + 1000 * UPLOAD_URL_SECONDS) };
}

/** By kind in the order that data flows, then by id, whichever job ended first. */
const inFlowOrder = (a: Recomputed, b: Recomputed): number =>
  COMPUTED_KINDS.indexOf(a.kind) - COMPUTED_KINDS.indexOf(b.kind) || (a.id < b.id ? -1 : 1);

/** Walks the tree of tasks under `roots`. One without a record is still to run. */
export function progressOf(roots: readonly string[], records: readonly Task[], shown: number) {
  const byId = new Map(records.map((task) => [task.id, task]));
  const recomputed = new Map<string, Recomputed>();
  const deadLetters: string[] = [];
  const tree = [...roots];
  for (const id of tree) {
    const task = byId.get(id);
    for (const entry of task?.recomputed ?? []) recomputed.set(`${entry.kind}/${entry.id}`, entry);
    if (task?.deadLetter) deadLetters.push(task.deadLetter);
    tree.push(...(task?.children ?? []));
  }
  const stepsLeft = tree.filter((id) => !byId.has(id)).length + deadLetters.length;
  const abandoned = tree.some((id) => byId.get(id)?.abandoned);
  const repriced = [...recomputed.values()].sort(inFlowOrder).slice(0, shown);
  return { recomputed: recomputed.size, repriced, stepsLeft, deadLetters, abandoned };
}

/** The record that says how an upload ended: its own, or that of the last in the line of those that replaced it. */
async function outcomeOf(upload: Upload, seen: readonly string[] = []): Promise<Upload> {
  const { id, replacedBy, stage, createdAt } = upload;
  const successor = replacedBy === undefined || seen.includes(replacedBy) ? undefined : await getUpload(replacedBy);
  if (successor) return outcomeOf(successor, [...seen, id]);
  if (stage !== "waiting" || Date.now() - createdAt < UPLOAD_PATIENCE_MS) return upload;
  return { ...upload, ...rejection("No file was read before the address expired. Upload it again.") };
}

async function viewOf(upload: Upload, shown: number): Promise<UploadView> {
  const {
    id,
    stage,
    sha256,
    format,
    columns,
    preview,
    counts = {},
    notices = [],
    errors = [],
    tasks = [],
  } = await outcomeOf(upload);
  const { recomputed, repriced, stepsLeft, deadLetters, abandoned } = progressOf(
    tasks,
    tasks.length > 0 ? await tasksOf(id) : [],
    shown,
  );
  const ofProgress = [
    id !== upload.id &&
      warning("upload-replaced", `Upload ${id} replaced this file before it was read; this is that upload's outcome.`),
    stage === "accepted" &&
      tasks.length === 0 &&
      partsOf(upload.key).kind !== "marks" &&
      warning("unused-file", "No document uses this file yet. Check the target, or add one that does."),
    deadLetters.length > 0 &&
      warning(
        "repricing-failed",
        `Part of the repricing failed. Redrive the dead letter ${deadLetters[0]} to finish it.`,
      ),
    abandoned &&
      warning(
        "repricing-discarded",
        "Part of the repricing failed and was discarded. The next change or daily run will make up for it.",
      ),
  ];
  return {
    id: upload.id,
    ...partsOf(upload.key),
    createdAt: isoTime(upload.createdAt),
    status: stepsLeft > 0 ? "processing" : STATUS[stage],
    sha256,
    format,
    columns,
    preview: shown > 0 ? preview : undefined,
    counts,
    notices: [...ofProgress.filter((notice) => notice !== false), ...notices],
    errors: [...errors],
    progress: { recomputed, stepsLeft },
    repriced,
  };
}

export const showUpload = async (id: string): Promise<UploadView> =>
  viewOf(found(await getUpload(id), `upload "${id}"`), SHOWN);

export async function listUploads(request: PageRequest) {
  const { items, next } = await pageOfUploads(request);
  return { items: await Promise.all(items.map((upload) => viewOf(upload, 0))), next };
}

export async function listFiles(dataset: Ref<DatasetKind>) {
  const { files } = await manifestOf(dataset);
  return {
    items: files.map(({ filename, upload, uploadedAt, sha256, rows }) => ({
      filename,
      upload,
      uploadedAt: isoTime(uploadedAt),
      sha256,
      rows,
    })),
    next: null,
  };
}

/** Prices are stale once this returns, and the bucket's notification queues their repricing. The archive keeps the bytes. */
export async function removeFile(dataset: Ref<DatasetKind>, filename: string | undefined, by: Actor): Promise<void> {
  const { files } = await manifestOf(dataset);
  const file = found(
    files.find((held) => held.filename === filename),
    `file "${filename}" in the ${nameOf(dataset)}`,
  );
  const [backlog] = await getBacklogs([pathOf(dataset)]);
  await noteWithdrawal(file, by);
  await deleteFile(inboxKey(dataset, file.filename));
  await changeManifest(dataset, { type: "removal", filename, by: () => by }, async (held) =>
    held.filter(({ upload, uploadedAt }) => upload !== file.upload || uploadedAt !== file.uploadedAt),
  );
  // A file whose withdrawal failed has left the bucket already, so no notification may follow.
  const wasStuck = backlog?.files.some((stuck) => stuck.filename === filename);
  // And a sheet's bonds are stale only once it is taken out of their marks.
  if (wasStuck || dataset.kind === "marks") await followFile(dataset, file.filename);
}

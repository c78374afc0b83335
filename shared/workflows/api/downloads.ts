import { type DatasetKind, nameOf, type Ref } from "../../schemas/kinds.ts";
import { DOWNLOAD_URL_SECONDS, presignArchived } from "../../store/archive.ts";
import type { DatasetFile } from "../../store/datasets.ts";
import { describeFile } from "../../store/inbox.ts";
import type { PageRequest } from "../../store/pages.ts";
import { pageOfSources } from "../../store/sources.ts";
import { getUpload } from "../../store/uploads.ts";
import { isoTime } from "../../time.ts";
import { inboxKey } from "../ingest/inbox-key.ts";
import { manifestOf } from "../ingest/manifest.ts";
import { optionsInMetadata } from "../ingest/upload-record.ts";
import { found } from "../support/problem.ts";

export async function listTargets(kind: DatasetKind, request: PageRequest) {
  const { items, next } = await pageOfSources(kind, request);
  return {
    items: items.map(({ id, stamp }) => ({ target: id, version: stamp.version, updatedAt: isoTime(stamp.at) })),
    next,
  };
}

/** Format 1 kept a file's options only where they were given: in its upload's request, or in its object's metadata. */
async function optionsOf(dataset: Ref<DatasetKind>, file: DatasetFile) {
  const options = file.options ?? (await getUpload(file.upload))?.options;
  if (options) return options;
  const object = await describeFile(inboxKey(dataset, file.filename));
  return object?.etag === file.etag ? optionsInMetadata(object) : {};
}

/** The bytes that were accepted, even if a rejected file has since taken their name in the uploads bucket. */
export async function startDownload(dataset: Ref<DatasetKind>, filename: string) {
  const { files } = await manifestOf(dataset);
  const file = found(
    files.find((held) => held.filename === filename),
    `file "${filename}" in the ${nameOf(dataset)}`,
  );
  return {
    url: await presignArchived(file.sha256),
    expiresAt: isoTime(Date.now() + 1000 * DOWNLOAD_URL_SECONDS),
    sha256: file.sha256,
    options: await optionsOf(dataset, file),
  };
}

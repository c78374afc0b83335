// Queues end with their stack, and a kept bucket notifies nobody until it has another. This makes up for both.
import { DATASET_KINDS } from "../../schemas/kinds.ts";
import { pendingDeliveries } from "../../store/alerts.ts";
import { type ListedFile, listInbox } from "../../store/inbox.ts";
import { send } from "../../store/queues.ts";
import { allSources } from "../../store/sources.ts";
import { isoTime } from "../../time.ts";
import { queueDeliveries } from "../alerts/publish.ts";
import { datasetOf, inboxKey } from "../ingest/inbox-key.ts";
import { manifestOf } from "../ingest/manifest.ts";
import { refreshAll } from "./schedule.ts";

/** The ETag of every accepted file, by its key in the uploads bucket. */
async function acceptedFiles(): Promise<Map<string, string>> {
  const etags = new Map<string, string>();
  for (const kind of DATASET_KINDS) {
    for await (const dataset of allSources(kind)) {
      for (const { filename, etag } of (await manifestOf(dataset)).files) etags.set(inboxKey(dataset, filename), etag);
    }
  }
  return etags;
}

/** As S3 would have sent it, but with no principal: who wrote the file is not known. */
function notificationOf({ key, etag, writtenAt }: ListedFile): string {
  const s3 = { object: { key: encodeURIComponent(key), eTag: etag } };
  return JSON.stringify({ Records: [{ eventName: "ObjectCreated:Put", eventTime: isoTime(writtenAt), s3 }] });
}

/**
 * Reads the files that the table does not know, sends the alerts that were on their way, and recomputes everything.
 * A file that has gone from the bucket is only reported: the bucket may be a new one, and the book must not be emptied.
 */
export async function resume() {
  const [accepted, inBucket, deliveries] = await Promise.all([acceptedFiles(), listInbox(), pendingDeliveries()]);
  const unread = inBucket.filter(({ key, etag }) => datasetOf(key) && !key.endsWith("/") && accepted.get(key) !== etag);
  await queueDeliveries(deliveries);
  await send("ingest", unread.map(notificationOf));
  await refreshAll();
  const present = new Set(inBucket.map(({ key }) => key));
  return {
    filesToRead: unread.map(({ key }) => key),
    filesMissing: [...accepted.keys()].filter((key) => !present.has(key)),
    deliveries: deliveries.length,
  };
}

import type { DatasetKind, Ref } from "../../schemas/kinds.ts";
import { backlogPathOf, changeBacklog, type StuckFile } from "../../store/backlogs.ts";
import { storedBlobs } from "../../store/blobs.ts";
import type { DatasetFile } from "../../store/datasets.ts";
import { feedOfFile } from "../feed/name.ts";
import { loadFiles } from "./datasets.ts";
import { followFile } from "./follow-file.ts";
import { datasetOf, partsOf } from "./inbox-key.ts";
import { clearStuck, manifestOf } from "./manifest.ts";
import type { Notification } from "./notification.ts";

/** Makes the figures that rest on a dataset warn of a file, until what it holds under that name changes. */
export async function markStuck(dataset: Ref<DatasetKind>, file: StuckFile): Promise<void> {
  await changeBacklog(backlogPathOf(dataset), ({ files }) => ({
    files: [
      ...files.filter(({ filename, sheet }) => filename !== file.filename || sheet?.broker !== file.sheet?.broker),
      file,
    ],
  }));
  // It may have changed in the meantime.
  await clearStuck(dataset, (await manifestOf(dataset)).files);
}

async function sheetOf(broker: string, file: DatasetFile): Promise<StuckFile["sheet"]> {
  const [{ rows }] = await loadFiles<"marks">(storedBlobs, [file]);
  return { broker, keys: [...new Set(rows.flatMap(({ keys }) => keys))] };
}

/** Sees to a notification that kept failing, where no sender waits to be told: a deletion, or a feed's file. */
export async function noteUnfollowed({ key, at, removed }: Notification, deadLetter: string): Promise<void> {
  const [dataset, { filename }] = [datasetOf(key), partsOf(key)];
  if (!dataset || !(removed || feedOfFile(filename))) return;
  const file = (await manifestOf(dataset)).files.find((each) => each.filename === filename);
  const held = file?.uploadedAt;
  const isFollowed = removed ? held === undefined || held > at : held !== undefined && held >= at;
  if (!isFollowed) {
    const sheet = file && dataset.kind === "marks" ? await sheetOf(dataset.id, file) : undefined;
    await markStuck(dataset, { type: removed ? "withdrawal" : "feed-file", filename, held, deadLetter, sheet });
  } else if (removed) {
    // The file is out, and the repricing may be all that is left.
    await followFile(dataset, filename);
  }
}

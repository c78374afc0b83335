import type { DatasetKind, Ref } from "../../schemas/kinds.ts";
import { fileSheet } from "../marks/file-sheet.ts";
import { bondFinder } from "../marks/match.ts";
import { queueDependents, queueJobs } from "../queues/jobs.ts";

/** Queues the repricing for a file that has come, changed or gone, and gives the tasks made for `upload`. */
export async function followFile(dataset: Ref<DatasetKind>, filename: string, upload?: string): Promise<string[]> {
  if (dataset.kind !== "marks") return queueDependents(dataset.kind, [dataset.id], upload);
  const { named, dropped } = await fileSheet(dataset.id, filename);
  const find = await bondFinder();
  const refsOf = (keys: readonly string[]) =>
    find(keys)
      .map(({ id }) => id)
      .sort()
      .map((id) => ({ kind: "bonds", id }) as const);
  await queueJobs(refsOf(dropped));
  return queueJobs(refsOf(named), { upload });
}

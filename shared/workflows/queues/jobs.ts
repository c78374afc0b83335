import { randomUUID } from "node:crypto";
import { COMPUTED_KINDS, type ComputedKind, isComputed, type Ref, type SourceKind } from "../../schemas/kinds.ts";
import type { Job } from "../../schemas/messages.ts";
import { dependentsOf } from "../../store/links.ts";
import { type QueueName, send } from "../../store/queues.ts";
import { withoutCircles } from "../documents/net-of.ts";

/** Slow work goes one document to a message. Bonds share their heavy part, so they go many at a time. */
const DISPATCH: Readonly<Record<ComputedKind, { readonly queue: QueueName; readonly batch: number }>> = {
  zones: { queue: "refit", batch: 1 },
  indexes: { queue: "refit", batch: 1 },
  bonds: { queue: "reprice", batch: 100 },
  treaties: { queue: "reprice", batch: 10 },
  portfolios: { queue: "reprice", batch: 1 },
  insurers: { queue: "reprice", batch: 1 },
};

interface JobOptions extends Pick<Job, "refresh"> {
  /** The upload that set the work off. */
  readonly upload?: string;
}

/**
 * Queues the recomputing of documents, and gives the ids of the tasks made for `upload`. They are new each time,
 * so that what a failed try queued does not count as having followed the try that succeeded.
 */
export async function queueJobs(
  refs: readonly Ref<ComputedKind>[],
  { refresh, upload }: JobOptions = {},
): Promise<string[]> {
  const at = Date.now();
  const tasks: string[] = [];
  for (const kind of COMPUTED_KINDS) {
    const { queue, batch } = DISPATCH[kind];
    const ids = refs.filter((ref) => ref.kind === kind).map(({ id }) => id);
    const jobs: Job[] = [];
    for (let first = 0; first < ids.length; first += batch) {
      const trace = upload === undefined ? undefined : { upload, task: randomUUID() };
      if (trace) tasks.push(trace.task);
      jobs.push({ kind, ids: ids.slice(first, first + batch), at, refresh, trace });
    }
    await send(
      queue,
      jobs.map((job) => JSON.stringify(job)),
    );
  }
  return tasks;
}

export async function queueDependents(kind: SourceKind, ids: readonly string[], upload?: string): Promise<string[]> {
  const dependents = await dependentsOf(kind, ids);
  return queueJobs(kind === "treaties" ? await withoutCircles(ids, dependents) : dependents, { upload });
}

const PATIENCE_SECONDS = 120;

/**
 * A portfolio is slow to compute, so it waits until a change has reached all its bonds. This job computes it anyway a
 * little later, so that one bond whose job keeps failing cannot hold it up for good.
 */
export async function queueOverdue({ kind, id }: Ref<ComputedKind>): Promise<void> {
  const job: Job = { kind, ids: [id], at: Date.now(), overdue: true };
  await send(DISPATCH[kind].queue, [JSON.stringify(job)], PATIENCE_SECONDS);
}

/** Queues whatever must follow changes to some documents. */
export async function queueChanges(refs: readonly Ref[]): Promise<void> {
  await queueJobs(refs.filter(isComputed));
  for (const ref of refs) if (!isComputed(ref)) await queueDependents(ref.kind, [ref.id]);
}

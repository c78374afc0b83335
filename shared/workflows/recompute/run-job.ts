import type { Recomputed } from "../../schemas/api/uploads.ts";
import type { ComputedKind, Ref } from "../../schemas/kinds.ts";
import type { Job } from "../../schemas/messages.ts";
import { getLatest, type Result } from "../../store/results.ts";
import { getSources } from "../../store/sources.ts";
import { putTask } from "../../store/uploads.ts";
import { allWebhooks } from "../../store/webhooks.ts";
import { inGroups } from "../documents/size.ts";
import { queueDependents, queueOverdue } from "../queues/jobs.ts";
import { computations } from "../results/index.ts";
import type { Outputs } from "../results/outputs.ts";
import { count } from "../support/telemetry.ts";
import { commit } from "./commit.ts";
import { isBehind, type Lineage, lineageOf, type Snapshot, takeSnapshot } from "./inputs.ts";
import { revise } from "./revise.ts";

const ROUNDS = 25;
/** A job that has waited moves its time on in steps of this length, so the jobs of a long fan-out still share a pricer. */
const FRESH_MS = 60_000;

/**
 * Whether a document waits for inputs that are yet to follow a change. The one that lags queues it again.
 * A portfolio waits to save work, and so only for a while. An insurer must wait, or it would bear a loss before its cover
 * had paid, and alert. An index never does: a zone must not hold up a reported breach.
 */
async function waits(
  source: Ref<ComputedKind>,
  lineage: Lineage,
  snapshot: Snapshot,
  { overdue }: Job,
): Promise<boolean> {
  if (source.kind === "insurers") return lineage.mixed;
  if (source.kind !== "portfolios" || overdue || !(await isBehind(lineage, snapshot))) return false;
  await queueOverdue(source);
  return true;
}

interface Progress {
  readonly recomputed: Recomputed[];
  readonly errors: unknown[];
}

function summaryOf<Kind extends ComputedKind>(kind: Kind, id: string, result: Result<Outputs[Kind]>): Recomputed[] {
  const { output, obstacle } = result;
  if (obstacle) return [{ kind, id, state: obstacle.state }];
  return output ? [{ kind, id, state: "ready", ...computations[kind].headline?.(output) }] : [];
}

/** Revises each document whose result is out of date, and gives the ids that lost to another worker. */
async function round<Kind extends ComputedKind>(
  kind: Kind,
  ids: readonly string[],
  job: Job,
  progress: Progress,
): Promise<string[]> {
  const refs = ids.map((id) => ({ kind, id }));
  // Results are read before inputs, so no revision is built on older inputs than the one that it follows.
  const [latest, webhooks] = await Promise.all([
    getLatest<Outputs[Kind]>(refs),
    computations[kind].alerts ? allWebhooks() : [],
  ]);
  const sources = await getSources(refs);
  const snapshot = await takeSnapshot(sources.filter((source) => source !== undefined));
  const at = job.at + FRESH_MS * Math.floor(Math.max(Date.now() - job.at, 0) / FRESH_MS);
  const lost: string[] = [];
  const work = sources.map(async (source, i) => {
    if (!source) return;
    const lineage = lineageOf(source, snapshot);
    let result = latest[i];
    if (result?.basis !== lineage.basis || (job.refresh && result.asOf < job.at)) {
      if (await waits(source, lineage, snapshot, job)) return;
      result = await revise({ source, previous: result, lineage, snapshot, webhooks, at });
      if (!(await commit(source, result))) return void lost.push(source.id);
    }
    progress.recomputed.push(...summaryOf(kind, source.id, result));
  });
  for (const outcome of await Promise.allSettled(work))
    if (outcome.status === "rejected") progress.errors.push(outcome.reason);
  return lost;
}

/**
 * Brings a job's documents up to date, then queues their dependents. Those are queued even if nothing changed here,
 * as an earlier try may have died just before that step; and even if some documents failed, which must not hold up the rest.
 */
export async function runJob(job: Job): Promise<void> {
  const progress: Progress = { recomputed: [], errors: [] };
  const contested: string[] = [];
  for (const group of await inGroups(job.ids.map((id) => ({ kind: job.kind, id })))) {
    let ids = group.map(({ id }) => id);
    for (let rounds = 0; ids.length > 0 && rounds < ROUNDS; rounds++) ids = await round(job.kind, ids, job, progress);
    contested.push(...ids);
  }
  const children = await queueDependents(job.kind, job.ids, job.trace?.upload);
  if (progress.errors.length > 0) throw progress.errors[0];
  if (contested.length > 0) throw new Error(`Other workers kept revising ${job.kind} ${contested.join(", ")}`);
  if (job.trace) await putTask(job.trace.upload, { id: job.trace.task, recomputed: progress.recomputed, children });
  count("Recomputed", progress.recomputed.length);
}

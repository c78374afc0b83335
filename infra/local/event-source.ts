import { setTimeout as sleep } from "node:timers/promises";
import type { SQSBatchResponse, SQSRecord } from "aws-lambda";
import type { EventSource } from "./blueprint.ts";
import type { Emulators } from "./emulators.ts";
import type { Lambdas } from "./lambdas.ts";
import { Throttled } from "./quotas.ts";

/** Asked once about each message: deliver it twice, let later ones overtake it, or leave it alone. */
export type Disturb = (message: { queue: string; body: string }) => "duplicate" | "postpone" | undefined;

const postponeMs = 100;
const throttledMs = 250;

/** Lambda's reading of an answer: an item failure that names no message of the batch fails the whole batch. */
function failedAmong(records: readonly SQSRecord[], answer: Partial<SQSBatchResponse> | null): readonly SQSRecord[] {
  const ids = (answer?.batchItemFailures ?? []).map((failure) => failure.itemIdentifier);
  const failed = records.filter((record) => ids.includes(record.messageId));
  return failed.length === new Set(ids).size ? failed : records;
}

/** Hands a queue's messages to its function as they arrive, until `signal` aborts. */
export function consume(
  source: EventSource,
  fauxqs: Emulators["fauxqs"],
  lambdas: Lambdas,
  signal: AbortSignal,
  conditions: () => { readonly disturb?: Disturb; readonly retrySeconds?: number },
): void {
  const { arn, name: queue } = source.queue;
  const handles = (records: readonly SQSRecord[]) => records.map((record) => record.receiptHandle);
  /** Bodies of the copies that are on their way, which are not disturbed again. */
  const copies: string[] = [];

  async function sendCopy(record: SQSRecord): Promise<void> {
    copies.push(record.body);
    await fauxqs.send(arn, record.body);
  }

  async function postpone(record: SQSRecord): Promise<void> {
    await sleep(postponeMs);
    await sendCopy(record);
    await fauxqs.settle(arn, [record.receiptHandle], []);
  }

  /** Whether the record stays in its batch. */
  function survivesDisturbance(record: SQSRecord): boolean {
    const { disturb } = conditions();
    if (!disturb || record.attributes.ApproximateReceiveCount !== "1") return true;
    const copy = copies.indexOf(record.body);
    if (copy >= 0) copies.splice(copy, 1);
    const fate = copy >= 0 ? undefined : disturb({ queue, body: record.body });
    if (fate) (fate === "duplicate" ? sendCopy : postpone)(record).catch(unlessStopping);
    return fate !== "postpone";
  }

  /** As Lambda does, it offers a throttled batch again until the messages' visibility has run out. */
  async function invoke(event: string): Promise<string> {
    const deadline = Date.now() + 1000 * source.queue.properties.VisibilityTimeout;
    for (; ; await sleep(throttledMs)) {
      try {
        return await lambdas.invoke(source.function, event);
      } catch (error) {
        if (!(error instanceof Throttled) || signal.aborted || Date.now() > deadline) throw error;
      }
    }
  }

  async function failuresOf(records: readonly SQSRecord[]): Promise<readonly SQSRecord[]> {
    try {
      const answer = await invoke(JSON.stringify({ Records: records }));
      return source.reportsItemFailures ? failedAmong(records, JSON.parse(answer)) : [];
    } catch {
      return records;
    }
  }

  async function work(records: readonly SQSRecord[]): Promise<void> {
    const failed = await failuresOf(records);
    const done = records.filter((record) => !failed.includes(record));
    await fauxqs.settle(arn, handles(done), handles(failed), conditions().retrySeconds);
  }

  async function poll(): Promise<void> {
    const most = Math.min(source.maxConcurrency, lambdas.concurrency(source.function));
    const working = new Set<Promise<unknown>>();
    while (!signal.aborted) {
      const records = (await fauxqs.receive(arn, source.batchSize)).filter(survivesDisturbance);
      if (records.length === 0) continue;
      const batch: Promise<unknown> = work(records).then(() => working.delete(batch), unlessStopping);
      working.add(batch);
      if (working.size >= most) await Promise.race(working);
    }
  }

  function unlessStopping(error: unknown): void {
    if (!signal.aborted) throw error;
  }

  poll().catch(unlessStopping);
}

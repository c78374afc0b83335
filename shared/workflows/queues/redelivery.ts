// A queue's own visibility timeout is the wait of a throttled message. A function that does start sets its own.
import type { SQSRecord } from "aws-lambda";
import { returnAfter } from "../../store/queues.ts";
import { logger } from "../support/telemetry.ts";

/** After a message's first failure, its second, and so on. The fifth makes it a dead letter. */
const RETRY_SECONDS = [5, 30, 120, 600];
/** Spreads a crashed batch's returns, so that the message which crashed it does not take the others along again. */
const SPREAD_SECONDS = 20;

/** If this fails, the messages come back all the same, when their queue says. */
async function setWait(records: readonly SQSRecord[], secondsOf: (record: SQSRecord, at: number) => number) {
  const waits = records.map((record, at) => ({ receiptHandle: record.receiptHandle, seconds: secondsOf(record, at) }));
  await returnAfter(waits).catch((error) => logger.warn("A message's wait was not set", { error }));
}

/** Brings messages back soon after their function's time is up, should it run out of that or of memory. */
export const returnIfCrashed = (records: readonly SQSRecord[], secondsLeft: number): Promise<void> =>
  setWait(records, (_, at) => secondsLeft + SPREAD_SECONDS * (at + 1));

export const returnWithBackoff = (failed: readonly SQSRecord[]): Promise<void> =>
  setWait(
    failed,
    ({ attributes }) => RETRY_SECONDS[Number(attributes.ApproximateReceiveCount) - 1] ?? RETRY_SECONDS[0],
  );

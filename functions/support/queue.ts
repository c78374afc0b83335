import middy from "@middy/core";
import type { Context, SQSBatchResponse, SQSEvent, SQSRecord } from "aws-lambda";
import type { z } from "zod";
import { parse } from "../../shared/schemas/parse.ts";
import { returnIfCrashed, returnWithBackoff } from "../../shared/workflows/queues/redelivery.ts";
import { logger } from "../../shared/workflows/support/telemetry.ts";

type Consumer = (record: SQSRecord) => Promise<void>;

/** Hands a record's JSON body, checked, to a workflow. */
export const parsing =
  <Schema extends z.ZodType>(schema: Schema, work: (message: z.output<Schema>) => Promise<void>): Consumer =>
  async ({ body }) =>
    work(parse(schema, JSON.parse(body)));

/** Consumes the records side by side, and gives those that failed. */
async function failuresAmong(records: readonly SQSRecord[], consume: Consumer): Promise<SQSRecord[]> {
  const failures = records.map(async (record) => {
    try {
      await consume(record);
      return [];
    } catch (error) {
      logger.error("A message failed", { error, messageId: record.messageId });
      return [record];
    }
  });
  return (await Promise.all(failures)).flat();
}

const reportOf = (failed: readonly SQSRecord[]): SQSBatchResponse => ({
  batchItemFailures: failed.map(({ messageId }) => ({ itemIdentifier: messageId })),
});

/** A Lambda on a work queue. Only the messages that fail come back. */
export const queueHandler = (consume: Consumer) =>
  middy<SQSEvent, SQSBatchResponse>(async ({ Records }: SQSEvent, context: Context) => {
    await returnIfCrashed(Records, context.getRemainingTimeInMillis() / 1000);
    const failed = await failuresAmong(Records, consume);
    await returnWithBackoff(failed);
    return reportOf(failed);
  });

/** A Lambda on the dead-letter queues, whose messages are in no hurry. */
export const deadLetterHandler = (consume: Consumer) =>
  middy<SQSEvent, SQSBatchResponse>(async ({ Records }: SQSEvent) => reportOf(await failuresAmong(Records, consume)));

import type { Server } from "node:http";
import { parentPort, workerData } from "node:worker_threads";
import type { SQSRecord } from "aws-lambda";
import type { Bucket, Queue } from "../blueprint.ts";
import { serve } from "../channel.ts";
import { close, listen } from "../loopback.ts";
import { account, region } from "../template.ts";
import { fauxqsServer } from "./fauxqs-server.ts";
import { createMessage, openStores, type SqsQueue } from "./fauxqs-stores.ts";

/** fauxqs forgets a message's receive count on a visibility of exactly 0. */
const atOnce = 0.001;

const { stores, atomically, close: closeStores } = openStores(workerData);
const { sqsStore, s3Store } = stores;
let buckets: readonly Bucket[] = [];
let server: Server | undefined;

function queueAt(arn: string): SqsQueue {
  const queue = sqsStore.getQueueByArn(arn);
  if (!queue) throw new Error(`There is no queue ${arn}.`);
  return queue;
}

function createQueue({ ref: url, arn, properties }: Queue): void {
  const queue = sqsStore.getQueueByArn(arn) ?? sqsStore.createQueue(arn.slice(arn.lastIndexOf(":") + 1), url, arn);
  queue.setAttributes({
    VisibilityTimeout: String(properties.VisibilityTimeout),
    RedrivePolicy: properties.RedrivePolicy ? JSON.stringify(properties.RedrivePolicy) : "",
  });
  // Whatever held these messages died with the last run.
  for (const handle of queue.inflightMessages.keys()) queue.changeVisibility(handle, atOnce);
}

function createBucket({ ref: name, properties }: Bucket): void {
  if (!s3Store.hasBucket(name)) s3Store.createBucket(name);
  const targets = properties.NotificationConfiguration?.QueueConfigurations ?? [];
  s3Store.putBucketNotificationConfiguration(name, {
    queueConfigurations: targets.map(({ Event, Queue }) => ({ arn: Queue, events: [Event], filterRules: [] })),
    topicConfigurations: [],
  });
}

function recordOf(queue: SqsQueue, receiptHandle: string): SQSRecord {
  const message = queue.inflightMessages.get(receiptHandle)?.message;
  if (!message) throw new Error("A received message is not in flight.");
  const attributes = Object.entries(message.messageAttributes).map(([name, value]) => [
    name,
    { dataType: value.DataType, stringValue: value.StringValue, binaryValue: value.BinaryValue },
  ]);
  return {
    messageId: message.messageId,
    receiptHandle,
    body: message.body,
    attributes: {
      ApproximateReceiveCount: String(message.approximateReceiveCount),
      ApproximateFirstReceiveTimestamp: String(message.approximateFirstReceiveTimestamp),
      SentTimestamp: String(message.sentTimestamp),
      SenderId: account,
    },
    messageAttributes: Object.fromEntries(attributes),
    md5OfBody: message.md5OfBody,
    eventSource: "aws:sqs",
    eventSourceARN: queue.arn,
    awsRegion: region,
  };
}

const thread = {
  async start() {
    server = await fauxqsServer(stores, () => buckets);
    return listen(server);
  },

  provision(queues: readonly Queue[], declared: readonly Bucket[]) {
    buckets = declared;
    queues.forEach(createQueue);
    buckets.forEach(createBucket);
  },

  /** Waits for messages, however long that takes. Those received too often move to their dead-letter queue. */
  async receive(arn: string, batchSize: number): Promise<SQSRecord[]> {
    const queue = queueAt(arn);
    for (;;) {
      const batch = atomically(() => queue.dequeue(batchSize, undefined, queueAt));
      if (batch.length > 0) return batch.map((message) => recordOf(queue, message.ReceiptHandle));
      await queue.waitForMessages(20);
    }
  },

  /** Deletes the messages that are done and brings back those that failed, both by receipt handle. */
  settle(arn: string, done: readonly string[], failed: readonly string[], retrySeconds = 0.5) {
    const queue = queueAt(arn);
    for (const handle of done) queue.deleteMessage(handle);
    for (const handle of failed) queue.changeVisibility(handle, retrySeconds);
  },

  /** Returns the new message's id. */
  send(arn: string, body: string): string {
    const message = createMessage(body);
    queueAt(arn).enqueue(message);
    return message.messageId;
  },

  /** Whether any message is waiting or being worked on. One that its sender delayed does not count until it is due. */
  hasWork: (): boolean =>
    [...sqsStore.allQueues()].some((queue) => {
      queue.processTimers();
      return queue.messages.length + queue.inflightMessages.size > 0;
    }),

  /** Makes every delayed message due, and returns how many there were. */
  skipDelays(): number {
    const delayed = [...sqsStore.allQueues()].flatMap((queue) => queue.delayedMessages);
    for (const message of delayed) message.delayUntil = undefined;
    return delayed.length;
  },

  /** Drops every message, and every object whose key does not start with `kept`, and provisions the buckets anew. */
  empty(kept: string) {
    for (const bucket of buckets) {
      createBucket({ ...bucket, properties: {} });
      for (const { key } of s3Store.listObjects(bucket.ref, { maxKeys: Infinity }).objects) {
        if (!key.startsWith(kept)) s3Store.deleteObject(bucket.ref, key);
      }
      createBucket(bucket);
    }
    for (const queue of sqsStore.allQueues()) queue.purge();
  },

  async stop() {
    if (server) await close(server);
    closeStores();
  },
};
export type FauxqsThread = typeof thread;
serve(parentPort, thread);

import type { Actor } from "../../schemas/api/audit.ts";
import { jobSchema, s3NotificationSchema } from "../../schemas/messages.ts";
import { appendChange, newChange } from "../../store/audit.ts";
import {
  type DeadLetter,
  getDeadLetter,
  pageOfDeadLetters,
  putDeadLetter,
  removeDeadLetter,
} from "../../store/dead-letters.ts";
import { setting } from "../../store/environment.ts";
import { sortableId } from "../../store/hash.ts";
import type { PageRequest } from "../../store/pages.ts";
import { type QueueName, send } from "../../store/queues.ts";
import { putTask, type Task } from "../../store/uploads.ts";
import { isoTime } from "../../time.ts";
import { notificationsIn } from "../ingest/notification.ts";
import { noteUnfollowed } from "../ingest/stuck.ts";
import { closeUnread, finishAccepted, rejection } from "../ingest/unread.ts";
import { found } from "../support/problem.ts";
import { count, logger } from "../support/telemetry.ts";

/** The platform's own messages are far shorter. A longer one is cut to fit an item. */
const MAX_BODY = 50_000;

/** What a body holds, unless it is the body itself that was at fault. */
function understood<T>(body: string, read: (message: unknown) => T): T | undefined {
  try {
    return read(JSON.parse(body));
  } catch {
    return undefined;
  }
}

/** Tells the upload that set a job off, if one did, what has become of it. */
async function markTask({ body }: DeadLetter, fate: Pick<Task, "deadLetter" | "abandoned">): Promise<void> {
  const trace = understood(body, (message) => jobSchema.parse(message).trace);
  if (trace) await putTask(trace.upload, { id: trace.task, recomputed: [], children: [], ...fate });
}

/** Ends the uploads whose reading kept failing. One that exhausts the function's memory or time leaves no other sign. */
async function closeUploads({ id, body }: DeadLetter): Promise<void> {
  const notifications = understood(body, (message) => notificationsIn(s3NotificationSchema.parse(message))) ?? [];
  const advice = `If it is large, split it. Otherwise upload it again, or redrive the dead letter ${id}.`;
  for (const notification of notifications) await noteUnfollowed(notification, id);
  for (const { key, at } of notifications.filter(({ removed }) => !removed)) {
    await finishAccepted(key, at);
    await closeUnread(key, at, rejection(`Every attempt to read the file failed. ${advice}`));
  }
}

/** Moves a message from a dead-letter queue to the table, where it does not expire and the API can show it. */
export async function recordDeadLetter(
  queueArn: string,
  messageId: string,
  sentAt: number,
  body: string,
): Promise<void> {
  const queue: QueueName = JSON.parse(setting("DEAD_LETTER_SOURCES"))[queueArn];
  const id = sortableId("dead", sentAt, messageId);
  const letter = { id, queue, sentAt, body: body.slice(0, MAX_BODY) };
  await putDeadLetter(letter);
  await (queue === "ingest" ? closeUploads(letter) : markTask(letter, { deadLetter: id }));
  logger.error("A message failed too often", { deadLetter: id, queue });
  count("DeadLetters");
}

export async function listDeadLetters(request: PageRequest) {
  const { items, next } = await pageOfDeadLetters(request);
  return { items: items.map((letter) => ({ ...letter, sentAt: isoTime(letter.sentAt) })), next };
}

const existing = async (id: string): Promise<DeadLetter> => found(await getDeadLetter(id), `dead letter "${id}"`);

export async function redriveDeadLetter(id: string, by: Actor): Promise<void> {
  const { queue, body } = await existing(id);
  await appendChange(newChange({ by, action: "redrive", subject: `dead-letters/${id}` }));
  await send(queue, [body]);
  await removeDeadLetter(id);
}

export async function discardDeadLetter(id: string, by: Actor): Promise<void> {
  const letter = await existing(id);
  await appendChange(newChange({ by, action: "discard", subject: `dead-letters/${id}` }));
  await markTask(letter, { abandoned: true });
  await removeDeadLetter(id);
}

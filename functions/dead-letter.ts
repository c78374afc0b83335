import { recordDeadLetter } from "../shared/workflows/queues/dead-letters.ts";
import { deadLetterHandler } from "./support/queue.ts";

export const handler = deadLetterHandler(({ eventSourceARN, messageId, attributes, body }) =>
  recordDeadLetter(eventSourceARN, messageId, Number(attributes.SentTimestamp), body),
);

import { z } from "zod";
import { COMPUTED_KINDS } from "./kinds.ts";
import { id, time } from "./values.ts";

/** Bring these documents' results up to date. It carries no data, so a repeat or a change of order does no harm. */
export const jobSchema = z.object({
  kind: z.enum(COMPUTED_KINDS),
  ids: z.array(id).min(1),
  /** When it was queued. The jobs of one fan-out share it, so that their bonds share a loss distribution. */
  at: z.number(),
  /** Recompute even if no input has changed, because time has passed. */
  refresh: z.boolean().optional(),
  /** Wait no longer for inputs that are behind. */
  overdue: z.boolean().optional(),
  trace: z.object({ upload: id, task: id }).optional(),
});

export type Job = z.infer<typeof jobSchema>;

export const deliveryMessageSchema = z.object({
  alert: z.string(),
  webhook: id,
  round: z.number(),
  tries: z.number(),
  due: z.number(),
});

export type DeliveryMessage = z.infer<typeof deliveryMessageSchema>;

/** S3 sends `s3:TestEvent`, which has no records, when the notification is set up. */
export const s3NotificationSchema = z.union([
  z.object({
    Records: z.array(
      z.object({
        eventName: z.string(),
        eventTime: time,
        userIdentity: z.object({ principalId: z.string().optional() }).optional(),
        requestParameters: z.object({ sourceIPAddress: z.string().optional() }).optional(),
        s3: z.object({
          object: z.object({ key: z.string(), eTag: z.string().optional(), sequencer: z.string().optional() }),
        }),
      }),
    ),
  }),
  z.object({ Event: z.literal("s3:TestEvent") }),
]);

export const scheduledTaskSchema = z.object({ task: z.enum(["daily", "sweep"]) });

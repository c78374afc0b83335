import { z } from "zod";
import { time } from "../values.ts";

export const causeSchema = z
  .strictObject({
    type: z.enum(["upload", "removal", "edit", "schedule"]).meta({ description: "`schedule`: only time has passed" }),
    source: z.string().optional().meta({ example: "loss-reports/chile-quake" }),
    version: z.number().int().optional(),
    at: time,
    upload: z.string().optional(),
    filename: z.string().optional(),
  })
  .meta({ id: "Cause" });

export type Cause = z.infer<typeof causeSchema>;

/** What every stored figure says of its origin. */
export const provenanceFields = {
  asOf: time,
  revision: z.number().int(),
  modelVersion: z.string(),
  cause: causeSchema.meta({ description: "The latest of `causes`" }),
  causes: z.array(causeSchema).meta({ description: "The changes since the revision before, newest first" }),
  inputs: z.record(z.string(), z.number().int()).meta({ description: "The version of each document and dataset used" }),
};

export const stale = z
  .boolean()
  .meta({ description: "An input has changed since and a new figure is on its way, or it has missed the daily run" });

/** Whether a document has its figure, and if not, why. */
export const stateFields = {
  state: z.enum(["pending", "waiting", "failed", "ready"]),
  reason: z
    .string()
    .optional()
    .meta({ description: "Why there is no figure, or why a stale one is not being replaced" }),
  waitingFor: z.array(z.string()).optional(),
  stale,
};

export const triggerStatus = z
  .enum(["clear", "attached", "exhausted"])
  .meta({ description: "By what is reported so far" });

export type TriggerStatus = z.infer<typeof triggerStatus>;

import { z } from "zod";
import type { WithoutWarnings } from "../../notices.ts";
import { columnsReadSchema, previewSchema } from "../formats/columns.ts";
import { readOptionsSchema } from "../formats/read-options.ts";
import { COMPUTED_KINDS, DATASET_KINDS } from "../kinds.ts";
import { id, moneyUnit, noticeFields, priceRange, time } from "../values.ts";

export const datasetSchema = z.strictObject({ kind: z.enum(DATASET_KINDS), target: id });

export const rowErrorSchema = z.strictObject({
  row: z.number().optional(),
  column: z.string().optional(),
  value: z.string().optional(),
  option: z.string().optional().meta({ description: "The reading option that would settle it" }),
  message: z.string(),
});

export const uploadRequestSchema = datasetSchema
  .extend({
    filename: z
      .string()
      .min(1)
      .max(200)
      .regex(/^(?!\.\.?$)[^/\\\p{Cc}\p{Cs}]+$/u, "must be a file's name alone, without folders or control characters"),
    options: readOptionsSchema.optional(),
  })
  .meta({ id: "UploadRequest" });

export const uploadTicketSchema = z.strictObject({
  id: z.string(),
  url: z.string().meta({ description: "PUT the bytes here, with `headers`" }),
  headers: z.record(z.string(), z.string()),
  expiresAt: time,
});

const recomputedSchema = z.strictObject({
  kind: z.enum(COMPUTED_KINDS),
  id,
  state: z.enum(["waiting", "failed", "ready"]),
  price: z.number().optional().meta({ description: "Per 100 of face for a bond, and otherwise money" }),
  priceRange: priceRange.optional(),
  currency: z.string().optional(),
  unit: moneyUnit,
  change: z.number().optional().meta({ description: "From the price before" }),
  status: z.string().optional(),
  warnings: noticeFields.warnings.optional(),
  notices: noticeFields.notices
    .optional()
    .meta({ description: "An index's own, and those of its most recently reported event" }),
});

export type Recomputed = WithoutWarnings<z.infer<typeof recomputedSchema>>;

export const uploadSchema = z
  .strictObject({
    id: z.string(),
    kind: z.string(),
    target: z.string(),
    filename: z.string(),
    createdAt: time,
    status: z
      .enum(["waiting", "processing", "done", "rejected"])
      .meta({ description: "`done` once everything that depends on the file has been recomputed" }),
    sha256: z.string().optional(),
    format: z.string().optional(),
    columns: columnsReadSchema.optional(),
    preview: previewSchema.optional(),
    counts: z.record(z.string(), z.number()),
    ...noticeFields,
    errors: z.array(rowErrorSchema),
    progress: z.strictObject({ recomputed: z.number().int(), stepsLeft: z.number().int() }),
    repriced: z.array(recomputedSchema).meta({
      description:
        "The first 200 documents recomputed, by kind in the order that data flows and then by id; empty in a list",
    }),
  })
  .meta({ id: "Upload" });

export type UploadView = WithoutWarnings<z.infer<typeof uploadSchema>>;

export const datasetFileSchema = z.strictObject({
  filename: z.string(),
  upload: z.string(),
  uploadedAt: time,
  sha256: z.string(),
  rows: z.number().int(),
});

export const targetSchema = z.strictObject({ target: id, version: z.int(), updatedAt: time });

/** In the query, since a name in the bucket may hold what no path can. */
export const downloadQuery = z.strictObject({ filename: z.string().min(1).max(1024) });

export const downloadSchema = z.strictObject({
  url: z.string().meta({ description: "GET the bytes here, without a key" }),
  expiresAt: time,
  sha256: z.string(),
  options: readOptionsSchema.meta({ description: "What the file was read with" }),
});

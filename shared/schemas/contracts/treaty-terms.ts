import { z } from "zod";
import type { UndatedCover } from "../../contracts/treaty.ts";
import { layersOf } from "../../contracts/treaty.ts";
import { METHODS } from "../../pricing/method.ts";
import { refuse } from "../refuse.ts";
import { fraction, nonNegative, noticeFields, positive, priceRange } from "../values.ts";
import { eventTermsShape, type FieldsOf } from "./event-terms.ts";

const share = fraction.positive("must be above 0: write 0.3 for 30%");

const quotaShare = z.strictObject({ type: z.literal("quota-share"), share });

const stopLoss = z.strictObject({
  type: z.literal("stop-loss"),
  retention: nonNegative,
  limit: positive.optional().meta({ description: "The most that it pays. Unlimited by default" }),
  subjectShare: share.optional().meta({ description: "The share of the period's loss that it sees. 1 by default" }),
});

const excessOfLoss = z
  .strictObject({
    type: z.literal("excess-of-loss"),
    retention: nonNegative.meta({ description: "Per event" }),
    limit: positive.meta({ description: "Per event" }),
    reinstatements: z
      .union([z.int().min(0).max(1000), z.literal("unlimited")])
      .meta({ description: "For the whole period: it pays at most (reinstatements + 1) × limit" }),
    reinstatementRate: nonNegative
      .max(10, "is a multiple of the premium, at most 10: write 1 for 100%")
      .optional()
      .meta({ description: "The cost of reinstating the whole limit, as a multiple of the premium" }),
    aggregateDeductible: nonNegative.optional().meta({ description: "Taken from the period's loss to the layer" }),
  })
  .refine((layer) => layer.reinstatements === 0 || layer.reinstatementRate !== undefined, {
    path: ["reinstatementRate"],
    message: "is missing; write 1 for reinstatements at 100% of the premium, or 0 for free ones",
  });

const tower = z.strictObject({
  type: z.literal("tower"),
  layers: z
    .array(z.discriminatedUnion("type", [quotaShare, stopLoss, excessOfLoss]))
    .min(1)
    .max(20)
    .meta({ description: "Each sees the same loss: none inures to another" }),
});

export const contractSchema = z.discriminatedUnion("type", [quotaShare, stopLoss, excessOfLoss, tower]);

/** A treaty's cover without its period. Refine the whole with `checkTreatyCover`. */
export const treatyCoverShape = { contract: contractSchema, ...eventTermsShape } satisfies FieldsOf<UndatedCover>;

export function checkTreatyCover({ contract, perEvent }: UndatedCover, context: z.RefinementCtx): void {
  const cap = perEvent?.cap ?? Infinity;
  const dead = layersOf(contract).find((layer) => layer.type === "excess-of-loss" && layer.retention >= cap);
  if (dead?.type !== "excess-of-loss") return;
  refuse(
    context,
    ["perEvent", "cap"],
    `keeps every event from passing the retention of ${dead.retention}; raise it, or remove it`,
  );
}

/** For calculators, which have no stored treaties to name. */
export const inlineNetOf = z
  .array(z.strictObject(treatyCoverShape).superRefine(checkTreatyCover))
  .max(10)
  .optional()
  .meta({ description: "Treaties of the same period, whose recoveries come off each event's loss first, in order" });

export const loadingSchema = nonNegative
  .max(100)
  .meta({ description: "The direct market charges 1 + loading times expected claims: write 0.3 for 30%" });

export const measureSchema = z.enum(["default", "frequency", "theta"]).meta({
  description:
    "How the loading enters prices. `default` tilts claims and raises the intensity; `frequency` raises the intensity alone; `theta` tilts each gap and its claim together",
});

const classMeasure = z.strictObject({
  name: z.string().optional(),
  tilt: z.number().meta({ description: "a, per unit of money: claims are weighted by e^(a·claim)" }),
  intensityFactor: z
    .number()
    .meta({ description: "What multiplies the intensity of arrivals; at the median gap where that varies" }),
  byGap: z
    .array(z.strictObject({ gap: z.number(), tilt: z.number(), intensityFactor: z.number() }))
    .optional()
    .meta({ description: "Where claims depend on the gap, in years. The figures above are then for the median gap" }),
  theta: z.number().optional().meta({ description: "Per year" }),
  largestResidual: z.number().optional().meta({
    description: "Of the theta measure: the largest |expected claim rate ÷ premium rate − 1| over ages",
  }),
});

const figures = {
  price: z.number().meta({ description: "The up-front premium, in money, net of expected reinstatement premiums" }),
  expectedLossAmount: z.number().meta({ description: "What it is expected to pay: neither discounted nor loaded" }),
  rateOnLine: z.number().nullable().meta({ description: "Price ÷ limit; null without a limit" }),
  attachmentProbability: fraction.meta({
    description: "That it pays anything, without the loading. For a tower, that any layer does",
  }),
  exhaustionProbability: fraction.meta({
    description: "That it pays all it can, without the loading. For a tower, that every layer does",
  }),
  numericalError: z
    .strictObject({ price: nonNegative, expectedLossAmount: nonNegative, probability: nonNegative })
    .meta({ description: "Estimated absolute errors; standard errors where `method` is simulation" }),
};

export const quoteSchema = z.strictObject({
  ...figures,
  priceRange,
  method: z.enum(METHODS),
  status: z.enum(["clear", "attached", "exhausted"]).meta({ description: "On the losses reported so far" }),
  ceded: nonNegative.meta({ description: "What it would pay on the losses reported so far" }),
  measure: z.strictObject({
    type: measureSchema,
    ...classMeasure.omit({ name: true }).partial().shape,
    classes: z.array(classMeasure).meta({ description: "Where there is one class, its figures also stand above" }),
  }),
  layers: z.array(z.strictObject(figures)).optional().meta({ description: "Each layer of a tower" }),
  ...noticeFields,
});

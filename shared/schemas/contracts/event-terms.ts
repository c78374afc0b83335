import { z } from "zod";
import type { EventCoverTerms, EventTerms } from "../../contracts/cover.ts";
import { refuse } from "../refuse.ts";
import { nonNegative, positive, time } from "../values.ts";

export const MAX_AMOUNT = 1e30;

export const label = z.string().trim().min(1).max(100);

export const perilField = label.optional().meta({ description: "Any name, in any case, such as hurricane" });

export const seasonSchema = z
  .array(nonNegative.max(1e15))
  .length(12, "must have twelve weights, one for each month from January")
  .refine((weights) => weights.some((weight) => weight > 0), "needs a weight above 0 for at least one month")
  .meta({ description: "Twelve weights from January, in any scale. Each is spread evenly over its month" });

/** What a class of events may say beside its laws. Refine the whole with `checkSeason`. */
export const classTermsShape = { peril: perilField, season: seasonSchema.optional() };

export function checkSeason(
  { season, occurrence }: { season?: unknown; occurrence?: { type: string } },
  context: z.RefinementCtx,
): void {
  if (!season || !occurrence || occurrence.type === "poisson") return;
  refuse(
    context,
    "season",
    `cannot go with an occurrence of type "${occurrence.type}"; it needs "poisson", or an event loss table`,
  );
}

/** Calculators count years from now, which a season cannot place. */
export const asOfField = time.optional().meta({ description: "The time that is now. Only a season needs it" });

export function checkSeasonsDated(
  { asOf, classes = [] }: { asOf?: string; classes?: readonly object[] },
  context: z.RefinementCtx,
): void {
  if (asOf !== undefined || !classes.some((given) => "season" in given && given.season)) return;
  refuse(context, "asOf", "is missing, and a class's season needs it; give today's date");
}

/** Where a known event's loss lies. */
export const whereaboutsShape = {
  peril: perilField,
  regions: z
    .record(label, nonNegative.max(MAX_AMOUNT))
    .optional()
    .meta({ description: "Its loss in each region, in any scale" }),
};

/** A schema has just the fields that the contract knows, so that no term is accepted and then ignored. */
export type FieldsOf<Terms> = Record<keyof Terms, z.ZodType>;

const amount = (description: string) => nonNegative.max(MAX_AMOUNT).optional().meta({ description });

/** What bonds and treaties alike may say of each event. */
export const eventTermsShape = {
  weights: z
    .array(z.strictObject({ peril: label.optional(), region: label.optional(), weight: nonNegative.max(1e15) }))
    .min(1)
    .max(5000)
    .refine((rows) => rows.some(({ weight }) => weight > 0), "cover nothing; give a row a weight above 0")
    .optional()
    .meta({
      description:
        "Each regional loss takes the first row that matches it. A field left out matches anything, and a loss with no row is not covered",
    }),
  perEvent: z
    .strictObject({
      hours: positive.max(8784).optional().meta({
        description: "A covered event and those that follow within this many hours of it count as one, at its time",
      }),
      franchise: amount("A weighted loss below it counts as 0"),
      deductible: amount("Then taken off each event"),
      cap: positive.max(MAX_AMOUNT).optional().meta({ description: "The most that then counts of one event" }),
    } satisfies FieldsOf<EventTerms>)
    .optional()
    .meta({ description: "Amounts are in index points for a bond, and in money for a treaty" }),
} satisfies FieldsOf<EventCoverTerms>;

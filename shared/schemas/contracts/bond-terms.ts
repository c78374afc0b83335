import { z } from "zod";
import { BOND_NAME } from "../../market/identity.ts";
import { endOf, instantOf, yearsBetween } from "../../time.ts";
import { refuse } from "../refuse.ts";
import { currency, interestRate, positive, time } from "../values.ts";
import { MAX_AMOUNT } from "./event-terms.ts";
import { checkDatesWithin } from "./index-trigger.ts";
import { loadingSchema, measureSchema } from "./treaty-terms.ts";

/** Long enough for a risk period that reaches back over a catalog or a loss history. */
export const MAX_TERM_YEARS = 200;

const YEARLY = "is a fraction a year below 1: write 0.0475 for 4.75%";
const yearly = z.number().min(0, YEARLY).lt(1, YEARLY);

const stepsOf = <Time extends z.ZodType, Rate extends z.ZodRawShape>(from: Time, rate: Rate) =>
  z
    .array(z.strictObject({ from, ...rate }))
    .max(200)
    .optional()
    .meta({ description: "Each applies from its date on" });

/** A floating and a fixed coupon, with dates written as `from` is. */
export const couponsWith = <Time extends z.ZodType>(from: Time) => ({
  floating: z.strictObject({
    type: z.literal("floating"),
    spread: yearly.meta({ description: "Per year, on top of what the collateral earns on the discount curve" }),
    steps: stepsOf(from, { spread: yearly }),
  }),
  fixed: z.strictObject({
    type: z.literal("fixed"),
    rate: yearly.meta({ description: "Per year" }),
    steps: stepsOf(from, { rate: yearly }),
  }),
});

const { floating, fixed } = couponsWith(time);

export const couponFrequency = z
  .literal([1, 2, 4, 12])
  .optional()
  .meta({ description: "Payments a year; 4 by default" });

const schedule = {
  frequency: couponFrequency,
  dayCount: z
    .enum(["actual/360", "actual/365", "actual/actual", "30/360", "30E/360"])
    .optional()
    .meta({ description: "By default actual/360 for a floating coupon and 30/360 for a fixed one" }),
  accrualStart: time.optional().meta({ description: "riskStart by default" }),
  stub: z
    .enum(["short-first", "long-first", "short-last", "long-last"])
    .optional()
    .meta({ description: "Where an odd period goes; short-first by default" }),
  endOfMonth: z
    .boolean()
    .optional()
    .meta({ description: "Dates rolled from the last day of a month stay on last days, unless this is false" }),
};

export const comparablesSchema = z
  .array(
    z
      .strictObject({
        name: z.string().max(200).optional(),
        expectedLoss: yearly.min(1e-9).meta({ description: "Per year" }),
        spread: yearly.min(1e-9).meta({ description: "Per year" }),
        attachmentProbability: yearly
          .optional()
          .meta({ description: "Per year. Without it the bond is taken to lose all or nothing" }),
      })
      .refine(({ expectedLoss, attachmentProbability = 1 }) => attachmentProbability >= expectedLoss, {
        path: ["attachmentProbability"],
        message: "cannot be below expectedLoss; were the two swapped?",
      }),
  )
  .min(1)
  .max(200);

const riskLoad = z.discriminatedUnion("type", [
  z.strictObject({ type: z.literal("none") }),
  z.strictObject({
    type: z.literal("wang"),
    lambda: z.number().min(-5).max(5).meta({ description: "λ in Φ(Φ⁻¹(S) + λ), S being a yearly exceedance chance" }),
  }),
  z.strictObject({ type: z.literal("martingale"), loading: loadingSchema, measure: measureSchema.optional() }),
  z
    .strictObject({ type: z.literal("fitted"), family: z.enum(["wang", "martingale"]), comparables: comparablesSchema })
    .meta({ description: "The load of that family that best gives the spreads of comparable bonds" }),
]);

const SHARE_OF_ATTACHMENT = "is a share of the attachment, above 0 and at most 1: write 0.75 for 75%";

/** What dated bonds and the calculator's have in common. */
export const pricingShape = {
  face: positive.max(MAX_AMOUNT),
  riskLoad: riskLoad.optional().meta({ description: "None by default. It moves prices, never probabilities" }),
  marketPrice: positive.max(1000).optional().meta({ description: "Clean, per 100 of face" }),
  extension: z
    .strictObject({
      months: z.int().min(1).max(120),
      threshold: z.number().gt(0, SHARE_OF_ATTACHMENT).max(1, SHARE_OF_ATTACHMENT).meta({
        description: "It extends if an index that is still reporting has reached this share of its attachment",
      }),
      spread: yearly.optional().meta({ description: "Per year during the extension, as a floater; 0 by default" }),
    })
    .optional()
    .meta({ description: "The bond may run this much past its maturity, to let known events finish reporting" }),
};

const markLoad = z.strictObject({ type: z.literal("mark") }).meta({
  description: "The Wang load that gives the mark on its date, from what was known then; without one, 100 at riskStart",
});

const identifier = z
  .string('must be text: put it in quotes, as in "037833100"')
  .regex(BOND_NAME, "must be letters and digits, without spaces");

/** A bond's fields but for `trigger`. Refine the whole with `checkBondTerms`. */
export const bondTermsShape = {
  currency,
  ...pricingShape,
  riskLoad: z
    .discriminatedUnion("type", [...riskLoad.options, markLoad])
    .optional()
    .meta({ description: "None by default, which makes the price break-even. It moves prices, never probabilities" }),
  identifiers: z
    .strictObject({ cusip: identifier.optional(), isin: identifier.optional() })
    .optional()
    .meta({ description: "Brokers' sheets name the bond by one of these, or by its id or name" }),
  riskStart: time,
  riskEnd: time,
  maturity: time.meta({ description: "The index is read, and what is left of the principal repaid" }),
  interestRate: interestRate
    .optional()
    .meta({ description: "Continuous, per year. Without it the currency's stored curve is used" }),
  coupon: z
    .discriminatedUnion("type", [floating.extend(schedule), fixed.extend(schedule)])
    .optional()
    .meta({ description: "Paid on the principal outstanding on each coupon date. None by default" }),
};

type Dates = Pick<z.output<z.ZodObject<typeof bondTermsShape>>, "riskStart" | "riskEnd" | "maturity" | "coupon">;

export function checkBondTerms({ riskStart, riskEnd, maturity, coupon }: Dates, context: z.RefinementCtx): void {
  const [start, end, due] = [instantOf(riskStart), endOf(riskEnd), endOf(maturity)];
  const accrualStart = instantOf(coupon?.accrualStart ?? riskStart);
  if (end <= start) refuse(context, "riskEnd", `must be after riskStart, ${riskStart}`);
  else if (due < end) refuse(context, "maturity", `cannot be before the end of riskEnd, ${riskEnd}`);
  else if (accrualStart >= due) refuse(context, ["coupon", "accrualStart"], `must be before maturity, ${maturity}`);
  else if (yearsBetween(Math.min(start, accrualStart), due) > MAX_TERM_YEARS) {
    refuse(context, "maturity", `must be within ${MAX_TERM_YEARS} years of the bond's start`);
  }
  const steps = (coupon?.steps ?? []).map(({ from }) => instantOf(from));
  checkDatesWithin(context, ["coupon", "steps"], steps, {
    after: accrualStart,
    before: due,
    of: "the start of interest and before maturity",
  });
}

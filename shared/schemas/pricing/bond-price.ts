import { z } from "zod";
import { METHODS } from "../../pricing/method.ts";
import { measureSchema } from "../contracts/treaty-terms.ts";
import { fraction, nonNegative, noticeFields, priceRange } from "../values.ts";

const number = (description: string) => z.number().meta({ description });
const numberOrNull = (description: string) => z.number().nullable().meta({ description });

export const appliedRiskLoad = z.discriminatedUnion("type", [
  z.strictObject({ type: z.literal("none") }),
  z.strictObject({ type: z.literal("wang"), lambda: z.number() }),
  z.strictObject({ type: z.literal("martingale"), loading: z.number(), measure: measureSchema.optional() }),
]);

export const bondPriceSchema = z.strictObject({
  status: z.enum(["clear", "attached", "exhausted"]).meta({ description: "By what is reported so far" }),
  price: number("The clean price, per 100 of face"),
  priceRange,
  value: number("What the whole bond is worth in money, accrued interest included"),
  marketValue: numberOrNull(
    "The same at `marketPrice`, or else at the mark. Null without either, and once the bond has matured",
  ),
  cleanPrice: number("Per 100 of face, without accrued interest"),
  dirtyPrice: number("Per 100 of face, with accrued interest"),
  accruedInterest: number("Per 100 of face, on the principal now outstanding; never more than the dirty price"),
  blackScholesPrice: numberOrNull(
    "The clean price by the published shortcut; null unless claims are being reported, and where an estimate is",
  ),
  expectedLoss: fraction.meta({
    description:
      "The share of principal lost by maturity, or by the end of any extension, past loss included: not discounted, loaded or annualised",
  }),
  attachmentProbability: fraction.meta({ description: "That any principal is lost by maturity; never loaded" }),
  exhaustionProbability: fraction.meta({ description: "That all principal is lost by maturity; never loaded" }),
  extensionProbability: fraction.meta({ description: "That the bond runs past its maturity; never loaded" }),
  extended: z.boolean().meta({ description: "Whether it has" }),
  expectedIndex: numberOrNull("At maturity, in index points; null for a parametric bond or where there is no mean"),
  reportedIndex: numberOrNull("So far, in index points; the highest of any risk year or event. Null if parametric"),
  distanceToAttachment: numberOrNull("Attachment less the reported index, negative once passed. Null if parametric"),
  principalLost: fraction.meta({ description: "The share lost by what is reported so far" }),
  annualExpectedLoss: numberOrNull(
    "Further loss as a share of the outstanding principal, over the years of risk left; null when either is used up",
  ),
  fairSpread: numberOrNull("The spread at which the outstanding principal is worth par, under the bond's risk load"),
  multiple: numberOrNull(
    "A spread ÷ annualExpectedLoss: the discount margin, else a floating coupon's spread, else the fair spread",
  ),
  discountMargin: numberOrNull(
    "The yearly margin over the curve at which the promised payments are worth the market price: `marketPrice`, or else the mark",
  ),
  seasonAdjustedMargin: numberOrNull(
    "The margin for each year of risk: discountMargin × years to maturity ÷ years of risk left, counted in seasons",
  ),
  yield: numberOrNull(
    "Per year at the market price, if nothing more is lost. It compounds as the coupon is paid, or yearly without one",
  ),
  riskLoad: appliedRiskLoad.meta({
    description:
      "The load in the price; of a fitted one or a mark's, what it came to. With `none` the price is break-even",
  }),
  impliedRiskLoad: appliedRiskLoad
    .nullable()
    .meta({ description: "The load that gives the market price: of the bond's own family, else Wang's" }),
  method: z.enum(METHODS),
  numericalError: z
    .strictObject({ price: nonNegative, expectedLoss: nonNegative, probability: nonNegative })
    .meta({ description: "Estimated absolute errors; standard errors where `method` is simulation" }),
  ...noticeFields,
});

const date = z.string().meta({ description: "ISO 8601, UTC" });

export const bondAnalysisSchema = z.strictObject({
  exceedance: z
    .array(
      z.strictObject({
        loss: fraction.meta({ description: "A share of principal" }),
        index: numberOrNull(
          "The index that costs this much; null where several indexes add up, or the bond is parametric",
        ),
        probability: fraction.meta({ description: "That more is lost by maturity; at a loss of 1, that all is" }),
      }),
    )
    .meta({ description: "Never loaded" }),
  fan: z
    .array(
      z.strictObject({
        date,
        quantiles: z.array(z.strictObject({ probability: fraction, index: z.number() })),
      }),
    )
    .meta({ description: "The reported index at dates to maturity; of a parametric bond, the share triggered" }),
  lossByMonth: z.array(z.strictObject({ date, expectedLoss: z.number() })).meta({
    description:
      "The share of principal lost now, and expected to be by each of the next 13 month ends or the maturity; never loaded",
  }),
  cashFlows: z.array(
    z.strictObject({
      date,
      type: z.enum(["coupon", "principal"]),
      promised: number("In money, if no more principal is lost"),
      expected: number("In money, without the risk load"),
      discountFactor: z.number(),
      presentValue: number("In money, with the risk load. These add up to the bond's value"),
      ifExtended: z.boolean().meta({ description: "Whether it is paid only if the bond extends" }),
    }),
  ),
  sensitivities: z
    .strictObject({
      rate: number("For one basis point more on every zero rate"),
      frequency: number("For events to come that are 1% more frequent"),
      severity: numberOrNull("For events to come that are 1% larger; null for a parametric bond"),
      alpha: numberOrNull("For every α 1% higher; null where nothing is reported over time"),
      sigma: numberOrNull("For every σ 1% higher; null where nothing is reported over time"),
    })
    .meta({ description: "Changes of the clean price, per 100 of face" }),
  ...noticeFields,
});

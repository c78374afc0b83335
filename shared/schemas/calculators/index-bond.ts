import { z } from "zod";
import { couponFrequency, couponsWith, pricingShape } from "../contracts/bond-terms.ts";
import {
  asOfField,
  checkSeason,
  checkSeasonsDated,
  classTermsShape,
  MAX_AMOUNT,
  whereaboutsShape,
} from "../contracts/event-terms.ts";
import { checkDatesWithin, checkIndexTrigger, checkResets, indexTriggerWith } from "../contracts/index-trigger.ts";
import { lawSchema, occurrenceSchema, reportingSchema, severitySchema } from "../probability/loss-model.ts";
import { refuse } from "../refuse.ts";
import { measureSchema, timeUnit } from "../reporting/events.ts";
import { interestRate, nonNegative } from "../values.ts";
import { closedEventSchema } from "./reporting-fit.ts";

export { bondPriceSchema as indexBondResponse } from "../pricing/bond-price.ts";

const money = nonNegative.max(MAX_AMOUNT);
/** What can be priced within a request. */
const MAX_YEARS = 50;

const years = nonNegative.max(MAX_YEARS, `is in years, at most ${MAX_YEARS}`);

const signedYears = z.number().min(-MAX_YEARS).max(MAX_YEARS, `is in years, at most ${MAX_YEARS}`);

const coupons = couponsWith(signedYears);

const event = z
  .strictObject({
    reported: money.meta({ description: "The cumulative figure now" }),
    ultimate: money.optional().meta({ description: "Leave it out to have it estimated from the reports" }),
    reporting: reportingSchema.optional().meta({
      description: "Without it or a measure, a given ultimate is reported at once. Without an ultimate it is the prior",
    }),
    measure: measureSchema.optional(),
    age: years.optional().meta({ description: "Years since the event; 0 by default" }),
    ...whereaboutsShape,
    earlierReports: z
      .array(z.strictObject({ age: years, reported: money }))
      .max(1000)
      .optional()
      .meta({ description: "By rising age, to estimate the ultimate from" }),
    severity: lawSchema.optional().meta({ description: "The prior on an estimated ultimate; 1/K by default" }),
    history: z
      .array(closedEventSchema.extend({ per: timeUnit }))
      .max(100)
      .optional()
      .meta({ description: "Closed events, to learn from where the ultimate is estimated" }),
  })
  .superRefine((given, context) => {
    const { ultimate, age = 0, earlierReports } = given;
    if (ultimate !== undefined) {
      const unused = (["earlierReports", "severity", "history"] as const).find((field) => given[field]);
      if (unused) refuse(context, [unused], "only serves to estimate an ultimate; remove one of them");
      return;
    }
    if (age === 0)
      refuse(context, "age", "is needed to estimate the ultimate; give the years since the event, or its ultimate");
    const late = (earlierReports ?? []).findIndex((report, n, all) => report.age >= (all[n + 1]?.age ?? age));
    if (late >= 0)
      refuse(context, ["earlierReports", late, "age"], "must be below the next report's age, and the event's");
  });

const lossClass = z
  .strictObject({
    name: z.string().max(100).optional(),
    occurrence: occurrenceSchema,
    severity: severitySchema,
    reporting: reportingSchema
      .optional()
      .meta({ description: "Without it or a measure, the class's losses are known at once" }),
    measure: measureSchema.optional(),
    ...classTermsShape,
  })
  .superRefine(checkSeason);

export const indexBondRequest = z
  .strictObject({
    ...pricingShape,
    ...indexTriggerWith(signedYears),
    asOf: asOfField,
    interestRate,
    riskStart: signedYears
      .optional()
      .meta({ description: "Years from now, negative if past; 0 by default. Risk years and coupons run from it" }),
    riskEnd: signedYears.meta({ description: "Years from now; 0 or negative if it has passed" }),
    maturity: years.meta({ description: "Years from now" }),
    coupon: z
      .discriminatedUnion("type", [
        coupons.floating.extend({ frequency: couponFrequency }),
        coupons.fixed.extend({ frequency: couponFrequency }),
      ])
      .optional()
      .meta({ description: "In equal periods that end at maturity, on the principal then outstanding" }),
    classes: z.array(lossClass).max(20).optional().meta({ description: "Independent classes of events to come" }),
    events: z.array(event).max(100).optional().meta({ description: "The events of the risk period so far" }),
  })
  .superRefine((bond, context) => {
    checkIndexTrigger(bond, context);
    checkSeasonsDated(bond, context);
    const start = bond.riskStart ?? 0;
    const isAnniversary = (time: number) => Math.abs(time - start - Math.round(time - start)) < 1e-9;
    const [dates, steps] = [bond.resets, bond.coupon?.steps].map((list = []) => list.map(({ from }) => from));
    checkResets(context, ["resets"], { ...bond, dates }, { start, end: bond.riskEnd, isAnniversary });
    checkDatesWithin(context, ["coupon", "steps"], steps, {
      after: start,
      before: bond.maturity,
      of: "riskStart and before maturity",
    });
    const { riskStart, riskEnd, maturity, basis, events = [] } = bond;
    if (maturity < riskEnd) refuse(context, "maturity", `cannot be before riskEnd, ${riskEnd}`);
    if (riskStart !== undefined && riskStart > riskEnd)
      refuse(context, "riskStart", `cannot be after riskEnd, ${riskEnd}`);
    const ages = events.map(({ age = 0 }) => age);
    const late = events.findIndex(({ age }) => age !== undefined && -age > riskEnd);
    if (late >= 0) refuse(context, ["events", late], "happened after riskEnd, so it does not count; remove it");
    const early = ages.findIndex((age) => riskStart !== undefined && -age < riskStart);
    if (early >= 0) refuse(context, ["events", early], "happened before riskStart, so it does not count; remove it");
    const undated = bond.perEvent?.hours ? events.findIndex(({ age }) => age === undefined) : -1;
    if (undated >= 0)
      refuse(context, ["events", undated, "age"], "is needed under an hours clause; give the years since the event");
    if (basis === "first-event" && ages.filter((age) => age === Math.max(...ages)).length > 1) {
      refuse(context, "events", "do not say which came first; give each its age");
    }
  });

import { type DatedCover, datedCover, onceExtended } from "../../contracts/bond.ts";
import { InputError } from "../../errors.ts";
import type { Curve } from "../../market/curve.ts";
import { flatCurve } from "../../market/curve.ts";
import type { DayCount } from "../../market/day-count.ts";
import { yearFraction } from "../../market/day-count.ts";
import type { ScheduleTerms } from "../../market/schedule.ts";
import { couponDates } from "../../market/schedule.ts";
import { instantOf } from "../../time.ts";
import type { Coupons, Schedule } from "./coupons.ts";
import { couponsOf } from "./coupons.ts";
import type { BondTerms } from "./terms.ts";

/** The instrument as it stands at one instant, its calendar worked out. */
export interface Bond extends DatedCover {
  readonly face: number;
  readonly curve: Curve;
  readonly coupon?: Coupons;
  /** What it pays after its maturity, should it extend. */
  readonly extension?: Coupons;
  /** Whether it has extended. Its maturity is then the extension's end, and its coupons are the extension's. */
  readonly extended?: boolean;
  readonly riskLoad?: BondTerms["riskLoad"];
  readonly marketPrice?: number;
}

export const asExtended = ({ extension, ...bond }: Bond): Bond => ({
  ...onceExtended(bond),
  coupon: extension,
  extended: true,
});

const floaterDayCount = ({ coupon }: BondTerms): DayCount =>
  (coupon?.type === "floating" && coupon.dayCount) || "actual/360";

function scheduleOf(start: number, end: number, terms: ScheduleTerms, dayCount: DayCount): Schedule {
  return { start, dates: couponDates(start, end, terms), yearsBetween: (from, to) => yearFraction(dayCount, from, to) };
}

export function bondOf(terms: BondTerms, curve: Curve | undefined, now: number): Bond {
  const { face, interestRate, coupon, extension, riskLoad, marketPrice } = terms;
  const discounting = interestRate === undefined ? curve : flatCurve(interestRate);
  if (!discounting) {
    throw new InputError("is missing; give it, or a discount curve for the bond's currency", "interestRate");
  }
  const dated = datedCover(terms);
  const [start, { maturity, end }] = [instantOf(coupon?.accrualStart ?? terms.riskStart), dated];
  const dayCount = coupon?.type === "fixed" ? (coupon.dayCount ?? "30/360") : floaterDayCount(terms);
  const later = () => scheduleOf(maturity, end, { ...coupon, stub: "short-last" }, floaterDayCount(terms));
  return {
    ...dated,
    face,
    curve: discounting,
    coupon: coupon && couponsOf(coupon, scheduleOf(start, maturity, coupon, dayCount), instantOf, now),
    extension: extension && couponsOf({ type: "floating", spread: extension.spread ?? 0 }, later(), instantOf, now),
    riskLoad,
    marketPrice,
  };
}

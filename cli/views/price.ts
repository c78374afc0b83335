import type { z } from "zod";
import type { storedPriceSchema, unstoredPriceSchema } from "../../shared/schemas/api/figures.ts";
import { isBreakEven, rangeOf } from "../../shared/text/prices.ts";
import { amount, day, minute, money, percent, points, pointsChange, span } from "../output/format.ts";
import { facts, paragraphs } from "../output/table.ts";
import { causeText } from "./history.ts";
import { noticeLines } from "./notices.ts";

export type Price = z.infer<typeof unstoredPriceSchema> & Partial<z.infer<typeof storedPriceSchema>>;

const withUnit = (figure: string | undefined, unit: string) => figure && `${figure} ${unit}`;

const earthquakeText = ({ magnitude, time, payout }: NonNullable<Price["earthquakes"]>[number]): string =>
  `M${magnitude} of ${day(time)}, paying ${percent(payout)}`;

const markText = ({ price, date, sources }: NonNullable<Price["mark"]>): string =>
  `${points(price)} per 100, of ${day(date)} (${sources.map(({ broker }) => broker).join(", ")})`;

const couponText = ({ type, rate }: NonNullable<Price["coupon"]>): string =>
  `${type === "floating" ? "floating + " : ""}${percent(rate)} a year`;

export const priceView = (price: Price): string[] =>
  paragraphs(
    facts([
      ["Bond", price.bond],
      ["As of", `${minute(price.asOf)} UTC${price.stale ? ", STALE" : ""}`],
      ["Status", price.extended ? `${price.status}, extended to ${day(price.maturity)}` : price.status],
      ["Mark", price.mark ? markText(price.mark) : undefined],
      ["Clean price", withUnit(points(price.price), isBreakEven(price) ? "per 100, break-even" : "per 100")],
      ["90% range", withUnit(span(rangeOf(price), points), "per 100")],
      ["Accrued interest", withUnit(points(price.accruedInterest || null), "per 100")],
      ["Black-Scholes price", withUnit(points(price.blackScholesPrice), "per 100")],
      ["Numerical error", `${price.numericalError.price.toPrecision(1)} per 100 (${price.method})`],
      ["Value", money(price.value, price.currency)],
      ["Market value", money(price.marketValue, price.currency)],
      ["Principal lost so far", percent(price.principalLost)],
      ["Expected loss", withUnit(percent(price.expectedLoss), "of principal, by maturity")],
      ["Further loss", withUnit(percent(price.annualExpectedLoss), "a year")],
      ["P(attach)", percent(price.attachmentProbability)],
      ["P(exhaust)", percent(price.exhaustionProbability)],
      ["P(extend)", percent(price.extended ? null : price.extensionProbability || null)],
      ["Coupon", price.coupon ? couponText(price.coupon) : undefined],
      ["Fair spread", withUnit(percent(price.fairSpread), "a year")],
      ["Discount margin", withUnit(percent(price.discountMargin), "a year")],
      ["Season-adjusted margin", withUnit(percent(price.seasonAdjustedMargin), "a year of risk")],
      ["Yield", withUnit(percent(price.yield), "a year")],
      ["Multiple", withUnit(price.multiple?.toFixed(2), "times the yearly loss")],
      ["Index so far", withUnit(amount(price.reportedIndex), "points")],
      ["To attachment", withUnit(amount(price.distanceToAttachment), "points")],
      ["Expected index", withUnit(amount(price.expectedIndex), "points, at maturity")],
      ...(price.earthquakes ?? []).map((earthquake) => ["Triggered by", earthquakeText(earthquake)] as const),
      ["Last move", withUnit(pointsChange(price.change?.total), "per 100")],
      ["Cause", price.causes && causeText(price.causes)],
    ]),
    noticeLines(price.notices),
  );

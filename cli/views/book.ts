import type { z } from "zod";
import type { bookLineSchema, quoteLineSchema } from "../../shared/schemas/api/figures.ts";
import { denomination } from "../../shared/text/figures.ts";
import { isBreakEven, LOW_SPREAD_MEANS, lowSpreadReason, rangeOf } from "../../shared/text/prices.ts";
import { amount, amountChange, minute, money, percent, points, pointsChange, span } from "../output/format.ts";
import { left, paragraphs, right, table } from "../output/table.ts";
import { remarksOn } from "./notices.ts";

export type BookLine = z.infer<typeof bookLineSchema>;
export type QuoteLine = z.infer<typeof quoteLineSchema>;

interface BookRow {
  readonly status?: string;
  readonly extended?: boolean;
  readonly state: string;
  readonly stale?: boolean;
}

/** The trigger's status, and whatever keeps the figure from being current. */
export function standingOf({ status, extended, state, stale }: BookRow): string {
  return [status, extended && "extended", state !== "ready" && state, stale && "STALE"].filter(Boolean).join(", ");
}

export const couponText = (coupon: BookLine["coupon"]): string | undefined =>
  coupon ? `${coupon.type === "floating" ? "+" : ""}${percent(coupon.rate)}` : undefined;

function asOfLines(lines: readonly { readonly asOf?: string }[]): string[] {
  const times = lines.flatMap(({ asOf }) => minute(asOf) ?? []).sort();
  return times.length > 0 ? [`As of ${[...new Set([times[0], times.at(-1)])].join(" to ")} UTC.`] : [];
}

function fairSpreadText(line: BookLine): string | undefined {
  const spread = percent(line.fairSpread);
  return spread && `${lowSpreadReason(line) ? "*" : ""}${spread}`;
}

export const pricesView = (lines: readonly BookLine[]): string[] =>
  paragraphs(
    table(lines, [
      left("Bond", (line) => line.bond),
      left("Status", (line) => standingOf(line)),
      right("Mark\nper 100", (line) => points(line.mark?.price)),
      right("Model\nper 100", (line) => points(line.price)),
      left("", (line) => (isBreakEven(line) ? "break-even" : "")),
      right("90% range\nper 100", (line) => span(rangeOf(line), points)),
      right("Change\nper 100", (line) => pointsChange(line.change?.total)),
      right("Coupon\na year", (line) => couponText(line.coupon)),
      right("Margin\na year", (line) => percent(line.discountMargin)),
      right("Adj. margin\na risk year", (line) => percent(line.seasonAdjustedMargin)),
      right("Exp. loss\na year", (line) => percent(line.annualExpectedLoss)),
      right("Multiple\nof loss", (line) => line.multiple?.toFixed(2)),
      right("Fair spread\na year", fairSpreadText),
    ]),
    [
      ...asOfLines(lines),
      ...(lines.some(lowSpreadReason) ? [`* ${LOW_SPREAD_MEANS}`] : []),
      ...remarksOn(lines, (line) => line.bond),
    ],
  );

export const quotesView = (lines: readonly QuoteLine[]): string[] =>
  paragraphs(
    table(lines, [
      left("Treaty", (line) => line.treaty),
      left("Status", (line) => standingOf(line)),
      right("Premium\nup front", (line) => money(line.price, denomination(line))),
      right("90% range\nof premium", (line) => span(rangeOf(line), amount)),
      right("Change\nof premium", (line) => amountChange(line.change)),
      right("Exp. loss\nin its term", (line) => money(line.expectedLossAmount, denomination(line))),
      right("Rate on line\nof the limit", (line) => percent(line.rateOnLine)),
      right("P(attach)\nin its term", (line) => percent(line.attachmentProbability)),
      left("Method", (line) => line.method),
      left("As of\nUTC", (line) => minute(line.asOf)),
    ]),
    remarksOn(lines, (line) => line.treaty),
  );

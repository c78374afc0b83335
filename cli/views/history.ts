import type { z } from "zod";
import type { pastPriceSchema, pastQuoteSchema } from "../../shared/schemas/api/figures.ts";
import type { Cause } from "../../shared/schemas/api/provenance.ts";
import { denomination } from "../../shared/text/figures.ts";
import { rangeOf } from "../../shared/text/prices.ts";
import { amount, amountChange, minute, money, points, pointsChange, span } from "../output/format.ts";
import { type Column, left, paragraphs, right, table } from "../output/table.ts";
import { remarksOn } from "./notices.ts";

export type PastPrice = z.infer<typeof pastPriceSchema>;
export type PastQuote = z.infer<typeof pastQuoteSchema>;
type Past = PastPrice | PastQuote;

/** The latest of the changes behind a figure. */
export function causeText([{ type, source, filename }, ...others]: readonly Cause[]): string {
  const latest = type === "schedule" ? "time passed" : `${type} of ${filename ?? source}`;
  return others.length > 0 ? `${latest}, and ${others.length} more` : latest;
}

const historyOf = <Row extends Past>(rows: readonly Row[], figures: readonly Column<Row>[]): string[] =>
  paragraphs(
    table(rows, [
      right("Rev.", ({ revision }) => String(revision)),
      left("As of (UTC)", ({ asOf }) => minute(asOf)),
      left("Status", ({ status }) => status),
      ...figures,
      left("Cause", ({ causes }) => causeText(causes)),
    ]),
    remarksOn(rows, ({ revision }) => `rev. ${revision}`),
  );

/** A part of a move. It is blank where it is nothing, so that the reason stands out. */
const part = (title: string, name: keyof NonNullable<PastPrice["change"]>): Column<PastPrice> =>
  right(title, ({ change }) => (change && Math.abs(change[name]) >= 0.0005 ? pointsChange(change[name]) : ""));

export const pastPricesView = (prices: readonly PastPrice[]): string[] =>
  historyOf(prices, [
    right("Price/100", ({ price }) => points(price)),
    right("90% range", (past) => span(rangeOf(past), points)),
    right("Change", ({ change }) => pointsChange(change?.total)),
    part("Time", "time"),
    part("Rates", "rates"),
    part("Frequency", "frequency"),
    part("Losses", "reportedLosses"),
    part("Marks", "marks"),
    part("Terms", "terms"),
  ]);

export const pastQuotesView = (quotes: readonly PastQuote[]): string[] =>
  historyOf(quotes, [
    right("Premium", (quote) => money(quote.price, denomination(quote))),
    right("90% range", (past) => span(rangeOf(past), amount)),
    right("Change", ({ change }) => amountChange(change)),
    right("Exp. loss", ({ expectedLossAmount }) => amount(expectedLossAmount)),
  ]);

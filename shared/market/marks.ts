import { sum } from "../numerics/arrays.ts";
import { DAY } from "../time.ts";
import type { Identity } from "./identity.ts";

/** A broker's figure for a bond on a date. Prices are clean, per 100 of face. */
export interface DatedPrice {
  readonly date: number;
  /** The mid of the bid and the offer, or else the one figure given. */
  readonly price: number;
  readonly bid?: number;
  readonly offer?: number;
  /** Where its row has both a name and a code, which keeps it from another bond of that name. */
  readonly of?: Identity;
}

export interface BrokerQuote extends DatedPrice {
  readonly broker: string;
  readonly filename: string;
}

export interface Mark {
  readonly price: number;
  /** That of its newest source. */
  readonly date: number;
  /** One for each broker that counts, in order of name. */
  readonly sources: readonly BrokerQuote[];
}

/** A broker's figure counts until another's is more than this much newer. */
export const MARK_DAYS = 14;

/**
 * The mean of the brokers' latest figures dated by `now`, less those that the newest has left behind: 60.5 of 9 October
 * and 63 of 5 October, beside 50.5 of August, make 61.75. Of one broker's figures for one date, the last listed counts.
 */
export function markAt(quotes: readonly BrokerQuote[], now: number): Mark | null {
  const latest = new Map<string, BrokerQuote>();
  for (const quote of quotes) {
    if (quote.date <= now && quote.date >= (latest.get(quote.broker)?.date ?? -Infinity))
      latest.set(quote.broker, quote);
  }
  if (latest.size === 0) return null;
  const date = Math.max(...[...latest.values()].map((quote) => quote.date));
  const sources = [...latest.values()]
    .filter((quote) => date - quote.date <= MARK_DAYS * DAY)
    .sort((a, b) => (a.broker < b.broker ? -1 : 1));
  return { price: sum(sources.map(({ price }) => price)) / sources.length, date, sources };
}

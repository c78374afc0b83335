// Whether an exchange rate can be believed. A rate is what one unit of a currency is worth in a base.
import { type Notice, warning } from "../notices.ts";

/** Tables of rates, by their base. */
export type RateTables = ReadonlyMap<string, Readonly<Record<string, number>>>;

/**
 * The fewest and most units to a US dollar since 1990. They are rough bounds and not measured extremes: each holds the
 * Federal Reserve's yearly means to 2025, with room for the swings within a year. The pound's rests on its well-known
 * extremes of 2.11 dollars in 2007 and 1.04 in 2022.
 */
const PER_DOLLAR: Readonly<Record<string, readonly [number, number] | undefined>> = {
  USD: [1, 1],
  AUD: [0.9, 2.1],
  CAD: [0.9, 1.62],
  CHF: [0.7, 1.85],
  CNY: [4.7, 8.8],
  DKK: [4.6, 9.1],
  EUR: [0.62, 1.22],
  GBP: [0.47, 0.97],
  HKD: [7.7, 7.9],
  JPY: [75, 165],
  KRW: [660, 2000],
  MXN: [2.6, 26],
  NOK: [4.9, 12.2],
  NZD: [1.13, 2.6],
  SEK: [5, 11.5],
  SGD: [1.19, 1.92],
};

/** Markets set new records, so a rate may pass its bounds by this factor, or by the smaller if its inverse fits them. */
const [FAR, FAR_IF_INVERSE_FITS] = [2, 1.15];
/** Two tables may be of different days. */
const MOST_DISAGREEMENT = 1.05;

const short = (rate: number, digits = 4): number => Number(rate.toPrecision(digits));

/** Why a rate cannot be right, and its mend, as a clause. Nothing is said of a currency that is not listed. */
export function implausibility(currency: string, rate: number, base: string): string | undefined {
  const [units, bases] = [PER_DOLLAR[currency], PER_DOLLAR[base]];
  if (!units || !bases) return undefined;
  const [low, high] = [bases[0] / units[1], bases[1] / units[0]];
  const excess = (value: number) => Math.max(low / value, value / high);
  const inverseFits = excess(1 / rate) <= FAR_IF_INVERSE_FITS;
  if (excess(rate) <= (inverseFits ? FAR_IF_INVERSE_FITS : FAR)) return undefined;
  const mend = inverseFits
    ? `it looks upside down, and should be ${short(1 / rate)}`
    : `it should be what one ${currency} is worth in ${base}`;
  return `since 1990 one ${currency} has stayed within ${short(low, 2)} to ${short(high, 2)} ${base}; ${mend}`;
}

/** The first other table that gives another rate: by its own rate for the base, or else by the base's for it. */
function contradiction(currency: string, rate: number, base: string, tables: RateTables): string | undefined {
  for (const [other, rates] of tables) {
    const worth = other === currency ? 1 : rates[currency];
    const inBase = base in rates ? 1 / rates[base] : tables.get(base)?.[other];
    if (other === base || worth === undefined || inBase === undefined) continue;
    const theirs = worth * inBase;
    if (Math.max(theirs / rate, rate / theirs) <= MOST_DISAGREEMENT) continue;
    return `exchange-rates/${other} makes it ${short(theirs)}; correct the table that is upside down or out of date`;
  }
  return undefined;
}

/** A warning for each of these currencies whose rate in `base` is implausible, or contradicted by another table. */
export function rateNotices(base: string, currencies: Iterable<string>, tables: RateTables): Notice[] {
  return [...new Set(currencies)].flatMap((currency) => {
    const rate = tables.get(base)?.[currency];
    if (rate === undefined || currency === base) return [];
    const doubt = implausibility(currency, rate, base) ?? contradiction(currency, rate, base, tables);
    const said = `In exchange-rates/${base} one ${currency} is worth ${rate} ${base}`;
    return doubt ? warning("exchange-rate-doubtful", `${said}, but ${doubt}.`) : [];
  });
}

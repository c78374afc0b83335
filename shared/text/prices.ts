// What the command line and the web desk both say beside a price.
import type { Notice } from "../notices.ts";

export interface Range {
  readonly low: number;
  readonly high: number;
}

interface Ranged {
  readonly price?: number;
  readonly priceRange?: Range | null;
}

/** A range narrower than this share of the price is lost in the digits shown. */
const LEAST_WIDTH = 1e-5;

/** The price's range, unless nothing that is uncertain today moves it. */
export const rangeOf = ({ price = 0, priceRange }: Ranged): Range | undefined =>
  priceRange && priceRange.high - priceRange.low > LEAST_WIDTH * Math.max(Math.abs(price), 1e-3)
    ? priceRange
    : undefined;

interface Loaded {
  readonly riskLoad?: { readonly type: string };
  readonly fairSpread?: number | null;
}

/** A bond that is exhausted or has matured has no fair spread, and nothing left for a load to move. */
export const isBreakEven = ({ riskLoad, fairSpread }: Loaded): boolean =>
  riskLoad?.type === "none" && typeof fairSpread === "number";

/** Why the fair spread is below the yearly expected loss, where it is. */
export const lowSpreadReason = ({ notices }: { readonly notices?: readonly Notice[] }): string | undefined =>
  notices?.find(({ code }) => code === "spread-below-expected-loss")?.message;

export const BREAK_EVEN_MEANS = "A break-even price has no risk load: it pays for the expected loss and no more.";

export const RANGE_MEANS =
  "A range gives the price with known events' final losses, and fitted rates, at the ends of their 90% intervals.";

export const LOW_SPREAD_MEANS =
  "Below the yearly expected loss. A spread is earned until maturity, while the loss is stated per year of risk and felt only at maturity. A negative risk load also lowers it.";

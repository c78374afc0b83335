import type { UndatedCover } from "../../contracts/treaty.ts";
import { lazy } from "../../numerics/lazy.ts";
import { type GivenClass, sourcesOf } from "../../scenarios/sources/given.ts";
import type { Whereabouts } from "../../scenarios/split.ts";
import { splitOfKnown } from "../../scenarios/split.ts";
import { instantOf, YEAR } from "../../time.ts";
import { treatyQuoter } from "./quote.ts";
import type { KnownLoss, Quote, TreatyPricing } from "./treaty.ts";

/** A treaty and its risk without a calendar: times are years from now. */
export interface TreatyInYears extends UndatedCover, TreatyPricing {
  /** As they stand now: a renewal class's age is its present one. */
  readonly classes: readonly GivenClass[];
  /** The period's events so far, in order of time. */
  readonly known: readonly (Pick<KnownLoss, "reported" | "ultimate"> & Whereabouts)[];
  /** The period's ends. Either may be negative. */
  readonly from: number;
  readonly to: number;
  /** The time that is now, in ISO 8601. Only a season needs it. */
  readonly asOf?: string;
  /** Treaties of the same period whose recoveries come off each event's loss first, in order. */
  readonly netOf?: readonly UndatedCover[];
}

const APART = 2 * YEAR;

/** A treaty's price: the discounted mean of what it pays, under the measure that the market's loading implies. */
export function quoteTreaty({ classes, known, from, to, asOf, netOf = [], ...terms }: TreatyInYears): Quote {
  const now = asOf === undefined ? 0 : instantOf(asOf);
  const sources = sourcesOf(classes, now);
  const end = now + to * YEAR;
  // The known events have no dates. They are placed in order before the period would start, each well apart.
  const opens = Math.min(now + from * YEAR, known.length > 0 ? now : Infinity);
  const period = { start: opens - known.length * APART, end };
  const model = lazy(() => sources.flatMap((source) => source.annualLosses()));
  const events = known.map((event, n) => ({
    ...event,
    ...splitOfKnown(event, model),
    event: `known.${n}`,
    occurred: period.start + n * APART,
  }));
  const inuring = netOf.map((cover, n) => ({ ...cover, ...period, id: `netOf.${n}` }));
  return treatyQuoter({ sources, known: events, now })({ ...terms, ...period, netOf: inuring });
}

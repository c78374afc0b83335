import { addMonths, isMonthEnd } from "../market/schedule.ts";
import { rising } from "../numerics/arrays.ts";
import { asReported, type ReportedEvent } from "../scenarios/events.ts";
import { endOf, instantOf } from "../time.ts";
import { type CircularCover, type CircularTriggerTerms, circularCover } from "./circular.ts";
import type { Contract } from "./contract.ts";
import { type Cover, eventTermsOf, PLAIN_TERMS } from "./cover.ts";
import { type Account, type CoverStatus, fold, statusOf } from "./fold.ts";
import type { IndexTriggerTerms, RiskDates } from "./index-trigger.ts";
import { PRINCIPAL } from "./layer.ts";
import { weigherOf } from "./weights.ts";

/** What a parametric trigger has paid, and may yet pay, comes with its risk. */
export type TriggerTerms<Time = string> =
  IndexTriggerTerms<Time> | CircularTriggerTerms | { readonly type: "parametric" };

export interface ExtensionTerms {
  readonly months: number;
  /** A share of the attachment. */
  readonly threshold: number;
  /** Per year, over what the collateral earns. */
  readonly spread?: number;
}

/** The terms that say how much principal is lost. Times are ISO 8601. */
export interface CoverTerms {
  readonly face: number;
  readonly riskStart: string;
  readonly riskEnd: string;
  readonly maturity: string;
  readonly trigger: TriggerTerms;
  readonly extension?: ExtensionTerms;
}

export interface BondCover extends Cover {
  /** Money per index point. */
  readonly divisor: number;
  /** Whether it settles on an index of losses. If not, its events' losses are shares of its principal. */
  readonly hasIndex: boolean;
}

/** The terms by which a bond's index is settled, if it has one. A circular's is per occurrence unless it says otherwise. */
export function indexTermsOf<Time>(trigger: TriggerTerms<Time>): IndexTriggerTerms<Time> | undefined {
  if (trigger.type !== "circular") return trigger.type === "index" ? trigger : undefined;
  const { attachment, basis = "per-occurrence" } = trigger;
  return attachment === undefined
    ? undefined
    : ({ ...trigger, type: "index", attachment, basis } as IndexTriggerTerms<Time>);
}

const ON_PAYOUTS: IndexTriggerTerms<never> = { type: "index", ...PRINCIPAL };

export function coverOver<Time>(
  { trigger, face, extension }: { trigger: TriggerTerms<Time>; face: number; extension?: ExtensionTerms },
  dates: RiskDates<Time>,
): BondCover {
  const terms = indexTermsOf(trigger) ?? ON_PAYOUTS;
  const { basis = "aggregate", divisor = 1, fromEvent = 1, weights, resets = [] } = terms;
  const { start, end } = dates;
  const width = (terms.exhaustion ?? terms.attachment + face) - terms.attachment;
  const layerOf = ({ attachment, exhaustion = attachment + width }: { attachment: number; exhaustion?: number }) => ({
    attachment: attachment * divisor,
    exhaustion: (terms.payout === "binary" ? attachment : exhaustion) * divisor,
  });
  const layers = [terms, ...resets].map(layerOf);

  const years: number[] = [];
  const byYear = basis === "annual-aggregate" || fromEvent > 1;
  while (byYear && dates.anniversary(years.length + 1) < end) years.push(dates.anniversary(years.length + 1));
  // A reset on an anniversary is that very instant, however each was rounded.
  const changes = resets
    .map(({ from }) => dates.instantOf(from))
    .map((at) => years.find((year) => Math.abs(year - at) < 1000) ?? at);
  const starts = rising([start, ...years, ...changes]);
  return {
    ...PLAIN_TERMS,
    start,
    end,
    weights,
    weigh: weigherOf(weights),
    perEvent: eventTermsOf(terms, divisor),
    basis: basis === "annual-aggregate" && years.length === 0 ? "aggregate" : basis,
    stretches: starts.map((from) => ({ from, startsYear: years.includes(from) })),
    layers: starts.map((from) => layers[changes.filter((change) => change <= from).length]),
    fromEvent,
    extendsAt: extension?.threshold ?? Infinity,
    divisor,
    hasIndex: terms !== ON_PAYOUTS,
  };
}

function riskDatesOf(terms: Pick<CoverTerms, "riskStart" | "riskEnd">): RiskDates<string> {
  const start = instantOf(terms.riskStart);
  return { start, end: endOf(terms.riskEnd), anniversary: (n) => addMonths(start, 12 * n), instantOf };
}

export const bondCover = (terms: CoverTerms): BondCover => coverOver(terms, riskDatesOf(terms));

/** A bond's cover, with the instants at which it is read. */
export interface DatedCover {
  readonly cover: BondCover;
  /** Of a bond known by its circular: the events to come. `cover` is then for its index's known events alone. */
  readonly circular?: CircularCover;
  readonly maturity: number;
  /** When it ends if it extends. Without an `extension` that is its maturity. */
  readonly end: number;
}

export function datedCover(terms: CoverTerms): DatedCover {
  const [{ trigger, extension }, maturity] = [terms, endOf(terms.maturity)];
  return {
    cover: bondCover(terms),
    circular: trigger.type === "circular" ? circularCover(trigger, riskDatesOf(terms)) : undefined,
    maturity,
    end: extension ? addMonths(maturity, extension.months, isMonthEnd(maturity)) : maturity,
  };
}

/** A bond that has extended matures at the extension's end, and cannot extend again. */
export const onceExtended = <Dated extends DatedCover>(dated: Dated): Dated => ({
  ...dated,
  cover: { ...dated.cover, extendsAt: Infinity },
  maturity: dated.end,
});

/** The instant whose figures settle a bond on a date: no later than its maturity, unless it extends then. */
export function readingDate(
  { maturity, end }: Pick<DatedCover, "maturity" | "end">,
  date: number,
  standingAt: (instant: number) => { readonly extends: boolean },
): number {
  return Math.min(date, date > maturity && end > maturity && standingAt(maturity).extends ? end : maturity);
}

/** It pays shares of its principal. */
export const bondContract = (
  dated: Pick<DatedCover, "maturity" | "end"> & { readonly cover: Cover },
): Contract<Account> => ({
  settle(events, options = {}) {
    const { date: asked = Infinity } = options;
    if (asked <= dated.maturity) return fold(dated.cover, events, options);
    const date = readingDate(dated, asked, (instant) => fold(dated.cover, events, { date: instant }));
    return fold(dated.cover, events, {
      date,
      since: dated.maturity,
      paidBefore: options.paidBefore,
      onEvent: options.onEvent,
    });
  },
});

export interface CoverStanding {
  readonly status: CoverStatus;
  /** In index points: the highest index of any risk year or event. Of a parametric bond, the share triggered. */
  readonly index: number;
  /** The share of principal lost. */
  readonly lost: number;
  /** Whether the bond extends, were these the figures at its maturity. */
  readonly extends: boolean;
}

/** Where a bond stands on the events' figures. It needs no model, so it answers even when no price can be had. */
export function triggerStatus(cover: BondCover, events: readonly ReportedEvent[]): CoverStanding {
  const account = fold(cover, asReported(events));
  return {
    status: statusOf(cover, account),
    index: account.highest / cover.divisor,
    lost: account.paid,
    extends: account.extends,
  };
}

/** A parametric bond is one on an index of its own payouts. This is the event that stands for those so far. */
export const payoutsSoFar = (start: number, paid: number): ReportedEvent[] => [
  { event: "", occurred: start, reported: paid, split: [{ peril: "earthquake", share: 1 }] },
];

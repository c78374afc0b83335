import type { Distribution } from "../probability/distribution.ts";
import { SAME_VALUE } from "../probability/lattice/discretise.ts";
import { franchised, layer } from "../probability/transforms.ts";
import { IN_FULL, type ReportedEvent, UNSPLIT, type Weigher } from "../scenarios/events.ts";
import type { Layer } from "./layer.ts";
import { type Weight, weightOfSplit } from "./weights.ts";

export type Basis = "aggregate" | "annual-aggregate" | "largest-event" | "first-event" | "per-occurrence";

/** An event's loss counts as 0 below the franchise; then less the deductible; then up to the cap. */
export interface EventTerms {
  /** A covered event and those that follow within this many hours of it are first joined into one, at its time. 0 for none. */
  readonly hours: number;
  readonly franchise: number;
  readonly deductible: number;
  readonly cap: number;
}

/** What bonds and treaties alike may say of each event. */
export interface EventCoverTerms {
  readonly weights?: readonly Weight[];
  readonly perEvent?: Partial<EventTerms>;
}

/** A part of the risk period with one layer, within one risk year. */
export interface Stretch {
  readonly from: number;
  readonly startsYear: boolean;
}

/** Any bond's trigger or treaty's layer, in the one form that is settled. Amounts are money, and times instants. */
export interface Cover {
  /** Both included. */
  readonly start: number;
  readonly end: number;
  readonly weights: readonly Weight[] | undefined;
  readonly weigh: Weigher;
  readonly perEvent: EventTerms;
  /** Under `annual-largest`, each risk year has its largest event for its index. */
  readonly basis: Basis | "annual-largest";
  /** In order, the first from `start`. */
  readonly stretches: readonly Stretch[];
  /** One for each stretch. */
  readonly layers: readonly Layer[];
  /** Under per-occurrence cover, the events of a risk year that attach before this one cost nothing. */
  readonly fromEvent: number;
  /** A bond pays shares of its principal, and a treaty this share of the money in its layer. */
  readonly pays: { readonly type: "principal" } | { readonly type: "money"; readonly share: number };
  /** The share of its attachment at which an index that is still reporting extends a bond. Infinite if none does. */
  readonly extendsAt: number;
  /** Whether other treaties' recoveries come off each event first. */
  readonly isNet: boolean;
}

/** The terms of a cover that counts every loss whole, adds them up, and pays principal. */
export const PLAIN_TERMS = {
  weights: undefined,
  weigh: IN_FULL,
  perEvent: eventTermsOf({}),
  basis: "aggregate",
  fromEvent: 1,
  pays: { type: "principal" },
  extendsAt: Infinity,
  isNet: false,
} satisfies Partial<Cover>;

export function eventTermsOf({ perEvent = {} }: EventCoverTerms, unit = 1): EventTerms {
  const { hours = 0, franchise = 0, deductible = 0, cap = Infinity } = perEvent;
  return { hours, franchise: franchise * unit, deductible: deductible * unit, cap: cap * unit };
}

/** A loss that reaches the franchise but for the rounding of its weights does reach it. */
export const franchiseFrom = ({ franchise }: EventTerms): number => franchise * (1 - SAME_VALUE);

export const afterEventTerms = (terms: EventTerms, loss: number): number =>
  loss < franchiseFrom(terms) ? 0 : Math.min(Math.max(loss - terms.deductible, 0), terms.cap);

/** The same for a whole law of loss. */
export const lawAfterEventTerms = (terms: EventTerms, law: Distribution): Distribution =>
  layer(franchised(law, franchiseFrom(terms)), terms.deductible, terms.cap);

/** Whether the index is a sum of events, and not a single one. */
export const isAggregate = ({ basis }: Pick<Cover, "basis">): boolean =>
  basis === "aggregate" || basis === "annual-aggregate";

/** Whether a cover counts an event at all. */
export const covers = ({ start, end, weigh }: Cover, { occurred, split = UNSPLIT }: ReportedEvent): boolean =>
  occurred >= start && occurred <= end && weightOfSplit(weigh, split) > 0;

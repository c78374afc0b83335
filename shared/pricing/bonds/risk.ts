import { type BondCover, type CoverStanding, payoutsSoFar, triggerStatus } from "../../contracts/bond.ts";
import { type Cover, covers } from "../../contracts/cover.ts";
import type { Perils } from "../../market/peril.ts";
import { type KnownEvent, knownEvent, withUltimateAt } from "../../reporting/known-event.ts";
import { drawKnownPath, isReporting } from "../../reporting/path.ts";
import { inOrder, type ReportedEvent } from "../../scenarios/events.ts";
import type { LossSource } from "../../scenarios/source.ts";
import { type KnownSource, knownSource } from "../../scenarios/sources/known-event.ts";
import { type PayoutRates, payoutSources } from "../../scenarios/sources/zone.ts";
import { QUANTILE_AT, type RangeEnd, withRatesAt } from "../range.ts";

/** A known event of an index, split as its last report has it. */
export type IndexEvent = KnownEvent & ReportedEvent;

/** What may cost a bond principal, whatever its trigger. */
export interface BondRisk {
  /** Of the events to come, as they stand now: a renewal class's age is its present one. */
  readonly sources: readonly LossSource[];
  /** All that have happened, in or out of the bond's risk period. */
  readonly events: readonly IndexEvent[];
  /** The id of the index that these belong to. */
  readonly index?: string;
  /** Of a bond known by its circular: the perils that it names, and a factor on their rates, for a sensitivity. */
  readonly perils?: Perils;
  readonly frequency?: number;
}

/** A parametric bond is one on an index of its own payouts: those `paid` since its risk started, and those to come. */
export const parametricRisk = (
  { paid, ...rates }: PayoutRates & { readonly paid: number },
  start: number,
  onZone?: Parameters<typeof payoutSources>[1],
): BondRisk => ({
  sources: payoutSources(rates, onZone),
  events: payoutsSoFar(start, paid).map((event) => ({
    ...knownEvent({ reported: paid, ultimate: paid, lastReport: start }),
    ...event,
  })),
});

/** The risk with its known events' ultimates, and its fitted rates, all at one end of their 90% intervals. */
export const riskAt = (risk: BondRisk, end: RangeEnd): BondRisk => ({
  ...risk,
  sources: withRatesAt(risk.sources, end),
  events: risk.events.map((event) => (isReporting(event) ? withUltimateAt(event, QUANTILE_AT[end]) : event)),
});

/** The known events that a cover counts, in order of time. */
export const eventsIn = ({ events }: BondRisk, cover: Cover): IndexEvent[] =>
  inOrder(events.filter((event) => covers(cover, event)));

/** Where a cover stands on the events' last reports. */
export const standingOn = (cover: BondCover, events: readonly IndexEvent[]): CoverStanding =>
  triggerStatus(
    cover,
    events.map((event) => ({ ...event, stillReporting: cover.extendsAt < Infinity && isReporting(event) })),
  );

export const knownSourcesOf = ({ events, index }: Pick<BondRisk, "events" | "index">): KnownSource[] =>
  inOrder(events).map((event) =>
    knownSource(event, isReporting(event) ? (random) => drawKnownPath(event, random) : undefined, index),
  );

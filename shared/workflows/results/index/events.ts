import type { BondCover, CoverStanding, CoverTerms } from "../../../contracts/bond.ts";
import { datedCover, readingDate, triggerStatus } from "../../../contracts/bond.ts";
import type { Notice } from "../../../notices.ts";
import type { IndexEvent } from "../../../pricing/bonds/risk.ts";
import type { AssessedEvent } from "../../../reporting/events/assess.ts";
import type { Series } from "../../../reporting/events/series.ts";
import { expectedUnreported, knownEvent } from "../../../reporting/known-event.ts";
import { isReporting } from "../../../reporting/path.ts";
import type { ReportedEvent } from "../../../scenarios/events.ts";
import type { AnnualLosses } from "../../../scenarios/source.ts";
import type { KnownSplit } from "../../../scenarios/split.ts";
import { splitOfKnown } from "../../../scenarios/split.ts";

export interface StoredEvent extends IndexEvent {
  /** Each report's instant and figure, and its split if it gives regions, so that a bond can be settled on any date. */
  readonly reports: readonly (readonly [date: number, figure: number, split?: KnownSplit])[];
  /** The split of the reports that give no regions, where the last one does. */
  readonly splitBeforeRegions?: KnownSplit;
  readonly notices: readonly Notice[];
}

/** `peril` is the event's own, or that of the class that its reports name. */
export function storedEvent(
  { known, view }: AssessedEvent,
  { reports, peril }: Pick<Series, "reports" | "peril">,
  model: () => AnnualLosses,
): StoredEvent {
  const plain = splitOfKnown({ peril }, model);
  const splits = reports.map(({ regions }) => regions && splitOfKnown({ peril, regions }, model));
  const last = splits.at(-1);
  return {
    ...known,
    ...(last ?? plain),
    ...(last && { splitBeforeRegions: plain }),
    reports: reports.map(({ date, reported }, n) => {
      const split = splits[n];
      return split ? [date, reported, split] : [date, reported];
    }),
    notices: view.notices,
  };
}

/** The event by its last report up to an instant. It was still reporting then if it is now, or its figure moved since. */
export function figureOn(event: StoredEvent, instant: number): ReportedEvent {
  const { occurred, reports, split, unstated, splitBeforeRegions = { split, unstated } } = event;
  const [, reported = 0, own = splitBeforeRegions] = reports.findLast(([date]) => date <= instant) ?? [];
  const movedSince = reports.some(([date, figure]) => date > instant && figure !== reported);
  return { event: event.event, occurred, reported, ...own, stillReporting: movedSince || isReporting(event) };
}

/** The events as they stood when the index was read. Later reports no longer move a bond. */
export function eventsAt(events: readonly StoredEvent[], readAt: number): readonly StoredEvent[] {
  return events.flatMap((event) => {
    if (event.lastReport <= readAt) return [event];
    const reports = event.reports.filter(([date]) => date <= readAt);
    if (reports.length === 0) return [];
    const { occurred, reported, split, unstated } = figureOn(event, readAt);
    const [lastReport] = reports[reports.length - 1];
    const ultimate = Math.max(event.reported + expectedUnreported(event), reported);
    return [
      { ...event, ...knownEvent({ ...event, reported, ultimate, lastReport }), occurred, split, unstated, reports },
    ];
  });
}

/** The bond's status by the reports dated up to an instant. */
export const statusOn = (cover: BondCover, events: readonly StoredEvent[], instant: number): CoverStanding =>
  triggerStatus(
    cover,
    events.map((event) => figureOn(event, instant)),
  );

/** When an index bond's index is read for good: at maturity, or, once it has extended, at the extension's end. */
export function finalReading(terms: CoverTerms, events: readonly StoredEvent[], now: number) {
  const dated = datedCover(terms);
  const { cover, maturity } = dated;
  const readAt =
    now < maturity ? maturity : readingDate(dated, Infinity, (instant) => statusOn(cover, events, instant));
  return { extended: readAt > maturity, readAt };
}

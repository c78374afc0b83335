import { nameKey } from "../names.ts";
import type { ReportingPath } from "../reporting/path.ts";

/** One peril in one region. Either may be unnamed. */
export interface Segment {
  readonly peril?: string;
  readonly region?: string;
}

/** How an event's loss divides. The shares add up to 1, and hold at every stage of its reporting. */
export type Split = readonly (Segment & { readonly share: number })[];

export const UNSPLIT: Split = [{ share: 1 }];

/** The same for two spellings of one segment. */
export const segmentKey = ({ peril = "", region = "" }: Segment): string => `${nameKey(peril)}\n${nameKey(region)}`;

/** Computes once for each spelling of a segment. */
export function oncePerSegment<Value>(compute: (segment: Segment) => Value): (segment: Segment) => Value {
  const byPeril = new Map<string | undefined, Map<string | undefined, Value>>();
  return (segment) => {
    const byRegion = byPeril.get(segment.peril) ?? new Map<string | undefined, Value>();
    const kept = byRegion.get(segment.region);
    if (kept !== undefined) return kept;
    const value = compute(segment);
    byPeril.set(segment.peril, byRegion.set(segment.region, value));
    return value;
  };
}

/** The weight at which a loss counts. */
export type Weigher = (segment: Segment) => number;

export const IN_FULL: Weigher = () => 1;

/** An event as contracts settle it, whether it has happened or is drawn. */
export interface LossEvent {
  /** The instant at which it happens. */
  readonly time: number;
  /** Its ultimate loss; or, of an event that is taken as reported, that figure. */
  readonly loss: number;
  readonly split: Split;
  /** How its figure gets to the ultimate. Without it, `loss` is its figure on any date. */
  readonly report?: ReportingPath;
  /** Whether a figure that is taken as reported can still change. */
  readonly stillReporting?: boolean;
  /** What counts of each unit of its loss, where a scenario has already weighed it for the contract. */
  readonly weight?: number;
}

/** An event that has happened, with its figure on some date. Without a split it has no peril or region. */
export interface ReportedEvent {
  readonly event: string;
  readonly occurred: number;
  readonly reported: number;
  readonly split?: Split;
  /** The fields of its split that its reports leave to the model. */
  readonly unstated?: readonly (keyof Segment)[];
  /** Whether that figure can still change. */
  readonly stillReporting?: boolean;
}

/** In order of time. Of simultaneous events the one that has reported more is first. */
export const inOrder = <Event extends ReportedEvent>(events: readonly Event[]): Event[] =>
  events.toSorted((a, b) => a.occurred - b.occurred || b.reported - a.reported);

export const asReported = (events: readonly ReportedEvent[]): LossEvent[] =>
  inOrder(events).map(({ occurred: time, reported: loss, split = UNSPLIT, stillReporting }) => {
    return { time, loss, split, stillReporting };
  });

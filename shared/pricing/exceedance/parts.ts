import { nameKey } from "../../names.ts";
import { sum } from "../../numerics/arrays.ts";
import { groupBy } from "../../numerics/group.ts";
import { oncePerSegment, type Segment } from "../../scenarios/events.ts";
import type { LossSource } from "../../scenarios/source.ts";

/** The losses of one peril, of one region, or all of an index's. */
export interface IndexPart {
  readonly by?: keyof Segment;
  /** Null for the losses that name none. */
  readonly name: string | null;
  /** The mean loss of the next twelve months. It may be infinite. */
  readonly mean: number;
  /** Where these are just the losses of one source. */
  readonly source?: LossSource;
}

const keyOf = (by: keyof Segment, name: string | null | undefined): string => `${by} ${nameKey(name ?? "")}`;

/** The whole, and then each peril and region by falling mean. A field that no loss names divides nothing. */
export function partsOfIndex(sources: readonly LossSource[]): IndexPart[] {
  const segments = sources.flatMap((source) => source.annualLosses(true).map((each) => ({ ...each, source })));
  function partOf(some: typeof segments) {
    const { source } = some[0] ?? {};
    const isOne = segments.every((segment) => some.includes(segment) === (segment.source === source));
    return { mean: sum(some.map(({ loss }) => loss)), source: isOne ? source : undefined };
  }
  const divided = (by: keyof Segment): IndexPart[] =>
    segments.some((segment) => segment[by] !== undefined)
      ? [...groupBy(segments, (segment) => keyOf(by, segment[by])).values()]
          .map((alike) => ({ by, name: alike[0][by] ?? null, ...partOf(alike) }))
          .sort((a, b) => b.mean - a.mean)
      : [];
  return [{ name: null, ...partOf(segments) }, ...divided("peril"), ...divided("region")];
}

/** Gives the places among `parts` of those that a segment's losses count in. */
export function placesIn(parts: readonly IndexPart[]): (segment: Segment) => number[] {
  const places = new Map(parts.flatMap(({ by, name }, n) => (by ? [[keyOf(by, name), n]] : [])));
  return oncePerSegment((segment) => [
    0,
    ...(["peril", "region"] as const).flatMap((by) => places.get(keyOf(by, segment[by])) ?? []),
  ]);
}

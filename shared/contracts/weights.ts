import { nameKey } from "../names.ts";
import { IN_FULL, oncePerSegment, type Segment, type Split, type Weigher } from "../scenarios/events.ts";

/** A row of weights. A field left out matches anything. */
export interface Weight extends Segment {
  readonly weight: number;
}

/** A book's weights name the same few perils and regions over and over. */
const KEYS = new Map<string, string>();
const MOST_KEYS = 10_000;

function keyOf(name: string): string {
  const kept = KEYS.get(name);
  if (kept !== undefined) return kept;
  if (KEYS.size > MOST_KEYS) KEYS.clear();
  KEYS.set(name, nameKey(name));
  return nameKey(name);
}

const matches = (wanted: string | undefined, given: string | undefined): boolean =>
  wanted === undefined || wanted === given || (given !== undefined && keyOf(wanted) === keyOf(given));

export const rowMatches = (row: Segment, { peril, region }: Segment): boolean =>
  matches(row.peril, peril) && matches(row.region, region);

/** A loss has the weight of the first row that matches it, 0 if none does, and 1 where there are no rows at all. */
export const weigherOf = (rows: readonly Weight[] | undefined): Weigher =>
  rows ? oncePerSegment((segment) => rows.find((row) => rowMatches(row, segment))?.weight ?? 0) : IN_FULL;

/** What counts of each unit of an event's loss. */
export function weightOfSplit(weigh: Weigher, split: Split): number {
  // Shares add up to 1 only but for rounding, which must not move an evenly weighted loss off a trigger level.
  const first = weigh(split[0]);
  let [weight, even] = [0, true];
  for (const part of split) {
    weight += weigh(part) * part.share;
    even &&= weigh(part) === first;
  }
  return even ? first : weight;
}

import type { Hypocentre, Volume } from "../geography/area.ts";
import { areaIndex } from "../geography/area-index.ts";
import { MAGNITUDE_SLACK } from "../magnitude.ts";

/** From this magnitude up, an earthquake pays this share of principal. */
export interface PayoutStep {
  readonly magnitude: number;
  readonly payout: number;
}

export const BOX_PAYOUTS = ["step", "linear"] as const;

export interface TriggerBox extends Volume {
  /** In km, this depth excluded. */
  readonly minDepth?: number;
  /** `step` by default. */
  readonly payout?: (typeof BOX_PAYOUTS)[number];
  readonly steps: readonly PayoutStep[];
}

/** Rounded, so that 0.7 + 0.1 + 0.2 is the whole principal. */
export const tidyPayout = (payout: number): number => Math.min(1, Math.round(payout * 1e12) / 1e12);

/** What a magnitude, as published, pays in a box: the highest step reached, or the line from there to the next. */
export function boxPayout({ steps, payout }: TriggerBox, magnitude: number): number {
  let reached: PayoutStep | undefined;
  let next: PayoutStep | undefined;
  for (const step of steps) {
    if (magnitude + MAGNITUDE_SLACK < step.magnitude) {
      if (!next || step.magnitude < next.magnitude) next = step;
    } else if (!reached || step.magnitude > reached.magnitude) reached = step;
  }
  if (!reached) return 0;
  if (payout !== "linear" || !next) return reached.payout;
  const along = Math.max(0, magnitude - reached.magnitude) / (next.magnitude - reached.magnitude);
  return tidyPayout(reached.payout + along * (next.payout - reached.payout));
}

/** An earthquake with no depth counts as shallow: it is in the bands that start at the surface. */
export const inBand = ({ minDepth = -Infinity, maxDepth = Infinity }: TriggerBox, depth: number | null): boolean =>
  depth === null ? minDepth <= 0 : depth > minDepth && depth <= maxDepth;

/** Finds the positions of the boxes that hold an earthquake, in rising order. */
export function boxIndex(boxes: readonly TriggerBox[]): (event: Hypocentre) => number[] {
  const over = areaIndex(boxes.map(({ area }) => area));
  return (event) => over(event).filter((i) => inBand(boxes[i], event.depth));
}

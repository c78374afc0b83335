import type { Hypocentre } from "../geography/area.ts";
import type { ZoneModel } from "../zones/zone.ts";
import { boxIndex, boxPayout, tidyPayout } from "./box.ts";
import { type MagnitudeCell, magnitudeCells } from "./magnitude-cells.ts";
import { type Chances, type Origins, originsOf } from "./origins.ts";
import { beside } from "./past-sequences.ts";
import type { ParametricTrigger } from "./trigger.ts";

/** An earthquake in a box: what its place pays in each cell of magnitude, and how many cells below its mainshock it is. */
export interface Hit {
  readonly payouts: Float64Array;
  readonly drop: number;
}

/** What each of a zone's origins pays a trigger at each magnitude. Rates and simulation both read it, so they agree. */
export interface PayoutTable {
  readonly cells: readonly MagnitudeCell[];
  readonly origins: Origins;
  /** For each cell. */
  readonly chances: readonly Chances[];
  /** By place, then by sequence. */
  readonly hits: readonly (readonly (readonly Hit[])[])[];
  /** The positions of the boxes that hold a hypocentre. */
  holders(place: Hypocentre): number[];
  /** The hits of a lone mainshock in these boxes. */
  hitsIn(boxes: readonly number[]): Hit[];
}

/** What a mainshock in a cell pays, together with its foreshocks and aftershocks. */
export function sequencePayout(hits: readonly Hit[], cell: number): number {
  let total = 0;
  for (let i = 0; i < hits.length && hits[i].drop <= cell; i++) total += hits[i].payouts[cell - hits[i].drop];
  return tidyPayout(total);
}

export function payoutTable(model: ZoneModel, trigger: ParametricTrigger): PayoutTable {
  const { cells, perBin } = magnitudeCells(model, trigger);
  const origins = originsOf(model);
  const holders = boxIndex(trigger.boxes);
  const ofBox = trigger.boxes.map((box) => new Float64Array(cells.map(({ magnitude }) => boxPayout(box, magnitude))));
  const ofOverlap = new Map<string, Float64Array>();

  function highestOf(boxes: readonly number[]): Float64Array {
    if (boxes.length === 1) return ofBox[boxes[0]];
    const key = boxes.join();
    const known = ofOverlap.get(key);
    if (known) return known;
    const highest = new Float64Array(cells.length);
    for (const box of boxes) {
      for (let cell = 0; cell < cells.length; cell++) highest[cell] = Math.max(highest[cell], ofBox[box][cell]);
    }
    ofOverlap.set(key, highest);
    return highest;
  }

  const chances = cells.map(({ bin }) => origins.chancesIn(bin));
  const hitsIn = (boxes: readonly number[]) => (boxes.length > 0 ? [{ payouts: highestOf(boxes), drop: 0 }] : []);
  // A dependent matters only if it can reach the lowest cell from the highest in which its sequence is taken.
  const dependents = origins.sequences.map((own, sequence) => {
    const top = chances.findLastIndex((each) => origins.shareOf({ place: 0, sequence }, each) > 0);
    return own.dependents.filter(({ drop }) => drop * perBin <= top);
  });
  const hits = origins.places.map((at, place) => {
    const alone = hitsIn(holders(at));
    const bySequence: Hit[][] = [];
    for (const sequence of origins.sequencesAt(place)) {
      let own = alone;
      for (const dependent of dependents[sequence]) {
        const boxes = holders(beside(at, dependent));
        if (boxes.length === 0) continue;
        if (own === alone) own = [...alone];
        own.push({ payouts: highestOf(boxes), drop: dependent.drop * perBin });
      }
      bySequence[sequence] = own;
    }
    return bySequence;
  });
  return { cells, origins, chances, hits, holders, hitsIn };
}

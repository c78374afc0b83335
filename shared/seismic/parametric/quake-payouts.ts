import { firstIndex } from "../../numerics/arrays.ts";
import { MAGNITUDE_SLACK } from "../magnitude.ts";
import type { ZoneModel } from "../zones/zone.ts";
import { backgroundPlaces } from "./background.ts";
import { payoutTable, sequencePayout } from "./payout-table.ts";
import { lowestMagnitude, type ParametricTrigger } from "./trigger.ts";

export interface QuakePayouts {
  /** The largest rarity that can pay. */
  readonly rate: number;
  /** The share of principal. `rarity` is the zone's yearly rate of larger mainshocks, and `place` is uniform in (0, 1). */
  payout(quake: { readonly rarity: number; readonly place: number }): number;
}

/**
 * What a zone's simulated mainshocks pay, each with its foreshocks and aftershocks. One quake is the same sequence of
 * earthquakes for every trigger.
 */
export function quakePayouts(model: ZoneModel, trigger: ParametricTrigger): QuakePayouts {
  const { cells, origins, chances, hits, holders, hitsIn } = payoutTable(model, trigger);
  const lowest = lowestMagnitude(trigger) - MAGNITUDE_SLACK;
  const rate = cells.find(({ magnitude }) => magnitude >= lowest)?.rarity ?? 0;
  const background = backgroundPlaces(model);
  return {
    rate,
    payout({ rarity, place }) {
      if (rarity >= rate) return 0;
      const cell = firstIndex(cells.length, (i) => cells[i].rarity <= rarity) - 1;
      const origin = origins.pick(chances[cell], place);
      if (origin) return sequencePayout(hits[origin.place][origin.sequence], cell);
      const seed = Math.floor(((1 - place) / origins.background) * 2 ** 31);
      return sequencePayout(hitsIn(holders(background(seed))), cell);
    },
  };
}

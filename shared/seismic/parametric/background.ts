import { atField, InputError } from "../../errors.ts";
import { clamp, rising, sum } from "../../numerics/arrays.ts";
import { seededRandom } from "../../numerics/random.ts";
import { type Hypocentre, within } from "../geography/area.ts";
import { areaIndex } from "../geography/area-index.ts";
import { gridOf, placeSampler, totalSize } from "../geography/grid.ts";
import type { ZoneModel } from "../zones/zone.ts";
import { inBand, type TriggerBox } from "./box.ts";

/** In km. Catalogs measure from sea level, so an earthquake under high ground has a negative depth. */
const TOP = -3;
const BOTTOM = 1000;
/** The least mean depth in km, and that of a catalog with no depths. */
const CRUST = 33;

const MOST_POINTS = 1000;
const FEWEST_POINTS = 12;
const POINTS_IN_ALL = 20_000;

/** A background mainshock's depth is exponential on the scale of the zone's mean depth, and ends with the zone. */
function depthLaw({ zone, mainshocks }: ZoneModel) {
  const depths = mainshocks.events.flatMap(({ depth }) => depth ?? []);
  const scale = Math.max(CRUST, sum(depths) / (depths.length || 1));
  const bottom = zone.maxDepth ?? BOTTOM;
  const tail = (depth: number) => Math.exp((TOP - clamp(depth, TOP, bottom)) / scale);
  const whole = 1 - tail(bottom);
  return {
    bottom,
    between: (from: number, to: number) => (tail(from) - tail(to)) / whole,
    quantile: (p: number) => TOP - scale * Math.log1p(-p * whole),
  };
}

/** The hypocentre of a background mainshock, the same for the same seed. Epicentres are even over the zone. */
export function backgroundPlaces(model: ZoneModel): (seed: number) => Hypocentre {
  const { quantile } = depthLaw(model);
  let random = seededRandom(0);
  const epicentre = placeSampler(model.zone.area, () => random());
  return (seed) => {
    random = seededRandom(seed);
    const { latitude, longitude } = epicentre();
    return { latitude, longitude, depth: quantile(random()) };
  };
}

/** A part of the zone that lies in the same boxes throughout. */
export interface Part {
  /** Their positions in the trigger. */
  readonly boxes: readonly number[];
  /** Of the background mainshocks. */
  readonly share: number;
}

export interface Ground {
  readonly parts: readonly Part[];
  /** Of each box's ground, the share that lies in the zone. */
  readonly covered: readonly number[];
}

/** The same for areas alone, on a grid in each. */
function groundOf({ zone }: ZoneModel, boxes: readonly TriggerBox[]): Ground {
  const inZone = within(zone.area);
  const zoneSize = totalSize(gridOf(zone.area, MOST_POINTS));
  const points = clamp(Math.floor(POINTS_IN_ALL / boxes.length), FEWEST_POINTS, MOST_POINTS);
  const grids = boxes.map(({ area }, box) => {
    const measure = (count: number) => {
      const grid = atField(`boxes.${box}`, () => gridOf(area, count));
      return { size: totalSize(grid), patches: grid.filter(inZone) };
    };
    const coarse = measure("type" in area ? Math.max(points, MOST_POINTS / 10) : points);
    return coarse.patches.length > 0 ? coarse : measure(MOST_POINTS);
  });
  const over = areaIndex(boxes.map(({ area }) => area));
  const parts = new Map<string, Part>();
  grids.forEach(({ patches }, box) => {
    for (const patch of patches) {
      const holders = over(patch);
      // Shared ground is measured on the finest grid that holds it, as a coarser one could miss a small box.
      const finest = holders.reduce((best, i) => (grids[i].size < grids[best].size ? i : best), holders[0]);
      if (finest !== box) continue;
      const key = holders.join();
      parts.set(key, { boxes: holders, share: (parts.get(key)?.share ?? 0) + patch.size / zoneSize });
    }
  });
  return { parts: [...parts.values()], covered: grids.map(({ size, patches }) => totalSize(patches) / size) };
}

/** Cuts the boxes into parts that do not overlap. Refuses a box that the zone does not reach. */
export function backgroundShares(model: ZoneModel, boxes: readonly TriggerBox[]): Ground {
  const { bottom, between } = depthLaw(model);
  const { parts, covered } = groundOf(model, boxes);
  boxes.forEach(({ area, minDepth = -Infinity }, box) => {
    if (covered[box] === 0 && !model.mainshocks.events.some(within(area))) {
      throw new InputError(
        "lies outside the zone, whose fit gives it no rate; widen the zone, or name the one that holds the box",
        `boxes.${box}.area`,
      );
    }
    if (minDepth >= bottom) {
      throw new InputError(
        `is not above the zone's maxDepth of ${bottom} km, so the fit gives the box no rate; deepen the zone, or leave the box out`,
        `boxes.${box}.minDepth`,
      );
    }
  });
  const layersOf = (part: Part): Part[] => {
    const edges = part.boxes.flatMap((i) => [boxes[i].minDepth ?? TOP, Math.min(boxes[i].maxDepth ?? bottom, bottom)]);
    const depths = rising(edges);
    return depths.slice(1).map((depth, k) => ({
      boxes: part.boxes.filter((i) => inBand(boxes[i], depth)),
      share: part.share * between(depths[k], depth),
    }));
  };
  return { parts: parts.flatMap(layersOf).filter((part) => part.boxes.length > 0), covered };
}

import { instantOf } from "../../time.ts";
import { type Hypocentre, inVolume } from "../geography/area.ts";
import { RADIAN, wrapLongitude } from "../geography/sphere.ts";
import { binOf } from "../magnitude.ts";
import { completeSince } from "../zones/completeness.ts";
import { mainshocksOf } from "../zones/sequences.ts";
import type { Mainshock, ZoneModel } from "../zones/zone.ts";

/** The sequences of this many of the largest mainshocks are used, and of as many again of the rest. */
const LARGEST = 24;
const MOST_DEPENDENTS = 200;

/** A foreshock or an aftershock. */
export interface Dependent {
  /** Degrees of a great circle from its mainshock. */
  readonly north: number;
  readonly east: number;
  /** How many bins below its mainshock. */
  readonly drop: number;
}

/** A past mainshock, whose foreshocks and aftershocks stand for those of one to come. */
export interface PastSequence {
  readonly bin: number;
  /** The largest first. */
  readonly dependents: readonly Dependent[];
}

export const bySize = (a: Mainshock, b: Mainshock): number => b.magnitude - a.magnitude;

/** A dependent earthquake's hypocentre, at its mainshock's depth. */
export const beside = ({ latitude, longitude, depth }: Hypocentre, { north, east }: Dependent): Hypocentre => ({
  latitude: latitude + north,
  longitude: wrapLongitude(longitude + east / Math.cos(latitude * RADIAN)),
  depth,
});

/** Past the largest, ranks grow by a constant factor, which spreads them evenly in magnitude. */
function ranksAmong(count: number): number[] {
  const ranks: number[] = [];
  for (let k = 0; k < Math.min(count, 2 * LARGEST); k++) {
    ranks.push(k < LARGEST ? k : Math.max(k, Math.floor(LARGEST * (count / LARGEST) ** (k / LARGEST - 1))));
  }
  return ranks;
}

/** By falling magnitude, and never none. */
export function pastSequencesOf({ zone, fit, record }: ZoneModel): PastSequence[] {
  const [inZone, until] = [inVolume(zone), instantOf(fit.until)];
  const mainshocks = record.events
    .filter((event) => event.mainshock && event.time <= until && inZone(event))
    .filter(({ time, magnitude }) => time >= completeSince(fit.completeness, binOf(magnitude)))
    .sort(bySize);
  const pairs = [...mainshocksOf(record)].filter(([{ depth }]) => (depth ?? 0) <= (zone.maxDepth ?? Infinity));
  const sequences = ranksAmong(mainshocks.length).map((rank) => {
    const main = mainshocks[rank];
    const dependents = pairs
      .filter((pair) => pair[1] === main)
      .map(([dependent]) => dependent)
      .sort(bySize)
      .slice(0, MOST_DEPENDENTS)
      .map(({ latitude, longitude, magnitude }) => ({
        north: latitude - main.latitude,
        east: wrapLongitude(longitude - main.longitude) * Math.cos(main.latitude * RADIAN),
        drop: binOf(main.magnitude) - binOf(magnitude),
      }));
    return { bin: binOf(main.magnitude), dependents };
  });
  return sequences.length > 0 ? sequences : [{ bin: 0, dependents: [] }];
}

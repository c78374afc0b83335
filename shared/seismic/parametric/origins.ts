import { clamp, firstIndex } from "../../numerics/arrays.ts";
import type { Hypocentre } from "../geography/area.ts";
import { binOf } from "../magnitude.ts";
import type { ZoneModel } from "../zones/zone.ts";
import { bySize, type PastSequence, pastSequencesOf } from "./past-sequences.ts";

/** The background is this many mainshocks, spread evenly over the whole zone, so that no place is riskless. */
const BACKGROUND = 2;
/** For a mainshock to come, those of the past count as large from this many bins below it, and the largest few always. */
const LARGE_WITHIN = 3;
const FEWEST_LARGE = 10;
/**
 * The places of all past mainshocks together weigh twice as much as the large ones, but never more than this many.
 * More weight on the large ones predicted the places of real earthquakes from magnitude 7.5 worse, each left out in
 * turn, in eleven regions other than Chile.
 */
const MOST_OF_ALL = 80;
/** A mainshock to come takes the sequence of one of this many past ones, those nearest to it in size. */
const NEAREST = 12;
/** The places of this many of the largest mainshocks meet each of those. The rest weigh little, and meet one each. */
const FULLY_TRIED = 100;

/** The chances for a mainshock to come in one bin. */
export interface Chances {
  /** How many past mainshocks count as large. */
  readonly large: number;
  /** The chance of the place of one of those, and of any other. */
  readonly ofLarge: number;
  readonly ofOther: number;
  /** How many mainshocks' worth of evidence they rest on. */
  readonly evidence: number;
  /** The position of the first of the nearest sequences. */
  readonly firstSequence: number;
}

/** One way for a mainshock to come: at the place of a past one, with a past sequence of foreshocks and aftershocks. */
export interface Origin {
  /** Positions in `places` and `sequences`. */
  readonly place: number;
  readonly sequence: number;
}

export interface Origins {
  /** Those of the past mainshocks, by falling magnitude. */
  readonly places: readonly Hypocentre[];
  readonly sequences: readonly PastSequence[];
  /** The chance of a place that no past mainshock has. */
  readonly background: number;
  chancesIn(bin: number): Chances;
  /** The sequences that a place meets in any bin. */
  sequencesAt(place: number): readonly number[];
  /** Of the mainshocks that come at an origin's place, the share that take its sequence. */
  shareOf(origin: Origin, chances: Chances): number;
  /** The origin that a uniform number picks; nothing for a background place. */
  pick(chances: Chances, uniform: number): Origin | undefined;
}

function build(model: ZoneModel): Origins {
  const places = model.mainshocks.events.toSorted(bySize);
  const sequences = pastSequencesOf(model);
  const nearest = Math.min(NEAREST, sequences.length);
  const background = BACKGROUND / (places.length + BACKGROUND);
  const every = [...sequences.keys()];
  // Any run of `nearest` sequences holds just one of each of these sets.
  const spaced = every.slice(0, nearest).map((first) => every.filter((sequence) => sequence % nearest === first));
  return {
    places,
    sequences,
    background,
    chancesIn(bin) {
      const least = Math.min(bin - LARGE_WITHIN, binOf(places[FEWEST_LARGE - 1]?.magnitude ?? -Infinity));
      const large = firstIndex(places.length, (place) => binOf(places[place].magnitude) < least);
      const ofAll = Math.min(2 * large, MOST_OF_ALL);
      const unit = (1 - background) / (large + ofAll);
      const ofOther = (unit * ofAll) / places.length;
      const larger = sequences.filter((sequence) => sequence.bin > bin).length;
      const alike = sequences.filter((sequence) => sequence.bin === bin).length;
      const firstSequence = clamp(Math.floor(larger + (alike - nearest) / 2), 0, sequences.length - nearest);
      return {
        large,
        ofLarge: unit + ofOther,
        ofOther,
        evidence: Math.min(large + ofAll, places.length),
        firstSequence,
      };
    },
    sequencesAt: (place) => (place < FULLY_TRIED ? every : spaced[place % nearest]),
    shareOf({ place, sequence }, { firstSequence }) {
      if (sequence < firstSequence || sequence >= firstSequence + nearest) return 0;
      return place < FULLY_TRIED ? 1 / nearest : 1;
    },
    pick({ large, ofLarge, ofOther, firstSequence }, uniform) {
      const beyond = uniform - large * ofLarge;
      const at = beyond < 0 ? uniform / ofLarge : large + beyond / ofOther;
      if (at >= places.length) return undefined;
      const place = Math.floor(at);
      const along = place < FULLY_TRIED ? Math.floor((at - place) * nearest) : (place - firstSequence) % nearest;
      return { place, sequence: firstSequence + along };
    },
  };
}

const built = new WeakMap<ZoneModel, Origins>();

/** Where a zone's mainshocks come and what comes with them. It depends on no trigger, so rates add up over boxes. */
export function originsOf(model: ZoneModel): Origins {
  const origins = built.get(model) ?? build(model);
  built.set(model, origins);
  return origins;
}

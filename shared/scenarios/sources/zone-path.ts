import { type Random, sampleExponential } from "../../numerics/random.ts";

/**
 * A simulated mainshock. Its magnitude is held as the zone's yearly rate of larger ones, `rarity`, which is uniform:
 * the smaller the number, the greater the earthquake.
 */
export interface Quake {
  /** Years from now. */
  readonly time: number;
  readonly rarity: number;
  /** A uniform number that picks its place. */
  readonly place: number;
}

/** The earthquakes whose `rarity` is at least `from` and below `to`. */
export interface RarityRange {
  readonly from: number;
  readonly to: number;
}

/** One earthquake of a range: its wait since the one before, in mean waits, and its magnitude as a quantile from 0 to 1. */
export interface RankedQuake {
  readonly wait: number;
  readonly rank: number;
}

export interface ZonePath {
  /** In order of time. */
  readonly quakes: readonly Quake[];
  /** A range's nth earthquake. They go on past the path's end, the same for all who ask. */
  nth(range: RarityRange, n: number): RankedQuake;
}

/** The zone's Poisson process over `years`, down to the magnitude that is passed `rate` times a year. */
export function drawZonePath(random: Random, rate: number, years: number): ZonePath {
  const quakes: Quake[] = [];
  for (let time = sampleExponential(random) / rate; time <= years; time += sampleExponential(random) / rate) {
    quakes.push({ time, rarity: rate * random(), place: random() });
  }
  // `quiet` is the wait from a range's last earthquake to the path's end, which the next one's begins with.
  const streams: { range: RarityRange; events: RankedQuake[]; quiet: number }[] = [];
  const open = (range: RarityRange) => {
    const width = range.to - range.from;
    const events: RankedQuake[] = [];
    let last = 0;
    for (const { time, rarity } of quakes) {
      if (rarity <= range.from || rarity >= range.to) continue;
      events.push({ wait: width * (time - last), rank: (range.to - rarity) / width });
      last = time;
    }
    const stream = { range, events, quiet: width * (years - last) };
    streams.push(stream);
    return stream;
  };
  return {
    quakes,
    nth(range, n) {
      const stream = streams.find((one) => one.range.from === range.from && one.range.to === range.to) ?? open(range);
      while (stream.events.length <= n) {
        stream.events.push({ wait: stream.quiet + sampleExponential(random), rank: random() });
        stream.quiet = 0;
      }
      return stream.events[n];
    },
  };
}

import type { Peril } from "../../market/peril.ts";
import { clockOf } from "../../market/season.ts";
import { hashOf, keyedRandom } from "../../numerics/random.ts";
import { yearsBetween } from "../../time.ts";
import { afterStart, type Span } from "../draws.ts";
import type { Source } from "../source.ts";
import { tableOfSplit } from "../tables/columns.ts";

/** What one peril does to one bond known by its circular. Its losses are shares of that bond's principal. */
export interface PerilTerms extends Required<Pick<Peril, "shared">>, Pick<Peril, "season"> {
  readonly bond: string;
  /** A bond's own peril has no id. */
  readonly peril?: string;
  /** The last instant at which an event can matter. */
  readonly until: number;
  /** The yearly rate of the events that cost anything, and the loss of one than which worse come `rarity` times a year. */
  readonly rate: number;
  lossAt(rarity: number): number;
}

/**
 * The bond meets the part `shared` of the events that all bonds on the peril rank alike, and the rest from a stream of
 * its own. A year's events are drawn for all paths at once, from the worst down at even steps of rarity, so that a
 * higher rate or a longer term only adds events. That keeps a proposed trade's effect clear of sampling noise.
 */
function drawPeril({ bond, peril, season, shared, until, rate, lossAt }: PerilTerms, { round, paths, now }: Span) {
  const [instantAfter, years] = [clockOf(season).since(now), Math.ceil(yearsBetween(now, until))];
  const most = years * (Math.ceil(rate * paths) + 2);
  const [path, time, total] = [new Int32Array(most), new Float64Array(most), new Float64Array(most)];
  let count = 0;
  for (const [stream, part] of [
    [`perils/${peril}`, shared],
    [`bonds/${bond} ${peril}`, 1 - shared],
  ] as const) {
    const step = 1 / (part * paths);
    for (let year = 0; year < years && part > 0; year++) {
      const random = keyedRandom(hashOf(stream), year, round);
      for (let n = 0, rarity = random() * step; rarity < rate; rarity = (++n + random()) * step) {
        path[count] = random() * paths;
        time[count] = instantAfter(year + random());
        if (time[count] <= until) total[count++] = lossAt(rarity);
      }
    }
  }
  return { run: path.subarray(0, count), time: time.subarray(0, count), total: total.subarray(0, count) };
}

export function perilSource(terms: PerilTerms): Source {
  const table = tableOfSplit([{ peril: terms.peril, share: 1 }]);
  return {
    stream: `bonds/${terms.bond} ${terms.peril}`,
    // The streams' names make the shared events alike, so each bond is drawn by itself, and nothing is kept.
    links: [],
    effort: () => ({ events: 0, cost: 0 }),
    sampler: () => ({ draw: (span) => () => ({ ...drawPeril(terms, span), table, placings: afterStart }) }),
  };
}

import { tableYears } from "../../market/calendar.ts";
import { ownersOf } from "../../numerics/arrays.ts";
import { memoised } from "../../numerics/lazy.ts";
import { hashOf, namedRandom, type Random } from "../../numerics/random.ts";
import { recentValues } from "../../numerics/recent.ts";
import { quietChance } from "../../probability/tables/years.ts";
import type { Draws, Sampler } from "../draws.ts";
import { type SetMember, sharedYears, streamOfSet } from "../tables/event-set.ts";
import { eventsWhere, largerEvents, type YearTable } from "../tables/year-table.ts";

/** Gives each year its share of the paths, in a random order. Where that share is whole, it gets just that. */
function shuffledYears(weight: Float64Array, paths: number, random: Random): Int32Array {
  const chosen = new Int32Array(paths);
  const offset = 0.0001 + 0.9998 * random();
  for (let n = 0, year = 0, reached = weight[0] * paths; n < paths; n++) {
    while (year < weight.length && reached <= n + offset) reached += (weight[++year] ?? 0) * paths;
    const other = Math.floor(random() * (n + 1));
    chosen[n] = chosen[other];
    chosen[other] = year;
  }
  return chosen;
}

/** Each calendar year is shuffled by itself, so a path is the same from any date of pricing. */
export function yearSampler(set: readonly (SetMember & { table: YearTable; phase?: number })[]): Sampler {
  const stream = streamOfSet(set);
  const { weight, listed } = sharedYears(set);
  const [{ table: first, phase }] = set;
  const even = weight.every((chance) => Math.abs(chance * first.periods - 1) < 1e-9) ? first.periods : undefined;

  const drawsWith = (chosenIn: (year: number) => Int32Array, balanced = false) =>
    memoised((member) => {
      const whole = set[member].table;
      const runs = whole.weight.length;
      const runIn = memoised((year) =>
        chosenIn(year).map((shared) => (listed[member][shared] >= 0 ? listed[member][shared] : runs)),
      );
      const samples = recentValues<YearTable>(16);
      const drawsOf = (table: YearTable): Draws => ({
        ...{
          run: ownersOf(table.firstEvent),
          time: table.time,
          total: table.total,
          table,
          key: hashOf(stream),
          id: table.id,
        },
        runs,
        // An event at the first instant of a year does not bring that year in.
        placings: (from, to) =>
          tableYears(from, to, phase).map((year) => ({ runOf: runIn(year.year), from, year, balanced })),
        above: (size) => drawsOf(largerEvents(whole, size)),
        onFirstPaths({ runOf, year }, paths) {
          function sample(): YearTable {
            const [taken, run] = [new Set(runOf?.subarray(0, paths)), ownersOf(whole.firstEvent)];
            return eventsWhere(whole, (e) => taken.has(run[e]));
          }
          return drawsOf(samples(`${year?.year} ${paths}`, sample));
        },
      });
      return drawsOf(whole);
    });

  return {
    draw({ round, paths }) {
      const chosenIn = memoised((year) => shuffledYears(weight, paths, namedRandom(`${stream} ${year}`, round)));
      return drawsWith(chosenIn, even !== undefined && paths % even === 0);
    },
    choice: {
      chances: Float64Array.from({ length: weight.length + 1 }, (_, n) => weight[n] ?? quietChance({ weight })),
      even,
      calendar: (from, to) => tableYears(from, to, phase).map(({ year }) => year),
      drawsWith,
    },
  };
}

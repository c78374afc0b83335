import { tableYears } from "../../market/calendar.ts";
import { sumsBefore } from "../../numerics/arrays.ts";
import { memoised } from "../../numerics/lazy.ts";
import { hashOf, namedRandom, type Random } from "../../numerics/random.ts";
import { quietChance } from "../../probability/tables/years.ts";
import type { Draws, Sampler } from "../draws.ts";
import { type SetMember, sharedYears, streamOfSet } from "../tables/event-set.ts";
import { largerEvents, type YearTable } from "../tables/year-table.ts";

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

/** The paths that have one of a table's years, in the table's order, in which its columns are quickest to read. */
function inTableOrder(chosen: Int32Array, listed: Int32Array, years: number) {
  const own = chosen.map((shared) => (shared < listed.length ? listed[shared] : -1));
  const counts = new Int32Array(years);
  for (const year of own) if (year >= 0) counts[year]++;
  const next = sumsBefore(counts);
  const [run, path] = [new Int32Array(next[years]), new Int32Array(next[years])];
  for (let n = 0; n < own.length; n++) {
    if (own[n] < 0) continue;
    run[next[own[n]]] = own[n];
    path[next[own[n]]++] = n;
  }
  return { run, path };
}

/** Each calendar year is shuffled by itself, so a path is the same from any date of pricing. */
export function yearSampler(set: readonly (SetMember & { table: YearTable; phase?: number })[]): Sampler {
  const stream = streamOfSet(set);
  const { weight, listed } = sharedYears(set);
  const [{ table: first, phase }] = set;
  const even = weight.every((chance) => Math.abs(chance * first.periods - 1) < 1e-9) ? first.periods : undefined;

  const drawsWith = (chosenIn: (year: number) => Int32Array, balanced = false) =>
    memoised((member) => {
      const placed = memoised((year) => inTableOrder(chosenIn(year), listed[member], set[member].table.weight.length));
      const drawsOf = (table: YearTable): Draws => ({
        ...{ firstEvent: table.firstEvent, time: table.time, total: table.total, table, id: table.id },
        key: hashOf(stream),
        // An event at the first instant of a year does not bring that year in.
        placings: (from, to) =>
          tableYears(from, to, phase).map((year) => ({ ...placed(year.year), from, year, balanced })),
        above: (size) => drawsOf(largerEvents(set[member].table, size)),
      });
      return drawsOf(set[member].table);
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

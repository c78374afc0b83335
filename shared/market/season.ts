import { firstIndex, sum, sumsBefore } from "../numerics/arrays.ts";
import { YEAR, yearsBetween } from "../time.ts";

/** Twelve weights from January, in any scale. Each is spread evenly over its month. */
export type Season = readonly number[];

/** Time as a risk sees it: each calendar year adds 1, faster in season and not at all out of it. */
export interface RiskClock {
  yearsBetween(from: number, to: number): number;
  /** Gives the first instant by which so many years have gone by since `from`. */
  since(from: number): (years: number) => number;
  /** Years of risk per year of 365.25 days, at an instant. */
  pace(instant: number): number;
  /** The instants between two at which the pace changes. */
  changes(from: number, to: number): number[];
}

const EVEN: RiskClock = {
  yearsBetween,
  since: (from) => (years) => from + years * YEAR,
  pace: () => 1,
  changes: () => [],
};

/** Months are counted from January of year 0. */
function monthAt(instant: number): number {
  const date = new Date(instant);
  return 12 * date.getUTCFullYear() + date.getUTCMonth();
}

const startOf = (month: number): number => new Date(0).setUTCFullYear(0, month);

/** A year's risk is cut into this many cells, each with its first month, so that a drawn event's month takes no search. */
const CELLS = 64;

export function clockOf(season: Season | undefined): RiskClock {
  if (!season) return EVEN;
  const shares = season.map((weight) => weight / sum(season));
  const before = sumsBefore(shares);
  const lengthOf = (month: number) => startOf(month + 1) - startOf(month);
  function place(instant: number) {
    const month = monthAt(instant);
    const gone = (instant - startOf(month)) / lengthOf(month);
    return { year: Math.floor(month / 12), share: before[month % 12] + gone * shares[month % 12] };
  }
  return {
    yearsBetween(from, to) {
      const [first, last] = [place(from), place(to)];
      const years = last.year - first.year + (last.share - first.share);
      // The shares add up to 1 only but for rounding, which must not show as risk out of season.
      return Math.abs(years) < 1e-13 ? 0 : years;
    },
    since(from) {
      const { year, share } = place(from);
      const starts: number[] = [];
      const firstMonths = new Int8Array(CELLS + 1).map((_, cell) =>
        firstIndex(11, (n) => before[n + 1] >= cell / CELLS),
      );
      return (years) => {
        const whole = Math.ceil(share + years) - 1;
        const left = (share + years - whole) * before[12];
        let n = firstMonths[Math.floor(left * CELLS)];
        while (n < 11 && before[n + 1] < left) n++;
        const month = Math.max(12 * whole + n, 0);
        while (starts.length < month + 2) starts.push(startOf(12 * year + starts.length));
        return Math.max(starts[month] + ((left - before[n]) / shares[n]) * (starts[month + 1] - starts[month]), from);
      };
    },
    pace: (instant) => (shares[monthAt(instant) % 12] * YEAR) / lengthOf(monthAt(instant)),
    changes: (from, to) =>
      Array.from({ length: Math.max(monthAt(to) - monthAt(from), 0) }, (_, n) => startOf(monthAt(from) + n + 1)),
  };
}

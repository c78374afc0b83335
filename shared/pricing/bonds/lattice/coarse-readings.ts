import { clamp, sum } from "../../../numerics/arrays.ts";
import { fftSize } from "../../../numerics/fft.ts";
import { memoised } from "../../../numerics/lazy.ts";
import { correctionOf } from "../../../numerics/richardson.ts";
import { type Lattice, latticesTo } from "../../../probability/lattice/lattices.ts";
import type { Part } from "../../../probability/lattice/part.ts";
import type { Aims, Estimate } from "../../../probability/total-loss.ts";
import type { Readings } from "./index-law.ts";

/** A point further below the top than this has too few cells under it. */
const LOWEST_SHARE = 1 / 16;
/** The rounding error of a probability read from a lattice, and the share of a tail that may have wrapped around. */
const NOISE = 1e-12;
const WRAPPED = 1e-6;
/** The points of the first and the last lattice tried. */
const [FEWEST_POINTS, MOST_POINTS] = [128, 2048];

/**
 * Most layers are settled by two coarse lattices that end at the next power of two, which then serve both ends of the
 * layer. A figure is extrapolated from the first pair whose finer one meets the aim, and else left to `thorough`.
 */
export function withCoarseReadings(parts: readonly Part[], aims: Aims, thorough: Readings): Readings {
  const isSure = ({ law }: Part) => law !== undefined && law.min === law.max;
  const sure = sum(parts.filter(isSure).map(({ max }) => max));
  const random = parts.filter((part) => !isSure(part) && part.max > 0);
  const closedForm = random.length === 1 && random[0].law !== undefined;
  if (closedForm || random.every(({ discrete }) => discrete) || random.some(({ stepping }) => stepping))
    return thorough;
  const inherited = WRAPPED + sum(random.map(({ error }) => error));
  // A lattice's error falls with the square of its span.
  const points = clamp(fftSize(1.5 / Math.sqrt(aims.amount)), FEWEST_POINTS, MOST_POINTS / 2);
  const lattices = memoised((power) => latticesTo(random, 2 ** power, points));

  function look(low: number, high: number, aim: number, read: (lattice: Lattice) => Estimate): Estimate | undefined {
    const power = Math.ceil(Math.log2(high - sure));
    if (!(low - sure >= LOWEST_SHARE * 2 ** power && low > sure * (1 + 1e-3))) return undefined;
    let coarse = read(lattices(power).at(0));
    for (let level = 1; level <= lattices(power).lastLevel && points * 2 ** level <= MOST_POINTS; level++) {
      const fine = read(lattices(power).at(level));
      const correction = correctionOf(coarse.value, fine.value);
      const [value, error] = [fine.value + correction, Math.abs(correction) + fine.error];
      if (error <= aim * value) return { value, error: error + inherited * value };
      coarse = fine;
    }
    return undefined;
  }
  const tail = (x: number, top: number, orEqual: boolean) =>
    look(x, top, aims.probability, (lattice) => ({
      value: 1 - lattice.cdf(x - sure, orEqual),
      error: lattice.unplaced(x - sure) + NOISE,
    }));

  return {
    survival: (x, top = x) => tail(x, top, false) ?? thorough.survival(x),
    atLeast: (x) => tail(x, x, true) ?? thorough.atLeast(x),
    layerMean: (retention, limit, top = retention + limit) =>
      look(retention, top, aims.amount, ({ limitedMean }) => ({
        value: limitedMean(retention + limit - sure) - limitedMean(retention - sure),
        error: NOISE * limit + 1e-15 * top,
      })) ?? thorough.layerMean(retention, limit),
  };
}

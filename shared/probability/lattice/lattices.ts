import { firstIndex, sumsBefore } from "../../numerics/arrays.ts";
import { fftSize, multiplySpectra } from "../../numerics/fft.ts";
import { memoised } from "../../numerics/lazy.ts";
import type { Atom } from "../distribution.ts";
import { addAtoms, commonUnit, joinAtoms, weighAtoms } from "./atoms.ts";
import { depositAtoms, SAME_VALUE } from "./discretise.ts";
import { atEdge, interpolate, roughness } from "./interpolate.ts";
import type { Grid, Part } from "./part.ts";
import { toMasses } from "./transform.ts";

/** The total loss up to some top on one lattice: exact atoms, and a continuous rest read between the points. */
export interface Lattice {
  readonly span: number;
  /** P(S ≤ x), or with `strictly` P(S < x). */
  cdf(x: number, strictly?: boolean): number;
  /** E[min(S, x)]. */
  limitedMean(x: number): number;
  /** How much probability near x the lattice cannot place: a kink, or an atom that was not listed. */
  unplaced(x: number): number;
  /** The last atom at or below x; 0 if there is none. */
  atomBelow(x: number): number;
}

/** Ever finer lattices from 0 to one top. */
export interface Lattices {
  /** 0 if the first lattice is exact. */
  readonly lastLevel: number;
  at(level: number): Lattice;
}

const FIRST_SIZE = 1024;
const MAX_SIZE = 2 ** 19;
/** Room above the top for the points that an interpolation reads. */
const MARGIN = 1.01;
/** Spare points are cheap on a lattice of atoms, and with these next to nothing wraps around. */
const LEAST_UNITS = 32;
const ZERO = new Set([0]);

const massesOf = (parts: readonly Part[], grid: Grid, only?: ReadonlySet<number>): Float64Array =>
  toMasses(parts.map((part) => part.spectrum(grid, only)).reduce(multiplySpectra), grid.size);

/** The chance that a part is 0, at the same step in time as the grid. */
export const chanceOfNothing = (part: Part, level: number): number =>
  part.spectrum({ span: 1, size: 2, level }, ZERO).re[0];

interface Atoms {
  readonly values: ArrayLike<number>;
  readonly masses: Float64Array;
}

const columns = (atoms: readonly Atom[]): Atoms => ({
  values: atoms.map(({ value }) => value),
  masses: Float64Array.from(atoms, ({ probability }) => probability),
});

/** Running sums with the rounding carried along, since a tail is 1 less a sum of a million terms. */
function accumulate(values: Float64Array): Float64Array {
  const sums = new Float64Array(values.length + 1);
  for (let i = 0, lost = 0; i < values.length; i++) {
    const term = values[i] - lost;
    sums[i + 1] = sums[i] + term;
    lost = sums[i + 1] - sums[i] - term;
  }
  return sums;
}

function latticeOf({ values, masses }: Atoms, span: number, rest: Float64Array = new Float64Array(12)): Lattice {
  const atomsBelow = accumulate(masses);
  const meanBelow = sumsBefore(masses.map((mass, i) => mass * values[i]));
  const countTo = (x: number) => firstIndex(masses.length, (i) => values[i] > x * (1 + SAME_VALUE));
  const countBelow = (x: number) => firstIndex(masses.length, (i) => values[i] >= x * (1 - SAME_VALUE));
  // Entry k is the mean of the rest's distribution function over cell k, so its running sum is E[(k·span − S)₊]/span.
  const cells = accumulate(rest).subarray(1);
  const shortfall = accumulate(cells);
  /** The rest bends at an atom. If that is on a lattice point, no cell holds the bend, and each side can be read alone. */
  function onAtom(x: number) {
    const edge = Math.round(x / span);
    const aligned = edge > 0 && edge < cells.length && Math.abs(x / span - edge) <= SAME_VALUE * edge;
    return aligned && countTo(x) > countBelow(x) ? atEdge(cells, edge) : undefined;
  }
  return {
    span,
    cdf(x, strictly) {
      const cell = Math.floor(x / span);
      const restBelow = onAtom(x)?.value ?? interpolate(cells, x / span - 0.5, cell, cell, 3);
      return atomsBelow[strictly ? countBelow(x) : countTo(x)] + restBelow;
    },
    limitedMean(x) {
      const [cell, count] = [Math.floor(x / span), countTo(x)];
      return (
        x * (1 - atomsBelow[count]) + meanBelow[count] - span * interpolate(shortfall, x / span, cell, cell + 1, 4)
      );
    },
    unplaced: (x) => (onAtom(x)?.error ?? roughness(cells, x / span - 0.5)) / 2,
    atomBelow: (x) => values[countTo(x) - 1] ?? 0,
  };
}

/** The masses less `taken`, which has an entry for every `stride` of them. */
function less(masses: Float64Array, taken: Float64Array, stride = 1): Float64Array {
  for (let k = 0; k * stride < masses.length; k++) masses[k * stride] -= taken[k];
  return masses;
}

function listAtoms(parts: readonly Part[], top: number): readonly Atom[] | undefined {
  let total: readonly Atom[] | undefined = [{ value: 0, probability: 1 }];
  for (const part of parts) {
    const own: readonly Atom[] | undefined = total && part.atoms(top);
    total = total && own && addAtoms(total, own, top);
  }
  return total;
}

/** The outcomes with no claim above 0, or with one that is an atom. These are the heaviest atoms, and are few. */
function loneAtoms(parts: readonly Part[], level: number, withClaims: boolean): Atom[] {
  const nothing = parts.map((part) => chanceOfNothing(part, level));
  const allBut = (skipped: number) =>
    nothing.reduce((product, chance, i) => (i === skipped ? product : product * chance), 1);
  const lone = withClaims ? parts.flatMap((part, i) => weighAtoms(part.loneAtoms(), allBut(i))) : [];
  return joinAtoms([{ value: 0, probability: allBut(-1) }, ...lone]);
}

/**
 * The lattices for reading the total at points up to `top`. Atoms are kept exact in the first of three ways that works:
 * a span that divides them all; a list of all their sums; a list of those from a single claim.
 */
export function latticesTo(parts: readonly Part[], top: number, points = FIRST_SIZE): Lattices {
  const reach = MARGIN * top;
  const only = new Set(parts.flatMap((part) => part.atomValues).filter((value) => value <= 2 * reach));
  const inReach = [...only].filter((value) => value > 0 && value <= reach);
  const discrete = parts.every((part) => part.discrete);
  const affordable = Math.min(...parts.map((part) => part.stepping?.lastLevel ?? Infinity));
  const firstSize = affordable < Infinity ? points / 4 : points;
  const largestFirst = discrete ? 2 * MAX_SIZE : affordable < Infinity ? 16 * firstSize : MAX_SIZE / 8;
  const unit = commonUnit(inReach, reach / largestFirst);
  const size = Math.max(firstSize, unit ? fftSize(reach / unit) : 0);
  const span = unit ? unit / Math.max(1, Math.floor((unit * size) / reach)) : reach / size;
  const gridAt = (level: number): Grid => ({ span: span / 2 ** level, size: size * 2 ** level, level });
  const listed = !unit && (discrete || inReach.length > 0) ? listAtoms(parts, reach) : undefined;
  const exact = discrete && (unit !== undefined || listed !== undefined);
  // A count's generating function is the main cost, so many parts get fewer points each.
  const largest = (MAX_SIZE / fftSize(parts.length)) * 4;

  function at(level: number): Lattice {
    const grid = gridAt(level);
    if (listed) {
      const rest = exact ? undefined : less(massesOf(parts, grid), massesOf(parts, grid, only));
      return latticeOf(columns(listed), grid.span, rest);
    }
    if (unit) {
      // Sums of atoms need only a point for each unit.
      const stride = Math.round(unit / grid.span);
      const points = Math.ceil(grid.size / stride);
      const masses = massesOf(
        parts,
        { span: unit, size: fftSize(Math.max(points, LEAST_UNITS)), level },
        new Set([0, ...inReach]),
      );
      const rest = exact ? undefined : less(massesOf(parts, grid), masses, stride);
      return latticeOf({ values: masses.map((_, i) => i * unit), masses }, grid.span, rest);
    }
    const atoms = loneAtoms(parts, level, inReach.length > 0);
    return latticeOf(columns(atoms), grid.span, depositAtoms(massesOf(parts, grid), atoms, grid.span, -1));
  }
  const lastLevel = Math.max(2, Math.min(affordable - Math.log2(size / firstSize) / 2, Math.log2(largest / size)));
  return { lastLevel: exact ? 0 : Math.floor(lastLevel), at: memoised(at) };
}

import { clamp, rising, sum } from "../../../numerics/arrays.ts";
import { type Table, type Tangent, tabulate } from "../../../numerics/hermite.ts";
import { memoised } from "../../../numerics/lazy.ts";
import { defineDistribution } from "../../../probability/define-distribution.ts";
import type { Atom, Distribution } from "../../../probability/distribution.ts";
import { weighAtoms } from "../../../probability/lattice/atoms.ts";
import { constant, discrete } from "../../../probability/laws/discrete.ts";
import type { ReportedShare } from "./reported-share.ts";
import { shareNodes } from "./share-nodes.ts";

/** What the quadrature over shares and the table may add to the relative error of a figure. */
export const REPORTING_ERROR = 2e-5;

/** More atoms than this are as good as a density. */
const MAX_EXACT_ATOMS = 512;
/** Each octave has a table. They end just above the powers of two, where lattices do. */
const octaveAt = (power: number): number => 1.05 * 2 ** power;

/** The atoms alone: their part of the limited mean, and of its slope, the survival function. */
function partOf(atoms: readonly Atom[]): Table {
  if (atoms.length === 0) return { value: () => 0, slope: () => 0 };
  const weights = atoms.map(({ probability }) => probability);
  const mass = sum(weights);
  const law =
    mass > 0
      ? discrete(
          atoms.map(({ value }) => value),
          weights,
        )
      : constant(0);
  return { value: (x) => mass * law.limitedMean(x), slope: (x) => mass * law.survival(x) };
}

/** E[min(KW, x)] and P(KW > x), but for the atoms of K reported whole. Its atoms meet W exactly, the rest by quadrature. */
function spreadPart(claim: Distribution, exact: readonly Atom[], share: ReportedShare): (x: number) => Tangent {
  const atomic = partOf(exact);
  const quartiles = Math.log(claim.quantile(0.75) / claim.quantile(0.25)) || 0;
  // A cap bends the claim's law, which only narrow groups of shares can follow.
  const width = claim.max < Infinity ? 0.03 : clamp(quartiles / 4, 0.03, 0.25);
  const nodes = atomic.slope(0) < claim.survival(0) - 1e-13 ? shareNodes(share, width) : [];
  const mean = share.excess(0);
  return (x) => {
    let value = 0;
    let slope = 0;
    for (const { value: w, probability } of nodes) {
      value += probability * w * (claim.limitedMean(x / w) - atomic.value(x / w));
      slope += probability * (claim.survival(x / w) - atomic.slope(x / w));
    }
    for (const { value: ultimate, probability } of exact) {
      value += probability * ultimate * (mean - share.excess(x / ultimate));
      slope += probability * share.survival(x / ultimate);
    }
    return { value, slope };
  };
}

/** The law of K·W: what is reported of an event to come, whose ultimate K is independent of its reported share W. */
export function reportedClaim(claim: Distribution, share: ReportedShare): Distribution {
  if (claim.max === 0) return claim;
  const exact = claim.atoms.length > MAX_EXACT_ATOMS ? [] : claim.atoms.filter(({ value }) => value > 0);
  const spread = spreadPart(claim, exact, share);
  const whole = share.complete > 0 ? weighAtoms(exact, share.complete) : [];
  const atomic = partOf(whole);
  const aboveZero = Math.min(spread(0).slope + atomic.slope(0), 1);

  /** The distance over which the law changes, which shrinks just under its bound. */
  const scaleAt = (x: number) => Math.min(x, Math.abs(claim.max - x) + x / 100);
  // The last term of what a table may miss by is rounding, which no finer table would mend.
  const atomsMean = sum(exact.map(({ value, probability }) => value * probability));
  const tables = memoised((power) => {
    const [from, to] = [octaveAt(power), octaveAt(power + 1)];
    const inside = exact.map(({ value }) => value).filter((x) => x > from && x < to);
    return tabulate(
      spread,
      rising([from, ...inside, to]),
      (_, { x, value, slope }) =>
        2e-6 * scaleAt(x) * Math.abs(slope) + 1e-12 * Math.abs(value) + 1e-15 * (x + atomsMean),
    );
  });
  let last: { from: number; to: number; table: Table } | undefined;
  const tableFor = (x: number): Table => {
    if (last && x >= last.from && x < last.to) return last.table;
    const guess = Math.floor(Math.log2(x / octaveAt(0)));
    const power = x < octaveAt(guess) ? guess - 1 : guess;
    last = { from: octaveAt(power), to: octaveAt(power + 1), table: tables(power) };
    return last.table;
  };

  return defineDistribution({
    max: claim.max,
    atoms: aboveZero < 1 ? [{ value: 0, probability: 1 - aboveZero }, ...whole] : whole,
    // A bounded claim's mean is where its table ends, or their difference would show as a spike at the bound.
    mean:
      claim.max < Infinity
        ? spread(claim.max).value + atomic.value(claim.max)
        : claim.mean * (share.excess(0) + share.complete),
    tiltLimit: claim.tiltLimit,
    tailIndex: claim.tailIndex,
    survival: (x) => (x > 0 ? tableFor(x).slope(x) + atomic.slope(x) : aboveZero),
    limitedMean: (x) => tableFor(x).value(x) + atomic.value(x),
  });
}

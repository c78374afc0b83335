import type { Layer } from "../../../contracts/layer.ts";
import { isBinary, widthOf } from "../../../contracts/layer.ts";
import { clamp, rising } from "../../../numerics/arrays.ts";
import { lazy, memoised } from "../../../numerics/lazy.ts";
import { antiderivative, integrate } from "../../../numerics/quadrature.ts";
import { SAME_VALUE } from "../../../probability/lattice/discretise.ts";
import type { Estimate, TotalLoss } from "../../../probability/total-loss.ts";
import type { Method } from "../../method.ts";
import type { PrincipalLoss } from "../principal-loss.ts";
import { allOrNothing } from "../principal-loss.ts";

/** `top` is the end of the bond's layer, so that all its points can be read from one lattice. */
export interface Readings {
  /** P(X > x). */
  survival(x: number, top?: number): Estimate;
  /** P(X ≥ x). */
  atLeast(x: number): Estimate;
  /** E[min((X − retention)₊, limit)]. */
  layerMean(retention: number, limit: number, top?: number): Estimate;
}

/** The law of the index over one stretch of the risk period, in money. */
export interface IndexLaw extends Readings, Pick<TotalLoss, "mean" | "tailIndex"> {
  readonly method: Method;
  /** A relative error on top of what each reading states. */
  readonly error: number;
}

/** A law by P(X > x), which may jump or bend at `breaks`. `scale` is a typical size of X. */
interface Tail {
  survival(x: number): number;
  readonly breaks: readonly number[];
  readonly scale: number;
  readonly tailIndex: number;
}

const BAND = 16;
const NEGLIGIBLE_CHANCE = 1e-9;

/** ∫ P(X > x) dx, octave by octave until the rest, taken as a power tail, hardly counts. */
function meanOf({ survival, breaks, scale, tailIndex }: Tail): number {
  if (tailIndex <= 1 || scale === Infinity) return Infinity;
  if (scale === 0) return 0;
  let x = scale / 4096;
  let mean = x * survival(x / 2);
  for (const floor = NEGLIGIBLE_CHANCE * survival(0); survival(x) > floor + 1e-12 && x < 1e300; x *= 2) {
    mean += integrate(survival, x, 2 * x, { tolerance: 1e-7, breaks });
  }
  return mean + (x * survival(x)) / (tailIndex - 1);
}

/** Layers are integrals of the tail, kept for bands of fixed ends so that none depends on what was asked before. */
export function lawFromTail(tail: Tail, error: number): IndexLaw {
  const { survival, breaks, tailIndex } = tail;
  const bands = memoised((power) => {
    const [from, to] = [BAND ** power, BAND ** (power + 1)];
    const inside = breaks.filter((x) => x > from && x < to);
    return antiderivative(survival, rising([from, 2 * from, 4 * from, 8 * from, ...inside, to]));
  });
  const within = (value: number, width = 1): Estimate => ({ value: clamp(value, 0, width), error: 1e-15 * width });
  const mean = lazy(() => meanOf(tail));
  return {
    method: error > 0 ? "lattice" : "exact",
    error,
    tailIndex,
    get mean() {
      return mean();
    },
    survival: (x) => within(survival(x * (1 + SAME_VALUE))),
    atLeast: (x) => within(x > 0 ? survival(x * (1 - SAME_VALUE)) : 1),
    layerMean(retention, limit) {
      const top = retention + limit;
      if (limit < 1e-7 * top) return within(limit * survival(retention + limit / 2), limit);
      const bottom = Math.max(retention, 1e-9 * Math.min(top, tail.scale || top));
      let area = (bottom - retention) * survival(retention);
      for (let power = Math.floor(Math.log2(bottom) / Math.log2(BAND)); BAND ** power < top; power++) {
        area += bands(power).above(bottom) - bands(power).above(top);
      }
      return within(area, limit);
    },
  };
}

/** The index, in money, as it will stand at one date: the highest of any risk year or event. */
export interface Forecast {
  /** Given the layer of each stretch of the cover. */
  loss(layers: readonly Layer[]): PrincipalLoss;
  /** Infinite where it does not exist. */
  mean(): number;
  /** P(index > x). */
  exceeds(x: number): number;
}

/** A layer on one index: the expected loss is the layer's mean over its width. */
export function lossIn(law: IndexLaw, layer: Layer): PrincipalLoss {
  const share = ({ value, error }: Estimate, width = 1): Estimate => {
    const kept = clamp(value / width, 0, 1);
    const lesser = Math.min(kept, 1 - kept);
    // A rarer outcome takes more events, or more extreme ones, and the errors of their laws add up.
    const growth = lesser > 0 ? Math.max(1, -Math.log(lesser) / 2) : 0;
    return { value: kept, error: error / width + law.error * growth * lesser };
  };
  const { method } = law;
  const { attachment, exhaustion } = layer;
  if (isBinary(layer)) return allOrNothing(method, share(law.atLeast(attachment)));
  const width = widthOf(layer);
  const slice = (from: number, to: number) =>
    share(law.layerMean(attachment + from * width, (to - from) * width, exhaustion), (to - from) * width);
  return {
    method,
    expected: slice(0, 1),
    probabilities: () => ({
      method,
      attachment: share(law.survival(attachment, exhaustion)),
      exhaustion: share(law.atLeast(exhaustion)),
    }),
    exceeds: (loss) => law.survival(attachment + loss * width, exhaustion).value,
    meanChance: (from, to) => slice(from, to).value,
  };
}

export const forecastFrom = (law: IndexLaw, loss: Forecast["loss"]): Forecast => ({
  mean: () => law.mean,
  exceeds: (x) => law.survival(x).value,
  loss,
});

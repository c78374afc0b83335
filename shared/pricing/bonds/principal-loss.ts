import type { BondCover, CoverStanding } from "../../contracts/bond.ts";
import { clamp } from "../../numerics/arrays.ts";
import { type Estimate, exactly } from "../../probability/lattice/estimate.ts";
import type { Method } from "../method.ts";

/** The law of ℓ, the share of principal lost by some date. */
export interface PrincipalLoss {
  readonly method: Method;
  readonly expected: Estimate;
  /** P(ℓ > 0) and P(ℓ = 1), which cost more and are needed only at maturity. */
  probabilities(): { readonly method: Method; readonly attachment: Estimate; readonly exhaustion: Estimate };
  /** P(ℓ > share), for a share between 0 and 1. */
  exceeds(share: number): number;
  /** The mean of P(ℓ > x) over from < x < to. */
  meanChance(from: number, to: number): number;
}

export function sureLoss(share: number): PrincipalLoss {
  return {
    method: "exact",
    expected: exactly(share),
    probabilities: () => ({
      method: "exact",
      attachment: exactly(share > 0 ? 1 : 0),
      exhaustion: exactly(share === 1 ? 1 : 0),
    }),
    exceeds: (x) => (share > x ? 1 : 0),
    meanChance: (from, to) => clamp((share - from) / (to - from), 0, 1),
  };
}

export const allOrNothing = (method: Method, chance: Estimate): PrincipalLoss => ({
  method,
  expected: chance,
  probabilities: () => ({ method, attachment: chance, exhaustion: chance }),
  exceeds: () => chance.value,
  meanChance: () => chance.value,
});

/** What may become of one bond, under one measure. Its index is in money: the highest of any risk year or event. */
export interface Outlook {
  /** By a coupon's date or the maturity; or by the bond's `end`, after any extension. */
  lossBy(date: number): PrincipalLoss;
  /** Absent where the bond cannot extend. */
  readonly extension?: {
    readonly probability: Estimate;
    /** The mean of the share outstanding on a date of the extension, taken as 0 where the bond does not extend. */
    outstanding(date: number): Estimate;
  };
  /** The expected loss if every event were reported in full. */
  ultimateLoss(): number;
  /** At maturity. Infinite where it does not exist. */
  meanIndex(): number;
  /** P(index > x) on a date, as a function of x. */
  indexExceeds(date: number): (x: number) => number;
}

/** A bond whose index will not move again. */
export function settledOutlook({ lost, index }: CoverStanding, { divisor }: BondCover): Outlook {
  return {
    lossBy: () => sureLoss(lost),
    ultimateLoss: () => lost,
    meanIndex: () => index * divisor,
    indexExceeds: () => (x) => Number(index * divisor > x),
  };
}

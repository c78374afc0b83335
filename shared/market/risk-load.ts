export type MeasureType = "default" | "frequency" | "theta";

/** The direct market charges 1 + loading times expected claims, and `measure` says how that enters prices. */
export interface MarketLoad {
  readonly loading: number;
  readonly measure?: MeasureType;
}

export const REAL_WORLD: MarketLoad = { loading: 0 };

export type RiskLoad =
  | { readonly type: "none" }
  | { readonly type: "wang"; readonly lambda: number }
  | ({ readonly type: "martingale" } & MarketLoad);

export const NO_LOAD: RiskLoad = { type: "none" };

/** The Wang load that gives a bond's mark on the mark's date. It must be implied before the bond is valued. */
export interface MarkRiskLoad {
  readonly type: "mark";
}

/** A bond on the market. All are per year. */
export interface Comparable {
  readonly name?: string;
  readonly expectedLoss: number;
  readonly spread: number;
  readonly attachmentProbability?: number;
}

export interface FittedRiskLoad {
  readonly type: "fitted";
  readonly family: "wang" | "martingale";
  readonly comparables: readonly Comparable[];
}

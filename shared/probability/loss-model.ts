import type { TimeUnit } from "../time.ts";

/** A distribution as plain data. */
export type Law = (
  | { readonly type: "constant"; readonly value: number }
  | { readonly type: "exponential"; readonly mean: number }
  | { readonly type: "gamma"; readonly shape: number; readonly scale: number }
  | { readonly type: "lognormal"; readonly meanlog: number; readonly sdlog: number }
  | { readonly type: "weibull"; readonly shape: number; readonly scale: number }
  | { readonly type: "pareto"; readonly shape: number; readonly min: number }
  | { readonly type: "gpd"; readonly shape: number; readonly scale: number; readonly threshold: number }
  | { readonly type: "gev"; readonly shape: number; readonly scale: number; readonly location: number }
  | { readonly type: "brownian-passage-time"; readonly mean: number; readonly aperiodicity: number }
  | { readonly type: "discrete"; readonly values: readonly number[]; readonly probabilities?: readonly number[] }
  | { readonly type: "mixture"; readonly components: readonly Law[]; readonly weights: readonly number[] }
) & { readonly cap?: number };

/** An event's ultimate loss. It may depend on the gap since the event before; `cap` applies last. */
export type Severity = Law & {
  /** Multiplies the claim by intercept + slope · gap. */
  readonly gapScale?: { readonly intercept: number; readonly slope: number };
  /** Laws for longer gaps, by rising `from`: each replaces this one from that many years on. */
  readonly byGap?: readonly { readonly from: number; readonly severity: Law }[];
};

/** How events arrive, from now on. Rates are per year. */
export type Occurrence =
  | { readonly type: "poisson"; readonly rate: number }
  | { readonly type: "panjer"; readonly rho: number; readonly kappa: number }
  | { readonly type: "renewal"; readonly interval: Law; readonly age: number | "equilibrium" }
  | {
      readonly type: "markov-modulated";
      readonly generator: readonly (readonly number[])[];
      readonly rates: readonly number[];
      /** The chance of each regime now. Stationary by default. */
      readonly start?: readonly number[];
    };

/** How fast an event's loss is reported: dR = −α(t) R dt + σ R dW, with time counted in `per`. */
export interface Reporting {
  readonly alpha: number;
  readonly sigma: number;
  readonly per: TimeUnit;
  /**
   * Constant by default. A ramp is α(1 − e^(−βt)); each piecewise step replaces α from its age on. A slow shape runs
   * both α and σ on a clock that gathers speed until about the age `start`, and loses it from about the age `tail`.
   */
  readonly shape?:
    | { readonly type: "slow"; readonly start: number; readonly tail: number }
    | { readonly type: "ramp"; readonly beta: number }
    | { readonly type: "piecewise"; readonly steps: readonly { readonly from: number; readonly alpha: number }[] };
}

/** With chance `weight`, an event's α and σ are lognormal around those of `centre`, with these log-deviations. */
export interface ReportingPattern {
  readonly weight: number;
  readonly centre: Reporting;
  readonly alphaSd: number;
  readonly sigmaSd: number;
}

/** Claims whose process differs from event to event. */
export interface ClaimsPatterns {
  readonly type: "claims";
  readonly patterns: readonly ReportingPattern[];
}

/**
 * With chance `weight`, an event's estimates err by ln(ultimate ÷ figure) = scale · (m · g + W(g²)), where g falls with
 * age as the power `decay`, and m is normal with mean `bias`.
 */
export interface RevisionPattern {
  readonly weight: number;
  readonly scale: number;
  readonly decay: number;
  readonly bias: number;
  readonly biasSd: number;
}

/** How published estimates of a loss are revised. */
export interface Revisions {
  readonly type: "estimate";
  readonly patterns: readonly RevisionPattern[];
}

/** How the figures of an event to come will develop. */
export type ReportingProcess = (Reporting & { readonly type?: undefined }) | ClaimsPatterns | Revisions;

/** A size class of catastrophes. Without `reporting`, its losses are known at once. */
export interface EventClass {
  readonly name?: string;
  readonly occurrence: Occurrence;
  readonly severity: Severity;
  readonly reporting?: ReportingProcess;
}

/** One simulated year of a vendor's model. `time` is the share of the year gone by, in [0, 1). */
export interface Period {
  readonly weight: number;
  readonly events: readonly { readonly time: number; readonly loss: number }[];
}

/** Simulated years in columns. The weight short of 1 is years without loss. */
export interface Years {
  /** By year: its probability. Year y has the events from `firstEvent[y]` up to `firstEvent[y + 1]`. */
  readonly weight: Float64Array;
  readonly firstEvent: Int32Array;
  /** By event: the share of its year gone by, and its loss. */
  readonly time: Float64Array;
  readonly total: Float64Array;
}

/** A class whose every calendar year is drawn whole from `years`. */
export interface PeriodClass {
  readonly type: "periods";
  readonly name?: string;
  readonly years: Years;
  /** The share of the present calendar year gone by. */
  readonly phase: number;
  readonly reporting?: ReportingProcess;
}

/** The classes of a loss model are independent of each other. */
export type LossClass = (EventClass & { readonly type?: "events" }) | PeriodClass;

import { decayFor } from "../market/comparables.ts";
import { clamp, sum } from "../numerics/arrays.ts";
import { type Cover, PLAIN_TERMS } from "./cover.ts";
import type { IndexTriggerTerms, RiskDates } from "./index-trigger.ts";
import { PRINCIPAL } from "./layer.ts";

/** What an offering circular says of one risk year. */
export interface CircularFigures {
  readonly expectedLoss: number;
  readonly attachmentProbability?: number;
  readonly exhaustionProbability?: number;
}

/** A bond known by its circular. It may also name an index, whose known events cost principal by their reports. */
export interface CircularTriggerTerms extends CircularFigures, Partial<Omit<IndexTriggerTerms, "type">> {
  readonly type: "circular";
  /** Shares of the risk, by peril. Without them it has one peril of its own, with no season. */
  readonly perils?: Readonly<Record<string, number>>;
  readonly index?: string;
}

/**
 * The law of a risk year's loss: S(x) = P(ℓ > x) = floor + (attachment − floor) · g(x) on [0, 1), where g falls from 1.
 * It is (1 − x)ᵏ where the circular gives all three figures, and e^(−kx) where it gives no exhaustion probability.
 */
export interface YearlyLoss {
  readonly attachment: number;
  readonly floor: number;
  readonly shape: "power" | "exponential";
  readonly k: number;
}

/** Rounded figures can put all of a loss at one end of the layer, where k is 0 or infinite. */
const [LEAST_K, MOST_K] = [1e-9, 1e9];

/** With an attachment probability of 3%, an expected loss of 2% and an exhaustion probability of 1.4%, k is 1/0.6. */
export function yearlyLossOf(figures: CircularFigures): YearlyLoss {
  const { expectedLoss, attachmentProbability: attachment = expectedLoss, exhaustionProbability: floor } = figures;
  if (attachment === (floor ?? expectedLoss)) return { attachment, floor: attachment, shape: "power", k: 1 };
  if (floor === undefined)
    return { attachment, floor: 0, shape: "exponential", k: decayFor(expectedLoss / attachment) };
  return {
    attachment,
    floor,
    shape: "power",
    k: clamp((attachment - expectedLoss) / (expectedLoss - floor), LEAST_K, MOST_K),
  };
}

/** The yearly rate of the events that cost anything. Losses above x come at the rate −ln(1 − S(x)). */
export const hazardOf = ({ attachment }: YearlyLoss): number => -Math.log1p(-attachment);

/** The loss of an event than which worse ones come `rate` times a year. */
export function lossAtRate({ attachment, floor, shape, k }: YearlyLoss, rate: number): number {
  // The chance of a worse event is below their rate, which settles most events at no cost.
  if (rate <= floor) return 1;
  const chance = -Math.expm1(-rate);
  if (chance >= attachment) return 0;
  if (chance <= floor) return 1;
  const logDecay = Math.log((chance - floor) / (attachment - floor)) / k;
  return shape === "exponential" ? Math.min(-logDecay, 1) : Math.min(-Math.expm1(logDecay), 1 - LEAST_K);
}

/** A circular bond's events to come. A risk year loses what its worst event does, and the years add up. */
export interface CircularCover extends Cover {
  readonly figures: CircularFigures;
  readonly yearly: YearlyLoss;
  /** Each peril's share of the risk. A bond's own peril has no id. */
  readonly perils: readonly { readonly id?: string; readonly share: number }[];
  /** The end of the last risk year, which may be after that of the risk period. */
  readonly lastAnniversary: number;
}

export function circularCover(terms: CircularTriggerTerms, dates: Omit<RiskDates<never>, "instantOf">): CircularCover {
  const starts = [dates.start];
  while (dates.anniversary(starts.length) < dates.end) starts.push(dates.anniversary(starts.length));
  const named = Object.entries(terms.perils ?? {}).filter(([, share]) => share > 0);
  const whole = sum(named.map(([, share]) => share));
  return {
    ...PLAIN_TERMS,
    start: dates.start,
    end: dates.end,
    basis: "annual-largest",
    stretches: starts.map((from, n) => ({ from, startsYear: n > 0 })),
    layers: starts.map(() => PRINCIPAL),
    figures: terms,
    yearly: yearlyLossOf(terms),
    perils: whole > 0 ? named.map(([id, share]) => ({ id, share: share / whole })) : [{ share: 1 }],
    lastAnniversary: dates.anniversary(starts.length),
  };
}

import type { LossSource } from "../scenarios/source.ts";

/** One end of the 90% interval of what is uncertain today: the losses' and rates' own low or high end. */
export type RangeEnd = "low" | "high";

export const QUANTILE_AT: Readonly<Record<RangeEnd, number>> = { low: 0.05, high: 0.95 };

export const hasFittedRates = (sources: readonly LossSource[]): boolean => sources.some(({ rateRange }) => rateRange);

export const withRatesAt = (sources: readonly LossSource[], end: RangeEnd): LossSource[] =>
  sources.map((source) => (source.rateRange ? source.scaled({ frequency: source.rateRange[end] }) : source));

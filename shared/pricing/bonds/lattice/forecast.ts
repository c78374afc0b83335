import type { Cover } from "../../../contracts/cover.ts";
import type { Declaration, LatticeUse } from "../../../contracts/declarations.ts";
import type { Aims } from "../../../probability/lattice/readings.ts";
import { aggregateLaw, occurrenceLoss } from "./aggregate.ts";
import type { RiskYear } from "./annual.ts";
import { annualForecast, WORST_YEAR_AIMS } from "./annual.ts";
import type { IndexEvents } from "./index-events.ts";
import { hasPendingReporting, isPoisson, windowIn } from "./index-events.ts";
import type { Forecast, IndexLaw } from "./index-law.ts";
import { forecastFrom, lossIn } from "./index-law.ts";
import { firstEventLaw, largestEventLaw } from "./single-event.ts";

/** A bond's index as lattices take it: stretch by stretch, and over the whole period. */
export interface IndexByStretch {
  readonly stretches: readonly IndexEvents[];
  readonly whole: IndexEvents;
}

/** Each risk year's law. Under Poisson arrivals, years that differ only in their dates share one. */
function yearLaws(years: readonly IndexEvents[], aims: Aims): RiskYear[] {
  const byLength = new Map<string, IndexLaw | undefined>();
  return years.flatMap((year) => {
    const lengths = year.classes
      .map((weighed) => windowIn(weighed, year))
      .map(({ from, to }) => (to - from).toFixed(11));
    const key = year.known.length > 0 || hasPendingReporting(year) ? `own ${year.stretch}` : lengths.join();
    if (!byLength.has(key)) byLength.set(key, aggregateLaw(year, aims));
    const law = byLength.get(key);
    return law ? [{ law, stretch: year.stretch }] : [];
  });
}

function areIndependent(stretches: readonly IndexEvents[]): boolean {
  const ahead = stretches.filter(({ classes }) => classes.length > 0);
  return ahead.length < 2 || ahead[0].classes.every(isPoisson);
}

function ofYears(years: readonly IndexEvents[], aims: Aims): Forecast | undefined {
  const laws = yearLaws(years, aims);
  const roughly = () => yearLaws(years, WORST_YEAR_AIMS).map(({ law }) => law);
  return laws.length === years.length ? annualForecast(laws, aims, roughly) : undefined;
}

function ofOccurrences({ stretches, whole }: IndexByStretch, aims: Aims): Forecast | undefined {
  const loss = occurrenceLoss(stretches, aims);
  const largest = loss && largestEventLaw(whole);
  return loss && largest && forecastFrom(largest, loss);
}

function ofOne({ stretches: [only] }: IndexByStretch, law: IndexLaw | undefined): Forecast | undefined {
  return law && forecastFrom(law, (layers) => lossIn(law, layers[only.stretch]));
}

const ofSums = (index: IndexByStretch, aims: Aims): Forecast | undefined =>
  index.stretches.length > 1 ? ofYears(index.stretches, aims) : ofOne(index, aggregateLaw(index.stretches[0], aims));

const BY_BASIS: Record<Cover["basis"], (index: IndexByStretch, aims: Aims) => Forecast | undefined> = {
  aggregate: ofSums,
  "annual-aggregate": ofSums,
  "per-occurrence": ofOccurrences,
  "largest-event": (index) => ofOne(index, largestEventLaw(index.whole)),
  "first-event": (index, aims) =>
    index.whole.known.length > 0 ? ofSums(index, aims) : ofOne(index, firstEventLaw(index.whole)),
  "annual-largest": () => undefined,
};

export const LATTICE_TERMS: Declaration<LatticeUse> = {
  start: "built-in",
  end: "built-in",
  weights: "built-in",
  hours: ({ perEvent }) => (perEvent.hours > 0 ? "refused" : "applied"),
  franchise: ({ basis, perEvent }) => (basis === "first-event" && perEvent.franchise > 0 ? "refused" : "built-in"),
  deductible: "built-in",
  cap: "built-in",
  basis: "built-in",
  stretches: "built-in",
  layers: "applied",
  fromEvent: ({ fromEvent }) => (fromEvent > 1 ? "refused" : "applied"),
  pays: ({ pays }) => (pays.type === "principal" ? "applied" : "refused"),
  // The engine brings a bond here only if no event can be reporting at its maturity, or it cannot extend.
  extendsAt: "applied",
  isNet: ({ isNet }) => (isNet ? "refused" : "applied"),
};

/** A bond's index by closed form or lattice. Nothing if its stretches depend on each other, or a class has no method. */
export const latticeForecast = ({ basis }: Cover, index: IndexByStretch, aims: Aims): Forecast | undefined =>
  areIndependent(index.stretches) ? BY_BASIS[basis](index, aims) : undefined;

import { treatyContract, treatyStatus } from "../../contracts/recoveries.ts";
import type { LayerCover, TreatyCoverTerms } from "../../contracts/treaty.ts";
import { layersOf, treatyCovers } from "../../contracts/treaty.ts";
import { weightNotices } from "../../contracts/weight-notices.ts";
import { LimitError } from "../../errors.ts";
import { CAPPED_TAIL } from "../../market/measure/load-class.ts";
import type { MarketLoad, MeasureType } from "../../market/risk-load.ts";
import { sum } from "../../numerics/arrays.ts";
import { lazy } from "../../numerics/lazy.ts";
import type { Aims } from "../../probability/lattice/readings.ts";
import { constant } from "../../probability/laws/discrete.ts";
import { finalPath } from "../../reporting/path.ts";
import { inOrder } from "../../scenarios/events.ts";
import type { LossSource } from "../../scenarios/source.ts";
import { type KnownSource, knownSource } from "../../scenarios/sources/known-event.ts";
import { yearsBetween } from "../../time.ts";
import { hasFittedRates, QUANTILE_AT, type RangeEnd, withRatesAt } from "../range.ts";
import { riskModel } from "../risk-model.ts";
import { onLattice } from "./lattice.ts";
import type { LayerOutlook } from "./layer-quote.ts";
import { layerPrice, layerQuote, limitOf } from "./layer-quote.ts";
import { accuracyNotices, capSensitivity, measureNotices, overlapNotices } from "./notices.ts";
import { settleOnScenarios } from "./simulated.ts";
import { towerQuote } from "./tower.ts";
import type { KnownLoss, Quote, TreatyRisk, TreatyTerms } from "./treaty.ts";

/** The price at twice the cap, or at an end of its range, is shown to four digits. */
const SENSITIVITY_AIMS: Aims = { probability: 1e-3, amount: 5e-4 };

const MAX_TILTED_LAYERS = 8;

/** A claim that grows into its cap is tilted anew at each gap, which takes about a second for each per-event layer. */
function checkTiltEffort(sources: readonly LossSource[], covers: readonly LayerCover[]): void {
  const layers = new Set(covers.map(({ perEvent }) => JSON.stringify(perEvent))).size;
  const growing = sources.filter((source) => source.isSlowToTilt()).length;
  if (layers * growing <= MAX_TILTED_LAYERS) return;
  const reason = `has ${layers} per-event layers on ${growing} classes whose claims grow into a cap, and the limit for a tilt is ${MAX_TILTED_LAYERS} such pairs`;
  throw new LimitError(`${reason}; quote fewer layers at a time, or use "measure": "frequency"`, "contract");
}

function shownMeasure(type: MeasureType, sources: readonly LossSource[]): Quote["measure"] {
  return {
    type,
    ...(sources.length === 1 && sources[0].change().measure),
    classes: sources.map(({ name, change }) => ({ ...(name !== undefined && { name }), ...change().measure })),
  };
}

/** Only a known event's ultimate matters to a treaty. */
function ultimateSource({ ultimate, ...event }: KnownLoss): KnownSource {
  if (ultimate.min === ultimate.max) return knownSource({ ...event, reported: ultimate.max });
  return knownSource(event, (random) => finalPath(event.occurred, ultimate.sample(random)));
}

/** A treaty's layers under any measure: on the lattice if that takes its terms, or else settled event by event. */
function pricerOf(risk: TreatyRisk, aims?: Aims) {
  const { sources, known, now } = risk;
  const model = riskModel(sources, inOrder(known).map(ultimateSource), now, { named: sources.length > 1 });
  const lattice = onLattice(risk, model, aims);

  function outlookOf(terms: TreatyCoverTerms, load?: MarketLoad) {
    const contract = treatyContract(terms);
    const settled = lazy(() => settleOnScenarios(contract, model.paths(contract, load, true)));
    const layers = contract.covers.map((cover) => lattice(cover, load));
    if (layers.every((layer) => layer !== undefined)) return { method: "lattice" as const, layers, settled };
    return { ...settled(), settled };
  }
  return { model, outlookOf };
}

/** The risk with its known events' ultimates, and its fitted rates, all at one end of their 90% intervals. */
const riskAt = ({ sources, known, now }: TreatyRisk, end: RangeEnd): TreatyRisk => ({
  sources: withRatesAt(sources, end),
  known: known.map((event) => ({ ...event, ultimate: constant(event.ultimate.quantile(QUANTILE_AT[end])) })),
  now,
});

/** Quotes treaties on one risk, reusing what they have in common. No quote's digits depend on another's. */
export function treatyQuoter(risk: TreatyRisk): (terms: TreatyTerms) => Quote {
  const { sources, known, now } = risk;
  const { model, outlookOf } = pricerOf(risk);
  const withDoubledCaps = lazy(() =>
    pricerOf({ ...risk, sources: sources.map((source) => source.scaled({ cap: 2 })) }, SENSITIVITY_AIMS),
  );
  const atEnds = (["low", "high"] as const).map((end) => lazy(() => pricerOf(riskAt(risk, end), SENSITIVITY_AIMS)));

  return (terms) => {
    const { contract, loading, measure = "default", interestRate = 0, start, end } = terms;
    const discount = terms.discountFactor ?? Math.exp(-interestRate * Math.max(0, yearsBetween(now, end)));
    const [layers, covers, load] = [layersOf(contract), treatyCovers(terms), { loading, measure }];
    const running = Math.max(start, now) < end;
    const tilts = running && loading > 0 && measure !== "frequency";
    if (tilts) checkTiltEffort(sources, covers);
    const pricesOn = (outlook: { layers: readonly LayerOutlook[] }) =>
      covers.map((cover, n) => layerPrice(cover, outlook.layers[n], discount));

    const loadedSources = running ? model.sources(load) : [];
    const real = outlookOf(terms);
    const prices = pricesOn(running && loading > 0 ? outlookOf(terms, load) : real);
    const quotes = covers.map((cover, n) => layerQuote(cover, limitOf(layers[n]), prices[n], real.layers[n]));
    const whole = towerQuote(covers, quotes, sum(layers.map(limitOf)), real.settled);

    const priceOn = (pricer: ReturnType<typeof pricerOf>) =>
      sum(pricesOn(pricer.outlookOf(terms, load)).map(({ value }) => value));
    const needs = treatyContract(terms);
    const open = known.some(
      ({ occurred, ultimate }) => occurred >= needs.start && occurred <= needs.end && ultimate.min < ultimate.max,
    );
    const ends = open || (running && hasFittedRates(sources)) ? atEnds.map((pricer) => priceOn(pricer())) : [];
    const capped = loadedSources.some(({ change }) => change().notices.includes(CAPPED_TAIL));
    const ofCap =
      capped && real.method === "lattice" ? capSensitivity(whole.price, () => priceOn(withDoubledCaps())) : [];
    return {
      ...whole,
      ...treatyStatus(terms, known),
      priceRange: { low: Math.min(whole.price, ...ends), high: Math.max(whole.price, ...ends) },
      method: real.method,
      measure: shownMeasure(measure, loadedSources),
      ...(contract.type === "tower" && { layers: quotes }),
      notices: [
        ...measureNotices(loadedSources, ofCap !== null),
        ...overlapNotices(layers),
        ...weightNotices(covers[0], sources, known, running),
        ...(real.method === "simulation" ? [] : whole.notices),
        ...accuracyNotices(whole, real.method),
        ...(ofCap ?? []),
      ],
    };
  };
}

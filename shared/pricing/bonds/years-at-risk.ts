import { afterEventTerms, type Cover, isAggregate, lawAfterEventTerms } from "../../contracts/cover.ts";
import { type Declaration, termsAnswered } from "../../contracts/declarations.ts";
import { isBinary, shareLost, widthOf } from "../../contracts/layer.ts";
import { leastThatCounts } from "../../contracts/reach.ts";
import { sum } from "../../numerics/arrays.ts";
import type { Distribution } from "../../probability/distribution.ts";
import type { LossSource, RiskMeasure } from "../../scenarios/source.ts";
import { yearsBetween } from "../../time.ts";

/** Whether a term judges each event alone, or lets events too small for the layer add up to a loss. */
const EVENTS: Declaration<"alone" | "add-up"> = {
  start: "alone",
  end: "alone",
  weights: "alone",
  hours: ({ perEvent }) => (perEvent.hours > 0 ? "add-up" : "alone"),
  franchise: "alone",
  deductible: "alone",
  cap: "alone",
  basis: (cover) => (isAggregate(cover) ? "add-up" : "alone"),
  stretches: "alone",
  layers: "alone",
  fromEvent: "alone",
  pays: "alone",
  extendsAt: "alone",
  isNet: "alone",
};

/** An event's part of a cover's risk is what it adds to the index, where events add up, or else what it costs alone. */
function measureOf(cover: Cover, years: number): RiskMeasure {
  const [{ weigh, perEvent }, [layer]] = [cover, cover.layers];
  const addsUp = termsAnswered(EVENTS, cover, "add-up").length > 0;
  function ofLoss(loss: number): number {
    const amount = afterEventTerms(perEvent, loss);
    return addsUp ? Math.min(amount, layer.exhaustion) : shareLost(layer, amount);
  }
  function ofLaw(whole: Distribution): number {
    const law = lawAfterEventTerms(perEvent, whole);
    if (addsUp) return law.limitedMean(layer.exhaustion);
    if (isBinary(layer)) return law.survival(layer.attachment * (1 - 1e-9));
    return (law.limitedMean(layer.exhaustion) - law.limitedMean(layer.attachment)) / widthOf(layer);
  }
  return { weigh, least: leastThatCounts(cover), addsUp, years, ofLoss, ofLaw };
}

/**
 * The years of risk that a cover has left from `now` to a date. They count its seasons, so that June to November of a
 * hurricane bond is one year; where sources differ, each counts by its part of the bond's risk.
 */
export function yearsAtRisk(cover: Cover, sources: readonly LossSource[], now: number): (date: number) => number {
  const measure = sources.some(({ seasonal }) => seasonal) && measureOf(cover, yearsBetween(now, cover.end));
  const parts = measure ? sources.map((source) => source.timing(measure)).filter(({ weight }) => weight > 0) : [];
  const whole = sum(parts.map(({ weight }) => weight));
  return (date) => {
    const [from, to] = [Math.max(cover.start, now), Math.min(cover.end, date)];
    if (to <= from) return 0;
    if (parts.length === 0) return yearsBetween(from, to);
    return sum(parts.map((part) => (part.weight / whole) * part.yearsBetween(from, to)));
  };
}

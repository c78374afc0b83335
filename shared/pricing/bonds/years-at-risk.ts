import { afterEventTerms, type Cover, isAggregate } from "../../contracts/cover.ts";
import { type Declaration, termsAnswered } from "../../contracts/declarations.ts";
import { isBinary, shareLost, widthOf } from "../../contracts/layer.ts";
import { eventsThatMatter } from "../../contracts/relevant-events.ts";
import { shareOf, tableYears } from "../../market/calendar.ts";
import { clockOf } from "../../market/season.ts";
import { sum, sumsBefore } from "../../numerics/arrays.ts";
import { oncePer } from "../../numerics/lazy.ts";
import { countIn } from "../../probability/arrivals/counts.ts";
import { claimAfter } from "../../probability/class-parts.ts";
import type { LoadedSource, LoadedYearTable } from "../../scenarios/loaded.ts";
import { yearsBetween } from "../../time.ts";
import { lawAfterEventTerms, type WeighedEvents } from "../weighed-classes.ts";

/** A source's part of a bond's risk, in any one scale, and the years of that risk between two instants. */
interface Share {
  readonly weight: number;
  years(from: number, to: number): number;
}

const DAYS = 366;
const MOST_EVENTS = 30_000;

/** Whether a term judges each event alone, or lets events too small for the layer add up to a loss. */
const EVENTS: Declaration<"alone" | "add-up"> = {
  start: "alone",
  end: "alone",
  weights: "alone",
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

const addsUp = oncePer((cover: Cover) => termsAnswered(EVENTS, cover, "add-up").length > 0);

/** An event's part of the risk: what it adds to an aggregate, or else what it costs by itself. */
function partOf(cover: Cover, loss: number): number {
  const [layer] = cover.layers;
  const amount = afterEventTerms(cover.perEvent, loss);
  return addsUp(cover) ? Math.min(amount, layer.exhaustion) : shareLost(layer, amount);
}

/** The same for a whole class, per year. */
function ofClass(cover: Cover, { arrivals, claim, season }: WeighedEvents, years: number): Share {
  const [layer] = cover.layers;
  const law = lawAfterEventTerms(cover.perEvent, claimAfter(claim, 1));
  const top = law.limitedMean(layer.exhaustion);
  const alone = isBinary(layer)
    ? law.survival(layer.attachment * (1 - 1e-9))
    : (top - law.limitedMean(layer.attachment)) / widthOf(layer);
  const weight = (countIn(arrivals, { from: 0, to: years }).mean / years) * (addsUp(cover) ? top : alone);
  return { weight, years: clockOf(season).yearsBetween };
}

/** A table's season is in its events' dates. */
function ofTable(cover: Cover, source: LoadedYearTable): Share {
  const { outcome, time, loss, least } = eventsThatMatter(cover, source, source.table);
  const { weight } = source.table;
  const byDay = new Float64Array(DAYS);
  // Of a long table's many small events, a sample shows an aggregate's season to about 1%.
  const step = addsUp(cover) ? Math.ceil(loss.length / MOST_EVENTS) : 1;
  for (let n = 0; n < loss.length; n += step) {
    const day = Math.min(Math.floor(time[n] * DAYS + 1e-9), DAYS - 1);
    if (loss[n] >= least) byDay[day] += step * weight[outcome[n]] * partOf(cover, loss[n]);
  }
  const before = sumsBefore(byDay);
  const upTo = (share: number) => {
    const day = Math.min(Math.floor(share * DAYS + 1e-7), DAYS);
    const within = share * DAYS - day;
    return (before[day] + (within > 1e-7 ? within * byDay[day] : 0)) / before[DAYS];
  };
  const years = (from: number, to: number) =>
    sum(tableYears(from, to, source.phase).map((year) => upTo(shareOf(year, to + 1)) - upTo(shareOf(year, from))));
  return { weight: before[DAYS], years };
}

/**
 * The years of risk that a cover has left from `now` to a date. They count its seasons, so that June to November of a
 * hurricane bond is one year; where sources differ, each counts by its part of the bond's risk.
 */
export function yearsAtRisk(
  cover: Cover,
  sources: readonly LoadedSource[],
  classes: () => readonly WeighedEvents[],
  now: number,
): (date: number) => number {
  const tables = sources.filter((source) => source.type === "year-table");
  const seasonal = tables.length > 0 || sources.some((source) => source.type !== "year-table" && source.season);
  const shares =
    seasonal && now < cover.end
      ? [
          ...tables.map((source) => ofTable(cover, source)),
          ...classes().map((each) => ofClass(cover, each, yearsBetween(now, cover.end))),
        ]
      : [];
  const counted = shares.filter(({ weight }) => weight > 0);
  const whole = sum(counted.map(({ weight }) => weight));
  return (date) => {
    const [from, to] = [Math.max(cover.start, now), Math.min(cover.end, date)];
    if (to <= from) return 0;
    if (counted.length === 0) return yearsBetween(from, to);
    return sum(counted.map(({ weight, years }) => (weight / whole) * years(from, to)));
  };
}

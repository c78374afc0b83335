import { type EventTerms, franchiseFrom } from "../contracts/cover.ts";
import type { Weigher } from "../contracts/weights.ts";
import { shareOf, tableYearAt } from "../market/calendar.ts";
import type { ClaimProcess } from "../market/measure/loaded-class.ts";
import { clockOf, type Season } from "../market/season.ts";
import type { Window } from "../probability/arrivals/arrivals.ts";
import { changeClaim } from "../probability/class-parts.ts";
import type { Distribution } from "../probability/distribution.ts";
import type { LossClass, PeriodClass, ReportingProcess } from "../probability/loss-model.ts";
import { distributionOf } from "../probability/severity.ts";
import { eventTableModel } from "../probability/tables/event-table.ts";
import { franchised, layer, scaled } from "../probability/transforms.ts";
import { sharedYears } from "../scenarios/draws/years.ts";
import type { LoadedEventTable, LoadedSource } from "../scenarios/loaded.ts";
import type { LossSource, YearTableSource } from "../scenarios/sources.ts";
import { sharingEvents } from "../scenarios/sources.ts";
import { weighted } from "../scenarios/tables/columns.ts";
import { YEAR } from "../time.ts";

/** A source as lattices take it: an independent class, with a contract's weights applied to its losses. */
export type WeighedClass = WeighedEvents | WeighedYears;

interface Weighed {
  /** Its place among the index's classes. */
  readonly at: number;
  readonly reporting?: ReportingProcess;
}

export interface WeighedEvents extends Weighed, ClaimProcess {
  readonly type: "events";
  readonly season?: Season;
}

/** Its windows count the table's own years from the start of one, so its phase is 0. */
export interface WeighedYears extends Weighed, PeriodClass {
  readonly sourcePhase?: number;
}

/** The tables of one event set are one class, as their years come together. */
function weighedYears(group: readonly YearTableSource[], weigh: Weigher, at: number): WeighedYears {
  const { weight, listed } = sharedYears(group);
  const weights = group.map(({ table }) => Float64Array.from(table.segments, weigh));
  const [time, total]: number[][] = [[], []];
  const firstEvent = new Int32Array(weight.length + 1);
  for (let n = 0; n < weight.length; n++) {
    for (const [t, { table }] of group.entries()) {
      for (let e = table.firstEvent[listed[t][n]]; e < table.firstEvent[listed[t][n] + 1]; e++) {
        time.push(table.time[e]);
        firstEvent[n + 1] = total.push(weighted(table, weights[t], e));
      }
    }
  }
  const years = { weight, firstEvent, time: new Float64Array(time), total: new Float64Array(total) };
  const reporting = group.find((source) => source.reporting)?.reporting;
  return { type: "periods", at, years, phase: 0, sourcePhase: group[0].phase, reporting };
}

/** Where regions weigh differently, each event's losses are scaled by its own share, and condensed anew. */
function weighedTable({ table, outcomes }: LoadedEventTable, weights: Float64Array): ClaimProcess {
  const { first, loss, rate } = outcomes();
  const rows = [];
  for (let e = 0; e < table.total.length; e++) {
    const share = table.total[e] && weighted(table, weights, e) / table.total[e];
    for (let n = first[e]; n < first[e + 1] && share > 0; n++) rows.push({ rate: rate[n], mean: share * loss[n] });
  }
  const { occurrence, severity } = eventTableModel(rows).eventClass;
  return { arrivals: occurrence, claim: distributionOf(severity) };
}

/** Sources of which nothing is covered are left out. */
export function weighedClasses(sources: readonly LoadedSource[], weigh: Weigher): WeighedClass[] {
  const years = sharingEvents(sources.filter((source) => source.type === "year-table"));
  return sources.flatMap((source, at): WeighedClass[] => {
    if (source.type === "year-table") {
      const group = years.find(([first]) => first === source);
      return group ? [weighedYears(group, weigh, at)] : [];
    }
    const { arrivals, claim, reporting, season } = source;
    const weights = Float64Array.from(source.type === "class" ? [source] : source.table.segments, weigh);
    if (weights.every((weight) => weight === 0)) return [];
    const process =
      source.type === "class" || weights.every((weight) => weight === weights[0])
        ? { arrivals, claim: changeClaim(claim, (law) => scaled(law, weights[0])) }
        : weighedTable(source, weights);
    return [{ type: "events", at, reporting, season, ...process }];
  });
}

/** An event on a date's first instant must fall on the same side of it in every year, whatever the rounding. */
const JUST_BEFORE = 1e-12;

/** The instants from `from` to `to`, both included, in the class's own time. */
export function windowOf(weighed: WeighedClass, now: number, from: number, to: number): Window {
  if (weighed.type === "events") {
    const clock = clockOf(weighed.season);
    return { from: clock.yearsBetween(now, from), to: clock.yearsBetween(now, to) };
  }
  const { sourcePhase } = weighed;
  const first = tableYearAt(from, sourcePhase).year;
  function position(instant: number): number {
    const year = tableYearAt(instant, sourcePhase);
    const share = shareOf(year, instant);
    return year.year - first + (share > 0 ? share - JUST_BEFORE : 0);
  }
  return { from: position(from), to: position(sourcePhase === undefined ? to + 1 : to) };
}

/** The law of what counts of a loss under per-event terms: `afterEventTerms`, for a whole distribution. */
export const lawAfterEventTerms = (terms: EventTerms, law: Distribution): Distribution =>
  layer(franchised(law, franchiseFrom(terms)), terms.deductible, terms.cap);

/** An index's whole losses as classes that know no calendar. A season becomes its mean rate up to the horizon. */
export function lossClassesOf(sources: readonly LossSource[], now: number, horizon: number): LossClass[] {
  const years = sharingEvents(sources.filter((source) => source.type === "year-table"));
  return sources.flatMap((source): LossClass[] => {
    const { name } = source;
    if (source.type === "year-table") {
      const group = years.find(([first]) => first === source);
      return group ? [{ ...weighedYears(group, () => 1, 0), name, phase: shareOf(tableYearAt(now), now) }] : [];
    }
    const { occurrence, severity, season } = source;
    if (!season || occurrence.type !== "poisson") return [{ name, occurrence, severity }];
    const { yearsBetween, pace } = clockOf(season);
    const factor = horizon > 0 ? yearsBetween(now, now + horizon * YEAR) / horizon : pace(now);
    return [{ name, occurrence: { ...occurrence, rate: occurrence.rate * factor }, severity }];
  });
}

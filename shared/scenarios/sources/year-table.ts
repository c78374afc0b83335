import { shareOf, tableYearAt, tableYears } from "../../market/calendar.ts";
import { periodNotices } from "../../market/measure/load-class.ts";
import type { Change } from "../../market/measure/loaded-class.ts";
import { tiltYears } from "../../market/measure/periods.ts";
import type { MarketLoad } from "../../market/risk-load.ts";
import { ownersOf, sum, sumsBefore } from "../../numerics/arrays.ts";
import { oncePer } from "../../numerics/lazy.ts";
import type { ReportingProcess, Years } from "../../probability/loss-model.ts";
import { periodStatistics } from "../../probability/tables/annual-statistics.ts";
import { addUp, byYear } from "../../probability/tables/years.ts";
import { IN_FULL, type Weigher } from "../events.ts";
import type { LatticeClass, LossSource, RiskMeasure, RiskTiming } from "../source.ts";
import { annualLosses, scaledColumns, weightsOf } from "../tables/columns.ts";
import { linksOf, sharedYears } from "../tables/event-set.ts";
import { eventsWhere, eventWeights, largerEvents, type YearTable } from "../tables/year-table.ts";
import { scaledReporting } from "./class.ts";
import { yearSampler } from "./year-draws.ts";

/** A modeller's simulated years, of which each calendar year is one. */
export interface YearTableTerms {
  readonly stream: string;
  readonly name?: string;
  readonly reporting?: ReportingProcess;
  readonly table: YearTable;
  readonly eventSet?: string;
  /** Given where there is no calendar: the share of a year gone by at instant 0. */
  readonly phase?: number;
}

type YearTableSource = LossSource & YearTableTerms;

/** The weighted losses of a set's tables as one table, since their years come together. */
function yearsOfSet(set: readonly YearTableTerms[], weigh: Weigher): Years {
  const { weight, listed } = sharedYears(set);
  const weights = set.map(({ table }) => weightsOf(table, weigh));
  const [time, total]: number[][] = [[], []];
  const firstEvent = new Int32Array(weight.length + 1);
  for (let n = 0; n < weight.length; n++) {
    for (const [t, { table }] of set.entries()) {
      const y = listed[t][n];
      for (let e = table.firstEvent[y]; y >= 0 && e < table.firstEvent[y + 1]; e++) {
        time.push(table.time[e]);
        firstEvent[n + 1] = total.push(weights[t][e] * table.total[e]);
      }
    }
  }
  return { weight, firstEvent, time: new Float64Array(time), total: new Float64Array(total) };
}

/** An event on a date's first instant must fall on the same side of it in every year, whatever the rounding. */
const JUST_BEFORE = 1e-12;

/** Its windows count the table's own years from the start of one, so its phase is 0. */
function latticeClassOf(set: readonly YearTableTerms[], weigh: Weigher): LatticeClass {
  const [{ phase }] = set;
  function window(_now: number, from: number, to: number) {
    const first = tableYearAt(from, phase).year;
    function position(instant: number): number {
      const year = tableYearAt(instant, phase);
      const share = shareOf(year, instant);
      return year.year - first + (share > 0 ? share - JUST_BEFORE : 0);
    }
    return { from: position(from), to: position(phase === undefined ? to + 1 : to) };
  }
  const reporting = set.find((member) => member.reporting)?.reporting;
  return { type: "periods", years: yearsOfSet(set, weigh), phase: 0, reporting, window };
}

const DAYS = 366;
/** Of a long table's many small events, a sample of this many shows an aggregate's season to about 1%. */
const MOST_EVENTS = 30_000;

const sampleOf = oncePer((table: YearTable) => {
  const step = Math.ceil(table.total.length / MOST_EVENTS);
  return { step, table: step > 1 ? eventsWhere(table, (e) => e % step === 0) : table };
});

/** A table's season is in its events' dates. */
function timingOf({ table: whole, phase }: YearTableTerms, { weigh, least, addsUp, ofLoss }: RiskMeasure): RiskTiming {
  const large = largerEvents(whole, least / Math.max(...whole.segments.map(weigh)));
  const { step, table } = addsUp ? sampleOf(large) : { step: 1, table: large };
  const [{ time, total, weight }, year, weights] = [table, ownersOf(table.firstEvent), weightsOf(table, weigh)];
  const byDay = new Float64Array(DAYS);
  for (let e = 0; e < total.length; e++) {
    const day = Math.min(Math.floor(time[e] * DAYS + 1e-9), DAYS - 1);
    byDay[day] += step * weight[year[e]] * ofLoss(weights[e] * total[e]);
  }
  const before = sumsBefore(byDay);
  const upTo = (share: number) => {
    const day = Math.min(Math.floor(share * DAYS + 1e-7), DAYS);
    const within = share * DAYS - day;
    return (before[day] + (within > 1e-7 ? within * byDay[day] : 0)) / before[DAYS];
  };
  const yearsBetween = (from: number, to: number) =>
    sum(tableYears(from, to, phase).map((each) => upTo(shareOf(each, to + 1)) - upTo(shareOf(each, from))));
  return { weight: before[DAYS], yearsBetween };
}

/** The years of one set are weighed by what all its tables lose in them. */
function loadedYears(set: readonly YearTableTerms[], member: number, { loading, measure: type }: MarketLoad) {
  const years = yearsOfSet(set, IN_FULL);
  const [losses, counts] = [byYear(years, addUp), byYear(years, (count) => count + 1)];
  const { weights, measure } = tiltYears({ weights: years.weight, losses, counts }, loading, type);
  const listed = sharedYears(set).listed[member];
  const weight = new Float64Array(weights.filter((_, n) => listed[n] >= 0));
  return { weight, change: { measure, notices: periodNotices(loading, type) } };
}

const UNCHANGED: Change = { measure: { tilt: 0, intensityFactor: 1 }, notices: [] };

export function yearTableSource(terms: YearTableTerms, change = UNCHANGED): YearTableSource {
  const { stream, name, reporting, table, eventSet, phase } = terms;
  const source: YearTableSource = {
    ...{ stream, name, reporting, table, eventSet, phase },
    links: linksOf(terms),
    segments: table.segments,
    seasonal: true,
    simulatedYears: table.periods,
    listedYears: table.weight.length,
    // Drawing a year costs the same however many events it has.
    effort: (years) => ({
      events: years * sum(table.weight.map((chance, y) => chance * (table.firstEvent[y + 1] - table.firstEvent[y]))),
      cost: 0,
    }),
    sampler: (set: readonly YearTableSource[]) => yearSampler(set),
    isSlowToTilt: () => false,
    hasMean: () => true,
    annualLosses: () => annualLosses(table, eventWeights(table)),
    statistics: (returnPeriods) => periodStatistics(table, table.periods, returnPeriods),
    timing: (measure) => timingOf(terms, measure),
    scaled(scaling) {
      const larger = scaledColumns(table, ["total", "loss"], scaling.severity);
      const changed = scaledColumns(larger, ["weight"], scaling.frequency);
      return yearTableSource({ ...terms, table: changed, reporting: scaledReporting(reporting, scaling) }, change);
    },
    under(load, set: readonly YearTableSource[]) {
      const { weight, change: made } = loadedYears(set, set.indexOf(source), load);
      return yearTableSource({ ...terms, table: { ...table, weight } }, made);
    },
    change: () => change,
    onLattice: (weigh, set: readonly YearTableSource[]) => (set[0] === source ? latticeClassOf(set, weigh) : undefined),
    undated(now, _years, set: readonly YearTableSource[]) {
      if (set[0] !== source) return undefined;
      return { type: "periods", name, years: yearsOfSet(set, IN_FULL), phase: shareOf(tableYearAt(now), now) };
    },
  };
  return source;
}

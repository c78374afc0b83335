import { REAL_WORLD } from "../../market/risk-load.ts";
import { clockOf } from "../../market/season.ts";
import { firstIndex, sum, sumsBefore } from "../../numerics/arrays.ts";
import { integers } from "../../numerics/growing.ts";
import { lazy } from "../../numerics/lazy.ts";
import { indexSampler, namedRandom } from "../../numerics/random.ts";
import { recentValues } from "../../numerics/recent.ts";
import { distributionOf } from "../../probability/severity.ts";
import { arrivalSampler } from "../../probability/simulate.ts";
import { eventStatistics } from "../../probability/tables/annual-statistics.ts";
import { type EventTableModel, eventTableModel } from "../../probability/tables/event-table.ts";
import { collector, type Draws, type Span } from "../draws.ts";
import { IN_FULL, type Weigher } from "../events.ts";
import type { LossSource } from "../source.ts";
import { annualLosses, scaledColumns, weightsOf } from "../tables/columns.ts";
import { linksOf, streamOfSet } from "../tables/event-set.ts";
import { type EventOutcomes, type EventTable, eventLossesOf, outcomesOf } from "../tables/event-table.ts";
import { type ClassTerms, classSource, type EventsOnLattice, scaledClass, timingOf, yearsToDraw } from "./class.ts";

/** An event loss table. Its occurrence and severity are the table condensed into one class. */
export interface EventTableTerms extends ClassTerms {
  readonly table: EventTable;
  readonly eventSet?: string;
  /** What the condensing costs, if that is at hand. */
  readonly numericalError?: EventTableModel["numericalError"];
}

interface EventTableSource extends LossSource, Pick<EventTableTerms, "table" | "eventSet" | "season"> {
  /** With their rates changed as those of the condensed class are. */
  outcomes(): EventOutcomes;
}

/**
 * Each event of a set comes at the highest rate that any table gives it. One uniform number then picks its loss in all
 * of them, so that it is as severe in each.
 */
function drawSet(set: readonly EventTableSource[], stream: string, span: Span): (member: number) => Draws {
  const highest = new Map<number, number>();
  const tables = set.map(({ table, outcomes, season }) => {
    const { first, loss, rate } = outcomes();
    const before = sumsBefore(rate);
    const eventWith = new Map<number, number>();
    table.id.forEach((id, e) => {
      eventWith.set(id, e);
      highest.set(id, Math.max(highest.get(id) ?? 0, before[first[e + 1]] - before[first[e]]));
    });
    const tableEvent = integers();
    const [events, instantAfter] = [collector(table, stream), clockOf(season).since(span.now)];
    return { first, loss, before, eventWith, instantAfter, events, tableEvent };
  });
  const [ids, rates] = [[...highest.keys()], [...highest.values()]];
  const [random, choose] = [namedRandom(stream, span.round), indexSampler(rates)];
  const to = Math.max(...set.map(({ season }) => yearsToDraw(span, season)));
  const arrive = arrivalSampler({ type: "poisson", rate: sum(rates) }, { from: 0, to });

  for (let path = 0, occurrence = 0; path < span.paths; path++) {
    for (const { time } of arrive(random)) {
      const chosen = choose(random);
      const fromTop = random() * rates[chosen];
      for (const { first, loss, before, eventWith, instantAfter, events, tableEvent } of tables) {
        const e = eventWith.get(ids[chosen]);
        if (e === undefined) continue;
        const level = before[first[e + 1]] - fromTop;
        if (level < before[first[e]]) continue;
        const outcome = first[e] + firstIndex(first[e + 1] - first[e] - 1, (n) => before[first[e] + n + 1] > level);
        events.add(path, instantAfter(time), loss[outcome], occurrence);
        tableEvent.push(e);
      }
      occurrence++;
    }
  }
  const drawn = tables.map(({ events, tableEvent }) => ({
    ...events.draws(),
    tableEvent: tableEvent.values().slice(),
  }));
  return (member) => drawn[member];
}

export function eventTableSource(terms: EventTableTerms, load = REAL_WORLD): EventTableSource {
  const { table, eventSet, season, occurrence, severity } = terms;
  const condensed = classSource(terms, load);

  const outcomes = lazy(() => {
    const [real, { tilt, intensityFactor }] = [outcomesOf(table), condensed.change().measure];
    const [asTabled, rate] = [sum(table.rate), occurrence.type === "poisson" ? occurrence.rate : 0];
    const factor = (asTabled && rate / asTabled) * (tilt === 0 ? intensityFactor : 1);
    return { ...real, rate: real.rate.map((each, n) => each * factor * Math.exp(tilt * real.loss[n])) };
  });

  /** Where regions weigh differently, each event's losses are scaled by its own weight, and condensed anew. */
  function recondensed(weigh: Weigher) {
    const [{ first, loss, rate }, weights] = [outcomes(), weightsOf(table, weigh)];
    const rows = [];
    for (let e = 0; e < table.total.length; e++) {
      const weight = weights[e];
      for (let n = first[e]; n < first[e + 1] && weight > 0; n++) rows.push({ rate: rate[n], mean: weight * loss[n] });
    }
    const { eventClass } = eventTableModel(rows);
    return { arrivals: eventClass.occurrence, claim: distributionOf(eventClass.severity) };
  }

  const kept = recentValues<ReturnType<typeof recondensed>>(2);
  function onLattice(weigh: Weigher): EventsOnLattice | undefined {
    const weights = table.segments.map(weigh);
    if (weights.every((weight) => weight === weights[0])) return condensed.onLattice(() => weights[0] ?? 0);
    const whole = condensed.onLattice(IN_FULL);
    return whole && { ...whole, ...kept(weights.join(), () => recondensed(weigh)) };
  }

  return {
    ...condensed,
    links: linksOf(terms),
    segments: table.segments,
    table,
    eventSet,
    season,
    outcomes,
    sampler(set: readonly EventTableSource[]) {
      const stream = streamOfSet(set);
      return { draw: (span) => drawSet(set, stream, span) };
    },
    annualLosses: () => annualLosses(table, table.rate),
    statistics: (returnPeriods) => ({
      ...eventStatistics({ occurrence, severity }, returnPeriods),
      numericalError: terms.numericalError ?? eventTableModel(eventLossesOf(table)).numericalError,
    }),
    timing: (measure) => timingOf(onLattice(measure.weigh), measure),
    scaled(scaling) {
      const larger = scaledColumns(table, ["total", "loss", "deviation", "exposure"], scaling.severity);
      return eventTableSource({ ...scaledClass(terms, scaling), table: larger }, load);
    },
    under: (other) => eventTableSource(terms, other),
    onLattice,
  };
}

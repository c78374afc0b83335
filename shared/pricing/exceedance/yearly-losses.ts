import { checkEvents, MOST_EVENTS, simulate } from "../../scenarios/loop.ts";
import { scenariosOf } from "../../scenarios/scenario.ts";
import { type Round, simulation } from "../../scenarios/simulation.ts";
import { groupsOf, type LossSource, underMeasure } from "../../scenarios/source.ts";
import { type IndexPart, placesIn } from "./parts.ts";

/** One part's years with a loss, in columns: each total and largest event, and its chance if enumerated. */
interface YearlyLosses {
  readonly chance: number[];
  readonly aggregate: number[];
  readonly occurrence: number[];
}

/** A leap year holds all of a table's year, all of a season, and a year of 365.25 days. */
const YEAR = { from: Date.UTC(2000, 0), to: Date.UTC(2001, 0) - 1, reportedAtOnce: true };
const USUAL_YEARS = 2 ** 18;
/** Of one event, and of keeping one part's year. */
const WORK = { event: 4, year: 8 };

/** The years of the model, each read whole: a table's own where one event set is all that it has, else simulated. */
export function yearlyLosses(given: readonly LossSource[], parts: readonly IndexPart[]) {
  const sources = underMeasure(given);
  const drawn = simulation(sources, YEAR.from, 1);
  checkEvents(drawn.events, MOST_EVENTS, "classes", "ask for the index's aggregate loss instead");
  const years = parts.map((): YearlyLosses => ({ chance: [], aggregate: [], occurrence: [] }));
  const placesOf = placesIn(parts);
  const [inEvent, inYear, largest] = [0, 1, 2].map(() => new Float64Array(parts.length));
  const [hitByEvent, hitInYear]: number[][] = [[], []];

  function addRound(round: Round): number {
    const { eventsOn } = scenariosOf(round, { ...YEAR, sources });
    let work = 0;
    for (let path = 0; path < round.paths; path++) {
      for (const { split } of eventsOn(path)) {
        for (const row of split) {
          for (const part of row.loss > 0 ? placesOf(row) : []) {
            if (inEvent[part] === 0) hitByEvent.push(part);
            inEvent[part] += row.loss;
          }
        }
        for (let part = hitByEvent.pop(); part !== undefined; part = hitByEvent.pop()) {
          if (inYear[part] === 0) hitInYear.push(part);
          inYear[part] += inEvent[part];
          largest[part] = Math.max(largest[part], inEvent[part]);
          inEvent[part] = 0;
        }
        work += WORK.event;
      }
      for (let part = hitInYear.pop(); part !== undefined; part = hitInYear.pop(), work += WORK.year) {
        if (round.weights) years[part].chance.push(round.weights[path] / round.paths);
        years[part].aggregate.push(inYear[part]);
        years[part].occurrence.push(largest[part]);
        inYear[part] = largest[part] = 0;
      }
    }
    return work;
  }

  const enumeration = groupsOf(sources).length < 2 ? drawn.enumeration(YEAR.from, YEAR.to, true) : undefined;
  const { paths, exact } = simulate(drawn, { paths: USUAL_YEARS, enumeration }, addRound);
  return { years, exact, count: exact ? (sources[0]?.simulatedYears ?? Infinity) : paths };
}

import { upTo } from "../../numerics/arrays.ts";
import { namedRandom, type Random } from "../../numerics/random.ts";
import { highestFigure, type ReportingPath } from "../../reporting/path.ts";
import { type Draws, drawnOnce, type Span } from "../draws.ts";
import { type ReportedEvent, UNSPLIT } from "../events.ts";
import type { Source } from "../source.ts";
import { tableOfSplit } from "../tables/columns.ts";

/** An event that has happened, and so is on every path. */
export interface KnownSource extends Source {
  readonly time: number;
}

/**
 * `goOn` draws how the event's reporting goes on; without it the figure is final. `index` keeps the event apart from
 * another index's of the same name.
 */
export function knownSource(event: ReportedEvent, goOn?: (random: Random) => ReportingPath, index = ""): KnownSource {
  const { occurred: time, reported, split = UNSPLIT } = event;
  const [stream, table] = [`${index}/${event.event} ${time}`, tableOfSplit(split)];
  const drawsOf = (losses: readonly number[]): Draws => ({
    run: upTo(losses.length),
    time: new Float64Array(losses.length).fill(time),
    total: new Float64Array(losses),
    table,
    placings: () => [{ from: -Infinity }],
  });

  function draw({ round, paths }: Span): Draws {
    const random = namedRandom(stream, round);
    const reports = goOn ? Array.from({ length: paths }, () => goOn(random)) : [];
    const highest = new Float64Array(reports.map(highestFigure));
    return { ...drawsOf(reports.map(({ ultimate }) => ultimate)), reports, highest };
  }
  return {
    stream,
    links: [stream],
    time,
    fixed: goOn ? undefined : drawsOf([reported]),
    effort: () => ({ events: 1, cost: goOn ? 1 : 0 }),
    sampler: () => drawnOnce(draw),
  };
}

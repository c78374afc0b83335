import type { Cover } from "../contracts/cover.ts";
import { type MarketLoad, REAL_WORLD } from "../market/risk-load.ts";
import { memoised } from "../numerics/lazy.ts";
import { recentValues } from "../numerics/recent.ts";
import { checkEvents, type Goal } from "../scenarios/loop.ts";
import type { Scope } from "../scenarios/reading.ts";
import { type Round, type Simulation, simulation } from "../scenarios/simulation.ts";
import { askEach, type LatticeClass, type LossSource, underMeasure } from "../scenarios/source.ts";
import type { KnownSource } from "../scenarios/sources/known-event.ts";
import { yearsBetween } from "../time.ts";

/** With its place among the index's classes. */
export type PlacedClass = LatticeClass & { readonly at: number };

/** One index's events, known and to come, in the forms that prices need. It keeps its work for all who share it. */
export interface RiskModel {
  sources(load?: MarketLoad): readonly LossSource[];
  classes(cover: Pick<Cover, "weights" | "weigh">, load?: MarketLoad): readonly PlacedClass[];
  paths(period: Pick<Cover, "start" | "end">, load?: MarketLoad, reportedAtOnce?: boolean): Paths;
}

/** The paths of one period. `enumeration` holds all that can happen, where that is little enough. */
export interface Paths {
  readonly scope: Scope;
  readonly simulation: Simulation;
  readonly enumeration: Round | undefined;
  readonly hasMean: boolean;
  /** Whether any event's figure changes with the date. */
  readonly develops: boolean;
}

export const keyOf = ({ loading, measure = "default" }: MarketLoad = REAL_WORLD): string =>
  loading === 0 ? "real" : `${loading} ${measure}`;

/** Whole years or quarters, so that contracts with dates of their own share draws. */
function yearsToDraw(sources: readonly LossSource[], years: number): number {
  const rounded = years < 1 ? Math.ceil(4 * years) / 4 : Math.ceil(years);
  return Math.max(years, Math.min(rounded, ...sources.map(({ lifetime = Infinity }) => lifetime)));
}

/** Rounds are kept for all who share them, so there is room for only so many draws, and outcomes of open events. */
const ROOM = { draws: 2 ** 21, outcomes: 2 ** 19 };
/** An open event makes each path costly, and often a loss so likely that few paths meet its aim. */
const QUICK_ROUND = 2 ** 12;
const MOST_EVENTS_PER_PATH = 512;

/** The paths wanted, and the standard error aimed at as a share of the figure. */
export type Aim = Partial<Readonly<Record<"paths" | "error", number>>>;

/** A table's own error is far above its aim. Drawn events get more paths, as a large loss meets its aim too soon. */
const AIMS = { balanced: { paths: 2 ** 15, error: 0.01 }, drawn: { paths: 2 ** 18, error: 0.005 } };

/** What a simulated price aims at, given the estimate of its expected loss. */
export function priceGoal(
  { simulation, enumeration }: Paths,
  estimate: NonNullable<Goal["figure"]>["estimate"],
  aim?: Aim,
): Goal {
  const { paths, error } = { ...(simulation.balanced ? AIMS.balanced : AIMS.drawn), ...aim };
  checkEvents(simulation.events, MOST_EVENTS_PER_PATH, "classes", "use Poisson arrivals, or only the larger events");
  return { enumeration, paths, figure: { aim: error, estimate } };
}

/** `named` says that a refusal names its class even where there is only one, and `quick` that few paths may do. */
export function riskModel(
  given: readonly LossSource[],
  known: readonly KnownSource[],
  now: number,
  { named = true, quick = false } = {},
): RiskModel {
  const measures = recentValues<readonly LossSource[]>(16);
  const weighed = recentValues<readonly PlacedClass[]>(16);
  const simulations = recentValues<Simulation>(6);
  const sources = (load?: MarketLoad) => measures(keyOf(load), () => underMeasure(given, load, named));

  function paths({ start, end }: Pick<Cover, "start" | "end">, load?: MarketLoad, reportedAtOnce = false): Paths {
    const from = Math.max(start, now);
    const toCome = from < end ? sources(load) : [];
    const within = known.filter(({ time }) => time >= start && time <= end);
    const open = within.filter(({ fixed }) => !fixed);
    const years = toCome.length > 0 ? yearsToDraw(given, yearsBetween(now, end)) : 0;
    const kept = simulations(
      `${keyOf(load)} ${toCome.length} ${years} ${open.map((each) => known.indexOf(each))}`,
      () => {
        const made = simulation([...open, ...toCome], now, years, quick && open.length > 0 ? QUICK_ROUND : undefined);
        const mostPaths = Math.min(
          ROOM.draws / Math.max(made.cost, 1),
          open.length > 0 ? ROOM.outcomes / Math.max(open.length, 2) : Infinity,
        );
        return { ...made, mostPaths, round: memoised(made.round) };
      },
    );
    return {
      scope: { sources: [...within, ...toCome], from, to: end, reportedAtOnce },
      simulation: kept,
      enumeration: kept.enumeration(from, end, reportedAtOnce),
      develops: open.length > 0 || (!reportedAtOnce && toCome.some(({ reporting }) => reporting)),
      hasMean: toCome.every((source) => source.hasMean()),
    };
  }

  const classes: RiskModel["classes"] = ({ weights, weigh }, load) =>
    weighed(JSON.stringify([keyOf(load), weights]), () =>
      askEach(sources(load), (source, group, at) => {
        if (!source.onLattice) throw new Error("A lattice was asked of a source that has none");
        const onLattice = source.onLattice(weigh, group);
        return onLattice && { ...onLattice, at };
      }),
    );
  return { sources, classes, paths };
}

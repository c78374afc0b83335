// What the rest of catdesk may ask of a source of events. Each kind answers in its own file of `sources/`.
import { atField } from "../errors.ts";
import type { Change, ClaimProcess } from "../market/measure/loaded-class.ts";
import { type MarketLoad, REAL_WORLD } from "../market/risk-load.ts";
import type { Season } from "../market/season.ts";
import { linkedGroups } from "../numerics/group.ts";
import type { Window } from "../probability/arrivals/arrivals.ts";
import type { Distribution } from "../probability/distribution.ts";
import type { LossClass, PeriodClass, ReportingProcess } from "../probability/loss-model.ts";
import type { AnnualStatistics } from "../probability/tables/annual-statistics.ts";
import type { RateRange } from "../seismic/zones/rates.ts";
import type { Draws, Sampler } from "./draws.ts";
import type { Segment, Weigher } from "./events.ts";

export interface Source {
  /** Names its random stream. */
  readonly stream: string;
  /**
   * Sources with a link in common meet the same events. Such a group is drawn together, and is of one kind,
   * so a method that is given the group may take it as its own kind.
   */
  readonly links: readonly string[];
  /** Without it, losses are known at once. */
  readonly reporting?: ReportingProcess;
  /** The zone whose earthquakes bring its events. */
  readonly zone?: string;
  /** Its events, where they are the same on every path. */
  readonly fixed?: Draws;
  /** On one path of so many years: the events drawn, and the work of that in plain draws. */
  effort(years: number): { readonly events: number; readonly cost: number };
  sampler(group: readonly Source[]): Sampler;
}

/** The mean yearly loss of each peril and region. */
export type AnnualLosses = readonly (Segment & { readonly loss: number })[];

/** A source as lattices take it: an independent class, by its laws or by its years, with its losses weighted. */
export type LatticeClass = ((ClaimProcess & { readonly type: "events"; readonly season?: Season }) | PeriodClass) & {
  readonly reporting?: ReportingProcess;
  /** The instants from `from` to `to`, both included, in the class's own time. */
  window(now: number, from: number, to: number): Window;
};

/** How much an event adds to the risk of some cover, in any one scale. */
export interface RiskMeasure {
  readonly weigh: Weigher;
  /** A weighted loss below it adds nothing. */
  readonly least: number;
  /** Whether small events add to it too, so that a sample of many events will do. */
  readonly addsUp: boolean;
  /** The years ahead that matter. */
  readonly years: number;
  ofLoss(loss: number): number;
  /** The mean of `ofLoss`. */
  ofLaw(law: Distribution): number;
}

/** A source's yearly part of a risk, and the years of that risk between two instants. */
export interface RiskTiming {
  readonly weight: number;
  yearsBetween(from: number, to: number): number;
}

/** Factors on a source's frequency, on its losses, on the cap of a heavy tail, and on its reporting's α and σ. */
export type Scaling = Partial<Readonly<Record<"frequency" | "severity" | "cap" | "alpha" | "sigma", number>>>;

/** A source on which a contract can be priced. `group` is always that of its links. */
export interface LossSource extends Source {
  readonly name?: string;
  readonly segments: readonly Segment[];
  readonly seasonal: boolean;
  /** Of a rate that is fitted to a zone. */
  readonly rateRange?: RateRange;
  /** The years ahead beyond which its law has no meaning, as that of a binomial count that has run out. */
  readonly lifetime?: number;
  /** Of a table of years: how many were simulated, and how many of those have a loss. */
  readonly simulatedYears?: number;
  readonly listedYears?: number;
  /** Whether its claims must be tilted anew at each gap, which takes about a second. */
  isSlowToTilt(): boolean;
  hasMean(): boolean;
  /** Roughly and always finite; or `exactly`, for the next twelve months. */
  annualLosses(exactly?: boolean): AnnualLosses;
  /** Of a table: the figures of one year of it alone. */
  statistics?(returnPeriods?: readonly number[]): AnnualStatistics;
  timing(measure: RiskMeasure): RiskTiming;
  scaled(scaling: Scaling): LossSource;
  /** Under a pricing measure. The market loads whole losses, whatever a contract covers of them. */
  under(load: MarketLoad, group: readonly LossSource[]): LossSource;
  /** How its measure differs from the real one. It throws where that measure does not exist. */
  change(): Change;
  /**
   * Nothing if none of it is covered, or if an earlier source's class stands for the whole group. What is priced on a
   * source without this method is simulated.
   */
  onLattice?(weigh: Weigher, group: readonly LossSource[]): LatticeClass | undefined;
  /** Likewise as a class that knows no calendar. A season becomes its mean rate over the years ahead. */
  undated(now: number, years: number, group: readonly LossSource[]): LossClass | undefined;
}

export const groupsOf = <Each extends Pick<Source, "links">>(sources: readonly Each[]): Each[][] =>
  linkedGroups(sources, ({ links }) => links);

/** Asks each source in turn, with its group and its place. Those that give nothing are left out. */
export function askEach<Answer>(
  sources: readonly LossSource[],
  ask: (source: LossSource, group: readonly LossSource[], at: number) => Answer | undefined,
): Answer[] {
  const groupOf = new Map(groupsOf(sources).flatMap((group) => group.map((source) => [source, group])));
  return sources.flatMap((source, at) => ask(source, groupOf.get(source) ?? [source], at) ?? []);
}

/** A refusal names the class at fault, unless `named` is false. */
export const underMeasure = (sources: readonly LossSource[], load = REAL_WORLD, named = true): LossSource[] =>
  askEach(sources, (source, group, at) => {
    function loaded(): LossSource {
      const changed = load.loading === 0 ? source : source.under(load, group);
      changed.change();
      return changed;
    }
    return named ? atField(`classes.${at}`, loaded) : loaded();
  });

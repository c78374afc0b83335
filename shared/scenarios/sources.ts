import { InputError } from "../errors.ts";
import type { Season } from "../market/season.ts";
import { nameKey } from "../names.ts";
import { linkedGroups } from "../numerics/group.ts";
import type { EventClass, LossClass, PeriodClass, ReportingProcess } from "../probability/loss-model.ts";
import type { RateRange } from "../seismic/zones/rates.ts";
import type { MagnitudeRange, ZoneModel } from "../seismic/zones/zone.ts";
import { YEAR } from "../time.ts";
import type { Segment } from "./events.ts";
import type { EventTable } from "./tables/event-table.ts";
import { tableOfYears, type YearTable } from "./tables/year-table.ts";

interface Named {
  /** Names its random stream. Sources of one stream meet the same events. */
  readonly stream: string;
  readonly name?: string;
  /** Without it, losses are known at once. */
  readonly reporting?: ReportingProcess;
}

/** Events by a law of arrivals and a law of loss. They have no regions. */
export interface ClassSource extends Named, EventClass {
  readonly type: "class";
  readonly peril?: string;
  /** Only for Poisson arrivals. */
  readonly season?: Season;
  /** Of a rate that is fitted to a zone. */
  readonly rateRange?: RateRange;
  /** The earthquakes that bring its events, where other sources must be hit by the same ones. */
  readonly follows?: MagnitudeRange & { readonly zone: string; readonly model: ZoneModel };
}

/** A modeller's simulated years, of which each calendar year is one. */
export interface YearTableSource extends Named {
  readonly type: "year-table";
  readonly table: YearTable;
  readonly eventSet?: string;
  /** Given where there is no calendar: the share of a year gone by at instant 0. */
  readonly phase?: number;
}

/** An event loss table. Its occurrence and severity are the table condensed into one class. */
export interface EventTableSource extends Named, EventClass {
  readonly type: "event-table";
  readonly table: EventTable;
  readonly eventSet?: string;
  readonly season?: Season;
}

/** Where an index's events to come are drawn from. */
export type LossSource = ClassSource | YearTableSource | EventTableSource;

/**
 * Events that bring no loss of their own, but a rank, from which each bond works out what it pays: a zone's earthquakes
 * for parametric bonds, and a peril's events for circular ones. The `rate` worst a year are drawn.
 */
export type RankedSource = { readonly type: "ranked"; readonly stream: string; readonly rate: number } & (
  | { readonly of: "zone"; readonly zone: string }
  /** `share` is the part of the peril's events that this stream holds. */
  | { readonly of: "peril"; readonly peril?: string; readonly season?: Season; readonly share: number }
);

export type QuakeSource = Extract<RankedSource, { of: "zone" }>;
export type PerilSource = Extract<RankedSource, { of: "peril" }>;

/** A class as calculators and the library take it. */
export type GivenClass = PeriodClass | (Exclude<LossClass, PeriodClass> & Pick<ClassSource, "peril" | "season">);

export const sourcesOf = (classes: readonly GivenClass[], now = 0): LossSource[] =>
  classes.map((given, n) => {
    const stream = `classes.${n}`;
    if (given.type !== "periods") return { ...given, type: "class", stream };
    const { name, reporting, years, phase } = given;
    return {
      type: "year-table",
      stream,
      name,
      reporting,
      phase: phase - now / YEAR,
      table: tableOfYears(years),
    };
  });

export const segmentsOf = (source: LossSource): readonly Segment[] =>
  source.type === "class" ? [{ peril: source.peril }] : source.table.segments;

type Shared = { readonly stream: string; readonly eventSet?: string };

/** The tables that meet the same events: those of one stream, and those of one event set, however they are linked. */
export function sharingEvents<Source extends Shared>(sources: readonly Source[]): Source[][] {
  const linked = (a: Shared, b: Shared) =>
    a.stream === b.stream ||
    (a.eventSet !== undefined && b.eventSet !== undefined && nameKey(a.eventSet) === nameKey(b.eventSet));
  return linkedGroups(sources, linked);
}

type Counted = Shared & ({ type: "year-table"; table: Pick<YearTable, "periods"> } | { type: "event-table" });

/** Refuses tables that claim one event set, but cannot have come from it. */
export function checkEventSet(group: readonly Counted[]): void {
  const kindOf = (source: Counted) =>
    source.type === "year-table" ? `has ${source.table.periods} periods` : "is an event loss table";
  const odd = group.find((source) => kindOf(source) !== kindOf(group[0]));
  if (!odd) return;
  const set = group.find(({ eventSet }) => eventSet !== undefined)?.eventSet;
  const [first, second] = [group[0], odd].map((source) => `${source.stream} ${kindOf(source)}`);
  throw new InputError(
    `In the eventSet "${set}", ${first} and ${second}. Upload tables of one run of the model, or name two sets.`,
  );
}

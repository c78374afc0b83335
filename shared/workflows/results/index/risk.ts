import type { Occurrence } from "../../../probability/loss-model.ts";
import { yearsOf } from "../../../probability/tables/years.ts";
import type { LossSource } from "../../../scenarios/source.ts";
import { classSource } from "../../../scenarios/sources/class.ts";
import { yearTableSource } from "../../../scenarios/sources/year-table.ts";
import { followerSource } from "../../../scenarios/sources/zone.ts";
import { tableOfYears } from "../../../scenarios/tables/year-table.ts";
import type { DatedOccurrence } from "../../../seismic/zones/occurrence.ts";
import type { ZoneModel } from "../../../seismic/zones/zone.ts";
import type { Blob, Blobs } from "../../../store/blobs.ts";
import { endOf, instantOf, yearsBetween } from "../../../time.ts";
import type { DatedClass } from "./dated-class.ts";
import type { StoredEvent } from "./events.ts";
import { type LoadedTable, loadTables, tableSource } from "./tables.ts";

/** An earthquake that an index's class counts, and for which no loss has been reported. */
export interface UnreportedEarthquake {
  readonly time: number;
  readonly magnitude: number;
}

/** All that prices need of an index. Either part can change without the other. */
export interface StoredRisk {
  /** Null while they wait for data. */
  readonly classes: Blob<readonly DatedClass[]> | null;
  readonly events: Blob<readonly StoredEvent[]>;
}

export function occurrenceAt(occurrence: Occurrence | DatedOccurrence, now: number): Occurrence {
  if (!("lastEvent" in occurrence)) return occurrence;
  return { type: "renewal", interval: occurrence.interval, age: Math.max(yearsBetween(occurrence.lastEvent, now), 0) };
}

/** The classes as the models want them, seen from an instant. They follow their zones where those are given. */
export async function loadSources(
  blobs: Blobs,
  { classes: kept }: Pick<StoredRisk, "classes">,
  now: number,
  zones: Readonly<Record<string, ZoneModel>> = {},
): Promise<LossSource[]> {
  const classes = kept ? await blobs.load(kept) : [];
  const tables = await loadTables(
    blobs,
    classes.filter((dated) => dated.type === "year-table" || dated.type === "event-table"),
  );
  return classes.map((dated, at): LossSource => {
    const stream = dated.stream ?? `${kept} ${at}`;
    if (dated.type === "periods")
      return yearTableSource({ ...dated, stream, table: tableOfYears(yearsOf(dated.periods)) });
    if (dated.type !== "class") return tableSource(dated, tables.get(dated) as LoadedTable);
    const { follows } = dated;
    const terms = { ...dated, stream, occurrence: occurrenceAt(dated.occurrence, now) };
    const model = follows && Object.hasOwn(zones, follows.zone) ? zones[follows.zone] : undefined;
    return follows && model ? followerSource(terms, { ...follows, model }) : classSource(terms);
  });
}

export const periodOf = ({ riskStart, riskEnd }: { riskStart: string; riskEnd: string }) => ({
  start: instantOf(riskStart),
  end: endOf(riskEnd),
});

export type RiskPeriod = ReturnType<typeof periodOf>;

export const within = ({ start, end }: RiskPeriod, instant: number): boolean => instant >= start && instant <= end;

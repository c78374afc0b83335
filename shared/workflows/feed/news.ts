import type { Feed } from "../../schemas/api/feeds.ts";
import type { Earthquake } from "../../seismic/earthquake.ts";
import { within } from "../../seismic/geography/area.ts";
import { type Holdings, isEarthquake, keyOf, namesOf, type Statement } from "./holdings.ts";

type Measures = Partial<Pick<Earthquake, "latitude" | "longitude" | "magnitude">>;

/** A test of whether an earthquake is in a feed's selection. What is not known of it does not rule it out. */
export function selector({ area, minMagnitude }: Feed): (event: Measures) => boolean {
  const inside = area && within(area);
  return ({ magnitude = Infinity, latitude = area?.south ?? 0, longitude = area?.west ?? 0 }) =>
    magnitude >= minMagnitude && (inside?.({ latitude, longitude }) ?? true);
}

const FIGURES = ["time", "latitude", "longitude", "depth", "magnitude", "magnitudeType", "place"] as const;

/** A later stamp alone is no news: USGS gives one for every felt report, and every write reprices. */
function saysTheSame(statement: Statement, held: Statement | undefined): boolean {
  if (!held || statement.aliases?.some((alias) => !held.aliases?.includes(alias))) return false;
  if (!isEarthquake(statement) || !isEarthquake(held)) return isEarthquake(statement) === isEarthquake(held);
  return FIGURES.every((figure) => statement[figure] === held[figure]);
}

/** What the service says now is its last word, so it is stamped after all that is held under any of its ids. */
function stamped(statement: Statement, holdings: Holdings): Statement {
  const earlier = namesOf(statement).map((id) => holdings.get(id)?.updated ?? -Infinity);
  return { ...statement, updated: Math.max(statement.updated ?? Date.now(), ...earlier.map((stamp) => stamp + 1)) };
}

/**
 * The rows to write for what a service says. An id that an earthquake has left behind is withdrawn as well, so that
 * it stays out whatever becomes of the row that names it.
 */
export function newsIn(statements: readonly Statement[], holdings: Holdings): Statement[] {
  const inOrder = statements.toSorted((a, b) => (a.updated ?? 0) - (b.updated ?? 0));
  const latest = new Map(inOrder.map((statement) => [keyOf(statement), statement]));
  const live = new Set([...latest.values()].filter(isEarthquake).map(keyOf));
  const news = new Map<string, Statement>();
  for (const [key, listed] of latest) {
    // A deleted origin may be listed beside the earthquake that goes on, with all that earthquake's ids.
    const goesOn = !isEarthquake(listed) && listed.aliases?.some((alias) => live.has(alias));
    const statement = goesOn ? { id: key, updated: listed.updated } : listed;
    const left = statement.aliases?.filter((alias) => !latest.has(alias) && isEarthquake(holdings.get(alias))) ?? [];
    if (left.length === 0 && holdings.contenders(key).every((held) => saysTheSame(statement, held))) continue;
    news.set(key, stamped(statement, holdings));
    for (const id of left) news.set(id, { id, updated: (holdings.get(id)?.updated ?? Date.now()) + 1 });
  }
  return [...news.values()];
}

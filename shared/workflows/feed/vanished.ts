// Only USGS marks an event as deleted, and only its GeoJSON gives aliases. Elsewhere an id that was deleted or replaced
// just drops out of the listings, so the feed looks for it.
import { groupBy } from "../../numerics/group.ts";
import type { Earthquake } from "../../seismic/earthquake.ts";
import { distanceBetween } from "../../seismic/geography/sphere.ts";
import type { Dialect, Unlisted } from "../../store/feeds.ts";
import { type Holdings, keyOf } from "./holdings.ts";
import { idsIn, newestIn, type Page } from "./page.ts";
import type { Run } from "./run.ts";
import { bySize, NEAR_MS } from "./unread.ts";

/** How far two solutions for one earthquake may lie apart. */
const NEAR_KM = 300;
/** So many may vanish at once. If more do, and they are most of those that were held, the service has lost its data. */
const FEW = 5;
/** What fits the feed's item. */
const MAX_UNLISTED = 500;

export const isLossOfData = (missing: number, held: number): boolean => missing > Math.max(FEW, held / 2);

export const dropsSilently = ({ format }: Dialect): boolean => format !== "geojson";

/** The held earthquakes that a page's new ids, for which it gives no aliases, may have replaced. */
export function maybeReplaced(page: Page, holdings: Holdings): Earthquake[] {
  const newcomers = page.events.filter((event) => !event.aliases && !holdings.get(keyOf(event)));
  if (newcomers.length === 0) return [];
  const bySlot = groupBy(newcomers, ({ time }) => String(Math.floor(time / NEAR_MS)));
  const listed = idsIn(page);
  return holdings.earthquakes().filter((held) => {
    if (listed.has(held.id)) return false;
    const slot = Math.floor(held.time / NEAR_MS);
    return [slot - 1, slot, slot + 1]
      .flatMap((each) => bySlot.get(String(each)) ?? [])
      .some((event) => Math.abs(event.time - held.time) <= NEAR_MS && distanceBetween(event, held) <= NEAR_KM);
  });
}

/**
 * The earthquakes to ask for once a page of the history is taken, with those that are held and that it should have
 * listed. One that is older than all that the service lists may only have outlived its record, so it never vanishes.
 */
export function unlistedAfter(run: Run, dialect: Dialect, page: Page, isLast: boolean): Unlisted[] {
  const { pass, unlisted = [] } = run.state;
  const [from, to] = [pass?.listedUntil ?? -Infinity, isLast ? Infinity : newestIn(page)];
  const recordedFrom = pass?.listedUntil ?? page.events[0]?.time ?? Infinity;
  const listed = idsIn(page);
  const due = run.holdings.earthquakes().filter((held) => held.time > from && held.time <= to && run.isSelected(held));
  const missing = due.filter(({ id }) => !listed.has(id));
  const recorded = (some: readonly Earthquake[]) => some.filter(({ time }) => time > recordedFrom).length;
  const mayDelete = dropsSilently(dialect) && !isLossOfData(recorded(missing), recorded(due));
  const added = missing.flatMap(({ id, magnitude, time }) =>
    id === null ? [] : [{ id, magnitude, mayVanish: mayDelete && time > recordedFrom }],
  );
  return [...unlisted, ...added].sort(bySize).slice(0, MAX_UNLISTED);
}

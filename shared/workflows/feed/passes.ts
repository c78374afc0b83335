import type { Cursor } from "../../store/feeds.ts";
import { DAY, instantOf, isoTime } from "../../time.ts";
import { ask, ServiceError } from "./fdsn.ts";
import { isEarthquake, type Statement, statementsIn } from "./holdings.ts";
import { idsIn, newestIn } from "./page.ts";
import { type Listing, mayBeCut, nextStep } from "./paging.ts";
import { MAX_LOOKUPS, type Run } from "./run.ts";
import { dropsSilently, isLossOfData, maybeReplaced, unlistedAfter } from "./vanished.ts";

/** Allows for clocks that differ, and for a service that shows a change some time after it dates it. */
const LOOK_BACK_MS = 30 * 60_000;
/** How far back each run looks for earthquakes that a service has dropped without a word. */
const RECENT_MS = 30 * DAY;

function historyFile({ from, offset }: Cursor, since: number): string {
  const stretch = from === undefined || from === since ? "" : `${isoTime(from).slice(0, 19).replace(/[-:]/g, "")}-`;
  return `history-${stretch}${offset}`;
}

/**
 * Takes the history, and after it the changes, until the feed is up to date or out of time. Changes are not filtered
 * by size or place, or a revision that moves an earthquake out of the selection would never be seen.
 */
export async function catchUp(run: Run): Promise<void> {
  const from = instantOf(run.feed.since);
  let pages = 0;
  do {
    const { startedAt, isHistory, listedUntil, ...cursor } = run.state.pass ?? { startedAt: run.began, offset: 1 };
    const changedAfter = (run.state.syncedAt ?? 0) - LOOK_BACK_MS;
    const listing: Listing = isHistory ? { from, selected: true } : { from, changedAfter };
    const { dialect, query, page, next } = await nextStep(run.feed, run.state.dialect, listing, cursor);
    if (page) {
      pages++;
      // In one write with the new id, so that the catalog never holds both.
      const replaced = await run.lookUp(dialect, maybeReplaced(page, run.holdings));
      await run.write([...statementsIn(page), ...replaced], isHistory ? historyFile(cursor, from) : undefined);
    }
    const listed = isHistory && page?.events.length ? Math.max(newestIn(page), listedUntil ?? -Infinity) : listedUntil;
    const pass = next && { ...next, startedAt, isHistory, listedUntil: listed };
    await run.save({
      dialect,
      ...(page && isHistory && { unlisted: unlistedAfter(run, dialect, page, !next) }),
      ...(page && { unread: run.unreadAfter(page, query) }),
      pass,
      ...(!pass && { syncedAt: startedAt }),
    });
  } while (run.hasTime && (run.state.pass || (run.state.syncedAt ?? 0) < run.began));
  if (pages === 0) throw new ServiceError("failed", "the service did not answer in time");
}

/** Asks what has become of each held earthquake that the history did not list: it may be deleted, or revised. */
export async function lookUpUnlisted(run: Run): Promise<void> {
  const { dialect, unlisted = [] } = run.state;
  if (!dialect || unlisted.length === 0) return;
  const found: Statement[] = [];
  let done = 0;
  for (const { id, mayVanish } of unlisted) {
    found.push(...(await run.lookUp(dialect, [run.holdings.get(id)].filter(isEarthquake), mayVanish)));
    if (!run.hasTime) break;
    done++;
  }
  await run.write(found);
  await run.save({ unlisted: unlisted.slice(done) });
}

/** Lists the recent earthquakes afresh, and looks up those that are held and no longer listed. */
export async function reviewRecent(run: Run): Promise<void> {
  const from = Math.max(instantOf(run.feed.since), run.began - RECENT_MS);
  const recent = run.holdings.earthquakes().filter((event) => event.time > from && run.isSelected(event));
  const { dialect } = run.state;
  if (!dialect || !dropsSilently(dialect)) return;
  const listed = new Set<string | null>();
  const statements = [];
  for (let cursor: Cursor | undefined = { offset: 1 }; cursor; ) {
    if (!run.hasTime) return;
    const { page, query, next } = await nextStep(run.feed, dialect, { from, selected: true }, cursor);
    if (page) {
      for (const id of idsIn(page)) listed.add(id);
      statements.push(statementsIn(page));
      await run.save({ unread: run.unreadAfter(page, query) });
    }
    cursor = next;
  }
  const missing = recent.filter(({ id }) => !listed.has(id));
  if (isLossOfData(missing.length, recent.length)) {
    throw new ServiceError("failed", "the service no longer lists most of its recent earthquakes");
  }
  await run.write([...statements.flat(), ...(await run.lookUp(dialect, missing))]);
}

/** Asks again for unread rows, since a mended one need not show as a change. A row is kept until the answer is clear. */
export async function retryUnread(run: Run): Promise<void> {
  const { dialect, unread = [] } = run.state;
  for (const row of unread.filter(({ key }) => !run.met.has(key)).slice(0, MAX_LOOKUPS)) {
    if (!dialect || !run.hasTime) return;
    const others = run.state.unread?.filter(({ key }) => key !== row.key) ?? [];
    const page = await ask(run.feed, dialect, row.query).catch((error) =>
      error instanceof ServiceError ? undefined : Promise.reject(error),
    );
    const kept = page && !mayBeCut(run.feed, page) ? others : [...others, row];
    if (page)
      await run.write([...statementsIn(page), ...(await run.lookUp(dialect, maybeReplaced(page, run.holdings)))]);
    await run.save({ unread: page ? run.unreadAfter(page, row.query, kept) : kept });
  }
}

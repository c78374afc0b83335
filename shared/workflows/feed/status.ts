import type { Feed } from "../../schemas/api/feeds.ts";
import { type DatasetKind, pathOf, type Ref } from "../../schemas/kinds.ts";
import { allBacklogs, changeBacklog, type FeedStatus } from "../../store/backlogs.ts";
import { setting } from "../../store/environment.ts";
import { type FeedState, getFeedState, shortHash } from "../../store/feeds.ts";
import { feedName, feedOfFile } from "./name.ts";
import { bySize } from "./unread.ts";

/** A run may start late, and takes up to five minutes. */
const GRACE_MS = 10 * 60_000;
const ROWS_NAMED = 3;
const ALTERED = "something else has changed its files, and its next run will fetch its history again";
const FETCHING = "it is still fetching its history";

export const catalogOf = (feed: Feed) => ({ kind: "catalogs", id: feed.catalog }) as const;

function statusOf(feed: Feed, state: FeedState, failure?: string): FeedStatus {
  const { syncedAt, pass, unread = [], unlisted = [] } = state;
  const lacksHistory = syncedAt === undefined || pass?.isHistory || unlisted.length > 0;
  const catchingUp = lacksHistory ? FETCHING : pass && "it is catching up";
  const rows = unread.toSorted(bySize).map(({ description }) => description);
  return {
    host: new URL(feed.url).host,
    syncedAt: lacksHistory ? undefined : syncedAt,
    dueBy: (syncedAt ?? 0) + 1000 * Number(setting("FEED_SECONDS")) + GRACE_MS,
    trouble: failure ?? catchingUp,
    unread: rows.length > 0 ? { count: rows.length, largest: rows.slice(0, ROWS_NAMED) } : undefined,
  };
}

const changeStatus = (
  catalog: Ref<DatasetKind>,
  name: string,
  change: (status: FeedStatus | undefined) => FeedStatus | undefined,
): Promise<void> =>
  changeBacklog(pathOf(catalog), ({ feeds }) => {
    const status = change(feeds[name]);
    return status ? { feeds: { ...feeds, [name]: status } } : {};
  });

/**
 * Gives a feed a status if it has none, so that one whose every run dies is still seen to be behind. The run that
 * begins will see to any change made to its files so far.
 */
export const enrol = (feed: Feed, state: FeedState): Promise<void> =>
  changeStatus(catalogOf(feed), feedName(feed), (status = statusOf(feed, state)) =>
    status.trouble === ALTERED ? { ...status, trouble: FETCHING } : status,
  );

const altered = (status: FeedStatus): FeedStatus => ({ ...status, syncedAt: undefined, trouble: ALTERED });

/** Tells the figures that rest on a feed's catalog how its run ended. It has not seen to a change made meanwhile. */
export const report = (feed: Feed, state: FeedState, failure?: string): Promise<void> =>
  changeStatus(catalogOf(feed), feedName(feed), (before) => {
    const status = statusOf(feed, state, failure);
    return before?.trouble === ALTERED ? altered(status) : status;
  });

/** Puts a feed behind if a file of its name comes with a hash that it did not write, or goes while it counts on it. */
export async function checkFeedFile(dataset: Ref<DatasetKind>, filename: string, sha256?: string): Promise<void> {
  const name = feedOfFile(filename);
  if (!name) return;
  const own = (await getFeedState(name)).hashes?.[filename];
  if (sha256 === undefined ? !own : own?.includes(shortHash(sha256))) return;
  await changeStatus(dataset, name, (status) => status && altered(status));
}

/** A feed that is no longer set up cannot be behind. */
export async function forgetFeedsBut(followed: readonly Feed[]): Promise<void> {
  const names = new Set<string | undefined>(followed.map(feedName));
  for (const [path, backlog] of await allBacklogs()) {
    if (Object.keys(backlog.feeds).every((name) => names.has(name))) continue;
    await changeBacklog(path, ({ feeds, files }) => ({
      feeds: Object.fromEntries(Object.entries(feeds).filter(([name]) => names.has(name))),
      files: files.filter(({ type, filename }) => type !== "feed-file" || names.has(feedOfFile(filename))),
    }));
  }
}

import type { FeedFormat } from "../schemas/api/feeds.ts";
import { getItem, type Key, putItem } from "./table.ts";

/** How a service has been found to answer. */
export interface Dialect {
  readonly format: FeedFormat;
  /** By `limit` and `offset`, or else by stretches of origin time. */
  readonly paging: "offset" | "time";
}

/** One request for events, by origin time. */
export interface FeedQuery {
  readonly from: number;
  readonly to?: number;
  /** Only those of the feed's sizes and area. */
  readonly selected?: boolean;
  readonly changedAfter?: number;
  /** Counted from 1. */
  readonly offset?: number;
}

/** A place in a listing: a stretch of origin time, by default all of it, and a page of that. */
export interface Cursor {
  readonly from?: number;
  readonly span?: number;
  readonly offset: number;
  /** Hashes of the first and last rows of the page before. */
  readonly previous?: string;
  readonly previousLast?: string;
}

/** A row that could not be read, and may be in the feed's selection or revise an earthquake that it holds. */
export interface UnreadRow {
  /** Its id, or else a hash. */
  readonly key: string;
  readonly magnitude?: number;
  readonly description: string;
  /** What to ask to see it again. */
  readonly query: FeedQuery;
}

/** A held earthquake that the service's history did not list. */
export interface Unlisted {
  readonly id: string;
  readonly magnitude: number;
  /** Whether it counts as deleted if the service has no word of it. */
  readonly mayVanish: boolean;
}

/** A pass that has pages left. */
export interface Pass extends Cursor {
  readonly startedAt: number;
  readonly isHistory?: boolean;
  /** The origin time of the latest earthquake that the history has listed so far. */
  readonly listedUntil?: number;
}

/** How far a feed has been followed. */
export interface FeedState {
  /** When the last complete pass began. Absent while the history is still being fetched. */
  readonly syncedAt?: number;
  readonly pass?: Pass;
  /** The files under the feed's name in its catalog, with any that it was about to write. */
  readonly filenames: readonly string[];
  /**
   * By filename, the hash of each version that the file's last run wrote or found, in order. Absent in the state of a
   * release that kept none.
   */
  readonly hashes?: Readonly<Record<string, readonly string[]>>;
  /** Those still to be asked for, the largest first. */
  readonly unlisted?: readonly Unlisted[];
  /** Absent until the service has answered, and in format 1. */
  readonly dialect?: Dialect;
  /** The one that was last asked for longest ago comes first. */
  readonly unread?: readonly UnreadRow[];
}

/** The start of a file's SHA-256, as one item holds those of all a feed's files. */
export const shortHash = (sha256: string): string => sha256.slice(0, 16);

const key = (feed: string): Key => ({ pk: "feeds", sk: feed });

export const getFeedState = async (feed: string): Promise<FeedState> =>
  (await getItem<FeedState>(key(feed)))?.body ?? { filenames: [] };

export async function putFeedState(feed: string, state: FeedState): Promise<void> {
  await putItem({ ...key(feed), version: 1, body: state });
}

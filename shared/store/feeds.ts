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

/** How far a feed has been followed. */
export interface FeedState {
  /** When the last complete pass began. Absent while the history is still being fetched. */
  readonly syncedAt?: number;
  /** A pass that has pages left. */
  readonly pass?: Cursor & { readonly startedAt: number; readonly isHistory?: boolean };
  /** The files that the feed has written to its catalog, or was about to. */
  readonly filenames: readonly string[];
  /** Absent until the service has answered, and in format 1. */
  readonly dialect?: Dialect;
  /** The one that was last asked for longest ago comes first. */
  readonly unread?: readonly UnreadRow[];
}

const key = (feed: string): Key => ({ pk: "feeds", sk: feed });

export const getFeedState = async (feed: string): Promise<FeedState> =>
  (await getItem<FeedState>(key(feed)))?.body ?? { filenames: [] };

export async function putFeedState(feed: string, state: FeedState): Promise<void> {
  await putItem({ ...key(feed), version: 1, body: state });
}

import { FEED_FORMATS, type Feed } from "../../schemas/api/feeds.ts";
import type { Cursor, Dialect, FeedQuery } from "../../store/feeds.ts";
import { ask, pageSizeOf, ServiceError } from "./fdsn.ts";
import { newestIn, type Page } from "./page.ts";

/** All the events that are wanted, over however many requests. */
export type Listing = Pick<FeedQuery, "from" | "selected" | "changedAfter">;

export interface PageRequest {
  readonly dialect: Dialect;
  readonly query: FeedQuery;
  /** Absent where the request asked for too much. `next` then asks for less. */
  readonly page?: Page;
  /** Absent at the end of the listing. */
  readonly next?: Cursor;
}

const SECOND = 1000;
/** A reply with a round number of rows may have met a cap that the service does not mention. */
const ROUND = 100;

/** Whether a reply has the size of one that met a limit. */
export const mayBeCut = (feed: Feed, { rows }: Page): boolean =>
  rows === pageSizeOf(feed) || (rows > 0 && rows % ROUND === 0);

/** Some services answer 400 to a query that matches too much. One that takes the same query for one second does. */
async function isTooLarge(feed: Feed, dialect: Dialect, query: FeedQuery, error: unknown): Promise<boolean> {
  if (!(error instanceof ServiceError)) return false;
  if (error.type !== "refused" || dialect.paging !== "time") return error.type === "too-large";
  return Boolean(await ask(feed, dialect, { ...query, to: query.from + SECOND }));
}

/**
 * A stretch of time is halved when it holds too much, and the one after a stretch that fits is twice as long. A short
 * page proves nothing, as EMSC leaves rows out of full ones. Only a page with nothing new ends a stretch.
 */
async function stepIn(feed: Feed, dialect: Dialect, listing: Listing, cursor: Cursor): Promise<PageRequest> {
  const { from = listing.from, span = Infinity } = cursor;
  const byOffset = dialect.paging === "offset";
  const offset = byOffset ? cursor.offset : 1;
  // The last stretch has no end, or a clock that is slow would cut off the newest earthquake.
  const to = from + span < Date.now() ? from + span : undefined;
  const query = { ...listing, from, to, offset };
  const half = SECOND * Math.floor(((to ?? Date.now()) - from) / 2 / SECOND);
  const narrower = half > 0 && { dialect, query, next: { from, span: half, offset: 1 } };

  let page: Page;
  try {
    page = await ask(feed, dialect, query);
  } catch (error) {
    if (narrower && (await isTooLarge(feed, dialect, query, error))) return narrower;
    throw error;
  }
  const ignoresPaging = page.events.length > pageSizeOf(feed) || (page.rows > 0 && page.first === cursor.previous);
  if (byOffset && ignoresPaging) throw new ServiceError("refused", "the service ignores limit or offset");
  if (!byOffset && narrower && mayBeCut(feed, page)) return narrower;
  if (byOffset && page.rows > 0 && page.last !== cursor.previousLast) {
    // Pages overlap a little, so that an event leaving the selection in between makes none slip through.
    const full = Math.min(page.rows, pageSizeOf(feed));
    const further = offset + full - Math.floor(full / 200);
    return {
      dialect,
      query,
      page,
      next: { ...cursor, offset: further, previous: page.first, previousLast: page.last },
    };
  }
  const newest = SECOND * Math.floor(newestIn(page) / SECOND);
  const rest = !byOffset && newest > from ? Math.min(newest, to ?? Infinity) : to;
  const next =
    rest === undefined ? undefined : { from: rest, span: to === undefined ? undefined : 2 * span, offset: 1 };
  return { dialect, query, page, next };
}

/** A format that has worked is kept, since a passing fault must not cost a feed its aliases and deletions. */
function dialectsToTry(feed: Feed, known: Dialect | undefined): Dialect[] {
  if (known) return [known, { ...known, paging: known.paging === "offset" ? "time" : "offset" }];
  const formats = feed.format ? [feed.format] : FEED_FORMATS;
  return formats.flatMap((format) => (["offset", "time"] as const).map((paging) => ({ format, paging })));
}

/** The next page of a listing, in the first way of asking that the service takes. */
export async function nextStep(
  feed: Feed,
  known: Dialect | undefined,
  listing: Listing,
  cursor: Cursor,
): Promise<PageRequest> {
  let refusal: unknown;
  for (const dialect of dialectsToTry(feed, known)) {
    try {
      return await stepIn(feed, dialect, listing, cursor);
    } catch (error) {
      if (!(error instanceof ServiceError && error.type === "refused")) throw error;
      refusal ??= error;
    }
  }
  throw refusal;
}

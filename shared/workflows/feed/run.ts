import type { Feed } from "../../schemas/api/feeds.ts";
import type { Earthquake, Withdrawal } from "../../seismic/earthquake.ts";
import { type Dialect, type FeedQuery, type FeedState, putFeedState } from "../../store/feeds.ts";
import { isoDate } from "../../time.ts";
import { inboxKey } from "../ingest/inbox-key.ts";
import { count, logger } from "../support/telemetry.ts";
import { ask, ServiceError } from "./fdsn.ts";
import { addTo, Holdings, isEarthquake, namesOf, type Statement, statementsAt, statementsIn } from "./holdings.ts";
import { feedName } from "./name.ts";
import { newsIn, selector } from "./news.ts";
import { idsIn, type Page } from "./page.ts";
import { mayBeCut } from "./paging.ts";
import { catalogOf } from "./status.ts";
import { around, bySize, unreadRows } from "./unread.ts";

/** No request is begun after this long. The next run goes on from there. */
const RUN_MS = 150_000;
/** The most earthquakes or rows that one step asks for singly. */
export const MAX_LOOKUPS = 25;
/** What fits the feed's item. */
const MAX_UNREAD = 500;

/** One run of one feed: what it holds, and how far it has got. */
export class Run {
  readonly feed: Feed;
  readonly began = Date.now();
  readonly holdings = new Holdings();
  /** The keys of the unread rows that this run has met. */
  readonly met = new Set<string>();
  readonly isSelected: ReturnType<typeof selector>;
  readonly #deadline = performance.now() + RUN_MS;
  #state: FeedState;

  constructor(feed: Feed, state: FeedState) {
    this.feed = feed;
    this.isSelected = selector(feed);
    this.#state = state;
  }

  get state(): FeedState {
    return this.#state;
  }

  get hasTime(): boolean {
    return performance.now() < this.#deadline;
  }

  async load(): Promise<void> {
    for (const filename of this.#state.filenames) {
      this.holdings.add(await statementsAt(inboxKey(catalogOf(this.feed), filename)));
    }
  }

  async save(change: Partial<FeedState>): Promise<void> {
    const state = { ...this.#state, ...change };
    if (JSON.stringify(state) !== JSON.stringify(this.#state)) await putFeedState(feedName(this.feed), state);
    this.#state = state;
  }

  /** Asks the service about each of some held earthquakes, the largest first. One that it does not list is withdrawn. */
  async lookUp(dialect: Dialect, suspects: readonly Earthquake[]): Promise<Statement[]> {
    const found: Statement[] = [];
    for (const { id, time } of suspects.toSorted(bySize).slice(0, MAX_LOOKUPS)) {
      if (id === null || !this.hasTime) continue;
      const page = await ask(this.feed, dialect, around(time));
      // A row that shows no id could be this one.
      const isAbsent =
        !idsIn(page).has(id) && !mayBeCut(this.feed, page) && page.bad.every(({ ids }) => ids.length > 0);
      const gone: Withdrawal[] = isAbsent ? [{ id, updated: null }] : [];
      found.push(...gone, ...statementsIn(page));
    }
    return found;
  }

  /** Writes the news among some statements: to a file of the history, or else to the month's. */
  async write(statements: readonly Statement[], history?: string): Promise<void> {
    const wanted = (statement: Statement) =>
      this.holdings.knows(namesOf(statement)) ||
      (isEarthquake(statement) ? this.isSelected(statement) : history !== undefined);
    const news = newsIn(statements.filter(wanted), this.holdings);
    if (news.length === 0) return;
    const filename = `${feedName(this.feed)}-${history ?? isoDate(this.began).slice(0, 7)}.csv`;
    // The name is kept first, since the feed would follow no deletion of what it did not know that it held.
    await this.save({ filenames: [...new Set([...this.#state.filenames, filename])] });
    await addTo(inboxKey(catalogOf(this.feed), filename), news);
    this.holdings.add(news);
  }

  /** The unread rows once a page is taken: less those that it settles, with those of its own that may count. */
  unreadAfter(page: Page, query: FeedQuery, before = this.#state.unread ?? []): FeedState["unread"] {
    const { catalog, ignoreRows = [] } = this.feed;
    if (page.bad.length > 0) logger.warn("A feed skipped rows", { catalog, rows: page.bad.slice(0, MAX_LOOKUPS) });
    count("FeedRowsSkipped", page.bad.length);
    const mayCount = page.bad.filter(
      (row) => !ignoreRows.includes(row.key) && (this.isSelected(row) || this.holdings.knows(row.ids)),
    );
    const added = unreadRows(mayCount, query).filter(({ key }) => !ignoreRows.includes(key));
    for (const { key } of added) this.met.add(key);
    const settled = new Set([...idsIn(page), ...statementsIn(page).flatMap(namesOf), ...added.map(({ key }) => key)]);
    const unread = [...before.filter(({ key }) => !settled.has(key)), ...added];
    if (unread.length > MAX_UNREAD) throw new ServiceError("failed", `over ${MAX_UNREAD} rows cannot be read`);
    return unread;
  }
}

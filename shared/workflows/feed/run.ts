import type { Feed } from "../../schemas/api/feeds.ts";
import type { Earthquake, Withdrawal } from "../../seismic/earthquake.ts";
import { storedBlobs } from "../../store/blobs.ts";
import { type Dialect, type FeedQuery, type FeedState, putFeedState, shortHash } from "../../store/feeds.ts";
import { sha256 } from "../../store/hash.ts";
import { writeFile } from "../../store/inbox.ts";
import { isoDate } from "../../time.ts";
import { loadFiles } from "../ingest/datasets.ts";
import { inboxKey } from "../ingest/inbox-key.ts";
import { manifestOf } from "../ingest/manifest.ts";
import { count, logger } from "../support/telemetry.ts";
import { ask, ServiceError } from "./fdsn.ts";
import { fileAt, fileOf } from "./files.ts";
import { Holdings, isEarthquake, namesOf, type Statement, statementsIn } from "./holdings.ts";
import { feedName, feedOfFile } from "./name.ts";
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
  /** By filename, the hashes of what this run has written. */
  readonly #written = new Map<string, string[]>();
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

  /**
   * Reads every file under the feed's name, whoever wrote it. Unless they are all as the feed left them, it begins its
   * history again: a list of changes would not bring back what they have lost, or correct what they have gained.
   */
  async load(): Promise<void> {
    const { filenames, hashes: left, syncedAt, pass } = this.#state;
    const { files } = await manifestOf(catalogOf(this.feed));
    const accepted = files.filter(({ filename }) => feedOfFile(filename) === feedName(this.feed));
    const hashes: Record<string, string[]> = {};
    const spoilt = new Map<string, Statement[]>();
    for (const filename of new Set([...accepted.map((file) => file.filename), ...filenames])) {
      const file = await fileAt(this.#keyOf(filename));
      if (!file) continue;
      hashes[filename] = [file.hash];
      const versions = file.rows ? [] : accepted.filter((each) => each.filename === filename);
      const rows = file.rows ?? (await loadFiles<"catalogs">(storedBlobs, versions)).flatMap(statementsIn);
      if (!file.rows) spoilt.set(filename, rows);
      this.holdings.add(rows);
    }
    const isAsLeft = (filename: string) => left?.[filename]?.at(-1) === hashes[filename]?.[0];
    if (!left || !Object.keys({ ...left, ...hashes }).every(isAsLeft)) {
      const history = { startedAt: syncedAt ?? pass?.startedAt ?? this.began, offset: 1, isHistory: true };
      await this.save({ filenames: Object.keys(hashes), hashes, pass: history, unlisted: undefined });
    }
    for (const [filename, rows] of spoilt) await this.#put(filename, rows);
  }

  #keyOf(filename: string): string {
    return inboxKey(catalogOf(this.feed), filename);
  }

  /** The hash is kept first, so that the file is known for the feed's own as soon as it is taken in. */
  async #put(filename: string, rows: readonly Statement[]): Promise<void> {
    const bytes = fileOf(rows);
    const versions = [...(this.#written.get(filename) ?? []), shortHash(sha256(bytes))];
    this.#written.set(filename, versions);
    const hashes = { ...this.#state.hashes, [filename]: versions };
    await this.save({ filenames: Object.keys(hashes), hashes });
    await writeFile(this.#keyOf(filename), bytes);
  }

  async save(change: Partial<FeedState>): Promise<void> {
    const state = { ...this.#state, ...change };
    if (JSON.stringify(state) !== JSON.stringify(this.#state)) await putFeedState(feedName(this.feed), state);
    this.#state = state;
  }

  /**
   * Asks the service about each of some held earthquakes, the largest first. If they may vanish, one that it does not
   * list is withdrawn.
   */
  async lookUp(dialect: Dialect, suspects: readonly Earthquake[], mayVanish = true): Promise<Statement[]> {
    const found: Statement[] = [];
    for (const { id, time } of suspects.toSorted(bySize).slice(0, MAX_LOOKUPS)) {
      if (id === null || !this.hasTime) continue;
      const page = await ask(this.feed, dialect, around(time));
      // A row that shows no id could be this one.
      const isAbsent =
        !idsIn(page).has(id) && !mayBeCut(this.feed, page) && page.bad.every(({ ids }) => ids.length > 0);
      const gone: Withdrawal[] = isAbsent && mayVanish ? [{ id, updated: null }] : [];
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
    const stem = `${feedName(this.feed)}-${history ?? isoDate(this.began).slice(0, 7)}`;
    // To write a page of the history again would put all its rows after the corrections uploaded since.
    const isAgain = history !== undefined && this.#state.filenames.includes(`${stem}.csv`);
    const filename = isAgain ? `${stem}-again-${this.began}.csv` : `${stem}.csv`;
    const file = await fileAt(this.#keyOf(filename));
    if (file?.hash !== this.#state.hashes?.[filename]?.at(-1)) {
      // So that the next run reads it, even if the catalog has not taken it in.
      await this.save({ filenames: [...new Set([...this.#state.filenames, filename])] });
      throw new Error(`${filename} changed while the feed was running`);
    }
    await this.#put(filename, [...(file?.rows ?? []), ...news]);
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

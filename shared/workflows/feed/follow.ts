import { z } from "zod";
import { type Feed, feedSchema } from "../../schemas/api/feeds.ts";
import { parse } from "../../schemas/parse.ts";
import { setting } from "../../store/environment.ts";
import { getFeedState } from "../../store/feeds.ts";
import { describeFile, readFile, writeFile } from "../../store/inbox.ts";
import { inboxKey } from "../ingest/inbox-key.ts";
import { manifestOf } from "../ingest/manifest.ts";
import { markStuck } from "../ingest/stuck.ts";
import { ServiceError } from "./fdsn.ts";
import { feedName } from "./name.ts";
import { catchUp, lookUpUnlisted, retryUnread, reviewRecent } from "./passes.ts";
import { Run } from "./run.ts";
import { catalogOf, enrol, forgetFeedsBut, report } from "./status.ts";

/** Writes again each file that the catalog has not taken in, as when it was rejected or its message kept failing. */
async function resendUntaken({ feed, state }: Run): Promise<void> {
  const catalog = catalogOf(feed);
  const { files } = await manifestOf(catalog);
  for (const filename of state.filenames) {
    const key = inboxKey(catalog, filename);
    const [file, held] = [await describeFile(key), files.find((each) => each.filename === filename)];
    if (!file || file.etag === held?.etag) continue;
    await markStuck(catalog, { type: "feed-file", filename, held: held?.uploadedAt });
    const bytes = await readFile(key, file);
    if (bytes) await writeFile(key, bytes);
  }
}

/** The history goes into a file per page, and later changes into a file per month. From there they are uploads like any other. */
async function follow(feed: Feed): Promise<void> {
  const stored = await getFeedState(feedName(feed));
  const run = new Run(feed, stored);
  await enrol(feed, stored);
  try {
    await run.save({ unread: stored.unread?.filter(({ key }) => !feed.ignoreRows?.includes(key)) });
    await run.load();
    await resendUntaken(run);
    await catchUp(run);
    await lookUpUnlisted(run);
    await retryUnread(run);
    if (stored.syncedAt !== undefined) await reviewRecent(run);
  } catch (error) {
    await report(feed, run.state, error instanceof ServiceError ? error.message : "its last run failed");
    throw error;
  }
  await report(feed, run.state);
}

/** Follows every configured feed. One that fails does not hold up the others. */
export async function followFeeds(): Promise<void> {
  const feeds = parse(z.array(feedSchema), JSON.parse(setting("FEEDS")));
  const outcomes = await Promise.allSettled([...feeds.map(follow), forgetFeedsBut(feeds)]);
  const failed = outcomes.find((outcome) => outcome.status === "rejected");
  if (failed) throw failed.reason;
}

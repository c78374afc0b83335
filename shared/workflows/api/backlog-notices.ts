import { type Notice, warning } from "../../notices.ts";
import { isDataset, nameOf, pathOf, refOf } from "../../schemas/kinds.ts";
import { type Backlog, type FeedStatus, getBacklogs, SHEETS_BACKLOG, type StuckFile } from "../../store/backlogs.ts";
import { isoTime } from "../../time.ts";

/** By their paths. */
export type Backlogs = ReadonlyMap<string, Backlog | undefined>;

/** The paths of the backlogs that may concern some sources. */
export function backlogPathsOf(sources: Iterable<string>): string[] {
  const paths = [...sources];
  const isMarked = paths.some((path) => refOf(path).kind === "bond-marks");
  return [...paths.filter((path) => isDataset(refOf(path))), ...(isMarked ? [SHEETS_BACKLOG] : [])];
}

export async function backlogsOf(sources: Iterable<string>): Promise<Backlogs> {
  const paths = backlogPathsOf(sources);
  const backlogs = await getBacklogs(paths);
  return new Map(paths.map((path, at) => [path, backlogs[at]]));
}

const minute = (instant: number): string => `${isoTime(instant).slice(0, 16).replace("T", " ")} UTC`;

function aboutFeed(catalog: string, { host, syncedAt, dueBy, trouble, unread }: FeedStatus): Notice[] {
  const notices: Notice[] = [];
  const feed = `The feed of the ${catalog} from ${host}`;
  if (trouble !== undefined || Date.now() > dueBy) {
    const missing = syncedAt === undefined ? "Earthquakes" : `Earthquakes and revisions since ${minute(syncedAt)}`;
    notices.push(
      warning(
        "feed-behind",
        `${feed} is behind: ${trouble ?? "it has not finished a run on time"}. ${missing} may be missing. Check the agency's own list before trading.`,
      ),
    );
  }
  if (unread) {
    const others = unread.count > unread.largest.length ? `; and ${unread.count - unread.largest.length} more` : "";
    notices.push(
      warning(
        "feed-unread-rows",
        `${feed} could not read rows that may count: ${unread.largest.join("; ")}${others}. It asks for them again at each run. Upload any that matter, and list them in the feed's ignoreRows.`,
      ),
    );
  }
  return notices;
}

function aboutFiles(dataset: string, files: readonly StuckFile[]): Notice[] {
  const first = (type: StuckFile["type"]) => {
    const [file, ...others] = files.filter((each) => each.type === type);
    return file && { ...file, name: `"${file.filename}"${others.length > 0 ? ` (and ${others.length} more)` : ""}` };
  };
  const [withdrawn, fed] = [first("withdrawal"), first("feed-file")];
  return [
    withdrawn &&
      warning(
        "withdrawal-failed",
        `The file ${withdrawn.name} was deleted, but taking it out of the ${dataset} failed, so it still counts. Redrive the dead letter ${withdrawn.deadLetter}, or withdraw the file again.`,
      ),
    fed &&
      warning(
        "feed-behind",
        `The feed of the ${dataset} is behind: its file ${fed.name} has not been taken in, so earthquakes, revisions and deletions are missing. Each run sends it again; its upload says what went wrong.`,
      ),
  ].filter((notice) => notice !== undefined);
}

function aboutSheets(sources: readonly string[], files: readonly StuckFile[] = []): Notice[] {
  if (files.length === 0) return [];
  const used = new Set(sources);
  return files.flatMap((file) =>
    file.sheet?.keys.some((id) => used.has(pathOf({ kind: "bond-marks", id })))
      ? aboutFiles(nameOf({ kind: "marks", id: file.sheet.broker }), [file])
      : [],
  );
}

/** What a figure that rests on these sources must say of changes that have not reached them. */
export function backlogNotices(sources: Iterable<string>, backlogs: Backlogs): Notice[] {
  const paths = [...sources];
  const ofDatasets = paths.flatMap((path) => {
    const backlog = backlogs.get(path);
    if (!backlog) return [];
    const name = nameOf(refOf(path));
    return [
      ...Object.values(backlog.feeds).flatMap((feed) => aboutFeed(name, feed)),
      ...aboutFiles(name, backlog.files),
    ];
  });
  return [...ofDatasets, ...aboutSheets(paths, backlogs.get(SHEETS_BACKLOG)?.files)];
}

/** The same, fetched for one figure. */
export async function readBacklogNotices(sources: Iterable<string>): Promise<Notice[]> {
  const paths = [...sources];
  return backlogNotices(paths, await backlogsOf(paths));
}

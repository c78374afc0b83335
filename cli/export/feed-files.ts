// A feed's file in an export and the one of its name on a platform may each hold earthquakes that the other lacks.
import { type Notice, warning } from "../../shared/notices.ts";
import { feedOfFile } from "../../shared/workflows/feed/name.ts";

interface NamedFile {
  readonly kind: string;
  readonly target: string;
  readonly filename: string;
  readonly sha256: string;
}

export const feedOf = ({ kind, filename }: NamedFile): string | undefined =>
  kind === "catalogs" ? feedOfFile(filename) : undefined;

/** A feed's file is restored under a name that the feed reads and checks with its service, but never writes to. */
export function restoredName(file: NamedFile): string {
  const feed = feedOf(file);
  return feed ? `${feed}-restored-${file.sha256.slice(0, 12)}.csv` : file.filename;
}

/** Warns of each catalog that has files of a feed from the export alone. */
export function feedNotices(exported: readonly NamedFile[], held: readonly NamedFile[]): Notice[] {
  const running = new Set(held.filter((file) => file.filename !== restoredName(file)).map(feedOf));
  const unfollowed = exported.filter((file) => feedOf(file) && !running.has(feedOf(file)));
  return [...new Set(unfollowed.map(({ target }) => target))].map((catalog) =>
    warning(
      "feed-behind",
      `A feed kept the catalog "${catalog}", and none with its settings has written to it here. Until one runs, the earthquakes, revisions and deletions since the export may be missing.`,
    ),
  );
}

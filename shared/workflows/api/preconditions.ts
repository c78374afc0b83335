// Conditional requests, as RFC 9110 has them. The entity tag of a document or webhook is its version.
// Where an answer holds more than that version, a hash of the answer follows it, which a change does not heed.
import { InputError } from "../../errors.ts";
import type { Actor } from "../../schemas/api/audit.ts";
import type { Change } from "../../store/audit.ts";
import type { Source } from "../../store/sources.ts";
import { Problem } from "../support/problem.ts";

/** Entity tags as they were sent, or any. */
type Tags = readonly string[] | "*";

export interface Precondition {
  readonly ifMatch?: Tags;
  readonly ifNoneMatch?: Tags;
}

/** Who makes a change, and on what condition. */
export interface Editor {
  readonly by: Actor;
  readonly precondition: Precondition;
}

/** What a change would replace. */
export interface Replaced {
  readonly exists: boolean;
  readonly version: number;
  readonly change?: Change;
}

export const standingOf = (source: Source | undefined): Replaced => ({
  exists: Boolean(source?.content),
  version: source?.stamp.version ?? 0,
  change: source?.change,
});

export const etagOf = (version: number, hash?: string): string => `"${version}${hash ? `-${hash}` : ""}"`;

const TAG = /(?:W\/)?"[^"]*"/g;

function tagsIn(text: string | undefined, header: string): Tags | undefined {
  if (text === undefined) return undefined;
  if (text.trim() === "*") return "*";
  const tags = text.match(TAG);
  if (tags && /^[\s,]*$/.test(text.replace(TAG, ""))) return tags.map((tag) => tag.replace(/(?<="\d+)-[^"]+/, ""));
  throw new InputError('must be an ETag as it was answered, quotes included, such as "3"', header);
}

/** Whether the caller of a GET has the answer with this tag already. Weak tags count, and what is no tag is passed over. */
export const isHeld = (etag: string, ifNoneMatch = ""): boolean =>
  ifNoneMatch.trim() === "*" || ifNoneMatch.includes(etag);

export const preconditionIn = (headers: Readonly<Record<string, string | undefined>>): Precondition => ({
  ifMatch: tagsIn(headers["if-match"], "If-Match"),
  ifNoneMatch: tagsIn(headers["if-none-match"], "If-None-Match"),
});

/** A weak tag never satisfies If-Match, and counts as its strong twin in If-None-Match. */
function holds({ ifMatch, ifNoneMatch }: Precondition, { exists, version }: Replaced): boolean {
  const among = (tags: Tags, ...forms: string[]) => exists && (tags === "*" || forms.some((tag) => tags.includes(tag)));
  const tag = etagOf(version);
  return (!ifMatch || among(ifMatch, tag)) && !(ifNoneMatch && among(ifNoneMatch, tag, `W/${tag}`));
}

/** Whether the last change may be this very request's, whose answer was lost. */
function isRepeat({ by, precondition }: Editor, { version, change }: Replaced): boolean {
  return change?.by.id === by.id && holds(precondition, { exists: change.action !== "create", version: version - 1 });
}

/** Refuses a change whose condition fails. `unchanged` says that what is stored is already what it asks for. */
export function checkPrecondition(editor: Editor, standing: Replaced, name: string, unchanged = false): void {
  if (holds(editor.precondition, standing) || (unchanged && isRepeat(editor, standing))) return;
  const { exists, version } = standing;
  const message = exists
    ? `The ${name} is at version ${version}, which is not what this request expects. Read it again, and make your change to that.`
    : `There is no ${name} to replace. Send the request without If-Match to create it.`;
  throw new Problem(412, message, exists ? { version } : {});
}

// The trail of changes. A change is committed in the very item that it changes, and copied to the trail afterwards:
// by its writer, or else by the next writer of that item or by the sweep. So none is lost, doubled or made up.
import { randomUUID } from "node:crypto";
import type { ChangeView } from "../schemas/api/audit.ts";
import { sha256, sortablePrefix } from "./hash.ts";
import { CONFLICT, untilWritten } from "./optimistic.ts";
import { type Page, type PageRequest, pageOf } from "./pages.ts";
import { whilePending } from "./pending.ts";
import { getItem, type Item, type Key, putItem } from "./table.ts";

export type Change = Omit<ChangeView, "at"> & { readonly at: number };

/** A body that carries the last change to it. One from before there was a trail has none. */
export interface Audited {
  readonly change?: Change;
}

const PARTITION = "audit";
const PREFIX = "chg";
/** A filtered page ends after looking at this many, however few it has found. */
const MAX_EXAMINED = 10_000;

/** Ids sort by time, and within a millisecond by version. */
export function newChange(deed: Omit<Change, "id" | "at">, at = Date.now()): Change {
  const rank = (deed.version ?? 0).toString(36).padStart(5, "0");
  return { id: sortablePrefix(PREFIX, at) + rank + sha256(randomUUID()).slice(0, 11), at, ...deed };
}

/** Never overwrites, so it is safe to repeat. */
export async function appendChange(change: Change | undefined): Promise<void> {
  if (change) await putItem({ pk: PARTITION, sk: change.id, version: 1, body: change }, { is: 0 });
}

export const appendChangeIn = async (key: Key): Promise<void> =>
  appendChange((await getItem<Audited>(key))?.body.change);

/** Replaces `before`, or gives false if someone else has. Call it `whilePending`, so that the sweep can finish it. */
export async function putAudited(item: Item<Audited>, before: Audited | undefined): Promise<boolean> {
  await appendChange(before?.change);
  const written = await putItem(item, { is: item.version - 1 });
  if (written) await appendChange(item.body.change);
  return written;
}

/** As `updateItem`, for a body that carries its change. */
export function updateAudited<Body extends Audited>(
  key: Key,
  update: (body: Body | undefined) => Body | undefined | Promise<Body | undefined>,
): Promise<Body | undefined> {
  return untilWritten(async () => {
    const { body: before, version = 0 } = (await getItem<Body>(key)) ?? {};
    const body = await update(before);
    if (body === undefined) return before;
    const item = { ...key, version: version + 1, body };
    return (await whilePending([{ item: key }], () => putAudited(item, before))) ? body : CONFLICT;
  });
}

interface Filter {
  readonly since?: number;
  readonly until?: number;
  readonly keep?: (change: Change) => boolean;
}

/** Newest first, from `since` to `until` with both included. */
export function pageOfChanges(page: PageRequest, { since = 0, until, keep }: Filter): Promise<Page<Change>> {
  return pageOf(PARTITION, page, {
    from: sortablePrefix(PREFIX, Math.max(since, 0)),
    to: until === undefined ? undefined : sortablePrefix(PREFIX, Math.max(until + 1, 0)),
    descending: true,
    ...(keep && { keep, pageSize: 1000, mostExamined: MAX_EXAMINED }),
  });
}

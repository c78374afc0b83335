import { randomUUID } from "node:crypto";
import type { Ref } from "../schemas/kinds.ts";
import { deleteItem, type Key, putItem, queryAll } from "./table.ts";

/** What is being changed: a document, whose repricing must follow, or an item whose change need only reach the trail. */
type Subject = { readonly ref: Ref; readonly item?: undefined } | { readonly ref?: undefined; readonly item: Key };

/** A note that is left until a change has been followed up, in case its writer dies in between. */
export type PendingChange = Subject & { readonly id: string; readonly at: number };

const PARTITION = "pending";

export async function clearPending({ id }: PendingChange): Promise<void> {
  await deleteItem({ pk: PARTITION, sk: id });
}

/** If `work` fails, its notes stay for the sweep; unless the error `isRefusal`, which leaves nothing to follow up. */
export async function whilePending<T>(
  subjects: readonly Subject[],
  work: () => Promise<T>,
  isRefusal = (_error: unknown) => false,
): Promise<T> {
  const notes = subjects.map((subject) => ({ ...subject, id: randomUUID(), at: Date.now() }));
  await Promise.all(notes.map((note) => putItem({ pk: PARTITION, sk: note.id, version: 1, body: note })));
  const outcome = await work().catch(async (error) => {
    if (isRefusal(error)) await Promise.all(notes.map(clearPending));
    throw error;
  });
  await Promise.all(notes.map(clearPending));
  return outcome;
}

export const allPending = async (): Promise<PendingChange[]> =>
  (await queryAll<PendingChange>(PARTITION)).map(({ body }) => body);

import type { Documents } from "../../schemas/documents/index.ts";
import type { ComputedKind, Ref } from "../../schemas/kinds.ts";
import { getLatest } from "../../store/results.ts";
import { getSources } from "../../store/sources.ts";

type Treaty = Documents["treaties"];

/** By id, the stored treaties that inure to one with these terms, however indirectly. In a circle it is among them. */
export async function storedInuring(id: string, terms: Treaty): Promise<Record<string, Treaty>> {
  const found = new Map<string, Treaty>();
  for (let ids = terms.netOf ?? []; ids.length > 0; ) {
    const sources = await getSources(ids.map((each) => ({ kind: "treaties", id: each })));
    const treaties = ids.map((each, n) => (each === id ? terms : sources[n]?.content));
    for (const [n, treaty] of treaties.entries()) if (treaty) found.set(ids[n], treaty);
    ids = [...new Set(treaties.flatMap((treaty) => treaty?.netOf ?? []))].filter((each) => !found.has(each));
  }
  return Object.fromEntries(found);
}

/**
 * The dependents of some treaties that are worth a job. Only treaties name their own kind, so only their jobs could
 * queue each other for ever: by a link that a crash left behind, or in a circle that two racing edits closed.
 * A treaty in a circle is followed up until it has lost its quote, and no further.
 */
export async function withoutCircles(ids: readonly string[], dependents: readonly Ref<ComputedKind>[]) {
  const treaties = dependents.filter((ref): ref is Ref<"treaties"> => ref.kind === "treaties");
  const sources = await getSources(treaties);
  const due = await Promise.all(
    treaties.map(async (ref, n) => {
      const terms = sources[n]?.content;
      if (!terms?.netOf?.some((id) => ids.includes(id))) return [];
      if (!Object.hasOwn(await storedInuring(ref.id, terms), ref.id)) return [ref];
      const [latest] = await getLatest([ref]);
      return latest?.obstacle ? [] : [ref];
    }),
  );
  return [...due.flat(), ...dependents.filter(({ kind }) => kind !== "treaties")];
}

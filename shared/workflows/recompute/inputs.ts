import { isComputed, pathOf, type Ref, refOf } from "../../schemas/kinds.ts";
import { sha256 } from "../../store/hash.ts";
import { getLatest, type Result } from "../../store/results.ts";
import { getSources, type Source, type Stamp, sourceKey } from "../../store/sources.ts";
import { getHeads } from "../../store/table.ts";
import { dependenciesOf } from "../documents/dependencies.ts";
import { oldestDateOf } from "../queues/daily-run.ts";
import type { Upstream } from "../results/computation.ts";
import { MODEL_VERSION } from "../results/version.ts";

/** The direct inputs of some documents as stored at one moment, by path. */
export interface Snapshot {
  readonly sources: ReadonlyMap<string, Source | undefined>;
  readonly results: ReadonlyMap<string, Result | undefined>;
}

/** What a result will record of its inputs. */
export interface Lineage extends Pick<Result, "basis" | "sources" | "oldestInput"> {
  /** No result may be dated before the latest of its inputs. */
  readonly notBefore: number;
  /** Whether two inputs have seen different versions of one source, as while a change is on its way through them. */
  readonly mixed: boolean;
}

const NEVER_WRITTEN: Stamp = { version: 0, at: 0, type: "upload" };

const byPath = <T>(refs: readonly Ref[], values: readonly T[]) =>
  new Map(refs.map((ref, at) => [pathOf(ref), values[at]]));

export async function takeSnapshot(documents: readonly Source[]): Promise<Snapshot> {
  const refs = documents.flatMap(dependenciesOf);
  const computed = refs.filter(isComputed);
  const plain = refs.filter((ref) => !isComputed(ref));
  const [sources, results] = await Promise.all([getSources(plain), getLatest(computed)]);
  return { sources: byPath(plain, sources), results: byPath(computed, results) };
}

export const upstreamOf = ({ sources, results }: Snapshot): Upstream => ({
  content: (ref) => sources.get(pathOf(ref))?.content ?? null,
  outcome: (ref) => results.get(pathOf(ref)),
});

export function lineageOf(document: Source, snapshot: Snapshot): Lineage {
  const sources: Record<string, Stamp> = { [pathOf(document)]: document.stamp };
  const versions = [document.stamp.version];
  let notBefore = document.stamp.at;
  let oldestInput: number | undefined;
  let mixed = false;
  for (const ref of dependenciesOf(document)) {
    const path = pathOf(ref);
    const result = snapshot.results.get(path);
    const stamp = snapshot.sources.get(path)?.stamp ?? NEVER_WRITTEN;
    versions.push(result?.revision ?? stamp.version);
    notBefore = Math.max(notBefore, result?.asOf ?? stamp.at);
    // A circle of treaties would hand an old date round for ever.
    if (result && !result.sources[pathOf(document)])
      oldestInput = Math.min(oldestInput ?? Infinity, oldestDateOf(result));
    for (const [source, used] of Object.entries(result?.sources ?? { [path]: stamp })) {
      // Only in a circle of treaties does an input rest on the document itself, which must not keep it stale.
      if (source === pathOf(document)) continue;
      mixed ||= source in sources && used.version !== sources[source].version;
      // The result is only as fresh as the older.
      if (!sources[source] || used.version < sources[source].version) sources[source] = used;
    }
  }
  return { basis: sha256(`${MODEL_VERSION} ${versions}`).slice(0, 32), sources, notBefore, oldestInput, mixed };
}

export function changedSources(document: Source, { sources }: Lineage, previous: Result | undefined): string[] {
  const own = pathOf(document);
  const before = previous?.sources ?? {};
  // A source that an edit brought in has not itself changed.
  const changed = (path: string) => (path in before ? sources[path].version > before[path].version : path === own);
  return Object.keys(sources).filter(changed);
}

/** Whether an input is yet to be computed, or to follow a change. Its job will then queue its dependents again. */
export async function isBehind({ sources }: Lineage, { results }: Snapshot): Promise<boolean> {
  if ([...results.values()].includes(undefined)) return true;
  const used = Object.entries(sources);
  const heads = await getHeads(used.map(([path]) => sourceKey(refOf(path))));
  return used.some(([, { version }], at) => (heads[at]?.version ?? 0) > version);
}

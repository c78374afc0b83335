import { type ComputedKind, pathOf, type Ref, refOf, type SourceKind } from "../schemas/kinds.ts";
import { deleteItem, type Key, putItem, queryAll } from "./table.ts";

/**
 * Who depends on whom. A link is written before the document that needs it and removed after, so a crash can leave
 * a link too many, which costs a look, but never one too few. Its version is that of the dependent document.
 */
const linkKey = (dependency: Ref, dependent: Ref): Key => ({
  pk: `links#${dependency.kind}`,
  sk: `${dependency.id} ${pathOf(dependent)}`,
});

export async function addLinks(dependent: Ref, version: number, dependencies: readonly Ref[]): Promise<void> {
  const write = (dependency: Ref) =>
    putItem({ ...linkKey(dependency, dependent), version, body: null }, { below: version });
  await Promise.all(dependencies.map(write));
}

/** Spares a link that `version` or a later one has written. */
export async function removeLinks(dependent: Ref, version: number, dependencies: readonly Ref[]): Promise<void> {
  await Promise.all(dependencies.map((dependency) => deleteItem(linkKey(dependency, dependent), { below: version })));
}

/** Everything linked to any of these, each once, by one range query. */
export async function dependentsOf(kind: SourceKind, ids: readonly string[]): Promise<Ref<ComputedKind>[]> {
  const sorted = ids.toSorted();
  const links = await queryAll(`links#${kind}`, { from: `${sorted[0]} `, to: `${sorted.at(-1)}!` });
  const wanted = new Set(ids);
  const paths = links.map(({ sk }) => sk.split(" ")).flatMap(([id, path]) => (wanted.has(id) ? path : []));
  return [...new Set(paths)].sort().map((path) => refOf(path) as Ref<ComputedKind>);
}

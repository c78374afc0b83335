/** The items by key, each group and its items in the order in which they first come. */
export function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key) ?? [];
    group.push(item);
    groups.set(key, group);
  }
  return groups;
}

/** The items in groups, with any two that share a link, however indirectly, in one. Each group keeps their order. */
export function linkedGroups<Item>(items: readonly Item[], linksOf: (item: Item) => readonly string[]): Item[][] {
  const parent = items.map((_, n) => n);
  const rootOf = (n: number): number => (parent[n] === n ? n : rootOf(parent[n]));
  const firstWith = new Map<string, number>();
  for (const [n, item] of items.entries()) {
    for (const link of linksOf(item)) {
      const roots = [rootOf(n), rootOf(firstWith.get(link) ?? n)];
      parent[Math.max(...roots)] = Math.min(...roots);
      firstWith.set(link, Math.min(...roots));
    }
  }
  return [...groupBy([...items.keys()], (n) => String(rootOf(n))).values()].map((group) => group.map((n) => items[n]));
}

import { expect, test } from "@jest/globals";
import { progressOf } from "../../shared/workflows/api/uploads.ts";

const task = (id, paths, children = []) => ({
  id,
  children,
  recomputed: paths.map((path) => ({ kind: path.split("/")[0], id: path.split("/")[1] })),
});

test("an upload lists what it repriced by kind and then by id, and cuts the list only then", () => {
  const tasks = [
    task("a", ["treaties/a", "bonds/b-2", "insurers/a"], ["c"]),
    task("b", ["portfolios/a", "bonds/b-10", "indexes/y"]),
    task("c", ["bonds/C", "bonds/b-2", "zones/z"]),
  ];
  const listed = (roots, shown) => progressOf(roots, tasks, shown).repriced.map(({ kind, id }) => `${kind}/${id}`);
  const all = "zones/z indexes/y bonds/C bonds/b-10 bonds/b-2 treaties/a portfolios/a insurers/a".split(" ");
  expect(listed(["a", "b"], 200)).toEqual(all);
  expect(listed(["b", "a"], 3)).toEqual(all.slice(0, 3));
  expect(progressOf(["a", "b"], tasks, 3).recomputed).toBe(all.length);
});

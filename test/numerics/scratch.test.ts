import { expect, test } from "@jest/globals";
import { withScratch } from "../../shared/numerics/scratch.ts";

test("lent columns start at zero, whatever earlier work left in them", () => {
  withScratch((memory) => memory(Float64Array, 100).fill(7));
  expect(withScratch((memory) => [...memory(Int32Array, 150)])).toEqual(Array(150).fill(0));
});

test("columns never overlap: not those of inner work, of odd sizes, or beyond the block", () => {
  withScratch((memory) => {
    const outer = [memory(Uint8Array, 3), memory(Float64Array, 5), memory(Float64Array, 2 ** 22)];
    for (const [n, column] of outer.entries()) column.fill(n + 1);
    withScratch((inner) => inner(Int32Array, 1000).fill(-1));
    memory(Int32Array, 1000).fill(-1);
    expect(outer.map((column, n) => column.every((value) => value === n + 1))).toEqual([true, true, true]);
  });
});

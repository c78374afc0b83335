import { oncePer } from "./lazy.ts";

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

/** The first index below `count` at which `holds` is true, given that it stays true from there on; else `count`. */
export function firstIndex(count: number, holds: (index: number) => boolean): number {
  let low = 0;
  let high = count;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Entry i is the sum of the values before i, so there is one entry more than there are values. */
export function sumsBefore(values: ArrayLike<number>): Float64Array {
  const sums = new Float64Array(values.length + 1);
  for (let i = 0; i < values.length; i++) sums[i + 1] = sums[i] + values[i];
  return sums;
}

/** Entry i is the sum of the values from i on, so the last entry is 0. */
export function sumsFrom(values: ArrayLike<number>): Float64Array {
  const sums = new Float64Array(values.length + 1);
  for (let i = values.length - 1; i >= 0; i--) sums[i] = sums[i + 1] + values[i];
  return sums;
}

/** The distinct values in rising order. */
export const rising = (values: Iterable<number>): number[] => [...new Set(values)].sort((a, b) => a - b);

export const clamp = (x: number, low: number, high: number): number => Math.min(high, Math.max(low, x));

/** Where group g has the items from `first[g]` up to `first[g + 1]`: each item's group. Callers share it. */
export const ownersOf = oncePer((first: Int32Array): Int32Array => {
  const owners = new Int32Array(first[first.length - 1]);
  for (let g = 0; g + 1 < first.length; g++) for (let n = first[g]; n < first[g + 1]; n++) owners[n] = g;
  return owners;
});

let numbers = new Int32Array(0);

/** The whole numbers from 0 up to `count`, which is left out. All callers share them, so they must not be changed. */
export function upTo(count: number): Int32Array {
  if (numbers.length < count) numbers = new Int32Array(2 * count).map((_, n) => n);
  return numbers.subarray(0, count);
}

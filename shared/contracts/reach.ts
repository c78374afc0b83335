// Most events and paths cannot make a remote layer pay. A simulation skips those, as far as the cover's terms allow.

import { shareOf } from "../market/calendar.ts";
import { sum } from "../numerics/arrays.ts";
import { oncePer } from "../numerics/lazy.ts";
import { recentValues } from "../numerics/recent.ts";
import type { Memory } from "../numerics/scratch.ts";
import { type Counted, type Reading, readingsOf, type Scope } from "../scenarios/reading.ts";
import { type Scenarios, scenariosOf } from "../scenarios/scenario.ts";
import type { Round } from "../scenarios/simulation.ts";
import { afterEventTerms, type Cover, franchiseFrom, isAggregate } from "./cover.ts";
import { type Declaration, termsAnswered } from "./declarations.ts";

/**
 * What a term lets a simulation skip: events too small to count, and paths on which the rest cannot reach the layer;
 * such paths only; or nothing, where events together can count for more than the sum of what they count singly.
 */
const MAY_SKIP: Declaration<"events" | "paths" | "nothing"> = {
  start: "events",
  end: "events",
  weights: "events",
  hours: ({ perEvent }) => (perEvent.hours > 0 ? "nothing" : "events"),
  franchise: "events",
  deductible: "events",
  cap: "events",
  // A small event can come first, or keep an aggregate open at maturity.
  basis: ({ basis }) => (basis === "first-event" ? "paths" : "events"),
  extendsAt: (cover) => (isAggregate(cover) && cover.extendsAt < Infinity ? "paths" : "events"),
  stretches: "events",
  layers: "events",
  fromEvent: "events",
  pays: "events",
  isNet: ({ isNet }) => (isNet ? "nothing" : "events"),
};

/** Rounding must never pass over an event or a path that counts. Bounds are summed in single precision, for speed. */
const [SLACK, SINGLE_PRECISION] = [1 - 1e-9, 1 - 1e-4];

/** Just over a day of a table's year, so that 29 February is never on the wrong side of a date. */
const MARGIN = 0.003;

/** For each stretch, the index at which its layer first costs anything, or extends the bond. */
const levelsOf = ({ extendsAt, layers }: Cover): number[] =>
  layers.map(({ attachment }) => Math.min(extendsAt, 1) * attachment * SLACK);

/** The least weighted loss that adds to an aggregate, or that reaches a layer by itself. */
export function leastThatCounts(cover: Cover): number {
  const level = isAggregate(cover) ? 0 : Math.min(...levelsOf(cover));
  return Math.max(franchiseFrom(cover.perEvent), cover.perEvent.deductible + level) * SLACK;
}

/** Adds to each run the most that its events can count between two of its source's own times. */
function addByRun(sums: Float32Array, cover: Cover, counted: Counted, from: number, to: number) {
  const [least, { deductible, cap }] = [leastThatCounts(cover), cover.perEvent];
  const [{ at, weight, share }, { run, time, total, highest = total }] = [counted, counted.draws];
  // This loop has no branch, as any would be taken at random.
  for (let n = 0; n < at.length; n++) {
    const e = at[n];
    const most = weight[e] * share * highest[e];
    sums[run[e]] += (+(time[e] >= from) & +(time[e] <= to) & +(most >= least)) * Math.min(most - deductible, cap);
  }
  return sums;
}

function addByPath(sums: Float32Array, byRun: Float32Array, runOf: Int32Array): void {
  for (let path = 0; path < sums.length; path++) sums[path] += byRun[runOf[path]];
}

/** Gives a function that adds to each path the most that a reading's events can count between two instants. */
function boundsFor(cover: Cover, memory: Memory) {
  // Calendar years that are cut alike share their runs' sums.
  const kept = oncePer((_: Int32Array) => recentValues<Float32Array>(3));
  return (sums: Float32Array, reading: Reading, start: number, end: number): void => {
    const { runOf, year } = reading.placing;
    if (!runOf || !year) return void addByRun(sums, cover, reading, start, end);
    if (start > end || year.end <= start || year.start > end) return;
    const [from, to] = [shareOf(year, start) - MARGIN, shareOf(year, end) + MARGIN];
    const most = kept(reading.at)(`${from} ${to}`, () =>
      addByRun(memory(Float32Array, (reading.draws.runs ?? 0) + 1), cover, reading, from, to),
    );
    addByPath(sums, most, runOf);
  };
}

/** It leaves the sums at 0 again. */
function markFrom(marks: Uint8Array, sums: Float32Array, least: number): void {
  for (let path = 0; path < marks.length; path++) if (sums[path] >= least) marks[path] = 1;
  sums.fill(0);
}

/** Marks the paths on which an aggregate may pay, or extend, otherwise than on the fixed events alone. Nothing for all. */
function pathsInReach(
  cover: Cover,
  readings: readonly Reading[],
  paths: number,
  memory: Memory,
): Uint8Array | undefined {
  const [inReach, sums, addBounds] = [memory(Uint8Array, paths), memory(Float32Array, paths), boundsFor(cover, memory)];
  for (const [n, level] of levelsOf(cover).entries()) {
    const [start, end] = [cover.stretches[n].from, cover.stretches[n + 1]?.from ?? cover.end];
    const fixed = readings.filter(({ source, draws: { time } }) => source.fixed && time[0] >= start && time[0] <= end);
    const room =
      level - sum(fixed.map(({ weight, draws }) => afterEventTerms(cover.perEvent, weight[0] * draws.total[0])));
    if (room <= 0 && cover.extendsAt < Infinity) return undefined;
    for (const reading of readings.filter(({ source }) => !source.fixed)) {
      addBounds(sums, reading, Math.max(start, reading.placing.from), end);
    }
    markFrom(inReach, sums, Math.max(room * SINGLE_PRECISION, Number.MIN_VALUE));
  }
  return inReach;
}

/** A round's scenarios, weighed for a cover. It pays on them what it would on the whole ones, and extends alike. */
export function scenariosFor(cover: Cover, round: Round, scope: Scope, memory: Memory): Scenarios {
  const skipsPaths = termsAnswered(MAY_SKIP, cover, "nothing").length === 0;
  const skipsEvents = skipsPaths && termsAnswered(MAY_SKIP, cover, "paths").length === 0;
  const least = skipsEvents ? leastThatCounts(cover) : 0;
  const readings = readingsOf(round, scope, { weigh: cover.weigh, least }, memory);
  const only = skipsPaths && isAggregate(cover) ? pathsInReach(cover, readings, round.paths, memory) : undefined;
  return scenariosOf(round, scope, readings, only, memory);
}

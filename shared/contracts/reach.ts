// Most events and paths cannot make a remote layer pay. A simulation skips those, as far as the cover's terms allow.
import { shareOf } from "../market/calendar.ts";
import { ownersOf } from "../numerics/arrays.ts";
import { oncePer } from "../numerics/lazy.ts";
import { recentValues } from "../numerics/recent.ts";
import type { Draws } from "../scenarios/draws.ts";
import { type Reading, readingsOf, type Scenarios, type Scope, scenariosOf } from "../scenarios/scenario.ts";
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

const runOfEvent = oncePer(ownersOf);

/** Gives the most that each run of a source's events can add to an aggregate, between two of the source's own times. */
function boundsOf(cover: Cover, { draws, weightOf, highestOf }: Reading) {
  const [{ firstEvent, time }, least, { deductible, cap }] = [draws, leastThatCounts(cover), cover.perEvent];
  const [counted, run] = [new Float32Array(time.length), runOfEvent(firstEvent)];
  // These loops have no branch, as any would be taken at random.
  for (let e = 0; e < time.length; e++) {
    const loss = weightOf(e) * highestOf(e);
    counted[e] = Number(loss >= least) * Math.min(loss - deductible, cap);
  }
  const kept = recentValues<Float32Array>(4);
  return (from: number, to: number) =>
    kept(`${from} ${to}`, () => {
      const most = new Float32Array(firstEvent.length - 1);
      for (let e = 0; e < time.length; e++)
        most[run[e]] += (Number(time[e] >= from) & Number(time[e] <= to)) * counted[e];
      return most;
    });
}

/** Marks the paths on which an aggregate may pay, or extend, otherwise than on the fixed events alone. Nothing for all. */
function pathsInReach(cover: Cover, readings: readonly Reading[], paths: number): Uint8Array | undefined {
  const [inReach, sums] = [new Uint8Array(paths), new Float32Array(paths)];
  const bounds = new Map<Draws, ReturnType<typeof boundsOf>>();
  for (const [n, level] of levelsOf(cover).entries()) {
    const [start, end] = [cover.stretches[n].from, cover.stretches[n + 1]?.from ?? cover.end];
    let room = level;
    sums.fill(0);
    for (const reading of readings) {
      const [{ source, draws }, { year, run, path }] = [reading, reading.placing];
      const from = Math.max(start, reading.placing.from);
      if (source.fixed) {
        const counts = draws.time[0] >= start && draws.time[0] <= end;
        if (counts) room -= afterEventTerms(cover.perEvent, reading.weightOf(0) * draws.total[0]);
      } else if (from <= end && !(year && (year.end <= from || year.start > end))) {
        const between = bounds.get(draws) ?? boundsOf(cover, reading);
        bounds.set(draws, between);
        const most = year ? between(shareOf(year, from) - MARGIN, shareOf(year, end) + MARGIN) : between(from, end);
        for (let k = 0; k < run.length; k++) sums[path[k]] += most[run[k]];
      }
    }
    if (room <= 0 && cover.extendsAt < Infinity) return undefined;
    const least = Math.max(room * SINGLE_PRECISION, Number.MIN_VALUE);
    for (let path = 0; path < paths; path++) inReach[path] |= Number(sums[path] >= least);
  }
  return inReach;
}

/** A round's scenarios, weighed for a cover. It pays on them what it would on the whole ones, and extends alike. */
export function scenariosFor(cover: Cover, round: Round, scope: Scope): Scenarios {
  const skipsPaths = termsAnswered(MAY_SKIP, cover, "nothing").length === 0;
  const skipsEvents = skipsPaths && termsAnswered(MAY_SKIP, cover, "paths").length === 0;
  const readings = readingsOf(round, scope, cover.weigh, skipsEvents ? leastThatCounts(cover) : 0);
  const only = skipsPaths && isAggregate(cover) ? pathsInReach(cover, readings, round.paths) : undefined;
  return scenariosOf(round, scope, readings, only);
}

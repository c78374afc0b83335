import { clamp, sum } from "../numerics/arrays.ts";
import { lazy } from "../numerics/lazy.ts";
import { isPredictable } from "../reporting/path.ts";
import type { Draws } from "./draws.ts";
import { groupsOf, type Source } from "./source.ts";

/** Some paths, numbered from 0. Nothing is drawn until it is asked for. */
export interface Round {
  readonly number: number;
  readonly paths: number;
  /** Where the paths are all that can happen: how many equally likely ones each stands for. They average 1. */
  readonly weights?: Float64Array;
  drawsOf(source: Source): Draws;
}

/** Rounds of paths for some sources, as many as a figure needs. The same sources always give the same rounds. */
export interface Simulation {
  readonly pathsInRound: number;
  /** Of one path: the events that must be drawn, which a table's need not be, and the work of that in plain draws. */
  readonly events: number;
  readonly cost: number;
  /** Whether only tables' years are left to chance, and each is on just its share of a round's paths. */
  readonly balanced: boolean;
  /** Where its rounds are kept, the paths that there is room for. */
  readonly mostPaths?: number;
  round(number: number): Round;
  /** Every case from one instant up to another, if only tables' years are left to chance and they are few enough. */
  enumeration(from: number, to: number, reportedAtOnce?: boolean): Round | undefined;
}

const [FEWEST_PATHS, USUAL_PATHS, MOST_PATHS] = [2 ** 3, 2 ** 15, 2 ** 21];
/** A round holds all its events in memory. One that must be drawn counts for several, by its cost. */
const [USUAL_EVENTS, MOST_EVENTS, EVENTS_PER_DRAW] = [2 ** 21, 2 ** 23, 4];
/** Combinations of years that are enumerated. A single table's own years always are. */
const MOST_COMBINATIONS = 2 ** 17;

/** An even part of the paths wanted, or else a whole number of passes over the longest table, if that is affordable. */
function pathsInRoundFor(size: number, periods: number, wanted?: number): number {
  const usual = clamp(2 ** Math.floor(Math.log2(USUAL_EVENTS / size)), FEWEST_PATHS, USUAL_PATHS);
  if (wanted) return Math.ceil(wanted / Math.ceil(wanted / usual));
  const whole = periods * Math.ceil(usual / periods);
  return whole <= MOST_PATHS && whole * size <= MOST_EVENTS ? whole : usual;
}

/** It looks so many years on from the instant `now`. Where the paths `wanted` are known, its rounds add up to those. */
export function simulation(sources: readonly Source[], now: number, years: number, wanted?: number): Simulation {
  const open = [...new Set(sources)].filter(({ fixed }) => !fixed);
  const groups = groupsOf(open);
  const samplers = groups.map((group) => group[0].sampler(group));
  const places = new Map(groups.flatMap((group, g) => group.map((source, member) => [source, { g, member }])));
  const efforts = open.map((source) => source.effort(years));
  const cost = sum(efforts.map((effort) => effort.cost));
  const size = sum(efforts.map((effort) => EVENTS_PER_DRAW * effort.cost || effort.events));
  const pathsInRound = pathsInRoundFor(size, Math.max(1, ...samplers.map(({ choice }) => choice?.even ?? 1)), wanted);

  function roundOf(number: number, paths: number, drawn: readonly (() => (member: number) => Draws)[]): Round {
    function drawsOf(source: Source): Draws {
      const place = places.get(source);
      if (!place) throw new Error("A source was asked for that the simulation was not given");
      return drawn[place.g]()(place.member);
    }
    return { number, paths, drawsOf };
  }

  function round(number: number): Round {
    const span = { round: number, paths: pathsInRound, now, years };
    return roundOf(
      number,
      pathsInRound,
      samplers.map((sampler) => lazy(() => sampler.draw(span))),
    );
  }

  function enumeration(from: number, to: number, reportedAtOnce = false): Round | undefined {
    const choices = samplers.flatMap(({ choice }) => choice ?? []);
    const predictable = reportedAtOnce || open.every(({ reporting }) => isPredictable(reporting));
    if (choices.length < samplers.length || !predictable) return undefined;
    // A path's number is written in digits, of which each is the choice for one set in one calendar year.
    const digits = choices.flatMap((choice) => choice.calendar(from, to).map((year) => ({ choice, year })));
    const paths = digits.reduce((product, { choice }) => product * choice.chances.length, 1);
    if (digits.length > 1 && paths > MOST_COMBINATIONS) return undefined;

    const weights = new Float64Array(paths).fill(paths);
    let stride = 1;
    const chosen = digits.map(({ choice: { chances } }) => {
      const digit = new Int32Array(paths).map((_, path) => Math.floor(path / stride) % chances.length);
      for (let path = 0; path < paths; path++) weights[path] *= chances[digit[path]];
      stride *= chances.length;
      return digit;
    });
    const drawn = choices.map((choice) =>
      lazy(() =>
        choice.drawsWith((year) => chosen[digits.findIndex((at) => at.choice === choice && at.year === year)]),
      ),
    );
    return { ...roundOf(0, paths, drawn), weights };
  }

  return {
    pathsInRound,
    events: sum(efforts.map((effort) => (effort.cost > 0 ? effort.events : 0))),
    cost,
    balanced: samplers.every(({ choice }) => choice?.even && pathsInRound % choice.even === 0),
    round,
    enumeration,
  };
}

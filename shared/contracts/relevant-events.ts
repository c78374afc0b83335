import { oncePer } from "../numerics/lazy.ts";
import { scratch } from "../numerics/scratch.ts";
import { highestShare } from "../reporting/path.ts";
import type { Deal } from "../scenarios/draws/draws.ts";
import type { Events, Selection } from "../scenarios/draws/selection.ts";
import { eventsFrom, eventsOfPaths, weighSelection } from "../scenarios/draws/selection.ts";
import type { DrawnSource } from "../scenarios/simulation.ts";
import { weighted } from "../scenarios/tables/columns.ts";
import { type Cover, franchiseFrom, isAggregate } from "./cover.ts";
import { type Declaration, termsAnswered } from "./declarations.ts";

/** A selection of a source's events that holds all that can matter to one cover. */
export interface RelevantEvents extends Selection {
  /** Each one's weighted ultimate loss. Those below `least` do not matter. */
  readonly loss: Float64Array;
  readonly least: number;
}

/** Rounding must never pass over an event or a path that counts. */
export const SLACK = 1 - 1e-9;

/** The index at which a stretch's layer first costs anything, or extends the bond. */
export const levelThatMatters = ({ extendsAt, layers }: Cover, stretch: number): number =>
  Math.min(extendsAt, 1) * layers[stretch].attachment * SLACK;

/** The least weighted loss that adds to an aggregate, or that reaches a layer by itself. */
export function leastThatCounts(cover: Cover): number {
  const level = isAggregate(cover) ? 0 : Math.min(...cover.stretches.map((_, n) => levelThatMatters(cover, n)));
  return Math.max(franchiseFrom(cover.perEvent), cover.perEvent.deductible + level) * SLACK;
}

/**
 * What a term lets a simulation skip: events too small to count, and paths on which the rest cannot reach the layer;
 * such paths only; or nothing, where events together can count for more than the sum of what they count singly.
 */
const MAY_SKIP: Declaration<"events" | "paths" | "nothing"> = {
  start: "events",
  end: "events",
  weights: "events",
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

export const maySkipPaths = (cover: Cover): boolean => termsAnswered(MAY_SKIP, cover, "nothing").length === 0;

const leastThatMatters = (cover: Cover): number =>
  maySkipPaths(cover) && termsAnswered(MAY_SKIP, cover, "paths").length === 0 ? leastThatCounts(cover) : 0;

function weightsOf(cover: Cover, source: DrawnSource): Float64Array {
  if (source.type === "ranked") return Float64Array.of(cover.ranked?.(source.stream) ? 1 : 0);
  return new Float64Array((source.type === "class" ? [source] : source.table.segments).map(cover.weigh));
}

const highestOf = (weights: Float64Array): number => weights.reduce((most, weight) => Math.max(most, weight), 0);

function weigh(
  cover: Cover,
  source: DrawnSource,
  events: Events,
  selection: Selection,
  floor: number,
  loss: Float64Array,
): RelevantEvents {
  const { total, tableEvent = [], ranks = [] } = events;
  const { event } = selection;
  const weights = weightsOf(cover, source);
  const most = highestOf(weights);
  if (source.type === "ranked") {
    const payout = cover.ranked?.(source.stream);
    for (let n = 0; n < event.length; n++) loss[n] = payout?.(ranks[event[n]]) ?? 0;
  } else if (source.type === "class" || weights.every((weight) => weight === most)) {
    for (let n = 0; n < event.length; n++) loss[n] = most * total[event[n]];
  } else if (source.type === "year-table") weighSelection(selection, source.table, weights, loss);
  else {
    const shareOf = (own: number) =>
      source.table.total[own] && weighted(source.table, weights, own) / source.table.total[own];
    for (let n = 0; n < event.length; n++) loss[n] = shareOf(tableEvent[event[n]]) * total[event[n]];
  }
  // Every event of a class is covered, even one that costs nothing: it may be the first.
  const least = source.type === "class" && most > 0 ? floor : Math.max(floor, Number.MIN_VALUE);
  return { ...selection, loss, least };
}

interface Memory {
  readonly column: (length: number) => Float64Array;
  last?: { readonly cover: Cover; readonly source: DrawnSource; readonly events: RelevantEvents };
}

const MEMORY = oncePer((_: Float64Array): Memory => ({ column: scratch(Float64Array) }));

/**
 * The events that matter to what a cover pays. A table is weighted once for a cover, however many rounds read it. The
 * result holds until another cover asks for the same events, as they share its memory.
 */
export function eventsThatMatter(cover: Cover, source: DrawnSource, events: Events): RelevantEvents {
  const memory = MEMORY(events.total);
  if (memory.last?.cover === cover && memory.last.source === source) return memory.last.events;
  const floor = leastThatMatters(cover) / (source.type === "ranked" ? 1 : highestShare(source.reporting));
  const most = highestOf(weightsOf(cover, source));
  const selection = eventsFrom(events, most > 0 ? floor / most : Infinity);
  const { length } = selection.event;
  // Two classes of one index that read one table are both in use at once.
  if (memory.last?.cover === cover) return weigh(cover, source, events, selection, floor, new Float64Array(length));
  memory.last = { cover, source, events: weigh(cover, source, events, selection, floor, memory.column(length)) };
  return memory.last.events;
}

/** All the covered events of a deal's first paths, each filed under its path. */
export function allEventsOf(
  cover: Cover,
  source: DrawnSource,
  events: Events,
  deal: Deal,
  paths: number,
): RelevantEvents {
  const selection = eventsOfPaths(events, deal, paths);
  return weigh(cover, source, events, selection, 0, new Float64Array(selection.event.length));
}

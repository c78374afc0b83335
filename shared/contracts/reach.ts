import { shareOf } from "../market/calendar.ts";
import { scratch } from "../numerics/scratch.ts";
import { highestFigure, highestShare } from "../reporting/path.ts";
import { eachPath } from "../scenarios/draws/draws.ts";
import type { EventTerms } from "./cover.ts";
import { afterEventTerms, isAggregate } from "./cover.ts";
import type { CoveredRound, Hand } from "./paths.ts";
import { leastThatCounts, levelThatMatters, maySkipPaths, type RelevantEvents } from "./relevant-events.ts";

/** One index of a cover. Under a basis of single events, the whole period is one. */
interface Span {
  readonly from: number;
  readonly to: number;
  readonly level: number;
}

/** Just over a day of a table's year, so that 29 February is never on the wrong side of a date. */
const MARGIN = 0.003;

/** Bounds are summed in single precision, so that they stay in the processor's cache. This allows for its rounding. */
const SINGLE_PRECISION = 1 - 1e-4;

const [MARKS, SUMS, PLACES] = [scratch(Uint8Array), scratch(Float32Array), scratch(Int32Array)];
const KEPT_SLICES = Array.from({ length: 8 }, () => scratch(Float32Array));
const SLICES = (n: number) => KEPT_SLICES[n] ?? scratch(Float32Array);

/** The most that each outcome adds, and the outcome of each path. */
interface Dealt {
  readonly most: Float32Array;
  readonly outcome: Int32Array;
}

const [NOTHING, NOWHERE] = [new Float32Array(1), scratch(Int32Array)];

function spansOf({ cover }: CoveredRound): Span[] {
  if (!isAggregate(cover)) return [{ from: cover.start, to: cover.end, level: 0 }];
  const { stretches, end } = cover;
  return stretches.map(({ from }, n) => ({
    from,
    to: stretches[n + 1]?.from ?? end,
    level: levelThatMatters(cover, n),
  }));
}

/**
 * The paths on which the cover may pay, or extend, otherwise than on the final known figures alone. It bounds each
 * index by the most that its events can ever report, so a price need not settle the many paths that stay clear.
 */
export function pathsInReach(covered: CoveredRound): Int32Array {
  const { cover, round, scope, known, hands } = covered;
  const { paths } = round;
  const least = leastThatCounts(cover);
  const counted = (loss: number) => (loss >= least ? afterEventTerms(cover.perEvent, loss) : 0);
  if (!maySkipPaths(cover) || (cover.basis === "first-event" && known.some((event) => event.paths)))
    return eachPath(paths);

  const slices: { events: RelevantEvents; from: number; to: number; most: Float32Array }[] = [];
  /** The most that each outcome can add between two times. Calendar years that are cut alike share it. */
  function mostIn({ events, source, deal: { year } }: Hand, start: number, end: number): Float32Array {
    const [from, to] = year ? [shareOf(year, start) - MARGIN, shareOf(year, end) + MARGIN] : [start, end];
    const same = slices.find((slice) => slice.events === events && slice.from === from && slice.to === to);
    if (same) return same.most;
    const most = SLICES(slices.length)(events.first.length - 1).fill(0);
    const share = source.type === "ranked" ? 1 : highestShare(source.reporting);
    addCounted(most, events, { from, to, share, least, terms: cover.perEvent });
    slices.push({ events, from, to, most });
    return most;
  }

  const [inReach, added] = [MARKS(paths).fill(0), SUMS(paths)];
  for (const { from, to, level } of spansOf(covered)) {
    let [room, open] = [level, false];
    for (const { weight, reported, paths: own } of known.filter(({ time }) => time >= from && time <= to)) {
      if (own) {
        if (!open) added.fill(0);
        for (let path = 0; path < paths; path++) added[path] += counted(weight * highestFigure(own[path]));
        open = true;
      } else if (isAggregate(cover)) room -= afterEventTerms(cover.perEvent, weight * reported);
    }
    if (room <= 0 && isAggregate(cover) && cover.extendsAt < Infinity) return eachPath(paths);

    const [start, end] = [Math.max(from, scope.from), Math.min(to, scope.to)];
    const dealt = hands
      .filter(({ deal: { year } }) => start <= end && !(year && (year.end <= start || year.start > end)))
      .map((hand): Dealt => ({ most: mostIn(hand, start, end), outcome: hand.deal.outcome }));
    const none = { most: NOTHING, outcome: NOWHERE(paths) };
    if (open) dealt.push({ most: added, outcome: eachPath(paths) });
    // Two at a time, in as few passes over the paths as can be.
    while (dealt.length > 2) {
      const [a, b] = dealt.splice(-2);
      addUp(added, a, b);
      dealt.push({ most: added, outcome: eachPath(paths) });
    }
    markFrom(inReach, dealt[0] ?? none, dealt[1] ?? none, Math.max(room * SINGLE_PRECISION, Number.MIN_VALUE));
  }
  return marked(inReach);
}

interface Counting {
  readonly from: number;
  readonly to: number;
  readonly share: number;
  readonly least: number;
  readonly terms: EventTerms;
}

/** It has no branch, as any would be taken at random. A loss past `least` is past the franchise and the deductible. */
function addCounted(most: Float32Array, { outcome, time, loss }: RelevantEvents, counting: Counting): void {
  const { from, to, share, least } = counting;
  const { deductible, cap } = counting.terms;
  for (let n = 0; n < outcome.length; n++) {
    const amount = share * loss[n];
    const counts = Number(time[n] >= from) & Number(time[n] <= to) & Number(amount >= least);
    most[outcome[n]] += counts * Math.min(amount - deductible, cap);
  }
}

function addUp(sums: Float32Array, a: Dealt, b: Dealt): void {
  const [first, firstOf, second, secondOf] = [a.most, a.outcome, b.most, b.outcome];
  for (let path = 0; path < sums.length; path++) sums[path] = first[firstOf[path]] + second[secondOf[path]];
}

function markFrom(marks: Uint8Array, a: Dealt, b: Dealt, least: number): void {
  const [first, firstOf, second, secondOf] = [a.most, a.outcome, b.most, b.outcome];
  for (let path = 0; path < marks.length; path++) {
    marks[path] |= Number(first[firstOf[path]] + second[secondOf[path]] >= least);
  }
}

function marked(marks: Uint8Array): Int32Array {
  const places = PLACES(marks.length + 1);
  let count = 0;
  for (let n = 0; n < marks.length; n++) {
    places[count] = n;
    count += marks[n];
  }
  return places.slice(0, count);
}

import { bondContract } from "../../../contracts/bond.ts";
import type { Cover } from "../../../contracts/cover.ts";
import { type Account, fold } from "../../../contracts/fold.ts";
import { scenariosFor } from "../../../contracts/reach.ts";
import { type Growing, integers, reals } from "../../../numerics/growing.ts";
import type { Memory } from "../../../numerics/scratch.ts";
import { addTo, type Moments, noMoments } from "../../../scenarios/loop.ts";
import type { DrawnEvent, Scope } from "../../../scenarios/reading.ts";
import type { Round } from "../../../scenarios/simulation.ts";
import type { Bond } from "../bond.ts";

/** What a bond's paths have come to, over all rounds so far. Only the eventful ones are listed: the rest lose `base`. */
export interface Tally {
  /** The dates on which principal is read: the coupons', the maturity, and last the end, after any extension. */
  readonly dates: readonly number[];
  readonly extensionDates: readonly number[];
  base: number;
  /** By listed path: its number in the whole run, and the paths that it stands for. */
  readonly paths: Growing<Int32Array>;
  readonly weights: Growing<Float64Array>;
  /** Each change of the share lost: its path's place, the first date that it holds for, and the share from then on. */
  readonly changes: Record<"place" | "date", Growing<Int32Array>> & { readonly lost: Growing<Float64Array> };
  /** By date, of the share lost less `base`: what each adds to the moments of the date before. */
  readonly steps: readonly Moments[];
  /** Of whether it extends, and of the share outstanding on each date of the extension, as 0 where it does not. */
  readonly extending: Moments;
  readonly outstanding: readonly Moments[];
  /** Sums over the paths: what the ultimate losses would cost above `base`; and the index, where it reaches every layer. */
  ultimate: number;
  highIndex: number;
  /**
   * Of the final loss, attachment and exhaustion, less what each balanced table year would bring alone. Those parts
   * have no sampling error, since each year is on just its share of the paths.
   */
  readonly residuals: readonly Moments[];
}

/** Without `coupons` it has only the dates on which principal may be repaid. */
export function emptyTally({ coupon, maturity, end: last, extension }: Bond, coupons: boolean): Tally {
  const endsOf = (periods: readonly { end: number }[] = []) => periods.map(({ end }) => end);
  const dates = [...endsOf(coupon?.periods).filter((end) => coupons && end < maturity), maturity, Infinity];
  const extensionDates = endsOf(extension?.periods).filter((end) => coupons || end === last);
  return {
    ...{ dates, extensionDates, base: 0, ultimate: 0, highIndex: 0, paths: integers(), weights: reals() },
    changes: { place: integers(), date: integers(), lost: reals() },
    steps: dates.map(noMoments),
    extending: noMoments(),
    outstanding: extensionDates.map(noMoments),
    residuals: [LOST, ATTACHED, EXHAUSTED].map(noMoments),
  };
}

/** The outcomes of a share lost: itself, whether the bond attaches, and whether it is exhausted. */
export const [LOST, ATTACHED, EXHAUSTED] = [0, 1, 2];

export const outcomeOf = (outcome: number, lost: number): number =>
  outcome === LOST ? lost : outcome === ATTACHED ? +(lost > 0) : +(lost === 1);

export const highestAttachment = ({ layers }: Cover): number => Math.max(...layers.map(({ attachment }) => attachment));

/** What would be lost in the end on the fixed events and each balanced table year alone, for years that reach `least`. */
function aloneIn(cover: Cover, events: readonly DrawnEvent[], fixed: readonly DrawnEvent[], least: number): number[] {
  const losses: number[] = [];
  for (let n = 0; n < events.length; n++) {
    const { reading } = events[n];
    let [total, isFirst] = [0, reading.placing.balanced];
    for (let k = 0; k < events.length && isFirst; k++) {
      if (events[k].reading !== reading) continue;
      isFirst = k >= n;
      total += (events[k].weight ?? 1) * events[k].loss;
    }
    if (isFirst && total >= least)
      losses.push(fold(cover, [...fixed, ...events.filter((e) => e.reading === reading)]).paid);
  }
  return losses;
}

/** Settles a bond on one round, and gives the work done. */
export function addRound(tally: Tally, bond: Bond, round: Round, scope: Scope, memory: Memory): number {
  const [{ cover, maturity }, { dates, changes, steps }, { settle }] = [bond, tally, bondContract(bond)];
  const { fixed, eventful, eventsOn } = scenariosFor(cover, round, scope, memory);
  const level = highestAttachment(cover);
  const least = fixed.length > 0 ? 0 : Math.min(...cover.layers.map(({ attachment }) => attachment));
  const highIndexOf = ({ highest }: Account) => (highest >= level ? highest : 0);
  const known = settle(fixed);
  const base = known.paid;
  let [work, weight, lost, d] = [0, 1, base, 0];

  function change(share: number): void {
    if (share === lost) return;
    changes.place.push(tally.weights.length);
    changes.date.push(d);
    changes.lost.push(share);
    steps[d].sum += weight * (share - lost);
    steps[d].squares += (share - base) ** 2 - (lost - base) ** 2;
    lost = share;
  }
  function onEvent({ time }: DrawnEvent, _amount: number, { paid }: Account): void {
    while (dates[d] < time) d++;
    change(paid);
  }

  tally.base = base;
  tally.highIndex += round.paths * highIndexOf(known);
  for (const path of eventful) {
    const events = eventsOn(path);
    const develops = events.some(({ report }) => report);
    [weight, lost, d] = [round.weights?.[path] ?? 1, base, 0];
    // Where no figure changes with the date, one pass gives what is lost by each.
    for (; develops && dates[d] < maturity; d++) change(settle(events, { date: dates[d] }).paid);
    const account = settle(events, { date: maturity, onEvent: develops ? undefined : onEvent });
    change(account.paid);
    if (account.extends) {
      d = dates.length - 1;
      addTo(tally.extending, weight);
      for (const [n, date] of tally.extensionDates.entries()) {
        addTo(tally.outstanding[n], weight * (1 - settle(events, { date }).paid));
      }
      change(settle(events).paid);
    }
    tally.paths.push(round.number * round.paths + path);
    tally.weights.push(weight);
    tally.highIndex += weight * (highIndexOf(account) - highIndexOf(known));
    tally.ultimate += weight * ((develops ? fold(cover, events).paid : lost) - base);
    work += 1 + events.length * (develops ? dates.length : 1);

    // A path whose only event is of a balanced year has nothing left over.
    if (!develops && events.length === 1 && events[0].reading.placing.balanced) continue;
    const alone = aloneIn(cover, events, fixed, least);
    for (let n = 0; n < tally.residuals.length; n++) {
      let residual = outcomeOf(n, lost) - outcomeOf(n, base);
      for (let k = 0; k < alone.length; k++) residual -= outcomeOf(n, alone[k]) - outcomeOf(n, base);
      addTo(tally.residuals[n], residual);
    }
  }
  return work;
}

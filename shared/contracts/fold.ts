import { SAME_VALUE } from "../probability/lattice/discretise.ts";
import { inOrder, type Split, UNSPLIT } from "../scenarios/events.ts";
import { afterEventTerms, type Cover, coveredLoss, franchiseFrom } from "./cover.ts";
import { attachesAbove, exhaustsAbove, inLayer, type Layer, PRINCIPAL, shareLost } from "./layer.ts";

/** Where a cover stands after some events. It is changed in place, since a price folds millions of events. */
export interface Account {
  /** In all: a share of principal, or money. */
  paid: number;
  /** The running index, and the highest that any has been. */
  index: number;
  highest: number;
  /** Whether an index that is still reporting has reached the level that extends a bond. */
  extends: boolean;
  /** What earlier indexes paid, each of a risk year or an event. */
  banked: number;
  stretch: number;
  /** Events so far: of the risk year that attached, or of the whole period under a first-event basis. */
  events: number;
  /** Whether any event of the running index is still reporting. */
  reporting: boolean;
}

export const openAccount = (): Account => ({
  paid: 0,
  index: 0,
  highest: 0,
  extends: false,
  banked: 0,
  stretch: 0,
  events: 0,
  reporting: false,
});

export function reopen(account: Account): Account {
  account.paid = account.index = account.highest = account.banked = account.stretch = account.events = 0;
  account.extends = account.reporting = false;
  return account;
}

function startIndex(account: Account): void {
  account.banked = account.paid;
  account.index = 0;
  account.reporting = false;
}

function layerAt({ stretches, layers }: Cover, account: Account, time: number): Layer {
  while (account.stretch + 1 < stretches.length && time >= stretches[account.stretch + 1].from) {
    if (!stretches[++account.stretch].startsYear) continue;
    startIndex(account);
    account.events = 0;
  }
  return layers[account.stretch];
}

/**
 * The one step by which every bond and treaty is settled. Events come in order of time, each with its weighted loss.
 * Gives all that has been paid so far.
 */
export function addEvent(cover: Cover, account: Account, time: number, loss: number, reporting = false): number {
  if (time < cover.start || time > cover.end) return account.paid;
  const { basis, perEvent, pays } = cover;
  if (basis === "first-event" && (loss < franchiseFrom(perEvent) || account.events++ > 0)) return account.paid;
  const layer = layerAt(cover, account, time);
  const amount = afterEventTerms(perEvent, loss);

  if (basis === "per-occurrence") startIndex(account);
  const largest = basis === "largest-event" || basis === "annual-largest";
  account.index = largest ? Math.max(account.index, amount) : account.index + amount;
  account.highest = Math.max(account.highest, account.index);
  account.reporting = reporting || (account.reporting && !largest);
  if (
    account.reporting &&
    (largest ? amount : account.index) >= cover.extendsAt * layer.attachment * (1 - SAME_VALUE)
  ) {
    account.extends = cover.extendsAt < Infinity;
  }

  if (account.index <= attachesAbove(layer)) return account.paid;
  if (basis === "per-occurrence" && ++account.events < cover.fromEvent) return account.paid;
  account.paid =
    pays.type === "money"
      ? pays.share * inLayer(layer, account.index)
      : shareLost(PRINCIPAL, account.banked + shareLost(layer, account.index));
  return account.paid;
}

/** An event with its figure on some date. */
export interface ReportedEvent {
  readonly occurred: number;
  readonly reported: number;
  readonly split?: Split;
  /** Whether that figure can still change. */
  readonly stillReporting?: boolean;
}

export const byOccurrence = (a: ReportedEvent, b: ReportedEvent): number =>
  inOrder({ time: a.occurred, reported: a.reported }, { time: b.occurred, reported: b.reported });

/** Where a cover stands on the events' figures. */
export function settle(cover: Cover, events: readonly ReportedEvent[]): Account {
  const account = openAccount();
  for (const { occurred, reported, split = UNSPLIT, stillReporting } of events.toSorted(byOccurrence)) {
    const loss = coveredLoss(cover, { split }, reported);
    if (loss !== undefined) addEvent(cover, account, occurred, loss, stillReporting);
  }
  return account;
}

export type CoverStatus = "clear" | "attached" | "exhausted";

export function statusOf(cover: Cover, { paid, index }: Account): CoverStatus {
  const exhausted = cover.pays.type === "money" ? index > exhaustsAbove(cover.layers[0]) : paid === 1;
  return exhausted ? "exhausted" : paid > 0 ? "attached" : "clear";
}

import { SAME_VALUE } from "../probability/lattice/discretise.ts";
import { figureAt, isReportingAt } from "../reporting/path.ts";
import type { LossEvent } from "../scenarios/events.ts";
import { DAY } from "../time.ts";
import { afterEventTerms, type Cover, franchiseFrom } from "./cover.ts";
import { attachesAbove, exhaustsAbove, inLayer, type Layer, PRINCIPAL, shareLost } from "./layer.ts";
import { weightOfSplit } from "./weights.ts";

/** Where a cover stands after some events. */
export interface Account {
  /** In all: a share of principal, or money. */
  paid: number;
  /** The running index, and the highest that any has been. */
  index: number;
  highest: number;
  /** Whether principal is left, and an index that is still reporting has reached the level that extends a bond. */
  extends: boolean;
  /** What earlier indexes paid, each of a risk year or an event. */
  banked: number;
  stretch: number;
  /** Events so far: of the risk year that attached, or of the whole period under a first-event basis. */
  events: number;
  /** Occurrences so far. Each is one event, or those that an hours clause joins. */
  occurrences: number;
  /** Whether any event of the running index is still reporting. */
  reporting: boolean;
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

/** Takes the next occurrence, with its weighted loss. */
function addOccurrence(cover: Cover, account: Account, time: number, loss: number, reporting: boolean): void {
  const { basis, perEvent, pays } = cover;
  if (basis === "first-event" && (loss < franchiseFrom(perEvent) || account.events++ > 0)) return;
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

  if (account.index <= attachesAbove(layer)) return;
  if (basis === "per-occurrence" && ++account.events < cover.fromEvent) return;
  account.paid =
    pays.type === "money"
      ? pays.share * inLayer(layer, account.index)
      : shareLost(PRINCIPAL, account.banked + shareLost(layer, account.index));
}

export const HOUR = DAY / 24;

/** Hears of each covered event in turn: what it adds to the amount paid, and the account after it. */
export type OnEvent<Event> = (event: Event, amount: number, account: Account) => void;

/** How to read events. Each figure is that of `date`, which names the maturity as `since` if it is in an extension. */
export interface FoldOptions<Event> {
  readonly date?: number;
  readonly since?: number;
  /** The share of principal that another cover of the same bond has used up. */
  readonly paidBefore?: number;
  readonly onEvent?: OnEvent<Event>;
}

/** Settles a cover on events in order of time, by default on their ultimate losses. Every bond and treaty ends here. */
export function fold<Event extends LossEvent>(
  cover: Cover,
  events: readonly Event[],
  options: FoldOptions<Event> = {},
): Account {
  const { date = Infinity, since = date, paidBefore: paid = 0, onEvent } = options;
  const account = {
    paid,
    index: 0,
    highest: 0,
    extends: false,
    banked: paid,
    stretch: 0,
    events: 0,
    occurrences: 0,
    reporting: false,
  };
  /** The latest occurrence that others may join, and the account as it was before that. */
  let open: { time: number; loss: number; reporting: boolean; before: Account } | undefined;
  for (const event of events) {
    const { time, report, weight = weightOfSplit(cover.weigh, event.split) } = event;
    if (time < cover.start || time > cover.end || time > date || weight === 0) continue;
    const figure = report ? figureAt(report, date, since) : event.loss;
    const reporting = report ? isReportingAt(report, figure) : event.stillReporting === true;
    const before = account.paid;
    if (open && time - open.time <= cover.perEvent.hours * HOUR) {
      Object.assign(account, open.before);
      open.loss += weight * figure;
      open.reporting ||= reporting;
      addOccurrence(cover, account, open.time, open.loss, open.reporting);
    } else {
      account.occurrences++;
      if (cover.perEvent.hours > 0) open = { time, loss: weight * figure, reporting, before: { ...account } };
      addOccurrence(cover, account, time, weight * figure, reporting);
    }
    onEvent?.(event, account.paid - before, account);
  }
  account.extends &&= account.paid < 1;
  return account;
}

export type CoverStatus = "clear" | "attached" | "exhausted";

export function statusOf(cover: Cover, { paid, index }: Account): CoverStatus {
  const exhausted = cover.pays.type === "money" ? index > exhaustsAbove(cover.layers[0]) : paid === 1;
  return exhausted ? "exhausted" : paid > 0 ? "attached" : "clear";
}

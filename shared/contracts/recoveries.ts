import { sum } from "../numerics/arrays.ts";
import { asReported, type LossEvent, type ReportedEvent } from "../scenarios/events.ts";
import type { Contract } from "./contract.ts";
import { type Account, type CoverStatus, fold, HOUR, statusOf } from "./fold.ts";
import { inLayer } from "./layer.ts";
import { type LayerCover, type TreatyCoverTerms, type TreatyStatus, treatyCovers } from "./treaty.ts";
import { weightOfSplit } from "./weights.ts";

/** A treaty's layers, with the places of the treaties that it is net of. */
interface Inured {
  readonly covers: readonly LayerCover[];
  readonly after: readonly number[];
}

/** Each treaty once, those that inure before those that they inure to, and the one asked about last. */
function inuringOrder(terms: TreatyCoverTerms): Inured[] {
  const order: Inured[] = [];
  const places = new Map<string, number>();
  function add(treaty: TreatyCoverTerms, earlier: readonly number[]): number {
    const own: number[] = [];
    for (const inuring of treaty.netOf ?? []) {
      const place = places.get(inuring.id) ?? add(inuring, [...earlier, ...own]);
      places.set(inuring.id, place);
      own.push(place);
    }
    return order.push({ covers: treatyCovers(treaty), after: [...new Set([...earlier, ...own])] }) - 1;
  }
  add(terms, []);
  return order;
}

/** An event as one treaty takes it. Its loss is the sum of its `parts`, weighted and net, one for each of its split's. */
interface Subject extends LossEvent {
  readonly parts: readonly number[];
  /** The share of that loss that the treaty recovers. */
  recovered: number;
}

/** `earlier` are the same event as the inuring treaties took it. Each recovers of its regions in proportion. */
function subjectOf(
  { time, loss, split }: LossEvent,
  [{ weigh }]: Inured["covers"],
  earlier: readonly Subject[],
): Subject {
  const weight = weightOfSplit(weigh, split);
  const left = (share: number, part: number) =>
    earlier.reduce((net, { parts, recovered }) => net - recovered * parts[part], loss * share);
  const parts = split.map((segment, part) => weigh(segment) * Math.max(left(segment.share, part), 0));
  const net = earlier.some(({ recovered }) => recovered > 0) ? sum(parts) : weight * loss;
  return { time, loss: net, split, weight: Math.sign(weight), parts, recovered: 0 };
}

/** Finds the share of each event that a treaty recovers. The events of one occurrence have the same. */
function recover(covers: readonly LayerCover[], subjects: readonly Subject[]): void {
  const occurrences: { readonly events: Set<Subject>; paid: number }[] = [];
  function onEvent(subject: Subject, amount: number, { occurrences: n }: Account): void {
    occurrences[n - 1] ??= { events: new Set(), paid: 0 };
    occurrences[n - 1].events.add(subject);
    occurrences[n - 1].paid += amount;
  }
  for (const cover of covers) fold(cover, subjects, { onEvent });
  for (const { events, paid } of occurrences) {
    const share = paid && paid / sum([...events].map(({ loss }) => loss));
    for (const subject of events) subject.recovered = share;
  }
}

/** It pays money on ultimate losses, and gives the account of each of its layers. */
export interface TreatyContract extends Contract<Account[]> {
  readonly covers: readonly LayerCover[];
  /** The instants between which an event can matter: an inuring treaty may have been used up before this one starts. */
  readonly start: number;
  readonly end: number;
}

/** Given each layer's up-front premium, the amounts that it pays are net of what reinstatements cost. */
export function treatyContract(terms: TreatyCoverTerms, layerPremiums: readonly number[] = []): TreatyContract {
  const order = inuringOrder(terms);
  const { covers } = order[order.length - 1];
  return {
    covers,
    start: Math.min(...order.map((treaty) => treaty.covers[0].start)),
    // An inuring treaty's occurrence may run on past this one's end, and its recovery is shared among all its events.
    end: terms.end + HOUR * sum(order.slice(0, -1).map((treaty) => treaty.covers[0].perEvent.hours)),
    settle(events, { date, onEvent } = {}) {
      const taken: Subject[][] = [];
      for (const treaty of order) {
        const subjects = events.map((event, e) =>
          subjectOf(
            event,
            treaty.covers,
            treaty.after.map((t) => taken[t][e]),
          ),
        );
        if (treaty.covers !== covers) recover(treaty.covers, subjects);
        taken.push(subjects);
      }
      const own = taken[taken.length - 1];
      return covers.map((cover, layer) => {
        let [e, reinstated] = [0, 0];
        const charge = (subject: Subject, amount: number, account: Account) => {
          const before = reinstated;
          [e, reinstated] = [own.indexOf(subject, e), inLayer(cover.reinstated, account.index)];
          onEvent?.(
            events[e],
            amount - (layerPremiums[layer] ?? 0) * cover.reinstatementCost * (reinstated - before),
            account,
          );
        };
        return fold(cover, own, { date, onEvent: onEvent && charge });
      });
    },
  };
}

/** Where a treaty stands on the events' figures. A tower attaches with any layer and exhausts with all. */
export function treatyStatus(terms: TreatyCoverTerms, events: readonly ReportedEvent[]): TreatyStatus {
  const { covers, settle } = treatyContract(terms);
  const accounts = settle(asReported(events));
  const all = (status: CoverStatus) => covers.every((cover, n) => statusOf(cover, accounts[n]) === status);
  return {
    status: all("exhausted") ? "exhausted" : all("clear") ? "clear" : "attached",
    ceded: sum(accounts.map(({ paid }) => paid)),
  };
}

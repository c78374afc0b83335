import type { TreatyCoverTerms } from "../../contracts/treaty.ts";
import { InputError, LimitError } from "../../errors.ts";
import type { Notice } from "../../notices.ts";
import { note } from "../../notices.ts";
import { recentValues } from "../../numerics/recent.ts";
import type { Documents } from "../../schemas/documents/index.ts";
import { periodOf } from "./index/risk.ts";

type Treaty = Documents["treaties"];

/** By id: every treaty that inures to one, however indirectly. */
export type InuringTreaties = Readonly<Record<string, Treaty>>;

/** A treaty's terms as they are settled. A treaty that two others are net of is the same object in both. */
export function coverTermsOf(treaty: Treaty, inuring: InuringTreaties = {}): TreatyCoverTerms {
  const named = recentValues<TreatyCoverTerms & { id: string }>(Infinity);
  const termsOf = ({ netOf = [], ...terms }: Treaty): TreatyCoverTerms => ({
    ...terms,
    ...periodOf(terms),
    netOf: netOf.map((id) => named(id, () => ({ ...termsOf(inuring[id]), id }))),
  });
  return termsOf(treaty);
}

const MOST_INURING = 20;

/** Refuses treaties that cannot inure to the one with this id. */
export function checkInuring(id: string, { index }: Treaty, inuring: InuringTreaties): void {
  const entries = Object.entries(inuring);
  if (Object.hasOwn(inuring, id)) {
    throw new InputError(
      `leads back to "${id}" itself, and no treaty can be net of its own recoveries; break the circle`,
      "netOf",
    );
  }
  const [other, odd] = entries.find(([, terms]) => terms.index !== index) ?? [];
  if (odd) {
    throw new InputError(
      `"${other}" is on the index "${odd.index}", and this treaty's index is "${index}"; list only treaties on that`,
      "netOf",
    );
  }
  if (entries.length > MOST_INURING) {
    throw new LimitError(
      `leads to ${entries.length} treaties, and the limit is ${MOST_INURING}; join some in a tower`,
      "netOf",
    );
  }
}

/** A treaty is settled here after those listed before it, which its own quote may know nothing of. */
export function inuringNotices({ netOf = [] }: Treaty, inuring: InuringTreaties): Notice[] {
  return netOf.flatMap((id, n) => {
    const unlisted = netOf.slice(0, n).filter((earlier) => !inuring[id].netOf?.includes(earlier));
    const message = `Here "${id}" recovers only on what "${unlisted.join('" and "')}" leaves, though its own terms are not net of that.`;
    return unlisted.length > 0 ? [note("inuring-order", message)] : [];
  });
}

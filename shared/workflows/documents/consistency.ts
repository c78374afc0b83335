import { InputError } from "../../errors.ts";
import type { Documents } from "../../schemas/documents/index.ts";
import type { DocumentKind } from "../../schemas/kinds.ts";
import type { Source } from "../../store/sources.ts";

type Insurer = Documents["insurers"];
type Lookup = <Kind extends DocumentKind>(kind: Kind, id: string) => Documents[Kind];

/** Without a currency of its own a portfolio converts nothing, so its positions must agree. */
export function commonCurrency(currencies: readonly string[]): string {
  const odd = currencies.findIndex((currency) => currency !== currencies[0]);
  if (odd < 0) return currencies[0];
  throw new InputError(
    `is in ${currencies[odd]}, and the first in ${currencies[0]}; give the portfolio a currency, and store exchange rates for it`,
    `positions.${odd}.bond`,
  );
}

/** Cover responds to the insurer's own losses only if it is written on the same index. */
export function checkOnIndex({ index }: Insurer, theirs: string, field: string): void {
  if (theirs !== index)
    throw new InputError(`is on the index "${theirs}", not on "${index}"; list only cover on the insurer's own`, field);
}

export function checkBondCovers(
  insurer: Insurer,
  at: number,
  { trigger, face, currency }: Documents["bonds"],
  indexCurrency: string,
): void {
  if (trigger.type === "circular") {
    const reason = "is known only by its circular, so its payouts cannot be matched with the insurer's losses";
    throw new InputError(`${reason}; write it on the insurer's index, or leave it out`, `bonds.${at}.bond`);
  }
  if (trigger.type === "index") checkOnIndex(insurer, trigger.index, `bonds.${at}.bond`);
  if (currency !== indexCurrency)
    throw new InputError(
      `is in ${currency}, and the index in ${indexCurrency}; nothing is converted`,
      `bonds.${at}.bond`,
    );
  if ((insurer.bonds?.[at].face ?? 0) > face)
    throw new InputError(`is more than the bond's whole face; give at most ${face}`, `bonds.${at}.face`);
}

function checkDefaultExhaustion({ trigger, currency }: Documents["bonds"], indexCurrency: string): void {
  if (trigger.type === "parametric" || trigger.exhaustion !== undefined || trigger.payout === "binary") return;
  if (currency === indexCurrency) return;
  const reason = `is missing, and attachment + face would add ${currency} to the index's ${indexCurrency}; give it`;
  throw new InputError(reason, "trigger.exhaustion");
}

const CHECKS: { readonly [Kind in DocumentKind]?: (document: Documents[Kind], input: Lookup) => void } = {
  bonds(bond, input) {
    if (bond.trigger.type !== "parametric" && bond.trigger.index)
      checkDefaultExhaustion(bond, input("indexes", bond.trigger.index).currency);
  },
  portfolios: ({ positions, currency }, input) =>
    currency ?? commonCurrency(positions.map(({ bond }) => input("bonds", bond).currency)),
  insurers(insurer, input) {
    const { currency } = input("indexes", insurer.index);
    for (const [at, { treaty }] of (insurer.treaties ?? []).entries())
      checkOnIndex(insurer, input("treaties", treaty).index, `treaties.${at}.treaty`);
    for (const [at, { bond }] of (insurer.bonds ?? []).entries())
      checkBondCovers(insurer, at, input("bonds", bond), currency);
  },
};

/** Refuses a document that contradicts those that it names, all of which are in `inputs`. */
export function checkAgainstInputs<Kind extends DocumentKind>(
  kind: Kind,
  document: Documents[Kind],
  inputs: readonly (Source | undefined)[],
): void {
  const input = (of: DocumentKind, id: string) =>
    inputs.find((source) => source?.kind === of && source.id === id)?.content;
  CHECKS[kind]?.(document, input as Lookup);
}

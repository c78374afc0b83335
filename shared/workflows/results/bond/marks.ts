import { areApart, identityOf, keysOf } from "../../../market/identity.ts";
import type { BrokerQuote } from "../../../market/marks.ts";
import type { Context } from "../computation.ts";

/** Every broker's figures under any of a bond's names, those of a later upload last. */
export function quotesOn({ id, document, content }: Context<"bonds">): BrokerQuote[] {
  const bond = identityOf(id, document);
  return keysOf(bond)
    .flatMap((key) => content("bond-marks", key) ?? [])
    .sort((a, b) => a.uploadedAt - b.uploadedAt || (a.filename < b.filename ? -1 : Number(a.filename > b.filename)))
    .flatMap(({ broker, filename, quotes }) =>
      quotes.flatMap(({ of = {}, ...quote }) => (areApart(of, bond) ? [] : { broker, ...quote, filename })),
    );
}

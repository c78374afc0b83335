import { areApart, identityOf, keysOf } from "../../../market/identity.ts";
import type { BrokerQuote, DatedPrice } from "../../../market/marks.ts";
import { sheetsAt } from "../../marks/history.ts";
import type { Context } from "../computation.ts";

/**
 * The brokers' figures under any of a bond's names that can count in its mark, those of a later upload last.
 * A live price also gets all that are dated ahead.
 */
export async function quotesOn({ id, document, content, now, live }: Context<"bonds">): Promise<BrokerQuote[]> {
  const bond = identityOf(id, document);
  const isOwn = ({ of = {} }: DatedPrice) => !areApart(of, bond);
  const byKey = keysOf(bond).map((key) => {
    const marks = content("bond-marks", key);
    return marks ? sheetsAt(key, marks, { now, until: live ? Infinity : now, isOwn }) : [];
  });
  return (await Promise.all(byKey))
    .flat()
    .sort((a, b) => a.uploadedAt - b.uploadedAt || (a.filename < b.filename ? -1 : Number(a.filename > b.filename)))
    .flatMap(({ broker, filename, quotes }) => quotes.map(({ of: _, ...quote }) => ({ broker, ...quote, filename })));
}

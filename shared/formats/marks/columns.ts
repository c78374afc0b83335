import { groupBy } from "../../numerics/group.ts";
import type { Cell } from "../source/grid.ts";
import { holdsDates } from "../table/ignored.ts";
import type { Layout } from "../table/layout.ts";
import { codeGuesses, IDENTITY_COLUMNS, NAME_HEADING } from "../values/identity.ts";

const columns = {
  ...IDENTITY_COLUMNS,
  bond: "bond bondid bondname security securityid securityname identifier issue deal instrument id name catbond description",
  date: "date pricedate pricingdate markdate quotedate valuationdate asof asofdate cob cobdate datetime timestamp fecha",
  bid: "bid bidprice bidpx pxbid indicativebid indicativebidprice cleanbid",
  offer:
    "offer ask offerprice askprice offerpx askpx pxask indicativeoffer indicativeofferprice indicativeask cleanoffer",
  price: `price cleanprice mid midprice midpx pxmid mark markprice marketprice currentprice indicativeprice indication px
    precio`,
  spread: "",
};

export type MarkField = keyof typeof columns;

export const PRICE_FIELDS = ["price", "bid", "offer"] as const;
/** The surest first. */
export const NAME_FIELDS = ["cusip", "isin", "identifier", "bond"] as const;

/** Whether most rows are of a bond of their own, and no one date is that of most. */
export function differByBond(dates: readonly Cell[], bonds: readonly Cell[]): boolean {
  const commonest = Math.max(...[...groupBy(dates, String).values()].map(({ length }) => length));
  return new Set(bonds).size > (2 * bonds.length) / 3 && commonest <= dates.length / 2;
}

/** Under a heading for both, the last word tells. */
export const OF_SPREADS = /^(?!.*\b(price|px)$).*\b(spreads?|sprd|bps?|dm|margins?|yields?|yld)\b/;
const OF_OTHER_DAYS = /\b(prev\w*|prior|ago|change|chg|issue|issuance|purchase|cost)\b|\blast (week|month|year)/;
const NO_PRICE = new RegExp(`${OF_SPREADS.source}|${OF_OTHER_DAYS.source}|\\bsize\\b`);
/** A bond's own dates. */
const OF_TERMS =
  /\b(issu\w*|launch\w*|settl\w*|start|incep\w*|matur\w*|redemp\w*|final|call|end|expir\w*|exten\w*|risk|coupon|reset|pay\w*|next|prev\w*|prior|purchase)\b/;

/** A sheet of spreads is known for what it is, so that it can be refused by name. The date may stand in its title. */
export const MARKS: Layout<MarkField> = {
  name: "a sheet of marks",
  columns,
  needs: [NAME_FIELDS.toReversed(), [...PRICE_FIELDS, "spread"]],
  patterns: { bond: NAME_HEADING },
  unless: { date: OF_TERMS, bid: NO_PRICE, offer: NO_PRICE, price: NO_PRICE },
  guesses: [
    ...codeGuesses("bond"),
    { field: "spread", fits: ({ heading }) => OF_SPREADS.test(heading.words.join(" ")) },
    {
      field: "date",
      as: "the prices' date",
      fits: (column, known) =>
        holdsDates(column) &&
        !OF_TERMS.test(column.heading.words.join(" ")) &&
        !differByBond(column.cells, NAME_FIELDS.map(known).find(Boolean)?.cells ?? []),
    },
  ],
  limit: "markRows",
};

import { holdsDates } from "../table/ignored.ts";
import type { Layout } from "../table/layout.ts";
import { codeGuesses, IDENTITY_COLUMNS, NAME_HEADING } from "../values/identity.ts";

const columns = {
  ...IDENTITY_COLUMNS,
  bond: "bond bondid bondname security securityid securityname identifier issue deal instrument id name catbond description issuer",
  date: "date pricedate pricingdate markdate quotedate valuationdate asof asofdate cob cobdate datetime timestamp fecha",
  bid: "bid bidprice bidpx pxbid indicativebid indicativebidprice cleanbid",
  offer:
    "offer ask offerprice askprice offerpx askpx pxask indicativeoffer indicativeofferprice indicativeask cleanoffer",
  price: `price cleanprice mid midprice midpx pxmid mark markprice marketprice currentprice indicativeprice indication px pxlast
    precio`,
  spread: "",
};

export type MarkField = keyof typeof columns;

export const PRICE_FIELDS = ["price", "bid", "offer"] as const;
/** The surest first. */
export const NAME_FIELDS = ["cusip", "isin", "identifier", "bond"] as const;

/** Under a heading for both, the last word tells, or else the figures. */
export const OF_SPREADS =
  /^(?!.*\b(price|px)$|price (and )?spread \w).*\b(spreads?|sprd|bps?|dm|margins?|yields?|yld)\b/;
/** Words before a price that make it another day's, or no price. */
const OF_OTHERS =
  /\b(prev\w*|prior|ago|last (week|month|year|trade)|change|chg|issue|issuance|offering|purchase|cost|size)\b.*\b(bid|offer|ask|mid|price|px|mark)\b/;
export const NO_PRICE = new RegExp(`${OF_SPREADS.source}|${OF_OTHERS.source}`);
/** A bond's own dates. */
const OF_TERMS =
  /\b(issu\w*|offering|launch\w*|settl\w*|start|incep\w*|matur\w*|redemp\w*|call|expir\w*|exten\w*|risk|coupon|reset|pay\w*|next|prev\w*|prior|purchase)\b/;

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
    { field: "date", fits: (column) => holdsDates(column) && !OF_TERMS.test(column.heading.words.join(" ")) },
  ],
  limit: "markRows",
};

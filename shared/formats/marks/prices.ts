import type { DatedPrice } from "../../market/marks.ts";
import { excerpt, refuseFile } from "../reading.ts";
import { mentions } from "../table/heading.ts";
import { titlesOf } from "../table/opening.ts";
import type { Row } from "../table/row.ts";
import type { Table } from "../table/table.ts";
import { quantityReader } from "../values/numbers.ts";
import { tidy } from "../values/numerals.ts";
import { type MarkField, OF_SPREADS, PRICE_FIELDS } from "./columns.ts";

type PriceField = (typeof PRICE_FIELDS)[number];

/** All per 100 of face. */
const HIGHEST_PRICE = 200;
const WIDE_MARKET = 10;
const AS_SHARE = 2;
/** The middle price of a sheet lies between these. */
const USUAL = { least: 30, most: 115 };
/** So many prices are enough to tell what a sheet is written in. */
const ENOUGH = 3;

const THIRTY_SECONDS = /^(\d{1,3})[-–':]([0-2]\d|3[01])(\+|\d)?$/;
const FRACTION = /^(\d{1,3})[ -](\d{1,2})[/⁄](2|4|8|16|32|64)$/;
const TWO_SIDED = /^\d[\d.,]* ?[-–/] ?\d[\d.,]*$/;
export const DIRTY = /^(?!.*\b(clean|not)\b).*\b(dirty\b|incl\w*\.? accrued)/i;
const NO_QUOTE = /^(n\/?q|no (bid|offer|quote|price)|matured|redeemed|called)$/i;
export const ASK_FOR_PRICES = "ask the broker for clean prices per 100 of face";

/** A price cannot be had from a spread without the broker's own curve and conventions. */
function checkHeadings(table: Table<MarkField>): void {
  const name = (field: MarkField) => `"${excerpt(table.heading(field)?.text ?? field)}"`;
  if (!PRICE_FIELDS.some((field) => table.has(field))) {
    refuseFile(
      `The sheet has only spreads or yields (${name("spread")}), and no price, bid or offer; ${ASK_FOR_PRICES}.`,
    );
  }
  for (const field of PRICE_FIELDS) {
    const heading = table.heading(field);
    if (OF_SPREADS.test(heading?.words.join(" ") ?? ""))
      refuseFile(`The column ${name(field)} holds spreads or yields; ${ASK_FOR_PRICES}.`);
    if (mentions(heading, ["dirty", "full"]))
      refuseFile(`The column ${name(field)} holds dirty prices; ${ASK_FOR_PRICES}.`);
  }
  const title = titlesOf(table.header).find(({ text }) => DIRTY.test(text));
  if (title)
    table.remarks.warn(
      "price-outside-market",
      "A title speaks of dirty prices, and they were read as clean",
      title.number,
    );
}

export interface PriceReader {
  /** Undefined for a row that gives no price. */
  figures(row: Row<MarkField>): Omit<DatedPrice, "date"> | undefined;
  /** Once all rows are read, doubts a sheet whose prices are not per 100. */
  checkScale(prices: readonly number[]): void;
}

export function priceReader(table: Table<MarkField>): PriceReader {
  checkHeadings(table);
  const { remarks } = table;
  const quantityOf = quantityReader(table, PRICE_FIELDS);
  let statesPercent = false;

  function numberIn(row: Row<MarkField>, field: PriceField, text: string): number {
    const [, whole, over, under] = FRACTION.exec(text) ?? [];
    if (whole && Number(over) < Number(under)) return Number(whole) + Number(over) / Number(under);
    const [, handle, ticks] = THIRTY_SECONDS.exec(text) ?? [];
    if (handle) {
      const meant = Number(handle) + Number(ticks) / 32;
      row.refuse(field, `may be in 32nds, where ${handle}-${ticks} is ${meant}, or a range; write it as a decimal`);
    }
    if (TWO_SIDED.test(text)) row.refuse(field, "looks like a bid and an offer together; give each its own column");
    if (/\dbps?$|\d bps?$/i.test(text)) row.refuse(field, `is a spread; ${ASK_FOR_PRICES}`);
    const { value, unit } = quantityOf(row, field);
    statesPercent ||= unit === "%";
    return value;
  }

  function priceIn(row: Row<MarkField>, field: PriceField): number | undefined {
    const text = String(row.cell(field))
      .replace(/(\d)([¼-¾⅛-⅞])/, "$1 $2")
      .normalize("NFKC");
    if (!row.has(field) || NO_QUOTE.test(text)) return undefined;
    const value = numberIn(row, field, text);
    if (value < 0) row.refuse(field, "is below 0; give a price per 100 of face");
    if (value > HIGHEST_PRICE) row.refuse(field, `is no price per 100 of face, and may be a spread; ${ASK_FOR_PRICES}`);
    return value;
  }

  function midOf(row: Row<MarkField>, bid: number, offer: number, given: number | undefined): number {
    if (bid > offer) {
      row.refuse("bid", `is above the offer of ${offer}, as with spreads; give prices, and leave a missing side blank`);
    }
    if (offer - bid > WIDE_MARKET) {
      if (bid === 0) row.refuse("bid", `would halve the offer of ${offer}; leave it blank if there is no bid`);
      remarks.warn("wide-market", `Took the mid of a bid and an offer over ${WIDE_MARKET} points apart`, row.number);
    }
    if (given !== undefined && (given < bid || given > offer)) {
      remarks.warn("price-outside-market", "Took the mid where the price is not between bid and offer", row.number);
    }
    return tidy((bid + offer) / 2);
  }

  return {
    figures(row) {
      const [given, bid, offer] = PRICE_FIELDS.map((field) => priceIn(row, field));
      const price = bid !== undefined && offer !== undefined ? midOf(row, bid, offer, given) : (given ?? bid ?? offer);
      if (price === undefined) return undefined;
      if (price === 0)
        remarks.warn("zero-price", "Took a price of 0 as a total loss; leave it blank for no quote", row.number);
      return { price, ...(bid !== undefined && { bid }), ...(offer !== undefined && { offer }) };
    },

    checkScale(prices) {
      const inOrder = prices.filter((price) => price > 0).sort((a, b) => a - b);
      if (inOrder.length === 0) return;
      const [middle, highest] = [inOrder[inOrder.length >> 1], inOrder[inOrder.length - 1]];
      if (highest <= AS_SHARE && !statesPercent) {
        const doubt = `No price is above ${AS_SHARE}, so they may be shares of face; write 98.5 for 0.985, or add a % sign to prices that are this low`;
        if (inOrder.length >= ENOUGH) refuseFile(`${doubt}.`);
        remarks.warn("low-prices", doubt);
      } else if (middle < USUAL.least || middle > USUAL.most) {
        const [code, side] =
          middle < USUAL.least
            ? ["low-prices", `below ${USUAL.least}`]
            : ["price-outside-market", `above ${USUAL.most}`];
        remarks.warn(code, `Most prices are ${side} per 100; check that they are not spreads or yields`);
      }
    },
  };
}

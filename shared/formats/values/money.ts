import { excerpt, refuseFile } from "../reading.ts";
import { CURRENCY_WORDS, type Heading, MULTIPLE_WORDS, mentions, PERCENT_WORDS } from "../table/heading.ts";
import type { Suspect } from "../table/ignored.ts";
import { titlesOf } from "../table/opening.ts";
import type { Row } from "../table/row.ts";
import type { Table } from "../table/table.ts";
import { quantityReader } from "./numbers.ts";
import { tidy } from "./numerals.ts";

/** Far above any loss in any currency, and far enough below overflow for sums of squares. */
const LARGEST_AMOUNT = 1e30;

export interface MoneyReader<Field extends string> {
  /** An amount of either sign, or a percentage if the cell or its heading says so. */
  figure(row: Row<Field>, field: Field): { value: number; isPercent: boolean };
  /** An amount that may be neither negative nor a percentage. */
  amount(row: Row<Field>, field: Field): number;
  /** Notes the row's currency column, and refuses a second currency. */
  noteCurrency(row: Row<Field>, field: Field): void;
  /** The one currency that the file has named by its code, as a field to spread into the result. */
  currency(): { currency?: string };
}

/** "Miles de millones" is the product of its words. */
export const multipleOf = (heading: Heading | undefined): number =>
  MULTIPLE_WORDS.reduce((product, [factor, words]) => (mentions(heading, words) ? product * factor : product), 1);

/** A column beside the amounts that gives their unit. */
export const UNIT_SUSPECT: Suspect = {
  holds: "the unit of the amounts, which were read as they stand",
  heading: /^(units?|unidad|unidades|scale|multiplier|(\w+ )?(currency|ccy|cur|curr)( code)?)$/,
  fits: ({ heading, cells }) => heading.words[0] !== "units" || cells.some((cell) => /\p{L}/u.test(String(cell))),
  mend: 'state one currency and multiple in their heading, as in "Loss (USD m)"',
};

const MULTIPLE_NOTE =
  /\b(in|en|usd|eur|gbp|jpy) (thousands|millions?|billions?|millones|miles de|mn?|bn)\b|[$€£¥] ?(m|mn|bn|millions?|billions?|'?000s?)\b/i;

/** A title's multiple is not applied, since it may be about anything. */
function checkTitle<Field extends string>({ header, remarks }: Table<Field>): void {
  if (header.row <= 1) return;
  const title = titlesOf(header).find(({ text }) => MULTIPLE_NOTE.test(text));
  if (!title) return;
  remarks.warn(
    "multiple-in-title",
    'A title speaks of thousands or millions, but the amounts were read as they stand; to multiply them, head them like "Loss (USD m)"',
    title.number,
  );
}

/** The factor that each column's heading states, such as 10⁶ for "Loss (USD m)". */
function statedMultiples<Field extends string>(table: Table<Field>, fields: readonly Field[]): Map<Field, number> {
  const amounts = fields.filter((field) => table.has(field) && !mentions(table.heading(field), PERCENT_WORDS));
  const name = (field: Field) => `"${excerpt(table.heading(field)?.text ?? field)}"`;
  const multiples = new Map(amounts.map((field) => [field, multipleOf(table.heading(field))]));
  const bare = amounts.find((field) => multiples.get(field) === 1);
  for (const [field, multiple] of multiples) {
    const { joined = [] } = table.header.columns.get(field) ?? {};
    if (joined.some((index) => multipleOf(table.header.headings[index]) !== multiple))
      refuseFile(`The columns ${name(field)} are added up but state different multiples; state one in each.`);
    if (mentions(table.heading(field), ["billon", "billones"])) {
      refuseFile(`The column ${name(field)} could be in units of 10^9 or 10^12; give the amounts in millones.`);
    }
    if (multiple === 1) continue;
    if (bare) refuseFile(`The column ${name(field)} states a multiple and ${name(bare)} does not; state it in both.`);
    table.remarks.warn(
      "amounts-multiplied",
      `Multiplied ${name(field)} by ${multiple.toLocaleString("en")}, as its heading says`,
    );
  }
  if (bare) checkTitle(table);
  return multiples;
}

/** Reads the amounts in `fields`. The figures in `others` only help to settle the decimal mark. */
export function moneyReader<Field extends string>(
  table: Table<Field>,
  fields: readonly Field[],
  others: readonly Field[] = [],
): MoneyReader<Field> {
  const quantity = quantityReader(table, [...fields, ...others]);
  const multiples = statedMultiples(table, fields);
  const percentages = new Set(fields.filter((field) => mentions(table.heading(field), PERCENT_WORDS)));
  const headed = new Set(
    CURRENCY_WORDS.filter((code) => fields.some((field) => mentions(table.heading(field), [code]))),
  );
  if (headed.size > 1)
    refuseFile(`The columns are in ${[...headed].join(" and ").toUpperCase()}; convert them to one currency.`);
  const seen: { code?: string; symbol?: string } = { code: [...headed].at(0)?.toUpperCase() };

  function noteUnit(row: Row<Field>, field: Field, unit: string): void {
    const kind = /^[A-Z]{3}$/.test(unit) ? "code" : "symbol";
    seen[kind] ??= unit;
    if (seen[kind] !== unit)
      row.refuse(field, `is not in ${seen[kind]} like the rest; convert the file to one currency`);
  }

  function figure(row: Row<Field>, field: Field) {
    const { value, unit } = quantity(row, field);
    if (Math.abs(value) > LARGEST_AMOUNT) row.refuse(field, "is too large to be an amount; correct it");
    if (unit === "%" || percentages.has(field)) return { value, isPercent: true };
    if (unit !== "") noteUnit(row, field, unit);
    const multiple = multiples.get(field) ?? 1;
    return { value: multiple === 1 ? value : tidy(value * multiple), isPercent: false };
  }

  return {
    figure,
    amount(row, field) {
      const { value, isPercent } = figure(row, field);
      if (isPercent) row.refuse(field, "is a percentage; give it in money");
      return value >= 0 ? value : row.refuse(field, "is negative; give an amount of 0 or more");
    },
    noteCurrency(row, field) {
      if (row.has(field)) noteUnit(row, field, row.text(field)?.toUpperCase() ?? "");
    },
    currency: () => (seen.code === undefined ? {} : { currency: seen.code }),
  };
}

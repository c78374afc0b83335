import type { SheetOptions } from "../../schemas/api/imports.ts";
import { excerpt } from "../reading.ts";
import { CURRENCY_WORDS, MULTIPLE_WORDS, mentions, PERCENT_WORDS } from "../table/heading.ts";
import type { Row } from "../table/row.ts";
import type { Table } from "../table/table.ts";
import { multipleOf } from "../values/money.ts";
import { quantityReader } from "../values/numbers.ts";
import { numeralWith, plainSigns, tidy } from "../values/numerals.ts";
import type { Field } from "./columns.ts";
import { askForUnit } from "./faults.ts";
import { RATE_FIELDS, splitRate } from "./rates.ts";

/** Bonds trade in lots of about 250,000. A column whose middle figure is below this is not in ones. */
const LEAST_USUAL = { held: 50_000, size: 1_000_000 };
/** In yen too. */
const MOST = 1e12;

export type AmountField = keyof typeof LEAST_USUAL;

const FIELDS = Object.keys(LEAST_USUAL) as AmountField[];
const FACTORS = { ones: 1, thousands: 1e3, millions: 1e6 };
const SIGNS: Readonly<Record<string, string>> = {
  US$: "USD",
  "€": "EUR",
  "£": "GBP",
  "¥": "JPY",
  C$: "CAD",
  A$: "AUD",
  NZ$: "NZD",
};
const MONEY = `(?:us|c|a|nz)?\\p{Sc}|${CURRENCY_WORDS.join("|")}`;
const AMOUNT = new RegExp(`^(${MONEY})? ?(.*?\\d\\)?) ?([a-z]+?)?? ?(${MONEY})?$`, "iu");

/** The code of a currency that is written as one or as its sign. A dollar sign alone could be several. */
export const currencyIn = (text: string): string | undefined =>
  /^[a-z]{3}$/i.test(text) ? text.toUpperCase() : /^euros?$/i.test(text) ? "EUR" : SIGNS[text.toUpperCase()];

function partsOf(text: string): { numeral: string; multiple?: number; money?: string } {
  const [, before, numeral, word, after] = AMOUNT.exec(text.normalize("NFKC")) ?? [];
  const multiple = MULTIPLE_WORDS.find(([, words]) => words.includes(word?.toLowerCase()))?.[0];
  if (numeral === undefined || (word && !multiple)) return { numeral: text };
  return { numeral: plainSigns(numeral), multiple, money: before ?? after };
}

export interface Amount {
  readonly value: number;
  /** Where the cell or its heading names one. */
  readonly currency: string | undefined;
}

/** A function that reads a row's holding or size, such as 2.5 under "Held (m)", $2.5m or 2,500,000. */
export function amountReader(table: Table<Field>, { amountUnit }: SheetOptions) {
  const split = (text: string) => ({
    numeral: partsOf(splitRate(text).unit ? splitRate(text).numeral : text).numeral,
    unit: splitRate(text).unit,
  });
  const quantity = quantityReader(table, [...FIELDS, ...RATE_FIELDS], split);
  const bare: Record<AmountField, number[]> = { held: [], size: [] };
  table.survey(FIELDS, (cell, field) => {
    const { numeral, multiple } = partsOf(String(cell));
    const value = Math.max(...(["point", "comma"] as const).map((mark) => Math.abs(numeralWith(mark, numeral) ?? 0)));
    if (!multiple && value > 0) bare[field as AmountField].push(value);
  });
  const isSmall = (field: AmountField) =>
    bare[field].toSorted((a, b) => a - b)[bare[field].length >> 1] < LEAST_USUAL[field];
  const doubted = FIELDS.filter((field) => multipleOf(table.heading(field)) === 1 && isSmall(field));

  function bareMultiple(row: Row<Field>, field: AmountField): number {
    const heading = table.heading(field);
    if (multipleOf(heading) > 1) return multipleOf(heading);
    if (doubted.length > 0 && !doubted.includes(field)) return 1;
    if (amountUnit)
      table.remarks.note(
        "unit-taken",
        `Read the bare figures of "${excerpt(heading?.text ?? field)}" as ${amountUnit}`,
      );
    else if (doubted.length > 0)
      askForUnit(row, field, "is too small to be in ones", "amountUnit", "millions, thousands or ones");
    return FACTORS[amountUnit ?? "ones"];
  }

  return (row: Row<Field>, field: AmountField): Amount => {
    const heading = table.heading(field);
    const { value, unit } = quantity(row, field);
    if (unit !== "" || mentions(heading, PERCENT_WORDS)) row.refuse(field, "is a percentage; give the face in money");
    if (value < 0 && field === "size") row.refuse(field, "is negative; correct it");
    const { multiple, money = "" } = partsOf(String(row.cell(field)));
    const amount = value === 0 ? 0 : tidy(value * (multiple ?? bareMultiple(row, field)));
    if (Math.abs(amount) >= MOST) row.refuse(field, `would be ${amount.toLocaleString("en")}; correct it or its unit`);
    const headed = CURRENCY_WORDS.find((code) => mentions(heading, [code])) ?? /[€£¥]/.exec(heading?.text ?? "")?.[0];
    const isDollars = money === "$" || (money === "" && heading?.text.includes("$"));
    return { value: amount, currency: currencyIn(money) ?? currencyIn(headed ?? "") ?? (isDollars ? "$" : undefined) };
  };
}

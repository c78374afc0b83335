import { FileError, LimitError, type RowError } from "../../errors.ts";
import { type Identity, keysOf } from "../../market/identity.ts";
import { groupBy } from "../../numerics/group.ts";
import type { SheetOptions } from "../../schemas/api/imports.ts";
import { id as idSchema } from "../../schemas/values.ts";
import { MARKS } from "../marks/columns.ts";
import { askForOption, type FileOptions, optionName } from "../reading.ts";
import { openSource } from "../source/open.ts";
import { headingsIn } from "../table/find-header.ts";
import { checkIgnored, checkSections, holdsLabels, type Suspect } from "../table/ignored.ts";
import { nameOf } from "../table/layout.ts";
import type { Row } from "../table/row.ts";
import { openTable, type Table } from "../table/table.ts";
import type { Section } from "../table/usage.ts";
import { FIRST_BOND_YEAR } from "../values/calendar.ts";
import { identityReader } from "../values/identity.ts";
import { type Amount, type AmountField, amountReader, currencyIn } from "./amounts.ts";
import { type Field, HOLDINGS, NOT_HELD, suspectsOf } from "./columns.ts";
import { couponIn, type StatedCoupon, scheduleIn } from "./coupon.ts";
import { dateReader, type StatedDates } from "./dates.ts";
import { askForUnit } from "./faults.ts";
import { type PerilShares, perilReader } from "./perils.ts";
import { rateReader } from "./rates.ts";

/** What a row says of its bond. Whatever is blank, or has no column, is undefined. */
export type StatedTerms = StatedDates &
  ReturnType<typeof scheduleIn> & {
    readonly currency?: string;
    readonly size?: number;
    readonly coupon?: StatedCoupon;
    readonly expectedLoss?: number;
    readonly attachmentProbability?: number;
    readonly exhaustionProbability?: number;
    readonly perils?: PerilShares;
  };

export interface Holding {
  readonly row: Row<Field>;
  readonly identity: Identity;
  /** Face. Below 0 it is a sale. */
  readonly held: number;
  readonly terms: StatedTerms;
}

export interface Sheet {
  readonly table: Table<Field>;
  /** The rows without a fault. */
  readonly holdings: readonly Holding[];
  readonly errors: readonly RowError[];
}

/** As many as a portfolio holds, in a few lots each. */
const MOST_ROWS = 2000;
const CASH = /\b(cash|money market|mmf|t-?bills?|treasury|treasuries|fx forward|accruals?|(net|other) assets)\b/i;
const SOLD = /\b(shorts?(?!.(term|dated|duration))|sold|sales|sells)\b/i;

const isIn = ({ currency }: Amount, code: string | undefined): boolean =>
  currency === undefined || currency === code || (currency === "$" && /^(USD|CAD|AUD|NZD)$/.test(code ?? ""));

/** A face that is stated in another currency than the bond's has been converted, at a rate that is not known. */
function currencyOf(row: Row<Field>, held: Amount, size: Amount | undefined): string | undefined {
  const text = row.has("currency") ? row.text("currency")?.normalize("NFKC") : (held.currency ?? size?.currency);
  if (text === undefined) return undefined;
  const code = text === "$" ? "USD" : (currencyIn(text) ?? row.refuse("currency", "is no currency; write it like USD"));
  if (isIn(held, code)) return code;
  return row.refuse(
    "held",
    `is in ${held.currency}, and the bond in ${code}; give the face in the bond's own currency`,
  );
}

/** A broker's sheet lists whole issues, and so makes a portfolio of the market. */
function heldFieldOf({ has, header, remarks }: Table<Field>): AmountField {
  if (has("held")) return "held";
  const mend = `add one, or say which it is with ${optionName("columns")}, as in held=HEADING`;
  if (!header.headings.some((heading) => ["bid", "offer"].includes(nameOf(MARKS, heading)?.field ?? "")))
    askForOption("columns", `The sheet has no column for held; ${mend}. Its columns are: ${headingsIn(header)}.`);
  remarks.warn(
    "size-assumed",
    `With no column for the face held, took each bond's whole size as held; for your own positions ${mend}`,
  );
  return "size";
}

function rowReader(table: Table<Field>, options: SheetOptions, storedPerils: ReadonlyMap<string, string>) {
  const rate = rateReader(table, options, ["held", "size"]);
  const amount = amountReader(table, options);
  const perils = perilReader(table, storedPerils);
  const dates = dateReader(table);
  const named = identityReader(table, "name", (row, field, reason) => row.refuse(field, reason));
  const heldField = heldFieldOf(table);

  function identityIn(row: Row<Field>): Identity {
    const identity = { ...named(row), id: row.has("id") ? row.text("id") : undefined };
    const fault = identity.id && idSchema.safeParse(identity.id).error;
    if (fault) row.refuse("id", fault.issues[0].message);
    if (!Object.values(identity).some(Boolean)) row.refuse("name", "is blank; give the bond's name, CUSIP or ISIN");
    return identity;
  }

  return (row: Row<Field>): Holding | undefined => {
    const skip = (code: string, what: string) => void table.remarks.skip(code, what, row.number);
    if (CASH.test(row.text("name") ?? "") && !/[1-9]/.test(String(row.cell("expectedLoss")))) {
      return skip("cash-skipped", "cash and the like, which the portfolio's value leaves out");
    }
    const identity = identityIn(row);
    if (!row.has(heldField)) row.refuse(heldField, "has no figure; give the face held, or 0 for a bond that is sold");
    const held = amount(row, heldField);
    if (held.value === 0) return skip("nothing-held", "bonds of which nothing is held");
    const size = row.has("size") ? amount(row, "size") : undefined;
    const [coupon, loss] = [couponIn(row, rate), rate(row, "expectedLoss")];
    if (loss?.isGuessed && coupon?.rate && loss.value > coupon.rate) {
      askForUnit(
        row,
        "expectedLoss",
        "would be above the spread as a fraction",
        "probabilityUnit",
        "percent, bp or fraction",
      );
    }
    const currency = currencyOf(row, held, size);
    const terms: StatedTerms = {
      currency,
      size: size && isIn(size, currency) ? size.value : undefined,
      ...dates(row),
      coupon,
      ...scheduleIn(row),
      expectedLoss: loss?.value,
      attachmentProbability: rate(row, "attachmentProbability")?.value,
      exhaustionProbability: rate(row, "exhaustionProbability")?.value,
      perils: perils(row, loss?.value),
    };
    return { row, identity, held: held.value, terms };
  };
}

/** Refuses rows that are no lots of one list: several lists of the same bonds, by section or by label, and sales. */
function checkLots(table: Table<Field>, holdings: readonly Holding[]): void {
  const bonds = [...groupBy(holdings, ({ identity }) => keysOf(identity)[0] ?? "").values()];
  const differ = (lots: Holding[], index: number) => new Set(lots.map(({ row }) => row.cells[index])).size > 1;
  const holds = "several lists of the same bonds, which would be added up";
  const listedAgain: Suspect = {
    holds,
    heading:
      /^(?!.*\b(lots?|trade\w*|purchase\w*|bought|buy|acqui\w+|settle\w*|custod\w+|dealer|broker|counterparty)\b)/,
    fits: (column) =>
      holdsLabels(column) && bonds.filter((lots) => differ(lots, column.index)).length > bonds.length / 2,
    mend: "keep the rows of one",
    refuses: true,
  };
  checkIgnored(table, [...suspectsOf(table.has), listedAgain]);
  checkSections(table, ({ title }) => SOLD.test(title), `${NOT_HELD.holds}; ${NOT_HELD.mend}`);
  const splits = ({ row }: Section) =>
    bonds.some((lots) => lots[0].row.number < row && lots.some((lot) => lot.row.number > row && lot.held > 0));
  checkSections(table, splits, `one of ${holds}; keep one, or remove that row`);
}

/**
 * Reads a fund's holdings. `storedPerils` gives the desk's perils by the slugs of their ids and names. The rows' faults
 * are returned, so that those which only the stored book can show may join them.
 */
export function readHoldings(
  bytes: Uint8Array,
  options: SheetOptions & Pick<FileOptions, "onPreview">,
  storedPerils: ReadonlyMap<string, string>,
): Sheet {
  const table = openTable(openSource(bytes, { ...options, firstYear: FIRST_BOND_YEAR }), HOLDINGS);
  const read = rowReader(table, options, storedPerils);
  const holdings: Holding[] = [];
  try {
    table.forEachRow((row) => {
      const holding = read(row);
      if (holding && holdings.push(holding) > MOST_ROWS)
        throw new LimitError(`The sheet has over ${MOST_ROWS} holdings; split it.`);
    });
    checkLots(table, holdings);
    return { table, holdings, errors: [] };
  } catch (error) {
    if (error instanceof FileError) return { table, holdings, errors: error.errors };
    throw error;
  }
}

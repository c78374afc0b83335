import { BOND_NAME, type Identity, keysOf, sharesCode } from "../../market/identity.ts";
import type { DatedPrice } from "../../market/marks.ts";
import { groupBy } from "../../numerics/group.ts";
import { isoDateOrTime } from "../../time.ts";
import { checkLimit } from "../limits.ts";
import { excerpt, type FileOptions, type Reading, refuseFile } from "../reading.ts";
import { type OpenedFile, openSource } from "../source/open.ts";
import { checkIgnored, checkSections, holdsFigures, type Suspect, varies } from "../table/ignored.ts";
import type { Sample } from "../table/layout.ts";
import { titlesOf } from "../table/opening.ts";
import { gatherFaults } from "../table/row.ts";
import { openTable, type Table } from "../table/table.ts";
import type { Section } from "../table/usage.ts";
import { FIRST_BOND_YEAR } from "../values/calendar.ts";
import { identityReader } from "../values/identity.ts";
import { MARKS, type MarkField, NAME_FIELDS, NO_PRICE } from "./columns.ts";
import { dateReader } from "./dates.ts";
import { ASK_FOR_PRICES, DIRTY, priceReader } from "./prices.ts";

export interface MarkRow extends DatedPrice {
  /** What the sheet calls it, for people. */
  readonly bond: string;
  /** The keys of those of its names that a bond could go by. */
  readonly keys: readonly string[];
}

export interface MarksReading extends Reading {
  readonly rows: readonly MarkRow[];
}

/** A row as it is written. */
interface Line {
  readonly number: number;
  readonly identity: Identity;
  readonly quote: DatedPrice;
}

/** Each name is written to as the sheet is filed, or withdrawn within a request. */
const MAX_NAMES = 10_000;

const isCoded = ({ cusip, isin }: Identity): boolean => Boolean(cusip ?? isin);
const nameKeysOf = ({ id, name }: Identity): string[] => keysOf({ id, name });

/** A name that goes with several CUSIPs or classes, as a sponsor's does, names none of them. */
function sharedNames(lines: readonly Line[]): Set<string> {
  const named = lines.flatMap(({ identity }) => nameKeysOf(identity).map((key) => ({ key, identity })));
  const differ = (a: Identity, b: Identity) =>
    isCoded(a) && isCoded(b) ? !sharesCode(a, b) : nameKeysOf(a).at(-1) !== nameKeysOf(b).at(-1);
  const groups = [...groupBy(named, ({ key }) => key)];
  return new Set(
    groups.flatMap(([key, group]) => (group.some(({ identity }) => differ(identity, group[0].identity)) ? key : [])),
  );
}

/** An exact repeat counts once. Two prices for one bond and date leave no way to choose. */
function rowsOf(lines: readonly Line[], table: Table<MarkField>): MarkRow[] {
  const shared = sharedNames(lines);
  const seen = new Map<string, Line>();
  const rows: MarkRow[] = [];
  gatherFaults(lines, (line) => {
    const { number, identity, quote } = line;
    const { name, ...of } = identity;
    const own = keysOf(identity).filter((key) => !shared.has(key));
    const keys = own.length > 0 ? own : keysOf(identity);
    const isNamed = nameKeysOf(identity).some((key) => keys.includes(key));
    const bond = (isNamed ? name : (of.cusip ?? of.isin)) ?? "";
    const earlier = keys.map((key) => seen.get(`${key} ${quote.date}`));
    const rival = earlier.find((other) => other && other.quote.price !== quote.price);
    if (rival) {
      refuseFile(
        `Row ${number}: "${excerpt(bond)}" is ${quote.price} on ${isoDateOrTime(quote.date)}, but ${rival.quote.price} in row ${rival.number}; keep one, or give their times.`,
        number,
      );
    }
    if (earlier.every(Boolean)) return table.remarks.skip("repeated-rows", "rows that repeat an earlier one", number);
    for (const key of keys) seen.set(`${key} ${quote.date}`, line);
    rows.push({ bond, keys, ...quote, ...(isNamed && isCoded(of) && { of }) });
  });
  return rows;
}

const SUSPECTS: readonly Suspect[] = [
  {
    holds: "the names of several brokers",
    heading: /\b(broker|dealer|contributor)\b/,
    fits: varies,
    mend: "upload each broker's rows with that broker as the target",
    refuses: true,
  },
  {
    holds: "figures that are not clean prices",
    label:
      /^(dirty|full|gross|all.in|(incl\w*|with|cum)\.? accrued|spreads?|yields?|dm|discount margin|bps?)( (prices?|quotes?))?$/i,
    mend: ASK_FOR_PRICES,
    refuses: true,
  },
  ...(["bid", "offer|ask", "price|px|mid|mark"] as const).map((words) => ({
    holds: "another price",
    heading: new RegExp(`^(?!.*\\b(size|change|chg|dirty|full|prev\\w*|prior|issue|purchase)\\b).*\\b(${words})\\b`),
    fits: (column: Sample) =>
      holdsFigures(column) && !column.heading.isHidden && !NO_PRICE.test(column.heading.words.join(" ")),
    choice: `${words.split("|")[0]}=*`,
  })),
  {
    holds: "the share of principal that is left",
    heading: /\bfactor\b|\bcurrent (size|face|amount|balance|notional|principal)/,
    fits: (column) => holdsFigures(column) && column.cells.some((cell) => !/^(1|100)([.,]0*)?%?$/.test(String(cell))),
    mend: "multiply the prices by that share, as a mark is per 100 of the original face",
  },
];

export function marksFrom(source: OpenedFile): MarksReading {
  const table = openTable({ ...source, options: { firstYear: FIRST_BOND_YEAR, ...source.options } }, MARKS);
  const [prices, dateOf] = [priceReader(table), dateReader(table)];
  const identityOf = identityReader(table, "bond", (row, field, reason) => {
    const [heading, id = ""] = [table.heading(field)?.text ?? "", row.code(field)];
    table.remarks.warn("identifier-as-number", `A cell of "${excerpt(heading)}" ${reason}`, row.number);
    // A desk may have given a bond any text as its code.
    return BOND_NAME.test(id) ? { [field === "isin" ? field : "cusip"]: id } : { name: id };
  });
  const lines: Line[] = [];
  table.forEachRow((row) => {
    const figures = prices.figures(row);
    if (!figures) return table.remarks.skip("no-price", "rows without a price", row.number);
    // A name without spaces may be an id.
    const id = row.code("bond") ?? "";
    const identity = { ...identityOf(row), ...(BOND_NAME.test(id) && { id }) };
    if (keysOf(identity).length === 0)
      row.refuse(NAME_FIELDS.find(table.has) ?? "bond", "identifies nothing; name the bond");
    checkLimit("markRows", lines.push({ number: row.number, identity, quote: { date: dateOf(row), ...figures } }));
  });
  if (lines.length === 0) refuseFile("The sheet has a header but no row with a price, a bid or an offer; add one.");
  checkIgnored(table, SUSPECTS);
  checkSections(table, ({ title }) => DIRTY.test(title), `dirty prices; ${ASK_FOR_PRICES}`);
  // A page's title may come again.
  const isRedated = ({ title }: Section) =>
    /\bas (of|at)\b.*\d/i.test(title) && !titlesOf(table.header).some(({ text }) => text.includes(title));
  if (!table.has("date"))
    checkSections(table, isRedated, "prices of another day; add a column of dates, or upload them apart");
  const rows = rowsOf(lines, table);
  const names = new Set(rows.flatMap(({ keys }) => keys)).size;
  if (names > MAX_NAMES) refuseFile(`The sheet has ${names} names and codes, and the limit is ${MAX_NAMES}; split it.`);
  prices.checkScale(rows.map(({ price }) => price));
  return { ...table.reading(), rows };
}

/** Reads a broker's price sheet. */
export async function readMarks(bytes: Uint8Array, options: FileOptions = {}): Promise<MarksReading> {
  return marksFrom(openSource(bytes, options));
}

// What a row calls its bond, in a sheet of holdings or of marks.
import { CUSIP, type Identity, ISIN, isPlaceholder, passesCheck, withZeros } from "../../market/identity.ts";
import { slugOf } from "../../names.ts";
import { mostly } from "../table/ignored.ts";
import type { Guess, Sample } from "../table/layout.ts";
import type { Row } from "../table/row.ts";
import type { Table } from "../table/table.ts";

export const IDENTITY_COLUMNS = {
  tranche: "class tranche seriesclass tranchename classname",
  series: "series",
  cusip: "cusip cusip144a 144acusip cusipno cusipnumber cusipcode cusipid",
  isin: "isin isin144a 144aisin isincode isinno isinnumber",
  identifier: "cusipisin isincusip",
};

type IdentityField = keyof typeof IDENTITY_COLUMNS;

export const NAME_HEADING =
  /^(cat|ils)?(bond|note|security|deal|issue|instrument|asset|investment)(name|desc(ription)?)$/;

const CODE_FIELDS = ["identifier", "cusip", "isin"] as const;
const LONGEST_NAME = 200;
const SCIENTIFIC = /^\d([.,]\d+)?E\+\d+$|^\d[.,]\d+E\d+$/;
const AS_NUMBER = "has been turned into a number by a spreadsheet; format the column as text, and type it again";
const NO_CODE = "is neither a CUSIP of 9 characters nor an ISIN of 12; correct it, or leave it blank";
/** No issuer's number opens so. Such a code is a desk's own, and has no check digit. */
const HOUSE_CODE = /^[A-Z]{4}/;

/** Nine digits could be an amount, and other codes open with a letter, so those must pass their check. */
const isCode = (text: string): boolean =>
  /^\d{3}(?!\d{5})[0-9A-Z]{5}\d$/.test(text) ||
  ((CUSIP.test(text) || ISIN.test(text)) && /\d$/.test(text) && !/^\d+00$/.test(text) && passesCheck(text));

/** A sponsor's or a collateral's code comes again under other names. */
const tellsApart = ({ cells }: Sample, names: Sample | undefined): boolean =>
  new Set(cells).size > (0.9 * cells.length * new Set(names?.cells).size) / (names?.cells.length || 1);

const holdsCodes = (column: Sample | undefined): boolean => column !== undefined && mostly(column.cells, isCode);

/** A column of CUSIPs or ISINs is one under any heading, even that of the `names`. */
export const codeGuesses = <Field extends string>(names: Field): Guess<Field | IdentityField>[] =>
  (["identifier", "cusip"] as const).map((field) => ({
    field,
    over: names,
    fits: (column, known) =>
      holdsCodes(column) && tellsApart(column, known(names)) && !known("cusip") && !holdsCodes(known("identifier")),
  }));

/**
 * A function that reads a row's name, from the column `names` with any series and class, and its codes. `onSpoilt` reads
 * a cell that should hold a code and does not.
 */
export function identityReader<Field extends string>(
  { remarks }: Table<Field | IdentityField>,
  names: Field,
  onSpoilt: (row: Row<Field | IdentityField>, field: IdentityField, reason: string) => Identity,
) {
  type BondRow = Row<Field | IdentityField>;

  function nameIn(row: BondRow): string | undefined {
    let name = row.code(names);
    for (const field of ["series", "tranche"] as const) {
      const part = row.has(field) ? row.text(field) : undefined;
      if (!name || !part || `-${slugOf(name)}-`.includes(`-${slugOf(part)}-`)) continue;
      name = `-${slugOf(part)}-`.startsWith(`-${slugOf(name)}-`) ? part : `${name} ${part}`;
    }
    if (name && name.length > LONGEST_NAME) row.refuse(names, `is longer than ${LONGEST_NAME} characters; shorten it`);
    return name;
  }

  /** Excel guards a code as ="037833100" or '037833100. Text that is no code is given as a name. */
  function codeIn(row: BondRow, field: IdentityField): Identity {
    const text = row.code(field);
    const bare = text?.replace(/^="|"$|^'|[\s-]/g, "").toUpperCase();
    if (!bare) return {};
    if (isPlaceholder(bare) && (field !== "identifier" || bare.length > 2)) {
      remarks.warn("placeholder-ids", "Took codes such as 000000000 to identify nothing", row.number);
      return {};
    }
    const isSure = field !== "identifier";
    const code = isSure || passesCheck(withZeros(bare)) ? withZeros(bare) : bare;
    const isCusip = CUSIP.test(code) && (isSure || (/\d$/.test(code) && !/[a-z\s-]/.test(text ?? "")));
    if (!isCusip && !ISIN.test(code)) {
      if (!isSure && !SCIENTIFIC.test(code)) return { name: text };
      return onSpoilt(row, field, SCIENTIFIC.test(code) ? AS_NUMBER : NO_CODE);
    }
    if (!HOUSE_CODE.test(isCusip ? code : code.slice(2)) && !passesCheck(code))
      remarks.warn("check-digit", "Some CUSIPs or ISINs have a wrong check digit; look for a slip", row.number);
    return isCusip ? { cusip: code } : { isin: code };
  }

  return (row: BondRow): Identity => {
    const coded: Identity = Object.assign({}, ...CODE_FIELDS.map((field) => codeIn(row, field)));
    return { ...coded, name: nameIn(row) ?? coded.name };
  };
}

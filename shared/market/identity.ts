// One rule for whether two names are of one bond, in a sheet of holdings, a sheet of marks and the book alike.
import { folded } from "../names.ts";

export interface Identity {
  /** The desk's own. */
  readonly id?: string;
  readonly name?: string;
  readonly cusip?: string;
  readonly isin?: string;
}

/** What a bond's id, CUSIP or ISIN may be made of. */
export const BOND_NAME = /^[A-Za-z0-9*@#._-]{1,100}$/;
export const CUSIP = /^[0-9A-Z*@#]{9}$/;
export const ISIN = /^[A-Z]{2}[0-9A-Z]{9}\d$/;

const CHARACTERS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ*@#";
const PLACEHOLDER =
  /^(0+|([A-Z]{2})?(0{9,}|9{9,}|X{4,})|US0{9}2|XS0{9}9|TB[ACD]|PENDING|PRIVATE|UNLISTED|VARIOUS|NO(CUSIP|ISIN))$/;

/**
 * Luhn's test, in which every second figure from the right is doubled. A CUSIP's letter is one figure, from A = 10, and an
 * ISIN's is two digits. 037833100 and US0378331005 pass.
 */
export function passesCheck(code: string): boolean {
  const values = [...code].map((character) => CHARACTERS.indexOf(character));
  const figures = ISIN.test(code) ? [...values.join("")].map(Number) : values;
  const digits = figures.toReversed().map((figure, at) => figure * (1 + (at % 2)));
  return [...digits.join("")].reduce((sum, digit) => sum + Number(digit), 0) % 10 === 0;
}

/** Such as 000000000, which systems write for a bond that has no code. */
export const isPlaceholder = (code: string): boolean => PLACEHOLDER.test(code.toUpperCase());

/** A spreadsheet drops the leading zeros of a CUSIP that is all digits. */
export const withZeros = (cusip: string): string => (/^\d{6,8}$/.test(cusip) ? cusip.padStart(9, "0") : cusip);

const real = (code: string | undefined) => (code && !isPlaceholder(code) ? code.toLowerCase() : undefined);

const isinOf = ({ isin }: Identity) => real(isin);

/** The one given, and the one within an ISIN of the US, Canada, Bermuda or the Cayman Islands. */
const cusipsOf = (identity: Identity): string[] =>
  [real(withZeros(identity.cusip ?? "")), /^(?:us|ca|bm|ky)(\w{9})\d$/.exec(isinOf(identity) ?? "")?.[1]].filter(
    (code) => code !== undefined,
  );

const codesOf = (identity: Identity): string[] => [...cusipsOf(identity), isinOf(identity) ?? []].flat();

/** In characters, which keeps it within a stored item's key. */
const LONGEST_KEY = 200;

/** "Gale Re Ltd. Class A" and "GALE RE A" both give gale-re-a. */
function nameKeyOf(name = ""): string {
  const words =
    folded(name)
      .normalize("NFC")
      .match(/[\p{L}\d]+/gu) ?? [];
  return words
    .filter((word) => !/^(ltd|limited|class|series|cl)$/.test(word))
    .join("-")
    .slice(0, LONGEST_KEY);
}

/** The forms of a bond's names under which it is sought. They are text: a leading zero or an E is part of one. */
export const keysOf = (identity: Identity): string[] =>
  [...new Set([identity.id?.toLowerCase() ?? "", ...codesOf(identity), nameKeyOf(identity.name)])].filter(Boolean);

export const sharesCode = (a: Identity, b: Identity): boolean => codesOf(a).some((code) => codesOf(b).includes(code));

/** Bonds with different codes are never one, whatever their names. An id or a shared code settles it the other way. */
export function areApart(a: Identity, b: Identity): boolean {
  if (sharesCode(a, b) || (a.id !== undefined && a.id.toLowerCase() === b.id?.toLowerCase())) return false;
  return [a, b].every((each) => cusipsOf(each).length > 0) || [a, b].every(isinOf);
}

export const identityOf = (id: string, bond: { name?: string; identifiers?: Identity }) => ({
  id,
  name: bond.name,
  ...bond.identifiers,
});

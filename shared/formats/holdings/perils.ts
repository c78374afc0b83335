import { slugOf } from "../../names.ts";
import { sum } from "../../numerics/arrays.ts";
import { sharesText } from "../../text/imports.ts";
import { excerpt } from "../reading.ts";
import type { Row } from "../table/row.ts";
import type { Table } from "../table/table.ts";
import { quantityReader } from "../values/numbers.ts";
import { tidy } from "../values/numerals.ts";
import { type Field, SHARE_FIELDS } from "./columns.ts";
import { perilsIn } from "./peril-names.ts";
import { splitRate } from "./rates.ts";

export interface PerilShares {
  /** By id; they add up to 1. */
  readonly shares: Readonly<Record<string, number>>;
  /** Whether the sheet gives the shares, and not just the perils. */
  readonly areStated: boolean;
  /** Whether its words leave the perils themselves open. */
  readonly isGuessed: boolean;
  /** What was assumed to get them, as a sentence without its full stop. */
  readonly assumption?: string;
}

/** Printed shares may miss their total by this part of it. */
const ROUNDING = 0.025;

function scaled(parts: readonly { readonly id: string; readonly share: number }[]): Record<string, number> {
  const total = sum(parts.map(({ share }) => share));
  const shares = new Map<string, number>();
  for (const { id, share } of parts) if (share > 0) shares.set(id, tidy((shares.get(id) ?? 0) + share / total));
  return Object.fromEntries(shares);
}

/** Shares add up to the whole, or as contributions to the expected loss, in any unit. */
const addUp = (total: number, expectedLoss = 1): boolean =>
  [1, 100, expectedLoss, 100 * expectedLoss, 1e4 * expectedLoss].some(
    (whole) => Math.abs(total / whole - 1) <= ROUNDING,
  );

/** A function that reads a row's perils: from a column for each, or else from the text of one. */
export function perilReader(table: Table<Field>, stored: ReadonlyMap<string, string>) {
  const quantity = quantityReader(table, SHARE_FIELDS, splitRate);

  function fromColumns(row: Row<Field>, expectedLoss: number | undefined): PerilShares | undefined {
    const parts = SHARE_FIELDS.filter((field) => row.has(field)).map((id) => ({ id, share: quantity(row, id).value }));
    const total = sum(parts.map(({ share }) => share));
    if (total === 0) return undefined;
    if (!addUp(total, expectedLoss) || parts.some(({ share }) => share < 0)) {
      row.refuse(
        parts[0].id,
        `and the other perils' shares add up to ${tidy(total)}; make them 100%, or the expected loss`,
      );
    }
    return { shares: scaled(parts), areStated: true, isGuessed: false };
  }

  function fromText(row: Row<Field>, expectedLoss: number | undefined): PerilShares | undefined {
    if (!row.has("peril")) return undefined;
    const [text, region] = [String(row.cell("peril")), row.has("region") ? String(row.cell("region")) : ""];
    const named = perilsIn(text, region, stored);
    if (named.length === 0 || named.some(({ id }) => slugOf(id) === "")) {
      row.refuse("peril", "names no peril; write it like us-hurricane 80%; us-earthquake 20%");
    }
    const hasFigures = named.some(({ share }) => share !== undefined);
    const total = sum(named.map(({ share = 0 }) => share));
    if (hasFigures && (named.some(({ share }) => share === undefined) || !addUp(total, expectedLoss))) {
      row.refuse("peril", "has shares that do not add up to 100%; give one for each peril, or for none");
    }
    const shares = scaled(named.map(({ id, share, weight }) => ({ id, share: share ?? weight })));
    const isGuessed = named.some((peril) => peril.isGuessed);
    const isAssumed = isGuessed || (!hasFigures && Object.keys(shares).length > 1);
    const written = `"${excerpt(text)}"${region && ` with "${excerpt(region)}"`}`;
    const assumption = `Took ${written} for ${sharesText(shares)}; to change that, write each peril with its region and share`;
    return { shares, areStated: hasFigures, isGuessed, ...(isAssumed && { assumption }) };
  }

  return (row: Row<Field>, expectedLoss: number | undefined) =>
    fromColumns(row, expectedLoss) ?? fromText(row, expectedLoss);
}

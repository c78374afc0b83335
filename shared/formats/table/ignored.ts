import { askForOption, excerpt, listed, optionName, refuseFile } from "../reading.ts";
import type { Cell } from "../source/grid.ts";
import { smallNumber } from "../values/numerals.ts";
import { parseDate } from "../values/time-text.ts";
import { choiceFor } from "./choices.ts";
import type { Sample } from "./layout.ts";
import type { Table } from "./table.ts";
import type { Section } from "./usage.ts";

/** A kind of column that a reader does not use, though it could change the result. All of its tests must hold. */
export interface Suspect {
  /** Goes on from "which may hold". */
  readonly holds: string;
  /** Tried on the heading's words, with spaces between them. */
  readonly heading?: RegExp;
  /** Has a few of the column's distinct values, none of them blank or 0. */
  fits?(column: Sample): boolean;
  /** One of the column's values, which changes what its row means. */
  readonly label?: RegExp;
  /** The choice that would read it, with `*` for its heading: `deviation=*`. */
  readonly choice?: string;
  /** Otherwise, what to do about it. */
  readonly mend?: string;
  /** Whether it refuses the file, where others warn. */
  readonly refuses?: boolean;
}

export const mostly = (cells: readonly Cell[], fits: (text: string) => boolean): boolean =>
  cells.filter((cell) => fits(String(cell))).length > cells.length / 2;

export const holdsFigures = ({ cells }: Sample): boolean =>
  mostly(cells, (text) => smallNumber(text) !== undefined || /^\W{0,2}([A-Z]{3} ?)?\d[\d\s.,']*\D{0,4}$/.test(text));

const NOT_AN_AMOUNT =
  /\b(id|no|nr|number|num|count|claims|policies|code|index|rank|row|year|month|week|day|days|date|age|lat\w*|lon\w*|mag\w*|depth|cat\w*|speed|wind|pressure|return|rp|chance|prob\w*|ratio|pct|deaths)\b|id$|^$/;

/** Figures under a heading that does not show them to be something other than money. */
export const mayHoldAmounts = (column: Sample): boolean =>
  holdsFigures(column) && !NOT_AN_AMOUNT.test(column.heading.words.join(" "));

export const varies = ({ cells }: Sample): boolean => cells.length > 1;

const FEW = 8;

/** Whether a column sorts the rows into a few groups, by words or dates. */
export const holdsLabels = (column: Sample): boolean =>
  varies(column) &&
  column.cells.length <= FEW &&
  column.cells.every((cell) => parseDate(String(cell)) ?? !holdsFigures({ ...column, cells: [cell] }));

export const holdsDates = ({ cells }: Sample): boolean => mostly(cells, (text) => parseDate(text) !== undefined);

/** Once the rows are read, refuses a section whose title changes what they mean. `doubt` goes on from "may head". */
export function checkSections<Field extends string>(
  table: Table<Field>,
  changes: (section: Section) => boolean,
  doubt: string,
): void {
  const section = table.sections().find(changes);
  if (section) refuseFile(`Row ${section.row}: "${section.title}" may head ${doubt}.`, section.row);
}

/** Once the rows are read, warns of or refuses each ignored column that is among the suspects. */
export function checkIgnored<Field extends string>(table: Table<Field>, suspects: readonly (Suspect | false)[]): void {
  const kinds = suspects.filter((each) => each !== false);
  for (const column of table.unread()) {
    const words = column.heading.words.join(" ");
    const labelled = ({ label }: Suspect) => label && column.cells.filter((cell) => label.test(String(cell)));
    const suspect = kinds.find(
      (each) => (each.heading?.test(words) ?? true) && (each.fits?.(column) ?? true) && labelled(each)?.length !== 0,
    );
    if (!suspect) continue;
    const name = choiceFor(column);
    const option = optionName("columns");
    const mend = suspect.choice
      ? `set ${option} to ${suspect.choice.replace("*", () => name)} to read it, or else to ignore=${name}`
      : `${suspect.mend}, or else set ${option} to ignore=${name}`;
    const title = excerpt(column.heading.text) || name;
    const labels = labelled(suspect) ?? (holdsLabels(column) ? column.cells : []);
    const doubt = `may hold ${suspect.holds}${labels.length > 0 ? ` (${listed(labels, 3)})` : ""}; ${mend}`;
    if (suspect.refuses) askForOption("columns", `The column "${title}" ${doubt}.`);
    table.remarks.warn("ignored-column", `Ignored the column "${title}", which ${doubt}`);
  }
}

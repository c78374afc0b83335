import { folded } from "../../names.ts";
import type { Limit } from "../limits.ts";
import type { Cell } from "../source/grid.ts";
import type { Heading } from "./heading.ts";

/** A column's heading, with some of its values. */
export interface Sample {
  readonly index: number;
  readonly heading: Heading;
  readonly cells: readonly Cell[];
}

/** A way to know a column by its values, for a field that has none. */
export interface Guess<Field extends string> {
  readonly field: Field;
  fits(column: Sample, known: (field: Field) => Sample | undefined): boolean;
  /** What the column is taken for, in a warning, if no other fits. Without it there is no doubt, and the first is taken. */
  readonly as?: string;
  /** A field whose column it may take. Otherwise it takes only one that is unknown. */
  readonly over?: Field;
}

/** One kind of table: the names by which its columns go, and which of them it needs. */
export interface Layout<Field extends string> {
  /** For messages, such as "a catalog". */
  readonly name: string;
  /** For each field, its headings' keys with spaces between them, the preferred first. */
  readonly columns: Readonly<Record<Field, string>>;
  /** Each entry is met by any one of its fields, and the first is the name to suggest. */
  readonly needs: readonly (readonly Field[])[];
  /** For keys that no list has. A listed heading is preferred. */
  readonly patterns?: Readonly<Partial<Record<Field, RegExp>>>;
  /** Tried on a heading's words. One that fits is not the field's, whatever else it says. */
  readonly unless?: Readonly<Partial<Record<Field, RegExp>>>;
  readonly guesses?: readonly Guess<Field>[];
  /** Free text. As the last column of a table that is separated by spaces, it takes the rest of its row. */
  readonly runsOn?: Field;
  /** The amount that a subtotal adds up. */
  readonly sums?: Field;
  /** On its rows, if that is less than any table's. */
  readonly limit?: Limit;
}

export interface Column {
  readonly index: number;
  readonly heading: Heading;
  /** Another column with as good a claim to the field. */
  readonly rival?: Heading;
  /** Where the user has joined several columns, each of them. */
  readonly joined?: readonly number[];
  /** The doubtful guess that found it. */
  readonly guessedAs?: string;
}

export type Columns<Field extends string> = ReadonlyMap<Field, Column>;

export const indexesOf = ({ index, joined }: Column): readonly number[] => joined ?? [index];

interface Name<Field> {
  readonly field: Field;
  readonly rank: number;
}

const PATTERN_RANK = 1000;
const HIDDEN_RANK = 2 * PATTERN_RANK;
/** Less than any other difference of rank. */
const SLIGHTLY = 0.001;
const namesByLayout = new WeakMap<object, Map<string, Name<string>>>();

/** The field that each listed key stands for. */
export function namesIn<Field extends string>(layout: Layout<Field>): ReadonlyMap<string, Name<Field>> {
  const names = namesByLayout.get(layout) ?? new Map<string, Name<string>>();
  if (names.size === 0) {
    for (const field in layout.columns) {
      const keys = folded(layout.columns[field]).match(/\S+/g) ?? [];
      for (const [rank, key] of keys.entries()) names.set(key, { field, rank });
    }
    namesByLayout.set(layout, names);
  }
  return names as Map<string, Name<Field>>;
}

function nameByKeys<Field extends string>(layout: Layout<Field>, keys: Heading["keys"], said: string) {
  const names = namesIn(layout);
  const isOpen = (field: Field) => !layout.unless?.[field]?.test(said);
  for (const [closeness, key] of keys.entries()) {
    const name = names.get(key);
    if (name && isOpen(name.field)) return { field: name.field, rank: name.rank + closeness / keys.length };
  }
  for (const field in layout.patterns) {
    if (keys.some((key) => layout.patterns?.[field]?.test(key)) && isOpen(field)) return { field, rank: PATTERN_RANK };
  }
  return undefined;
}

/** The field that a heading names, and how well: the lower the rank, the better. */
export function nameOf<Field extends string>(layout: Layout<Field>, heading: Heading): Name<Field> | undefined {
  const said = heading.words.join(" ");
  const whole = nameByKeys(layout, heading.keys, said);
  const lower = heading.lower && nameByKeys(layout, heading.lower.keys, said);
  // Of two columns "Bid", that under "Price" is the better.
  const name =
    whole && whole.field === lower?.field
      ? { ...whole, rank: Math.min(whole.rank, lower.rank) - SLIGHTLY }
      : (whole ?? lower);
  return name && heading.isHidden ? { ...name, rank: name.rank + HIDDEN_RANK } : name;
}

/** Gives each of the layout's fields the best column of a header, leaving out those at the places `taken`. */
export function matchColumns<Field extends string>(
  layout: Layout<Field>,
  headings: readonly Heading[],
  taken: ReadonlySet<number>,
): Columns<Field> {
  const columns = new Map<Field, Column & { rank: number }>();
  for (const [index, heading] of headings.entries()) {
    const name = taken.has(index) ? undefined : nameOf(layout, heading);
    if (!name) continue;
    const best = columns.get(name.field);
    if (!best || name.rank < best.rank) columns.set(name.field, { index, heading, rank: name.rank });
    else if (name.rank === best.rank) columns.set(name.field, { ...best, rival: heading });
  }
  return columns;
}

/** For each of the layout's needs, the places of the columns that meet it. */
export const neededPlaces = <Field extends string>(layout: Layout<Field>, columns: Columns<Field>): number[][] =>
  layout.needs.map((fields) => fields.flatMap((field) => columns.get(field)?.index ?? []));

export const unmetNeeds = <Field extends string>(layout: Layout<Field>, columns: Columns<Field>): Field[] =>
  layout.needs.filter((fields) => !fields.some((field) => columns.has(field))).map(([field]) => field);

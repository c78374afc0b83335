// The option `columns`, by which a user says which column is which.
import { nameKey } from "../../names.ts";
import { IGNORE } from "../../schemas/formats/read-options.ts";
import { askForOption, excerpt, type FileOptions, optionName } from "../reading.ts";
import { type Heading, headingOf } from "./heading.ts";
import { type Column, type Columns, indexesOf, type Layout, matchColumns, namesIn } from "./layout.ts";

export interface Choice<Field extends string> {
  readonly field: Field | typeof IGNORE;
  /** A heading or a place such as `#3`, or several joined by `+`. */
  readonly wanted: string;
}

export interface Matched<Field extends string> {
  readonly columns: Columns<Field>;
  /** The columns that the user has said to ignore, and those of other tables. */
  readonly dismissed: ReadonlySet<number>;
  /** The choices whose headings are there, and those that are needed and are not. */
  readonly followed: readonly Choice<Field>[];
  readonly absent: readonly Choice<Field>[];
}

/** What a table's values show, which its headings do not. */
export interface Seen<Field extends string> {
  /** The columns of other tables beside it. */
  readonly aside?: readonly number[];
  readonly guessed?: readonly (readonly [Field, Column])[];
}

const POSITION = /^#([1-9]\d*)$/;

/** Whether the user has said which column is a field's. */
export const isChosen = <Field extends string>(
  { followed }: Matched<Field>,
  field: Choice<Field>["field"] | null,
): boolean => followed.some((choice) => choice.field === field);

export const partsOf = (wanted: string): string[] => wanted.split("+").map((part) => part.trim());

export const isByPosition = (wanted: string): boolean => partsOf(wanted).some((part) => POSITION.test(part));

/** How to name a column in the option. */
export const choiceFor = ({ index, heading: { text } }: Pick<Column, "index" | "heading">): string =>
  text === "" || text.includes("+") || excerpt(text) !== text ? `#${index + 1}` : text;

export const fieldsOf = <Field extends string>(layout: Layout<Field>) => Object.keys(layout.columns) as Field[];

/** A field goes by its own name, or by any heading that the layout lists for it. */
export function fieldNamed<Field extends string>(
  layout: Layout<Field>,
  name: string,
): Choice<Field>["field"] | undefined {
  const [key] = headingOf(name).keys;
  if (key === IGNORE) return IGNORE;
  return fieldsOf(layout).find((field) => field.toLowerCase() === key) ?? namesIn(layout).get(key)?.field;
}

function choicesOf<Field extends string>(
  layout: Layout<Field>,
  { columns, usualColumns }: FileOptions,
): Choice<Field>[] {
  return Object.entries(columns ?? usualColumns ?? {}).flatMap(([name, wanted]) => {
    const field = fieldNamed(layout, name);
    if (field !== undefined) return [{ field, wanted }];
    if (!columns) return [];
    const known = fieldsOf(layout).filter((each) => /^[a-z]/.test(each));
    return askForOption(
      "columns",
      `In ${optionName("columns")}, "${excerpt(name)}" is not a field of ${layout.name}; use ${known.join(", ")} or ${IGNORE}.`,
    );
  });
}

/** The places of the columns with this heading: to the letter, or else as loosely as known headings match. */
function placesOf(name: string, headings: readonly Heading[], isLoose = true): number[] {
  const position = Number(POSITION.exec(name)?.[1]);
  if (position) return position <= headings.length ? [position - 1] : [];
  const where = (fits: (heading: Heading) => boolean) => [...headings.keys()].filter((at) => fits(headings[at]));
  const exact = where(({ text }) => nameKey(text) === nameKey(name));
  if (exact.length > 0 || !isLoose) return exact;
  const [key] = headingOf(name).keys;
  if (key === "") return [];
  const loose = where(({ keys }) => keys.includes(key));
  return loose.length > 0 ? loose : where(({ lower }) => lower?.keys.includes(key) === true);
}

/** For each part of a choice, the columns that fit it. A heading may itself hold a `+`. */
function candidates(wanted: string, headings: readonly Heading[]): number[][] {
  const whole = placesOf(wanted, headings, false);
  return whole.length > 0 ? [whole] : partsOf(wanted).map((part) => placesOf(part, headings));
}

function columnOf(parts: readonly (readonly number[])[], headings: readonly Heading[]): Column {
  const joined = parts.map(([index]) => index);
  const twin = parts.find((places) => places.length > 1)?.[1];
  return {
    index: joined[0],
    heading: headingOf(joined.map((index) => headings[index].text).join("+")),
    ...(joined.length > 1 && { joined }),
    ...(twin !== undefined && { rival: headings[twin] }),
  };
}

/** A function that gives a header's columns their fields: as the user has chosen, and the rest by their headings. */
export function columnMatcher<Field extends string>(layout: Layout<Field>, options: FileOptions) {
  const choices = choicesOf(layout, options);
  return (headings: readonly Heading[], { aside = [], guessed = [] }: Seen<Field> = {}): Matched<Field> => {
    const chosen = new Map(guessed);
    const dismissed = new Set(aside);
    const [followed, absent]: Choice<Field>[][] = [[], []];
    for (const choice of choices) {
      const parts = candidates(choice.wanted, headings);
      if (choice.field === IGNORE) {
        for (const index of parts.flat()) dismissed.add(index);
        if (parts.flat().length > 0) followed.push(choice);
      } else if (parts.every((places) => places.length > 0)) {
        chosen.set(choice.field, columnOf(parts, headings));
        followed.push(choice);
      } else if (options.columns) absent.push(choice);
    }
    const taken = new Set([...dismissed, ...[...chosen.values()].flatMap(indexesOf)]);
    return { columns: new Map([...matchColumns(layout, headings, taken), ...chosen]), dismissed, followed, absent };
  };
}

/** The choices that hold for another file too. A column's place may well differ there. */
export const lastingChoices = (columns: Readonly<Record<string, string>>): Record<string, string> =>
  Object.fromEntries(Object.entries(columns).filter(([, wanted]) => !isByPosition(wanted)));

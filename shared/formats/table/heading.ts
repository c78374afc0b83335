import { folded } from "../../names.ts";

/** A column's name, taken apart. */
export interface Heading {
  readonly text: string;
  /** Its words in lower case, without accents or punctuation; `%` is the word `pct`. */
  readonly words: readonly string[];
  /** Keys to match it by, closest first: whole, then less its brackets, then less each unit at either end. */
  readonly keys: readonly string[];
  /** Of a heading in two rows, the lower one alone. It counts where the two together are not known. */
  readonly lower?: Heading;
  readonly isHidden?: boolean;
}

const LONGEST_HEADING = 200;

export const CURRENCY_WORDS = "usd eur gbp jpy clp mxn pen cop ars nzd aud cad chf cny".split(" ");

/** Words for a multiple of money. "Billones" is left out: it is 10¹² in Spanish and often meant as 10⁹. */
export const MULTIPLE_WORDS: readonly (readonly [number, readonly string[]])[] = [
  [1e3, ["k", "000", "000s", "thousand", "thousands", "miles", "mil"]],
  [1e6, ["m", "mm", "mn", "mio", "mln", "million", "millions", "millon", "millones"]],
  [1e9, ["b", "bn", "billion", "billions"]],
  [1e12, ["tn", "trillion", "trillions"]],
];

export const PERCENT_WORDS = ["pct", "percent", "percentage", "porcentaje"];

/** Abbreviations of time zones. They are not unique, so they only show that a column is not in UTC. */
export const ZONE_WORDS =
  "clt clst jst kst nzst nzdt nzt aest aedt pst pdt pht mst mdt cst cdt edt cet cest eet ist msk trt tsi wib wita".split(
    " ",
  );

const UNIT_WORDS = new Set([
  ..."km kms metres meters metros mi deg degrees degree grados dd n s e w o utc gmt in en de of us euros dollars".split(
    " ",
  ),
  ...ZONE_WORDS,
  ...CURRENCY_WORDS,
  ...PERCENT_WORDS,
  ...MULTIPLE_WORDS.flatMap(([, words]) => words),
]);

/** As in MUSD and EURbn. */
const JOINED_TO_CURRENCY = /\b(k|mm?|bn)?(usd|eur|gbp|jpy|clp|mxn)(k|m[mn]?|bn)?\b/g;

const wordsOf = (text: string): string[] =>
  folded(text.replace(/([a-z])([A-Z])/g, "$1 $2").replace(/[º°]/g, " "))
    .replaceAll("ı", "i")
    .replaceAll("%", " pct ")
    .replace(JOINED_TO_CURRENCY, "$1 $2 $3")
    .match(/[a-z0-9]+|[^\P{L}a-z]+/gu) ?? [];

export const isUnit = (text: string): boolean =>
  text.length < LONGEST_HEADING && wordsOf(text).every((word) => UNIT_WORDS.has(word));

export function headingOf(name: string): Heading {
  const text = name.slice(0, LONGEST_HEADING).normalize("NFKC");
  const words = wordsOf(text);
  const core = wordsOf(text.replace(/\([^)]*\)|\[[^\]]*\]|(?<=utc|gmt) ?[+−-][\d:]+/gi, " "));
  const keys = [words.join(""), core.join("")];
  while (core.length > 1) {
    if (UNIT_WORDS.has(core[core.length - 1])) core.pop();
    else if (PERCENT_WORDS.includes(core[0]) || CURRENCY_WORDS.includes(core[0]) || core[0] === "de") core.shift();
    else break;
    keys.push(core.join(""));
  }
  // A heading in two scripts goes by either.
  const latin = core.filter((word) => /^[a-z0-9]/.test(word));
  if (latin.length > 0 && latin.length < core.length)
    keys.push(latin.join(""), core.filter((word) => !latin.includes(word)).join(""));
  return { text, words, keys };
}

/** Whether a column's name holds one of these words. */
export const mentions = (heading: Heading | undefined, words: readonly string[]): boolean =>
  heading?.words.some((word) => words.includes(word)) ?? false;

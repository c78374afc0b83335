// A header may take several rows: names, a row above that groups or begins them, and units below.
import type { Cell } from "../source/grid.ts";
import { CURRENCY_WORDS, type Heading, headingOf, isUnit } from "./heading.ts";
import { filledIn, isComment, isFigure } from "./opening.ts";

const MOST_WORDS = 4;
const WIDEST_GROUP = 6;
const STATED_UNIT = new RegExp(`[([].*[)\\]]|(\\p{Sc}|${CURRENCY_WORDS.join("|")}) ?(k|m[mn]?|bn?)\\b`, "giu");
const DIRECTION = /^(north|south|east|west|norte|sur|este|oeste)$/;
/** These say nothing without the label above them, which a file that has lost its merged cells shows only once. */
const PART_OF_A_GROUP = /^(bid|offer|ask|mid|low|high|min|max|start|end|from|to)$/;
const OTHER_UNIT = /^([([].*[)\]]|bps?|basis points|points|pts|y(ea)?rs|(per|% of) \w+|[dmy]+([-/.][dmy]+){2})$/i;

const isUnitCell = (cell: Cell): boolean => typeof cell === "string" && (isUnit(cell) || OTHER_UNIT.test(cell));

export const areUnits = (cells: readonly Cell[]): boolean => cells.every(isUnitCell) && filledIn(cells).length > 0;

/** The names with the units from the row below them, as in "Depth (km)". */
export const withUnits = (names: readonly Cell[], units: readonly Cell[]): Cell[] =>
  names.map((name, index) => {
    const unit = String(units[index] ?? "").replace(/^\((.*)\)$/, "$1");
    return /[\p{L}%0]/u.test(unit) ? `${name} (${unit})` : name;
  });

/** Whether a row could be the upper part of a header: it has short labels, and is no title across the whole table. */
export function areLabels(cells: readonly Cell[]): boolean {
  const labels = new Set(filledIn(cells));
  if (labels.size === 0 || isComment(cells) || (labels.size === 1 && filledIn(cells).length > WIDEST_GROUP))
    return false;
  const most = labels.size === 1 ? MOST_WORDS : 2 * MOST_WORDS;
  return [...labels].every((label) => headingOf(String(label)).words.length <= most);
}

/** A label may be a title after all, so "Class B" and "South Korea" must give no unit or hemisphere. */
function wordsOfLabel(label: string): string[] {
  const stated = headingOf(label.match(STATED_UNIT)?.join(" ") ?? "").words;
  const isDoubtful = (word: string) =>
    (word.length <= 2 && isUnit(word)) || CURRENCY_WORDS.includes(word) || DIRECTION.test(word);
  return headingOf(label).words.filter((word) => stated.includes(word) || !isDoubtful(word));
}

function joined(above: string, below: string): Heading {
  if (above === "" || below === "" || above === below) return headingOf(below || above);
  const [whole, lower] = [headingOf(`${above} ${below}`), headingOf(below)];
  if (isUnitCell(below)) return whole;
  // "Price" over "Bid" is a bid price.
  const keys = [...whole.keys, ...headingOf(`${below} ${above}`).keys];
  return { text: whole.text, words: [...wordsOfLabel(above), ...lower.words], keys, lower };
}

/** The headings that two rows make. A figure above, such as a sheet's date, is no part of one. */
export function stacked(upper: readonly Cell[], lower: readonly Cell[]): Heading[] {
  const keys = lower.map((name) => headingOf(String(name)).keys.at(-1) ?? "");
  let label = "";
  return Array.from({ length: Math.max(upper.length, lower.length) }, (_, index) => {
    const [own, key] = [String(upper[index] ?? ""), keys[index]];
    const isGrouped = key && (PART_OF_A_GROUP.test(key) || keys.indexOf(key) !== keys.lastIndexOf(key));
    label = own === "" && isGrouped ? label : isFigure(own) ? "" : own;
    return joined(label, String(lower[index] ?? ""));
  });
}

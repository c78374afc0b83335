// A workbook's cells as they show: dates, clock times and percentages become text.
import { DAY, isoTime } from "../../time.ts";
import { checkLimit, MAX_CELL_LENGTH } from "../limits.ts";
import { serialInstant } from "../values/calendar.ts";
import type { Cell } from "./grid.ts";
import { childrenNamed, elementsIn, textAt, type XmlElement } from "./xml.ts";

/** What a number's display format says it means. */
type Meaning = "date" | "clock" | "percent" | "number";

/** What a workbook's cells share. */
export interface Book {
  string(index: number): string | undefined;
  readonly styles: readonly Meaning[];
  /** Days to add to a date's serial number: old Mac workbooks count from 1904. */
  readonly dayShift: number;
}

const LAST_SERIAL = 2_958_465;

/** The ids below 164 are the formats built into the xlsx standard. */
function meaningOf(id: number, code: string | undefined): Meaning {
  if (code !== undefined) {
    const symbols = code.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|general/gi, "");
    if (/[dy]|mmm/i.test(symbols)) return "date";
    if (/[hs]/i.test(symbols)) return "clock";
    return symbols.includes("%") ? "percent" : "number";
  }
  if (id === 9 || id === 10) return "percent";
  if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47)) return "clock";
  return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? "date" : "number";
}

export function readStyles(xml: string | undefined): Meaning[] {
  const codes = new Map<string | undefined, string | undefined>();
  let styles: Meaning[] = [];
  if (xml === undefined) return styles;
  for (const { name, children } of elementsIn(xml, "numFmts", "cellXfs")) {
    const all = children.map((child) => child.attributes);
    if (name === "numFmts") for (const { numFmtId, formatCode } of all) codes.set(numFmtId, formatCode);
    else styles = all.map(({ numFmtId }) => meaningOf(Number(numFmtId), codes.get(numFmtId)));
  }
  return styles;
}

/** Cut just past the limit on a cell, since any number of cells may share one long string. */
const richText = (element: XmlElement): string =>
  [element, ...childrenNamed(element, "r")]
    .flatMap((run) => childrenNamed(run, "t").map(({ text }) => text))
    .join("")
    .trim()
    .slice(0, MAX_CELL_LENGTH + 1);

/** The shared strings, parsed only as far as they are asked for. */
export function stringReader(xml = "<sst/>"): Book["string"] {
  const items = elementsIn(xml, "si");
  const strings: string[] = [];
  return (index) => {
    while (strings.length <= index) {
      const item = items.next().value;
      if (!item) break;
      checkLimit("heldValues", strings.push(richText(item)));
    }
    return strings[index];
  };
}

export function cellOf(cell: XmlElement, book: Book): Cell {
  const { t: type = "n", s: style = "0" } = cell.attributes;
  const stored = textAt(cell, "v");
  if (type === "inlineStr") return childrenNamed(cell, "is").map(richText).join("");
  if (stored === "") return textAt(cell, "f") === "" || type === "str" ? "" : "a formula never calculated";
  if (type === "s") return book.string(Number(stored)) ?? "#REF!";
  if (type === "b") return stored === "0" ? "FALSE" : "TRUE";
  const value = Number(stored);
  if (type !== "n" || !Number.isFinite(value)) return stored;
  const meaning = book.styles[Number(style)] ?? "number";
  if (meaning === "percent") return `${Number((value * 100).toPrecision(15))}%`;
  if (meaning === "number" || Math.abs(value) > LAST_SERIAL) return value;
  if (value >= 0 && value < 1) return isoTime(Math.min(Math.round(value * DAY), DAY - 1)).slice(11, -1);
  return isoTime(serialInstant(value + book.dayShift)).replace(/(T00:00:00\.000)?Z$/, "");
}

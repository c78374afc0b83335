import { checkLimit, MAX_RUN_LENGTH } from "../limits.ts";
import { refuseFile } from "../reading.ts";
import type { Grid, GridRow } from "./grid.ts";

const [TAB, LF, CR, SPACE, QUOTE, HASH] = [...'\t\n\r "#'].map((character) => character.charCodeAt(0));

const LAST_ASCII = 127;
/** In characters: too few to pass the limit on a row's length or columns. */
const SHORT_ROW = 900;

/** Stands for any run of spaces and tabs. */
export const BLANKS = " ";

/**
 * Walks delimited text a row at a time. Unlike the CSV libraries it knows each row's line, and takes mixed line ends
 * and spaces around quotes.
 */
class Scanner {
  readonly #text: string;
  readonly #separator: number;
  #at = 0;
  #line = 1;

  constructor(text: string, separator: string) {
    this.#text = text;
    this.#separator = separator.charCodeAt(0);
  }

  next(): GridRow | undefined {
    const text = this.#text;
    while (this.#passLineEnd()) checkLimit("lines", this.#line);
    if (this.#at >= text.length) return undefined;
    const [number, start] = [this.#line, this.#at];
    const plain = this.#separator === SPACE ? undefined : this.#plainRow();
    if (plain) return { number, cells: plain, unfinished: this.#at >= text.length };
    const isComment = text.charCodeAt(start) === HASH;
    const cells: string[] = [];
    for (;;) {
      this.#passBlanks();
      const quoted = text.charCodeAt(this.#at) === QUOTE ? this.#quotedCell(isComment) : undefined;
      cells.push(quoted ?? this.#plainCell());
      if (this.#separator === SPACE) this.#passBlanks();
      if (cells.length % 100 === 0 || this.#isAtLineEnd()) {
        checkLimit("runLength", this.#at - start);
        checkLimit("columns", cells.length);
        if (this.#isAtLineEnd()) return { number, cells, unfinished: this.#at >= text.length };
      }
      if (this.#separator !== SPACE) this.#at++;
    }
  }

  /** The cells of a short row without quotes, as nearly all are, in one tight loop. Undefined for any other. */
  #plainRow(): string[] | undefined {
    const text = this.#text;
    const separator = this.#separator;
    const end = Math.min(text.length, this.#at + SHORT_ROW);
    const cells: string[] = [];
    let start = this.#at;
    let mayBePadded = false;
    for (let at = start; at <= end; at++) {
      const code = at < text.length ? text.charCodeAt(at) : LF;
      if (code === separator || code === LF || code === CR) {
        cells.push(mayBePadded ? text.slice(start, at).trim() : text.slice(start, at));
        if (code !== separator) {
          this.#at = at;
          return cells;
        }
        start = at + 1;
        mayBePadded = false;
      } else if (code === QUOTE) return undefined;
      else if (code <= SPACE || code > LAST_ASCII) mayBePadded = true;
    }
    return undefined;
  }

  #isAtLineEnd(): boolean {
    if (this.#at >= this.#text.length) return true;
    const code = this.#text.charCodeAt(this.#at);
    return code === LF || code === CR;
  }

  #passLineEnd(): boolean {
    if (this.#at >= this.#text.length || !this.#isAtLineEnd()) return false;
    this.#at += this.#text.startsWith("\r\n", this.#at) ? 2 : 1;
    this.#line++;
    return true;
  }

  #passBlanks(): void {
    for (; this.#at < this.#text.length; this.#at++) {
      const code = this.#text.charCodeAt(this.#at);
      if (code !== SPACE && (code !== TAB || this.#separator === TAB)) return;
    }
  }

  #plainCell(): string {
    const [text, separator, start] = [this.#text, this.#separator, this.#at];
    let end = start;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code === separator || code === LF || code === CR || (code === TAB && separator === SPACE)) break;
    }
    this.#at = end;
    return text.slice(start, end).trim();
  }

  /** Undefined where the quote turns out to be part of a plain cell, as in `"Big One" of 1960`. */
  #quotedCell(isComment: boolean): string | undefined {
    const [text, start] = [this.#text, this.#at];
    let close = text.indexOf('"', start + 1);
    while (close >= 0 && text.charCodeAt(close + 1) === QUOTE) close = text.indexOf('"', close + 2);
    if (close - start > MAX_RUN_LENGTH) close = -1;
    const inside = close < 0 ? "" : text.slice(start + 1, close);
    const breaks = inside.match(/\r\n?|\n/g)?.length ?? 0;
    this.#at = close + 1;
    if (this.#separator !== SPACE) this.#passBlanks();
    const endsCell = close >= 0 && (this.#isAtLineEnd() || text.charCodeAt(this.#at) === this.#separator);
    if (endsCell && !(isComment && breaks > 0)) {
      this.#line += breaks;
      return inside.replaceAll('""', '"').trim();
    }
    if (!isComment && (close < 0 || breaks > 0)) {
      refuseFile(`Row ${this.#line} opens a quote that it does not close; close or remove it.`, this.#line);
    }
    this.#at = start;
    return undefined;
  }
}

function hasMoreLines(text: string, most: number): boolean {
  const end = text.includes("\n") ? "\n" : "\r";
  let at = 0;
  for (let lines = 0; lines < most && at >= 0; lines++) at = text.indexOf(end, at + 1);
  return at >= 0;
}

export function delimitedGrid(text: string, separator: string): Grid {
  function* rows() {
    const scanner = new Scanner(text, separator);
    for (let row = scanner.next(), count = 0; row; row = scanner.next()) {
      checkLimit("rows", count++);
      yield row;
    }
  }
  function exceeds(most: number): boolean {
    if (!hasMoreLines(text, most)) return false;
    let filled = 0;
    for (const { cells } of rows()) if (cells.some(Boolean) && ++filled > most) return true;
    return false;
  }
  // Between commas, only quotes can hold a decimal comma, and only two points in a figure can show one.
  const rulesOutDecimalComma = () => separator === "," && !/["，]|\.\d{3}\.\d/.test(text);
  return { format: "table", rowName: "row", separator, rows, exceeds, rulesOutDecimalComma };
}

/** The text as each likely separator would split it, or as the one that an opening `sep=` line names. */
export function delimitedGrids(text: string): Grid[] {
  const declared = /^"?sep=([^\r\n"])/i.exec(text)?.[1];
  return [...new Set([declared ?? ",", ",", ";", "\t", "|", BLANKS])].map((separator) =>
    delimitedGrid(text, separator),
  );
}

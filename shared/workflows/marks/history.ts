// A key's latest sheets are in its source, which every sheet rewrites and every check for staleness reads. The rest are
// moved out to their years, so that neither costs more as history grows.
import { type DatedPrice, MARK_DAYS } from "../../market/marks.ts";
import { groupBy } from "../../numerics/group.ts";
import { sha256 } from "../../store/hash.ts";
import { type BondMarks, keepYear, loadYear, type SheetQuotes, yearOf } from "../../store/mark-years.ts";
import { DAY } from "../../time.ts";

/** Sheets are moved out at every so many changes. Keys take turns, so that one sheet does not do it for all. */
const CHANGES_A_MOVE = 8;
/** Or sooner, to keep the source within one read unit. */
const MAX_SHEETS_BYTES = 3000;
/** A broker's last sheet stays in the source, as it is the likeliest to be replaced, unless it is longer than this. */
const MAX_STAYING_QUOTES = 3;

const NO_MARKS: BondMarks = { sheets: [], years: {} };

const yearsOf = ({ years }: BondMarks): number[] => Object.keys(years).map(Number);

function byYear(sheets: readonly SheetQuotes[]): Record<number, SheetQuotes[]> {
  const years: Record<number, SheetQuotes[]> = {};
  for (const sheet of sheets) {
    for (const [year, quotes] of groupBy(sheet.quotes, ({ date }) => String(yearOf(date)))) {
      years[Number(year)] ??= [];
      years[Number(year)].push({ ...sheet, quotes });
    }
  }
  return years;
}

function toMoveOut(key: string, version: number, sheets: readonly SheetQuotes[]): SheetQuotes[] {
  const isTurn = (version + Number.parseInt(sha256(key).slice(0, 4), 16)) % CHANGES_A_MOVE === 0;
  if (!(isTurn && sheets.length > 1) && JSON.stringify(sheets).length <= MAX_SHEETS_BYTES) return [];
  const last = new Map(sheets.map((sheet) => [sheet.broker, sheet]));
  return sheets.filter((sheet) => last.get(sheet.broker) !== sheet || sheet.quotes.length > MAX_STAYING_QUOTES);
}

/** What a broker's file is now to say under a key. */
export interface Edition extends Pick<SheetQuotes, "broker" | "filename"> {
  /** Undefined if it is to say nothing. */
  readonly sheet: SheetQuotes | undefined;
  /** Those that may hold what it said before. Null for any. */
  readonly years: readonly number[] | null;
}

/** The content of a key's next `version`, whose years this stores. It is `held` itself if that agrees already. */
export async function withEdition(
  key: string,
  version: number,
  held: BondMarks | null,
  edition: Edition,
): Promise<BondMarks | null> {
  const marks = held ?? NO_MARKS;
  const isOwn = ({ broker, filename }: SheetQuotes) => broker === edition.broker && filename === edition.filename;
  const load = async (years: readonly number[]) =>
    new Map(await Promise.all(years.map(async (year) => [year, await loadYear(key, marks, year)] as const)));
  const searched = await load(marks.sheets.some(isOwn) ? [] : (edition.years ?? yearsOf(marks)));
  const before = [marks.sheets, ...searched.values()].flat().filter(isOwn);
  const own = edition.sheet ? [edition.sheet] : [];
  if (JSON.stringify(byYear(before)) === JSON.stringify(byYear(own))) return held;

  const all = [...marks.sheets.filter((sheet) => !isOwn(sheet)), ...own];
  const moving = new Set(toMoveOut(key, version, all));
  const added = byYear([...moving]);
  const unread = Object.keys(added).flatMap((year) => (searched.has(Number(year)) ? [] : [Number(year)]));
  const years = { ...marks.years };
  for (const [year, stored] of [...searched, ...(await load(unread))]) {
    if (!added[year] && !stored.some(isOwn)) continue;
    const sheets = [...stored.filter((sheet) => !isOwn(sheet)), ...(added[year] ?? [])];
    if (sheets.length > 0) years[year] = await keepYear(key, year, sheets);
    else delete years[year];
  }
  const sheets = all.filter((sheet) => !moving.has(sheet));
  return sheets.length > 0 || Object.keys(years).length > 0 ? { sheets, years } : null;
}

/**
 * A key's sheets, cut down to a bond's own quotes that can count in a mark at `now`, and those after it that are dated by `until`.
 * It goes back through the years only until the older quotes have all been left behind.
 */
export async function sheetsAt(
  key: string,
  marks: BondMarks,
  { now, until, isOwn }: { now: number; until: number; isOwn(quote: DatedPrice): boolean },
): Promise<SheetQuotes[]> {
  let sheets: SheetQuotes[] = [];
  let from = -Infinity;
  function take(more: readonly SheetQuotes[]): void {
    for (const { quotes } of more) {
      for (const { date } of quotes.filter(isOwn)) if (date <= now) from = Math.max(from, date - MARK_DAYS * DAY);
    }
    sheets = [...sheets, ...more]
      .map((sheet) => ({
        ...sheet,
        quotes: sheet.quotes.filter(isOwn).filter(({ date }) => date >= from && date <= until),
      }))
      .filter(({ quotes }) => quotes.length > 0);
  }
  take(marks.sheets);
  for (const year of yearsOf(marks).sort((a, b) => b - a)) {
    if (Date.UTC(year, 0) <= until && Date.UTC(year + 1, 0) > from) take(await loadYear(key, marks, year));
  }
  return sheets;
}

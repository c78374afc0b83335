/** Something that a reader should know about a figure or a file. Programs go by its `code`, never by its words. */
export interface Notice {
  /** Lower-case words with dashes, such as `stale-catalog`. One cause has one code, which never changes. */
  readonly code: string;
  /** A warning is something to act on before using the figure. A note only explains it. */
  readonly level: "warning" | "note";
  readonly message: string;
  /** The part of the answer that it concerns, with which `message` opens. It stays inside the project. */
  readonly about?: string;
}

export const warning = (code: string, message: string): Notice => ({ code, level: "warning", message });

export const note = (code: string, message: string): Notice => ({ code, level: "note", message });

/** The notices of one part of an answer, such as an event or a class, each opening with that part's name. */
export const about = (name: string, notices: readonly Notice[]): Notice[] =>
  notices.map((notice) => ({ ...notice, about: name, message: `${name}: ${notice.message}` }));

/** Each notice once, in the order first met. */
export function distinct<Each extends Notice>(notices: readonly Each[]): Each[] {
  const firsts = new Map<string, Each>();
  for (const notice of notices) {
    const key = `${notice.code} ${notice.message}`;
    if (!firsts.has(key)) firsts.set(key, notice);
  }
  return [...firsts.values()];
}

export const isWarning = ({ level }: Notice): boolean => level === "warning";

/** The warnings that come before all others, the gravest first. */
export const GRAVEST: readonly string[] = [
  // A payout, or a loss that has happened, may be missing from the figure or counted twice.
  "stale",
  "daily-run-missed",
  "repricing-failed",
  "repricing-discarded",
  "withdrawal-failed",
  "feed-behind",
  "feed-unread-rows",
  "possible-double-payout",
  "trigger-without-depth",
  "unreported-earthquake",
  "event-not-assessed",
  "no-ultimate-fits",
  "counted-as-no-loss",
  "possible-duplicate-event",
  "regions-differ",
  "partial-split",
  "event-date-moved",
  "future-reports",
  "future-earthquakes",
  "stale-catalog",
  "mark-before-loss",
  "distressed-mark",
  "distressed-mark",
  // An input is probably wrong.
  "currency-mismatch",
  "exchange-rate-doubtful",
  "layer-out-of-reach",
  "all-or-nothing-layer",
  "severity-set-aside",
  "weight-matches-nothing",
  "ignored-column",
  "overlapping-classes",
  "catalog-gap",
  "catalog-starts-late",
  "catalog-ends-early",
  "box-outside-zone",
  "box-below-zone",
  // The figure is not one to trade on.
  "history-rejects-rate",
  "break-even",
  "no-mark",
  "mark-out-of-reach",
  "stale-mark",
  "unreported-at-maturity",
];

function gravity(notice: Notice): number {
  if (!isWarning(notice)) return GRAVEST.length + 1;
  return GRAVEST.includes(notice.code) ? GRAVEST.indexOf(notice.code) : GRAVEST.length;
}

function grouped<Each>(all: readonly Each[], keyOf: (each: Each) => string): Each[][] {
  const groups = new Map<string, Each[]>();
  for (const each of all) {
    const group = groups.get(keyOf(each)) ?? [];
    groups.set(keyOf(each), group);
    group.push(each);
  }
  return [...groups.values()];
}

/** Warnings that were stored before there were codes share this one, though their causes differ. */
export const EARLIER_RELEASE = "earlier-release";

/** The notices of each cause, in the order first met. A code's warnings and its notes stay apart. */
export const byCause = <Each extends Notice>(notices: readonly Each[]): Each[][] =>
  grouped(notices, ({ code, level, message }) => `${level} ${code === EARLIER_RELEASE ? message : code}`);

const wordsOf = ({ about, message }: Notice): string => (about ? message.slice(`${about}: `.length) : message);

/** All that `alike` say, with words that several parts share given once, after their names. */
function join(alike: readonly Notice[]): Notice {
  const general = alike.filter(({ about }) => !about).map(({ message }) => message);
  const ofParts = grouped(
    alike.filter(({ about }) => about),
    wordsOf,
  ).map((same) => `${same.map(({ about }) => about).join(", ")}: ${wordsOf(same[0])}`);
  return { code: alike[0].code, level: alike[0].level, message: [...general, ...ofParts].join(" ") };
}

/** Notices as a reader gets them: one for each cause, and the gravest first. Nothing that they say is dropped. */
export const forReader = (notices: readonly Notice[]): Notice[] =>
  byCause(distinct(notices))
    .map(join)
    .sort((a, b) => gravity(a) - gravity(b));

/** An answer as users get it. */
export type WithWarnings<T> = T extends readonly unknown[]
  ? { [At in keyof T]: WithWarnings<T[At]> }
  : T extends (...parameters: never[]) => unknown
    ? T
    : T extends object
      ? { [Field in keyof T]: WithWarnings<T[Field]> } & {
          [Field in keyof T as Field extends "notices" ? "warnings" : never]: string[];
        }
      : T;

/** What the project holds of an answer that a schema describes. */
export type WithoutWarnings<T> = T extends readonly unknown[]
  ? { [At in keyof T]: WithoutWarnings<T[At]> }
  : T extends object
    ? { [Field in keyof T as Exclude<Field, "warnings">]: WithoutWarnings<T[Field]> }
    : T;

const areNotices = (value: unknown): value is readonly Notice[] =>
  Array.isArray(value) && value.every((entry) => typeof entry?.message === "string");

function addWarnings(value: unknown): unknown {
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return value;
  if (Array.isArray(value)) {
    const entries = value.map(addWarnings);
    return entries.every((entry, at) => Object.is(entry, value[at])) ? value : entries;
  }
  const fields: [string, unknown][] = [];
  let changed = false;
  for (const [name, field] of Object.entries(value)) {
    if (name === "notices" && areNotices(field)) {
      const notices = forReader(field);
      fields.push(["warnings", notices.filter(isWarning).map(({ message }) => message)], [name, notices]);
      changed = true;
    } else {
      const added = addWarnings(field);
      fields.push([name, added]);
      changed ||= !Object.is(added, field);
    }
  }
  return changed ? Object.fromEntries(fields) : value;
}

/**
 * Joins and orders each `notices` at any depth, and puts `warnings`, the messages of that level, beside it. It is for an
 * answer on its way out: inside the project nothing carries both. The answer itself is left as it is, and shares its
 * unchanged parts.
 */
export const withWarnings = <Answer>(answer: Answer) => addWarnings(answer) as WithWarnings<Answer>;

/** Names for a message: each once, and only the first few. */
export function listed(names: Iterable<string | number>, most = 5, separator = ", "): string {
  const all = [...new Set(names)];
  return all.slice(0, most).join(separator) + (all.length > most ? ` and ${all.length - most} more` : "");
}

import { EARLIER_RELEASE, warning } from "../notices.ts";
import { STORAGE_FORMAT } from "./format.ts";

/** Where a value is kept: an item's key, or the partition `blobs` and a blob's hash. */
export interface Place {
  readonly pk: string;
  readonly sk: string;
}

/** Gives a value as the next format has it. The value is freshly parsed, so a step may change it in place. */
type Migration = (value: unknown, place: Place) => unknown;

type Fields = Record<string, unknown>;

/** Visits every object within a value, except alerts: one that is sent again must have the body that it first had. */
function eachObject(value: unknown, visit: (fields: Fields) => void): void {
  if (typeof value !== "object" || value === null || ("event" in value && "recipients" in value)) return;
  for (const inner of Array.isArray(value) ? value : Object.values(value)) eachObject(inner, visit);
  if (!Array.isArray(value)) visit(value as Fields);
}

const NOTICE_FIELDS = [
  ["warnings", "notices"],
  ["latestEventWarnings", "latestEventNotices"],
];

const warningsToNotices: Migration = (value, { pk }) => {
  // Documents have no warnings, and some of their fields are named by users.
  if (pk.startsWith("sources#")) return value;
  eachObject(value, (fields) => {
    for (const [before, after] of NOTICE_FIELDS) {
      const messages = fields[before];
      if (!Array.isArray(messages) || messages.some((message) => typeof message !== "string")) continue;
      fields[after] = messages.map((message) => warning(EARLIER_RELEASE, message));
      delete fields[before];
    }
  });
  return value;
};

const isFields = (value: unknown): value is Fields => typeof value === "object" && value !== null;

/** An index's classes, and a price's risk, were told apart by their fields. */
const tagUnions: Migration = (value, { pk }) => {
  for (const dated of pk === "blobs" && Array.isArray(value) ? value.filter(isFields) : []) {
    if ("periods" in dated) dated.type = "periods";
    else if ("occurrence" in dated && "severity" in dated) dated.type = "class";
  }
  const { priced, quoted } =
    pk.startsWith("results#") && isFields(value) && isFields(value.output) ? value.output : ({} as Fields);
  if (isFields(priced) && isFields(priced.inputs) && isFields(priced.inputs.risk) && isFields(priced.figures)) {
    priced.inputs.risk.type = "paid" in priced.inputs.risk ? "parametric" : "index";
    Object.assign(priced.figures, { extensionProbability: 0, extended: false, priceRange: null });
  }
  if (isFields(quoted) && isFields(quoted.figures))
    Object.assign(quoted.figures, { method: "lattice", priceRange: null });
  return value;
};

/** No bond had a mark, and what was not worked out then is left empty. */
const portfoliosAtMarket: Migration = (value, { pk }) => {
  const figures =
    pk.startsWith("results#portfolios/") && isFields(value) && isFields(value.output) && value.output.figures;
  if (!isFields(figures) || !Array.isArray(figures.positions)) return value;
  for (const position of figures.positions) Object.assign(position, { marketValue: position.value, marked: false });
  const unmarked = figures.positions.map(({ bond }) => bond);
  Object.assign(figures, { marketValue: figures.value, unmarked, perils: [], exceedance: [], ifShared: [] });
  Object.assign(figures, { yield: null, discountMargin: null, annualExpectedLoss: null });
  return value;
};

/** No price had a mark. What a `marketPrice` gives comes with the next daily run. */
const addMarketFigures: Migration = (value, { pk }) => {
  const priced = pk.startsWith("results#bonds/") && isFields(value) && isFields(value.output) && value.output.priced;
  if (!isFields(priced) || !isFields(priced.figures)) return value;
  Object.assign(priced.figures, { marketValue: null, seasonAdjustedMargin: null, yield: null });
  if (isFields(priced.change)) priced.change.marks = 0;
  return value;
};

/** A bond's marks were all in its source, a sheet's years were not noted, and results used marks under another key. */
const marksByYear: Migration = (value, { pk }) => {
  if (pk.startsWith("sheet-keys#")) return { keys: value, years: null };
  if (!isFields(value)) return value;
  if (pk === "sources#bond-marks") value.content &&= { sheets: value.content, years: {} };
  for (const [path, stamp] of Object.entries((pk.startsWith("results#") && value.sources) || {})) {
    if (path.startsWith("bond-marks/")) stamp.fromFormerKey = true;
  }
  return value;
};

/** By format, the steps that lead from it to the next, in order. */
const STEPS: Readonly<Record<number, readonly Migration[]>> = {
  1: [warningsToNotices, tagUnions, addMarketFigures, portfoliosAtMarket],
  2: [marksByYear],
};

/** A stored value as this release's format has it. What is stored stays as it is. */
export function upgrade(value: unknown, format: number, place: Place): unknown {
  if (format === STORAGE_FORMAT) return value;
  if (!Object.hasOwn(STEPS, format)) {
    throw new Error(
      `${place.pk} ${place.sk} is stored in format ${format}; this release reads up to format ${STORAGE_FORMAT}. Upgrade catdesk.`,
    );
  }
  const next = STEPS[format].reduce((held, step) => step(held, place), value);
  return upgrade(next, format + 1, place);
}

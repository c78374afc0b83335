import type { Heading } from "../table/heading.ts";
import { holdsDates, holdsFigures, holdsLabels, mayHoldAmounts, type Suspect, varies } from "../table/ignored.ts";
import type { Table } from "../table/table.ts";
import { UNIT_SUSPECT } from "../values/money.ts";
import type { LossField } from "./columns.ts";

const BOND_HEADING = /\b(cusip|isin|coupon|maturity|tranche|notional|risk (start|end)|att(achment)? prob\w*)\b/;

/** A sheet of bonds has a column of losses too: their expected ones. */
export const listsBonds = (headings: readonly Heading[]): boolean =>
  headings.some(({ words }) => BOND_HEADING.test(words.join(" "))) ||
  ["expectedloss", "spread"].every((key) => headings.some(({ keys }) => keys.includes(key)));

const DEVIATIONS = ["deviation", "independentDeviation", "correlatedDeviation"] as const;
const DEVIATION =
  /\b(sd|std|stdev|stddev|sdev|sigma|dev|deviation|variance|cv|cov|uncertainty|volatility|alpha|beta)\b|^(sd|std)\w*(loss|dev)/;
const LOSS = /(loss|losses|cost|costs|damages?|claims|amount|perdidas?)\b/;
const NOT_A_LOSS =
  /\b(max\w*|min\w*|chance|prob\w*|ratio|count|number|no|id|date|year|pct|exposure)\b|^(max|min|chance)/;

const ALTERNATIVES: Suspect = {
  holds: "several views of each loss, which must not be added up",
  heading:
    /\b(persp\w*|(loss|sample|analysis|result) ?type|model( ?(id|name|version))?$|view|samples?|sample (no|number)|ensemble|member|percentile|quantile|statistic|anls ?id|analysis ?id)\b/,
  fits: (column) => varies(column) && !/value|loss$/.test(column.heading.words.join("")),
  mend: "keep the rows of one",
  refuses: true,
};

export const EVENT_SET_LABEL =
  /^(hist(oric\w*)?|rds|stc|stoch\w*|scenario|deterministic|gross|net|ground.up)( (events|catalog\w*))?$/i;

/** A modeller's export may hold its past and scenario events beside the simulated ones. */
const EVENT_SETS: Suspect = {
  holds: "several sets of events, which must not be added up",
  fits: (column) =>
    varies(column) &&
    (/\b(catalog\w*|event set)( type)?( code)?$/.test(column.heading.words.join(" ")) ||
      column.cells.some((cell) => EVENT_SET_LABEL.test(String(cell)))),
  mend: "keep the rows of one",
  refuses: true,
};

/** Any other few labels may do the same. */
const KINDS_OF_ROW: Suspect = {
  holds: "kinds of rows that are not to be added up",
  fits: (column) =>
    holdsLabels(column) && !holdsDates(column) && !/name|desc|note|comment/.test(column.heading.keys[0]),
  mend: "keep the rows of one",
};

function commonSuspects(table: Table<LossField>): Suspect[] {
  const read = table.heading("loss")?.text ?? "";
  return [
    ALTERNATIVES,
    EVENT_SETS,
    UNIT_SUSPECT,
    {
      holds: `another measure of the loss than "${read.slice(0, 60)}"`,
      heading: LOSS,
      fits: (column) =>
        holdsFigures(column) &&
        !NOT_A_LOSS.test(column.heading.words.join(" ")) &&
        !DEVIATION.test(column.heading.words.join(" ")),
      choice: "loss=*",
    },
  ];
}

/** The ignored columns that could change what each type of table gives. */
export function lossSuspects(
  table: Table<LossField>,
  type: "event-losses" | "period-losses" | "past-losses",
): (Suspect | false)[] {
  const isDated = table.has("date") || table.has("month") || table.has("day");
  if (type === "past-losses") {
    return [
      {
        holds: "a bond's terms, where past losses were expected",
        fits: ({ heading }) =>
          listsBonds([heading, ...table.header.headings.filter(({ keys }) => keys.includes("expectedloss"))]),
        mend: "upload a list of losses",
        refuses: true,
      },
      {
        holds: "each event's rate",
        heading: /\b(rate|freq\w*|prob\w*|lambda|return period|rp)\b/,
        fits: holdsFigures,
        choice: "rate=*",
      },
      {
        holds: "simulated years",
        heading: /\b(period|sim\w*|trial|iter\w*)\b/,
        fits: holdsFigures,
        choice: "period=*",
      },
      ...commonSuspects(table),
    ];
  }
  const labels: (Suspect | false)[] = [
    !table.has("peril") && { holds: "each loss's peril", heading: /peril|hazard/, fits: varies, choice: "peril=*" },
    !table.has("event") && {
      holds: "the events' ids",
      heading: /\b(event|evt|storm)/,
      fits: (column) => varies(column) && !holdsDates(column) && !/rate|date|day|month/.test(column.heading.keys[0]),
      choice: "event=*",
    },
  ];
  if (type === "event-losses") {
    return [
      {
        holds: "the spread of each loss, on which a layer's loss depends",
        heading: DEVIATION,
        fits: (column) => holdsFigures(column) && !table.has("deviation"),
        choice: "deviation=*",
      },
      !table.has("exposure") && {
        holds: "the most that each event can cost",
        heading: /\b(exp|expo\w*|max\w*|tiv|limit)\b/,
        fits: holdsFigures,
        choice: "exposure=*",
      },
      {
        holds: "simulated years",
        heading: /\b(period|sim\w*|trial|iter\w*)\b/,
        fits: (column) => holdsFigures(column) && !column.heading.words.includes("return"),
        choice: "period=*",
      },
      ...commonSuspects(table),
      ...labels,
      !DEVIATIONS.some((field) => table.has(field)) && {
        holds: "the spread of each loss, on which a layer's loss depends",
        fits: (column) => mayHoldAmounts(column) && !/expos|tiv/.test(column.heading.keys[0]),
        choice: "deviation=*",
      },
      KINDS_OF_ROW,
    ];
  }
  return [
    {
      holds: "the spread of each loss, which is taken as certain",
      heading: DEVIATION,
      fits: holdsFigures,
      mend: "upload a table of sampled losses",
    },
    !table.has("weight") && {
      holds: "the periods' weights",
      heading: /\b(weight\w*|wt|wgt|prob\w*|rate|freq\w*)\b/,
      fits: holdsFigures,
      choice: "weight=*",
    },
    !isDated && { holds: "when each event falls", fits: holdsDates, choice: "date=*" },
    !isDated && { holds: "when each event falls", heading: /\b(day|doy|date|julian|time)/, choice: "day=*" },
    !table.has("month") &&
      !table.has("date") && {
        holds: "each event's month",
        heading: /\b(month|mth|mnth)/,
        choice: "month=*",
        refuses: table.has("day"),
      },
    ...commonSuspects(table),
    ...labels,
    KINDS_OF_ROW,
  ];
}

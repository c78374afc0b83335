// A triangle has a row for each event, and a column for each date or age.
import { checkLimit } from "../limits.ts";
import { excerpt, refuseFile } from "../reading.ts";
import type { Cell, GridRow } from "../source/grid.ts";
import type { OpenedFile } from "../source/open.ts";
import { findHeader } from "../table/find-header.ts";
import type { Header } from "../table/header.ts";
import type { Heading } from "../table/heading.ts";
import type { Layout } from "../table/layout.ts";
import { isMissing } from "../table/row.ts";
import { tableOf } from "../table/table.ts";
import { smallNumber } from "../values/numerals.ts";
import { parseDate, parseMonth } from "../values/time-text.ts";
import { LOSS_REPORTS, type ReportField } from "./columns.ts";

const TRIANGLE: Layout<ReportField> = { ...LOSS_REPORTS, needs: [["event"]] };

/** What a column's heading says of when its figures were reported. */
interface ReportColumn {
  readonly index: number;
  /** None for a bare number, which could count anything. */
  readonly field: "date" | "day" | "week" | "months" | undefined;
  readonly value: Cell;
}

const AGE = /^(?:(?:dev\w*|age|at|after) )?(?:(\d+) ?([a-z]+)|([a-z]+) ?(\d+))$/;
const UNITS: readonly (readonly [RegExp, ReportColumn["field"], number])[] = [
  [/^(d|days?|dias?)$/, "day", 1],
  [/^(w|wks?|weeks?|semanas?)$/, "week", 1],
  [/^(m|mo|mths?|months?|mes|meses)$/, "months", 1],
  [/^(qtrs?|quarters?)$/, "months", 3],
  [/^(y|yrs?|years?|anos?)$/, "months", 12],
];
/** A number this large is a spreadsheet's count of days, or a date in digits. */
const LEAST_SERIAL = 10_000;

function stepOf({ text, words }: Heading, index: number): ReportColumn | undefined {
  const when = text.replace(/^(as (of|at)|at|to)\s+/i, "");
  if (/^(19|20)\d\d$/.test(when)) return { index, field: "date", value: `${when}-12-31` };
  if (parseDate(when) || parseMonth(when)) return { index, field: "date", value: when };
  const number = smallNumber(when);
  if (number !== undefined) return { index, field: number >= LEAST_SERIAL ? "date" : undefined, value: number };
  const [, before, unitAfter, unitBefore, after] = AGE.exec(words.join(" ")) ?? [];
  const [, field, length = 1] = UNITS.find(([names]) => names.test(unitAfter ?? unitBefore ?? "")) ?? [];
  return field && { index, field, value: Number(before ?? after) * length };
}

function triangleIn({
  grids,
  options,
}: OpenedFile): { header: Header<ReportField>; steps: ReportColumn[] } | undefined {
  // Choices for the date and the figure belong to the rows that are made of the triangle.
  const header = findHeader(grids, TRIANGLE, { usualColumns: options.columns ?? options.usualColumns });
  if (!header || header.lacks > 0) return undefined;
  const steps = header.headings.flatMap((heading, index) => stepOf(heading, index) ?? []);
  return steps.length > (header.columns.has("occurred") ? 0 : 1) ? { header, steps } : undefined;
}

export const hasSteps = (headings: readonly Heading[]): boolean => headings.filter(stepOf).length > 1;

export const isTriangle = (source: OpenedFile): boolean => triangleIn(source) !== undefined;

/** A row's figures, less the zeros that only fill the cells after its last one. */
function filled(steps: readonly ReportColumn[], cells: readonly Cell[]): { given: ReportColumn[]; isPadded: boolean } {
  const given = steps.filter(({ index }) => !isMissing(cells[index] ?? ""));
  const last = given.findLastIndex(({ index }) => smallNumber(cells[index]) !== 0);
  return last < 0 ? { given, isPadded: false } : { given: given.slice(0, last + 1), isPadded: last + 1 < given.length };
}

/** A triangle as a file with a row for each figure, and the headings that held them. Undefined for any other file. */
export function unfoldTriangle(source: OpenedFile): { source: OpenedFile; headings: string } | undefined {
  const { header, steps } = triangleIn(source) ?? {};
  if (!header || !steps) return undefined;
  const name = ({ index }: ReportColumn) => excerpt(header.headings[index].text);
  const [{ field }] = steps;
  const odd = steps.find((step) => step.field === undefined || step.field !== field);
  if (odd || !field) {
    return refuseFile(
      `The file is a triangle, but its column "${name(odd ?? steps[0])}" does not say in the same way as the others when it was reported; ` +
        'head them all with dates, or all like "12 months" or "week 2".',
      header.row || undefined,
    );
  }
  const others = [...header.headings.keys()].filter((index) => steps.every((step) => step.index !== index));
  const rows: GridRow[] = [];
  tableOf(header, TRIANGLE, source).forEachRow(({ number, cells }) => {
    const { given, isPadded } = filled(steps, cells);
    if (isPadded)
      source.remarks.warn("trailing-zeros", "Took the zeros after an event's last figure for blanks", number);
    const facts = others.map((index) => cells[index] ?? "");
    for (const { index, value } of given)
      checkLimit("heldRows", rows.push({ number, cells: [...facts, value, cells[index]] }));
    checkLimit("heldValues", rows.length * others.length);
    if (given.length === 0) source.remarks.skip("missing-figures", "reports without a figure", number);
  });
  const names = [
    ...others.map((index) => header.headings[index].text),
    field === "date" ? "report date" : field,
    "reported",
  ];
  return {
    source: { ...source, grids: [{ ...header.grid, header: names, rows: () => rows }] },
    headings: [...new Set([steps[0], steps[steps.length - 1]])].map(name).join(" to "),
  };
}

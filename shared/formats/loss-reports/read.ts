import { areEstimates } from "../../reporting/events/size-class.ts";
import type { LossReport } from "../../reporting/loss-report.ts";
import { excerpt, type FileOptions, optionName, type Reading, refuseFile } from "../reading.ts";
import { type OpenedFile, openSource } from "../source/open.ts";
import { findHeader } from "../table/find-header.ts";
import { mentions } from "../table/heading.ts";
import { checkIgnored } from "../table/ignored.ts";
import { gatherFaults } from "../table/row.ts";
import { openTable, type Table } from "../table/table.ts";
import { moneyReader } from "../values/money.ts";
import { tidy } from "../values/numerals.ts";
import { timeReader } from "../values/times.ts";
import { LOSS_REPORTS, type ReportField, type ReportRow } from "./columns.ts";
import { dateReader } from "./dates.ts";
import { groupByEvent, nameOf } from "./events.ts";
import { cumulativeReports, type Figure, type FigureColumn } from "./figures.ts";
import { reportSuspects } from "./ignored.ts";
import { addsOutstanding } from "./measures.ts";
import { checkRegions, isSplit, ultimateOf } from "./regions.ts";
import { unfoldTriangle } from "./triangle.ts";

export interface LossReportsReading extends Reading {
  /** By event, in the file's order, then by region and by date. */
  readonly reports: readonly LossReport[];
  /** Where the file names one. */
  readonly currency?: string;
}

function figureColumnOf(table: Table<ReportField>): FigureColumn {
  if (mentions(table.heading("reported"), ["increment", "incremental", "new", "change", "incremento", "nuevo"])) {
    refuseFile(
      'The column of reported losses may hold increments; head it "increment" if so, or "reported" if it is cumulative.',
    );
  }
  return table.has("reported") ? "reported" : table.has("ibnrl") ? "ibnrl" : "increment";
}

/** The table of reports, whether the file has a row for each or is a triangle. */
function openReports(source: OpenedFile): { table: Table<ReportField>; triangle?: string } {
  const isLong = findHeader(source.grids, LOSS_REPORTS, source.options)?.lacks === 0;
  const unfolded = isLong ? undefined : unfoldTriangle(source);
  return { table: openTable(unfolded?.source ?? source, LOSS_REPORTS), triangle: unfolded?.headings };
}

export function lossReportsFrom(source: OpenedFile): LossReportsReading {
  const { table, triangle } = openReports(source);
  const { remarks } = table;
  const column = figureColumnOf(table);
  const withOutstanding = addsOutstanding(table, column);
  const times = timeReader(table, ["occurred", "date", "month", "period"]);
  const money = moneyReader<ReportField>(
    table,
    withOutstanding ? [column, "outstanding", "ultimate"] : [column, "ultimate"],
  );
  const dateOf = dateReader(table, times);
  const reports: LossReport[] = [];
  if (withOutstanding) {
    const name = excerpt(table.heading("outstanding")?.text ?? "");
    remarks.warn(
      "outstanding-added",
      `Added "${name}" to the paid claims, to make the incurred loss; for the paid alone, set ${optionName("columns")} to ignore=${name}`,
    );
  }

  function amountOf(row: ReportRow): { value: number; isPercent: boolean } {
    const figure = money.figure(row, column);
    if (!withOutstanding) return figure;
    if (figure.isPercent) row.refuse(column, "is a percentage; give it in money");
    if (!row.has("outstanding"))
      row.refuse("outstanding", "is missing, and the incurred loss needs it; write 0 for none");
    return { value: tidy(figure.value + money.amount(row, "outstanding")), isPercent: false };
  }

  function figuresIn(rows: readonly ReportRow[], occurred: number): Figure[] {
    const figures: Figure[] = [];
    gatherFaults(rows, (row) => {
      if (row.has(column)) {
        const amount = amountOf(row);
        // A triangle may fill the cells before an event with zeros.
        const date = dateOf(row, occurred, triangle !== undefined && amount.value === 0);
        if (date !== undefined) figures.push({ row, date, ...amount });
      } else if (column === "increment")
        row.refuse(column, "is missing, and every later total needs it; write 0 for no change");
      else remarks.skip("missing-figures", "reports without a figure", row.number);
    });
    return figures;
  }

  gatherFaults(groupByEvent(table, times, money, column), (event) => {
    const { first, parts, spellings: _, ...facts } = event;
    const occurred = facts.occurred ?? first.refuse("occurred", "is missing; give the date of the event");
    const { ultimate, isByRegion } = ultimateOf([...parts.values()], remarks);
    const isEstimate = areEstimates(facts, source.options.classes ?? []);
    const split = isSplit([...parts.values()]);
    const read = [...parts.values()].map(({ place, rows, ultimate: stated }) => {
      const figures = figuresIn(rows, occurred);
      const isWhole = place.region === undefined || (!split && !isByRegion);
      const own = isWhole ? ultimate : isByRegion ? stated : undefined;
      if (!isWhole && own === undefined) {
        const share = figures.find(({ isPercent }) => isPercent || column === "ibnrl");
        share?.row.refuse(column, "needs its region's own ultimate; give that, or the loss reported in money");
      }
      const known = { event: nameOf(event), ...facts, occurred, ...place, ...(own !== undefined && { ultimate: own }) };
      const partReports = cumulativeReports(known, figures, column, remarks, isEstimate);
      return {
        place,
        figures,
        reports: ultimate === undefined ? partReports : partReports.map((report) => ({ ...report, ultimate })),
      };
    });
    checkRegions(read, column, remarks);
    for (const part of read) for (const report of part.reports) reports.push(report);
  });

  if (reports.length === 0) refuseFile("The file has a header but no report with a figure; add a row for each report.");
  checkIgnored(table, reportSuspects(table, column));
  const reading = table.reading(triangle && "triangle");
  if (triangle) {
    for (const field of [column, "date", "day", "week", "months"])
      if (field in reading.columns.used) reading.columns.used[field] = triangle;
  }
  return { ...reading, ...money.currency(), reports };
}

/** Reads loss reports given as cumulative losses, as losses not yet reported (IBNRL) or as increments. */
export async function readLossReports(bytes: Uint8Array, options: FileOptions = {}): Promise<LossReportsReading> {
  return lossReportsFrom(openSource(bytes, options));
}

import { type CatalogReading, catalogFrom } from "../../formats/catalog/read.ts";
import { type LossReportsReading, lossReportsFrom } from "../../formats/loss-reports/read.ts";
import type { LossPart } from "../../formats/loss-tables/parts.ts";
import { type LossTable, type LossTableReading, lossTableFrom } from "../../formats/loss-tables/read.ts";
import { type MarkRow, type MarksReading, marksFrom } from "../../formats/marks/read.ts";
import { type FileKind, recognise } from "../../formats/recognise.ts";
import { type SitesReading, sitesFrom } from "../../formats/sites.ts";
import { openSource } from "../../formats/source/open.ts";
import { sum } from "../../numerics/arrays.ts";
import { mergeReports } from "../../reporting/events/merge.ts";
import type { LossReport } from "../../reporting/loss-report.ts";
import type { ReadOptions } from "../../schemas/formats/read-options.ts";
import { isoDateOrTime, isoTime } from "../../time.ts";

const least = (values: readonly number[]): number => values.reduce((a, b) => Math.min(a, b));
const most = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b));

function catalogSummary({ format, events, skipped, columns, notices }: CatalogReading) {
  if (events.length === 0)
    return { format, events: 0, skipped, first: null, last: null, largest: null, columns, notices };
  // The events are in order of time, so the earliest wins a tie.
  const { time, latitude, longitude, depth, magnitude } = events.reduce((a, b) => (b.magnitude > a.magnitude ? b : a));
  return {
    format,
    events: events.length,
    skipped,
    first: isoTime(events[0].time),
    last: isoTime(events[events.length - 1].time),
    largest: { time: isoTime(time), latitude, longitude, depth, magnitude },
    columns,
    notices,
  };
}

function lossReportsSummary({ format, reports, currency, skipped, columns, notices }: LossReportsReading) {
  const byEvent = new Map<string, { first: LossReport; last: LossReport; count: number }>();
  for (const report of mergeReports([reports])) {
    const { first = report, count = 0 } = byEvent.get(report.event) ?? {};
    byEvent.set(report.event, { first, last: report, count: count + 1 });
  }
  const figure = ({ date, reported, regions }: LossReport) => ({
    date: isoTime(date),
    reported,
    ...(regions && { regions }),
  });
  const events = [...byEvent].map(([event, { first, last, count }]) => ({
    event,
    occurred: isoTime(first.occurred),
    class: first.class ?? null,
    ...(first.peril && { peril: first.peril }),
    ...(first.measure && { measure: first.measure }),
    reports: count,
    first: figure(first),
    last: figure(last),
    ultimate: first.ultimate ?? null,
  }));
  return {
    kind: "loss-reports" as const,
    format,
    reports: reports.length,
    skipped,
    currency: currency ?? null,
    events,
    columns,
    notices,
  };
}

function sitesSummary({ format, sites, currency, skipped, columns, notices }: SitesReading) {
  const [latitudes, longitudes] = [sites.map((site) => site.latitude), sites.map((site) => site.longitude)];
  return {
    kind: "sites" as const,
    format,
    sites: sites.length,
    skipped,
    currency: currency ?? null,
    totalValue: sum(sites.map((site) => site.value)),
    totalDeductible: sum(sites.map((site) => site.deductible ?? 0)),
    largestClaim: sum(
      sites.map(({ value, limit = value, deductible = 0 }) => Math.max(Math.min(value, limit) - deductible, 0)),
    ),
    area: { south: least(latitudes), north: most(latitudes), west: least(longitudes), east: most(longitudes) },
    largest: sites.reduce((a, b) => (b.value > a.value ? b : a)),
    columns,
    notices,
  };
}

/** A model's figures by event, where an event may have a row for each peril and region. */
function modelFigures(rows: readonly (LossPart & { key?: string; rate: number; loss: number })[]) {
  const events = new Map<string | number, { rate: number; loss: number }>();
  for (const [at, { key = at, rate, loss }] of rows.entries()) {
    events.set(key, { rate, loss: loss + (events.get(key)?.loss ?? 0) });
  }
  const named = (label: keyof LossPart) =>
    [...new Set(rows.map((row) => row[label]))].filter((name) => name !== undefined);
  const [perils, regions] = [named("peril"), named("region")];
  return {
    ...(events.size < rows.length && { events: events.size }),
    ...(perils.length > 0 && { perils }),
    ...(regions.length > 0 && { regions }),
    rate: sum([...events.values()].map(({ rate }) => rate)),
    annualLoss: sum(rows.map(({ rate, loss }) => rate * loss)),
    largestLoss: most([...events.values()].map(({ loss }) => loss)),
  };
}

function lossFigures(table: LossTable) {
  if (table.type === "event-losses") {
    return modelFigures(
      table.rows.map(({ event, rate, mean, peril, region }) => ({ key: event, rate, loss: mean, peril, region })),
    );
  }
  if (table.type === "period-losses") {
    const rows = table.rows.map(({ period, event, weight, loss, peril, region }) => ({
      key: event && `${period} ${event}`,
      rate: weight,
      loss,
      peril,
      region,
    }));
    return { periods: table.periods, ...modelFigures(rows) };
  }
  const losses = table.rows.map(({ loss }) => loss);
  const times = table.rows.flatMap(({ time }) => time ?? []);
  const [first, last] = times.length > 0 ? [isoTime(least(times)), isoTime(most(times))] : [null, null];
  return { first, last, smallestLoss: least(losses), meanLoss: sum(losses) / losses.length, largestLoss: most(losses) };
}

function lossTableSummary(reading: LossTableReading) {
  const { format, type, rows, skipped, currency = null, columns, notices } = reading;
  return {
    kind: "loss-tables" as const,
    format,
    type,
    rows: rows.length,
    skipped,
    currency,
    ...lossFigures(reading),
    columns,
    notices,
  };
}

function marksSummary({ format, rows, skipped, columns, notices }: MarksReading) {
  const dates = rows.map(({ date }) => date);
  const figure = ({ bond, date, price }: MarkRow) => ({ bond, date: isoDateOrTime(date), price });
  return {
    kind: "marks" as const,
    format,
    rows: rows.length,
    skipped,
    bonds: new Set(rows.map(({ bond }) => bond)).size,
    first: isoDateOrTime(least(dates)),
    last: isoDateOrTime(most(dates)),
    lowest: figure(rows.reduce((a, b) => (b.price < a.price ? b : a))),
    highest: figure(rows.reduce((a, b) => (b.price > a.price ? b : a))),
    columns,
    notices,
  };
}

/** Says how a file would be read, in enough figures that a misreading shows. Its kind is recognised unless given. */
export async function inspect(bytes: Uint8Array, { kind, ...options }: ReadOptions & { kind?: FileKind } = {}) {
  const source = openSource(bytes, options);
  switch (kind ?? recognise(source)) {
    case "catalogs":
      return catalogSummary(catalogFrom(source));
    case "loss-reports":
      return lossReportsSummary(lossReportsFrom(source));
    case "sites":
      return sitesSummary(sitesFrom(source));
    case "marks":
      return marksSummary(marksFrom(source));
    case "loss-tables":
      return lossTableSummary(lossTableFrom(source));
  }
}

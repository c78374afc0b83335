import { askForOption, excerpt, type FileOptions, optionName, type Reading, refuseFile } from "../reading.ts";
import type { Cell } from "../source/grid.ts";
import { type OpenedFile, openSource } from "../source/open.ts";
import { checkIgnored, checkSections } from "../table/ignored.ts";
import { openTable, type Table } from "../table/table.ts";
import { moneyReader } from "../values/money.ts";
import { LOSS_TABLE, type LossField } from "./columns.ts";
import { type EventLossRow, readEventLosses, refuseWithoutRates } from "./event-losses.ts";
import { EVENT_SET_LABEL, lossSuspects } from "./ignored.ts";
import { type PastLossRow, readPastLosses } from "./past-losses.ts";
import { type PeriodLossRow, readPeriodLosses } from "./period-losses.ts";

export type LossTable =
  | { readonly type: "event-losses"; readonly rows: readonly EventLossRow[] }
  /** `periods` counts the years simulated, those without a loss included. */
  | { readonly type: "period-losses"; readonly rows: readonly PeriodLossRow[]; readonly periods: number }
  | { readonly type: "past-losses"; readonly rows: readonly PastLossRow[] };

export type LossTableReading = LossTable & Reading & { readonly currency?: string };

const EVENT_AMOUNTS = ["loss", "deviation", "independentDeviation", "correlatedDeviation", "exposure"] as const;
const MODEL_FIELDS = ["sampleType", "sampleId", "summaryId", "weight", "deviation", "independentDeviation"] as const;

/** Undated losses whose event ids come again are a model's, for several layers or views, and no past ones. */
function repeatsEvents(table: Table<LossField>): boolean {
  if (table.has("date") || table.has("year") || !/^event(id|number)$/.test(table.heading("event")?.keys[0] ?? ""))
    return false;
  const ids = new Set<Cell>();
  let rows = 0;
  table.survey(["event"], (id) => {
    ids.add(id);
    rows++;
  });
  return ids.size < rows;
}

function typeOf(table: Table<LossField>): LossTable["type"] {
  if (table.has("quantile")) {
    refuseFile(
      `The column "${excerpt(table.heading("quantile")?.text ?? "")}" marks a table of quantiles (QPLT or QELT), whose rows ` +
        "describe one loss and must not be added up; upload the run's MPLT, SPLT or MELT.",
    );
  }
  const yearsAreSimulated = table.has("year") && (table.has("weight") || table.options.periods !== undefined);
  if (table.has("period") || yearsAreSimulated) return "period-losses";
  if (table.has("rate")) return "event-losses";
  if (table.has("curve")) {
    askForOption(
      "columns",
      `The column "${excerpt(table.heading("curve")?.text ?? "")}" marks a curve of results, not a list of losses; ` +
        `upload a period loss table, or an event loss table with a column "rate", which ${optionName("columns")} can name.`,
    );
  }
  return MODEL_FIELDS.some((field) => table.has(field)) || repeatsEvents(table) ? refuseWithoutRates() : "past-losses";
}

function formatOf(table: Table<LossField>, type: LossTable["type"]): string | undefined {
  if (table.has("sampleId")) return "ord-splt";
  if (table.heading("sampleType")?.keys[0] === "type") return "oasis-pltcalc";
  if (table.has("sampleType")) return type === "period-losses" ? "ord-mplt" : "ord-melt";
  return table.heading("loss")?.keys[0] === "perspvalue" ? "rms-elt" : undefined;
}

export function lossTableFrom(source: OpenedFile): LossTableReading {
  const table = openTable(source, LOSS_TABLE);
  const type = typeOf(table);
  const money = moneyReader<LossField>(table, type === "event-losses" ? EVENT_AMOUNTS : ["loss"], ["rate", "weight"]);
  const losses: LossTable =
    type === "event-losses"
      ? { type, rows: readEventLosses(table, money) }
      : type === "period-losses"
        ? { type, ...readPeriodLosses(table, money) }
        : { type, rows: readPastLosses(table, money) };
  if (losses.rows.length === 0) refuseFile("The file has a header but no losses; add a row for each event.");
  checkIgnored(table, lossSuspects(table, type));
  checkSections(
    table,
    ({ title }) => EVENT_SET_LABEL.test(title),
    "another set of events, which must not be added; keep one",
  );
  return { ...table.reading(formatOf(table, type)), ...money.currency(), ...losses };
}

/** Reads an event loss table, a period loss table or a list of past losses, told apart by their columns. */
export async function readLossTable(bytes: Uint8Array, options: FileOptions = {}): Promise<LossTableReading> {
  return lossTableFrom(openSource(bytes, options));
}

import type { Exceedance } from "../../shared/schemas/api/exceedance.ts";
import { denomination } from "../../shared/text/figures.ts";
import { amount, money } from "../output/format.ts";
import { facts, left, paragraphs, right, table } from "../output/table.ts";
import { noticeLines } from "./notices.ts";

type Parts = Exceedance["perils"];

/** The return periods at which perils and regions are compared, or the longest that there is. */
function headlinePeriods({ returnPeriods }: Exceedance["total"]): number[] {
  const all = returnPeriods.map(({ years }) => years);
  return all.includes(250) ? [100, 250] : all.slice(-1);
}

const partsTable = (title: string, parts: Parts, periods: readonly number[]): string[] =>
  table(parts, [
    left(title, ({ name }) => name ?? "(none named)"),
    right("AAL", ({ averageAnnualLoss }) => amount(averageAnnualLoss)),
    ...periods.flatMap((period) => {
      const at = ({ returnPeriods }: Parts[number]) => returnPeriods.find(({ years }) => years === period);
      return [
        right(`OEP 1 in ${period}`, (part: Parts[number]) => amount(at(part)?.occurrence)),
        right(`AEP 1 in ${period}`, (part: Parts[number]) => amount(at(part)?.aggregate)),
      ];
    }),
  ]);

export function exceedanceView(answer: Exceedance): string[] {
  const { index, method, total, perils, regions, notices } = answer;
  const currency = denomination(answer);
  const error = (value: number) => (method === "exact" ? undefined : amount(value));
  return paragraphs(
    facts([
      ["Index", index],
      ["Average annual loss", money(total.averageAnnualLoss, currency)],
    ]),
    table(total.returnPeriods, [
      right("Years", ({ years }) => amount(years)),
      right(`OEP, ${currency}`, ({ occurrence }) => amount(occurrence)),
      right("Std error", ({ numericalError }) => error(numericalError.occurrence)),
      right(`AEP, ${currency}`, ({ aggregate }) => amount(aggregate)),
      right("Std error", ({ numericalError }) => error(numericalError.aggregate)),
    ]),
    partsTable("Peril", perils, headlinePeriods(total)),
    partsTable("Region", regions, headlinePeriods(total)),
    noticeLines(notices),
  );
}

/** A row for each point of each curve. */
export function exceedanceRows({ currency, total, perils, regions }: Exceedance): object[] {
  const rowsOf = (by: string, parts: Parts) =>
    parts.flatMap(({ name, averageAnnualLoss, returnPeriods }) =>
      returnPeriods.map((point) => ({ by, name, currency, averageAnnualLoss, ...point })),
    );
  return [...rowsOf("total", [{ ...total, name: null }]), ...rowsOf("peril", perils), ...rowsOf("region", regions)];
}

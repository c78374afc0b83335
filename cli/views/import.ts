import type { ImportPlan } from "../../shared/schemas/api/imports.ts";
import { ACTION_NAMES, changeLines, type HoldingLine, holdingLine, summaryLines } from "../../shared/text/imports.ts";
import type { Unready } from "../book/settle.ts";
import { amount, day, money, percent, plural } from "../output/format.ts";
import { left, paragraphs, right, table } from "../output/table.ts";
import { noticeLines, remarksOn } from "./notices.ts";
import { columnLines } from "./upload.ts";

export const planView = (plan: ImportPlan): string[] =>
  paragraphs(
    [
      `Read ${plural(plan.holdings.length, "bond")} (${plan.format}) for the portfolio ${plan.portfolio}`,
      ...columnLines(plan),
    ],
    table<HoldingLine>(plan.holdings.map(holdingLine), [
      right("Row", ({ row }) => String(row)),
      left("Bond", ({ bond }) => bond),
      left("Is", ({ action }) => ACTION_NAMES[action]),
      left("CUSIP/ISIN", ({ code }) => code),
      right("Held", ({ held, currency }) => money(held, currency)),
      right("Size", ({ face }) => amount(face)),
      left("Risk start", ({ riskStart }) => day(riskStart)),
      left("Risk end", ({ riskEnd }) => day(riskEnd)),
      left("Maturity", ({ maturity }) => day(maturity)),
      right("Spread/yr", ({ spread }) => percent(spread)),
      right("Fixed/yr", ({ fixedRate }) => percent(fixedRate)),
      right("Attach/yr", ({ circular }) => percent(circular?.attachmentProbability)),
      right("EL/yr", ({ circular }) => percent(circular?.expectedLoss)),
      right("Exhaust/yr", ({ circular }) => percent(circular?.exhaustionProbability)),
      left("Perils", ({ perils }) => perils),
    ]),
    table(changeLines(plan), [
      left("Changes to", ({ document }) => document),
      left("Field", ({ field }) => field),
      left("From", ({ from }) => from),
      left("To", ({ to }) => to),
    ]),
    noticeLines(plan.notices),
    summaryLines(plan),
  );

export const importedView = (portfolio: string, stored: readonly string[], unready: readonly Unready[]): string[] => [
  `Stored ${plural(stored.length, "document")}. \`catdesk risk ${portfolio}\` shows the portfolio's value and VaR.`,
  ...remarksOn(unready, ({ document }) => document),
];

import type { z } from "zod";
import { distinct } from "../../shared/notices.ts";
import type { bondWhatIfSchema, portfolioWhatIfSchema } from "../../shared/schemas/api/figures.ts";
import { isBreakEven, rangeOf } from "../../shared/text/prices.ts";
import { amount, amountChange, minute, percent, points, pointsChange, span } from "../output/format.ts";
import { left, paragraphs, right, table } from "../output/table.ts";
import { noticeLines } from "./notices.ts";

type BondWhatIf = z.infer<typeof bondWhatIfSchema>;
type PortfolioWhatIf = z.infer<typeof portfolioWhatIfSchema>;
export type Comparison = BondWhatIf | PortfolioWhatIf;

type Line<Figures> = readonly [label: string, figure: (figures: Figures) => string | undefined, change?: string];

function sideBySide<Of extends Comparison>(comparison: Of, lines: readonly Line<Of["after"]>[]): string[] {
  const { asOf, before, after, notices } = comparison;
  const passed = before.notices.filter(({ code }) => !after.notices.some((notice) => notice.code === code));
  return paragraphs(
    table(
      lines.filter(([, figure]) => figure(before) ?? figure(after)),
      [
        left(`As of ${minute(asOf)} UTC`, ([label]) => label),
        right("Before", ([, figure]) => figure(before)),
        right("After", ([, figure]) => figure(after)),
        right("Change", ([, , change = ""]) => change),
      ],
    ),
    noticeLines(distinct([...notices, ...after.notices, ...passed])),
  );
}

const bondView = (comparison: BondWhatIf): string[] =>
  sideBySide(comparison, [
    [
      isBreakEven(comparison.before) ? "Price/100, break-even" : "Price/100",
      ({ price }) => points(price),
      pointsChange(comparison.change),
    ],
    ["90% range", (figures) => span(rangeOf(figures), points)],
    [`Value (${comparison.after.currency})`, ({ value }) => amount(value)],
    ["Status", ({ status }) => status],
    ["Exp. loss to maturity", ({ expectedLoss }) => percent(expectedLoss)],
    ["P(attach)", ({ attachmentProbability }) => percent(attachmentProbability)],
    ["P(exhaust)", ({ exhaustionProbability }) => percent(exhaustionProbability)],
    ["P(extend)", ({ extensionProbability }) => percent(extensionProbability || null)],
  ]);

function portfolioView(comparison: PortfolioWhatIf): string[] {
  const { before, after, added, change } = comparison;
  const { currency, levels } = after;
  type Figures = typeof after;
  const inMoney = (
    label: string,
    figure: (of: Figures) => number,
    by = figure(after) - figure(before),
  ): Line<Figures> => [`${label} (${currency})`, (figures) => amount(figure(figures)), amountChange(by)];
  const perils = new Set([...before.perils, ...after.perils].map(({ peril }) => peril));
  return sideBySide(comparison, [
    inMoney("Face", ({ face }) => face),
    inMoney("Market value", ({ marketValue }) => marketValue),
    inMoney("Value", ({ value }) => value, change),
    ["Yield, a year", (figures) => percent(figures.yield)],
    ["Exp. loss, a year", ({ annualExpectedLoss }) => percent(annualExpectedLoss)],
    inMoney("Exp. loss", ({ expectedLossAmount }) => expectedLossAmount, added.expectedLossAmount),
    ...levels.flatMap((level, at) => [
      inMoney(`VaR at ${percent(level)}`, ({ valueAtRisk }) => valueAtRisk[at], added.valueAtRisk[at]),
      inMoney(`TVaR at ${percent(level)}`, ({ tailValueAtRisk }) => tailValueAtRisk[at], added.tailValueAtRisk[at]),
    ]),
    ...[...perils].map(
      (name): Line<Figures> => [
        `1-in-100 ${name} (${currency})`,
        (figures) => amount(figures.perils.find(({ peril }) => peril === name)?.oneInHundredEvent),
      ],
    ),
  ]);
}

const isOfBond = (comparison: Comparison): comparison is BondWhatIf => "bond" in comparison.after;

export const whatIfView = (comparison: Comparison): string[] =>
  isOfBond(comparison) ? bondView(comparison) : portfolioView(comparison);

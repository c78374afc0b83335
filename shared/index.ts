// The package's exports: the models, each behind a check of its arguments. Each name is a promise to its users.
// None may load AWS code or Node's modules, and no type may name zod, which users do not have.

import type { MarketSpreads as ModelMarketSpreads } from "./market/spreads/market-spread.ts";
import { marketSpreads as spreadsAtIssue } from "./market/spreads/market-spread.ts";
import { type WithWarnings, withWarnings } from "./notices.ts";
import type { BondPrice as ModelBondPrice } from "./pricing/bonds/bond-price.ts";
import { priceInYears } from "./pricing/bonds/in-years.ts";
import type { Premiums as ModelPremiums } from "./pricing/premiums/principles/premiums.ts";
import { premiums as premiumsOf } from "./pricing/premiums/principles/premiums.ts";
import type { TreatyInYears } from "./pricing/treaties/in-years.ts";
import { quoteTreaty as quote } from "./pricing/treaties/in-years.ts";
import type { Quote as ModelQuote } from "./pricing/treaties/treaty.ts";
import type { AggregateLoss as ModelAggregateLoss } from "./probability/aggregate.ts";
import { aggregateLoss as aggregate } from "./probability/aggregate.ts";
import type { SeverityFits as ModelSeverityFits } from "./probability/fit/fit-severity.ts";
import { fitSeverity as fitLosses } from "./probability/fit/fit-severity.ts";
import type { LossClass, Period, PeriodClass } from "./probability/loss-model.ts";
import { distributionOf as distribution } from "./probability/severity.ts";
import { yearsOf } from "./probability/tables/years.ts";
import { fitReports as fitEvent } from "./reporting/fit/fit-reports.ts";
import type { GivenClass } from "./scenarios/sources/given.ts";
import { indexBondRequest } from "./schemas/calculators/index-bond.ts";
import { marketSpreadRequest } from "./schemas/calculators/market-spread.ts";
import { reportingFitRequest } from "./schemas/calculators/reporting-fit.ts";
import { ruinRequest } from "./schemas/calculators/ruin.ts";
import { severityFitRequest } from "./schemas/calculators/severity-fit.ts";
import { libraryArguments } from "./schemas/library.ts";
import { parse } from "./schemas/parse.ts";
import { lawSchema } from "./schemas/probability/loss-model.ts";
import { decluster } from "./seismic/catalog/decluster.ts";
import { mergeCatalog } from "./seismic/catalog/merge.ts";
import type { Earthquake } from "./seismic/earthquake.ts";
import { fitZone as modelZone } from "./seismic/zones/fit-zone.ts";
import type { ZoneFit as ModelZoneFit, ZoneDefinition } from "./seismic/zones/zone.ts";
import type { Ruin as ModelRuin } from "./solvency/answer.ts";
import { ruinOf as ruin } from "./solvency/ruin.ts";

export type { TreatyLayers as Contract } from "./contracts/treaty.ts";
export { InputError, LimitError } from "./errors.ts";
export type { Notice } from "./notices.ts";
export type { BondInYears as IndexBond } from "./pricing/bonds/in-years.ts";
export type { Principle } from "./pricing/premiums/principles/principle.ts";
export type { Distribution } from "./probability/distribution.ts";
export type { EventClass, Law, Occurrence, Reporting, Severity } from "./probability/loss-model.ts";
export type { SurplusModel } from "./solvency/model.ts";
export type { Earthquake, ZoneDefinition };

export type ZoneFit = WithWarnings<ModelZoneFit>;
export type BondPrice = WithWarnings<ModelBondPrice>;
export type Premiums = WithWarnings<ModelPremiums>;
export type Quote = WithWarnings<ModelQuote>;
export type AggregateLoss = WithWarnings<ModelAggregateLoss>;
export type SeverityFits = WithWarnings<ModelSeverityFits>;
export type MarketSpreads = WithWarnings<ModelMarketSpreads>;
export type Ruin = WithWarnings<ModelRuin>;

type Published<Model extends (...parameters: never[]) => unknown> = (
  ...parameters: Parameters<Model>
) => WithWarnings<ReturnType<Model>>;

/** A class as callers write it: a table lists its `periods`, and need not give its `type`. */
type Untagged<Class> =
  | Exclude<Class, PeriodClass>
  | (Omit<PeriodClass, "type" | "years"> & { readonly type?: "periods"; readonly periods: readonly Period[] });

const inColumns = (given: Untagged<GivenClass>): GivenClass =>
  "periods" in given ? { ...given, type: "periods", years: yearsOf(given.periods) } : given;

type OnClasses<Model extends (classes: readonly LossClass[], question: never) => unknown> = (
  classes: readonly Untagged<LossClass>[],
  question: Parameters<Model>[1],
) => WithWarnings<ReturnType<Model>>;

/** Prices a bond on a loss index. Its times are years from now. */
export const priceIndexBond: Published<typeof priceInYears> = (bond) =>
  withWarnings(priceInYears(parse(indexBondRequest, bond)));

/** The arbitrage-free price of a treaty. */
export function quoteTreaty(
  treaty: Omit<TreatyInYears, "classes"> & { readonly classes: readonly Untagged<GivenClass>[] },
): Quote {
  parse(libraryArguments.quoteTreaty, treaty);
  return withWarnings(quote({ ...treaty, classes: treaty.classes.map(inColumns) }));
}

/** The distribution of the classes' total loss to a horizon. */
export const aggregateLoss: OnClasses<typeof aggregate> = (classes, question) => {
  parse(libraryArguments.aggregateLoss, { classes, ...question });
  return withWarnings(aggregate(classes.map(inColumns), question));
};

/** The premium for that loss under each principle. */
export const premiums: OnClasses<typeof premiumsOf> = (classes, question) => {
  parse(libraryArguments.premiums, { classes, ...question });
  return withWarnings(premiumsOf(classes.map(inColumns), question));
};

/** The probability of ruin, for ever or by a horizon. */
export const ruinOf: Published<typeof ruin> = (model, question) => {
  parse(ruinRequest, { ...model, ...question });
  return withWarnings(ruin(model, question));
};

/** An event's α and σ, and its ultimate if that is not given. */
export const fitReports: Published<typeof fitEvent> = (request) =>
  withWarnings(fitEvent(parse(reportingFitRequest, request)));

/** Severity laws fitted to losses, ranked by AIC. */
export const fitSeverity: Published<typeof fitLosses> = (losses, options) => {
  parse(severityFitRequest, { losses, ...options });
  return withWarnings(fitLosses(losses, options));
};

/** The spread that the market would pay for each bond at issue, from the issues dated before it. */
export const marketSpreads: Published<typeof spreadsAtIssue> = (request) =>
  withWarnings(spreadsAtIssue(parse(marketSpreadRequest, request)));

export const distributionOf: typeof distribution = (law) => distribution(parse(lawSchema, law));

/** Declusters earthquakes, and fits a zone's rates to its mainshocks. `now` is in milliseconds since 1970. */
export function fitZone(earthquakes: readonly Earthquake[], zone: ZoneDefinition, now: number): ZoneFit {
  parse(libraryArguments.fitZone, { earthquakes, zone, now });
  return withWarnings(modelZone(decluster(mergeCatalog([{ events: earthquakes, withdrawn: [] }])), zone, now).fit);
}

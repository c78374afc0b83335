import type { Cover } from "../../contracts/cover.ts";
import type { Layer } from "../../contracts/layer.ts";
import { weightNotices } from "../../contracts/weight-notices.ts";
import type { Curve } from "../../market/curve.ts";
import { discountFactor } from "../../market/curve.ts";
import { NO_LOAD } from "../../market/risk-load.ts";
import type { Notice } from "../../notices.ts";
import type { Estimate } from "../../probability/lattice/estimate.ts";
import { isReporting } from "../../reporting/path.ts";
import { yearsBetween } from "../../time.ts";
import { METHODS } from "../method.ts";
import { hasFittedRates } from "../range.ts";
import { blackScholesPrincipal, reportingDeviation } from "./black-scholes.ts";
import type { Bond } from "./bond.ts";
import { asExtended, bondOf } from "./bond.ts";
import type { BondPrice } from "./bond-price.ts";
import { accruedInterest, cashFlowsOf, presentValue } from "./cash-flows.ts";
import { circularNotices } from "./circular.ts";
import type { Engine } from "./engine.ts";
import { engineFor, mayBeReporting } from "./engine.ts";
import { lateReportNotices, loadNotices, noticesOn } from "./notices.ts";
import { settledOutlook } from "./principal-loss.ts";
import type { BondRisk } from "./risk.ts";
import { eventsIn, standingOn } from "./risk.ts";
import { fairSpread, marketFigures } from "./spreads.ts";
import type { BondTerms } from "./terms.ts";
import { impliedRiskLoad, riskLoadOf, valuer } from "./valuation.ts";

export type { BondPrice } from "./bond-price.ts";

/** A bond valued under its own risk load, per unit of face. Once it has matured it is worth what was repaid. */
export function valueBond(engine: Engine, bond: Bond) {
  const { now, risk } = engine;
  const events = eventsIn(risk, bond.cover);
  const standing = standingOn(bond.cover, events);
  const matured = now >= bond.maturity;
  const flows = cashFlowsOf(bond, now);
  const unloaded = matured ? settledOutlook(standing, bond.cover) : engine.outlook(bond);
  const yearsAtRisk = engine.yearsAtRisk(bond);
  const under = valuer(engine, bond, flows, { unloaded, yearsAtRisk });
  const { riskLoad, notices } = riskLoadOf(bond);
  const valuation = under(matured ? NO_LOAD : riskLoad);
  const owed = (1 - standing.lost) * accruedInterest(bond, now);
  // A bond that is expected to be wiped out before its next coupon trades flat, not at a negative clean price.
  const accrued = Math.min(owed, valuation.dirty.value);
  const clean = valuation.dirty.value - accrued;
  const years = yearsAtRisk(bond.maturity);
  return {
    ...valuation,
    events,
    standing,
    matured,
    flows,
    unloaded,
    years,
    under,
    riskLoad,
    notices,
    owed,
    accrued,
    clean,
  };
}

type Valued = ReturnType<typeof valueBond>;

function spreadFigures(bond: Bond, now: number, valued: Valued) {
  const { standing, matured, unloaded, years, paidOn, owed, riskLoad, under } = valued;
  const principal = 1 - standing.lost;
  const further = Math.max(unloaded.lossBy(bond.end).expected.value - standing.lost, 0);
  const annualExpectedLoss = principal > 0 && years > 0 ? further / principal / years : null;

  const fair = matured ? null : fairSpread(bond, now, principal, paidOn);
  const market = bond.marketPrice === undefined || matured ? undefined : bond.marketPrice / 100 + owed;
  const atMarket = marketFigures(bond, now, market, principal, years);
  const spread = atMarket.discountMargin ?? (bond.coupon?.type === "floating" ? bond.coupon.rate : fair);
  const multiple = spread !== null && annualExpectedLoss ? spread / annualExpectedLoss : Infinity;
  return {
    annualExpectedLoss,
    fairSpread: fair,
    multiple: Number.isFinite(multiple) ? multiple : null,
    ...atMarket,
    riskLoad,
    impliedRiskLoad: market === undefined ? null : impliedRiskLoad(riskLoad, market, (load) => under(load).dirty.value),
  };
}

/** The shortcut knows one layer on one index. It has no coupons, so it replaces the principal's part of the price. */
function blackScholesPrice(bond: Bond, now: number, mean: number, { events, flows, clean, paidOn }: Valued) {
  const counted = bond.cover.basis === "first-event" ? events.slice(0, 1) : events;
  const deviation = reportingDeviation(counted, now, bond.maturity);
  if (now >= bond.maturity || deviation === undefined || !Number.isFinite(mean)) return null;
  const years = yearsBetween(now, bond.maturity);
  const discount = discountFactor(bond.curve, years);
  const principal = blackScholesPrincipal(layerNow(bond.cover, now), mean, discount, deviation);
  const repaid = presentValue(
    flows.filter(({ type }) => type === "principal"),
    paidOn,
  );
  return 100 * Math.max(principal + (bond.coupon ? clean - repaid : 0), 0);
}

const layerNow = ({ stretches, layers }: Cover, now: number): Layer =>
  layers.findLast((_, n) => stretches[n].from <= now) ?? layers[0];

function indexFigures({ now }: Engine, bond: Bond, valued: Valued) {
  if (!bond.cover.hasIndex) {
    return { blackScholesPrice: null, expectedIndex: null, reportedIndex: null, distanceToAttachment: null };
  }
  const [{ cover }, { standing }, mean] = [bond, valued, valued.unloaded.meanIndex()];
  return {
    blackScholesPrice: bond.circular ? null : blackScholesPrice(bond, now, mean, valued),
    expectedIndex: Number.isFinite(mean) ? mean / cover.divisor : null,
    reportedIndex: standing.index,
    distanceToAttachment: layerNow(cover, now).attachment / cover.divisor - standing.index,
  };
}

/** A loss lies between the two chances. A chance that says otherwise by no more than its error is moved to it. */
function beside(expected: Estimate, chance: Estimate, side: 1 | -1): number {
  const overstep = side * (expected.value - chance.value);
  return overstep > 0 && overstep <= 4 * (expected.error + chance.error) + 1e-12 ? expected.value : chance.value;
}

/** The price is a mean over what is uncertain, so a remote layer's can lie beyond both ends. The range then reaches it. */
function priceRange(engine: Engine, bond: Bond, { clean, events, matured, riskLoad }: Valued) {
  const fitted = engine.now < bond.cover.end && hasFittedRates(engine.risk.sources);
  const uncertain = !matured && (fitted || events.some(isReporting));
  const ends = uncertain
    ? (["low", "high"] as const).map((end) => valueBond(engine.at(end), { ...bond, riskLoad }).clean)
    : [];
  return { low: 100 * Math.min(clean, ...ends), high: 100 * Math.max(clean, ...ends) };
}

function riskNotices(engine: Engine, bond: Bond, { unloaded, riskLoad, matured }: Valued): Notice[] {
  const { risk, now } = engine;
  if (matured) return [];
  const late = !bond.extension && !bond.extended && mayBeReporting(engine, bond.cover);
  return [
    ...(late ? lateReportNotices(unloaded.lossBy(bond.end).expected.value, unloaded.ultimateLoss()) : []),
    ...weightNotices(bond.cover, risk.sources, risk.events, now < bond.cover.end),
    ...(bond.circular ? circularNotices(bond.circular.figures, bond.cover.hasIndex) : []),
    ...(riskLoad.type === "martingale" && now < bond.cover.end ? engine.noticesUnder(riskLoad) : []),
  ];
}

export function priceOn(engine: Engine, bond: Bond, valued = valueBond(engine, bond)): BondPrice {
  const { now } = engine;
  const { standing, dirty, clean, flows, outlook, unloaded } = valued;
  const { expected, probabilities, method } = unloaded.lossBy(bond.end);
  const { attachment, exhaustion, method: probabilityMethod } = probabilities();
  const scheduled = flows.filter(({ ifExtended }) => !ifExtended);
  const methods = [method, probabilityMethod, ...scheduled.map(({ date }) => outlook.lossBy(date).method)];
  const extension = unloaded.extension?.probability ?? { value: Number(bond.extended ?? false), error: 0 };

  const figures = {
    status: standing.status,
    price: 100 * clean,
    priceRange: engine.quick ? null : priceRange(engine, bond, valued),
    value: bond.face * dirty.value,
    cleanPrice: 100 * clean,
    dirtyPrice: 100 * dirty.value,
    accruedInterest: 100 * valued.accrued,
    expectedLoss: expected.value,
    attachmentProbability: beside(expected, attachment, 1),
    exhaustionProbability: beside(expected, exhaustion, -1),
    extensionProbability: extension.value,
    extended: bond.extended ?? false,
    principalLost: standing.lost,
    ...indexFigures(engine, bond, valued),
    ...spreadFigures(bond, now, valued),
    method: METHODS.findLast((candidate) => methods.includes(candidate)) ?? method,
    numericalError: {
      price: 100 * dirty.error,
      expectedLoss: expected.error,
      probability: Math.max(attachment.error, exhaustion.error, extension.error),
    },
  };
  const own = [...noticesOn(figures, bond, valued.events, now), ...loadNotices(figures, bond, valued.years, now)];
  return { ...figures, notices: [...own, ...valued.notices, ...riskNotices(engine, bond, valued)] };
}

/** A dated bond on an engine's risk. `curve` is needed where the terms give no interest rate. */
export function bondOn({ now }: Engine, terms: BondTerms, curve?: Curve, extended = false): Bond {
  const bond = bondOf(terms, curve, now);
  return extended ? asExtended(bond) : bond;
}

/** Prices bonds on one risk at one instant, reusing what they have in common. No price's digits depend on another's. */
export function bondPricer(risk: BondRisk, now: number) {
  const engine = engineFor(risk, now);
  return (terms: BondTerms, curve?: Curve, extended = false) => priceOn(engine, bondOn(engine, terms, curve, extended));
}

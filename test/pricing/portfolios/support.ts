import { expect } from "@jest/globals";
import { withWarnings } from "../../../shared/notices.ts";
import { parametricRisk } from "../../../shared/pricing/bonds/risk.ts";
import { portfolioRisk } from "../../../shared/pricing/portfolios/portfolio-risk.ts";
import { classSource } from "../../../shared/scenarios/sources/class.ts";
import { followerSource } from "../../../shared/scenarios/sources/zone.ts";
import { portfolioRiskSchema } from "../../../shared/schemas/pricing/portfolio-risk.ts";
import { triggerRates } from "../../../shared/seismic/parametric/rates.ts";
import { endOf, instantOf, isoTime, YEAR, yearsBetween } from "../../../shared/time.ts";

export const NOW = Date.parse("2026-01-01");
const DATES = { riskStart: "2026-01-01", riskEnd: "2028-12-31", maturity: "2028-12-31" };
export const YEARS = yearsBetween(NOW, endOf(DATES.riskEnd));

export const inYears = (years) => isoTime(NOW + years * YEAR);

/** One unit of face. Its stored expected loss matters only where no horizon is given. */
export const position = (bond, trigger, { face = 1, price = {}, ...dates } = {}) => ({
  bond,
  face,
  terms: { face: 100, ...DATES, ...dates, trigger },
  price: { extended: false, dirtyPrice: 90, expectedLoss: 0, principalLost: 0, ...price },
});

export const onIndex = (index, attachment, exhaustion, rest = {}) => ({
  type: "index",
  index,
  attachment,
  exhaustion,
  ...rest,
});

/** An index's classes as sources. Each may follow one of the zones. */
export const sourcesFollowing = (id, { classes, follows = [] }, zones) =>
  classes.map((given, n) => {
    const terms = { ...given, stream: `${id} ${n}` };
    return follows[n] ? followerSource(terms, { ...follows[n], model: zones[follows[n].zone] }) : classSource(terms);
  });

export function payoutsOn(zones, { trigger, riskStart }, paid = 0) {
  const model = zones?.[trigger.zone];
  const { steps = [] } = model ? triggerRates(model, trigger) : {};
  return parametricRisk({ paid, steps }, instantOf(riskStart), model && { ...trigger, model });
}

/** Indexes are given as `{classes, events, follows?}`. */
function withSources({ indexes = {}, zones, perils, positions, ...portfolio }) {
  const risks = new Map(
    Object.entries(indexes).map(([index, given]) => [
      index,
      { index, perils, sources: sourcesFollowing(index, given, zones), events: given.events },
    ]),
  );
  const riskIn = ({ terms, price }) =>
    terms.trigger.zone
      ? payoutsOn(zones, terms, price.principalLost)
      : (risks.get(terms.trigger.index) ?? { sources: [], events: [], perils });
  return { ...portfolio, positions: positions.map((held) => ({ ...held, risk: riskIn(held) })) };
}

export const riskOf = (portfolio) =>
  portfolioRiskSchema.parse(withWarnings(portfolioRisk(withSources(portfolio), NOW)));

/** Read a moment before maturity, so that every expected loss is a simulated one. */
export const simulated = (portfolio) => riskOf({ horizon: endOf(DATES.maturity) - 1, ...portfolio });

/** Within four standard errors, as a share in [0, 1] has a variance of at most p(1 − p). */
export function expectShare(got, want, paths) {
  expect(Math.abs(got - want)).toBeLessThanOrEqual(4 * Math.sqrt((want * (1 - want)) / paths) + 1e-9);
}

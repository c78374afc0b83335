import { bondPricer } from "../../../shared/pricing/bonds/price.ts";
import { parametricRisk } from "../../../shared/pricing/bonds/risk.ts";
import { knownEvent } from "../../../shared/reporting/known-event.ts";
import { sourcesOf } from "../../../shared/scenarios/sources/given.ts";
import { instantOf, YEAR } from "../../../shared/time.ts";

// All risks and terms here are made up.
export const NOW = instantOf("2026-01-01");
export const WEEKS = 365.25 / 7;

export const inYears = (years) => new Date(NOW + years * YEAR).toISOString();

export const poisson = (rate, severity, reporting?) => ({ occurrence: { type: "poisson", rate }, severity, reporting });
export const constant = (value) => ({ type: "constant", value });
export const exponential = (mean) => ({ type: "exponential", mean });
export const lognormal = (meanlog, sdlog) => ({ type: "lognormal", meanlog, sdlog });
export const weekly = (alpha, sigma, shape?) => ({ alpha, sigma, per: "week", shape });

export const riskOf = (classes, events = []) => ({ sources: sourcesOf(classes, NOW), events });

export const payoutsOf = (payouts) => parametricRisk(payouts, NOW);

export const eventOf = (given) => knownEvent({ event: "flood", lastReport: NOW, ...given });

/** A bond at risk for exactly one year from NOW. */
export const bond = (trigger, more = {}) => ({
  face: 100,
  riskStart: inYears(0),
  riskEnd: inYears(1),
  maturity: inYears(1),
  interestRate: 0.04,
  trigger: trigger.type ? trigger : { type: "index", ...trigger },
  ...more,
});

export const FLOODS = riskOf(
  [poisson(2, exponential(30)), poisson(0.5, lognormal(5, 0.7), weekly(0.1, 0.15))],
  [eventOf({ reported: 60, ultimate: 150, reporting: weekly(0.05, 0.12) })],
);

export const priceBond = (terms, risk, curve, now) => bondPricer(risk, now)(terms, curve);

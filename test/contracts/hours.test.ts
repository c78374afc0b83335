import { expect, test } from "@jest/globals";
import { bondCover, triggerStatus } from "../../shared/contracts/bond.ts";
import { treatyStatus } from "../../shared/contracts/recoveries.ts";
import { bondPricer } from "../../shared/pricing/bonds/price.ts";
import { portfolioRisk } from "../../shared/pricing/portfolios/portfolio-risk.ts";
import { DAY, YEAR } from "../../shared/time.ts";
import { indexBond } from "../../shared/workflows/calculators/index-bond.ts";
import { reinsurance } from "../../shared/workflows/calculators/reinsurance.ts";
import { bond, constant, eventOf, NOW, poisson, riskOf } from "../pricing/bonds/support.ts";
import { total } from "./by-hand.ts";

// All risks and terms here are made up. No event reaches the layer alone, and any two within a week do.
const perEvent = { hours: 168 };
const trigger = { basis: "per-occurrence", payout: "binary", attachment: 100, perEvent };
const classes = [{ occurrence: { type: "poisson", rate: 6 }, severity: constant(60) }];
const WEEK = (7 * DAY) / YEAR;

/** That two of a year's Poisson events come within a week: n events fit apart in a year less n − 1 weeks. */
function chanceOfPair(rate) {
  const factorial = (n) => (n > 1 ? n * factorial(n - 1) : 1);
  const apart = Array.from({ length: 50 }, (_, n) => (rate * (1 - (n - 1) * WEEK)) ** n / factorial(n));
  return 1 - Math.exp(-rate) * total(apart);
}

const within = (got, want, error) => {
  expect(Math.abs(got - want)).toBeLessThan(4 * error);
  expect(error).toBeLessThan(0.006 * want);
};

const onDays = (...days) => days.map((day) => ({ event: `${day}`, occurred: NOW + day * DAY, reported: 60 }));

test("a bond, a portfolio of it and a treaty all lose when two events come within the hours", () => {
  const [terms, risk, chance] = [bond(trigger), riskOf(classes), chanceOfPair(6)];
  const price = bondPricer(risk, NOW)(terms);
  within(price.expectedLoss, chance, price.numericalError.expectedLoss);

  const held = portfolioRisk({ positions: [{ bond: "a", face: 1, terms, risk, price }], levels: [0.5] }, NOW);
  within(held.tailValueAtRisk[0], 2 * chance, held.standardErrors.tailValueAtRisk[0]);

  const contract = { type: "excess-of-loss", retention: 100, limit: 20, reinstatements: 0 };
  const quote = reinsurance.calculate({ classes, contract, perEvent, horizon: 1, loading: 0 });
  within(quote.expectedLossAmount, 20 * chance, quote.numericalError.expectedLossAmount);
});

test.each([
  ["the last hour counts", [10, 17], 120],
  ["a moment later does not", [10, 17.001], 60],
  ["the hours run from the first event, not from the last", [10, 16, 22], 120],
  ["an event before the risk period starts none", [-1, 5], 60],
  ["an event after it joins none", [364, 366], 60],
])("%s", (_, days, index) => {
  expect(triggerStatus(bondCover(bond(trigger)), onDays(...days)).index).toBe(index);
});

test("an event to come joins one that has happened", () => {
  const known = eventOf({ reported: 60, ultimate: 60, lastReport: NOW - 2 * DAY });
  const dates = { riskStart: "2025-12-01", riskEnd: "2026-01-05", maturity: "2026-01-05" };
  const price = bondPricer(riskOf([poisson(20, constant(60))], [known]), NOW)(bond(trigger, dates));
  within(price.expectedLoss, -Math.expm1((-20 * 5 * DAY) / YEAR), price.numericalError.expectedLoss);
});

test("what an inuring treaty recovers of an occurrence comes off all its events", () => {
  const period = { start: NOW, end: NOW + YEAR };
  const whole = { type: "quota-share", share: 1 };
  const first = { id: "first", ...period, contract: whole, perEvent: { ...perEvent, franchise: 100 } };
  expect(treatyStatus({ ...period, contract: whole, netOf: [first] }, onDays(10, 12, 40)).ceded).toBe(60);
});

test("in calculators, a treaty's undated losses stay apart, and a bond's events need their ages", () => {
  const contract = { type: "excess-of-loss", retention: 100, limit: 50, reinstatements: 0 };
  const request = { classes, contract, perEvent, horizon: 1, loading: 0, lossesSoFar: [60, 60] };
  expect(reinsurance.calculate(request).ceded).toBe(0);
  const events = [{ reported: 60, ultimate: 60 }];
  const terms = { face: 100, interestRate: 0, riskEnd: 1, maturity: 1, ...trigger, events };
  expect(() => indexBond.calculate(terms)).toThrow(/events.0.age: is needed under an hours clause/);
});

import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { gammaCdf, logGamma } from "../../../shared/numerics/special.ts";
import { renewalPremiums } from "../../../shared/pricing/premiums/renewal/premiums.ts";
import { yearsOf } from "../../../shared/probability/tables/years.ts";
import { renewalPremium } from "../../../shared/workflows/calculators/renewal-premium.ts";
import { noted, warned } from "../../support/notices.ts";
import { expectClose, testReferenceCases } from "../../support/reference.ts";
import { between, occurrences, poisson, severities, weibullGaps } from "../treaties/models.ts";

testReferenceCases("renewal-premium", renewalPremium);

const one = { type: "constant", value: 1 };
const theGap = { ...one, gapScale: { intercept: 0, slope: 1 } };
const renewal = (interval, age) => ({ type: "renewal", interval, age });
const premiums = (occurrence, severity, horizon, terms) =>
  renewalPremium.response.parse(renewalPremium.calculate({ occurrence, severity, horizon, ...terms }));
const series = (term) => Array.from({ length: 200 }, (_, n) => term(n + 1)).reduce((sum, x) => sum + x);

test("Poisson arrivals have a flat rate, and no use for an age", () => {
  const answer = premiums(poisson(0.1), { type: "exponential", mean: 100 }, 5, { loading: 0.3, interestRate: 0.04 });
  expect(answer).toMatchObject({
    net: 50,
    levelRate: 10,
    martingaleRate: 10,
    equilibrium: answer.conditional,
    notices: [],
  });
  expectClose(answer.conditional, 100 * (1 - Math.exp(-0.5)), 1e-12);
  expectClose(answer.restOfPeriodPrice, 65 * Math.exp(-0.2), 1e-9);
});

test.each([0.3, 0.5, 2, 20])(
  "gamma gaps of shape %d give the net premium and rate of their renewal series",
  (shape) => {
    const answer = premiums(renewal({ type: "gamma", shape, scale: 1 / shape }, 0), one, 3);
    const net = series((n) => gammaCdf(n * shape, 3 * shape));
    expectClose(answer.net, net, 1e-5);
    expect(Math.abs(answer.net - net)).toBeLessThan(2 * answer.numericalError.net);
    const { time, net: rate } = answer.rates[25];
    const density = (k) => shape * Math.exp((k - 1) * Math.log(shape * time) - shape * time - logGamma(k));
    expectClose(
      rate,
      series((n) => density(n * shape)),
      1e-4,
    );
  },
);

test("a hazard that is infinite at age 0 gives no martingale rate there, unless the claim vanishes", () => {
  expect(premiums(weibullGaps(0.5, 1, 0), one, 1)).toMatchObject({
    martingaleRate: null,
    notices: [noted("infinite-hazard")],
  });
  expect(premiums(weibullGaps(0.5, 1, 0), theGap, 1).martingaleRate).toBe(0);
});

test("the equilibrium premium feeds the claim the whole gap, not the wait", () => {
  // With unit exponential gaps the whole gap is the wait plus an age of mean 1. The wait alone would give 1 − 3e⁻².
  const answer = premiums(renewal({ type: "exponential", mean: 1 }, "equilibrium"), theGap, 2);
  expectClose(answer.equilibrium, 2 - 4 * Math.exp(-2), 1e-9);
  expect(answer.conditional).toBe(answer.equilibrium);
  expectClose(answer.net, 2, 1e-9);
});

test("claims equal to the gap cost 1 a year in equilibrium, however slow the gaps' tail", () => {
  expectClose(premiums(renewal({ type: "pareto", shape: 1.05, min: 1 }, "equilibrium"), theGap, 5).net, 5, 1e-8);
});

test.each([40, 1e3, 1e6])("an event overdue at age %d comes at once, with the claim of that whole gap", (age) => {
  const answer = premiums(weibullGaps(2, 1, age), theGap, 2);
  expectClose(answer.martingaleRate, 2 * age * age, 1e-8);
  expectClose(answer.conditional, age + 1 / (2 * age), 1e-6);
  expectClose(answer.net - answer.conditional, premiums(weibullGaps(2, 1, 0), theGap, 2 - 1 / (2 * age)).net, 1e-4);
  expect(answer.notices).toEqual([warned("unlikely-age")]);
});

test("fixed gaps count an event that falls on the horizon, and have no rate", () => {
  const answer = premiums(renewal({ type: "constant", value: 2 }, 1), theGap, 5);
  expectClose(answer.net, 6, 1e-9);
  expectClose(answer.conditional, 2, 1e-12);
  expect(answer.rates).toEqual([]);
});

test("the rest of a running period is priced as a process of the loaded hazard, from the present age", () => {
  const loaded = premiums(weibullGaps(2, 15, 12), one, 3, { loading: 0.44 });
  expectClose(loaded.restOfPeriodPrice, premiums(weibullGaps(2, 15 / 1.2, 12), one, 3).net, 1e-6);
});

test("a chain that starts in its quiet regime has a rate that rises as e^(−2t) dies away", () => {
  const occurrence = {
    type: "markov-modulated",
    generator: [
      [-1, 1],
      [1, -1],
    ],
    rates: [1, 3],
    start: [1, 0],
  };
  for (const { time, net } of premiums(occurrence, one, 2).rates) expectClose(net, 2 - Math.exp(-2 * time), 1e-6);
});

test("a period table gives its net premium", () => {
  const table = { type: "periods", phase: 0, years: yearsOf([{ weight: 0.25, events: [{ time: 0.5, loss: 100 }] }]) };
  expect(renewalPremiums(table, { horizon: 2 })).toMatchObject({ net: 50, conditional: null, rates: [] });
});

test("claims with no mean, and an age that no gap reaches, are refused", () => {
  expect(() => premiums(poisson(1), { type: "pareto", shape: 1, min: 1 }, 1)).toThrow(/^severity.cap/);
  expect(() => premiums(renewal({ type: "constant", value: 2 }, 3), one, 1)).toThrow(/^occurrence.age/);
});

test("the rate adds up to the net premium", () => {
  const property = fc.property(occurrences, severities(1e9), between(0.1, 5), (occurrence, severity, horizon) => {
    const { net, rates } = premiums(occurrence, severity, horizon);
    if (rates[0].net === null || occurrence.age < 0.2) return;
    const area = rates.slice(1).reduce((sum, rate, i) => sum + (rate.net + rates[i].net) / 2, 0) * rates[1].time;
    expectClose(area, net, 0.01);
  });
  fc.assert(property, { seed: 5, numRuns: 25 });
});

test("with no time left nothing is charged, and the present rate stands", () => {
  const occurrence = { type: "renewal", interval: { type: "weibull", shape: 2, scale: 1 }, age: 0.5 };
  const answer = renewalPremium.calculate({ occurrence, severity: { type: "constant", value: 3 }, horizon: 0 });
  expect(answer).toMatchObject({ net: 0, conditional: 0, equilibrium: 0, restOfPeriodPrice: 0 });
  expectClose(answer.martingaleRate, 3, 1e-12);
});

import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { aggregateLoss } from "../../shared/probability/aggregate.ts";
import { yearsOf } from "../../shared/probability/tables/years.ts";
import { aggregate } from "../../shared/workflows/calculators/aggregate.ts";
import { warned } from "../support/notices.ts";
import { expectClose, testReferenceCases } from "../support/reference.ts";

const poisson = (rate) => ({ type: "poisson", rate });
const one = { type: "constant", value: 1 };

testReferenceCases("aggregate", aggregate);

test("a moment that does not exist is null with a warning, and the quantiles remain", () => {
  const answer = aggregate.calculate({
    occurrence: poisson(1),
    severity: { type: "pareto", shape: 0.9, min: 1 },
    horizon: 1,
  });
  expect(answer).toMatchObject({ mean: null, variance: null, skewness: null, tailValueAtRisk: [null, null] });
  expect(answer.valueAtRisk[0]).toBeGreaterThan(100 ** (1 / 0.9));
  expect(answer.notices).toEqual([warned("infinite-moment", /no finite mean.*cap/)]);
});

test("the tail mean of a heavy tail counts what lies beyond any lattice", () => {
  const once = { type: "panjer", rho: -1, kappa: -0.5 };
  const answer = aggregate.calculate({
    occurrence: once,
    severity: { type: "pareto", shape: 1.05, min: 1 },
    horizon: 1,
    levels: [0.995],
  });
  expectClose(answer.tailValueAtRisk[0], 21 * 100 ** (1 / 1.05), 1e-6);
});

test("on an atom, the tail mean takes only the part of the atom that is in the tail", () => {
  const coins = { type: "panjer", rho: -2, kappa: -0.5 };
  const answer = aggregate.calculate({
    occurrence: coins,
    severity: one,
    horizon: 1,
    levels: [0.5, 0.75],
    thresholds: [2],
  });
  expect(answer).toMatchObject({ valueAtRisk: [1, 1], exceedance: [0] });
  expectClose(answer.tailValueAtRisk[0], 1.5, 1e-9);
  expectClose(answer.tailValueAtRisk[1], 2, 1e-9);
});

test("no events bring no loss, whatever the severity", () => {
  const answer = aggregate.calculate({
    occurrence: poisson(0),
    severity: { type: "pareto", shape: 0.5, min: 1 },
    horizon: 1,
    counts: [0, 1],
  });
  expect(answer).toMatchObject({ mean: 0, variance: 0, valueAtRisk: [0, 0], countProbabilities: [1, 0] });
});

test("the events of all classes are counted together", () => {
  const periods = [{ weight: 0.5, events: [{ time: 0, loss: 4 }] }];
  const answer = aggregateLoss(
    [
      { occurrence: poisson(2), severity: one },
      { type: "periods", years: yearsOf(periods), phase: 0 },
    ],
    { horizon: 1, counts: [0, 1] },
  );
  expect(answer).toMatchObject({ mean: 4, expectedCount: 2.5 });
  expectClose(answer.countProbabilities[1], 1.5 * Math.exp(-2), 1e-12);
  expectClose(answer.skewness, 2 / 6 ** 1.5, 1e-12);
});

test("no valid request yields NaN, a probability outside [0, 1] or figures out of order", () => {
  const between = (low, high) => fc.integer({ min: 0, max: 100 }).map((step) => low * (high / low) ** (step / 100));
  const law = (type, fields) => fc.record({ type: fc.constant(type), ...fields });
  const laws = (scale) =>
    fc.oneof(
      law("constant", { value: scale }),
      law("gamma", { shape: between(0.1, 50), scale }),
      law("weibull", { shape: between(0.4, 5), scale, cap: scale }),
      law("pareto", { shape: between(1.1, 4), min: scale }),
      law("gpd", { shape: fc.constantFrom(-0.5, 0, 0.5), scale, threshold: scale }),
    );
  const occurrence = fc.oneof(
    law("poisson", { rate: between(1e-6, 20) }),
    law("panjer", { rho: between(0.1, 5), kappa: between(0.01, 3) }),
    law("renewal", { interval: laws(between(1, 30)), age: fc.constantFrom(0, "equilibrium") }),
  );
  const severity = fc.constantFrom(1e-3, 1e10).chain((unit) => laws(between(unit, 9 * unit)));
  const sound = (model) => {
    const request = { ...model, levels: [0.9, 0.999], thresholds: [0, 0.01, 1e11] };
    const { mean, valueAtRisk, tailValueAtRisk, exceedance } = aggregate.response.parse(aggregate.calculate(request));
    expect(valueAtRisk[0]).toBeLessThanOrEqual(valueAtRisk[1]);
    // The worst tenth of outcomes has a mean between that of all and that of the worst thousandth, and is part of all.
    expect(tailValueAtRisk[0]).toBeGreaterThanOrEqual(mean * (1 - 1e-6));
    expect(tailValueAtRisk[0]).toBeLessThanOrEqual(Math.min(tailValueAtRisk[1], 10 * mean) * (1 + 1e-6));
    expect(exceedance[1]).toBeLessThanOrEqual(exceedance[0] + 1e-9);
    expect(exceedance[2]).toBeLessThanOrEqual(exceedance[1] + 1e-9);
  };
  fc.assert(fc.property(fc.record({ occurrence, severity, horizon: between(0.1, 5) }), sound), {
    seed: 4,
    numRuns: 20,
  });
});

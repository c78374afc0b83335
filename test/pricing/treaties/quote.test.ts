import { describe, expect, test } from "@jest/globals";
import { seededRandom } from "../../../shared/numerics/random.ts";
import { quoteTreaty } from "../../../shared/pricing/treaties/in-years.ts";
import { treatyQuoter } from "../../../shared/pricing/treaties/quote.ts";
import { distributionOf } from "../../../shared/probability/severity.ts";
import { eventSampler } from "../../../shared/probability/simulate.ts";
import { sourcesOf } from "../../../shared/scenarios/sources/given.ts";
import { YEAR } from "../../../shared/time.ts";
import { reinsurance } from "../../../shared/workflows/calculators/reinsurance.ts";
import { warned } from "../../support/notices.ts";
import { expectClose, testReferenceCases } from "../../support/reference.ts";
import { poisson, statusOn, weibullGaps, wholeShare } from "./models.ts";

testReferenceCases("reinsurance", reinsurance);

const hundreds = { occurrence: poisson(0.5), severity: { type: "constant", value: 100 } };
const great = { occurrence: poisson(0.1), severity: { type: "lognormal", meanlog: 21.5, sdlog: 1, cap: 5e10 } };
const quote = (request) => reinsurance.response.parse(reinsurance.calculate({ horizon: 1, loading: 0.3, ...request }));
const stopLoss = (retention, limit) => ({ type: "stop-loss", retention, limit });

/** E[pay(N)] for a Poisson count N. */
function overCounts(mean, pay) {
  let total = 0;
  for (let n = 0, chance = Math.exp(-mean); n < 100; chance *= mean / ++n) total += chance * pay(n);
  return total;
}

test("a stop-loss on constant claims is a Poisson sum with the claim's size in it once", () => {
  const answer = quote({ ...hundreds, horizon: 5, contract: stopLoss(250, 150) });
  expectClose(
    answer.price,
    overCounts(3.25, (n) => Math.min(Math.max(100 * n - 250, 0), 150)),
    1e-9,
  );
  expectClose(
    answer.attachmentProbability,
    overCounts(2.5, (n) => Number(n >= 3)),
    1e-9,
  );
  expectClose(
    answer.exhaustionProbability,
    overCounts(2.5, (n) => Number(n >= 4)),
    1e-9,
  );
  expect(answer.rateOnLine).toBe(answer.price / 150);
});

test("exponential claims are tilted as well as made more frequent", () => {
  const f = Math.sqrt(1.3);
  const priced = (rate, mean, loading) =>
    quote({
      occurrence: poisson(rate),
      severity: { type: "exponential", mean },
      horizon: 5,
      loading,
      contract: stopLoss(400),
    }).price;
  expectClose(priced(0.5, 100, 0.3), priced(0.5 * f, 100 * f, 0), 1e-6);
  expect(priced(0.5 * f, 100, 0)).toBeLessThan(0.75 * priced(0.5, 100, 0.3));
});

test("a subject share scales the losses, not the retention", () => {
  const { price } = quote({ ...hundreds, contract: { ...stopLoss(50, 60), subjectShare: 0.4 } });
  expectClose(
    price,
    overCounts(0.65, (n) => Math.min(Math.max(40 * n - 50, 0), 60)),
    1e-9,
  );
});

test("the premium and the reinstatement premiums together are worth the cover, after an aggregate deductible", () => {
  const contract = {
    type: "excess-of-loss",
    retention: 40,
    limit: 50,
    reinstatements: 2,
    reinstatementRate: 0.8,
    aggregateDeductible: 30,
  };
  const { price } = quote({ ...hundreds, horizon: 4, interestRate: 0.05, contract });
  const net = overCounts(2.6, (n) => {
    const ceded = Math.min(Math.max(50 * n - 30, 0), 150);
    return ceded - (price * 0.8 * Math.min(ceded, 100)) / 50;
  });
  expectClose(price, Math.exp(-0.2) * net, 1e-9);
});

test("a tower on several classes and an open event agrees with a simulation", () => {
  const classes = [
    {
      name: "quake",
      occurrence: weibullGaps(2, 3, 2),
      severity: { type: "exponential", mean: 150, gapScale: { intercept: 0.5, slope: 0.2 } },
    },
    {
      name: "flood",
      occurrence: { type: "panjer", rho: 2, kappa: 0.4 },
      severity: { type: "lognormal", meanlog: 4, sdlog: 1 },
    },
  ];
  const ultimate = { type: "lognormal", meanlog: 5, sdlog: 0.3 };
  const layer = { type: "excess-of-loss", retention: 100, limit: 100, reinstatements: 1, reinstatementRate: 1 };
  const layers = [layer, { ...layer, retention: 200, limit: 300, aggregateDeductible: 50 }];
  const answer = quote({
    classes,
    lossesSoFar: [{ reported: 60, ultimate }],
    loading: 0,
    contract: { type: "tower", layers },
  });

  const random = seededRandom(1);
  const samplers = classes.map((lossClass) => eventSampler(lossClass, { from: 0, to: 1 }));
  const years = Array.from({ length: 20_000 }, () => [
    distributionOf(ultimate).sample(random),
    ...samplers.flatMap((draw) => draw(random).map(({ loss }) => loss)),
  ]);
  const expectMean = (got, figure) => {
    const values = years.map(figure);
    const mean = values.reduce((sum, x) => sum + x) / values.length;
    expect(Math.abs(got - mean)).toBeLessThan((4 * Math.hypot(...values.map((x) => x - mean))) / values.length);
  };
  expectMean(answer.expectedLossAmount, (losses) => statusOn({ type: "tower", layers }, losses).ceded);
  expectMean(answer.layers[1].attachmentProbability, (losses) => Number(statusOn(layers[1], losses).ceded > 0));
  expectMean(answer.layers[0].exhaustionProbability, (losses) => Number(statusOn(layer, losses).ceded === 200));
  expectMean(answer.attachmentProbability, (losses) => Number(statusOn({ type: "tower", layers }, losses).ceded > 0));
  expect(answer.price).toBe(answer.layers[0].price + answer.layers[1].price);
  expect(answer.measure.classes.map(({ name }) => name)).toEqual(["quake", "flood"]);
});

describe("the period", () => {
  const terms = { classes: [hundreds], known: [], loading: 0.3, interestRate: 0.04, contract: wholeShare };

  test("that has not begun covers only its own events, and is discounted from its end", () => {
    expectClose(quoteTreaty({ ...terms, from: 2, to: 3 }).price, 65 * Math.exp(-0.12), 1e-12);
  });

  test("that is running counts its known losses in full, and loads only those to come", () => {
    const known = [{ reported: 10, ultimate: distributionOf({ type: "exponential", mean: 80 }) }];
    const answer = quoteTreaty({ ...terms, known, from: -0.75, to: 0.25, discountFactor: 0.9 });
    expectClose(answer.price, 0.9 * (80 + 65 / 4), 1e-12);
    expect(answer).toMatchObject({ status: "attached", ceded: 10 });
  });

  test("that is over is worth its open events' whole distribution, undiscounted", () => {
    const known = [{ reported: 10, ultimate: distributionOf({ type: "exponential", mean: 80 }) }];
    const answer = quoteTreaty({ ...terms, known, from: -2, to: -1, contract: stopLoss(100) });
    expectClose(answer.price, 80 * Math.exp(-100 / 80), 1e-9);
    expectClose(answer.attachmentProbability, Math.exp(-100 / 80), 1e-9);
  });

  test("that has used up its cover is exhausted for certain", () => {
    const answer = quote({ ...hundreds, lossesSoFar: [120, 80], contract: stopLoss(150, 50) });
    expect(answer).toMatchObject({ price: 50, exhaustionProbability: 1, status: "exhausted" });
  });
});

test("a quote has the same digits whatever was quoted before it", () => {
  const exposure = { classes: [great, hundreds], known: [], from: 0.5, to: 1.5 };
  const terms = { loading: 0.3, contract: stopLoss(2e9, 2e9) };
  const quoter = treatyQuoter({ sources: sourcesOf(exposure.classes), known: [], now: 0 });
  const shared = (terms) => quoter({ ...terms, start: exposure.from * YEAR, end: exposure.to * YEAR });
  shared({ loading: 0.3, contract: stopLoss(1e9, 2.9e9) });
  shared({ ...terms, measure: "frequency" });
  expect(shared(terms)).toEqual(quoteTreaty({ ...exposure, ...terms }));
});

test("a capped heavy tail warns with the price at twice the cap", () => {
  const contract = stopLoss(2e9, 2e9);
  const doubled = quote({ ...great, severity: { ...great.severity, cap: 1e11 }, contract }).price;
  expect(quote({ ...great, contract }).notices).toContainEqual(
    warned("cap-sensitivity", `would be ${Number(doubled.toPrecision(4)).toLocaleString("en-US")},`),
  );
  expect(quote({ ...great, contract, measure: "frequency" }).notices).toEqual([]);
});

test("a cap that does not move the price is not warned of", () => {
  // Nearly all of this price is a loss that has already happened.
  const struck = { ...great, contract: stopLoss(2e9, 2e9), lossesSoFar: [3.999e9] };
  const doubled = quote({ ...struck, severity: { ...great.severity, cap: 1e11 } });
  expect(doubled.price / quote(struck).price).toBeCloseTo(1, 4);
  expect(quote(struck).notices).toEqual([]);
});

test("layers that overlap are warned of, and stacked ones are not", () => {
  const count = (...layers) => quote({ ...hundreds, contract: { type: "tower", layers } }).notices.length;
  expect([count(stopLoss(0, 100), stopLoss(100)), count(stopLoss(0, 101), stopLoss(100))]).toEqual([0, 1]);
});

const pareto = { occurrence: poisson(1), severity: { type: "pareto", shape: 0.9, min: 1 } };

test.each([
  [pareto, /^severity.cap: .*frequency/],
  [{ classes: [hundreds, pareto] }, /^classes.1.severity.cap/],
  [{ ...pareto, measure: "frequency" }, /^contract: .*no finite mean/],
  [{ ...hundreds, classes: [hundreds] }, /^classes: give either/],
  [{ ...hundreds, riskStart: 2 }, /^riskStart/],
  [{ ...hundreds, riskStart: 0.5, lossesSoFar: [1] }, /^lossesSoFar/],
  [
    { ...hundreds, contract: { type: "excess-of-loss", retention: 1, limit: 1, reinstatements: 1 } },
    /reinstatementRate: is missing/,
  ],
])("refuses %j", (request, message) => {
  expect(() => quote({ contract: wholeShare, ...request })).toThrow(message);
});

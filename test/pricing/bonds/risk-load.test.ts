import { expect, test } from "@jest/globals";
import { wangExpectedLoss } from "../../../shared/market/wang.ts";
import { normalCdf, normalQuantile } from "../../../shared/numerics/special.ts";
import { riskLoad } from "../../../shared/workflows/calculators/risk-load.ts";
import { warned } from "../../support/notices.ts";
import { expectClose } from "../../support/reference.ts";
import {
  bond,
  constant,
  exponential,
  inYears,
  lognormal,
  NOW,
  payoutsOf,
  poisson,
  priceBond,
  riskOf,
} from "./support.ts";

const price = (terms, risk) => priceBond({ ...terms, interestRate: 0 }, risk, undefined, NOW);
const LAYER = { attachment: 200, exhaustion: 500 };
const TOTAL = riskOf([poisson(0.02, constant(1000))]);
const STORMS = riskOf([poisson(1, exponential(80))]);
const wang = (chance, lambda) => normalCdf(normalQuantile(chance) + lambda);

test("Wang's transform applies to the yearly chance, whatever the term", () => {
  const terms = bond(LAYER, { riskEnd: inYears(3), maturity: inYears(3), riskLoad: { type: "wang", lambda: 0.5 } });
  expectClose(price(terms, TOTAL).price, 100 * (1 - wang(-Math.expm1(-0.02), 0.5)) ** 3, 1e-9);
});

test("Wang's transform is integrated across the layer", () => {
  const chance = (n) => wang(-Math.expm1(-Math.exp(-(200 + 0.3 * (n + 0.5)) / 80)), 0.5);
  const loss = Array.from({ length: 1000 }, (_, n) => chance(n)).reduce((a, b) => a + b) / 1000;
  const answer = price(bond({ ...LAYER, basis: "largest-event" }, { riskLoad: { type: "wang", lambda: 0.5 } }), STORMS);
  expectClose(100 - answer.price, 100 * loss, 1e-5);
});

test("Wang's load fades as the time at risk runs out", () => {
  expectClose(wangExpectedLoss(() => 0.5, 1e-8, 1e-6)(0.5), 0.5, 1e-3);
});

test("the martingale measure raises exponential claims and their rate by √(1 + loading)", () => {
  const loaded = price(bond(LAYER, { riskLoad: { type: "martingale", loading: 0.44 } }), STORMS);
  expectClose(loaded.price, price(bond(LAYER), riskOf([poisson(1.2, exponential(96))])).price, 1e-6);
});

test("an uncapped heavy tail has no tilt, and the refusal names the mends", () => {
  const terms = bond(LAYER, { riskLoad: { type: "martingale", loading: 0.3 } });
  expect(() => price(terms, riskOf([poisson(1, lognormal(4, 1))]))).toThrow(/cap.*frequency/s);
});

test.each([
  [{ type: "wang", lambda: 0.4 }, "lambda"],
  [{ type: "martingale", loading: 0.6 }, "loading"],
])("%j moves no probability, and is implied back from its own price", (load, parameter) => {
  const coupon = { type: "fixed", rate: 0.07, frequency: 2 };
  const [plain, loaded] = [undefined, load].map((riskLoad) => price(bond(LAYER, { coupon, riskLoad }), STORMS));
  const { expectedLoss, attachmentProbability, exhaustionProbability } = plain;
  expect(loaded).toMatchObject({ expectedLoss, attachmentProbability, exhaustionProbability });
  expect(loaded.price).toBeLessThan(plain.price);
  const quoted = bond(LAYER, { coupon, riskLoad: { ...load, [parameter]: 0.1 }, marketPrice: loaded.price });
  expect(price(quoted, STORMS).impliedRiskLoad[parameter]).toBeCloseTo(load[parameter], 5);
});

test("a market price that no load gives is said to be so", () => {
  const answer = price(bond(LAYER, { marketPrice: 101 }), STORMS);
  expect(answer).toMatchObject({
    impliedRiskLoad: null,
    notices: expect.arrayContaining([warned("no-implied-risk-load")]),
  });
});

test.each(["wang", "martingale"])("a fitted %s load gives a bond like its comparable that spread", (family) => {
  const comparables = [{ expectedLoss: -Math.expm1(-0.02), spread: 0.06 }];
  const terms = bond({ type: "parametric" }, { riskLoad: { type: "fitted", family, comparables } });
  expectClose(price(terms, payoutsOf({ paid: 0, steps: [{ payout: 1, rate: 0.02 }] })).fairSpread, 0.06, 1e-8);
});

test("the calculator recovers λ from spreads that it explains", () => {
  const comparables = [0.005, 0.02, 0.06].map((loss) => ({
    expectedLoss: loss,
    spread: -Math.log(1 - wang(loss, 0.45)),
  }));
  const answer = riskLoad.response.parse(riskLoad.calculate({ comparables }));
  expect(answer).toMatchObject({
    riskLoad: { lambda: expect.closeTo(0.45, 8) },
    misfit: expect.closeTo(0, 8),
    notices: [],
  });
});

test("comparables that one load cannot explain get a warning", () => {
  const comparables = [0.02, 0.2].map((spread) => ({ expectedLoss: 0.01, spread }));
  expect(riskLoad.calculate({ comparables }).notices).toContainEqual(warned("poor-comparables-fit"));
});

test("a layer out of reach implies no load from the lattice's rounding noise", () => {
  const risk = riskOf([poisson(0.3, exponential(1))]);
  const answer = price(bond({ attachment: 1000, exhaustion: 1000.1 }, { marketPrice: 99.9 }), risk);
  expect(answer.impliedRiskLoad).toBeNull();
});

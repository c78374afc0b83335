import { expect, test } from "@jest/globals";
import { withWarnings } from "../../../shared/notices.ts";
import { analyseBond } from "../../../shared/pricing/bonds/analysis.ts";
import { engineFor } from "../../../shared/pricing/bonds/engine.ts";
import { bondOn } from "../../../shared/pricing/bonds/price.ts";
import { bondAnalysisSchema } from "../../../shared/schemas/pricing/bond-price.ts";
import { YEAR } from "../../../shared/time.ts";
import { expectClose } from "../../support/reference.ts";
import { bond, eventOf, exponential, FLOODS, NOW, payoutsOf, poisson, priceBond, riskOf, weekly } from "./support.ts";

const analyse = (terms, risk, now = NOW) => {
  const engine = engineFor(risk, now);
  return bondAnalysisSchema.parse(withWarnings(analyseBond(engine, bondOn(engine, terms))));
};

test("the curve, the fan and the sensitivities of a binary bond on the largest event follow their formulas", () => {
  const { exceedance, fan, sensitivities } = analyse(
    bond({ attachment: 200, basis: "largest-event", payout: "binary" }),
    riskOf([poisson(2, exponential(50))]),
  );
  const hazard = 2 * Math.exp(-4);
  const price = 100 * Math.exp(-0.04 - hazard);
  expectClose(exceedance[20].probability, -Math.expm1(-hazard), 1e-9);
  expectClose(fan.at(-1).quantiles.at(-1).index, -50 * Math.log(-Math.log(0.99) / 2), 1e-5);
  expectClose(sensitivities.rate, price * Math.expm1(-1e-4), 1e-8);
  expectClose(sensitivities.frequency, -0.01 * hazard * price, 1e-4);
  expectClose(sensitivities.severity, -0.01 * 4 * hazard * price, 1e-3);
  expect(sensitivities).toMatchObject({ alpha: null, sigma: null });
});

test.each([
  ["a lattice", { basis: "largest-event" }],
  ["a simulation", { basis: "per-occurrence", fromEvent: 2 }],
])("the loss by each month's end, on %s, is the chance of enough large events by then", (_, terms) => {
  const { lossByMonth } = analyse(
    bond({ attachment: 50, payout: "binary", ...terms }),
    riskOf([poisson(2, exponential(50))]),
  );
  expect(lossByMonth.length).toBeGreaterThan(12);
  for (const { date, expectedLoss } of lossByMonth) {
    const mean = (2 * Math.exp(-1) * (Date.parse(date) - NOW)) / YEAR;
    const chance = 1 - Math.exp(-mean) * (terms.fromEvent ? 1 + mean : 1);
    expect(expectedLoss).toBeCloseTo(chance, terms.fromEvent ? 2 : 8);
  }
});

test("the sensitivities to α and σ are those of repricing", () => {
  const terms = bond({ attachment: 200, exhaustion: 350 });
  const live = (alpha, sigma) =>
    riskOf([], [eventOf({ reported: 100, ultimate: 400, reporting: weekly(0.02 * alpha, 0.08 * sigma) })]);
  const at = (alpha, sigma) => priceBond(terms, live(alpha, sigma), undefined, NOW).price;
  const { alpha, sigma } = analyse(terms, live(1, 1)).sensitivities;
  expectClose(alpha, at(1.005, 1) - at(0.995, 1), 2e-3);
  expectClose(sigma, at(1, 1.005) - at(1, 0.995), 2e-3);
});

test("the cash flows add up to the value, and the exceedance curve to the expected loss", () => {
  const coupon = { type: "floating", spread: 0.06, frequency: 2 };
  const terms = bond(
    { attachment: 300, exhaustion: 600 },
    { face: 1e6, coupon, riskLoad: { type: "wang", lambda: 0.2 } },
  );
  const { cashFlows, exceedance, fan } = analyse(terms, FLOODS);
  const { value, expectedLoss } = priceBond(terms, FLOODS, undefined, NOW);
  expectClose(
    cashFlows.reduce((sum, flow) => sum + flow.presentValue, 0),
    value,
    1e-12,
  );
  expectClose(
    exceedance.slice(1).reduce((sum, point, n) => sum + point.probability + exceedance[n].probability, 0) / 80,
    expectedLoss,
    1e-3,
  );
  expect(fan[0].quantiles.map(({ index }) => index)).toEqual(Array(6).fill(60));
});

test("a parametric bond's curve falls at its steps", () => {
  const { exceedance } = analyse(
    bond({ type: "parametric" }),
    payoutsOf({ paid: 0, steps: [{ payout: 0.5, rate: 0.1 }] }),
  );
  expectClose(exceedance[19].probability, -Math.expm1(-0.1), 1e-9);
  expectClose(exceedance[20].probability, 1 - 1.1 * Math.exp(-0.1), 1e-9);
});

test("a matured bond is sensitive to nothing", () => {
  const { sensitivities } = analyse(bond({ attachment: 300 }), FLOODS, NOW + 2 * YEAR);
  expect(sensitivities).toEqual({ rate: 0, frequency: 0, severity: 0, alpha: 0, sigma: 0 });
});

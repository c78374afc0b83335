import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { withWarnings } from "../../../shared/notices.ts";
import { treatyQuoter } from "../../../shared/pricing/treaties/quote.ts";
import { distributionOf } from "../../../shared/probability/severity.ts";
import { sourcesOf } from "../../../shared/scenarios/sources/given.ts";
import { quoteSchema } from "../../../shared/schemas/contracts/treaty-terms.ts";
import { YEAR } from "../../../shared/time.ts";
import { expectClose } from "../../support/reference.ts";
import { between, occurrences, poisson, severities } from "./models.ts";

const models = (occurrence, measures = ["default", "frequency"]) =>
  fc.constantFrom(1e-3, 100, 1e10).chain((unit) =>
    fc.record({
      unit: fc.constant(unit),
      occurrence,
      severity: severities(unit),
      horizon: between(0.2, 3),
      loading: between(0, 1.5),
      interestRate: between(0, 0.1),
      measure: fc.constantFrom(...measures),
    }),
  );

/** The schema refuses NaN, infinities and probabilities outside [0, 1], so every quote below is checked for them. */
function quoterOf({ occurrence, severity, horizon, ...terms }) {
  const shared = treatyQuoter({ sources: sourcesOf([{ occurrence, severity }]), known: [], now: 0 });
  const quoter = (terms) => shared({ ...terms, start: 0, end: horizon * YEAR });
  return (contract) => quoteSchema.parse(withWarnings(quoter({ ...terms, contract })));
}

const holds = (arbitrary, check, numRuns) => fc.assert(fc.property(arbitrary, check), { seed: 6, numRuns });

test("a whole quota share under Poisson arrivals costs the loaded, discounted net premium", () => {
  const check = (model) => {
    const { occurrence, severity, horizon, loading, interestRate } = model;
    const net = occurrence.rate * horizon * distributionOf(severity).mean;
    const { price, expectedLossAmount } = quoterOf(model)({ type: "quota-share", share: 1 });
    expectClose(expectedLossAmount, net, 1e-9);
    expectClose(price, Math.exp(-interestRate * horizon) * (1 + loading) * net, 1e-8);
  };
  holds(models(between(0.01, 5).map(poisson), ["default", "frequency", "theta"]), check, 60);
});

test.each([
  ["stop-loss", {}],
  ["excess-of-loss", { reinstatements: "unlimited", reinstatementRate: 0 }],
])("adjacent %s layers add up", (type, terms) => {
  const check = (model) => {
    const quote = quoterOf(model);
    const price = (from, to) =>
      quote({ type, retention: from * model.unit, limit: (to - from) * model.unit, ...terms }).price;
    expectClose(price(0.4, 1.3) + price(1.3, 3.7), price(0.4, 3.7), 1e-5);
  };
  holds(models(occurrences), check, 15);
});

test("stop-loss prices fall, are convex in the retention, and are no less than the discounted expected loss", () => {
  const check = (model) => {
    const quote = quoterOf(model);
    const quotes = [0.3, 1.1, 1.9, 2.7].map((size) => quote({ type: "stop-loss", retention: size * model.unit }));
    const stated = Math.max(...quotes.map(({ numericalError }) => numericalError.price));
    const slack = Math.min(4 * stated, 1e-4 * model.unit);
    const falls = quotes.slice(1).map(({ price }, i) => quotes[i].price - price);
    for (const [i, fall] of falls.entries()) expect(fall).toBeGreaterThanOrEqual((falls[i + 1] ?? 0) - slack);
    for (const { price, expectedLossAmount } of quotes) {
      expect(price).toBeGreaterThanOrEqual(Math.exp(-model.interestRate * model.horizon) * expectedLossAmount - slack);
    }
  };
  holds(models(occurrences), check, 15);
});

test("a free reinstatement raises the price, and charging for it lowers the price again", () => {
  const check = (model) => {
    const quote = quoterOf(model);
    const layer = { type: "excess-of-loss", retention: 0.3 * model.unit, limit: model.unit };
    const price = (reinstatements, reinstatementRate) => quote({ ...layer, reinstatements, reinstatementRate }).price;
    expect(price(1, 0)).toBeGreaterThanOrEqual(price(0, 0));
    expect(price(1, 1)).toBeLessThan(price(1, 0));
  };
  holds(models(occurrences), check, 8);
});

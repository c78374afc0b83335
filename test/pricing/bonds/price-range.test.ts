import { expect, test } from "@jest/globals";
import { quoteTreaty } from "../../../shared/pricing/treaties/in-years.ts";
import { distributionOf } from "../../../shared/probability/severity.ts";
import { expectClose } from "../../support/reference.ts";
import { bond, constant, NOW, payoutsOf, poisson, priceBond, riskOf } from "./support.ts";

const price = (trigger, risk) => priceBond(bond(trigger, { interestRate: 0 }), risk, undefined, NOW);

/** It has reported 100, and the rest, which comes at once, is uniform up to 200. */
const live = {
  event: "flood",
  occurred: NOW,
  lastReport: NOW,
  reported: 100,
  posterior: [{ low: 0, high: 200, weight: 1 }],
};

test("a live price ranges between its values at the ends of the ultimate's 90% interval", () => {
  const { priceRange } = price({ attachment: 0, exhaustion: 400 }, riskOf([], [live]));
  expectClose(priceRange.low, 100 * (1 - 290 / 400), 1e-9);
  expectClose(priceRange.high, 100 * (1 - 110 / 400), 1e-9);
});

test("the range reaches a price that lies beyond both ends", () => {
  const answer = price({ attachment: 295, exhaustion: 300 }, riskOf([], [live]));
  expect(answer.price).toBeLessThan(99);
  expect(answer.priceRange).toEqual({ low: answer.price, high: 100 });
});

test("a fitted rate's interval moves a parametric bond and an index bond alike", () => {
  const rateRange = { low: 0.5, high: 2 };
  const onZone = price({ type: "parametric" }, payoutsOf({ paid: 0, steps: [{ payout: 1, rate: 0.1 }], rateRange }));
  const onIndex = price({ attachment: 1, exhaustion: 2 }, riskOf([{ ...poisson(0.1, constant(5)), rateRange }]));
  for (const { priceRange } of [onZone, onIndex]) {
    expectClose(priceRange.low, 100 * Math.exp(-0.2), 1e-9);
    expectClose(priceRange.high, 100 * Math.exp(-0.05), 1e-9);
  }
});

test("with nothing uncertain today the range is the price", () => {
  const answer = price({ attachment: 1, exhaustion: 2 }, riskOf([poisson(0.1, constant(5))]));
  expect(answer.priceRange).toEqual({ low: answer.price, high: answer.price });
});

test("a quote ranges with the ultimate of a known loss", () => {
  const known = [{ reported: 0, ultimate: distributionOf({ type: "exponential", mean: 100 }) }];
  const { priceRange } = quoteTreaty({
    classes: [],
    known,
    from: -1,
    to: 1,
    loading: 0.2,
    contract: { type: "quota-share", share: 1 },
  });
  expectClose(priceRange.low, -100 * Math.log(0.95), 1e-9);
  expectClose(priceRange.high, -100 * Math.log(0.05), 1e-9);
});

import { describe, expect, test } from "@jest/globals";
import { LimitError } from "../../../shared/errors.ts";
import { sum } from "../../../shared/numerics/arrays.ts";
import { bondPricer } from "../../../shared/pricing/bonds/price.ts";
import { endOf, instantOf, YEAR } from "../../../shared/time.ts";
import { noted, warned } from "../../support/notices.ts";
import { expectClose } from "../../support/reference.ts";
import {
  bond,
  constant,
  eventOf,
  exponential,
  FLOODS,
  inYears,
  lognormal,
  NOW,
  payoutsOf,
  poisson,
  priceBond,
  riskOf,
  WEEKS,
  weekly,
} from "./support.ts";

const price = (terms, risk, now = NOW, curve = undefined) => priceBond(terms, risk, curve, now);
const RISKLESS = riskOf([]);
const LAYER = { attachment: 200, exhaustion: 500 };
const DATED = { riskStart: "2026-01-01", riskEnd: "2028-12-31", maturity: "2028-12-31" };
const floating = (spread) => ({ ...DATED, coupon: { type: "floating", spread } });
const CURVE = {
  rates: [
    { tenor: 0.5, rate: 0.05 },
    { tenor: 2, rate: 0.03 },
  ],
};

describe("limits", () => {
  test.each(["2026-01-01", "2026-03-31", "2027-02-11T15:00", "2028-12-31T12:00"])(
    "with no risk and no spread a floater is worth par on %s",
    (date) => {
      const answer = price(bond(LAYER, { ...floating(0), interestRate: undefined }), RISKLESS, instantOf(date), CURVE);
      expect(answer.price).toBeCloseTo(100, 10);
    },
  );

  test("a sure total loss is worth nothing, even before it is reported", () => {
    const risk = riskOf([], [eventOf({ reported: 0, ultimate: 900 })]);
    const answer = price(bond(LAYER, floating(0.05)), risk, instantOf("2026-02-01"));
    expect(answer).toMatchObject({ status: "clear", price: 0, value: 0, expectedLoss: 1, exhaustionProbability: 1 });
  });

  test("the price falls as the attachment falls", () => {
    const prices = [400, 300, 200, 100, 0].map(
      (attachment) => price(bond({ attachment, exhaustion: 500 }), FLOODS).price,
    );
    expect(prices).toEqual([...new Set(prices)].sort((a, b) => b - a));
  });

  test("at a zero rate the price is what is expected to be repaid", () => {
    const answer = price(bond(LAYER, { interestRate: 0 }), FLOODS);
    expect(answer.price).toBeCloseTo(100 * (1 - answer.expectedLoss), 12);
  });

  test("the unit of money changes nothing", () => {
    const at = (unit) =>
      price(
        bond({ ...LAYER, divisor: unit }),
        riskOf([poisson(0.5, lognormal(5 + Math.log(unit), 0.7), weekly(0.1, 0.15))]),
      );
    for (const field of ["expectedLoss", "attachmentProbability", "expectedIndex"]) {
      expectClose(at(1e10)[field], at(1)[field], 2e-5);
    }
  });
});

describe("closed forms", () => {
  const twoOrMore = 1 - 2 / Math.E;
  const threeOrMore = 1 - 2.5 / Math.E;

  test("sums of claims equal to a trigger level are counted exactly", () => {
    const answer = price(bond({ attachment: 0.1, exhaustion: 0.3 }), riskOf([poisson(1, constant(0.1))]));
    expectClose(answer.attachmentProbability, twoOrMore, 1e-9);
    expectClose(answer.exhaustionProbability, threeOrMore, 1e-9);
  });

  test("a binary bond is lost by a sum that just reaches the attachment", () => {
    const answer = price(bond({ attachment: 200, payout: "binary" }), riskOf([poisson(1, constant(100))]));
    expectClose(answer.expectedLoss, twoOrMore, 1e-9);
  });

  test("claims that creep up to a trigger level are not smeared across it", () => {
    const risk = riskOf([poisson(1, constant(100), weekly(0.3, 0.2))]);
    const answer = price(bond({ attachment: 200, exhaustion: 250 }, { maturity: inYears(1.5) }), risk);
    expect(Math.abs(answer.attachmentProbability - threeOrMore)).toBeLessThan(4 * answer.numericalError.probability);
    expect(answer.numericalError.probability).toBeLessThan(1e-3);
  });

  test.each([100, 1000])("the largest and the first event pass %d as their formulas say", (attachment) => {
    const risk = riskOf([poisson(2, exponential(50))]);
    const [largest, first] = ["largest-event", "first-event"].map((basis) => price(bond({ attachment, basis }), risk));
    const beyond = Math.exp(-attachment / 50);
    expectClose(largest.attachmentProbability, -Math.expm1(-2 * beyond), 1e-8);
    expectClose(first.expectedLoss, (-Math.expm1(-2) * beyond * -Math.expm1(-2)) / 2, 1e-8);
    expectClose(first.expectedIndex, -50 * Math.expm1(-2), 1e-6);
  });

  test("reporting without volatility follows its curve", () => {
    const risk = riskOf([poisson(1, constant(100), { alpha: 2, sigma: 0, per: "year" })]);
    const answer = price(bond({ attachment: 50, basis: "largest-event" }), risk);
    expectClose(answer.attachmentProbability, -Math.expm1(Math.LN2 / 2 - 1), 1e-4);
  });

  test("two years that each take half of the principal exhaust an annual aggregate", () => {
    const terms = bond(
      { attachment: 0, exhaustion: 200, basis: "annual-aggregate" },
      { riskEnd: inYears(1.5), maturity: inYears(1.5) },
    );
    const answer = price(terms, riskOf([poisson(2 / 3, constant(100))]));
    expect(Math.abs(answer.exhaustionProbability - twoOrMore)).toBeLessThan(4 * answer.numericalError.probability);
    expect(answer.numericalError.probability).toBeLessThan(1e-3);
    expectClose(answer.expectedLoss, twoOrMore + 0.5 / Math.E, 1e-9);
  });

  test("a layer far wider than any claim loses the mean claims", () => {
    const answer = price(bond({ attachment: 0 }, { face: 1e8 }), riskOf([poisson(2, exponential(50))]));
    expectClose(answer.expectedLoss, 1e-6, 1e-4);
  });

  test("a tail with no mean still has a price", () => {
    const answer = price(bond(LAYER), riskOf([poisson(0.1, { type: "pareto", shape: 0.8, min: 600 })]));
    expectClose(answer.expectedLoss, -Math.expm1(-0.1), 1e-6);
    expect(answer).toMatchObject({ expectedIndex: null, notices: expect.arrayContaining([warned("infinite-moment")]) });
  });

  test("parametric payouts add up, to at most the principal", () => {
    const steps = [
      { payout: 0.35, rate: 0.1 },
      { payout: 1, rate: 0.02 },
    ];
    const answer = price(bond({ type: "parametric" }), payoutsOf({ paid: 0.3, steps }));
    const [none, one] = [Math.exp(-0.12), 0.1 * Math.exp(-0.12)];
    expect(answer).toMatchObject({ status: "attached", attachmentProbability: 1, expectedIndex: null });
    expectClose(answer.exhaustionProbability, 1 - none - one, 1e-9);
    expectClose(answer.expectedLoss, 1 - 0.7 * none - 0.35 * one, 1e-9);
  });
});

describe("through time", () => {
  const total = riskOf([poisson(0.1, constant(1000))]);

  test("before the risk period only that period counts, and earlier events do not", () => {
    const risk = { ...total, events: [eventOf({ reported: 900, ultimate: 900, lastReport: NOW - 3 * YEAR })] };
    const answer = price(bond(LAYER), risk, NOW - 2 * YEAR);
    expectClose(answer.price, 100 * Math.exp(-0.1 - 0.12), 1e-9);
    expectClose(answer.annualExpectedLoss, -Math.expm1(-0.1), 1e-9);
  });

  test("after the risk period no event is to come", () => {
    const answer = price(bond(LAYER, { maturity: inYears(2) }), total, NOW + 1.5 * YEAR);
    expect(answer).toMatchObject({
      expectedLoss: 0,
      annualExpectedLoss: null,
      price: expect.closeTo(100 * Math.exp(-0.02), 10),
    });
  });

  test("a stale report goes on developing from its own date", () => {
    const risk = riskOf([], [eventOf({ reported: 100, ultimate: 400, reporting: weekly(0.03, 0.05) })]);
    expect(price(bond(LAYER), risk, NOW + YEAR / 2).expectedLoss).toBe(price(bond(LAYER), risk).expectedLoss);
  });

  test.each([0, YEAR])("%d ms after maturity it settles on what was reported", (delay) => {
    const risk = { ...total, events: [eventOf({ reported: 275, ultimate: 900, reporting: weekly(0.1, 0.1) })] };
    const answer = price(bond(LAYER, { ...floating(0.05), marketPrice: 90 }), risk, endOf(DATED.maturity) + delay);
    expect(answer).toMatchObject({
      price: 75,
      value: 75,
      expectedLoss: 0.25,
      expectedIndex: 275,
      blackScholesPrice: null,
    });
    expect(answer.notices).toContainEqual(warned("reporting-at-maturity", /Still reporting at maturity: flood/));
  });
});

describe("coupons and spreads", () => {
  test("accrued interest is on the outstanding principal, and value includes it", () => {
    const terms = bond(LAYER, { ...DATED, face: 1e6, coupon: { type: "fixed", rate: 0.08 } });
    const answer = price(terms, riskOf([], [eventOf({ reported: 275, ultimate: 275 })]), instantOf("2026-05-15"));
    expect(answer.accruedInterest).toBeCloseTo((75 * 0.08 * 45) / 360, 12);
    expect(answer.dirtyPrice).toBeCloseTo(answer.price + answer.accruedInterest, 12);
    expect(answer.value).toBeCloseTo(1e4 * answer.dirtyPrice, 6);
  });

  test("a floater that pays the fair spread is worth par", () => {
    const [now, riskLoad] = [instantOf("2026-02-10"), { type: "wang", lambda: 0.3 }];
    const pricer = bondPricer(riskOf([poisson(0.1, exponential(300))]), now);
    const { fairSpread } = pricer(bond(LAYER, { ...floating(0.01), riskLoad }));
    expect(pricer(bond(LAYER, { ...floating(fairSpread), riskLoad })).price).toBeCloseTo(100, 9);
  });

  test("a floater at par has its spread as its discount margin, and more below par", () => {
    const at = (marketPrice) => price(bond(LAYER, { ...floating(0.05), marketPrice }), RISKLESS).discountMargin;
    expect(at(100)).toBeCloseTo(0.05, 10);
    expect(at(95)).toBeGreaterThan(0.065);
    expect(at(130)).toBeLessThan(0);
  });

  test("a rate is needed, from the terms or a curve", () => {
    expect(() => price(bond(LAYER, { interestRate: undefined }), RISKLESS)).toThrow(/interestRate/);
  });
});

describe("the Black–Scholes shortcut", () => {
  const live = (reporting) => riskOf([], [eventOf({ reported: 500, ultimate: 900, reporting })]);
  const sixWeeks = bond({ attachment: 750, exhaustion: 850 }, { riskEnd: inYears(0), maturity: inYears(6 / WEEKS) });

  test("does not depend on the unit in which σ is given", () => {
    const yearly = { alpha: 0.3 * WEEKS, sigma: 0.2 * Math.sqrt(WEEKS), per: "year" };
    expectClose(
      price(sixWeeks, live(yearly)).blackScholesPrice,
      price(sixWeeks, live(weekly(0.3, 0.2))).blackScholesPrice,
      1e-10,
    );
  });

  test("lets the index pass the ultimate, which the exact price does not, and says so", () => {
    const answer = price({ ...sixWeeks, trigger: { type: "index", attachment: 901 } }, live(weekly(0.3, 0.2)));
    expect(answer.attachmentProbability).toBe(0);
    expect(answer.blackScholesPrice).toBeLessThan(75);
    expect(answer.notices).toContainEqual(noted("black-scholes-far-off"));
  });

  test("is absent unless an event is reporting", () => {
    expect(price(sixWeeks, riskOf([], [eventOf({ reported: 800, ultimate: 800 })])).blackScholesPrice).toBeNull();
  });
});

test("a bond's digits do not depend on which bonds were priced before it", () => {
  const book = ["aggregate", "largest-event", "annual-aggregate"].flatMap((basis) =>
    [210, 700, 256].map((attachment) => bond({ attachment, basis }, { riskEnd: inYears(1.5), maturity: inYears(2) })),
  );
  const [forwards, backwards] = [bondPricer(FLOODS, NOW), bondPricer(FLOODS, NOW)];
  const prices = book.map((terms) => forwards(terms));
  expect(
    book
      .toReversed()
      .map((terms) => backwards(terms))
      .reverse(),
  ).toEqual(prices);
  expect(price(book[5], FLOODS)).toEqual(prices[5]);
});

test("renewal arrivals with exponential gaps are priced as Poisson ones, far more closely than by paths alone", () => {
  const floods = poisson(0.2, lognormal(5, 0.7), weekly(0.1, 0.15));
  const occurrence = { type: "renewal", interval: exponential(5), age: 1 };
  const terms = bond(LAYER, { maturity: inYears(1.75) });
  const { expectedLoss, numericalError } = price(terms, riskOf([{ ...floods, occurrence }]));
  expect(Math.abs(expectedLoss - price(terms, riskOf([floods])).expectedLoss)).toBeLessThan(
    4 * numericalError.expectedLoss,
  );
  expect(numericalError.expectedLoss).toBeLessThan(5e-5);
});

test("a simulation of too many events is refused with the limit", () => {
  const risk = riskOf([{ occurrence: { type: "panjer", rho: 100, kappa: 100 }, severity: constant(1) }]);
  const terms = bond({ ...LAYER, basis: "annual-aggregate" }, DATED);
  expect(() => price(terms, risk)).toThrow(LimitError);
});

describe("an annual aggregate over two centuries", () => {
  const trigger = { attachment: 100, payout: "binary", basis: "annual-aggregate" };
  const ahead = { riskEnd: inYears(199), maturity: inYears(199) };

  test("is hit by any year with two events, and its worst year has the mean of the largest count", () => {
    const price = priceBond(bond(trigger, ahead), riskOf([poisson(0.05, constant(60))]), undefined, NOW);
    const noYearAbove = (count) =>
      (Math.exp(-0.05) * sum([1, 0.05, 0.05 ** 2 / 2, 0.05 ** 3 / 6].slice(0, count + 1))) ** 199;
    expectClose(price.expectedLoss, 1 - noYearAbove(1), 1e-4);
    expectClose(price.expectedIndex, 60 * sum([0, 1, 2, 3].map((count) => 1 - noYearAbove(count))), 1e-3);
  });

  test("needs no simulation for renewal arrivals once only one risk year is left", () => {
    const occurrence = { type: "renewal", interval: exponential(20), age: 3 };
    const terms = bond(trigger, { riskStart: "1850-01-01", riskEnd: "2026-12-31" });
    const price = priceBond(terms, riskOf([{ occurrence, severity: constant(150) }]), undefined, NOW);
    expect(price.method).toBe("lattice");
    expectClose(price.expectedLoss, -Math.expm1(-365 / 365.25 / 20), 1e-6);
  });

  test("is refused at once where each of many coupons would need every year's law", () => {
    const terms = bond(trigger, { riskEnd: inYears(25), maturity: inYears(25), coupon: { type: "fixed", rate: 0.05 } });
    expect(() => priceBond(terms, FLOODS, undefined, NOW)).toThrow(LimitError);
  });
});

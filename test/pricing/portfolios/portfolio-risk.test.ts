import { expect, test } from "@jest/globals";
import { LimitError } from "../../../shared/errors.ts";
import { knownEvent, reportedAt } from "../../../shared/reporting/known-event.ts";
import { YEAR } from "../../../shared/time.ts";
import { warned } from "../../support/notices.ts";
import { expectClose } from "../../support/reference.ts";
import { expectShare, inYears, NOW, onIndex, position, riskOf, simulated, YEARS } from "./support.ts";

const hundreds = (rate) => ({
  classes: [{ occurrence: { type: "poisson", rate }, severity: { type: "constant", value: 100 } }],
  events: [],
});
const hit = 1 - Math.exp(-0.01 * YEARS);
const indexes = { a: hundreds(0.01), b: hundreds(0.01) };
const priced = { price: { expectedLoss: hit } };
const total = (values) => values.reduce((a, b) => a + b);

/** Within four of its stated standard errors, which may be no more than `most`. */
function expectWithin(got, want, error, most) {
  expect(Math.abs(got - want)).toBeLessThan(4 * error);
  expect(error).toBeLessThan(most);
}

test("bonds on one index are lost together, and bonds on two indexes apart", () => {
  const pair = (other) => [position("x", onIndex("a", 0, 100), priced), position("y", onIndex(other, 0, 100), priced)];
  const [same, apart] = ["a", "b"].map((other) => riskOf({ indexes, positions: pair(other), levels: [0.95, 0.99] }));
  expect(same).toMatchObject({ value: 1.8, expectedLossAmount: 2 * hit, valueAtRisk: [0, 2], notices: [] });
  expectWithin(same.tailValueAtRisk[0], (2 * hit) / 0.05, same.standardErrors.tailValueAtRisk[0], 0.025);
  expect(apart.valueAtRisk).toEqual([1, 1]);
  expectWithin(apart.tailValueAtRisk[1], 1 + hit ** 2 / 0.01, apart.standardErrors.tailValueAtRisk[1], 0.01);
  expect(apart.notices).toEqual([warned("assumed-independent")]);
});

test("each trigger basis, a late start and a divisor give their closed forms", () => {
  const answer = simulated({
    indexes: { a: hundreds(0.2) },
    positions: [
      position("second event", onIndex("a", 100, 200)),
      position("largest", onIndex("a", 0, 400, { basis: "largest-event" })),
      position("first", onIndex("a", 0, 40, { basis: "first-event", divisor: 10 })),
      position("two in a year", onIndex("a", 100, 200, { basis: "annual-aggregate" })),
      position("late", onIndex("a", 100, undefined, { payout: "binary" }), { riskStart: inYears(2) }),
    ],
  });
  const atMostOne = (mean) => Math.exp(-mean) * (1 + mean);
  const any = 1 - Math.exp(-0.2 * YEARS);
  const wanted = [
    1 - atMostOne(0.2 * YEARS),
    any / 4,
    any / 4,
    1 - atMostOne(0.2) ** 3,
    1 - Math.exp(-0.2 * (YEARS - 2)),
  ];
  for (const [i, want] of wanted.entries()) expectShare(answer.positions[i].expectedLossAmount, want, answer.paths);
});

test("a known event develops along one path for all bonds, and VaR is its quantile", () => {
  const reporting = { alpha: 0.1, sigma: 0.15, per: "week" };
  const event = knownEvent({ reported: 40, ultimate: 100, reporting, lastReport: NOW });
  const horizon = NOW + 0.2 * YEAR;
  const positions = [
    position("low", onIndex("a", 0, 70), { face: 70 }),
    position("high", onIndex("a", 70, 100), { face: 30 }),
  ];
  const answer = riskOf({ indexes: { a: { classes: [], events: [event] } }, positions, horizon, levels: [0.9] });
  const law = reportedAt(event, horizon);
  expectWithin(answer.valueAtRisk[0], law.quantile(0.9), answer.standardErrors.valueAtRisk[0], 0.05);
  expectWithin(answer.expectedLossAmount, law.mean, answer.standardErrors.expectedLossAmount, 0.05);
  expectClose(answer.positions[0].tailValueAtRisk[0], 70, 1e-9);
});

test("an event still to come counts only what it has reported by the horizon", () => {
  const reporting = { alpha: 1, sigma: 0, per: "year" };
  const classes = [{ ...hundreds(0.5).classes[0], reporting }];
  const positions = [position("x", onIndex("a", 0, 2000), { face: 2000 })];
  const answer = riskOf({ indexes: { a: { classes, events: [] } }, positions, horizon: NOW + YEAR });
  expectWithin(answer.expectedLossAmount, 50 / Math.E, answer.standardErrors.expectedLossAmount, 0.1);
});

test("contributions add up to each total, and the same input gives the same digits", () => {
  const classes = [
    { occurrence: { type: "poisson", rate: 0.3 }, severity: { type: "lognormal", meanlog: 21, sdlog: 1 } },
  ];
  const positions = [1, 2, 3, 4, 5, 6].map((i) =>
    position(`b${i}`, onIndex("ab"[i % 2], i * 1e9, i * 3e9), { face: i * 1e7 }),
  );
  const portfolio = { indexes: { a: { classes, events: [] }, b: { classes, events: [] } }, positions };
  const answer = simulated(portfolio);
  for (const i of [0, 1, 2]) {
    expectClose(total(answer.positions.map((row) => row.valueAtRisk[i])), answer.valueAtRisk[i], 1e-9);
    expectClose(total(answer.positions.map((row) => row.tailValueAtRisk[i])), answer.tailValueAtRisk[i], 1e-9);
    expect(answer.tailValueAtRisk[i]).toBeGreaterThan(answer.valueAtRisk[i]);
  }
  expect(simulated(portfolio)).toEqual(answer);
});

test("a matured bond keeps the loss that it had, and an empty portfolio has none", () => {
  const price = { dirtyPrice: 70, expectedLoss: 0.3, principalLost: 0.3 };
  const dates = { riskStart: "2020-01-01", riskEnd: "2021-01-01", maturity: "2021-01-01" };
  const answer = riskOf({
    positions: [position("old", onIndex("a", 0, 1), { face: 10, price, ...dates })],
    levels: [0.9],
  });
  expect(answer).toMatchObject({ principalLost: 3, valueAtRisk: [3], tailValueAtRisk: [3], notices: [] });
  expect(riskOf({ positions: [], levels: [0.9] })).toMatchObject({ value: 0, expectedLoss: 0, tailValueAtRisk: [0] });
});

test("a stored price that the simulation contradicts, and a level too rare for the paths, are warned of", () => {
  const positions = [position("x", onIndex("a", 0, 100), { price: { expectedLoss: 0.2 } })];
  const { notices } = riskOf({ indexes, positions, levels: [0.9999] });
  expect(notices).toEqual([
    warned("simulation-differs-from-price", /"x" differs/),
    warned("few-tail-paths", /beyond level 0.9999/),
  ]);
});

test("a past horizon and too much work are refused", () => {
  const positions = [position("x", onIndex("a", 0, 100))];
  expect(() => riskOf({ positions: [], horizon: NOW })).toThrow(/^horizon:/);
  expect(() => riskOf({ indexes: { a: hundreds(20_000) }, positions })).toThrow(LimitError);
});

test("a parametric bond whose risk period is over needs no zone, and keeps what it has lost", () => {
  const trigger = { type: "parametric", zone: "unfitted", boxes: [] };
  const price = { principalLost: 0.3, expectedLoss: 0.3 };
  const positions = [position("over", trigger, { riskStart: "2024-01-01", riskEnd: "2025-12-31", price })];
  expect(riskOf({ positions }).valueAtRisk).toEqual([0.3, 0.3, 0.3]);
});

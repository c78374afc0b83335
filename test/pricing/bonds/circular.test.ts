import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import { lossAtRate, yearlyLossOf } from "../../../shared/contracts/circular.ts";
import { seededRandom } from "../../../shared/numerics/random.ts";
import { instantOf } from "../../../shared/time.ts";
import { codesOf } from "../../support/notices.ts";
import { expectClose } from "../../support/reference.ts";
import { riskOf as portfolioRisk, position } from "../portfolios/support.ts";
import { bond, eventOf, NOW, priceBond, weekly } from "./support.ts";

const SEASON = [0, 0, 0, 0, 0, 1, 2, 6, 8, 3, 0, 0];
const perils = { wind: { season: SEASON, shared: 0.6 }, quake: { shared: 0.5 } };
const FIGURES = { attachmentProbability: 0.03, expectedLoss: 0.02, exhaustionProbability: 0.014 };
const years = (count) => ({
  riskStart: "2026-01-01",
  riskEnd: `${2025 + count}-12-31`,
  maturity: `${2026 + count}-01-01`,
});

const price = (trigger, terms = years(1), now = NOW, events = []) =>
  priceBond(bond({ type: "circular", ...trigger }, terms), { sources: [], perils, events }, undefined, now);

/** A risk year's P(ℓ > x), as the circular's three figures define it. */
const exceeds = (x) => 0.014 + 0.016 * (1 - x) ** (0.01 / 0.006);
const integral = (f, steps = 20_000) =>
  Array.from({ length: steps }, (_, n) => f((n + 0.5) / steps) / steps).reduce((a, b) => a + b);

test("one risk year gives back the circular's own figures, whatever they are", () => {
  const share = fc.integer({ min: 0, max: 100 }).map((n) => n / 100);
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 600 }), share, share, (basisPoints, a, b) => {
      const attachmentProbability = basisPoints / 1000;
      const expectedLoss = attachmentProbability * (0.05 + 0.95 * a);
      const figures = { attachmentProbability, expectedLoss, exhaustionProbability: expectedLoss * b };
      const answer = price({ ...figures, perils: { wind: 0.7, quake: 0.3 } });
      for (const [name, figure] of Object.entries(figures)) expect(answer[name]).toBeCloseTo(figure, 8);
    }),
    { seed: 1, numRuns: 60 },
  );
});

test("without an exhaustion probability the chance falls exponentially, and with a loss alone it is all or nothing", () => {
  const sloped = price({ attachmentProbability: 0.03, expectedLoss: -0.03 * Math.expm1(-1) });
  expectClose(sloped.exhaustionProbability, 0.03 / Math.E, 1e-9);
  const binary = price({ expectedLoss: 0.02 });
  expectClose(binary.exhaustionProbability, 0.02, 1e-12);
  expect(codesOf(binary.notices)).toContain("circular-taken-as-binary");
});

test("what is left of a year counts by its season", () => {
  const answer = price({ ...FIGURES, perils: { wind: 0.8, quake: 0.2 } }, years(1), instantOf("2026-09-01"));
  const left = 0.8 * (11 / 20) + 0.2 * (122 / 365);
  expectClose(
    answer.expectedLoss,
    integral((x) => 1 - (1 - exceeds(x)) ** left),
    1e-7,
  );
  expectClose(answer.annualExpectedLoss, answer.expectedLoss / left, 1e-9);
  expect(price({ ...FIGURES, perils: { wind: 1 } }, years(1), instantOf("2026-11-01")).expectedLoss).toBe(0);
});

test("years add up as in a simulation of them", () => {
  const [figures, paths] = [{ attachmentProbability: 0.3, expectedLoss: 0.2, exhaustionProbability: 0.14 }, 100_000];
  const random = seededRandom(5);
  const year = (u = random()) => (u > 0.3 ? 0 : u < 0.14 ? 1 : 1 - ((u - 0.14) / 0.16) ** 0.6);
  const lost = Array.from({ length: paths }, () => Math.min(year() + year() + year(), 1));
  const answer = price(figures, years(3));
  expect(Math.abs(answer.expectedLoss - lost.reduce((a, b) => a + b) / paths)).toBeLessThan(0.006);
  expect(Math.abs(answer.exhaustionProbability - lost.filter((x) => x === 1).length / paths)).toBeLessThan(0.006);
});

test("an event's loss is the one whose rate of worse events is its rarity", () => {
  for (const x of [0.01, 0.4, 0.99]) expectClose(lossAtRate(yearlyLossOf(FIGURES), -Math.log1p(-exceeds(x))), x, 1e-9);
});

describe("with an index", () => {
  const layer = { index: "sponsor", attachment: 500, exhaustion: 750 };

  test("known events cost principal one by one, and the circular takes what is left", () => {
    const events = [550, 575].map((loss) => eventOf({ reported: loss, ultimate: loss }));
    const answer = price({ ...FIGURES, ...layer }, years(1), NOW, events);
    expect(answer).toMatchObject({ status: "attached", principalLost: 0.5 });
    expectClose(answer.expectedLoss, 0.5 + integral((x) => exceeds(x / 2)) / 2, 1e-5);
  });

  test("a live event moves the price before it attaches", () => {
    const live = [eventOf({ reported: 300, ultimate: 625, reporting: weekly(1, 0.1) })];
    const answer = price({ expectedLoss: 0.02, attachmentProbability: 0.02, ...layer }, years(1), NOW, live);
    expect(answer.status).toBe("clear");
    expectClose(answer.expectedLoss, 0.51, 1e-5);
  });
});

describe("in a portfolio", () => {
  const binary = (name, chance, shares, face = 1) =>
    position(
      name,
      { type: "circular", expectedLoss: chance, perils: shares },
      { face, ...years(1), price: { expectedLoss: chance } },
    );
  const both = (shared) => {
    const [a, b] = [0.04, 0.02].map((chance) => -Math.log1p(-chance));
    return 0.06 - 1 + Math.exp(-(1 - shared) * (a + b) - shared * a);
  };

  test("two bonds are lost together as often as their peril is shared, and the ends of that are shown", () => {
    const positions = [binary("a", 0.04, { wind: 1 }), binary("b", 0.02, { wind: 1 })];
    const answer = portfolioRisk({ positions, perils, levels: [0.97] });
    const tail = (shared) => 1 + both(shared) / 0.03;
    expectClose(answer.tailValueAtRisk[0], tail(0.6), 0.01);
    expectClose(answer.ifShared[0].tailValueAtRisk[0], tail(0), 0.01);
    expectClose(answer.ifShared[1].tailValueAtRisk[0], tail(1), 0.01);
  });

  test("perils' parts add up, and a peril's 1-in-100 event takes the bonds that it is rare enough for", () => {
    const positions = [
      binary("near", 0.05, { wind: 1 }, 1),
      binary("far", 0.012, { wind: 1 }, 10),
      binary("remote", 0.004, { wind: 1 }, 100),
      binary("mixed", 0.03, { wind: 0.25, quake: 0.75 }, 1000),
    ];
    const answer = portfolioRisk({ positions, perils: { wind: { season: SEASON }, quake: {} }, levels: [0.99] });
    const [quake, wind] = answer.perils;
    expect([quake.oneInHundredEvent, wind.oneInHundredEvent]).toEqual([1000, 11]);
    expectClose(quake.expectedLossAmount, 22.5, 0.01);
    expectClose(quake.expectedLossAmount + wind.expectedLossAmount, answer.expectedLossAmount, 1e-9);
    expectClose(quake.tailValueAtRisk[0] + wind.tailValueAtRisk[0], answer.tailValueAtRisk[0], 1e-9);
    expect(answer.exceedance).toContainEqual({ probability: 0.01, loss: answer.valueAtRisk[0] });
  });
});

import { describe, expect, test } from "@jest/globals";
import { gammaSurvival } from "../../shared/numerics/special.ts";
import { poissonCount } from "../../shared/probability/arrivals/count-law.ts";
import { partsOf } from "../../shared/probability/class-parts.ts";
import { compound, single } from "../../shared/probability/lattice/compound.ts";
import { exponential, gamma } from "../../shared/probability/laws/classical.ts";
import { constant, discrete } from "../../shared/probability/laws/discrete.ts";
import { yearsOf } from "../../shared/probability/tables/years.ts";
import { totalLoss } from "../../shared/probability/total-loss.ts";
import { capped } from "../../shared/probability/transforms.ts";
import { expectClose } from "../support/reference.ts";

const YEAR = { from: 0, to: 1 };
const poisson = (rate, claim) => compound({ type: "poisson", rate }, claim, YEAR);
const overCounts = (rate, f) =>
  poissonCount(rate)
    .probabilities()
    .reduce((total, p, n) => total + p * f(n), 0);

function expectWithin({ value, error }, want, aim) {
  expectClose(value, want, aim);
  expect(Math.abs(value - want)).toBeLessThanOrEqual(error + 1e-12 * want);
}

describe.each([
  [1e-4, 2, 1e10],
  [2, 0.3, 1e-3],
  [30, 1, 1],
  [800, 2, 5],
])("Poisson(%d) claims, gamma with shape %d and scale %d", (rate, shape, scale) => {
  const total = totalLoss([poisson(rate, gamma(shape, scale))]);
  const beyond = (x, extra) => (n) => n && gammaSurvival(n * shape + extra, x / scale);
  const survival = (x) => overCounts(rate, beyond(x, 0));
  const stopLoss = (x) => overCounts(rate, (n) => n * shape * scale * beyond(x, 1)(n)) - x * survival(x);

  test.each([5e-5, 1e-8])("the tail at %d is within the aim and the stated error", (chance) => {
    const x = total.quantile(1 - chance).value;
    expectClose(survival(x), chance, 2e-4);
    expectWithin(total.survival(x), survival(x), 1e-4);
  });

  test("layers are within the aim and the stated error", () => {
    const x = total.quantile(1 - 1e-5).value;
    expectWithin(total.layerMean(x), stopLoss(x), 1e-5);
    expectWithin(total.layerMean(x / 2, x), stopLoss(x / 2) - stopLoss(1.5 * x), 1e-5);
    expectWithin(total.limitedMean(x / 9), total.mean - stopLoss(x / 9), 1e-5);
  });
});

describe("atoms", () => {
  test("a threshold on an atom tells > from ≥, though 0.1 + 0.2 is not 0.3", () => {
    const total = totalLoss([poisson(2, constant(0.1))]);
    expectClose(
      total.survival(0.3).value,
      overCounts(2, (n) => n > 3),
      1e-9,
    );
    expectClose(
      total.atLeast(0.3).value,
      overCounts(2, (n) => n >= 3),
      1e-9,
    );
    expectClose(total.survival(0).value, 1 - Math.exp(-2), 1e-14);
    expect(total.atLeast(0).value).toBe(1);
    expect([0.1, 0.5].map((p) => total.quantile(p).value)).toEqual([0, 0.2]);
  });

  test("atoms that share no unit stay exact", () => {
    const total = totalLoss([poisson(1, constant(Math.PI)), poisson(3, constant(Math.SQRT2))]);
    const x = Math.PI + 2 * Math.SQRT2;
    expectClose(total.atLeast(x).value - total.survival(x).value, 4.5 * Math.exp(-4), 1e-12);
    expectClose(
      total.survival(x).value,
      overCounts(1, (i) => overCounts(3, (j) => i * Math.PI + j * Math.SQRT2 > x + 1e-9)),
      1e-12,
    );
  });

  test("the atom at a cap stays exact beside the continuous claims", () => {
    const total = totalLoss([poisson(0.5, capped(exponential(1), Math.E))]);
    // Up to the cap, only uncapped claims add up, and they do so as if there were no cap.
    const below = overCounts(0.5, (n) => 1 - (n && gammaSurvival(n, Math.E)));
    expectWithin(total.atLeast(Math.E), 1 - below, 1e-5);
    expectWithin(total.survival(Math.E), 1 - below - 0.5 * Math.exp(-0.5 - Math.E), 1e-5);
  });

  test("caps that share no unit stay exact", () => {
    const total = totalLoss([Math.E, Math.PI].map((cap) => poisson(0.5, capped(exponential(1), cap))));
    const x = Math.E + Math.PI;
    expectClose(total.atLeast(x).value - total.survival(x).value, 0.25 * Math.exp(-1 - x), 1e-4);
  });

  test("with too many sums to list, a single claim's atoms stay exact", () => {
    const values = Array.from({ length: 900 }, (_, i) => Math.sqrt(i + 2.5));
    const total = totalLoss([poisson(0.1, discrete(values))]);
    const want = 1 - Math.exp(-0.1) * (1 + (0.1 * 3) / 900);
    expectWithin(total.survival(values[2]), want, 1e-6);
  });

  test("a loss already known moves the rest up", () => {
    const total = totalLoss([single(constant(7e9)), poisson(2, constant(1))]);
    expect(total.survival(7e9 - 1).value).toBe(1);
    expectClose(total.survival(7e9 + 1).value, 1 - 3 * Math.exp(-2), 1e-6);
    expectClose(total.layerMean(7e9 - 5).value, 7, 1e-12);
  });
});

test("independent parts add up", () => {
  const total = totalLoss([single(gamma(2, 3)), single(gamma(0.5, 3)), single(exponential(3))]);
  expectWithin(total.survival(20), gammaSurvival(3.5, 20 / 3), 1e-6);
  expectClose(total.third, 2 * 3.5 * 27, 1e-12);
});

test("a figure does not depend on what was asked before", () => {
  const [fresh, used] = [0, 1].map(() => totalLoss([poisson(2, gamma(2, 10))]));
  used.quantile(0.999);
  expect(used.survival(100)).toEqual(fresh.survival(100));
});

test("a period class draws each calendar year whole, and counts only the events in the window", () => {
  const periods = [
    {
      weight: 0.1,
      events: [
        { time: 0.2, loss: 5 },
        { time: 0.8, loss: 7 },
      ],
    },
  ];
  const total = totalLoss(partsOf([{ type: "periods", years: yearsOf(periods), phase: 0.5 }], { from: 0, to: 3 }));
  // The second half of this year, two whole years, and the first half of the next.
  expectClose(total.mean, 0.7 + 2.4 + 0.5, 1e-14);
  expectClose(total.atLeast(36).value, 1e-4, 1e-8);
  expectClose(total.atLeast(12).value - total.survival(12).value, 2 * 0.1 * 0.9 ** 3 + 0.01 * 0.81, 1e-8);
});

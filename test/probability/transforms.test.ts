import { expect, test } from "@jest/globals";
import { seededRandom } from "../../shared/numerics/random.ts";
import { exponential, gamma, lognormal } from "../../shared/probability/laws/classical.ts";
import { forManyDraws, tilted } from "../../shared/probability/tilted.ts";
import { capped, layer, scaled, shifted } from "../../shared/probability/transforms.ts";
import { expectClose } from "../support/reference.ts";

test.each([1, 60])("a layer of an exponential claim at %d means has its closed form", (retention) => {
  const paid = layer(exponential(1), retention, 2);
  expectClose(paid.mean, Math.exp(-retention) * -Math.expm1(-2), 1e-10);
  expectClose(paid.limitedMean(1), Math.exp(-retention) * -Math.expm1(-1), 1e-10);
  expect(paid.atoms.map(({ value }) => value)).toEqual([0, 2]);
  expectClose(paid.atoms[1].probability, Math.exp(-retention - 2), 1e-13);
});

test.each([3, 4])("a layer that ends at 3 counts the atom at a cap of %d once", (cap) => {
  const paid = layer(capped(exponential(1), cap), 1, 2);
  expectClose(paid.atoms[1].probability, Math.exp(-3), 1e-13);
  expectClose(paid.moment(2), layer(exponential(1), 1, 2).moment(2), 1e-9);
});

test("scaling and shifting carry the atom at a cap along", () => {
  const law = shifted(scaled(capped(exponential(1), 3), 0.1), 0.7);
  expect(law.survival(law.atoms[0].value)).toBe(0);
  expectClose(law.mean, 0.7 - 0.1 * Math.expm1(-3), 1e-14);
});

test.each([-3, 0.45])("a gamma law tilted by %d is gamma again", (a) => {
  const [got, want] = [tilted(gamma(0.5, 2), a), gamma(0.5, 2 / (1 - 2 * a))];
  for (const x of [0.01, 0.5, 1 - 1e-9].map(want.quantile)) {
    expectClose(got.survival(x), want.survival(x), 1e-7);
    expectClose(got.limitedMean(x), want.limitedMean(x), 1e-7);
  }
  expectClose(got.moment(2), want.moment(2), 1e-12);
});

test.each([1e-11, 1e-9, 1e-7])("a heavy tail capped at 5e10 and tilted by %d keeps all its probability", (a) => {
  const law = tilted(capped(lognormal(21.5, 1), 5e10), a);
  expectClose(law.cdf(2e10) + law.survival(2e10), 1, 1e-9);
  expectClose(law.limitedMean(5e10 - 1e-3), law.mean, 1e-9);
});

test("an uncapped heavy tail has no tilt", () => {
  expect(() => tilted(lognormal(0, 1), 0.01)).toThrow(/cap/);
});

test("many draws of a tilted law are its quantiles, at its atoms too", () => {
  // Tilting a layer of an exponential law leaves an atom at each end, and the rate 0.1 − 0.06 between them.
  const { sample } = forManyDraws(tilted(layer(exponential(10), 5, 30), 0.06));
  const [none, between, all] = [-Math.expm1(-0.5), 2.5 * Math.exp(-0.5), Math.exp(-3.5 + 1.8)];
  const total = none - between * Math.expm1(-1.2) + all;
  const random = seededRandom(1);
  for (let n = 0; n < 2000; n++) {
    const p = random();
    const wanted = Math.min(-25 * Math.log(Math.max(1 - Math.max(p * total - none, 0) / between, 0)), 30);
    expect(Math.abs(sample(() => p) - wanted)).toBeLessThan(1e-7);
  }
});

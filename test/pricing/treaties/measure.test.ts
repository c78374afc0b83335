import { describe, expect, test } from "@jest/globals";
import { loadClass } from "../../../shared/market/measure/load-class.ts";
import { integrate } from "../../../shared/numerics/quadrature.ts";
import { seededRandom } from "../../../shared/numerics/random.ts";
import { quoteTreaty } from "../../../shared/pricing/treaties/in-years.ts";
import { countIn } from "../../../shared/probability/arrivals/counts.ts";
import { distributionOf } from "../../../shared/probability/severity.ts";
import { arrivalSampler } from "../../../shared/probability/simulate.ts";
import { yearsOf } from "../../../shared/probability/tables/years.ts";
import { underMeasure } from "../../../shared/scenarios/source.ts";
import { sourcesOf } from "../../../shared/scenarios/sources/given.ts";
import { warned } from "../../support/notices.ts";
import { expectClose } from "../../support/reference.ts";
import { poisson, weibullGaps, wholeShare } from "./models.ts";

const constant = { type: "constant", value: 100 };
const exponential = { type: "exponential", mean: 100 };
const priceOf = (lossClass, terms) =>
  quoteTreaty({ classes: [lossClass], known: [], from: 0, to: 1, loading: 0.3, contract: wholeShare, ...terms }).price;

describe("the default measure", () => {
  test("keeps a Weibull gap's shape, and divides its scale by f^(1/k)", () => {
    const { arrivals } = loadClass({ occurrence: weibullGaps(2, 15, 12), severity: constant }, 0.4);
    const expected = distributionOf({ type: "weibull", shape: 2, scale: 15 / Math.sqrt(1.4) });
    expectClose(arrivals.interval.survival(20), expected.survival(20), 1e-12);
    expectClose(arrivals.interval.mean, expected.mean, 1e-9);
  });

  test.each([
    [2, 0.3],
    [-5, -0.1],
  ])("raises 1 + κt to the power f for Panjer(%d, %d)", (rho, kappa) => {
    const { arrivals } = loadClass({ occurrence: { type: "panjer", rho, kappa }, severity: constant }, 0.4);
    expectClose(countIn(arrivals, { from: 0, to: 3 }).mean, rho * ((1 + 3 * kappa) ** 1.4 - 1), 1e-12);
  });

  test("raises the rate of every regime", () => {
    const occurrence = {
      type: "markov-modulated",
      generator: [
        [-1, 1],
        [3, -3],
      ],
      rates: [1, 5],
    };
    expectClose(priceOf({ occurrence, severity: exponential }), 1.3 * 200, 1e-9);
  });

  test("leaves an unknown age its real law, so that the first moment of cover carries the whole loading", () => {
    const net = (100 * 1e-4) / distributionOf({ type: "weibull", shape: 3, scale: 10 }).mean;
    expectClose(
      priceOf({ occurrence: weibullGaps(3, 10, "equilibrium"), severity: constant }, { to: 1e-4 }),
      1.3 * net,
      1e-4,
    );
  });

  test("solves its equation for a capped lognormal of billions", () => {
    const severity = { type: "lognormal", meanlog: 21.5, sdlog: 1, cap: 5e10 };
    const { tilt, intensityFactor } = loadClass({ occurrence: poisson(1), severity }, 0.3).measure;
    const bell = (z) => Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);
    const claim = (z) => Math.min(Math.exp(21.5 + z), 5e10);
    const mean = (g) => integrate((z) => bell(z) * g(claim(z)), -12, 12, { breaks: [Math.log(5e10) - 21.5] });
    expectClose(
      mean((y) => y * Math.exp(tilt * y)),
      1.3 * mean((y) => y),
      1e-9,
    );
    expectClose(
      intensityFactor,
      mean((y) => Math.exp(tilt * y)),
      1e-9,
    );
  });
});

describe("under the quoted measure, premiums less claims have mean zero", () => {
  const loading = 0.4;
  const scaleAt = (v) => 0.5 + 0.4 * v;
  const gapScale = { intercept: 0.5, slope: 0.4 };
  const byGap = [{ from: 1.5, severity: { type: "constant", value: 400 } }];
  const cappedMean = (v) => 100 * scaleAt(v) * -Math.expm1(-150 / (100 * scaleAt(v)));
  const twoSizes = { type: "discrete", values: [20, 150], probabilities: [0.6, 0.4] };

  test.each([
    ["claims of one law", exponential, "default", () => 100],
    ["claims that grow with the gap", { ...exponential, gapScale }, "default", (v) => 100 * scaleAt(v)],
    ["claims that change law with the gap", { ...exponential, byGap }, "default", (v) => (v < 1.5 ? 100 : 400)],
    [
      "claims that grow into a cap",
      { ...twoSizes, gapScale, cap: 150 },
      "default",
      (v) => 12 * scaleAt(v) + 60 * Math.min(scaleAt(v), 1),
    ],
    ["the frequency measure", { ...exponential, gapScale, cap: 150 }, "frequency", cappedMean],
  ])("for Weibull gaps and %s", (_, severity, measure, meanClaim) => {
    const age = 1;
    const lossClass = { occurrence: weibullGaps(2, 2, age), severity };
    const { arrivals, claim } = loadClass(lossClass, loading, measure);
    // The direct market's rate is (1 + β) λ(v) g(v), and this Weibull's hazard is v/2.
    const premium = (from, to) =>
      integrate((v) => (1 + loading) * (v / 2) * meanClaim(v), from, to, { breaks: [1.25, 1.5], tolerance: 1e-6 });
    const random = seededRandom(3);
    const draw = arrivalSampler(arrivals, { from: 0, to: 4 });
    const paths = Array.from({ length: 5000 }, () =>
      draw(random).map((event) => ({ ...event, loss: (claim.afterGap?.(event.gap) ?? claim).sample(random) })),
    );
    for (const date of [0.5, 2, 4]) {
      const gains = paths.map((path) => {
        let [gain, born] = [0, -age];
        for (const { time, loss } of path.filter((event) => event.time <= date)) {
          gain += premium(Math.max(0, -born), time - born) - loss;
          born = time;
        }
        return gain + premium(Math.max(0, -born), date - born);
      });
      const mean = gains.reduce((sum, gain) => sum + gain) / gains.length;
      expect(Math.abs(mean)).toBeLessThan((3.5 * Math.hypot(...gains)) / gains.length);
    }
    const claims = paths.map((path) => path.reduce((sum, { loss }) => sum + loss, 0));
    expectClose(
      priceOf(lossClass, { to: 4, loading, measure }),
      claims.reduce((sum, x) => sum + x) / claims.length,
      0.03,
    );
  });

  test("at every age, where continuous claims grow into a cap", () => {
    const { arrivals, claim } = loadClass(
      { occurrence: weibullGaps(2, 2, 0), severity: { ...exponential, gapScale, cap: 150 } },
      loading,
    );
    for (const v of [0.1, 1, 5]) {
      const hazard = (arrivals.interval.logSurvival(v - 1e-5) - arrivals.interval.logSurvival(v + 1e-5)) / 2e-5;
      expectClose(hazard * claim.afterGap(v).mean, (1 + loading) * (v / 2) * cappedMean(v), 1e-7);
    }
  });
});

test("a long list of claims that grow into a cap is refused a tilt, with the limit", () => {
  const values = Array.from({ length: 60 }, (_, i) => i + 1);
  const severity = { type: "discrete", values, gapScale: { intercept: 1, slope: 1 }, cap: 100 };
  expect(() => loadClass({ occurrence: weibullGaps(2, 2, 0), severity }, 0.3)).toThrow(/limit for a tilt is 50/);
});

describe("the theta measure", () => {
  test.each([
    [constant, 0.5 * 0.3 - 0.5 * 1.3 * Math.log(1.3)],
    [exponential, -0.5 * (1 - Math.sqrt(1.3)) ** 2],
  ])("is the default measure for arrivals without memory and %j", (severity, theta) => {
    const expected = loadClass({ occurrence: poisson(0.5), severity }, 0.3).measure;
    for (const occurrence of [poisson(0.5), weibullGaps(1, 2, 3)]) {
      const { measure } = loadClass({ occurrence, severity }, 0.3, "theta");
      expectClose(measure.theta, theta, 1e-7);
      expectClose(measure.tilt, expected.tilt, 1e-7);
      expectClose(measure.intensityFactor, expected.intensityFactor, 1e-7);
      expect(measure.largestResidual).toBeLessThan(1e-7);
    }
  });

  test("balances a Weibull cycle on average, and warns that it does not at every age", () => {
    const severity = { ...constant, gapScale: { intercept: 0, slope: 1 } };
    const { measure, notices, arrivals } = loadClass({ occurrence: weibullGaps(2, 1, 0), severity }, 0.3, "theta");
    const premium = (w) => (130 * 2 * w ** 3) / 3;
    const density = (w) => 2 * w * Math.exp(-w * w + measure.tilt * (100 * w - premium(w)) - measure.theta * w);
    expectClose(integrate(density, 0, 10), 1, 1e-8);
    expectClose(
      integrate((w) => density(w) * premium(w), 0, 10),
      integrate((w) => density(w) * 100 * w, 0, 10),
      1e-8,
    );
    expectClose(arrivals.interval.survival(1), integrate(density, 1, 10), 1e-8);
    expect(measure.largestResidual).toBeGreaterThan(0.2);
    expect(notices).toEqual([warned("theta-misses-premium")]);
  });

  test.each([
    [{ type: "lognormal", meanlog: 2, sdlog: 0.5 }, constant, /so slow a tail/],
    [{ type: "constant", value: 2 }, constant, /fixed values/],
    [{ type: "exponential", mean: 2 }, { ...exponential, gapScale: { intercept: 1, slope: 1 } }, /`cap`/],
  ])("is refused for gaps %j and claims %j", (interval, severity, message) => {
    expect(() => loadClass({ occurrence: { type: "renewal", interval, age: 1 }, severity }, 0.3, "theta")).toThrow(
      message,
    );
  });
});

describe("a period table", () => {
  const year = (weight, ...losses) => ({ weight, events: losses.map((loss) => ({ time: 0.5, loss })) });
  const table = { type: "periods", phase: 0, years: yearsOf([year(0.2, 1e9), year(0.1, 2e9, 1e9), year(0.01, 3e10)]) };

  test.each(["default", "frequency"])("has its mean raised by the loading under the %s measure", (measure) => {
    expectClose(priceOf(table, { to: 2, measure }), 1.3 * 2 * 8e8, 1e-10);
  });

  test("of Poisson years is loaded as the Poisson process is", () => {
    const periods = [];
    for (let n = 1, weight = Math.exp(-1); n < 25; weight /= ++n) periods.push(year(weight, ...Array(n).fill(100)));
    const [loaded] = underMeasure(sourcesOf([{ type: "periods", phase: 0, years: yearsOf(periods) }]), {
      loading: 0.3,
    });
    const { measure } = loaded.change();
    expectClose(measure.tilt, Math.log(1.3) / 100, 1e-9);
    expectClose(measure.intensityFactor, 1.3, 1e-9);
  });

  test("is refused a loading that its worst year cannot carry", () => {
    expect(() => underMeasure(sourcesOf([table]), { loading: 40 }, false)).toThrow(/^loading: no weighting/);
  });
});

import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import { InputError } from "../../../shared/errors.ts";
import { withWarnings } from "../../../shared/notices.ts";
import { zoneFitSchema } from "../../../shared/schemas/seismic/zone.ts";
import { binOf } from "../../../shared/seismic/magnitude.ts";
import { fitZone } from "../../../shared/seismic/zones/fit-zone.ts";
import { weichert } from "../../../shared/seismic/zones/weichert.ts";
import { instantOf, YEAR } from "../../../shared/time.ts";
import { warned } from "../../support/notices.ts";
import { expectClose } from "../../support/reference.ts";
import { century, declustered, independent, modelOf, NOW, quake, ZONE } from "../support.ts";

const events = century();

function expectRecovered({ b, rate, minMagnitude, standardErrors }, trueB, rateFromFive) {
  expect(Math.max(standardErrors.b / b, standardErrors.rate / rate)).toBeLessThan(0.03);
  expect(Math.abs(b - trueB)).toBeLessThan(3 * standardErrors.b);
  expect(Math.abs(rate - rateFromFive * 10 ** (-trueB * (minMagnitude - 5)))).toBeLessThan(3 * standardErrors.rate);
}

test("magnitudes round half up to bins, whatever floating point makes of them", () => {
  expect([5.45, 5.449, 4.35, 8.45, 4.2 + 0.1, 4.3 - 0.05, -0.15].map(binOf)).toEqual([55, 54, 44, 85, 43, 43, -1]);
});

describe("Weichert's fit", () => {
  test("returns the parameters of exactly expected counts over unequal periods", () => {
    const bins = [10, 10, 40, 40, 100].map((years, k) => ({
      magnitude: 5 + k / 10,
      years,
      count: 3 * years * 10 ** (-0.09 * k),
    }));
    const fit = weichert(bins);
    expectClose(fit.b, 0.9, 1e-10);
    expectClose(fit.rate, (3 * (1 - 10 ** -0.45)) / (1 - 10 ** -0.09), 1e-10);
    for (const { observed, fitted } of fit.rates) expectClose(observed, fitted, 1e-10);
  });

  test("counts the empty bins up to the largest magnitude", () => {
    const small = events.filter(({ magnitude }) => magnitude <= 5.5);
    expect(modelOf(small).fit.b).toBeGreaterThan(1.5 * modelOf(small, { maxMagnitude: 5.5 }).fit.b);
  });

  test("recovers b and the rate, with standard errors as large as the spread between catalogs", () => {
    const source = {
      line: [
        { latitude: -40, longitude: -72 },
        { latitude: -20, longitude: -72 },
      ],
      width: 50,
    };
    const fits = Array.from({ length: 60 }, (_, seed) => modelOf(century({ seed, source, b: 1.4, rate: 3 })).fit);
    for (const [name, truth] of [
      ["b", 1.4],
      ["rate", 3],
    ]) {
      const scores = fits.map((fit) => (fit[name] - truth) / fit.standardErrors[name]);
      expect(Math.abs(scores.reduce((sum, z) => sum + z) / 60)).toBeLessThan(0.4);
      expectClose(Math.sqrt(scores.reduce((sum, z) => sum + z * z, 0) / 60), 1, 0.25);
    }
  });

  test("recovers them through aftershocks, across the date line", () => {
    const area = { south: -50, north: 50, west: 120, east: -120 };
    const catalog = declustered(century({ source: { area }, productivity: 0.3, b: 0.9 }));
    expect(catalog.events.length).toBeGreaterThan(4000);
    expectRecovered(fitZone(catalog, { ...ZONE, area }, NOW).fit, 0.9, 20);
  });
});

describe("a network that improved in 1983", () => {
  const change = instantOf("1983-01-01");
  const detected = century({ rate: 200 }).filter(({ time, magnitude }) => time >= change || magnitude >= 6);

  test("is fitted by its given completeness", () => {
    const completeness = [
      { magnitude: 6, since: "1920-01-01" },
      { magnitude: 5, since: "1983-01-01" },
    ];
    const { fit } = modelOf(detected, { completeness });
    expect(fit).toMatchObject({ mainshocks: detected.length, completenessEstimated: false, notices: [] });
    expectRecovered(fit, 1, 200);
  });

  test("has its completeness estimated, and says so", () => {
    const { fit } = modelOf(detected, { completeness: undefined });
    expect(fit.completeness.at(-1).magnitude).toBeGreaterThanOrEqual(6.2);
    for (const { magnitude, since } of fit.completeness)
      expect(magnitude >= 6 || instantOf(since) >= change).toBe(true);
    expect(fit.notices).toContainEqual(warned("completeness-estimated"));
    expectRecovered(fit, 1, 200);
  });
});

test("declustering comes before the cut by area", () => {
  const outside = quake("2019-06-01", { latitude: -16.9, magnitude: 8 });
  const inside = quake("2019-06-02", { latitude: -17.1, magnitude: 7.77 });
  const { mainshocks, record } = fitZone(declustered([...events, outside, inside]), ZONE, NOW);
  expect(mainshocks.events.map(({ magnitude }) => magnitude)).not.toContain(7.77);
  expect(record.events).toContainEqual({ ...inside, mainshock: false });
});

test("observation ends with the catalog, or at until but never after now", () => {
  expect(instantOf(modelOf(events, { until: undefined }).fit.until)).toBe(events.at(-1).time);
  expect(instantOf(modelOf(events, { until: "2050-01-01" }).fit.until)).toBe(NOW);
  const early = events.filter(({ time }) => time <= instantOf("1970-01-01"));
  expect(modelOf(events, { until: "1970-01-01" }).fit.mainshocks).toBe(early.length);
});

test("a large catalog gives a bounded model that JSON keeps as it is", () => {
  const model = modelOf(century({ rate: 300 }));
  expect(model.mainshocks.events.length).toBeLessThanOrEqual(10_000);
  expect(model.record.events.length).toBeLessThanOrEqual(4000);
  expect(JSON.parse(JSON.stringify(model))).toStrictEqual(model);
});

test.each([
  ["few-mainshocks", () => modelOf(events.slice(0, 30))],
  ["above-max-magnitude", () => modelOf(events, { maxMagnitude: 7 })],
  ["stale-catalog", () => fitZone(independent(events), ZONE, NOW + YEAR)],
  ["catalog-starts-late", () => modelOf(events.slice(1000))],
  ["catalog-ends-early", () => modelOf(events.slice(0, 1000))],
  ["missing-depths", () => modelOf([...events, quake("2000-01-01", { depth: null })], { maxDepth: 100 })],
  ["unusual-b-value", () => modelOf(century({ b: 2.2 }))],
  ["catalog-gap", () => fitZone(independent(events, [{ from: 0, to: YEAR }]), ZONE, NOW)],
])("the fit warns: %s", (code, run) => expect(run().fit.notices).toContainEqual(warned(code)));

test.each([
  [/^catalog: has no earthquake/, [], {}],
  [/^area: holds none/, events, { area: { south: 17, north: 46, west: -76, east: -68 } }],
  [/^completeness: leaves no mainshock/, [quake("2000-01-01", { magnitude: 4 })], {}],
  [/^completeness: .*no b-value/, [quake("2000-01-01", { magnitude: 5 })], {}],
  [/^completeness: .*no rarer/, [quake("2000-01-01", { magnitude: 8.5 })], {}],
  [/^completeness: starts after/, events, { until: "1910-01-01" }],
  [/^completeness: cannot be estimated from 5/, events.slice(0, 5), { completeness: undefined }],
  [/^maxMagnitude: must be above/, events, { completeness: undefined, maxMagnitude: 5 }],
])("a zone with no fit is refused: %s", (reason, rows, changes) =>
  expect(() => modelOf(rows, changes)).toThrow(reason),
);

test("any catalog gives a fit of finite numbers, or a refusal that says what it lacks", () => {
  const row = fc.tuple(fc.integer({ min: 0, max: 49 }), fc.oneof(fc.nat(5), fc.nat(45)));
  const cases = fc.tuple(fc.array(row, { maxLength: 30, size: "max" }), fc.boolean());
  const fitted = { given: 0, estimated: 0 };
  for (const [rows, estimate] of fc.sample(cases, { seed: 3, numRuns: 60 })) {
    const quakes = rows.map(([year, tenths]) => quake(year * YEAR, { magnitude: 5 + tenths / 10 }));
    try {
      const { fit } = modelOf(quakes, estimate ? { completeness: undefined, until: undefined } : {});
      zoneFitSchema.parse(withWarnings(fit));
      fitted[estimate ? "estimated" : "given"]++;
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      const lack = estimate && rows.length < 20 ? /^completeness: cannot be estimated/ : /^completeness: leaves/;
      expect(error.message).toMatch(rows.length === 0 ? /^catalog: has no earthquake/ : lack);
    }
  }
  // Of these catalogs, 28 with a given completeness and 8 without have enough earthquakes to try.
  expect(fitted.given).toBeGreaterThanOrEqual(25);
  expect(fitted.estimated).toBeGreaterThanOrEqual(7);
});

import { expect, test } from "@jest/globals";
import { sum } from "../../../shared/numerics/arrays.ts";
import { sampleNormal, seededRandom } from "../../../shared/numerics/random.ts";
import { betaCdf } from "../../../shared/numerics/special.ts";
import { distributionOf } from "../../../shared/probability/severity.ts";
import { eventStatistics } from "../../../shared/probability/tables/annual-statistics.ts";
import { eventTableModel } from "../../../shared/probability/tables/event-table.ts";
import { severitySchema } from "../../../shared/schemas/probability/loss-model.ts";
import { warned } from "../../support/notices.ts";
import { expectClose } from "../../support/reference.ts";

function madeUpTable(length, uncertain) {
  const random = seededRandom(2);
  return Array.from({ length }, () => {
    const mean = Math.exp(15 + 2 * sampleNormal(random));
    const spread = uncertain ? { deviation: mean * (0.2 + random()), exposure: mean * (5 + 100 * random()) } : {};
    return { rate: random() / length, mean, ...spread };
  });
}

/** E[(X − x)₊] of one row. */
function excess({ mean, deviation, exposure }, x) {
  if (!deviation) return Math.max(0, mean - x);
  const size = (mean * (exposure - mean)) / deviation ** 2 - 1;
  const [a, b] = [(size * mean) / exposure, size * (1 - mean / exposure)];
  return mean * (1 - betaCdf(a + 1, b, x / exposure)) - x * (1 - betaCdf(a, b, x / exposure));
}

test("a small table of certain losses is kept as it is", () => {
  const model = eventTableModel([
    { rate: 0.03, mean: 10 },
    { rate: 0.01, mean: 70 },
    { rate: 0, mean: 99 },
  ]);
  expect(model).toEqual({
    eventClass: {
      occurrence: { type: "poisson", rate: 0.04 },
      severity: { type: "discrete", values: [10, 70], probabilities: [0.75, 0.25] },
    },
    numericalError: { layerLoss: 0, resolution: 0 },
    notices: [],
  });
  expect(eventStatistics(model.eventClass, [10, 50, 200]).returnPeriods).toEqual([
    { years: 10, aggregate: 0, occurrence: 0 },
    { years: 50, aggregate: 10, occurrence: 10 },
    { years: 200, aggregate: 70, occurrence: 70 },
  ]);
});

test.each([
  [1, true],
  [5000, true],
  [100_000, false],
])("%d rows (uncertain: %s) keep their mean, and every layer within the stated error", (length, uncertain) => {
  const rows = madeUpTable(length, uncertain);
  const { eventClass, numericalError } = eventTableModel(rows);
  const claim = distributionOf(severitySchema.parse(eventClass.severity));
  const { rate } = eventClass.occurrence;
  expect(claim.atoms.length).toBeLessThanOrEqual(5000);
  expectClose(rate * claim.mean, sum(rows.map((row) => row.rate * row.mean)), 1e-9);
  expect(numericalError.layerLoss).toBeLessThan(1e-3 * rate * claim.mean);
  for (const x of [0.5, 0.99, 0.9999].map((p) => 1.001 * claim.quantile(p))) {
    const want = sum(rows.map((row) => row.rate * excess(row, x)));
    expect(Math.abs(rate * (claim.mean - claim.limitedMean(x)) - want)).toBeLessThanOrEqual(numericalError.layerLoss);
  }
});

test("deviations that no beta law can take are named in warnings", () => {
  const { eventClass, notices } = eventTableModel([
    { rate: 1, mean: 10, deviation: 5 },
    { rate: 1, mean: 10, deviation: 90, exposure: 100 },
  ]);
  expect(eventClass.severity.values).toEqual([0, 10, 100]);
  expect(notices).toEqual([warned("deviation-without-exposure"), warned("deviation-too-large")]);
});

test("a condensed table's statistics show what condensing cost", () => {
  const model = eventTableModel(madeUpTable(3, true));
  expect(model.numericalError.resolution).toBeGreaterThan(0);
});

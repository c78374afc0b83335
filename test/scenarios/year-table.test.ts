import { readFileSync } from "node:fs";
import { expect, test } from "@jest/globals";
import { periodStatistics } from "../../shared/probability/tables/annual-statistics.ts";
import { yearTableOf } from "../../shared/scenarios/tables/year-table.ts";
import { expectClose, realData, testOnRealData } from "../support/reference.ts";

const yearsOf = (rows) => yearTableOf(rows, 10);
const row = (period, loss, weight = 0.1) => ({ period, weight, time: 0.5, loss });

test("a year's events are summed before its statistics are taken, and years without loss count", () => {
  const { mean, standardDeviation, returnPeriods } = periodStatistics(
    yearsOf([row(7, 30), row(2, 50), row(7, 40)]),
    10,
    [2, 5, 7.5, 10, 20],
  );
  expectClose(mean, 12, 1e-14);
  expectClose(standardDeviation, Math.sqrt((58 ** 2 + 38 ** 2 + 8 * 12 ** 2) / 9), 1e-14);
  expect(returnPeriods).toEqual([
    { years: 2, aggregate: 0, occurrence: 0 },
    { years: 5, aggregate: 50, occurrence: 40 },
    { years: 7.5, aggregate: 60, occurrence: 45 },
    { years: 10, aggregate: 70, occurrence: 50 },
  ]);
});

test("weights that are not probabilities are refused", () => {
  expect(() => yearsOf([row(1, 5, 0.7), row(2, 5, 0.7)])).toThrow(/add up to 1.400/);
  expect(() => yearsOf([row(1, 5, 0.1), row(1, 5, 0.2)])).toThrow(/Period 1 has the weights/);
});

testOnRealData("Oasis's PiWind periods give Oasis's own figures", () => {
  const lines = readFileSync(realData("oasis/gul_S1_mplt.csv"), "utf8").trim().split("\n");
  const cells = lines.map((line) => line.split(",").map(Number)).filter((each) => each[9] === 1);
  const statistics = periodStatistics(yearsOf(cells.map((each) => row(each[0], each[11], each[1]))), 1000, [250, 50]);
  expect(statistics.mean).toBeCloseTo(235_819.24, 2);
  expect(statistics.standardDeviation).toBeCloseTo(594_470, 0);
  expect(statistics.returnPeriods.map(({ aggregate }) => aggregate)).toEqual([3_749_520, 2_355_520]);
});

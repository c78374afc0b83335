import { expect, test } from "@jest/globals";
import { LimitError } from "../../../shared/errors.ts";
import { indexExceedance } from "../../../shared/pricing/exceedance/exceedance.ts";
import { eventTableModel } from "../../../shared/probability/tables/event-table.ts";
import { eventTableSource } from "../../../shared/scenarios/sources/event-table.ts";
import { sourcesOf } from "../../../shared/scenarios/sources/given.ts";
import { yearTableSource } from "../../../shared/scenarios/sources/year-table.ts";
import { eventTableOf } from "../../../shared/scenarios/tables/event-table.ts";
import { yearTableOf } from "../../../shared/scenarios/tables/year-table.ts";
import { total } from "../../contracts/by-hand.ts";
import { dealer, tablesOf } from "../../contracts/random-deals.ts";
import { codesOf } from "../../support/notices.ts";
import { expectClose } from "../../support/reference.ts";
import { constant, exponential, poisson } from "../bonds/support.ts";

const at = ({ returnPeriods }, period) => returnPeriods.find(({ years }) => years === period);

test("on an event set of 100 years, the loss once in 100/k years is the k-th largest, in all and in each part", () => {
  const periods = dealer(1).periods(99, 2);
  const { method, total: whole, perils, regions } = indexExceedance(tablesOf(periods));
  expect([method, perils.length, regions.length]).toEqual(["exact", 2, 3]);
  for (const part of [whole, ...perils, ...regions]) {
    const counts = ({ peril, region }) => [undefined, peril, region].includes(part.name);
    const years = periods.map(({ events }) =>
      events.map(({ rows }) => total(rows.filter(counts).map(({ loss }) => loss))),
    );
    const [sums, largest] = [years.map(total), years.map((year) => Math.max(...year))].map((each) =>
      each.sort((a, b) => b - a),
    );
    expectClose(part.averageAnnualLoss, total(sums) / 100, 1e-12);
    expect(part.returnPeriods).toEqual(
      [2, 5, 10, 20, 25, 50, 100].map((period) => ({
        years: period,
        aggregate: sums[100 / period - 1],
        occurrence: largest[100 / period - 1],
        numericalError: { aggregate: 0, occurrence: 0 },
      })),
    );
  }
});

test("periods of unequal weight rank by their chances, and a loss without a region is listed as such", () => {
  const rows = [
    { period: 1, weight: 0.016, time: 0.1, loss: 30, region: "FL" },
    { period: 2, weight: 0.004, time: 0.9, loss: 70 },
  ];
  const answer = indexExceedance([yearTableSource({ stream: "t", table: yearTableOf(rows, 100) })]);
  expect([50, 100, 250].map((period) => at(answer.total, period).aggregate)).toEqual([30, expect.closeTo(40, 9), 70]);
  expect(answer).toMatchObject({ perils: [], regions: [{ name: "FL" }, { name: null }] });
});

test("simulated curves meet their closed forms within a small stated error, whatever the season", () => {
  const season = [0, 0, 0, 0, 0, 1, 1, 3, 5, 1, 0, 0];
  const classes = [
    { ...poisson(0.5, exponential(100)), peril: "wind", season },
    { ...poisson(0.7, constant(10)), peril: "Hail" },
    { ...poisson(0.3, constant(10)), peril: "hail" },
  ];
  const { method, total: whole, perils, notices } = indexExceedance(sourcesOf(classes));
  expect([method, codesOf(notices)]).toEqual(["simulation", ["simulated"]]);
  expect([whole, ...perils].map(({ averageAnnualLoss }) => averageAnnualLoss)).toEqual(
    [60, 50, 10].map((mean) => expect.closeTo(mean, 9)),
  );
  for (const period of [10, 100, 1000]) {
    const { occurrence, numericalError } = at(perils[0], period);
    expect(Math.abs(occurrence + 100 * Math.log(-Math.log1p(-1 / period) / 0.5))).toBeLessThan(
      4 * numericalError.occurrence,
    );
    expect(numericalError.occurrence).toBeLessThan(0.015 * occurrence);
  }
  // A Poisson count of mean 1 reaches 2, 3 and 4 with the chances 26%, 8.0% and 1.9%.
  expect([5, 20, 100].map((period) => at(perils[1], period))).toMatchObject(
    [20, 30, 40].map((aggregate) => ({ aggregate, occurrence: 10 })),
  );
});

test("an event loss table's regions each take their part of an event", () => {
  const rows = [
    { event: "1", rate: 0.03, mean: 60, region: "FL" },
    { event: "1", rate: 0.03, mean: 40, region: "GA" },
    { event: "2", rate: 0.007, mean: 80, region: "GA" },
  ];
  const { eventClass } = eventTableModel([rows[2], { rate: 0.03, mean: 100 }]);
  const answer = indexExceedance([eventTableSource({ ...eventClass, stream: "t", table: eventTableOf(rows) })]);
  const curve = (part) => [20, 50, 200].map((period) => at(part, period).occurrence);
  expect([answer.total, ...answer.regions].map(curve)).toEqual([
    [0, 100, 100],
    [0, 60, 60],
    [0, 40, 80],
  ]);
  expectClose(answer.regions[1].averageAnnualLoss, 0.03 * 40 + 0.007 * 80, 1e-12);
});

test("an index without classes loses nothing, one without a mean says so, and one of too many events is refused", () => {
  expect(indexExceedance([]).total).toMatchObject({ averageAnnualLoss: 0 });
  const heavy = indexExceedance(sourcesOf([poisson(0.1, { type: "pareto", min: 1, shape: 0.8 })]));
  expect(heavy.total.averageAnnualLoss).toBeNull();
  expect(codesOf(heavy.notices)).toContain("infinite-moment");
  expect(() => indexExceedance(sourcesOf([poisson(1e5, constant(1))]))).toThrow(LimitError);
});

test("the curves of a whole event loss table are those that its class shows, and meet the closed form", () => {
  const rows = Array.from({ length: 400 }, (_, n) => ({
    event: `${n}`,
    rate: 0.001,
    mean: 10 * (n + 1),
    peril: "wind",
  }));
  const table = eventTableSource({ ...eventTableModel(rows).eventClass, stream: "t", table: eventTableOf(rows) });
  const alone = indexExceedance([table]);
  const beside = indexExceedance([table, ...sourcesOf([{ ...poisson(0.1, constant(1)), peril: "hail" }])]);
  for (const part of [alone.total, alone.perils[0], beside.perils[0]]) {
    // It takes the five largest events, at a rate of 0.005, to pass −ln(1 − 1/250) = 0.004008.
    expect(at(part, 250).occurrence).toBe(3960);
    for (const own of table.statistics().returnPeriods) expect(at(part, own.years)).toMatchObject(own);
  }
});

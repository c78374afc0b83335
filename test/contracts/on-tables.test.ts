import { expect, test } from "@jest/globals";
import { bondCover, triggerStatus } from "../../shared/contracts/bond.ts";
import { bondPricer } from "../../shared/pricing/bonds/price.ts";
import { portfolioRisk } from "../../shared/pricing/portfolios/portfolio-risk.ts";
import { treatyQuoter } from "../../shared/pricing/treaties/quote.ts";
import { knownEvent } from "../../shared/reporting/known-event.ts";
import { lostOn, meanOverYears, settleBond, settleTreaties, total } from "./by-hand.ts";
import { dealer, tablesOf } from "./random-deals.ts";

const seeds = (count) => Array.from({ length: count }, (_, n) => n + 1);
const [JANUARY, JULY] = [Date.UTC(2030, 0), Date.UTC(2030, 6)];

const priceOf = (terms, sources, events = []) => bondPricer({ sources, events }, Date.parse(terms.riskStart))(terms);

/** The figures that differ by more than `allowed` gives for their names. */
const misses = (got, want, allowed = (_) => 1e-9) =>
  Object.entries(want).flatMap(([name, value]) =>
    Math.abs(got[name] - value) <= allowed(name) ? [] : [`${name} is ${got[name]}, not ${value}`],
  );

function reported({ time, rows }) {
  const loss = total(rows.map((row) => row.loss));
  const split = rows.map(({ peril, region, loss: part }) => ({ peril, region, share: part / loss }));
  return { ...knownEvent({ reported: loss, ultimate: loss, lastReport: time }), split };
}

test.each([
  ["one calendar year", 200, JANUARY, 12, [2030], 6],
  ["half of one", 60, JULY, 6, [2030], 6],
  ["two risk years in three calendar years", 80, JULY, 24, [2030, 2031, 2032], 3],
])("random bonds over %s are exactly as settled by hand", (_, count, start, months, years, listed) => {
  const reached = new Set();
  for (const seed of seeds(count)) {
    const deal = dealer(seed);
    const [periods, terms] = [deal.periods(listed, deal.pick(undefined, 2)), deal.bond(start, months)];
    const want = meanOverYears(periods, years, (events) => settleBond(terms, events));
    const got = priceOf(terms, tablesOf(periods));
    expect({ seed, method: got.method, misses: misses(got, want) }).toEqual({ seed, method: "exact", misses: [] });
    for (const [name, value] of Object.entries(want)) if (value > 0) reached.add(`${terms.trigger.basis} ${name}`);
  }
  expect(reached.size).toBeGreaterThanOrEqual(23);
});

test("on tables too long to enumerate, they are within a stated error that is small", () => {
  const methods = new Set();
  for (const seed of seeds(12)) {
    const deal = dealer(1000 + seed);
    const periods = deal.periods(3, deal.pick(undefined, undefined, 2));
    const terms = deal.bond(deal.pick(JANUARY, JULY), 24);
    const want = meanOverYears(periods, [2030, 2031, 2032], (events) => settleBond(terms, events));
    const got = priceOf(terms, tablesOf(periods, 128));
    const { price, expectedLoss, probability } = got.numericalError;
    const allowed = (name) => 4 * ({ price, expectedLoss }[name] ?? probability) + 1e-9;
    expect({ seed, misses: misses(got, want, allowed) }).toEqual({ seed, misses: [] });
    expect(Math.max(price / 100, expectedLoss, probability)).toBeLessThan(0.004);
    methods.add(got.method);
  }
  expect([...methods]).toEqual(expect.arrayContaining(["lattice", "simulation"]));
});

test("a status on reported events, and a price with those known and the rest to come, are as by hand", () => {
  for (const seed of seeds(150)) {
    const deal = dealer(2000 + seed);
    const [periods, terms] = [deal.periods(4), deal.bond(JULY, 18)];
    const past = deal
      .periods(1)[0]
      .events.map((event) => ({ ...event, time: Date.UTC(2030, event.month, event.day, 0, event.minute) }));
    const known = past.map(reported);
    const { lost } = triggerStatus(bondCover(terms), known);
    const { price, ...want } = meanOverYears(periods, [2031], (events) => settleBond(terms, [...past, ...events]));
    const got = bondPricer({ sources: tablesOf(periods), events: known }, Date.UTC(2031, 0))(terms);
    const wanted = { ...want, lost: lostOn(Infinity, terms, past) };
    expect({ seed, misses: misses({ ...got, lost }, wanted) }).toEqual({ seed, misses: [] });
  }
});

test("a portfolio of random bonds on one event set has the tail that its years give by hand", () => {
  for (const seed of seeds(6)) {
    const deal = dealer(3000 + seed);
    const periods = deal.periods(7, 2);
    const sources = tablesOf(periods);
    const positions = ["a", "b", "c"].map((bond, n) => {
      const { trigger, ...terms } = deal.bond(JANUARY, 12);
      const linked = { ...terms, trigger: { ...trigger, index: bond } };
      return {
        bond,
        face: 1 + n,
        terms: linked,
        risk: { sources: tablesOf(periods), events: [] },
        price: priceOf(linked, sources),
      };
    });
    const lossIn = (events) => total(positions.map(({ face, terms }) => face * settleBond(terms, events).expectedLoss));
    const byYear = periods.map(
      (period) => meanOverYears([{ ...period, weight: 1 }], [2030], (events) => ({ loss: lossIn(events) })).loss,
    );
    const [worst, second] = byYear.sort((a, b) => b - a);
    const risk = portfolioRisk({ positions, levels: [0.8] }, JANUARY);
    expect(risk.valueAtRisk[0]).toBeCloseTo(second, 9);
    expect(risk.tailValueAtRisk[0]).toBeCloseTo((0.125 * worst + 0.075 * second) / 0.2, 9);
  }
});

test("random treaties, net of up to three others with periods of their own, are as settled by hand", () => {
  let paying = 0;
  for (const seed of seeds(200)) {
    const deal = dealer(4000 + seed);
    const periods = deal.periods(3);
    const period = () => [deal.pick(JANUARY, JULY), deal.pick(Date.UTC(2031, 0), Date.UTC(2031, 6)) - 1];
    const netOf = seeds(deal.pick(0, 1, 2, 3)).map((id) => ({ id: `${id}`, ...deal.treaty(...period()) }));
    const terms = deal.treaty(...period());
    const want = meanOverYears(periods, [2030, 2031], (events) => {
      const paid = settleTreaties([...netOf, terms], events).at(-1);
      return { expectedLossAmount: paid, price: paid, attachmentProbability: +(paid > 1e-9) };
    });
    const got = treatyQuoter({ sources: tablesOf(periods), known: [], now: JANUARY })({ ...terms, netOf, loading: 0 });
    const allowed = () => (netOf.length > 0 ? 1e-9 : 1e-4);
    expect({ seed, misses: misses(got, want, allowed) }).toEqual({ seed, misses: [] });
    paying += +(want.price > 0 && netOf.length > 1);
  }
  expect(paying).toBeGreaterThan(40);
});

import { describe, expect, test } from "@jest/globals";
import { bondContract, datedCover } from "../../shared/contracts/bond.ts";
import { bondPricer } from "../../shared/pricing/bonds/price.ts";
import { portfolioRisk } from "../../shared/pricing/portfolios/portfolio-risk.ts";
import { riskModel } from "../../shared/pricing/risk-model.ts";
import { treatyQuoter } from "../../shared/pricing/treaties/quote.ts";
import { eventTableModel } from "../../shared/probability/tables/event-table.ts";
import { simulate } from "../../shared/scenarios/loop.ts";
import { scenariosOf } from "../../shared/scenarios/scenario.ts";
import { eventTableSource } from "../../shared/scenarios/sources/event-table.ts";
import { sourcesOf } from "../../shared/scenarios/sources/given.ts";
import { yearTableSource } from "../../shared/scenarios/sources/year-table.ts";
import { eventLossesOf, eventTableOf } from "../../shared/scenarios/tables/event-table.ts";
import { joinEventTables, joinYearTables } from "../../shared/scenarios/tables/join.ts";
import { yearTableOf } from "../../shared/scenarios/tables/year-table.ts";
import { YEAR } from "../../shared/time.ts";
import { bond, constant, exponential, inYears, lognormal, NOW, poisson } from "../pricing/bonds/support.ts";
import { expectClose } from "../support/reference.ts";
import { total } from "./by-hand.ts";

// All risks and terms here are made up.
const SEASON = [0, 0, 0, 0, 0, 1, 1, 3, 4, 1, 0, 0];
const priceOf = (terms, sources) => bondPricer({ sources, events: [] }, NOW)(terms);
const quoteOf = (terms, sources) =>
  treatyQuoter({ sources, known: [], now: NOW })({ start: NOW, end: NOW + YEAR, loading: 0, ...terms });
const chanceOfAny = (rate) => -Math.expm1(-rate);

const ratedSource = (table, more = {}) =>
  eventTableSource({ stream: "events", table, ...eventTableModel(eventLossesOf(table)).eventClass, ...more });
const storms = [
  { event: "1", rate: 0.2, mean: 60, region: "FL" },
  { event: "1", rate: 0.2, mean: 40, region: "GA" },
  { event: "2", rate: 0.1, mean: 200, region: "GA" },
  { event: "3", rate: 0.05, mean: 300, region: "FL" },
];
const florida = [{ region: "FL", weight: 1 }];

describe("a lattice agrees with the fold on simulated scenarios", () => {
  const reporting = { alpha: 2, sigma: 0.6, per: "year" };
  const uncertain = storms.map((row) => ({ ...row, deviation: 0.4 * row.mean, exposure: 3 * row.mean }));
  const inSeason = (season?) => [
    ...sourcesOf([
      { ...poisson(0.6, lognormal(4.4, 0.7), reporting), peril: "wind", season },
      { ...poisson(0.3, exponential(120)), peril: "quake" },
    ]),
    ratedSource(eventTableOf(uncertain), { season }),
  ];
  const [sources, timeless] = [inSeason(SEASON), inSeason()];
  const weights = [{ peril: "quake", weight: 0.5 }, { region: "GA", weight: 0.2 }, { weight: 1 }];
  const perEvent = { franchise: 50, deductible: 10, cap: 180 };
  const resets = [{ from: "2027-01-01", attachment: 90, exhaustion: 140 }];
  const dates = { riskEnd: inYears(1.7), maturity: inYears(1.8), interestRate: 0 };

  /** On whole scenarios, of which nothing is skipped. */
  function lostOnPaths(terms, given, load) {
    const { simulation, scope } = riskModel(given, [], NOW).paths({ start: NOW, end: NOW + 1.7 * YEAR }, load);
    const [{ settle }, lost] = [bondContract(datedCover(terms)), []];
    simulate(simulation, { paths: 2 ** 17 }, (round) => {
      const { eventsOn } = scenariosOf(round, scope);
      for (let path = 0; path < round.paths; path++) lost.push(settle(eventsOn(path)).paid);
      return 0;
    });
    return lost;
  }

  /** Within four standard errors, which must come to less than 6% of the figure itself. */
  function expectMean(got, shares) {
    const mean = total(shares) / shares.length;
    const allowed = (4 * Math.sqrt(total(shares.map((share) => (share - mean) ** 2)))) / shares.length;
    expect(Math.abs(got - mean)).toBeLessThanOrEqual(allowed);
    expect(allowed).toBeLessThan(0.06 * mean);
  }

  test.each([
    { basis: "per-occurrence", resets, perEvent },
    { basis: "aggregate", perEvent },
    { basis: "annual-aggregate", resets, perEvent },
    { basis: "largest-event", perEvent },
    { basis: "first-event", perEvent: { deductible: 10 } },
  ])("under the basis $basis, with weights, per-event terms, seasons and slow reporting", (trigger) => {
    const given = trigger.basis === "first-event" ? timeless : sources;
    const terms = bond({ attachment: 60, exhaustion: 160, weights, ...trigger }, dates);
    const [answer, lost] = [priceOf(terms, given), lostOnPaths(terms, given)];
    expect(answer.method).toBe("lattice");
    expectMean(answer.expectedLoss, lost);
    expectMean(
      answer.attachmentProbability,
      lost.map((share) => +(share > 0)),
    );
    expectMean(
      answer.exhaustionProbability,
      lost.map((share) => +(share === 1)),
    );
  });

  test("for one region of an event loss table with uncertain losses, under a tilt", () => {
    const riskLoad = { type: "martingale", loading: 1 };
    const terms = bond({ attachment: 60, exhaustion: 400, weights: florida }, { ...dates, riskLoad });
    expectMean(1 - priceOf(terms, sources.slice(2)).price / 100, lostOnPaths(terms, sources.slice(2), riskLoad));
  });
});

describe("closed forms", () => {
  test("per occurrence, events that each cost 40% use up the principal at the third", () => {
    const terms = bond({ attachment: 60, exhaustion: 160, basis: "per-occurrence" });
    const answer = priceOf(terms, sourcesOf([poisson(1, constant(100))]));
    const threeOrMore = 1 - 2.5 / Math.E;
    expectClose(answer.expectedLoss, 0.8 / Math.E + threeOrMore, 1e-5);
    expectClose(answer.exhaustionProbability, threeOrMore, 1e-4);
  });

  test("a source with no form on a lattice is simulated, for a bond and for a treaty", () => {
    const sources = sourcesOf([poisson(1, constant(100))]).map(({ onLattice, ...source }) => source);
    const price = priceOf(bond({ attachment: 60, payout: "binary" }), sources);
    const quote = quoteOf({ contract: { type: "quota-share", share: 0.5 } }, sources);
    expect([price.method, quote.method]).toEqual(["simulation", "simulation"]);
    expectClose(price.expectedLoss, chanceOfAny(1), 0.01);
    expectClose(quote.price, 50, 0.01);
  });

  test("second-event cover needs two events that attach in one risk year", () => {
    const trigger = { attachment: 100, payout: "binary", basis: "per-occurrence", fromEvent: 2 };
    const terms = bond(trigger, { riskEnd: inYears(2), maturity: inYears(2) });
    const answer = priceOf(terms, sourcesOf([poisson(Math.E / 2, exponential(100))]));
    expect(Math.abs(answer.expectedLoss - (1 - 1.5 ** 2 / Math.E))).toBeLessThan(0.003);
  });

  test("a franchise applies to the weighted loss, before the deductible and the cap", () => {
    const classes = ["wind", "quake"].map((peril) => ({ ...poisson(2, exponential(100)), peril }));
    const terms = { weights: [{ peril: "wind", weight: 0.5 }], perEvent: { franchise: 30, deductible: 10, cap: 70 } };
    const answer = priceOf(bond({ attachment: 0, exhaustion: 1000, ...terms }), sourcesOf(classes));
    const mean = 2 * (70 * Math.exp(-0.6) - 50 * Math.exp(-1.6));
    expectClose(answer.attachmentProbability, chanceOfAny(2 * Math.exp(-0.6)), 1e-4);
    expectClose(answer.expectedIndex, mean, 1e-5);
    expectClose(
      quoteOf({ contract: { type: "quota-share", share: 1 }, ...terms }, sourcesOf(classes)).price,
      mean,
      1e-5,
    );
  });

  test("in a season, only events early enough to report half by maturity attach, and extend a bond if later", () => {
    // Half is reported after 107 days, which by 1 January is of the events until 16 September.
    const reporting = { alpha: (Math.LN2 * 365.25) / 107, sigma: 0, per: "year" };
    const sources = sourcesOf([{ ...poisson(0.3, constant(100), reporting), season: SEASON }]);
    const trigger = { attachment: 50, payout: "binary", basis: "largest-event" };
    const dates = { riskEnd: "2026-12-31", maturity: "2026-12-31" };
    const answer = priceOf(bond(trigger, dates), sources);
    expectClose(answer.expectedLoss, chanceOfAny(0.3 * 0.7), 1e-3);
    expectClose(answer.annualExpectedLoss, answer.expectedLoss, 1e-6);
    const extending = priceOf(bond(trigger, { ...dates, extension: { months: 12, threshold: 0.1 } }), sources);
    expect(Math.abs(extending.expectedLoss - chanceOfAny(0.3))).toBeLessThan(0.003);
    expect(Math.abs(extending.extensionProbability - Math.exp(-0.21) * chanceOfAny(0.09))).toBeLessThan(0.002);
  });

  test("a tilt loads an event loss table by its events' whole losses, whichever region is covered", () => {
    const tilt = 0.002;
    const loading = (20 * Math.exp(100 * tilt) + 20 * Math.exp(200 * tilt) + 15 * Math.exp(300 * tilt)) / 55 - 1;
    const terms = { contract: { type: "quota-share", share: 1 }, weights: florida, loading };
    const answer = quoteOf(terms, [ratedSource(eventTableOf(storms))]);
    expectClose(answer.expectedLossAmount, 12 + 15, 1e-6);
    const loaded = 12 * Math.exp(100 * tilt) + 15 * Math.exp(300 * tilt);
    expectClose(answer.price, loaded, 1e-6);
    const netOf = [{ id: "half", contract: { type: "quota-share", share: 0.5 }, start: NOW, end: NOW + YEAR }];
    const net = quoteOf({ ...terms, netOf }, [ratedSource(eventTableOf(storms))]);
    expect(Math.abs(net.price - loaded / 2)).toBeLessThan(4 * net.numericalError.price);
    expect(net.numericalError.price).toBeLessThan(0.006 * net.price);
  });
});

describe("event sets", () => {
  const dates = { riskEnd: "2026-12-31", maturity: "2026-12-31" };
  const binary = (index, attachment) => bond({ index, attachment, payout: "binary", basis: "largest-event" }, dates);
  const years = (event, loss, periods = 100) =>
    yearTableOf([{ period: 5, weight: 1 / periods, time: 0.5, event, loss }], periods);
  const KINDS = {
    period: {
      table: years,
      join: joinYearTables,
      source: (table, more) => yearTableSource({ table, ...more }),
    },
    event: {
      table: (event, mean) => eventTableOf([{ event, mean, rate: -Math.log(0.99) }]),
      join: joinEventTables,
      source: ratedSource,
    },
  };

  function worstOf(sources) {
    const positions = sources.map((source, n) => {
      const terms = binary(`${n}`, 50);
      return { bond: `${n}`, face: 1, terms, risk: { sources: [source], events: [] }, price: priceOf(terms, [source]) };
    });
    return portfolioRisk({ positions, levels: [0.995] }, NOW).valueAtRisk[0];
  }

  test.each(Object.entries(KINDS))("%s loss tables of one set are hit together across a portfolio", (_, kind) => {
    const pair = (...sets) =>
      sets.map((eventSet, n) => kind.source(kind.table("7", 60 + n), { stream: `${n}`, eventSet }));
    expect([pair("Model", "model"), pair("one", "other"), pair(undefined, undefined)].map(worstOf)).toEqual([2, 1, 1]);
  });

  test.each(Object.entries(KINDS))("in one index, an event in two %s loss tables of a set is one event", (_, kind) => {
    const lossWith = (second) => {
      const tables = kind.join([kind.table("7", 60), kind.table(second, 50)]);
      const sources = tables.map((table, n) => kind.source(table, { stream: `${n}`, eventSet: "model" }));
      return priceOf(binary("i", 100), sources).expectedLoss;
    };
    expectClose(lossWith("7"), 0.01, 1e-3);
    expect(lossWith("8")).toBe(0);
  });

  test("tables of one set whose counts of periods or kinds differ are refused", () => {
    const inSet = (kind, table, stream) => kind.source(table, { stream, eventSet: "model" });
    const first = inSet(KINDS.period, years("7", 60), "a");
    expect(() => worstOf([first, inSet(KINDS.period, years("7", 60, 200), "b")])).toThrow(
      /a has 100 periods and b has 200/,
    );
    expect(() => worstOf([first, inSet(KINDS.event, KINDS.event.table("7", 60), "b")])).toThrow(
      /b is an event loss table/,
    );
  });
});

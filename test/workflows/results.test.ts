import { expect, test } from "@jest/globals";
import { scratchBlobs } from "../../shared/store/blobs.ts";
import { DAY, instantOf, yearsBetween } from "../../shared/time.ts";
import { attribute } from "../../shared/workflows/results/bond/attribution.ts";
import { priceFrom } from "../../shared/workflows/results/bond/inputs.ts";
import { contextOf } from "../../shared/workflows/results/computation.ts";
import { periodNotices } from "../../shared/workflows/results/index/notices.ts";
import { computations } from "../../shared/workflows/results/index.ts";
import { sponsoredBonds } from "../../shared/workflows/results/insurer-cover.ts";
import { floodClass } from "../support/book.ts";
import { warned } from "../support/notices.ts";

// All terms and figures here are made up.
const NOW = instantOf("2026-07-01");
const blobs = scratchBlobs();

const report = (event, occurred, date, reported, ultimate?) => ({
  event,
  occurred: instantOf(occurred),
  date: instantOf(date),
  reported,
  ultimate,
});

/** Computes documents in the order given, as of `now`, each on those before it. */
async function compute(documents, reports, now = NOW) {
  const manifest = await blobs.keep([{ filename: "reports.csv", parsed: await blobs.keep({ reports }) }]);
  const outcomes = {};
  const upstream = {
    content: ({ kind }) => (kind === "loss-reports" ? manifest : null),
    outcome: ({ kind, id }) => outcomes[`${kind}/${id}`],
  };
  for (const [path, content] of Object.entries(documents)) {
    const [kind, id] = path.split("/");
    outcomes[path] = await computations[kind].evaluate(
      contextOf({ id, content }, upstream, { now, live: false, blobs }),
    );
  }
  return outcomes;
}

const terms = {
  currency: "EUR",
  face: 100,
  riskStart: "2026-01-01",
  riskEnd: "2026-12-31",
  maturity: "2027-06-30",
  interestRate: 0.03,
  trigger: { type: "index", index: "floods", attachment: 100, exhaustion: 200 },
};
const floods = { "indexes/floods": { currency: "EUR", classes: [floodClass] } };

test("a price at a past time has the digits that it had before any later report or ultimate arrived", async () => {
  const early = [report("river", "2026-05-01", "2026-05-08", 30), report("river", "2026-05-01", "2026-05-15", 55)];
  const later = [report("river", "2026-05-01", "2026-06-15", 140, 160), report("coast", "2026-05-18", "2026-05-25", 9)];
  const at = async (reports) =>
    (await compute({ ...floods, "bonds/a": terms }, reports, instantOf("2026-05-20")))["bonds/a"].output.priced.figures;
  expect(await at([...early, ...later])).toEqual(await at(early));
});

test("a matured bond settles on the figure of its maturity, and one not yet begun ignores past events", async () => {
  const reports = [report("river", "2026-02-01", "2026-03-01", 130), report("river", "2026-02-01", "2026-06-01", 250)];
  const documents = {
    ...floods,
    "bonds/matured": { ...terms, riskEnd: "2026-03-31", maturity: "2026-03-31" },
    "bonds/later": { ...terms, riskStart: "2026-08-01" },
  };
  const [struck, quiet] = [await compute(documents, reports), await compute(documents, [])];
  expect(struck["bonds/matured"].output.priced.figures).toMatchObject({ status: "attached", expectedLoss: 0.3 });
  expect(struck["bonds/later"].output.priced.figures.price).toBe(quiet["bonds/later"].output.priced.figures.price);
});

test("a small event does not restart the clock of a class of great ones, even where neither has a name", async () => {
  const interval = { type: "weibull", shape: 2, scale: 50 };
  const classes = [
    { occurrence: { type: "poisson", rate: 3 }, severity: { type: "exponential", mean: 5 } },
    {
      occurrence: { type: "renewal", interval, lastEvent: "1980-01-01" },
      severity: { type: "pareto", shape: 2, min: 500 },
    },
  ];
  const lastEventAfter = async (loss) => {
    const reports = [report("one", "2026-02-01", "2026-02-02", loss, loss)];
    const { output } = (await compute({ "indexes/a": { currency: "EUR", classes } }, reports))["indexes/a"];
    return (await blobs.load(output.classes))[1].occurrence.lastEvent;
  };
  expect(await lastEventAfter(4)).toBe(instantOf("1980-01-01"));
  expect(await lastEventAfter(700)).toBe(instantOf("2026-02-01"));
});

test("a large event's warning reaches the price though little of it is reported, and those left out are counted", () => {
  const event = (name, reported, unreported) => ({
    event: name,
    occurred: NOW,
    lastReport: NOW,
    reported,
    posterior: [{ low: unreported, high: unreported, weight: 1 }],
    notices: [{ code: "doubt", level: "warning", message: "In doubt." }],
  });
  const events = [...[1, 2, 3, 4, 5, 6].map((n) => event(`closed ${n}`, 10 * n, 0)), event("live", 1, 900)];
  const notices = periodNotices({ start: NOW - DAY, end: NOW }, events, []);
  expect(notices[0]).toEqual(warned("doubt", "live: In doubt."));
  expect(notices.at(-1)).toEqual(warned("more-events", ": 2."));
});

test("moving a parametric bond's risk period over an earthquake is a change of terms, not of losses", async () => {
  const point = async (riskStart, paid) => {
    const parametric = { ...terms, riskStart, trigger: { type: "parametric", zone: "chile", boxes: [] } };
    const inputs = {
      asOf: NOW,
      terms: parametric,
      curve: null,
      risk: { type: "parametric", paid, steps: [{ payout: 1, rate: 0.01 }] },
    };
    return { inputs, price: (await priceFrom(inputs, blobs)).value.price };
  };
  const change = await attribute(await point("2026-01-01", 0), await point("2025-01-01", 0.3), blobs);
  expect(change.total).toBeLessThan(-25);
  expect(change).toMatchObject({ terms: change.total, reportedLosses: 0 });
});

const insurer = {
  index: "floods",
  share: 1,
  capital: 120,
  capitalAsOf: "2026-01-01",
  premiumRate: 0,
  horizon: 0.5,
  bonds: [{ bond: "a", face: 100, yearlyCost: 0 }],
};

async function ruinWith(bond, reports, changes = {}) {
  const classes = [{ ...floodClass, occurrence: { type: "poisson", rate: 0 } }];
  const documents = {
    "indexes/floods": { currency: "EUR", classes },
    "bonds/a": { ...terms, ...bond },
    "insurers/a": { ...insurer, ...changes },
  };
  const { gross, net } = (await compute(documents, reports))["insurers/a"].output.figures;
  return [gross, net].map(({ probability }) => Number(probability.toFixed(4)));
}

test.each([
  ["has matured since", "2026-05-31"],
  ["matures tomorrow", "2026-07-02"],
])("an insurer recovers a loss reported after its capital was struck from a bond that %s", async (_, maturity) => {
  const reports = [report("river", "2026-02-01", "2026-05-01", 175, 180)];
  expect(await ruinWith({ riskEnd: "2026-03-31", maturity }, reports)).toEqual([1, 0]);
});

test("an insurer pays for a bond from the date of its capital, not from today", async () => {
  const bonds = [{ bond: "a", face: 100, yearlyCost: 150 }];
  expect(await ruinWith({}, [], { bonds })).toEqual([0, 1]);
  expect(await ruinWith({}, [], { bonds, capitalAsOf: "2026-07-01" })).toEqual([0, 0]);
});

test("an insurer is owed a parametric payout only if it came after its capital was struck", () => {
  const earthquakes = [
    { time: "2026-02-01", payout: 0.3 },
    { time: "2026-05-01", payout: 1 },
  ];
  const inputs = {
    terms: { ...terms, trigger: { type: "parametric" } },
    risk: { type: "parametric", paid: 1, steps: [] },
  };
  const output = { standing: { principalLost: 1, earthquakes }, priced: { inputs, figures: {} } };
  const struck = instantOf("2026-03-01");
  const sponsor = { ...insurer, bonds: [{ bond: "a", face: 100, yearlyCost: 6 }] };
  const [{ arrears }] = sponsoredBonds(sponsor, [output], { currency: "EUR", events: [], zones: {}, struck, now: NOW });
  expect(arrears).toBeCloseTo(6 * yearsBetween(struck, NOW) - 70, 10);
});

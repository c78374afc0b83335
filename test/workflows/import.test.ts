import { readFileSync } from "node:fs";
import { expect, test } from "@jest/globals";
import { perilsIn } from "../../shared/formats/holdings/peril-names.ts";
import { USUAL_PERILS } from "../../shared/market/usual-perils.ts";
import { planImport } from "../../shared/workflows/import/plan.ts";
import { file, workbook } from "../formats/support.ts";

const NOW = Date.parse("2026-12-20");
const KINDS = ["curves", "exchange-rates", "perils", "bonds", "portfolios"];
const dealSheet = readFileSync(new URL("../fixtures/inputs/deal-sheet.csv", import.meta.url));

/** A desk in memory. `take` plans an import and stores its steps. */
function newDesk() {
  const desk = Object.fromEntries(KINDS.map((kind) => [kind, new Map()]));
  const put = (kind, id, content) => desk[kind].set(id, { version: 1, content });
  function take(bytes, request = {}) {
    const { plan, steps } = planImport("fund", { file: Buffer.from(bytes).toString("base64"), ...request }, desk, NOW);
    for (const { kind, id, action, content } of steps) if (action !== "keep") put(kind, id, content);
    return plan;
  }
  return { put, take, get: (kind, id) => desk[kind].get(id)?.content };
}

const USUAL = {
  Name: "Gale",
  Held: "2000000",
  Maturity: "2029-06-07",
  Spread: "7%",
  EL: "2.1%",
  Peril: "us-hurricane",
};

/** A sheet of the usual bond, with each row's changes. A null takes a column out. */
function sheet(...rows) {
  const headings = Object.keys({ ...USUAL, ...rows[0] }).filter((heading) => rows[0][heading] !== null);
  const lineOf = (cells) => cells.map((cell) => `"${cell}"`).join();
  return file(
    lineOf(headings),
    ...rows.map((row) => lineOf(headings.map((name) => ({ ...USUAL, ...row })[name] ?? ""))),
  );
}

const planOf = (row, options) => newDesk().take(sheet(row), { options });
const codesOf = ({ notices }) => notices.map(({ code }) => code);
const due = ({ documents }) => documents.filter(({ action }) => action !== "keep");

function holdingOf(row, options) {
  const { errors, holdings } = planOf(row, options);
  expect(errors).toEqual([]);
  return holdings[0];
}

test("a deal sheet becomes bonds, their perils and curves, and a portfolio; no exchange rate is made up", () => {
  const desk = newDesk();
  const plan = desk.take(dealSheet);
  expect(desk.get("bonds", "example-multi-re-2025-2-b")).toEqual({
    name: "Example Multi Re 2025-2 B",
    identifiers: { cusip: "TEST00002" },
    currency: "USD",
    face: 150e6,
    riskStart: "2026-01-01",
    riskEnd: "2028-12-31",
    maturity: "2029-01-08",
    coupon: { type: "floating", spread: 0.0925 },
    riskLoad: { type: "mark" },
    trigger: {
      type: "circular",
      attachmentProbability: 0.041,
      expectedLoss: 0.0317,
      perils: { "us-hurricane": 0.8, "us-earthquake": 0.2 },
    },
  });
  expect(desk.get("portfolios", "fund")).toMatchObject({
    currency: "USD",
    positions: [{ face: 5e6 }, { face: 2.5e6 }, { face: 4e6 }],
  });
  expect(desk.get("perils", "us-hurricane")).toMatchObject({
    season: USUAL_PERILS["us-hurricane"].season,
    shared: 0.6,
  });
  expect(codesOf(plan)).toEqual(expect.arrayContaining(["curve-assumed", "exchange-rate-missing", "peril-assumed"]));
  expect(desk.get("exchange-rates", "USD")).toBeUndefined();
  expect(due(desk.take(dealSheet))).toEqual([]);
  expect(due(desk.take(dealSheet, { exchangeRates: { EUR: 1.1 } }))).toMatchObject([
    { kind: "exchange-rates", id: "USD" },
  ]);
});

test.each([
  [{ Spread: "700 bp" }],
  [{ Spread: "0.07", EL: "0.021" }],
  [{ Spread: "3M T-Bill + 7.00%", EL: "210bps" }],
  [{ Spread: "7,00 %", EL: "2,1%" }],
  [{ Spread: null, "Risk spread (bps)": "700", EL: null, "Expected loss %": "2.1" }],
  [{ Spread: null, Coupon: "SOFR+700" }, { spreadUnit: "bp" }],
  [
    { Spread: "7", EL: "2.1", Held: "2" },
    { spreadUnit: "percent", probabilityUnit: "percent", amountUnit: "millions" },
  ],
  [{ Spread: null, "Spread (%)": "0.07" }, { spreadUnit: "fraction" }],
  [{ Held: "$2m", Maturity: "7-Jun-29" }],
  [{ Held: "USD 2,000,000.00", Maturity: "June 7, 2029" }],
  [{ Held: null, "Nominal ('000)": "2000", Peril: "Florida named storm" }],
  [{ Peril: "Wind", Region: "US" }],
  [{ Peril: null, "US Wind": "100%", "US EQ": "0" }],
])("%j is the usual bond", (row, options = undefined) => {
  expect(holdingOf(row, options)).toEqual(holdingOf({}));
});

test("a risk period in one cell gives both its ends, and interest runs from the issue date", () => {
  expect(holdingOf({ "Risk period": "1-Jun-2026 - 31-May-2029", Issued: "15 May 2026" }).terms).toMatchObject({
    riskStart: "2026-06-01",
    riskEnd: "2029-05-31",
    coupon: { accrualStart: "2026-05-15" },
  });
});

test("a workbook's dates and percentages are read as they show", () => {
  const cells = ["Gale", 2e6, { date: 47276 }, { percent: 0.07 }, { percent: 0.021 }, "us-hurricane"];
  const { holdings } = newDesk().take(workbook({ Notes: [["Made up"]], Holdings: [Object.keys(USUAL), cells] }));
  expect(holdings).toEqual([holdingOf({})]);
});

test.each([
  [{ Spread: "7" }, "spreadUnit"],
  [{ EL: "2.1" }, "probabilityUnit"],
  [{ EL: "0.85" }, "probabilityUnit"],
  [{ EL: "0.15" }, "probabilityUnit"],
  [{ Spread: null, "Spread (%)": "0.07" }, "spreadUnit"],
  [{ Held: "2.5" }, "amountUnit"],
  [{ Maturity: "06/07/2029" }, "dateOrder"],
  [{ EL: null, Risikozahl: "2%" }, "columns"],
])("%j is not guessed, and asks for %s", (row, option) => {
  expect(planOf(row)).toMatchObject({ errors: [{ row: 2, option }], documents: [] });
});

test("faults of cells and of bonds come together, by row", () => {
  const rows = [
    { "Att. prob.": "1%", Ccy: "USD", CUSIP: "", Size: "" },
    { Maturity: "31 Jun 2029" },
    {},
    { Peril: "US wind 80%; US quake 30%" },
    { Held: "€2m", Ccy: "USD" },
    { CUSIP: "1.23E+08" },
    { Size: "1m" },
    { EL: "n/a" },
    { Held: "(250,000.00)" },
    { Name: "Bond 2", EL: "3%" },
  ];
  const { errors } = newDesk().take(sheet(...rows.map((row, n) => ({ Name: `Bond ${n}`, ...row }))));
  expect(errors.map(({ row, message }) => `${row} ${message}`)).toEqual(
    [
      /^2 .*attachmentProbability cannot be below/,
      /^3 .*no day in the calendar/,
      /^5 .*do not add up/,
      /^6 .*is in EUR, and the bond in USD/,
      /^7 .*turned into a number/,
      /^8 .*more than the bond's size/,
      /^9 .*a new bond needs one/,
      /^10 .*negative/,
      /^11 .*the bond of row 4, with another expectedLoss/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
});

test("what a sheet leaves out is assumed aloud; lots add up, and cash, totals and sold bonds are passed over", () => {
  const blank = { Maturity: "", Spread: "", EL: "", Peril: "" };
  const rows = [
    { Peril: "" },
    { ...blank, Held: "500000" },
    { ...blank, Name: "Cash" },
    { Name: "Sold", Held: "0" },
    { ...blank, Name: "Total" },
  ];
  const plan = newDesk().take(sheet(...rows));
  expect(plan.holdings).toMatchObject([
    { held: 2.5e6, terms: { riskStart: "2026-06-08", riskEnd: "2029-06-07", face: 2.5e6 } },
  ]);
  expect(codesOf(plan)).toEqual(
    expect.arrayContaining([
      "lots-added",
      "cash-skipped",
      "nothing-held",
      "risk-start-assumed",
      "risk-end-assumed",
      "currency-assumed",
      "binary-assumed",
      "no-peril",
      "size-assumed",
    ]),
  );
  expect(newDesk().take(sheet({ Fund: "A" }, { Fund: "B" })).errors).toMatchObject([{ option: "columns" }]);
});

test.each([
  [[{ Side: "Buy" }, { Side: "Sell", Name: "Squall" }], /"Side".*Sell/],
  [[{ "L/S": "L" }, { "L/S": "S", Name: "Squall" }], /"L\/S"/],
  [[{ "Position date": "2026-10-31" }, { "Position date": "2026-11-30", Name: "Squall" }], /"Position date"/],
  [[{ Stand: "Oct" }, { Stand: "Nov" }], /"Stand".*Oct.*Nov/],
  [
    [{}, { Name: "Short positions", Held: "", Maturity: "", Spread: "", EL: "", Peril: "" }, { Name: "Squall" }],
    /Row 3/,
  ],
  [[{}, { Name: "Top ten", Held: "", Maturity: "", Spread: "", EL: "", Peril: "" }, {}], /Row 3.*several lists/],
  [[{}, { Held: "-2500000" }], /negative/],
  [[{ Held: null, Size: "200m" }], /no column for held/],
])("the rows %j are not added up", (rows, message) => {
  expect(newDesk().take(sheet(...rows)).errors).toMatchObject([{ message: expect.stringMatching(message) }]);
});

test("lots may differ in their trades, and a bond that is all sold is not held", () => {
  const rows = [
    { "Trade date": "2026-10-01", Trigger: "Index" },
    { "Trade date": "2026-11-02", Trigger: "Index", Held: "-500000" },
    { Name: "Squall", Trigger: "Indemnity" },
    { Name: "Squall", Trigger: "Indemnity", Held: "(2,000,000)" },
  ];
  expect(newDesk().take(sheet(...rows)).holdings).toMatchObject([{ bond: "gale", held: 1.5e6 }]);
});

test("a column of CUSIPs is one under any heading, beside one that numbers the rows", () => {
  expect(holdingOf({ ID: "1", Ref: "66601AAA9" }).terms).toMatchObject({
    name: "Gale",
    identifiers: { cusip: "66601AAA9" },
  });
});

test("a second import changes what differs, and keeps what the sheet does not speak of", () => {
  const desk = newDesk();
  desk.take(dealSheet);
  const id = "example-multi-re-2025-2-b";
  const first = desk.get("bonds", id);
  const edited = {
    ...first,
    riskLoad: { type: "wang", lambda: 0.4 },
    coupon: { ...first.coupon, frequency: 2, steps: [{ from: "2026-07-01", spread: 0.095 }] },
    trigger: { ...first.trigger, exhaustionProbability: 0.02, index: "sponsor", attachment: 5, exhaustion: 9 },
  };
  desk.put("bonds", id, edited);
  desk.put("portfolios", "fund", { ...desk.get("portfolios", "fund"), levels: [0.9] });
  const plan = desk.take(
    file(
      "CUSIP,Par,Spread,EL,Peril,Maturity",
      "test00002,3000000,9.5%,3.3%,Multi-peril,Jan 2029",
      "TEST00003,4000000,,,,",
    ),
  );
  expect(desk.get("bonds", id)).toEqual({ ...edited, trigger: { ...edited.trigger, expectedLoss: 0.033 } });
  expect(due(plan).map(({ id, changes }) => [id, changes])).toEqual([
    [id, [{ field: "trigger.expectedLoss", from: "0.0317", to: "0.033" }]],
    [
      "fund",
      [
        { field: "held.example-wind-re-2026-1-a", from: "5000000" },
        { field: `held.${id}`, from: "2500000", to: "3000000" },
      ],
    ],
  ]);
  expect(codesOf(plan)).toContain("positions-removed");
  expect(desk.take(file("CUSIP,Par (USD)", "TEST00003,4400000")).errors[0].message).toMatch(/stored bond in EUR/);
});

test("a row finds its bond by code before name, never takes one with another code, and leaves a desk's model alone", () => {
  const desk = newDesk();
  const trigger = { type: "index", index: "storms", attachment: 1, exhaustion: 2 };
  desk.put("bonds", "gale", {
    ...holdingOf({}).terms,
    name: "Gale Re Ltd. Class A",
    identifiers: { cusip: "000TEST01" },
    trigger,
  });
  const bondsOf = (...rows) => desk.take(sheet(...rows)).holdings.map(({ bond }) => bond);
  expect(bondsOf({ Name: "GALE RE A" })).toEqual(["gale"]);
  expect(bondsOf({ Name: "Renamed", ISIN: "US000TEST015" })).toEqual(["gale"]);
  expect(bondsOf({ CUSIP: "000TEST02" }, { CUSIP: "000TEST03" })).toEqual(["gale-2", "gale-3"]);
  expect(desk.take(sheet({})).errors[0].message).toMatch(/gale-2 or gale-3/);
  expect(desk.get("bonds", "gale").trigger).toEqual(trigger);
});

test.each([
  ["US named storm & earthquake", "us-hurricane us-earthquake"],
  ["Japan typhoon, flood", "japan-typhoon japan-flood"],
  ["US and Japan quake", "us-earthquake japan-earthquake"],
  ["80,5% EU wind / CA EQ (19,5%)", "europe-windstorm:0.805 us-earthquake:0.195"],
  ["US, Canada and Puerto Rico named storm", "us-hurricane"],
  ["US hurricane (FL, TX)", "us-hurricane"],
  ["Earthquake: US, Japan", "us-earthquake japan-earthquake"],
  ["Chile earthquake", "chile-earthquake"],
  ["US winter storm; SCS; Cyber", "us-winter-storm us-severe-storm cyber"],
  ["Gulf wind 0.7; Our own 0.3", "us-hurricane:0.7 own:0.3"],
])("the perils %s are %s", (text, expected) => {
  const perils = perilsIn(text, "", new Map([["our-own", "own"]]));
  expect(perils.map(({ id, share }) => (share ? `${id}:${+share.toFixed(6)}` : id)).join(" ")).toBe(expected);
});

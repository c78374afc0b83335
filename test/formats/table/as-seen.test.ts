import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import { readCatalog } from "../../../shared/formats/catalog/read.ts";
import { readLossReports } from "../../../shared/formats/loss-reports/read.ts";
import { readLossTable } from "../../../shared/formats/loss-tables/read.ts";
import { readMarks } from "../../../shared/formats/marks/read.ts";
import { readSites } from "../../../shared/formats/sites.ts";
import { codesOf, warned } from "../../support/notices.ts";
import { events, file, workbook } from "../support.ts";

const [A, B] = ["66601AAA9", "66602BAB4"];
const DAY = "2026-12-18";
const HEADER = "CUSIP,Date,Bid,Offer";
const [ROW_A, ROW_B] = [`${A},${DAY},101,101.5`, `${B},${DAY},99,99.5`];
const plain = (await readMarks(file(HEADER, ROW_A, ROW_B))).rows;

const cellsOf = (line) => line.split(",").map((cell) => (cell === "" ? null : Number(cell) || cell));
const book = (lines, options) => workbook({ Prices: lines.map(cellsOf) }, options);

describe.each([
  ["text", (lines) => file(...lines)],
  ["a workbook", book],
])("in %s", (_, saved) => {
  const BOTH = [`${A},${DAY},140,115,101,101.5`, `${B},${DAY},160,148,99,99.5`];
  test.each([
    ["a heading over its parts", [",,Spread,,Price,", "CUSIP,Date,Bid,Offer,Bid,Offer", ...BOTH]],
    [
      "headings of many words over their parts",
      [",,Spread to maturity (bp),,Indicative levels,", "CUSIP,Date,Bid,Ask,Bid,Ask", ...BOTH],
    ],
    ["parts below their headings", ["CUSIP,Date,Discount margin,,Price,", ",,Bid,Offer,Bid,Offer", ...BOTH]],
    ["last week's prices beside this week's", [",,Previous,,Current,", "CUSIP,Date,Bid,Offer,Bid,Offer", ...BOTH]],
    ["a row of units", ["CUSIP,Date,Bid,Offer,Bid,Offer", ",yyyy-mm-dd,bp,bp,per 100,per 100", ...BOTH]],
    ["a title right above the header", ["Spread and price sheet,,,", HEADER, ROW_A, ROW_B]],
    ["sections", [HEADER, "Wind,,,", ROW_A, ",,,", "2027 maturities,,,", ROW_B]],
    ["sections that repeat the header", [",,Price,", HEADER, ROW_A, ",,,", ",,Price,", "Earthquake,,Bid,Offer", ROW_B]],
    ["a table beside it", [`${HEADER},,Bond,Price`, `${ROW_A},,Quail,50`, `${ROW_B},,Rail,60`, ",,,,,Snipe,70"]],
    ["a table without headings beside it", [`${HEADER},,,`, `${ROW_A},,Movers,5`, ",,,,,Quail 2,6", `${ROW_B},,,`]],
    [
      "a table below it",
      [HEADER, ROW_A, ROW_B, ",,,", "Trigger,Region,Rate,", "20000,Florida,0.3,", "30000,Texas,0.1,"],
    ],
    [
      "figures under other headings below it",
      [HEADER, ROW_A, ROW_B, ",,,", "Movers,,,", "CUSIP,Date,Change,Pct", `66603CAC9,${DAY},1.5,1.6`],
    ],
    ["a section's label in two cells", [HEADER, ROW_A, ",,,", "Distressed,Indicative only,,", ROW_B]],
    ["a section's average", [HEADER, ROW_A, ROW_B, "US wind average,,100,100.5"]],
    ["a gap between its own columns", ["CUSIP,Date,,Bid,Offer", `${A},${DAY},,101,101.5`, `${B},${DAY},,99,99.5`]],
  ])("a sheet with %s gives the plain sheet's prices", async (_, lines) => {
    expect((await readMarks(saved(lines))).rows).toEqual(plain);
  });

  test("a label above spreads covers both sides", () =>
    expect(readMarks(saved([",,Spread,", HEADER, `${A},${DAY},140,115`]))).rejects.toThrow(/only spreads/));

  test("two unlabelled pairs of sides are not chosen between", () =>
    expect(readMarks(saved(["CUSIP,Date,Bid,Offer,,Bid,Offer", `${A},${DAY},90,91,,101,102`]))).rejects.toThrow(
      /could both be/,
    ));

  test("rows that could be this table's or another's are neither read nor dropped", () =>
    expect(readMarks(saved([HEADER, ROW_A, ",,,", "Tenor,Fixing,Low,High", `3m,${DAY},4.1,4.2`]))).rejects.toThrow(
      /Row 5 is below headings/,
    ));

  test("a section's bonds may lack what those above have", async () => {
    const { rows } = await readMarks(saved([HEADER, ROW_A, ",,,", "Distressed,Bid only,,", `${B},${DAY},40,`]));
    expect(rows.map(({ price }) => price)).toEqual([101.25, 40]);
  });

  test("a title above one column gives it no unit or hemisphere, though a unit above it does", async () => {
    const quakes = [",South Korea,,M 5+,", "time,lat,lon,depth,mag", "2016-02-03,35,129,13,5"];
    expect(await events(saved(quakes))).toMatchObject([{ latitude: 35, depth: 13 }]);
    const meanUnder = async (label) =>
      (await readLossTable(saved([`,,${label}`, "Event,Rate,Loss", "7,0.1,5"]))).rows[0].mean;
    expect([await meanUnder("Class B"), await meanUnder("USD m")]).toEqual([5, 5e6]);
  });

  test("a second panel of bonds is not left out in silence", async () => {
    const { notices } = await readMarks(saved([`${HEADER},,${HEADER}`, `${ROW_A},,${ROW_B}`]));
    expect(notices).toEqual([warned("ignored-column", "another table")]);
  });

  test("every reader takes a heading in two rows", async () => {
    const quakes = [
      ",Epicentre,,Focal,Moment",
      "Time,Latitude,Longitude,Depth,Magnitude",
      ",,,m,",
      "2016-02-03,1,2,9000,5",
    ];
    expect(await events(saved(quakes))).toMatchObject([{ latitude: 1, depth: 9, magnitudeType: "mw" }]);
    const reports = [",Date of,Report,Reported", "Event,Loss,Date,Loss", "A,2020-01-15,2020-01-22,5"];
    expect((await readLossReports(saved(reports))).reports).toMatchObject([
      { occurred: Date.parse("2020-01-15"), reported: 5 },
    ]);
    const losses = ["Event,Annual,Mean,Standard", "ID,Rate,Loss,Deviation", "7,0.1,5,2"];
    expect((await readLossTable(saved(losses))).rows).toEqual([{ event: "7", rate: 0.1, mean: 5, deviation: 2 }]);
  });

  test("a subtotal is known by its sum, whatever its label", async () => {
    const lines = ["Site,Lat,Lon,Value", "a,1,2,10", "b,1,2,20", "North,,,30", "c,3,4,5", ",,,5", "All sites,,,35"];
    const { sites, notices } = await readSites(saved(lines));
    expect(sites.map(({ value }) => value)).toEqual([10, 20, 5]);
    expect(notices).toEqual([warned("totals-passed-over", "rows 4, 6, 7")]);
    await expect(readSites(saved(lines.with(3, "North,,,31")))).rejects.toThrow(/Row 4/);
  });
});

test("a title that its commas have split lends no unit to the column below", async () => {
  const lines = ["Earthquakes,Chile,all,over 5 m", "time,lat,lon,depth,mag", "2016-02-03,1,2,30,5"];
  expect(await events(file(...lines))).toMatchObject([{ depth: 30 }]);
});

describe("merged cells", () => {
  test("hold for every row and column that they cover", async () => {
    const lines = ["Made-up indications", "CUSIP,Date,Price,", ",,Bid,Offer", "Wind 2027", ROW_A, `${B},,99,99.5`];
    const merged = ["A1:D1", "A2:A3", "B2:B3", "C2:D2", "A4:D4", "B5:B6"];
    expect((await readMarks(book(lines, { merged }))).rows).toEqual(plain);
  });

  test("that only make a row taller or a column wider give it once", async () => {
    const lines = ["Period,Loss,,Weight", "1,10,,0.5", "", "2,30,,0.5"];
    const merged = ["B1:C1", "A2:A3", "B2:C3", "D2:D3", "B4:C4"];
    expect((await readLossTable(book(lines, { merged }))).rows).toMatchObject([{ loss: 10 }, { loss: 30 }]);
  });

  test("that make one figure count twice are pointed out", async () => {
    const { notices } = await readSites(book(["Lat,Lon,Value", "1,2,900", "3,4,"], { merged: ["C2:C3"] }));
    expect(notices).toEqual([warned("repeated-rows", "row 3")]);
  });
});

test("hidden rows are left out and counted, and a hidden column gives way to one that shows", async () => {
  const lines = [HEADER, ROW_A, `${A},${DAY},50,51`, ROW_B];
  expect(await readMarks(book(lines, { hiddenRows: [3] }))).toMatchObject({
    rows: plain,
    skipped: 1,
    notices: [warned("hidden-cells", "row 3")],
  });
  const twice = ["CUSIP,Date,Price,Mid", `${A},${DAY},50,101`];
  expect(await readMarks(book(twice, { hiddenColumns: [3] }))).toMatchObject({ rows: [{ price: 101 }], notices: [] });
  expect(codesOf((await readMarks(book([HEADER, ROW_A], { hiddenColumns: [1] }))).notices)).toEqual(["hidden-cells"]);
});

test("whatever is hidden, merged or labelled, a long workbook gives the rows that show", () => {
  const run = fc.record({ length: fc.integer({ min: 1, max: 150 }), hidden: fc.nat(150), isLabelled: fc.boolean() });
  const property = fc.asyncProperty(fc.array(run, { minLength: 1, maxLength: 6, size: "max" }), async (runs) => {
    const [lines, merged, hiddenRows, shown] = [["time,lat,lon,mag"], [], [], []];
    for (const [latitude, { length, hidden, isLabelled }] of runs.entries()) {
      if (isLabelled) merged.push(`A${lines.push("Zone 1")}:D${lines.length}`);
      merged.push(`B${lines.length + 1}:B${lines.length + length}`);
      for (let at = 0; at < length; at++) {
        const number = lines.push(`${1000 + lines.length}-01-01,${at === 0 ? latitude + 1 : ""},2,5`);
        if (at === hidden) hiddenRows.push(number);
        else shown.push(latitude + 1);
      }
    }
    const read = await readCatalog(book(lines, { merged, hiddenRows }));
    expect(read.events.map(({ latitude }) => latitude)).toEqual(shown);
  });
  return fc.assert(property, { seed: 18, numRuns: 15 });
});

describe("a few labels that split a loss table's rows", () => {
  const read = (heading, ...labels) =>
    readLossTable(
      file(`Year,Event,Day,Loss,${heading}`, ...labels.map((label, at) => `${at + 1},${at},${at + 1},5,${label}`)),
      { periods: 9 },
    );

  test.each([
    ["Source", "Stochastic", "Historical"],
    ["Catalog type", "1", "2"],
  ])("are refused by name under %s", (...column) => expect(read(...column)).rejects.toThrow(`"${column[0]}"`));

  test("are refused as the titles of sections too", () =>
    expect(readLossTable(file("Event,Rate,Loss", "1,0.1,5", "Historical events,,", "2,0.1,9"))).rejects.toThrow(
      /Row 3: "Historical/,
    ));

  test("draw a warning where their meaning is not known", async () => {
    expect((await read("Satz", "alt", "neu", "neu")).notices).toEqual([warned("ignored-column", /"Satz".*alt.*neu/)]);
    expect((await read("Satz", "alt", "alt")).notices).toEqual([]);
  });
});

import { expect, test } from "@jest/globals";
import { readMarks } from "../../../shared/formats/marks/read.ts";
import { warned } from "../../support/notices.ts";
import { at, file, workbook } from "../support.ts";

const UNDATED = ["Bond,Price", "a,101", "b,99"];
const AT_ISSUE = ["Bond,Date,Price", "a,2025-05-14,101", "b,2024-03-20,99"];
const datesOf = async (lines, options) => (await readMarks(file(...lines), options)).rows.map(({ date }) => date);
const BOTH = [at("2026-12-18"), at("2026-12-18")];

test.each([
  ["Indications as of 18 December 2026"],
  ["Prices for Friday, December 18, 2026"],
  ["Close of business on the 18th of Dec 2026, 16:00 New York"],
  ["Pricing date:,18-Dec-26"],
  ["Cat bonds (12/18/2026)"],
  ["Date:2026-12-18"],
  ["Weekly sheet 18.12.2026", "Printed on 21 December 2026"],
  ["Fund launched 1 March 2019", "As at 20261218"],
  ["2026-12-18", `Terms of 1 January 2020 apply. ${"These made-up levels are no offer. ".repeat(6)}`],
])("the title %j dates the prices", async (...titles) => {
  expect(await datesOf([...titles, ...UNDATED, "Not an offer, as of 1 January 2020 or since"])).toEqual(BOTH);
});

test("a sheet's name dates the prices where no title does", async () => {
  const rows = [
    ["Bond", "Price"],
    ["a", 101],
    ["b", 99],
  ];
  expect((await readMarks(workbook({ "18 Dec 2026": rows }))).rows.map(({ date }) => date)).toEqual(BOTH);
});

test("a title's order of day and month follows the sheet's other dates, or the option", async () => {
  const maturing = (day) => ["As of 11/12/2026", "Bond,Maturity,Price", `a,${day},101`];
  expect(await datesOf(maturing("25/06/2029"))).toEqual([at("2026-12-11")]);
  expect(await datesOf(maturing("07/06/2029"), { dateOrder: "mdy" })).toEqual([at("2026-11-12")]);
  await expect(datesOf(maturing("07/06/2029"))).rejects.toThrow(/--date-order/);
});

test.each([
  ["no date", UNDATED, /no column for date.*--date/],
  ["a month alone", ["December 2026", ...UNDATED], /--date/],
  ["two dates", ["From 11 December 2026 to 18 December 2026", ...UNDATED], /2026-12-11.*2026-12-18.*--date/],
  ["the bonds' own dates", AT_ISSUE, /differ by bond and span years.*--date.*date=Date/],
  ["those under another heading", AT_ISSUE.with(0, "Bond,Emission,Price"), /--date/],
  ["one date of settlement", ["Bond,Settles,Price", "a,2026-12-22,101", "b,2026-12-22,99"], /--date/],
])("a sheet with %s is refused until the option dates it", async (_, lines, message) => {
  await expect(datesOf(lines)).rejects.toThrow(message);
  expect(await datesOf(lines, { date: "2026-12-18" })).toEqual(BOTH);
});

test("the bonds' own dates give way to the title, unless their column is chosen, and either draws a warning", async () => {
  const sheet = file("As of 2026-12-18", ...AT_ISSUE);
  const notices = [warned("sheet-date", "span years")];
  expect(await readMarks(sheet)).toMatchObject({ rows: BOTH.map((date) => ({ date })), notices });
  expect(await readMarks(sheet, { columns: { date: "Date" } })).toMatchObject({
    rows: [{ date: at("2025-05-14") }, {}],
    notices,
  });
});

test.each([
  ["Date", ["2026-05-14", "2026-05-14", "2026-03-20"], "2026-12-18"],
  ["Last trade", ["2026-12-15", "2026-12-15", "2026-12-15"], "2026-12-18"],
  ["Date", ["2026-10-30", "2026-10-30", "2026-10-30"], "2026-10-30"],
  ["Price date", ["2025-06-30", "2026-12-17", "2026-12-18"], "2025-06-30"],
])("under %s, the dates %j beside the title's give %s, with a warning", async (heading, dates, first) => {
  const rows = dates.map((date, bond) => `b${bond},${date},99`);
  expect(await readMarks(file("As of 2026-12-18", `Bond,${heading},Price`, ...rows))).toMatchObject({
    rows: [{ date: at(first) }, {}, {}],
    notices: [warned("sheet-date", heading)],
  });
});

test("a title's date that may be of something else draws a warning, and a section of another day is refused", async () => {
  expect((await readMarks(file("3M bills pay 4.1% at 14 December 2026", ...UNDATED))).notices).toEqual([
    warned("sheet-date"),
  ]);
  const paged = (day) => [
    "Prices as of 18 December 2026",
    ...UNDATED.toSpliced(2, 0, `Prices as of ${day} December 2026`),
  ];
  expect(await datesOf(paged(18))).toEqual(BOTH);
  await expect(datesOf(paged(11))).rejects.toThrow(/Row 4.*another day/);
});

test.each([
  ["a history of prices", ["a,2024-01-05,100", "b,2024-01-05,100", "a,2026-12-18,101", "b,2026-12-11,99"]],
  ["one stale price", ["a,2026-12-18,101", "b,2026-12-18,99", "c,2023-01-06,5"]],
  ["prices of a few days", ["a,2026-12-18,101", "b,2026-12-15,99"]],
])("%s keeps each row's date", async (_, rows) => {
  expect(await readMarks(file("As of 2026-12-18", "Bond,Date,Price", ...rows))).toMatchObject({
    rows: rows.map((row) => ({ date: at(row.split(",")[1]) })),
    notices: [],
  });
});

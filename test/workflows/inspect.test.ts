import { readFileSync } from "node:fs";
import { expect, test } from "@jest/globals";
import { inspect } from "../../shared/workflows/ingest/inspect.ts";
import { file } from "../formats/support.ts";
import { warned } from "../support/notices.ts";
import { expectCase, fixture, realData, referenceCases, testOnRealData } from "../support/reference.ts";

test.each(referenceCases("awkward-files"))("reference case: $name", async (reference) => {
  const answer = inspect(readFileSync(fixture(reference.file)));
  if (reference.refused === undefined) expectCase(await answer, reference);
  else await expect(answer).rejects.toThrow(reference.refused);
});

const optionsIn = ([flag, value] = []) =>
  ({ "--periods": { periods: Number(value) }, "--time-zone": { timeZone: value } })[flag];

test.each(referenceCases("field-files"))("reference case: $name", async (reference) => {
  const answer = inspect(readFileSync(fixture(reference.file)), optionsIn(reference.flags));
  if (reference.refused === undefined) expectCase(await answer, reference);
  else await expect(answer).rejects.toThrow(reference.refused);
});

testOnRealData.each(referenceCases("catalog-files"))("reference case: $name", async (reference) => {
  expectCase(await inspect(readFileSync(realData(`catalogs/${reference.name}`))), reference);
});

testOnRealData.each([
  ["catalogs/gcmt_multiple_events.ndk", { format: "ndk", events: 6 }],
  ["catalogs/quakeml_usgs.xml", { format: "quakeml", events: 0, skipped: 2, largest: null }],
  ["oasis/SourceLocOEDPiWind10.csv", { kind: "sites", sites: 10, totalValue: 3_400_000, currency: "GBP" }],
])("%s is read", async (path, summary) => expect(await inspect(readFileSync(realData(path)))).toMatchObject(summary));

test("a catalog's largest earthquake is the earliest on a tie", async () => {
  expect(await inspect(file("time,lat,lon,mag", "2016-02-04,3,4,7", "2016-02-03,1,2,7", "2016-02-05,1,2,"))).toEqual({
    format: "table",
    events: 2,
    skipped: 1,
    first: "2016-02-03T00:00:00.000Z",
    last: "2016-02-04T00:00:00.000Z",
    largest: { time: "2016-02-03T00:00:00.000Z", latitude: 1, longitude: 2, depth: null, magnitude: 7 },
    columns: { used: { time: "time", latitude: "lat", longitude: "lon", magnitude: "mag" }, ignored: [] },
    notices: [warned("missing-magnitudes", "Skipped events without a magnitude (row 4).")],
  });
});

test("loss reports are summarised by event", async () => {
  const summary = await inspect(readFileSync(fixture("loss-reports/tohoku-2011.csv")));
  const events = [{ event: "Tohoku", first: { reported: 33.407 }, last: { reported: 1218.5 }, ultimate: null }];
  expect(summary).toMatchObject({ kind: "loss-reports", reports: 9, events });
});

test.each([
  [
    ["lat,lon,value,deductible,limit", "1,2,900,50,600", "3,4,100,,"],
    { kind: "sites", totalValue: 1000, largestClaim: 650 },
  ],
  [
    ["event,rate,mean", "1,0.5,10", "2,0.25,40"],
    { kind: "loss-tables", type: "event-losses", rate: 0.75, annualLoss: 15 },
  ],
  [["period,weight,loss", "1,0.25,10", "1,0.25,30"], { type: "period-losses", periods: 4, annualLoss: 10 }],
  [["event,date,loss", "A,2001-01-01,10", "B,2002-01-01,30"], { type: "past-losses", meanLoss: 20 }],
  [["event,occurred,loss,class", "A,2001-01-01,10,great"], { type: "past-losses", meanLoss: 10 }],
])("%j is recognised and summarised", async (lines, summary) =>
  expect(await inspect(file(...lines))).toMatchObject(summary),
);

test("a file of no kind is told what the nearest kind lacks, or the kind asked for", async () => {
  const bytes = file("event,date,reported", "A,2020-01-22,5");
  await expect(inspect(bytes)).rejects.toThrow(/kind is unclear.*no column for occurred, which a loss report needs/);
  await expect(inspect(bytes, { kind: "catalogs" })).rejects.toThrow(/which a catalog needs/);
});

test.each([
  [["date,expectedLoss,spread", "2020-01,0.02,0.07"], /kind is unclear.*bonds/],
  [["Accident year,12,24,36", "2019,5,8,9", "2020,6,9,"], /kind is unclear.*triangle/],
  [["colour;size", "red;3"], /kind is unclear.*Its columns are: colour, size.*--kind.*--column/],
  [["Name,CUSIP,Maturity,Expected loss", "Made-up Re,TEST00001,2029-06-07,2.1"], /kind is unclear.*bonds/],
])("%j is not taken for any kind", (lines, message) => expect(inspect(file(...lines))).rejects.toThrow(message));

test("a model's rate and largest loss are those of whole events", async () => {
  const summary = await inspect(file("event,rate,state,mean", "1,0.5,FL,10", "1,0.5,GA,35", "2,0.25,FL,40"));
  expect(summary).toMatchObject({ rows: 3, events: 2, regions: ["FL", "GA"], rate: 0.75, largestLoss: 45 });
});

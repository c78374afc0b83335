import { gzipSync } from "node:zlib";
import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { unzipSync, zipSync } from "fflate";
import { InputError } from "../../shared/errors.ts";
import { readCatalog } from "../../shared/formats/catalog/read.ts";
import { readLossReports } from "../../shared/formats/loss-reports/read.ts";
import { readLossTable } from "../../shared/formats/loss-tables/read.ts";
import { readMarks } from "../../shared/formats/marks/read.ts";
import { readSites } from "../../shared/formats/sites.ts";
import { inspect } from "../../shared/workflows/ingest/inspect.ts";
import { file, magnitudeXml, NDK, originXml, quakeMl, workbook } from "./support.ts";

const BOOK = workbook({
  A: [
    ["date", "time", "lat", "lon", "mag"],
    [{ date: 42403 }, { clock: 0.25 }, 1, 2, 5],
  ],
});
const POINT =
  '{"features":[{"id":"a","properties":{"time":1456201321000,"mag":5},"geometry":{"coordinates":[1,2,3]}}]}';

const SAMPLES = [
  [
    "a CSV catalog",
    readCatalog,
    file("time,lat,lon,depth,mag,id,updated,type", "2016-02-03T04:22:01Z,1,2,3,5,a,2016-03-01,eq"),
  ],
  [
    "a Spanish catalog",
    readCatalog,
    file("Fecha;Hora;Latitud;Longitud;Prof (m);Mw", "23/02/2016;04:22;33°30'S;71,5;9.000;5"),
  ],
  [
    "a catalog of date parts",
    readCatalog,
    file("year,month,day,hour,minute,second,lat,lon,mag", "2016,2,3,4,22,1,1,2,5"),
  ],
  ["GeoJSON", readCatalog, file(POINT)],
  [
    "QuakeML",
    readCatalog,
    quakeMl(`<event publicID="smi:x/1">${originXml("o", 1)}${magnitudeXml("m", 5, "Mw")}</event>`),
  ],
  ["NDK", readCatalog, file(...NDK)],
  ["ZMAP", readCatalog, file("1 2 2016.09 2 3 5 10 4 22 1")],
  ["a workbook", readCatalog, BOOK],
  ["a gzip", readCatalog, gzipSync(file("time,lat,lon,mag", "2016-02-03,1,2,5"))],
  [
    "a loss report",
    readLossReports,
    file("event,occurred,date,reported,ultimate", "A,2020-01-15,2020-01-22,5,9", "A,,2020-01-29,6,"),
  ],
  ["IBNRL by week", readLossReports, file("event,occurred,week,IBNRL %,ultimate", "A,2020-01-15,0,100,9", "A,,1,60,")],
  ["marks", readMarks, file("bond,cusip,date,bid,offer,price", "a,TEST00001,2026-10-09,98,99,98 1/2")],
  ["plain sites", readSites, file("id,lat,lon,value,deductible,limit", "a,1,2,900,2%,800")],
  [
    "OED",
    readSites,
    file("LocNumber,Latitude,Longitude,BuildingTIV,BITIV,LocDed6All,LocDedType6All", "1,1,2,900,50,0.1,2"),
  ],
  ["event losses", readLossTable, file("event,rate,mean,sd,exposure", "1,0.1,5,1,9")],
  [
    "period losses",
    readLossTable,
    file("Period,PeriodWeight,Month,Day,SampleId,Loss", "1,0.5,2,3,1,5", "2,0.5,2,3,2,5"),
  ],
  ["past losses", readLossTable, file("year,loss", "1994,5")],
];

const TOKENS = [
  '"',
  ",",
  ";",
  "\n",
  " ",
  "#",
  "<",
  "{",
  "%",
  "-",
  "-0",
  "0",
  "",
  "NaN",
  "null",
  "[]",
  "1e308",
  "-1e308",
  "1e-320",
  "0.5",
  "1.234",
  "99999999999999999",
  "9999-12-31T24:00-14",
  "__proto__",
  "constructor",
  "Total",
  "\0",
  "\xff",
];

/** Each edit replaces one word or mark, so that most of the file still makes sense. */
const edits = fc.array(fc.tuple(fc.nat(), fc.oneof(fc.constantFrom(...TOKENS), fc.string({ maxLength: 3 }))), {
  minLength: 1,
  maxLength: 3,
});

function edited(bytes, changes) {
  const pieces = Buffer.from(bytes)
    .toString("latin1")
    .match(/[\w.:-]+|./gs);
  for (const [place, token] of changes) pieces[pieces.length - 1 - (place % pieces.length)] = token;
  return Buffer.from(pieces.join(""), "latin1");
}

const options = fc.record(
  {
    dateOrder: fc.constant("mdy"),
    decimal: fc.constant("comma"),
    timeZone: fc.constant("Asia/Tokyo"),
    periods: fc.constant(2),
  },
  { requiredKeys: [] },
);
const mostlyNone = fc.oneof({ weight: 4, arbitrary: fc.constant({}) }, { weight: 1, arbitrary: options });

async function expectJsonOrRefusal(read, bytes, given) {
  const answer = await read(bytes, given).catch((error) => {
    if (!(error instanceof InputError)) throw error;
    return { refused: error.message };
  });
  expect(JSON.parse(JSON.stringify(answer))).toEqual(answer);
}

const RUNS = { seed: 4, numRuns: 50 };

test.each(SAMPLES)("%s, however damaged, gives plain JSON or a refusal", async (_, read, sample) => {
  await read(sample);
  const property = fc.asyncProperty(edits, mostlyNone, async (changes, given) => {
    for (const reader of [read, inspect]) await expectJsonOrRefusal(reader, edited(sample, changes), given);
  });
  await fc.assert(property, RUNS);
});

test("a workbook damaged inside its zip gives plain JSON or a refusal", () => {
  const parts = unzipSync(BOOK);
  const property = fc.asyncProperty(fc.constantFrom(...Object.keys(parts)), edits, (path, changes) =>
    expectJsonOrRefusal(inspect, zipSync({ ...parts, [path]: edited(parts[path], changes) }, { level: 0 })),
  );
  return fc.assert(property, RUNS);
});

test("arbitrary bytes behind any signature give plain JSON or a refusal", () => {
  const signature = fc.constantFrom("", "PK\x03\x04", "\x1f\x8b\x08", "\xff\xfe", "{", "<quakeml>", "sep=", "loss\n");
  const property = fc.asyncProperty(signature, fc.uint8Array({ maxLength: 200, size: "max" }), (start, rest) =>
    expectJsonOrRefusal(inspect, Buffer.concat([Buffer.from(start, "latin1"), rest])),
  );
  return fc.assert(property, RUNS);
});

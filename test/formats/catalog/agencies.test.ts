import { expect, test } from "@jest/globals";
import { readCatalog } from "../../../shared/formats/catalog/read.ts";
import { warned } from "../../support/notices.ts";
import { at, events, file, firstEvent } from "../support.ts";

const EARTHQUAKE = { time: at("2016-02-23T04:22:01Z"), latitude: 38.25, longitude: 27.5, depth: 12, magnitude: 6.3 };

test.each([
  [
    "the ISC Bulletin, in its web page",
    [
      "<!DOCTYPE html><html><body><pre>",
      "DATA_TYPE EVENT_CATALOGUE",
      "--EVENT--|------ORIGIN (PRIME HYPOCENTRE)------|------MAGNITUDES-----...",
      "  EVENTID,TYPE,AUTHOR   ,DATE      ,TIME       ,LAT     ,LON      ,DEPTH,DEPFIX,AUTHOR   ,TYPE  ,MAG",
      "   600001,  ke,AAA      ,2016-02-23,04:22:01.00, 38.2500,  27.5000, 12.0,TRUE  ,AAA      ,mb    , 5.9,BBB      ,MW    , 6.3",
      "   600002,  ke,AAA      ,2016-02-24,04:22:01.00, 38.2500,  27.5000, 12.0,      ,",
      "STOP",
      "AAA, Made-up Survey, 1 High Street",
      "</pre></body></html>",
    ],
  ],
  [
    "Kandilli's list of recent earthquakes",
    [
      "Tarih      Saat      Enlem(N)  Boylam(E) Derinlik(km)  MD   ML   Mw    Yer          Çözüm Niteliği",
      "---------- --------  --------  -------   ----------    ------------    ---------    --------------",
      "2016.02.23 07:22:01  38.2500   27.5000       12.0      -.-  6.1  6.3   MADE UP BAY (IZMIR)   İlksel",
    ],
    { timeZone: "+03:00" },
  ],
  [
    "BMKG",
    [
      "Tanggal,Jam,Lintang,Bujur,Magnitude,Kedalaman,Wilayah",
      "23 Feb 2016,11:22:01 WIB,38.25 LU,27.50 BT,6.3 SR,12 km,X",
    ],
  ],
  [
    "JMA",
    [
      "地震の発生日,地震の発生時刻,震央地名,緯度,経度,深さ,Ｍ,最大震度",
      "2016/02/23,13:22:01.0,X,38°15.0′N,27°30.0′E,12 km,6.3,震度５弱",
      "2016/02/24,13:22,X,不明データ,不明データ,不明,不明,震度１",
    ],
    { timeZone: "Asia/Tokyo" },
  ],
  [
    "NOAA",
    [
      "Search Parameters\tYear\tMo\tDy\tHr\tMn\tSec\tLatitude\tLongitude\tFocal Depth (km)\tMag\tDeaths",
      `"[""2016 <= Year""]"${"\t".repeat(11)}`,
      "\t2016\t2\t23\t4\t22\t1\t38.25\t27.5\t12\t6.3\t",
    ],
  ],
  ["GeoNet's solutions", ["PublicID,Date,Latitude,Longitude,Depth,MLv", "9999999,20160223042201,38.25,27.5,12,6.3"]],
  ["a zone in full", ["Time (Asia/Manila),lat,lon,depth,Mag_Mwp", "2016-02-23 12:22:01,38.25,27.5,12,6.3"]],
  [
    "a zone that could be several",
    ["date,time,lat,lon,depth,mag", "2016-02-23,09.52.01 IST,38.25,27.5,12,6.3"],
    { timeZone: "Asia/Kolkata" },
  ],
  ["ZMAP with semicolons", ["27,5;38,25;2016;2;23;6,3;12;4;22;1"]],
])("a file in the manner of %s is read", async (_, lines, options = {}) => {
  expect(await events(file(...lines), options)).toMatchObject([EARTHQUAKE]);
});

test.each(["Time (Philippine Time)", "Time JST", "Origin time (AKST)", "Date (Western Indonesia Time)", "発生日時"])(
  "times under %s need their zone",
  (heading) => expect(events(file(`${heading},lat,lon,mag`, "2016-02-23 04:22,1,2,5"))).rejects.toThrow(/--time-zone/),
);

test.each(["Time (origin time)", "Date (dd/mm/yyyy)"])("times under %s are in UTC", async (heading) => {
  const date = heading.includes("dd") ? "03/02/2016" : "2016-02-03";
  expect((await firstEvent([`${heading},lat,lon,mag`, `${date} 04:22,1,2,5`])).time).toBe(at("2016-02-03T04:22Z"));
});

test.each([
  ["10G", 10],
  ["33 N", 33],
  ["10.0f", 10],
  ["(10)", 10],
  ["10 km (fixed)", 10],
  ["12 ± 3", 12],
  ["2500 m", 2.5],
  ["ごく浅い", 0],
])("the depth %s is %d km", async (cell, depth) => {
  expect(await firstEvent(["time,lat,lon,mag,depth", `2016-02-03,1,2,5,${cell}`])).toMatchObject({ depth });
});

test("a cell in IST needs its zone", () =>
  expect(events(file("time,lat,lon,mag", "2016-02-23 04:22 IST,1,2,5"))).rejects.toThrow(/--time-zone/));

test("headings in an unmarked code page are refused with the option that reads them", async () => {
  // 日付,緯度,経度,規模 in Shift JIS.
  const bytes = Buffer.concat([
    Buffer.from("93fa95742c88dc93782c8c6f93782c8b4b96cd", "hex"),
    file("", "20160203.0,1,2,5"),
  ]);
  await expect(events(bytes)).rejects.toThrow(/--encoding/);
  expect(await events(bytes, { encoding: "shift_jis" })).toMatchObject([{ time: at("2016-02-03"), magnitude: 5 }]);
});

const HEADER = "time,lat,lon,depth,mag";
const ROW = "2016-02-03,1,2,10,5";

test.each([
  "Cite as Bulletin of Made-up Studies, 12, 345-360.",
  "Number of events: 1,,,,",
  "Count,1,,,",
  "Page 1 of 1,,,,",
  '"Call 555 0100, 555 0199 or write to the desk"',
])("the footer %s is passed over", async (footer) => {
  expect(await readCatalog(file(HEADER, ROW, footer))).toMatchObject({
    events: [{}],
    notices: [warned("notes-passed-over")],
  });
});

test.each([
  ",1,2,10,7",
  "the day after that,1,2,10,7",
  "2016-02-04,1,2,10 ft,7",
  "2016-02-04,1,2,10-20,7",
  "2016-02-04;1;2;10;7",
])("the row %s could move a figure, and is refused", (row) =>
  expect(events(file(HEADER, ROW, row))).rejects.toThrow(/Row 3/),
);

test("an id of 0 is a placeholder only where it recurs", async () => {
  const ids = async (...list) =>
    (await events(file(`id,${HEADER}`, ...list.map((id, n) => `${id},2016-0${n + 1}-03,1,2,10,5`)))).map(
      ({ id }) => id,
    );
  expect(await ids(0, 7, -1)).toEqual(["0", "7", null]);
  expect(await ids(0, 7, 0)).toEqual([null, "7", null]);
});

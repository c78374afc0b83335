import { describe, expect, test } from "@jest/globals";
import { readCatalog } from "../../../shared/formats/catalog/read.ts";
import { readLossReports } from "../../../shared/formats/loss-reports/read.ts";
import { readLossTable } from "../../../shared/formats/loss-tables/read.ts";
import { readSites } from "../../../shared/formats/sites.ts";
import { warned } from "../../support/notices.ts";
import { at, file } from "../support.ts";

const ROW = "23/02/2016;04:22:01;-33.25;-71.5;6.3;x";
const FOREIGN = file("Zoznam", "den;cas;sirka;dlzka;sila;pozn", ROW);
const COLUMNS = { time: "den+cas", lat: "Šírka", longitude: "dlzka", magnitude: "#5" };
const EARTHQUAKE = { time: at("2016-02-23T04:22:01Z"), latitude: -33.25, longitude: -71.5, magnitude: 6.3 };

describe("the option columns", () => {
  test("is named by the refusal, which comes with a preview", async () => {
    const previews = [];
    const error = await readCatalog(FOREIGN, { onPreview: (preview) => previews.push(preview) }).catch(
      (thrown) => thrown,
    );
    expect(error.errors).toMatchObject([
      { row: 2, option: "columns", message: expect.stringMatching(/--column.*den, cas/) },
    ]);
    expect(previews[0].columns[1]).toEqual({ heading: "cas", field: null, isChosen: false, values: ["04:22:01"] });
  });

  test("finds columns by heading or place, and joins them", async () => {
    expect(await readCatalog(FOREIGN, { columns: COLUMNS })).toMatchObject({
      events: [EARTHQUAKE],
      columns: {
        used: { time: "den+cas", latitude: "sirka", longitude: "dlzka", magnitude: "sila" },
        ignored: ["pozn"],
      },
      notices: [],
    });
  });

  test.each([[[ROW]], [["a;b;c;d;e;f", ROW]]])("by places alone loses no row of %j", async (lines) => {
    const columns = { time: "#1+#2", latitude: "#3", longitude: "#4", magnitude: "#5" };
    expect((await readCatalog(file(...lines), { columns })).events).toMatchObject([EARTHQUAKE]);
  });

  test("joins a time from its parts, and an angle from its degrees, minutes and side", async () => {
    const bytes = file("a,b,c,d,e,f,g,h,i,lon,mag", "2016,2,23,4,22,1,33,15,S,-71.5,6.3");
    const { events } = await readCatalog(bytes, { columns: { time: "a+b+c+d+e+f", latitude: "g+h+i" } });
    expect(events).toMatchObject([EARTHQUAKE]);
  });

  test("adds up amounts, unless their multiples differ", async () => {
    const read = (header) =>
      readSites(file(`lat,lon,${header}`, "1,2,10,500", "1,3,,7"), { columns: { value: "house+goods" } });
    expect((await read("house,goods")).sites).toMatchObject([{ value: 510 }, { value: 7 }]);
    expect((await read("house (k),goods (k)")).sites[0].value).toBe(510_000);
    await expect(read("house (m),goods")).rejects.toThrow(/different multiples/);
  });

  test("settles two columns with one claim, and leaves out what it says to ignore", async () => {
    const bytes = file("event,rate,loss,Loss,sd", "1,0.1,5,7,2");
    await expect(readLossTable(bytes)).rejects.toThrow(/--column.*loss=#3/);
    const table = await readLossTable(bytes, { columns: { loss: "#4", ignore: "#3+sd" } });
    expect([table.rows, table.notices]).toEqual([[{ event: "1", rate: 0.1, mean: 7 }], []]);
  });

  test.each([
    [{ ...COLUMNS, depth: "hlbka" }, /no column "hlbka"/],
    [{ ...COLUMNS, size: "sila" }, /"size" is not a field of a catalog; use latitude/],
  ])("refuses %j", (columns, message) => expect(readCatalog(FOREIGN, { columns })).rejects.toThrow(message));

  test("as remembered holds only where the file has its headings", async () => {
    const usualColumns = { magnitude: "sila", depth: "hlbka" };
    const read = await readCatalog(file("time,lat,lon,sila,depth", "2016-02-23,1,2,5,9"), { usualColumns });
    expect(read.events).toMatchObject([{ magnitude: 5, depth: 9 }]);
    expect(read.notices).toMatchObject([{ code: "columns-remembered", level: "note" }]);
  });
});

const catalog = (header, cells) => readCatalog(file(`lat,lon,mag,${header}`, `1,2,5,${cells}`));
const table = (...lines) => readLossTable(file(...lines));
const report = (header, cells) => readLossReports(file(`event,occurred,week,${header}`, `A,2020-01-15,1,${cells}`));
const site = (header, cells) => readSites(file(`lat,lon,${header}`, `1,2,${cells}`));

describe("an ignored column", () => {
  test.each([
    ["Hypo depth", () => catalog("time,Hypo depth", "2016-02-23,12")],
    ["tz", () => catalog("time,tz", "2016-02-23 04:00,Asia/Tokyo")],
    ["when", () => catalog("date,when", "2016-02-23,2016-02-23 04:00")],
    ["kind", () => catalog("time,kind", "2016-02-23,quarry blast")],
    ["Mag2", () => readCatalog(file("time,lat,lon,mag,Mag2", "2016-02-23,1,2,5,", "2016-02-24,1,2,,7"))],
    ["czas", () => catalog("date,czas", "2016-02-23,030510")],
    ["hlbka", () => readCatalog(file("time,mag,lat,lon,hlbka", "2016-02-23,5,1,2,12"))],
    ["Streuung", () => table("event,rate,mean,Streuung", "1,0.1,400,380")],
    ["Offen", () => report("paid,Offen", "5,3")],
    ["Loss CV", () => table("event,rate,mean,Loss CV", "1,0.1,5,0.8")],
    ["Net loss", () => table("event,rate,Gross loss,Net loss", "1,0.1,5,4")],
    ["Occ freq", () => table("event,loss,Occ freq", "1,5,0.1")],
    ["SDLoss", () => table("period,weight,month,loss,SDLoss", "1,0.1,2,5,3")],
    ["Landfall", () => table("period,weight,loss,Landfall", "1,0.1,5,2001-09-03")],
    ["unit", () => report("reported,unit", "5,EUR m")],
    ["O/S amount", () => report("reported,O/S amount", "5,3")],
    ["Site excess", () => site("value,Site excess", "100,5")],
    ["Contents", () => site("value,Contents", "100,5")],
    ["Our share", () => site("value,Our share", "100,25%")],
  ])("such as %s is warned of", async (heading, read) => {
    const { columns, notices } = await read();
    expect(columns.ignored).toContain(heading);
    expect(notices).toContainEqual(warned("ignored-column", `ignore=${heading}`));
  });

  test.each([
    [/"t1" may hold the time of day.*time=date\+t1/, () => catalog("date,t1,t2", "2016-02-23,04:00,13:00")],
    [/hemisphere.*longitude=lon\+side/, () => readCatalog(file("time,mag,lat,lon,side", "2016-02-23,5,1,2,W"))],
    [/noon/, () => catalog("date,time,AM/PM", "2016-02-23,04:00,PM")],
    [/"PERSPCODE".*not be added/, () => table("period,weight,PERSPCODE,loss", "1,0.1,GU,5", "1,0.1,GR,4")],
    [/bond's terms/, () => table("Name,ISIN,Expected loss", "A,XS0000000000,2.1")],
  ])("refuses the file with %s", (message, read) => expect(read()).rejects.toThrow(message));

  test.each([
    () => catalog("time,depthError,magNst,rms,net", "2016-02-23T04:00Z,1.5,12,0.4,us"),
    () => table("event,rate,mean,Loss CV,PERSPCODE", "1,0.1,5,0,GR"),
    () => report("incurred,paid,outstanding,Number of claims", "9,5,4,120"),
    () => site("TIV,Buildings,Contents,Year built", "100,60,40,1990"),
  ])("that changes nothing is only listed (%#)", async (read) => {
    const { columns, notices } = await read();
    expect(columns.ignored.length).toBeGreaterThan(1);
    expect(notices).toEqual([]);
  });

  test("that alone tells an event's rows apart is pointed out", async () => {
    const { notices } = await table(
      "period,weight,event,month,run,loss",
      "1,0.1,7,2,a,5",
      "1,0.1,7,2,b,6",
      "2,0.1,8,3,a,1",
    );
    expect(notices).toEqual([warned("repeated-events", '"run"'), warned("ignored-column", '"run"')]);
  });
});

test("the one column of clock times beside a date is taken for the time of day, with a warning", async () => {
  const { events, notices } = await catalog("date,cas", "2016-02-23,04:22:01");
  expect(events[0].time).toBe(EARTHQUAKE.time);
  expect(notices).toEqual([warned("column-guessed", "time=cas")]);
});

test.each(["StdDevLoss", "Loss SD", "Std. deviation", "SD_Loss"])("%s is an event's deviation", async (heading) => {
  expect((await table(`event,rate,mean,${heading}`, "1,0.1,400,300")).rows).toMatchObject([{ deviation: 300 }]);
});

test("a multiple in a title is pointed out", async () => {
  expect((await table("Losses in USD millions", "year,loss", "1994,5")).notices).toEqual([warned("multiple-in-title")]);
});

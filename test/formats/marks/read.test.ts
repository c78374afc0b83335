import { expect, test } from "@jest/globals";
import { readMarks } from "../../../shared/formats/marks/read.ts";
import { inspect } from "../../../shared/workflows/ingest/inspect.ts";
import { codesOf, warned } from "../../support/notices.ts";
import { at, file, workbook } from "../support.ts";

const HEADER = "CUSIP,Date,Bid,Offer,Price";
const read = (...lines) => readMarks(file(...lines));
const withPrices = (cells) => read(HEADER, `TEST00001,2026-10-09,${cells}`);

test.each([
  ["60,61,", 60.5],
  ["60,61,60.25", 60.5],
  ["63,,", 63],
  ["N/A,64,", 64],
  ["60,,62", 62],
  [",,98.5%", 98.5],
  [",,98 16/32", 98.5],
  [",,98½", 98.5],
  [',,"98,5"', 98.5],
])("%s is a figure of %d", async (cells, price) => {
  expect((await withPrices(cells)).rows).toMatchObject([{ keys: ["test00001"], date: at("2026-10-09"), price }]);
});

test.each([
  [",,98-16", /Row 2: Price "98-16" may be in 32nds, where 98-16 is 98\.5/],
  [",,98'16+", /32nds/],
  [",,98.5/99.25", /bid and an offer together/],
  ["550,525,", /may be a spread/],
  ["5.5,5.25,", /above the offer/],
  [",,150bp", /is a spread/],
  ["0,101,", /leave it blank if there is no bid/],
  [",,-3", /below 0/],
  [",,", /no row with a price/],
])("%s is refused by name", async (cells, message) => {
  await expect(withPrices(cells)).rejects.toThrow(message);
});

test.each([
  [["Bond,Date,Bid spread,Offer spread", "a,2026-10-09,550,525"], /only spreads/],
  [["Bond,Date,Bid (bp)", "a,2026-10-09,95"], /spreads.*"Bid \(bp\)"/],
  [["Bond,Date,Price (dirty)", "a,2026-10-09,95"], /dirty prices/],
  [["Bond,Date,Price", "a,2026-10-09,0.985", "b,2026-10-09,1.01", "c,2026-10-09,1"], /shares of face/],
  [["Bond,Date,Price", "a,2026-10-09,98", "A,2026-10-09,99"], /Row 3.* is 99 on 2026-10-09, but 98 in row 2/],
  [["Bond,Date,Price,Broker", "a,2026-10-09,98,North", "b,2026-10-09,99,South"], /several brokers/],
  [["Bond,Date,Price,Basis", "a,2026-10-09,98,Clean", "b,2026-10-09,99,Full"], /"Basis".*Full/],
  [["Bond,Date,Price,Quoted as", "a,2026-10-09,98,Price", "b,2026-10-09,99,Spread"], /"Quoted as".*Spread/],
  [["Bond,Date,Price", "a,2026-10-09,98", "Dirty prices,,", "b,2026-10-09,99"], /Row 3: "Dirty prices"/],
  [["CUSIP,Date,Price", "000000000,2026-10-09,98"], /identifies nothing/],
  [["Bond,Date,Price", "a,10/09/2026,98"], /dateOrder/],
  [["Bond,Maturity date,Price", "a,2029-01-08,98"], /no column for date/],
  [["Bond,Date,Price", ",2026-10-09,98"], /name the bond/],
])("the sheet %j is refused", async (lines, message) => {
  await expect(read(...lines)).rejects.toThrow(message);
});

test("identifiers stay text, and those that a spreadsheet has spoilt draw a warning", async () => {
  const sheet = (...codes) => read("CUSIP,Date,Price", ...codes.map((code) => `${code},2026-10-09,99`));
  const sound = await sheet("037833100", "12345E678");
  expect(sound.rows.map(({ keys }) => keys)).toEqual([["037833100"], ["12345e678"]]);
  expect(sound.notices).toEqual([]);
  expect(await sheet("37833100")).toMatchObject({ rows: [{ keys: ["037833100"] }], notices: [] });
  expect(codesOf((await sheet("1.23E+08")).notices)).toEqual(["identifier-as-number"]);
});

test.each([
  [["Ref,Date,Price", "66601AAA9"], ["66601aaa9"], []],
  [["Notes,Security,Date,Price", "US66601AAA97,Osprey Re A"], ["66601aaa9", "us66601aaa97", "osprey-re-a"], []],
  [["Name,Security ID,Date,Price", "Osprey Re A,66601AAA9"], ["66601aaa9", "osprey-re-a"], []],
  [["Name,Size,Date,Price", "Osprey Re A,150000000"], ["osprey-re-a"], []],
  [["Bond,Class,Date,Price", "x1,A"], ["x1", "x1-a"], []],
  [["Name,CUSIP,Date,Price", "Osprey Re A,999999999"], ["osprey-re-a"], ["placeholder-ids"]],
  [["CUSIP,Date,Price", "66601AAA8"], ["66601aaa8"], ["check-digit"]],
])("the bond of %j goes by %j", async ([header, cells], keys, codes) => {
  const { rows, notices } = await read(header, `${cells},2026-10-09,99`);
  expect([rows[0].keys, codesOf(notices)]).toEqual([keys, codes]);
});

test("a code that several bonds share identifies none, and a second column of prices is pointed out", async () => {
  const { rows, notices } = await read(
    "Name,Collateral,Date,Price,Latest price",
    "a,037833100,2026-10-09,99,98",
    "b,037833100,2026-10-09,97,96",
  );
  expect(rows.map(({ keys }) => keys)).toEqual([["a"], ["b"]]);
  expect(notices).toEqual([warned("ignored-column", "Latest price")]);
});

test("a sponsor's classes are told apart by a column of their own", async () => {
  const { rows } = await read("Bond,Class,Date,Price", "Andes,A,2026-10-09,99", "Andes,B,2026-10-09,97");
  expect(rows.map(({ keys }) => keys)).toEqual([["andes-a"], ["andes-b"]]);
});

test.each([
  [["Bond,Date,Mid", "a,2026-10-09,145", "b,2026-10-09,118"], "spreads"],
  [["Prices include accrued interest", "Bond,Date,Mid", "a,2026-10-09,103"], "dirty"],
])("%j may not be clean prices", async (lines, doubt) => {
  expect((await read(...lines)).notices).toEqual([warned("price-outside-market", doubt)]);
});

test("a sponsor's name marks none of its classes, and repeats and rows without a price are counted", async () => {
  const { rows, skipped } = await read(
    "Bond,CUSIP,Date,Bid,Spread",
    "Andes,TEST00001,2026-10-09,99,500",
    "Andes,TEST00002,2026-10-09,97,700",
    "Andes,TEST00002,2026-10-09,97,700",
    "Baltic,TEST00003,2026-10-09,101,400",
    "Coral Re A,TEST00004,2026-10-09,100,400",
    "Delta,TEST00005,,,400",
  );
  expect(rows.map(({ keys }) => keys)).toEqual([
    ["test00001"],
    ["test00002"],
    ["baltic", "test00003"],
    ["test00004", "coral-re-a"],
  ]);
  expect(skipped).toBe(2);
});

test("inspect knows a broker's workbook by its content", async () => {
  const rows = [
    ["Made-up indications"],
    ["ISIN", "As of", "Bid price", "Ask", "Expected loss"],
    ["XS0000000017", { date: 46304 }, 99, 100, 0.02],
    ["XS0000000025", { date: 46297 }, 60, null, 0.03],
  ];
  expect(await inspect(workbook({ Prices: rows }))).toMatchObject({
    kind: "marks",
    rows: 2,
    bonds: 2,
    first: "2026-10-02",
    last: "2026-10-09",
    lowest: { bond: "XS0000000025", price: 60 },
    highest: { bond: "XS0000000017", price: 99.5 },
    notices: [],
  });
});

import { gzipSync } from "node:zlib";
import { expect, test } from "@jest/globals";
import { zipSync } from "fflate";
import { FileError, LimitError } from "../../shared/errors.ts";
import { readCatalog } from "../../shared/formats/catalog/read.ts";
import { readHoldings } from "../../shared/formats/holdings/read.ts";
import { MAX_FILE_BYTES } from "../../shared/formats/limits.ts";
import { readMarks } from "../../shared/formats/marks/read.ts";
import { file, quakeMl, workbook } from "./support.ts";

const HEADER = "time,lat,lon,mag";

/** Gzip members may follow one another, which makes a bomb cheap to build. */
const gzipBomb = () => Buffer.concat(Array(MAX_FILE_BYTES / 1e6 + 1).fill(gzipSync(Buffer.alloc(1e6))));

function zipDeclaring(size) {
  const zip = Buffer.from(zipSync({ "a.csv": file(HEADER) }));
  zip.writeUInt32LE(size, 22);
  return zip;
}

test.each([
  ["too many bytes", () => new Uint8Array(MAX_FILE_BYTES + 1), /250,000,000 bytes/],
  ["a gzip bomb", gzipBomb, /once unpacked/],
  ["a zip that declares too much", () => zipDeclaring(MAX_FILE_BYTES + 1), /once unpacked/],
  [
    "a zip of too many files",
    () =>
      zipSync(Object.fromEntries(Array.from({ length: 2001 }, (_, name) => [name, new Uint8Array()])), { level: 0 }),
    /2,000 files/,
  ],
  ["too many rows", () => file(HEADER, ",\n".repeat(1_500_001)), /1,500,000 rows/],
  ["too many columns", () => file(HEADER + ",x".repeat(1000)), /1,000 columns/],
  ["an endless row", () => file(HEADER, "9".repeat(1_000_001)), /characters in one row/],
  [
    "a cell in a workbook's far corner",
    () => workbook({ A: '<row><c r="XFD1048576"><v>1</v></c></row>' }),
    /1,000 columns/,
  ],
  ["too many sheets", () => workbook({ ...Array(101).fill([]) }), /100 sheets/],
  ["deep JSON", () => file("[".repeat(100_000)), /nesting/],
  ["deep XML", () => quakeMl("<a>".repeat(100_000)), /nesting/],
  ["an endless XML element", () => quakeMl(`<event>${"x".repeat(1_200_000)}</event>`), /XML element/],
])("a file with %s is refused with the limit", async (_, make, message) => {
  const error = await readCatalog(make()).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(LimitError);
  expect(error.message).toMatch(message);
});

const rowOf = (...cells) => `<row>${cells.map((cell) => `<c t="str"><v>${cell}</v></c>`).join("")}</row>`;
/** Its rows are at fault, and a reader that came to them would say so. */
const longBook = (names, rows) => workbook({ A: rowOf(...names) + rowOf(1, "x").repeat(rows) });

test.each([
  ["text", readCatalog, () => file(HEADER, "1,x\n".repeat(1_501_000)), /1,500,000 rows/],
  ["a workbook of marks", readMarks, () => longBook(["Bond", "Price"], 201_000), /200,000 rows/],
  [
    "a workbook of holdings",
    async (bytes) => readHoldings(bytes, {}, new Map()),
    () => longBook(["Name", "Held"], 21_000),
    /20,000 rows/,
  ],
])("%s with too many rows is refused before any is read", (_, read, make, message) =>
  expect(read(make())).rejects.toThrow(message),
);

test("rows that are only formatted count towards no limit", () => {
  const bytes = workbook({ A: rowOf("Name", "Held") + rowOf("Gale", 2e6) + '<row><c s="1"></c></row>'.repeat(30_000) });
  expect(readHoldings(bytes, {}, new Map()).holdings).toMatchObject([{ held: 2e6 }]);
});

test("XML entities are refused, not expanded", async () => {
  const doctype = file('<!DOCTYPE q [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;&a;&a;">]>');
  const error = await readCatalog(Buffer.concat([doctype, quakeMl("<event>&b;</event>")])).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(FileError);
  expect(error.message).toMatch(/DOCTYPE/);
});

test("archives within archives are followed only so far", () =>
  expect(readCatalog(gzipSync(gzipSync(gzipSync(file(HEADER)))))).rejects.toThrow(/archive of archives/));

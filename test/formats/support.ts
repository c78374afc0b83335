import { strToU8, zipSync } from "fflate";
import { readCatalog } from "../../shared/formats/catalog/read.ts";

/** Every file in these tests is made up. */
export const file = (...lines) => Buffer.from(`${lines.join("\n")}\n`);

export const at = (text) => Date.parse(text);

export const events = async (bytes, options) => (await readCatalog(bytes, options)).events;

/** The first event of a catalog with these columns and rows. */
export const firstEvent = async (lines, options) => (await events(file(...lines), options))[0];

const FORMAT_IDS = { date: 14, clock: 21, percent: 10, custom: 164 };

function cellXml(cell, address) {
  if (cell === null) return "";
  if (typeof cell === "string") return `<c r="${address}" t="inlineStr"><is><t>${cell}</t></is></c>`;
  const [format, value] = typeof cell === "number" ? [undefined, cell] : Object.entries(cell)[0];
  return `<c r="${address}" s="${Object.keys(FORMAT_IDS).indexOf(format) + 1}"><v>${value}</v></c>`;
}

const sheetXml = (rows, hiddenRows) =>
  rows
    .map((cells, index) => {
      const xml = cells.map((cell, column) => cellXml(cell, String.fromCharCode(65 + column) + (index + 1)));
      return `<row r="${index + 1}" hidden="${+hiddenRows.includes(index + 1)}">${xml.join("")}</row>`;
    })
    .join("");

/** An xlsx file. A sheet is rows of cells or raw XML; a cell is text, a number, null, or one such as `{date: 42403}`. */
export function workbook(
  sheets,
  { date1904 = false, hidden = [], parts = {}, merged = [], hiddenRows = [], hiddenColumns = [] } = {},
) {
  const names = Object.keys(sheets);
  const listing = names.map(
    (name, index) => `<sheet name="${name}" r:id="r${index}" state="${hidden.includes(name) ? "hidden" : "visible"}"/>`,
  );
  const links = names.map((_, index) => `<Relationship Id="r${index}" Target="worksheets/${index}.xml"/>`);
  const styles = [0, ...Object.values(FORMAT_IDS)].map((id) => `<xf numFmtId="${id}"/>`);
  const columns = hiddenColumns.map((place) => `<col min="${place}" max="${place}" width="9" hidden="1"/>`);
  const merges = merged.map((range) => `<mergeCell ref="${range}"/>`);
  const files = {
    "xl/workbook.xml": `<workbook><workbookPr date1904="${+date1904}"/><sheets>${listing.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${links.join("")}</Relationships>`,
    "xl/styles.xml": `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="dd/mm/yyyy\\ hh:mm"/></numFmts>
      <cellXfs>${styles.join("")}</cellXfs></styleSheet>`,
    ...parts,
  };
  for (const [index, rows] of Object.values(sheets).entries()) {
    const data = typeof rows === "string" ? rows : sheetXml(rows, hiddenRows);
    files[`xl/worksheets/${index}.xml`] =
      `<worksheet><cols>${columns.join("")}</cols><sheetData>${data}</sheetData><mergeCells>${merges.join("")}</mergeCells></worksheet>`;
  }
  return zipSync(Object.fromEntries(Object.entries(files).map(([path, xml]) => [path, strToU8(xml)])));
}

export const quakeMl = (...inside) =>
  file(
    '<q:quakeml xmlns:q="http://quakeml.org/xmlns/quakeml/1.2"><eventParameters>',
    ...inside,
    "</eventParameters></q:quakeml>",
  );

export const originXml = (id, latitude) =>
  `<origin publicID="${id}"><time><value>2016-02-03T04:22:01Z</value></time><latitude><value>${latitude}</value></latitude>` +
  "<longitude><value>-71.5</value></longitude><depth><value>12345</value></depth></origin>";

export const magnitudeXml = (id, value, type) =>
  `<magnitude publicID="${id}"><mag><value>${value}</value></mag><type>${type}</type></magnitude>`;

export const NDK = [
  "PDEW 2016/02/03 04:22:60.0 -33.25 -171.50  12.5 5.3 5.5 MADE-UP REGION",
  "C201602030422A   B:100  200  40 S:100  200  50 M:  0    0   0 CMT: 1 TRIHD:  1.0",
  "CENTROID:      2.0 0.1 -33.40 0.01 -171.70 0.01  20.0  0.5 FREE S-20160601000000",
  "26  1.000 0.010 -1.000 0.010  0.000 0.010  0.000 0.010  0.000 0.010  0.000 0.010",
  "V10   1.259 90   0   0.000  0  90  -1.259  0   0   1.259  90 45   90 270 45   90",
];

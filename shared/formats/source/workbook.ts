import { posix } from "node:path";
import { checkLimit } from "../limits.ts";
import { refuseFile } from "../reading.ts";
import type { Grid } from "./grid.ts";
import { readStyles, stringReader } from "./workbook-cells.ts";
import { readWorksheet } from "./worksheet.ts";
import { elementsIn, type XmlElement } from "./xml.ts";

export const WORKBOOK_PATH = "xl/workbook.xml";

export interface Sheet extends Grid {
  readonly sheet: string;
  readonly hidden: boolean;
}

const DAYS_FROM_1900_TO_1904 = 1462;

/**
 * The sheets of an unzipped xlsx file. It is read here because the spreadsheet libraries drop the percent format and
 * allocate every empty cell.
 */
export function readWorkbook(files: ReadonlyMap<string, Uint8Array>): Sheet[] {
  const part = (path: string) => (files.has(path) ? new TextDecoder().decode(files.get(path)) : undefined);
  const required = (path: string) => part(path) ?? refuseFile("The workbook lacks one of its parts; save it again.");
  const paths = new Map<string | undefined, string>();
  for (const { children } of elementsIn(required("xl/_rels/workbook.xml.rels"), "Relationships")) {
    for (const { attributes } of children)
      paths.set(attributes.Id, posix.resolve("/xl", attributes.Target ?? "").slice(1));
  }
  const listed: XmlElement["attributes"][] = [];
  let dayShift = 0;
  for (const { name, attributes } of elementsIn(required(WORKBOOK_PATH), "sheet", "workbookPr")) {
    if (name === "sheet") checkLimit("sheets", listed.push(attributes));
    else if (attributes.date1904 === "1" || attributes.date1904 === "true") dayShift = DAYS_FROM_1900_TO_1904;
  }
  const book = {
    string: stringReader(part("xl/sharedStrings.xml")),
    styles: readStyles(part("xl/styles.xml")),
    dayShift,
  };
  let held = 0;
  const hold = (cells: number) => {
    held += cells;
    checkLimit("heldValues", held);
  };
  const opened = new Map<string, ReturnType<typeof readWorksheet>>();
  const sheetOf = (id: string | undefined) => {
    const path = paths.get(id) ?? "";
    const sheet = opened.get(path) ?? readWorksheet(required(path), book, hold);
    opened.set(path, sheet);
    return sheet;
  };
  return listed.map(({ name = "", state = "visible", id }) => ({
    format: "xlsx",
    rowName: "row",
    sheet: name,
    hidden: state !== "visible",
    rows: () => sheetOf(id).rows(),
    exceeds: (rows) => sheetOf(id).exceeds(rows),
    hidesColumn: (index) => sheetOf(id).hidesColumn(index),
  }));
}

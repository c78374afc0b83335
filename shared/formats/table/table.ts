import type { ReadOptions } from "../../schemas/formats/read-options.ts";
import { mostOf, pastLimit } from "../limits.ts";
import { askForOption, excerpt, listed, optionName, type Reading, type Remarks, refuseFile } from "../reading.ts";
import type { Cell, GridRow } from "../source/grid.ts";
import type { OpenedFile } from "../source/open.ts";
import { choiceFor } from "./choices.ts";
import { findHeader, refuseHeader } from "./find-header.ts";
import type { Header } from "./header.ts";
import type { Heading } from "./heading.ts";
import { indexesOf, type Layout, nameOf, type Sample } from "./layout.ts";
import { ROWS_SEARCHED } from "./opening.ts";
import { previewOf } from "./preview.ts";
import { gatherFaults, Row } from "./row.ts";
import { cellJoiner, widthChecker } from "./row-width.ts";
import { rowSorter } from "./sections.ts";
import { type Section, Usage } from "./usage.ts";

/** The data of a file, by the fields of one layout. */
export interface Table<Field extends string> {
  readonly header: Header<Field>;
  readonly options: ReadOptions;
  readonly remarks: Remarks;
  has(field: Field): boolean;
  heading(field: Field): Heading | undefined;
  /** Reads each row of data, and refuses the file if any row is refused. A column is used once a cell of it is read. */
  forEachRow(visit: (row: Row<Field>) => void): void;
  /** The first rows of data, unchecked, for a look at what a column holds. */
  firstRows(): readonly Row<Field>[];
  /** Looks ahead through whole columns, for what one cell cannot settle. */
  survey(fields: readonly Field[], visit: (cell: Cell, field: Field) => void): void;
  /** The columns that hold something and have not been read, less those that the user has said to ignore. */
  unread(): readonly Sample[];
  /** The notes that have rows of data below them, as the titles of sections do. */
  sections(): readonly Section[];
  reading(format?: string): Reading;
}

const FIRST_ROWS = 200;

/** The table below a header that has been found. */
export function tableOf<Field extends string>(
  header: Header<Field>,
  layout: Layout<Field>,
  { options, remarks }: OpenedFile,
): Table<Field> {
  const { grid, columns, headings } = header;
  const usage = new Usage(header);
  const join = cellJoiner(header, layout);
  function* rowsBelowHeader(): Iterable<GridRow> {
    for (const row of grid.rows()) if (row.number > header.row) yield join ? join(row) : row;
  }
  function* dataRows(): Iterable<GridRow> {
    const kindOf = rowSorter(header, layout);
    for (const row of rowsBelowHeader()) if (!kindOf(row)) yield row;
  }
  return {
    header,
    options,
    remarks,
    has: (field) => columns.has(field),
    heading: (field) => columns.get(field)?.heading,
    forEachRow(visit) {
      const checkWidth = widthChecker(header, layout, remarks);
      const kindOf = rowSorter(header, layout);
      gatherFaults(rowsBelowHeader(), (row) => {
        const kind = kindOf(row);
        if (kind === "hidden") remarks.skip("hidden-cells", "hidden rows; show them to have them read", row.number);
        if (kind === "note") remarks.warn("notes-passed-over", "Passed over notes", row.number);
        if (kind === "other-table") remarks.warn("notes-passed-over", "Passed over another table", row.number);
        if (kind === "doubtful")
          refuseFile(
            `Row ${row.number} is below headings that are not this table's; remove them, or their whole table.`,
            row.number,
          );
        if (kind === "note") usage.noteLabel(row);
        if (kind === "total") remarks.warn("totals-passed-over", "Passed over totals", row.number);
        if (kind) return;
        checkWidth(row);
        const cells = row.cells.length > headings.length ? row.cells.slice(0, headings.length) : row.cells;
        visit(new Row(header, row.number, cells, usage.read));
        usage.sample(cells, row.number);
        if (row.shared?.some((index) => usage.read[index]))
          remarks.warn(
            "repeated-rows",
            "Counted a figure that is merged over several rows in each of them",
            row.number,
          );
      });
    },
    firstRows() {
      const rows: Row<Field>[] = [];
      for (const { number, cells } of dataRows()) {
        if (rows.push(new Row(header, number, cells)) >= FIRST_ROWS) break;
      }
      return rows;
    },
    survey(fields, visit) {
      const present = [...columns]
        .filter(([field]) => fields.includes(field))
        .flatMap(([field, column]) => indexesOf(column).map((index) => ({ field, index })));
      if (present.length === 0) return;
      for (const { cells } of dataRows()) {
        for (const { field, index } of present) {
          const cell = cells[index] ?? "";
          if (cell !== "" && String(cell).length < 100) visit(cell, field);
        }
      }
    },
    unread: () => usage.unread(),
    sections: () => usage.sections(),
    reading: (format = grid.format) => ({ ...remarks.reading(format, grid.rowName), columns: usage.columns() }),
  };
}

/** Says what was made of columns whose headings did not settle it. */
function warnOfColumns<Field extends string>(header: Header<Field>, layout: Layout<Field>, remarks: Remarks): void {
  const option = optionName("columns");
  for (const [field, column] of header.columns) {
    const name = choiceFor(column);
    const mend = `set ${option} to ${field}=${name} to confirm it, or else to ignore=${name}`;
    if (column.guessedAs) remarks.warn("column-guessed", `Took the column "${name}" for ${column.guessedAs}; ${mend}`);
    if (column.heading.isHidden)
      remarks.warn("hidden-cells", `Read the hidden column "${name}"; show it, or ignore it with ${option}`);
  }
  const aside = header.aside.flatMap((index) => header.headings[index] ?? []).filter((each) => nameOf(layout, each));
  if (aside.length === 0) return;
  remarks.warn(
    "ignored-column",
    `Took the columns ${listed(aside.map(({ text }) => text))} for another table beside this one; to have them read, remove the empty column between, or move their rows below`,
  );
}

/** Finds a layout's table in a file, or refuses the file with the columns that it lacks. */
export function openTable<Field extends string>(source: OpenedFile, layout: Layout<Field>): Table<Field> {
  const { grids, options, remarks } = source;
  const header = findHeader(grids, layout, options);
  const followed = Object.fromEntries(header?.followed.map(({ field, wanted }) => [field, wanted]) ?? []);
  if (header) options.onPreview?.(previewOf(header, layout), followed);
  if (!header || header.lacks > 0) return refuseHeader(grids, layout, header);
  const { limit = "rows" } = layout;
  // A reader counts its rows exactly, but only as it comes to them.
  if (header.grid.exceeds?.(mostOf(limit) + ROWS_SEARCHED)) throw pastLimit(limit);
  warnOfColumns(header, layout, remarks);
  for (const [field, column] of header.columns) {
    if (!column.rival) continue;
    const [first, second] = [excerpt(column.heading.text), excerpt(column.rival.text)];
    const isTwin = first.toLowerCase() === second.toLowerCase();
    const choices = [column, { index: header.headings.indexOf(column.rival), heading: column.rival }].map(
      (each) => `${field}=${isTwin ? `#${each.index + 1}` : choiceFor(each)}`,
    );
    askForOption(
      "columns",
      `The columns "${first}" and "${second}" could both be the ${field}; choose one with ${optionName("columns")}, as in ${choices.join(" or ")}.`,
      header.row || undefined,
    );
  }
  if (!options.columns && header.followed.length > 0) {
    const choices = header.followed.map(({ field, wanted }) => `${field}=${excerpt(wanted)}`);
    remarks.note(
      "columns-remembered",
      `Took the columns as an earlier upload to this target did: ${choices.join(", ")}`,
    );
  }
  return tableOf(header, layout, source);
}

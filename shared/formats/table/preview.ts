import type { Preview } from "../../schemas/formats/columns.ts";
import { IGNORE } from "../../schemas/formats/read-options.ts";
import { excerpt } from "../reading.ts";
import { fieldsOf, isChosen } from "./choices.ts";
import type { Header } from "./header.ts";
import { indexesOf, type Layout } from "./layout.ts";
import { openingRows } from "./opening.ts";

const [ROWS, COLUMNS] = [5, 100];

/** A table's first rows, with the field that each column is taken for. */
export function previewOf<Field extends string>(header: Header<Field>, layout: Layout<Field>): Preview {
  const { grid, row, headings, columns, dismissed } = header;
  const rows = openingRows(grid)
    .rows.filter(({ number, cells }) => number > row && cells.some((cell) => cell !== ""))
    .slice(0, ROWS);
  const fields = new Map([...columns].flatMap(([field, column]) => indexesOf(column).map((index) => [index, field])));
  const fieldAt = (index: number) => (dismissed.has(index) ? IGNORE : (fields.get(index) ?? null));
  return {
    columns: headings.slice(0, COLUMNS).map(({ text }, index) => ({
      heading: excerpt(text),
      field: fieldAt(index),
      isChosen: isChosen(header, fieldAt(index)),
      values: rows.map(({ cells }) => excerpt(String(cells[index] ?? ""))),
    })),
    fields: fieldsOf(layout),
  };
}

import type { GridRow } from "../source/grid.ts";
import { isChosen } from "./choices.ts";
import type { Header } from "./header.ts";
import { type Column, indexesOf, type Layout, nameOf, type Sample } from "./layout.ts";
import { isMissing } from "./row.ts";

/** The columns that a layout knows by their values in `rows`, the first of data. */
export function guessedColumns<Field extends string>(
  header: Header<Field>,
  layout: Layout<Field>,
  rows: readonly GridRow[],
): [Field, Column][] {
  const { headings, columns, dismissed } = header;
  const sampleAt = (index: number): Sample => ({
    index,
    heading: headings[index],
    cells: rows.map(({ cells }) => cells[index] ?? "").filter((cell) => !isMissing(cell)),
  });
  const found = new Map<Field, Column>();
  const known = (field: Field) => {
    const column = found.get(field) ?? columns.get(field);
    return column && sampleAt(column.index);
  };
  for (const { field, fits, as, over } of layout.guesses ?? []) {
    if (known(field)) continue;
    const kept = [...columns, ...found].filter(([each]) => each !== over || isChosen(header, each));
    const taken = new Set([...dismissed, ...kept.flatMap(([, column]) => indexesOf(column))]);
    const [column, ...others] = [...headings.keys()]
      .filter((index) => !taken.has(index) && (nameOf(layout, headings[index])?.field ?? over) === over)
      .map(sampleAt)
      .filter((sample) => sample.cells.length > 0 && fits(sample, known));
    if (column && (as === undefined || others.length === 0))
      found.set(field, { index: column.index, heading: column.heading, guessedAs: as });
  }
  return [...found];
}

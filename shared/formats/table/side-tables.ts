import type { GridRow } from "../source/grid.ts";
import { isChosen } from "./choices.ts";
import type { Header } from "./header.ts";
import { indexesOf, type Layout, matchColumns, nameOf, unmetNeeds } from "./layout.ts";

/** The runs of columns between those that are empty from the header down. */
function blocksIn({ headings }: Header<string>, rows: readonly GridRow[]): number[][] {
  const width = Math.max(headings.length, ...rows.map(({ cells }) => cells.length));
  const blocks: number[][] = [[]];
  for (let index = 0; index < width; index++) {
    if (headings[index]?.text || rows.some(({ cells }) => cells[index])) blocks[blocks.length - 1].push(index);
    else blocks.push([]);
  }
  return blocks.filter((block) => block.length > 0);
}

/**
 * The columns of other tables that stand beside a header's, beyond an empty column. Such a table has no headings, or names
 * its own rows and figures, or has another length. `rows` are the first below the header.
 */
export function sideColumns<Field extends string>(
  header: Header<Field>,
  layout: Layout<Field>,
  rows: readonly GridRow[],
): number[] {
  const { headings, columns } = header;
  const blocks = blocksIn(header, rows);
  if (blocks.length < 2) return [];
  const chosen = [...columns].flatMap(([field, column]) => (isChosen(header, field) ? indexesOf(column) : []));
  const fieldsIn = (block: number[]) =>
    block.flatMap((at) => (headings[at] && nameOf(layout, headings[at])?.field) ?? []);
  const main = blocks.reduce((best, block) => (fieldsIn(block).length > fieldsIn(best).length ? block : best));
  const fills = (block: number[], { cells }: GridRow) => block.filter((index) => (cells[index] ?? "") !== "").length;
  const data = rows.filter((row) => fills(main, row) > 1);

  function isApart(block: number[]): boolean {
    if (block === main || block.some((index) => chosen.includes(index))) return false;
    if (block.every((index) => !headings[index]?.text)) return block[0] > main[0] && block.length > 1;
    if (
      block.length < 2 ||
      unmetNeeds(layout, matchColumns(layout, headings, new Set(block))).length > header.unmet.length
    )
      return false;
    const repeats = (needs: readonly Field[]) =>
      [block, main].every((each) => fieldsIn(each).some((field) => needs.includes(field)));
    const namesRows = repeats(layout.needs[0]) && layout.needs.slice(1).some(repeats);
    const isLonger = rows.some((row) => fills(main, row) === 0 && fills(block, row) > 1);
    const end = data.findIndex((row) => fills(block, row) === 0);
    return namesRows || isLonger || (end > 0 && data.slice(end).every((row) => fills(block, row) === 0));
  }
  return blocks.filter(isApart).flat();
}

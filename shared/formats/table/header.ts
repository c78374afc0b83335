import type { Grid } from "../source/grid.ts";
import type { Matched } from "./choices.ts";
import type { Heading } from "./heading.ts";

/** The row of a grid that comes closest to naming a layout's columns. */
export interface Header<Field extends string> extends Matched<Field> {
  readonly grid: Grid;
  readonly headings: readonly Heading[];
  /** The columns of other tables beside it. */
  readonly aside: readonly number[];
  /** The needs that it leaves unmet. */
  readonly unmet: readonly Field[];
  /** Those needs and the user's choices that are absent: 0 if the grid is a table of this kind. */
  readonly lacks: number;
  /** The last row before the data, or 0 where the format fixes the columns. */
  readonly row: number;
}

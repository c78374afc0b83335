/** Trimmed text, empty for a blank, or a number that its format stores as one. */
export type Cell = string | number;

export interface GridRow {
  /** As an editor numbers it, from 1. */
  readonly number: number;
  readonly cells: readonly Cell[];
  /** The file ends within this row, with no line end. */
  readonly unfinished?: boolean;
  readonly hidden?: boolean;
  /** The places of the figures that it shares with the row above, through merged cells. */
  readonly shared?: readonly number[];
}

/** Rows of cells from any format, before a header is known. */
export interface Grid {
  readonly format: string;
  /** What the user would call a row in this format. */
  readonly rowName: "row" | "record";
  /** The column names, where the format fixes them. Otherwise they are to be found among the rows. */
  readonly header?: readonly string[];
  readonly separator?: string;
  readonly sheet?: string;
  /** A quick test that spares a walk through the rows. */
  readonly rulesOutDecimalComma?: () => boolean;
  /** Whether over so many rows hold something. It is known long before they could be read. */
  readonly exceeds?: (rows: number) => boolean;
  readonly hidesColumn?: (index: number) => boolean;
  /** May be walked more than once. */
  readonly rows: () => Iterable<GridRow>;
}

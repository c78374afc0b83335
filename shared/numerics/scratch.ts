interface ColumnType<Column> {
  readonly BYTES_PER_ELEMENT: number;
  new (length: number): Column;
  new (buffer: ArrayBuffer, offset: number, length: number): Column;
}

/** Gives a column of zeros. */
export type Memory = <Column extends { fill(value: number): Column }>(
  type: ColumnType<Column>,
  length: number,
) => Column;

export const NEW_MEMORY: Memory = (Type, length) => new Type(length);

/** Work that needs more than this takes the rest anew. */
const BYTES = 2 ** 24;

let spare: ArrayBuffer | undefined;

/**
 * Lends memory for as long as `work` runs, so nothing that it returns or keeps may hold a column of it.
 * Each bond on a long table needs megabytes for a moment, and collecting those would take as long as settling it.
 */
export function withScratch<Result>(work: (memory: Memory) => Result): Result {
  const block = spare ?? new ArrayBuffer(BYTES);
  let used = 0;
  spare = undefined;
  const result = work((Type, length) => {
    const [offset, bytes] = [used, 8 * Math.ceil((length * Type.BYTES_PER_ELEMENT) / 8)];
    if (offset + bytes > BYTES) return new Type(length);
    used += bytes;
    return new Type(block, offset, length).fill(0);
  });
  spare = block;
  return result;
}

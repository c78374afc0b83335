/** A column of numbers that grows as it is added to. It is several times quicker than a long plain array. */
export class Growing<Column extends Float64Array | Int32Array | Uint16Array> {
  private room: Column;
  length = 0;

  /** `room` is where it starts, and must not be empty. */
  constructor(room: Column) {
    this.room = room;
  }

  push(value: number): void {
    if (this.length === this.room.length) this.grow();
    this.room[this.length++] = value;
  }

  private grow(): void {
    const longer = new (this.room.constructor as new (length: number) => Column)(2 * this.length);
    longer.set(this.room);
    this.room = longer;
  }

  /** Those so far. They keep the spare room in memory, unless they are sliced. */
  values(): Column {
    return this.room.subarray(0, this.length) as Column;
  }
}

export const integers = () => new Growing(new Int32Array(1024));
export const reals = () => new Growing(new Float64Array(1024));

/** A larger list is left to the garbage collector, since few files would need it. */
const LARGEST_KEPT = 2 ** 20;

/** One walk hands its room on to the next, for fresh memory costs more than writing the rows does. */
export class SpareRows {
  private spare: Int32Array | undefined = undefined;

  /** It may hold an earlier file's rows. */
  take(size: number): Int32Array {
    const { spare } = this;
    this.spare = undefined;
    return spare && spare.length >= size ? spare : new Int32Array(size);
  }

  /** They stay as they are until the next `take`. */
  giveBack(rows: Int32Array): void {
    if (rows.length <= LARGEST_KEPT) this.spare = rows;
  }
}

import type { SparseMatrix } from "./sparse.js";

/** Rows that are appended one after another. */
class Rows {
  readonly starts: Int32Array;
  indices = new Int32Array(1024);
  values = new Float64Array(1024);
  length = 0;

  constructor(count: number) {
    this.starts = new Int32Array(count + 1);
  }

  push(index: number, value: number): void {
    if (this.length === this.values.length) {
      const [indices, values] = [new Int32Array(2 * this.length), new Float64Array(2 * this.length)];
      indices.set(this.indices);
      values.set(this.values);
      [this.indices, this.values] = [indices, values];
    }
    this.indices[this.length] = index;
    this.values[this.length++] = value;
  }

  dot(row: number, vector: Float64Array): number {
    const { indices, values } = this;
    const end = this.starts[row + 1];
    let sum = 0;
    for (let entry = this.starts[row]; entry < end; entry++) sum += values[entry] * vector[indices[entry]];
    return sum;
  }
}

/**
 * Elimination that drops small entries as they arise (Saad's ILUT). The unknowns of one node are adjacent, `fields`
 * of them, and may be in different units; so an entry is small against those of its row that read the row's own field.
 */
export class IncompleteLU {
  /** The size of each row, by which its entries were judged. */
  readonly rowSizes: Float64Array;
  private readonly lower: Rows;
  private readonly upper: Rows;
  private readonly inversePivots: Float64Array;
  private readonly row: Float64Array;

  constructor(
    private readonly size: number,
    private readonly fields: number,
  ) {
    this.rowSizes = new Float64Array(size);
    this.lower = new Rows(size);
    this.upper = new Rows(size);
    this.inversePivots = new Float64Array(size);
    this.row = new Float64Array(size);
  }

  /** False if a row is zero or not finite. */
  factorise(matrix: SparseMatrix, cutoff: number): boolean {
    const { lower, upper, inversePivots, row } = this;
    lower.length = upper.length = 0;
    row.fill(0);
    for (let i = 0; i < this.size; i++) {
      let [first, last, own, any] = [i, i, 0, 0];
      for (let entry = matrix.starts[i]; entry < matrix.starts[i + 1]; entry++) {
        const column = matrix.indices[entry];
        row[column] = matrix.values[entry];
        first = Math.min(first, column);
        last = Math.max(last, column);
        any = Math.max(any, Math.abs(row[column]));
        if ((column - i) % this.fields === 0) own = Math.max(own, Math.abs(row[column]));
      }
      if (!(any > 0 && any < Infinity)) return false;
      this.rowSizes[i] = own || any;
      const negligible = cutoff * this.rowSizes[i];
      const { starts, indices, values } = upper;
      for (let k = first; k < i; k++) {
        const value = row[k];
        row[k] = 0;
        if (Math.abs(value) <= negligible) continue;
        const multiplier = value * inversePivots[k];
        const end = starts[k + 1];
        lower.push(k, multiplier);
        for (let entry = starts[k]; entry < end; entry++) row[indices[entry]] -= multiplier * values[entry];
        if (end > starts[k]) last = Math.max(last, indices[end - 1]);
      }
      // Raising a vanishing pivot costs the iteration one more direction, and no accuracy.
      inversePivots[i] = 1 / (Math.abs(row[i]) > negligible ? row[i] : negligible);
      row[i] = 0;
      for (let k = i + 1; k <= last; k++) {
        if (Math.abs(row[k]) > negligible) upper.push(k, row[k]);
        row[k] = 0;
      }
      lower.starts[i + 1] = lower.length;
      upper.starts[i + 1] = upper.length;
    }
    return true;
  }

  /** In place. */
  solve(vector: Float64Array): void {
    const { lower, upper, inversePivots } = this;
    for (let i = 0; i < this.size; i++) vector[i] -= lower.dot(i, vector);
    for (let i = this.size - 1; i >= 0; i--) vector[i] = (vector[i] - upper.dot(i, vector)) * inversePivots[i];
  }
}

import { equilibrate, negligiblePivot, singularMatrix } from "./pivots.js";

/** Rows are exchanged only for a pivot this many times larger, since an exchange widens the band. */
const PIVOT_GAIN = 4;

/**
 * LU of a matrix with `lower` diagonals below the main one and `upper` above it, with threshold pivoting. The work
 * follows the envelope of the nonzero entries, so a few wide rows cost little.
 * Zero `entries`, add to `entries[slot(row, column)]`, then `factor`, which overwrites them.
 */
export class BandedLU {
  readonly entries: Float64Array;
  private readonly width: number;
  private readonly swaps: Int32Array;
  private readonly rowScales: Float64Array;
  /** The last column of each row of U, and the last row of each column of L. */
  private readonly lastColumns: Int32Array;
  private readonly lastRows: Int32Array;

  constructor(
    readonly size: number,
    readonly lower: number,
    readonly upper: number,
  ) {
    this.width = 2 * lower + upper + 1;
    this.entries = new Float64Array(size * this.width);
    this.swaps = new Int32Array(size);
    this.rowScales = new Float64Array(size);
    this.lastColumns = new Int32Array(size);
    this.lastRows = new Int32Array(size);
  }

  slot(row: number, column: number): number {
    return row * (this.width - 1) + this.lower + column;
  }

  /** Throws a RunError if the matrix is singular. */
  factor(): void {
    const { entries, size, lower, upper } = this;
    for (let i = 0; i < size; i++) {
      const row = this.slot(i, 0);
      let last = Math.min(i + upper, size - 1);
      while (last > i && entries[row + last] === 0) last--;
      this.lastColumns[i] = last;
      this.rowScales[i] = equilibrate(entries, row + i - lower, row + last + 1);
    }
    for (let k = 0; k < size; k++) {
      this.choosePivot(k);
      this.eliminate(k);
    }
  }

  /** Replaces a right side by the solution. */
  solve(vector: Float64Array): void {
    const { entries, size, lower, swaps, rowScales, lastRows, lastColumns } = this;
    const pitch = this.width - 1;
    for (let i = 0; i < size; i++) vector[i] *= rowScales[i];
    for (let k = 0; k < size; k++) {
      const value = vector[swaps[k]];
      vector[swaps[k]] = vector[k];
      vector[k] = value;
      for (let i = k + 1, last = lastRows[k]; i <= last; i++) vector[i] -= entries[i * pitch + lower + k] * value;
    }
    for (let i = size - 1; i >= 0; i--) {
      const row = i * pitch + lower;
      let sum = vector[i];
      for (let j = lastColumns[i]; j > i; j--) sum -= entries[row + j] * vector[j];
      vector[i] = sum * entries[row + i];
    }
  }

  private choosePivot(k: number): void {
    const { entries, lastColumns } = this;
    let best = k;
    let last = k;
    let largest = PIVOT_GAIN * Math.abs(entries[this.slot(k, k)]);
    for (let i = k + 1, end = Math.min(k + this.lower, this.size - 1); i <= end; i++) {
      const candidate = Math.abs(entries[this.slot(i, k)]);
      if (candidate !== 0) last = i;
      if (candidate > largest) {
        largest = candidate;
        best = i;
      }
    }
    if (!(largest > PIVOT_GAIN * negligiblePivot(k))) throw singularMatrix(largest);
    this.swaps[k] = best;
    this.lastRows[k] = last;
    if (best === k) return;
    const end = lastColumns[best];
    lastColumns[best] = Math.max(lastColumns[k], best);
    lastColumns[k] = end;
    for (let j = Math.max(end, lastColumns[best]); j >= k; j--) {
      const held = entries[this.slot(k, j)];
      entries[this.slot(k, j)] = entries[this.slot(best, j)];
      entries[this.slot(best, j)] = held;
    }
  }

  /** Leaves the reciprocal of the pivot on the diagonal. */
  private eliminate(k: number): void {
    const { entries, lastColumns } = this;
    const pivotRow = this.slot(k, 0);
    const end = lastColumns[k];
    const reciprocal = (entries[pivotRow + k] = 1 / entries[pivotRow + k]);
    for (let i = k + 1; i <= this.lastRows[k]; i++) {
      const row = this.slot(i, 0);
      if (entries[row + k] === 0) continue;
      const multiplier = (entries[row + k] *= reciprocal);
      for (let j = k + 1; j <= end; j++) entries[row + j] -= multiplier * entries[pivotRow + j];
      if (lastColumns[i] < end) lastColumns[i] = end;
    }
  }
}

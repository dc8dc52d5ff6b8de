import { equilibrate, negligiblePivot, singularMatrix } from "./pivots.js";

/** Gaussian elimination with scaled partial pivoting. Fill `matrix` by rows, then `factor`, which overwrites it. */
export class DenseLU {
  readonly matrix: Float64Array;
  private readonly swaps: Int32Array;
  private readonly rowScales: Float64Array;

  constructor(readonly size: number) {
    this.matrix = new Float64Array(size * size);
    this.swaps = new Int32Array(size);
    this.rowScales = new Float64Array(size);
  }

  /** Throws a RunError if the matrix is singular. */
  factor(): void {
    const { matrix, size } = this;
    for (let i = 0; i < size; i++) this.rowScales[i] = equilibrate(matrix, i * size, (i + 1) * size);
    for (let k = 0; k < size; k++) {
      this.choosePivot(k);
      this.eliminate(k);
    }
  }

  /** Replaces a right side by the solution. */
  solve(vector: Float64Array): void {
    const { matrix, size, swaps, rowScales } = this;
    for (let i = 0; i < size; i++) vector[i] *= rowScales[i];
    for (let i = 0; i < size; i++) {
      let sum = vector[swaps[i]];
      vector[swaps[i]] = vector[i];
      for (let j = 0; j < i; j++) sum -= matrix[i * size + j] * vector[j];
      vector[i] = sum;
    }
    for (let i = size - 1; i >= 0; i--) {
      let sum = vector[i];
      for (let j = i + 1; j < size; j++) sum -= matrix[i * size + j] * vector[j];
      vector[i] = sum / matrix[i * size + i];
    }
  }

  /**
   * Writes the inverse, by substitution on whole rows. `combine` must multiply one row of `inverse` by `scale` and
   * add `count` rows from `first` on, times `weights`.
   */
  invert(
    inverse: Float64Array,
    weights: Float64Array,
    combine: (first: number, count: number, scale: number, row: number) => void,
  ): void {
    const { matrix, size, swaps, rowScales } = this;
    const order = swaps.map((_, i) => i);
    inverse.fill(0);
    for (let i = 0; i < size; i++) {
      const original = order[swaps[i]];
      order[swaps[i]] = order[i];
      inverse[i * size + original] = rowScales[original];
      for (let j = 0; j < i; j++) weights[j] = -matrix[i * size + j];
      combine(0, i, 1, i);
    }
    for (let i = size - 1; i >= 0; i--) {
      const reciprocal = 1 / matrix[i * size + i];
      for (let j = i + 1; j < size; j++) weights[j - i - 1] = -reciprocal * matrix[i * size + j];
      combine(i + 1, size - i - 1, reciprocal, i);
    }
  }

  private choosePivot(k: number): void {
    const { matrix, size } = this;
    let best = k;
    for (let i = k + 1; i < size; i++) {
      if (Math.abs(matrix[i * size + k]) > Math.abs(matrix[best * size + k])) best = i;
    }
    if (!(Math.abs(matrix[best * size + k]) > negligiblePivot(k))) throw singularMatrix(matrix[best * size + k]);
    this.swaps[k] = best;
    for (let j = 0; best !== k && j < size; j++) {
      const held = matrix[k * size + j];
      matrix[k * size + j] = matrix[best * size + j];
      matrix[best * size + j] = held;
    }
  }

  private eliminate(k: number): void {
    const { matrix, size } = this;
    const pivotRow = k * size;
    for (let row = pivotRow + size; row < matrix.length; row += size) {
      if (matrix[row + k] === 0) continue;
      const multiplier = (matrix[row + k] /= matrix[pivotRow + k]);
      for (let j = k + 1; j < size; j++) matrix[row + j] -= multiplier * matrix[pivotRow + j];
    }
  }
}

import { equilibrate, NEGLIGIBLE_PIVOT, singularMatrix } from "./pivots.js";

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

  private choosePivot(k: number): void {
    const { matrix, size } = this;
    let best = k;
    for (let i = k + 1; i < size; i++) {
      if (Math.abs(matrix[i * size + k]) > Math.abs(matrix[best * size + k])) best = i;
    }
    if (!(Math.abs(matrix[best * size + k]) > NEGLIGIBLE_PIVOT)) throw singularMatrix(matrix[best * size + k]);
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

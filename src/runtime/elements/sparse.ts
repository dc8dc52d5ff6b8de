import type { LinearMap } from "../linear/types.js";
import type { EntryVisitor } from "./types.js";

/** A square matrix in compressed rows: row i has the entries starts[i] … starts[i + 1] − 1, in no order. */
export class SparseMatrix implements LinearMap {
  readonly kind = "map";
  readonly columns: number;
  readonly starts: Int32Array;
  readonly indices: Int32Array;
  readonly values: Float64Array;

  /** `list` is called twice, to count and to fill, and must give the same places both times. */
  constructor(
    readonly rows: number,
    list: (visit: EntryVisitor) => void,
  ) {
    const ends = new Int32Array(rows + 1);
    list((row) => ends[row + 1]++);
    for (let row = 0; row < rows; row++) ends[row + 1] += ends[row];
    const [indices, values] = [new Int32Array(ends[rows]), new Float64Array(ends[rows])];
    list((row, column, value) => {
      indices[ends[row]] = column;
      values[ends[row]++] = value;
    });

    this.columns = rows;
    this.starts = new Int32Array(rows + 1);
    const placeOf = new Int32Array(rows).fill(-1);
    let kept = 0;
    for (let row = 0, entry = 0; row < rows; this.starts[++row] = kept) {
      for (; entry < ends[row]; entry++) {
        const column = indices[entry];
        if (placeOf[column] >= this.starts[row]) {
          values[placeOf[column]] += values[entry];
        } else {
          placeOf[column] = kept;
          indices[kept] = column;
          values[kept++] = values[entry];
        }
      }
    }
    this.indices = indices.slice(0, kept);
    this.values = values.slice(0, kept);
  }

  apply(input: Float64Array, output: Float64Array): void {
    const { starts, indices, values } = this;
    for (let row = 0; row < this.rows; row++) {
      let sum = 0;
      for (let entry = starts[row]; entry < starts[row + 1]; entry++) sum += values[entry] * input[indices[entry]];
      output[row] = sum;
    }
  }

  entries(visit: EntryVisitor): void {
    const { starts, indices, values } = this;
    for (let row = 0; row < this.rows; row++) {
      for (let entry = starts[row]; entry < starts[row + 1]; entry++) visit(row, indices[entry], values[entry]);
    }
  }
}

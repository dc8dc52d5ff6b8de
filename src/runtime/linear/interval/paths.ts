import type { Row } from "../line-products.js";
import type { Diagonal, Factor } from "../types.js";

/**
 * The interior rows of a chain, as a list of summands. Path p adds to the entry (rows[p], columns[p]) its weight times
 * one value of each diagonal: diagonals[d].values[nodes[d][p]].
 */
export class Paths {
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  private readonly weights: Float64Array;
  private readonly diagonals: Diagonal[] = [];
  private readonly nodes: Int32Array[];
  private readonly products: Float64Array;

  constructor(factors: readonly Factor[], interior: Int32Array) {
    let [rows, columns] = [interior, interior];
    let weights = new Float64Array(interior.length).fill(1);
    let nodes: Int32Array[] = [];
    for (const factor of factors) {
      if (factor.kind === "diagonal") {
        this.diagonals.push(factor);
        nodes.push(columns);
      } else if (factor.kind === "axis") {
        const cache: Row[] = new Array<Row>(factor.axis.count);
        const steps = Array.from(columns, (column) => (cache[column] ??= factor.row(column)));
        const parents = new Int32Array(steps.reduce((total, step) => total + step.columns.length, 0));
        const previous = weights;
        [columns, weights] = [new Int32Array(parents.length), new Float64Array(parents.length)];
        for (let parent = 0, p = 0; parent < steps.length; parent++) {
          const step = steps[parent];
          for (let k = 0; k < step.columns.length; k++, p++) {
            parents[p] = parent;
            columns[p] = step.columns[k];
            weights[p] = previous[parent] * step.values[k];
          }
        }
        [rows, ...nodes] = [rows, ...nodes].map((list) => parents.map((parent) => list[parent]));
      }
    }
    [this.rows, this.columns, this.weights, this.nodes] = [rows, columns, weights, nodes];
    this.products = new Float64Array(nodes.length > 0 ? weights.length : 0);
  }

  /** The summands, for the present values of the diagonals. */
  values(): Float64Array {
    const { products } = this;
    let current = this.weights;
    for (let d = 0; d < this.nodes.length; d++) {
      const nodes = this.nodes[d];
      const { values } = this.diagonals[d];
      for (let p = 0; p < nodes.length; p++) products[p] = current[p] * values[nodes[p]];
      current = products;
    }
    return current;
  }
}

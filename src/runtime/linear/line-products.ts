import type { Axis, Domain } from "../domain.js";
import type { Product } from "./krylov.js";

export interface Row {
  columns: Int32Array;
  values: Float64Array;
}

/** A matrix along one axis. A regular row i holds `weights` from column i + first on, cut at the ends of the axis. */
export interface LineMatrix {
  readonly axis: Axis;
  readonly first: number;
  readonly weights: Float64Array;
  regular(index: number): boolean;
  row(index: number): Row;
}

/** Writes the rows that are not regular, on every line. */
function irregularRows(matrix: LineMatrix, { size }: Domain): Product {
  const { count, stride } = matrix.axis;
  const spacing = stride === 1 ? count : 1;
  const end = (size / count) * spacing;
  const rows: (Row & { index: number })[] = [];
  for (let index = 0; index < count; index++) if (!matrix.regular(index)) rows.push({ index, ...matrix.row(index) });
  return (input, output) => {
    for (const { index, columns, values } of rows) {
      for (let start = 0; start < end; start += spacing) {
        let sum = 0;
        for (let k = 0; k < columns.length; k++) sum += values[k] * input[start + columns[k] * stride];
        output[start + index * stride] = sum;
      }
    }
  };
}

/** output[p] = Σ weights[k]·input[p + shift + k·stride], for from ≤ p < to. */
function correlate(
  weights: Float64Array,
  shift: number,
  stride: number,
  from: number,
  to: number,
  input: Float64Array,
  output: Float64Array,
): void {
  if (weights.length === 3) {
    const a = weights[0];
    const b = weights[1];
    const c = weights[2];
    for (let p = from, q = from + shift; p < to; p++, q++) {
      output[p] = a * input[q] + b * input[q + stride] + c * input[q + 2 * stride];
    }
    return;
  }
  for (let p = from; p < to; p++) {
    let sum = 0;
    for (let k = 0, q = p + shift; k < weights.length; k++, q += stride) sum += weights[k] * input[q];
    output[p] = sum;
  }
}

export function directProduct(matrix: LineMatrix, domain: Domain): Product {
  const { axis, first, weights } = matrix;
  const { count, stride } = axis;
  const finish = irregularRows(matrix, domain);
  // The whole stencil fits in the rows from `low` to before `high`.
  const low = Math.min(count, Math.max(0, -first));
  const high = Math.max(low, Math.min(count, count - (first + weights.length - 1)));
  const pieces = [{ from: low, to: high, shift: first, weights }];
  for (let i = low === 0 ? high : 0; i < count; i = i + 1 === low ? high : i + 1) {
    const skipped = Math.max(0, -first - i);
    const kept = weights.subarray(skipped, Math.max(0, count - first - i));
    pieces.push({ from: i, to: i + 1, shift: first + skipped, weights: kept });
  }
  return (input, output) => {
    for (let start = 0; start < domain.size; start += count * stride) {
      for (const { from, to, shift, weights } of pieces) {
        correlate(weights, shift * stride, stride, start + from * stride, start + to * stride, input, output);
      }
    }
    finish(input, output);
  };
}

export function fastProduct(matrix: LineMatrix, domain: Domain): Product {
  return directProduct(matrix, domain);
}

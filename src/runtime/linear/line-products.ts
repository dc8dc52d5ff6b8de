import type { Axis, Domain } from "../domain.js";
import { arena } from "../kernels/arena.js";
import { Fft } from "../kernels/fft.js";
import type { Product } from "./krylov.js";

/** The most weights for which direct sums and bands are about as fast as transforms. */
export const SHORT_STENCIL = 16;
/** How many times faster the matrix kernel multiplies than a direct sum does. */
const DENSE_ADVANTAGE = 10;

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

/** The Toeplitz part as a corner of a skew-circulant matrix, large enough that nothing wraps. */
function transformProduct(matrix: LineMatrix, domain: Domain): Product {
  const { axis, first, weights } = matrix;
  const { count } = axis;
  const from = Math.max(first, 1 - count);
  const to = Math.min(first + weights.length - 1, count - 1);
  // Only the two end rows use the offsets ±(count − 1).
  const corners = matrix.regular(0) || matrix.regular(count - 1) ? 0 : 1;
  const fft = new Fft(Math.max(count, count + Math.max(-from, to) - corners), 2);
  const [spectrum, line] = fft.buffers;
  for (let offset = from; offset <= to; offset++) {
    if (Math.abs(offset) > count - 1 - corners) continue;
    if (offset <= 0) spectrum[-offset] = weights[offset - first];
    else spectrum[fft.length - offset] = -weights[offset - first];
  }
  fft.prepare(spectrum);
  const result = line.subarray(0, count);
  const finish = irregularRows(matrix, domain);
  return (input, output) => {
    result.set(input);
    line.fill(0, count);
    fft.forward(line);
    fft.multiply(spectrum, line, line);
    fft.inverse(line);
    output.set(result);
    finish(input, output);
  };
}

/** All lines at once: M·U along x, and U·Mᵀ along y. */
function denseProduct(matrix: LineMatrix, { size }: Domain): Product {
  const { count, stride } = matrix.axis;
  const lines = size / count;
  const { kernels, entries, field, result } = arena({ entries: count * count, field: size, result: size });
  for (let i = 0; i < count; i++) {
    const { columns, values } = matrix.row(i);
    for (let k = 0; k < columns.length; k++) {
      entries[stride === 1 ? columns[k] * count + i : i * count + columns[k]] = values[k];
    }
  }
  const [m, u, out] = [entries.byteOffset, field.byteOffset, result.byteOffset];
  return (input, output) => {
    field.set(input);
    if (stride === 1) kernels.gemm(lines, count, count, u, count, m, count, 0, out, count);
    else kernels.gemm(count, lines, count, m, count, u, lines, 0, out, lines);
    output.set(result);
  };
}

export function fastProduct(matrix: LineMatrix, domain: Domain): Product {
  const width = matrix.weights.length;
  if (domain.axes.length === 1) return (width > SHORT_STENCIL ? transformProduct : directProduct)(matrix, domain);
  const dense = width > Math.max(5, matrix.axis.count / DENSE_ADVANTAGE);
  return (dense ? denseProduct : directProduct)(matrix, domain);
}

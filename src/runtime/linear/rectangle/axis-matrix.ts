import type { Axis } from "../../domain.js";
import type { AxisOperator, Closure, Factor } from "../types.js";

/** The entries of a row or a column from index `first` on; all others are zero. */
export interface Line {
  readonly first: number;
  readonly values: Float64Array;
}

const EMPTY: Line = { first: 0, values: new Float64Array(0) };
const ONE = Float64Array.of(1);

/** The part of a line from index `from` to before `to`, without zeros at its ends and counted from `from`. */
function cut({ first, values }: Line, from: number, to: number): Line {
  let start = Math.max(0, from - first);
  let end = Math.min(values.length, to - first);
  while (start < end && values[start] === 0) start++;
  while (start < end && values[end - 1] === 0) end--;
  return start < end ? { first: first + start - from, values: values.subarray(start, end) } : EMPTY;
}

function sparseLine({ columns, values }: { columns: Int32Array; values: Float64Array }): Line {
  if (columns.length === 0) return EMPTY;
  let [first, rising] = [columns[0], true];
  let last = first;
  for (let k = 1; k < columns.length; k++) {
    rising &&= columns[k] === last + 1;
    first = Math.min(first, columns[k]);
    last = Math.max(last, columns[k]);
  }
  if (rising) return { first, values };
  const spread = new Float64Array(last - first + 1);
  columns.forEach((column, k) => (spread[column - first] += values[k]));
  return { first, values: spread };
}

function entry({ first, values }: Line, index: number): number {
  return index >= first && index < first + values.length ? values[index - first] : 0;
}

/** output[offset + index] += weight · line[index] */
export function addLine(output: Float64Array, offset: number, weight: number, { first, values }: Line): void {
  for (let k = 0; k < values.length; k++) output[offset + first + k] += weight * values[k];
}

export function lineDot({ first, values }: Line, vector: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < values.length; k++) sum += values[k] * vector[first + k];
  return sum;
}

/** Σ weights[k]·lines[k] */
function combineLines(weights: Line, lines: readonly Line[]): Line {
  const read = (k: number): Line => (weights.values[k] === 0 ? EMPTY : lines[weights.first + k]);
  let [first, end] = [Infinity, 0];
  for (let k = 0; k < weights.values.length; k++) {
    const line = read(k);
    if (line.values.length === 0) continue;
    first = Math.min(first, line.first);
    end = Math.max(end, line.first + line.values.length);
  }
  if (end === 0) return EMPTY;
  const values = new Float64Array(end - first);
  for (let k = 0; k < weights.values.length; k++) addLine(values, -first, weights.values[k], read(k));
  return { first, values };
}

/** The factors of a chain that act along one axis, multiplied out. Only the rows of interior nodes are kept. */
export interface AxisMatrix {
  /** Over all nodes. */
  readonly open: readonly Line[];
  /** The columns of `open` for the two end nodes. */
  readonly ends: readonly Line[];
  /** Over the interior nodes, with the end values expressed through the closure: a square matrix. */
  readonly closed: readonly Line[];
}

/** The interior rows of a Toeplitz operator are views of one array. */
function operatorRows(operator: AxisOperator): Line[] {
  const { axis, reach, toeplitz } = operator;
  const weights = new Float64Array(toeplitz ? reach[1] - reach[0] + 1 : 0).map((_, k) => operator.weight(reach[0] + k));
  return Array.from({ length: axis.count }, (_, node) =>
    toeplitz && node > 0 && node < axis.count - 1
      ? cut({ first: node + reach[0], values: weights }, 0, axis.count)
      : sparseLine(operator.row(node)),
  );
}

/** The rows at the interior nodes of a product of operators and diagonals along this axis. */
export function openRows({ count }: Axis, factors: readonly Factor[]): Line[] {
  const diagonalRows = (values?: Float64Array): Line[] =>
    Array.from({ length: count }, (_, first) => ({ first, values: values?.subarray(first, first + 1) ?? ONE }));
  const [outermost = diagonalRows(), ...inner] = factors
    .filter((factor) => factor.kind !== "map")
    .map((factor) => (factor.kind === "axis" ? operatorRows(factor) : diagonalRows(factor.values.slice())));
  return inner.reduce((rows, next) => rows.map((row) => combineLines(row, next)), outermost.slice(1, -1));
}

export function axisMatrix(axis: Axis, factors: readonly Factor[], closure: Closure): AxisMatrix {
  const { count } = axis;
  const open = openRows(axis, factors);
  const endColumn = (node: number): Float64Array => new Float64Array(count - 2).map((_, i) => entry(open[i], node));
  const ends = [0, count - 1].map((node) => cut({ first: 0, values: endColumn(node) }, 0, count - 2));
  const rules = ([0, 1] as const).map((end) => sparseLine(closure.end(axis.name === "x" ? 0 : 1, end)));
  const closed = open.map((row, i) => {
    const lower = rules[0] === EMPTY ? 0 : entry(ends[0], i);
    const upper = rules[1] === EMPTY ? 0 : entry(ends[1], i);
    if (lower === 0 && upper === 0) return cut(row, 1, count - 1);
    return cut(combineLines({ first: 0, values: Float64Array.of(1, lower, upper) }, [row, ...rules]), 1, count - 1);
  });
  return { open, ends, closed };
}

/** The band that holds some square matrices, once node i is moved to places[i]. */
export interface Band {
  readonly places: Int32Array;
  readonly lower: number;
  readonly upper: number;
  /** The band is so wide that full matrices are the better choice. */
  readonly dense: boolean;
}

function bandAt(matrices: readonly (readonly Line[])[], places: Int32Array): Band {
  const widest = Math.min(400, Math.max(6, places.length / 4));
  let [lower, upper] = [0, 0];
  for (const rows of matrices) {
    for (let i = 0; i < rows.length && lower + upper <= widest; i++) {
      const { first, values } = rows[i];
      for (let k = 0; k < values.length; k++) {
        if (values[k] === 0) continue;
        lower = Math.max(lower, places[i] - places[first + k]);
        upper = Math.max(upper, places[first + k] - places[i]);
      }
    }
  }
  return { places, lower, upper, dense: lower + upper > widest };
}

/** A periodic matrix is banded in the order first, last, second, last but one, and so on. */
export function bandOf(size: number, matrices: readonly (readonly Line[])[]): Band {
  const natural = new Int32Array(size).map((_, i) => i);
  const band = bandAt(matrices, natural);
  if (!band.dense) return band;
  const interleaved = natural.map((i) => (2 * i < size ? 2 * i : 2 * (size - i) - 1));
  return bandAt(matrices, interleaved);
}

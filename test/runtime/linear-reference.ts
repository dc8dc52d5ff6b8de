// Dense matrices built straight from the definitions, sharing no code with the runtime's solvers.
import type { Domain } from "../../src/runtime/domain.js";
import type { Generating } from "../../src/runtime/generating/index.js";
import { axisOperator, closure, linearSystem } from "../../src/runtime/linear/index.js";
import type { Closure, Factor, LinearProblem, OperatorOptions, Side } from "../../src/runtime/linear/index.js";

export function randomNumbers(seed: number) {
  let state = (Math.abs(seed) % 2147483646) + 1;
  const next = () => (state = (state * 48271) % 2147483647) / 2147483647;
  for (let k = 0; k < 3; k++) next();
  return {
    next,
    array: (size: number, from = -1, to = 1) => new Float64Array(size).map(() => from + (to - from) * next()),
  };
}

/** Weights by offset, from `first` to `last`. */
export interface Weights {
  first: number;
  last: number;
  at(offset: number): number;
}

export function stencil(first: number, values: ArrayLike<number>): Weights {
  return { first, last: first + values.length - 1, at: (offset) => values[offset - first] ?? 0 };
}

/** left·(shifted Grünwald weights) + right·(their mirror image). */
export function fractional(order: number, left = 1, right = 1): Weights {
  const binomials = [1];
  const grunwald = (k: number) => {
    for (let j = binomials.length; j <= k; j++) binomials.push(binomials[j - 1] * (1 - (order + 1) / j));
    return k < 0 ? 0 : binomials[k];
  };
  const at = (offset: number) => left * grunwald(1 - offset) + right * grunwald(1 + offset);
  return { first: -Infinity, last: right === 0 ? 1 : Infinity, at };
}

export function solveDense(matrix: Float64Array[], right: ArrayLike<number>) {
  const size = matrix.length;
  const rows = matrix.map((row, i) => {
    const largest = Math.max(...row.map(Math.abs));
    return Float64Array.of(...row, right[i]).map((entry) => entry / largest);
  });
  for (let k = 0; k < size; k++) {
    let best = k;
    for (let i = k; i < size; i++) if (Math.abs(rows[i][k]) > Math.abs(rows[best][k])) best = i;
    [rows[k], rows[best]] = [rows[best], rows[k]];
    for (let i = 0; i < size; i++) {
      const [row, pivot, ratio] = [rows[i], rows[k], rows[i][k] / rows[k][k]];
      if (i !== k && ratio !== 0) for (let j = k; j <= size; j++) row[j] -= ratio * pivot[j];
    }
  }
  return Float64Array.from(rows, (row, i) => row[size] / row[i]);
}

/** The weights of the nodes 0, 1, … in a functional that takes x^p to moment(p). */
function fit(points: number, moment: (p: number) => number) {
  const range = [...Array(points).keys()];
  return solveDense(
    range.map((p) => Float64Array.from(range, (x) => x ** p)),
    range.map(moment),
  );
}

const zeros = (rows: number, columns = rows) => Array.from({ length: rows }, () => new Float64Array(columns));
const lineMatrices = new WeakMap<Factor, Float64Array[]>();
const orders = new WeakMap<Closure, number>();

export function operator(domain: Domain, weights: Weights, given: Partial<OperatorOptions> = {}, axisIndex = 0) {
  const options: OperatorOptions = { outside: "zero", ends: "zero", points: 3, plain: false, ...given };
  const { count, periodic, intervals } = domain.axes[axisIndex];
  const generating = {
    lowest: -weights.last,
    highest: -weights.first,
    coefficients: (from: number, to: number) => new Float64Array(to - from + 1).map((_, k) => weights.at(-from - k)),
  };
  const result = axisOperator(domain, axisIndex, generating as Generating, options);
  const finite = Number.isFinite(weights.last - weights.first);
  const matrix = zeros(count);
  matrix.forEach((row, i) => {
    if (!periodic && options.ends === "zero" && (i === 0 || i === count - 1)) return;
    for (let offset = finite ? weights.first : -count; offset <= (finite ? weights.last : count); offset++) {
      const [node, weight] = [i + offset, weights.at(offset)];
      if (periodic) row[1 + ((node - 1 + 100 * intervals) % intervals)] += weight;
      else if (node >= 0 && node < count) row[node] += weight;
      else if (finite && options.outside === "extrapolate") {
        const shares = fit(options.points, (p) => (node < 0 ? node : count - 1 - node) ** p);
        shares.forEach((share, k) => (row[node < 0 ? k : count - 1 - k] += weight * share));
      }
    }
  });
  lineMatrices.set(result, matrix);
  return result;
}

export function lineClosure(domain: Domain, lower: Side = { kind: "value" }, upper: Side = lower, order = 2) {
  const result = closure(domain, [[lower, upper]], order);
  orders.set(result, order);
  return result;
}

export function applyDense(factors: readonly Factor[], input: Float64Array): Float64Array {
  return factors.reduceRight((field: Float64Array, factor) => {
    if (factor.kind === "diagonal") return field.map((value, node) => value * factor.values[node]);
    if (factor.kind === "map") throw new Error("no reference for a map");
    const { count, stride } = factor.axis;
    const matrix = lineMatrices.get(factor)!;
    return field.map((_, node) => {
      const i = Math.floor(node / stride) % count;
      let sum = 0;
      for (let j = 0; j < count; j++) sum += matrix[i][j] * field[node + (j - i) * stride];
      return sum;
    });
  }, input);
}

/** The rows of a chain, each multiplied through from the left. */
function chainRow(factors: readonly Factor[], size: number, i: number) {
  let row = new Float64Array(size);
  row[i] = 1;
  for (const factor of factors) {
    const [before, matrix] = [row, lineMatrices.get(factor)];
    row = matrix ? new Float64Array(size) : (applyDense([factor], row) as typeof row);
    for (let k = 0; matrix && k < size; k++) {
      if (before[k] !== 0) for (let j = 0; j < size; j++) row[j] += before[k] * matrix[k][j];
    }
  }
  return row;
}

/** The whole system on an interval, with the boundary conditions as rows. */
function referenceSolution({ domain, closures, terms, sources }: LinearProblem, data: Float64Array[]) {
  const { size } = domain;
  const matrix = zeros(size * closures.length);
  const right = new Float64Array(matrix.length);
  for (const { row, column, scale, factors } of terms) {
    for (let i = 1; i < size - 1; i++) {
      chainRow(factors, size, i).forEach((entry, j) => (matrix[row * size + i][column * size + j] += scale * entry));
    }
  }
  for (const { row, scale, factors, known } of sources) {
    applyDense(factors, known.values).forEach((value, i) => (right[row * size + i] += scale * value));
  }
  closures.forEach((rule, c) => {
    rule.sides[0].forEach((side, end) => {
      const [node, inward, order] = [c * size + end * (size - 1), 1 - 2 * end, orders.get(rule)!];
      const row = matrix[node];
      row[node] = side.kind === "flux" ? side.value : 1;
      right[node] = side.kind === "value" || side.kind === "flux" ? data[c][node - c * size] : 0;
      if (side.kind === "periodic") row[node + inward * (size - 2)] = -1;
      if (side.kind === "free") fit(order + 1, (p) => (-1) ** p).forEach((w, k) => (row[node + inward * (k + 1)] -= w));
      if (side.kind !== "flux") return;
      const scale = (side.slope * inward) / domain.axes[0].step;
      fit(order + 1, (p) => Number(p === 1)).forEach((w, k) => (row[node + inward * k] += scale * w));
    });
  });
  return solveDense(matrix, right);
}

export function relativeError(actual: ArrayLike<number>, expected: ArrayLike<number>) {
  let [error, size] = [0, 1e-300];
  for (let i = 0; i < expected.length; i++) {
    [error, size] = [Math.max(error, Math.abs(actual[i] - expected[i])), Math.max(size, Math.abs(expected[i]))];
  }
  return error / size;
}

/** Solves twice, with `change` between, and gives the worst error of the fast and the plain solver. */
export function compare(given: Omit<LinearProblem, "plain">, seed: number, change = () => {}) {
  const problem = { ...given, plain: false };
  const systems = [linearSystem(problem), linearSystem({ ...problem, plain: true })];
  const random = randomNumbers(seed + 1);
  const { size } = problem.domain;
  const methods: string[] = [];
  let error = 0;
  for (let round = 0; round < 2; round++) {
    const data = problem.closures.map(() => random.array(size).fill(NaN, 1, size - 1));
    const expected = referenceSolution(problem, data);
    for (const system of systems) {
      const unknowns = data.map((field) => field.slice());
      system.update();
      system.solve(unknowns);
      error = Math.max(
        error,
        relativeError(
          unknowns.flatMap((field) => [...field]),
          expected,
        ),
      );
    }
    methods.push(systems[0].method);
    for (const { known } of problem.sources) if (!known.fixed) known.values = random.array(size);
    change();
  }
  return { error, method: methods[0], laterMethod: methods[1] };
}

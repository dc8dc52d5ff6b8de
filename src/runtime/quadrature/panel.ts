/**
 * One panel of the Clenshaw-Curtis rule. The rule is closed, so a jump cannot hide between a node and an end, and its
 * last Chebyshev coefficients give an error estimate that no symmetry can cancel.
 */

/** (|at − s|/|at − from|)^(order−1) f(s), for s between `from` and `at`. */
export interface Integrand {
  readonly f: (s: number) => number;
  readonly from: number;
  readonly at: number;
  readonly order: number;
}

export interface Panel {
  /** The ends nearer to and farther from `at`. */
  readonly near: number;
  readonly far: number;
  readonly value: number;
  /** About the integral of the absolute value. */
  readonly size: number;
  /** The estimated error, or 0 if it is below `noise`. */
  readonly error: number;
  /** What the rounding of the nodes does to the value. */
  readonly noise: number;
  /** The node where |f| is largest, or not finite. */
  readonly peak: number;
}

const DEGREE = 24;
const indices = Array.from({ length: DEGREE + 1 }, (_, j) => j);
const NODES = indices.map((j) => Math.sin((Math.PI * j) / (2 * DEGREE)) ** 2);
const halvedAtEnds = (j: number): number => (j % DEGREE === 0 ? 0.5 : 1);

/** Row k takes the values at the nodes to the coefficient of T_k(2x − 1). */
const TRANSFORM = indices.map((k) =>
  Float64Array.from(indices, (j) => {
    const angle = (Math.PI * ((k * (DEGREE - j)) % (2 * DEGREE))) / DEGREE;
    return (2 / DEGREE) * halvedAtEnds(j) * halvedAtEnds(k) * Math.cos(angle);
  }),
);

const weightsByOrder = new Map<number, Float64Array>();

/** The weights for ∫₀¹ x^(order−1) f(x) dx, from the recurrence for the moments of T_k(2x − 1). */
function weightsFor(order: number): Float64Array {
  const known = weightsByOrder.get(order);
  if (known) return known;
  const moments = [1 / order, (order - 1) / (order * (order + 1))];
  for (let k = 2; k <= DEGREE; k++) moments[k] = -(1 + k * (k - order - 1) * moments[k - 1]) / ((k - 1) * (k + order));
  const weights = Float64Array.from(indices, (j) =>
    moments.reduce((sum, moment, k) => sum + moment * TRANSFORM[k][j], 0),
  );
  if (weightsByOrder.size > 64) weightsByOrder.clear();
  weightsByOrder.set(order, weights);
  return weights;
}

function dot(row: Float64Array, values: readonly number[]): number {
  let sum = 0;
  for (let j = 0; j <= DEGREE; j++) sum += row[j] * values[j];
  return sum;
}

/** The kernel is in the weights when the panel touches `at`; elsewhere its distance comes from the rule itself. */
export function measurePanel({ f, from, at, order }: Integrand, near: number, far: number): Panel {
  const width = Math.abs(far - near);
  const length = Math.abs(at - from);
  const gap = Math.abs(near - at);
  const isWeighted = gap === 0 && order < 4;
  const values: number[] = [];
  let [peak, largest, variation, total, previous] = [near, 0, 0, 0, 0];
  for (let j = 0; j <= DEGREE; j++) {
    const s = j === DEGREE ? far : near + (far - near) * NODES[j];
    const value = f(s);
    if (!Number.isFinite(value)) return { near, far, value: NaN, size: NaN, error: NaN, noise: NaN, peak: s };
    const kernel = isWeighted || order === 1 ? 1 : ((gap + width * NODES[j]) / length) ** (order - 1);
    values.push(kernel * value);
    total += Math.abs(kernel * value);
    if (j > 0) variation += kernel * Math.abs(value - previous);
    if (Math.abs(value) > largest) [peak, largest] = [s, Math.abs(value)];
    previous = value;
  }
  const scale = isWeighted ? width * (width / length) ** (order - 1) : width;
  const mass = isWeighted ? scale / order : scale;
  let tail = 0;
  for (let k = DEGREE - 3; k <= DEGREE; k++) tail = Math.max(tail, Math.abs(dot(TRANSFORM[k], values)));
  const noise = (0.25 * Number.EPSILON * Math.max(Math.abs(near), Math.abs(far)) * variation * mass) / width;
  const value = scale * dot(weightsFor(isWeighted ? order : 1), values);
  const size = Math.max(Math.abs(value), (scale * total) / (DEGREE + 1));
  return { near, far, value, size, error: tail * mass > noise ? tail * mass : 0, noise, peak };
}

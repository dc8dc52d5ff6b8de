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

/**
 * On a panel that is narrow for its distance from 0 the nodes are rounded noticeably. This moves the values back to the
 * true nodes along the slope of their interpolant, which keeps the pieces beside a singular point clean.
 */
function undoNodeRounding(samples: readonly number[], near: number, far: number): number[] {
  return samples.map((sample, i) => {
    let slope = 0;
    for (let j = 0; j <= DEGREE; j++) {
      if (j !== i) slope += (((i + j) % 2 ? -1 : 1) * halvedAtEnds(j) * (samples[j] - sample)) / (NODES[i] - NODES[j]);
    }
    return sample - (slope / halvedAtEnds(i)) * ((node(near, far, i) - near) / (far - near) - NODES[i]);
  });
}

function node(near: number, far: number, j: number): number {
  return j === DEGREE ? far : near + (far - near) * NODES[j];
}

function tailOf(values: readonly number[]): number {
  let tail = 0;
  for (let k = DEGREE - 3; k <= DEGREE; k++) tail = Math.max(tail, Math.abs(dot(TRANSFORM[k], values)));
  return tail;
}

/** The kernel is in the weights when the panel touches `at`; elsewhere its distance comes from the rule itself. */
export function measurePanel({ f, from, at, order }: Integrand, near: number, far: number): Panel {
  const width = Math.abs(far - near);
  const length = Math.abs(at - from);
  const gap = Math.abs(near - at);
  const isWeighted = gap === 0;
  const kernel = (j: number): number =>
    isWeighted || order === 1 ? 1 : ((gap + width * NODES[j]) / length) ** (order - 1);
  const samples: number[] = [];
  const values: number[] = [];
  let [peak, largest, variation, total] = [near, 0, 0, 0];
  for (let j = 0; j <= DEGREE; j++) {
    const s = node(near, far, j);
    const sample = f(s);
    if (!Number.isFinite(sample)) return { near, far, value: NaN, size: NaN, error: NaN, noise: NaN, peak: s };
    const factor = kernel(j);
    samples.push(sample);
    values.push(factor * sample);
    total += Math.abs(factor * sample);
    if (j > 0) variation += factor * Math.abs(sample - samples[j - 1]);
    if (Math.abs(sample) > largest) [peak, largest] = [s, Math.abs(sample)];
  }
  const scale = isWeighted ? width * (width / length) ** (order - 1) : width;
  const mass = isWeighted ? scale / order : scale;
  const tail = tailOf(values);
  const jitter = (Number.EPSILON * Math.max(Math.abs(near), Math.abs(far)) * variation) / width;
  const isBlurred = jitter > 1e-16 * total && tail < 1e-3 * variation;
  const sharp = isBlurred ? undoNodeRounding(samples, near, far).map((sample, j) => kernel(j) * sample) : values;
  const value = scale * dot(weightsFor(isWeighted ? order : 1), sharp);
  const size = Math.max(Math.abs(value), (scale * total) / (DEGREE + 1));
  return { near, far, value, size, error: tail > jitter / 4 ? tail * mass : 0, noise: (jitter / 4) * mass, peak };
}

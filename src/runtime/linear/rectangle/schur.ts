import { RunError } from "../../errors.js";
import { DenseLU } from "../dense.js";
import { norm } from "../vectors.js";
import { reflectColumns, reflector, rotateRows, transposedProduct } from "./symmetric-eigen.js";

const MOST_SWEEPS = 300;

/** Applies I − v·vᵀ to the last v.length rows, from column `from` on. */
function reflectRows(h: Float64Array, n: number, from: number, v: Float64Array): void {
  const sums = new Float64Array(n);
  for (let i = 0, row = (n - v.length) * n; i < v.length; i++, row += n) {
    for (let j = from; j < n; j++) sums[j] += v[i] * h[row + j];
  }
  for (let i = 0, row = (n - v.length) * n; i < v.length; i++, row += n) {
    for (let j = from; j < n; j++) h[row + j] -= v[i] * sums[j];
  }
}

/** Makes the matrix upper Hessenberg, and returns the transposed basis. */
function hessenberg(h: Float64Array, n: number): Float64Array {
  const reflectors: Float64Array[] = [];
  for (let k = 0; k < n - 2; k++) {
    const v = new Float64Array(n - k - 1).map((_, i) => h[(k + 1 + i) * n + k]);
    const r = reflector(v);
    if (v[0] === 0) continue;
    reflectRows(h, n, k + 1, v);
    reflectColumns(h, n, 0, v);
    for (let i = k + 1; i < n; i++) h[i * n + k] = i === k + 1 ? r : 0;
    reflectors.push(v);
  }
  return transposedProduct(n, reflectors);
}

/** Applies I − v·vᵀ, with v of three entries that lie `gap` apart, at start, start + step, … before `end`. */
function reflectTriples(h: Float64Array, start: number, end: number, step: number, gap: number, v: Float64Array): void {
  const a = v[0];
  const b = v[1];
  const c = v[2];
  // A reflector of two entries must not read past the matrix.
  const far = c === 0 ? 0 : 2 * gap;
  for (let k = start; k < end; k += step) {
    const sum = a * h[k] + b * h[k + gap] + c * h[k + far];
    h[k] -= sum * a;
    h[k + gap] -= sum * b;
    h[k + far] -= sum * c;
  }
}

/** One Francis sweep on rows low … high, with the eigenvalues of the last 2×2 block as shifts, or else odd ones. */
function sweep(h: Float64Array, basis: Float64Array, n: number, low: number, high: number, stuck: boolean): void {
  const top = low * (n + 1);
  const end = high * (n + 1);
  const nudge = stuck ? Math.abs(h[end - 1]) + Math.abs(h[end - n - 2]) : 0;
  const first = h[top] - (stuck ? h[end] + 0.75 * nudge : h[end - n - 1]);
  const second = h[top] - (h[end] + 0.75 * nudge);
  const cross = stuck ? -0.4375 * nudge * nudge : h[end - 1] * h[end - n];
  const v = Float64Array.of(
    first * second - cross + h[top + 1] * h[top + n],
    h[top + n] * (first + second + (h[top + n + 1] - h[top])),
    h[top + n] * h[top + 2 * n + 1],
  );
  for (let k = low; k < high; k++) {
    const rows = Math.min(3, high - k + 1);
    for (let i = 0; k > low && i < 3; i++) v[i] = i < rows ? h[(k + i) * n + k - 1] : 0;
    const r = reflector(v);
    if (v[0] === 0) continue;
    for (let i = 0; k > low && i < rows; i++) h[(k + i) * n + k - 1] = i === 0 ? r : 0;
    reflectTriples(h, k * (n + 1), (k + 1) * n, 1, n, v);
    reflectTriples(h, k, (Math.min(k + 3, high) + 1) * n, n, 1, v);
    reflectTriples(basis, k * n, (k + 1) * n, 1, n, v);
  }
}

/** Makes the 2×2 block at k triangular if its eigenvalues are real. */
function splitRealPair(h: Float64Array, basis: Float64Array, n: number, k: number): void {
  const top = k * (n + 1);
  const gap = (h[top] - h[top + n + 1]) / 2;
  const discriminant = gap * gap + h[top + 1] * h[top + n];
  if (discriminant < 0) return;
  const x = gap + (gap < 0 ? -1 : 1) * Math.sqrt(discriminant);
  const length = Math.hypot(x, h[top + n]);
  const [c, s] = [x / length, h[top + n] / length];
  rotateRows(h, n, k, c, s);
  rotateRows(basis, n, k, c, s);
  for (let at = k; at < (k + 2) * n; at += n)
    [h[at], h[at + 1]] = [c * h[at] + s * h[at + 1], c * h[at + 1] - s * h[at]];
  h[top + n] = 0;
}

/**
 * Replaces an n×n matrix M by its real Schur form Zᵀ·M·Z, upper triangular but for a 2×2 block at each complex pair,
 * and returns the orthogonal Zᵀ.
 */
export function schur(h: Float64Array, n: number): Float64Array | undefined {
  const floor = norm(h) / Math.sqrt(n) / 16;
  const basis = hessenberg(h, n);
  for (let high = n - 1, sweeps = 0; high > 0;) {
    let low = high;
    for (let at = low * (n + 1); low > 0; low--, at -= n + 1) {
      if (Math.abs(h[at - 1]) > Number.EPSILON * (Math.abs(h[at]) + Math.abs(h[at - n - 1]) + floor)) continue;
      h[at - 1] = 0;
      break;
    }
    if (low === high - 1) splitRealPair(h, basis, n, low);
    if (low >= high - 1) [high, sweeps] = [low - 1, 0];
    else if (++sweeps > MOST_SWEEPS) return undefined;
    else sweep(h, basis, n, low, high, sweeps % 10 === 0);
  }
  return basis;
}

/** Where the diagonal blocks of a real Schur form start, and then n. */
export function blockStarts(t: Float64Array, n: number): number[] {
  return Array.from({ length: n + 1 }, (_, i) => i).filter((i) => i === 0 || i === n || t[i * (n + 1) - 1] === 0);
}

/**
 * Wᵀ, for the unit triangular W with T·W = W·D, where D holds the diagonal blocks of the real Schur form T.
 * There is none if an eigenvalue is repeated.
 */
export function blockEigenvectors(t: Float64Array, n: number): Float64Array | undefined {
  const starts = blockStarts(t, n);
  const w = transposedProduct(n, []);
  const solvers = [1, 2, 3, 4].map((size) => ({ lu: new DenseLU(size), x: new Float64Array(size) }));
  // T_II·X − X·T_JJ = −Σ T_IK·W_KJ over the blocks K after I.
  const solveBlock = (i0: number, p: number, j0: number, q: number): void => {
    const { lu, x } = solvers[p * q - 1];
    lu.matrix.fill(0);
    for (let i = 0, row = 0; i < p; i++) {
      for (let j = 0; j < q; j++, row++) {
        let sum = 0;
        for (let k = i0 + p; k < j0 + q; k++) sum -= t[(i0 + i) * n + k] * w[(j0 + j) * n + k];
        x[row] = sum;
        for (let k = 0; k < p; k++) lu.matrix[row * p * q + k * q + j] += t[(i0 + i) * n + i0 + k];
        for (let k = 0; k < q; k++) lu.matrix[row * p * q + i * q + k] -= t[(j0 + k) * n + j0 + j];
      }
    }
    lu.factor();
    lu.solve(x);
    for (let k = 0; k < p * q; k++) w[(j0 + (k % q)) * n + i0 + Math.floor(k / q)] = x[k];
  };
  return unlessSingular(() => {
    for (let b = 1; b < starts.length - 1; b++) {
      for (let a = b - 1; a >= 0; a--)
        solveBlock(starts[a], starts[a + 1] - starts[a], starts[b], starts[b + 1] - starts[b]);
    }
    return w;
  });
}

export function unlessSingular<Result>(compute: () => Result): Result | undefined {
  try {
    return compute();
  } catch (error) {
    if (error instanceof RunError) return undefined;
    throw error;
  }
}

import { dot } from "../vectors.js";

const MOST_SWEEPS = 60;

/** Rows i and i + 1 of a matrix with rows of n entries become c·upper + s·lower and c·lower − s·upper. */
export function rotateRows(matrix: Float64Array, n: number, i: number, c: number, s: number): void {
  for (let k = i * n, end = k + n; k < end; k++) {
    const upper = matrix[k];
    const lower = matrix[k + n];
    matrix[k] = c * upper + s * lower;
    matrix[k + n] = c * lower - s * upper;
  }
}

/** Turns x into the v, of length √2 or 0, with (I − v·vᵀ)·x = r·e₁, and returns r. */
export function reflector(x: Float64Array): number {
  const tail = dot(x.subarray(1), x.subarray(1));
  const head = x[0];
  if (tail === 0) {
    x[0] = 0;
    return head;
  }
  const r = (head < 0 ? 1 : -1) * Math.sqrt(head * head + tail);
  x[0] -= r;
  const scale = 1 / Math.sqrt(-r * x[0]);
  for (let k = 0; k < x.length; k++) x[k] *= scale;
  return r;
}

/** Applies I − v·vᵀ to the entries of each of the rows `from` … n − 1 that start at column n − v.length. */
export function reflectColumns(matrix: Float64Array, n: number, from: number, v: Float64Array): void {
  for (let start = (from + 1) * n - v.length; start < n * n; start += n) {
    let sum = 0;
    for (let k = 0; k < v.length; k++) sum += matrix[start + k] * v[k];
    for (let k = 0; k < v.length; k++) matrix[start + k] -= sum * v[k];
  }
}

/** Qᵀ, for the product Q of reflectors on ever fewer of the last coordinates. */
export function transposedProduct(n: number, reflectors: readonly Float64Array[]): Float64Array {
  const product = new Float64Array(n * n);
  for (let i = 0; i < n; i++) product[i * (n + 1)] = 1;
  for (const v of reflectors.toReversed()) if (v[0] !== 0) reflectColumns(product, n, n - v.length, v);
  return product;
}

/** The trailing block S, of which only the upper triangle is kept, becomes (I − v·vᵀ)·S·(I − v·vᵀ). */
function reflectSymmetric(matrix: Float64Array, n: number, v: Float64Array): void {
  const size = v.length;
  const corner = (n - size) * (n + 1);
  const w = new Float64Array(size);
  for (let i = 0, row = corner; i < size; i++, row += n) {
    let sum = matrix[row + i] * v[i];
    for (let j = i + 1; j < size; j++) {
      sum += matrix[row + j] * v[j];
      w[j] += matrix[row + j] * v[i];
    }
    w[i] += sum;
  }
  const half = dot(v, w) / 2;
  for (let i = 0; i < size; i++) w[i] -= half * v[i];
  for (let i = 0, row = corner; i < size; i++, row += n) {
    for (let j = i; j < size; j++) matrix[row + j] -= v[i] * w[j] + w[i] * v[j];
  }
}

/** One implicit QR sweep with Wilkinson's shift, on rows low … high of the tridiagonal matrix (d, e). */
function sweep(d: Float64Array, e: Float64Array, vectors: Float64Array, low: number, high: number): void {
  const gap = (d[high - 1] - d[high]) / 2;
  const last = e[high - 1];
  let x = d[low] - d[high] + (last * last) / (gap + (gap < 0 ? -1 : 1) * Math.hypot(gap, last));
  let bulge = e[low];
  for (let k = low; k < high; k++) {
    const r = Math.sqrt(x * x + bulge * bulge);
    const c = r === 0 ? 1 : x / r;
    const s = r === 0 ? 0 : bulge / r;
    if (k > low) e[k - 1] = r;
    const t = (d[k + 1] - d[k]) * s + 2 * c * e[k];
    d[k] += s * t;
    d[k + 1] -= s * t;
    x = e[k] = c * t - e[k];
    if (k + 1 < high) {
      bulge = s * e[k + 1];
      e[k + 1] *= c;
    }
    rotateRows(vectors, d.length, k, c, s);
  }
}

/** The eigenvalues of a symmetric n×n matrix, which is spoilt, and orthonormal eigenvectors as rows. */
export function symmetricEigen(
  matrix: Float64Array,
  n: number,
): { values: Float64Array; vectors: Float64Array } | undefined {
  const [d, e] = [new Float64Array(n), new Float64Array(n)];
  const reflectors: Float64Array[] = [];
  for (let k = 0; k < n - 1; k++) {
    const v = matrix.slice(k * (n + 1) + 1, (k + 1) * n);
    e[k] = reflector(v);
    if (v[0] !== 0) reflectSymmetric(matrix, n, v);
    reflectors.push(v);
  }
  for (let k = 0; k < n; k++) d[k] = matrix[k * (n + 1)];
  const vectors = transposedProduct(n, reflectors);
  const floor = 1e-3 * Math.sqrt((dot(d, d) + dot(e, e)) / n);
  const coupled = (k: number): boolean =>
    Math.abs(e[k]) > (Number.EPSILON / 2) * (Math.abs(d[k]) + Math.abs(d[k + 1]) + floor);
  for (let high = n - 1; high > 0; high--) {
    for (let sweeps = 0; coupled(high - 1); sweeps++) {
      if (sweeps === MOST_SWEEPS) return undefined;
      let low = high - 1;
      while (low > 0 && coupled(low - 1)) low--;
      sweep(d, e, vectors, low, high);
    }
  }
  return { values: d, vectors };
}

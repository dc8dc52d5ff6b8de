// Operations on whole rows of a grid. Matrices are row-major; a stride counts entries from one row to the next.

import { addProduct } from "./pairs";
import { weightedSum } from "./sums";

/** The addresses of the rows that one instruction reads, in the arena's scratch space. */
const ADDRESSES: usize = 0;
const HALF_ROOT: f64 = 0.7071067811865476;

function at(base: usize, entries: i32): usize {
  return base + ((<usize>entries) << 3);
}

function integerAt(base: usize, index: i32): i32 {
  return load<i32>(base + ((<usize>index) << 2));
}

/**
 * Runs `count` instructions on rows of n entries. Instruction t sets the output row targets[t] to the sum of
 * weights[k]·(row reads[k]) for k from ends[t − 1] to before ends[t]; r ≥ 0 is an input row, and ~r an output row.
 */
export function runRows(
  count: i32,
  n: i32,
  targets: usize,
  ends: usize,
  reads: usize,
  weights: usize,
  input: usize,
  output: usize,
): void {
  for (let t = 0, start = 0; t < count; t++) {
    const end = integerAt(ends, t);
    for (let k = start; k < end; k++) {
      const row = integerAt(reads, k);
      store<usize>(ADDRESSES + ((k - start) << 2), row >= 0 ? at(input, row * n) : at(output, ~row * n));
    }
    weightedSum(end - start, n, at(weights, start), ADDRESSES, at(output, integerAt(targets, t) * n));
    start = end;
  }
}

/** B = Aᵀ, for A of m×n. Both are packed, and they do not overlap. */
export function transposeGrid(m: i32, n: i32, a: usize, b: usize): void {
  const aBytes = at(0, n);
  const bBytes = at(0, m);
  for (let band = 0; band < m; band += 16) {
    const end = min(band + 16, m);
    let j = 0;
    for (; j + 1 < n; j += 2) {
      let from = at(a, band * n + j);
      let to = at(b, j * m + band);
      let i = band;
      for (; i + 1 < end; i += 2, from += 2 * aBytes, to += 16) {
        const upper = v128.load(from);
        const lower = v128.load(from + aBytes);
        v128.store(to, f64x2.shuffle(upper, lower, 0, 2));
        v128.store(to + bBytes, f64x2.shuffle(upper, lower, 1, 3));
      }
      if (i < end) {
        store<f64>(to, load<f64>(from));
        store<f64>(to + bBytes, load<f64>(from, 8));
      }
    }
    if (j < n) for (let i = band; i < end; i++) store<f64>(at(b, j * m + i), load<f64>(at(a, i * n + j)));
  }
}

function reversed(pair: v128): v128 {
  return f64x2.shuffle(pair, pair, 1, 0);
}

/** (a, b) becomes (a + b, a − b)/√2. */
function butterfly(n: i32, a: usize, b: usize): void {
  const root = f64x2.splat(HALF_ROOT);
  for (; n > 1; n -= 2, a += 16, b += 16) {
    const x = v128.load(a);
    const y = v128.load(b);
    v128.store(a, f64x2.mul(root, f64x2.add(x, y)));
    v128.store(b, f64x2.mul(root, f64x2.sub(x, y)));
  }
  if (n == 0) return;
  const x = load<f64>(a);
  const y = load<f64>(b);
  store<f64>(a, HALF_ROOT * (x + y));
  store<f64>(b, HALF_ROOT * (x - y));
}

function foldLine(n: i32, split: bool, nodal: usize, even: usize): void {
  if (!split) return memory.copy(even, nodal, at(0, n));
  const root = f64x2.splat(HALF_ROOT);
  let odd = at(even, (n + 1) >> 1);
  let far = at(nodal, n);
  for (; n >= 4; n -= 4, nodal += 16, even += 16, odd += 16) {
    far -= 16;
    const x = v128.load(nodal);
    const y = reversed(v128.load(far));
    v128.store(even, f64x2.mul(root, f64x2.add(x, y)));
    v128.store(odd, f64x2.mul(root, f64x2.sub(x, y)));
  }
  if (n >= 2) {
    store<f64>(even, HALF_ROOT * (load<f64>(nodal) + load<f64>(far - 8)));
    store<f64>(odd, HALF_ROOT * (load<f64>(nodal) - load<f64>(far - 8)));
  }
  if (n & 1) store<f64>(at(even, n >> 1), load<f64>(at(nodal, n >> 1)));
}

function unfoldLine(n: i32, split: bool, even: usize, nodal: usize): void {
  if (!split) return memory.copy(nodal, even, at(0, n));
  const root = f64x2.splat(HALF_ROOT);
  let odd = at(even, (n + 1) >> 1);
  let far = at(nodal, n);
  for (; n >= 4; n -= 4, nodal += 16, even += 16, odd += 16) {
    far -= 16;
    const x = v128.load(even);
    const y = v128.load(odd);
    v128.store(nodal, f64x2.mul(root, f64x2.add(x, y)));
    v128.store(far, reversed(f64x2.mul(root, f64x2.sub(x, y))));
  }
  if (n >= 2) {
    store<f64>(nodal, HALF_ROOT * (load<f64>(even) + load<f64>(odd)));
    store<f64>(far - 8, HALF_ROOT * (load<f64>(even) - load<f64>(odd)));
  }
  if (n & 1) store<f64>(at(nodal, n >> 1), load<f64>(at(even, n >> 1)));
}

/**
 * Packs an m×n grid. Along an axis of `axes` (1 for the first, 2 for the second) it also changes to the orthonormal
 * basis of even vectors, then odd ones, in which a centrosymmetric matrix is two diagonal blocks.
 */
export function foldGrid(m: i32, n: i32, axes: i32, nodal: usize, stride: i32, folded: usize): void {
  const pairs = axes & 1 ? m >> 1 : 0;
  const split = (axes & 2) != 0;
  for (let i = 0; i < m - pairs; i++) {
    const even = at(folded, i * n);
    foldLine(n, split, at(nodal, i * stride), even);
    if (i >= pairs) continue;
    const odd = at(even, (m - pairs) * n);
    foldLine(n, split, at(nodal, (m - 1 - i) * stride), odd);
    butterfly(n, even, odd);
  }
}

/** The inverse of foldGrid. */
export function unfoldGrid(m: i32, n: i32, axes: i32, folded: usize, nodal: usize, stride: i32): void {
  const pairs = axes & 1 ? m >> 1 : 0;
  const split = (axes & 2) != 0;
  for (let i = 0; i < m - pairs; i++) {
    const near = at(nodal, i * stride);
    unfoldLine(n, split, at(folded, i * n), near);
    if (i >= pairs) continue;
    const far = at(nodal, (m - 1 - i) * stride);
    unfoldLine(n, split, at(folded, (m - pairs + i) * n), far);
    butterfly(n, near, far);
  }
}

function subtractMultiple(n: i32, factor: f64, x: usize, y: usize): void {
  const minus = f64x2.splat(-factor);
  for (; n >= 4; n -= 4, x += 32, y += 32) {
    v128.store(y, addProduct(v128.load(y), minus, v128.load(x)));
    v128.store(y, addProduct(v128.load(y, 16), minus, v128.load(x, 16)), 16);
  }
  for (; n > 0; n--, x += 8, y += 8) store<f64>(y, load<f64>(y) - factor * load<f64>(x));
}

function exchange(n: i32, x: usize, y: usize): void {
  for (; n > 0; n--, x += 8, y += 8) {
    const held = load<f64>(x);
    store<f64>(x, load<f64>(y));
    store<f64>(y, held);
  }
}

/**
 * Step k of Gauss-Jordan elimination with partial pivoting, on n×n matrices; returns the pivot.
 * Steps 0 to n − 1 replace B by A⁻¹B and spoil A.
 */
export function eliminateColumn(n: i32, k: i32, a: usize, b: usize, stride: i32): f64 {
  let best = k;
  for (let i = k + 1; i < n; i++) {
    if (abs(load<f64>(at(a, i * stride + k))) > abs(load<f64>(at(a, best * stride + k)))) best = i;
  }
  const aRow = at(a, k * stride + k);
  const bRow = at(b, k * stride);
  if (best != k) {
    exchange(n - k, aRow, at(a, best * stride + k));
    exchange(n, bRow, at(b, best * stride));
  }
  const pivot = load<f64>(aRow);
  for (let j = 1; j < n - k; j++) store<f64>(at(aRow, j), load<f64>(at(aRow, j)) / pivot);
  for (let j = 0; j < n; j++) store<f64>(at(bRow, j), load<f64>(at(bRow, j)) / pivot);
  for (let i = 0; i < n; i++) {
    const entry = at(a, i * stride + k);
    const factor = load<f64>(entry);
    if (i == k || factor == 0) continue;
    subtractMultiple(n - k - 1, factor, aRow + 8, entry + 8);
    subtractMultiple(n, factor, bRow, at(b, i * stride));
  }
  return pivot;
}

/** The largest |x[k] − sign·y[n − 1 − k]|, which is NaN if any is not finite. */
export function largestMirrorGap(n: i32, x: usize, sign: f64, y: usize): f64 {
  let largest = f64x2.splat(0);
  let faults = largest;
  for (let k = 0; k < n; k += 2) {
    const isLone = k + 1 == n;
    const own = isLone ? v128.load64_splat(at(x, k)) : v128.load(at(x, k));
    const other = isLone ? v128.load64_splat(y) : reversed(v128.load(at(y, n - 2 - k)));
    const gap = f64x2.abs(addProduct(own, f64x2.splat(-sign), other));
    largest = f64x2.pmax(largest, gap);
    faults = v128.or(faults, f64x2.sub(gap, gap));
  }
  return v128.any_true(faults) ? NaN : max(f64x2.extract_lane(largest, 0), f64x2.extract_lane(largest, 1));
}

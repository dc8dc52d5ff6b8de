// Dense products. Matrices are row-major, and a stride is the number of entries from one row to the next.

/** Four columns of B, packed in the arena's scratch space. */
const PANEL: usize = 0;
const PANEL_DEPTH = 256;
/** Packing pays only when more rows than this use the panel, and it has more itself. */
const FEW_ROWS = 16;
/** Entries of A that stay in the second-level cache while the panels pass. */
const CACHED_ENTRIES = 32768;

function bytes(entries: i32): usize {
  return (<usize>entries) << 3;
}

function packPanel(b: usize, rowBytes: usize, depth: i32, width: i32): void {
  const end = PANEL + bytes(4 * depth);
  if (width == 4) {
    for (let to = PANEL; to < end; to += 32, b += rowBytes) {
      v128.store(to, v128.load(b));
      v128.store(to, v128.load(b, 16), 16);
    }
    return;
  }
  for (let to = PANEL; to < end; to += 32, b += rowBytes) {
    store<f64>(to, load<f64>(b));
    store<f64>(to, width > 1 ? load<f64>(b, 8) : 0, 8);
    store<f64>(to, width > 2 ? load<f64>(b, 16) : 0, 16);
    store<f64>(to, 0, 24);
  }
}

function addProduct(sum: v128, x: v128, y: v128): v128 {
  return f64x2.add(sum, f64x2.mul(x, y));
}

function updatePair(c: usize, sum: v128, beta: f64): void {
  v128.store(c, beta == 0 ? sum : addProduct(sum, f64x2.splat(beta), v128.load(c)));
}

function updateFour(c: usize, left: v128, right: v128, beta: f64): void {
  updatePair(c, left, beta);
  updatePair(c + 16, right, beta);
}

function updateOne(c: usize, sum: f64, beta: f64): void {
  store<f64>(c, beta == 0 ? sum : sum + beta * load<f64>(c));
}

function updateRow(c: usize, left: v128, right: v128, width: i32, beta: f64): void {
  if (width > 1) updatePair(c, left, beta);
  else updateOne(c, f64x2.extract_lane(left, 0), beta);
  if (width == 4) updatePair(c + 16, right, beta);
  else if (width == 3) updateOne(c + 16, f64x2.extract_lane(right, 0), beta);
}

/**
 * Rows of A times a panel of four columns, in 4×4 tiles held in registers. A short last tile repeats its first row.
 * The loop is unrolled and advances its own pointers, or V8 spends as much on addresses as on arithmetic.
 */
function multiplyPanel(
  rows: i32,
  width: i32,
  depth: i32,
  a: usize,
  aBytes: usize,
  panel: usize,
  panelBytes: usize,
  beta: f64,
  c: usize,
  cBytes: usize,
): void {
  for (; rows > 0; rows -= 4, a += 4 * aBytes, c += 4 * cBytes) {
    let a0 = a;
    let a1 = rows > 1 ? a + aBytes : a;
    let a2 = rows > 2 ? a + 2 * aBytes : a;
    let a3 = rows > 3 ? a + 3 * aBytes : a;
    let left0 = f64x2.splat(0),
      left1 = left0,
      left2 = left0,
      left3 = left0;
    let right0 = left0,
      right1 = left0,
      right2 = left0,
      right3 = left0;
    let left: v128, right: v128, x: v128;
    for (let b = panel, rest = depth; rest > 0; rest -= 2, b += panelBytes, a0 += 16, a1 += 16, a2 += 16, a3 += 16) {
      left = v128.load(b);
      right = v128.load(b, 16);
      x = v128.load64_splat(a0);
      left0 = addProduct(left0, x, left);
      right0 = addProduct(right0, x, right);
      x = v128.load64_splat(a1);
      left1 = addProduct(left1, x, left);
      right1 = addProduct(right1, x, right);
      x = v128.load64_splat(a2);
      left2 = addProduct(left2, x, left);
      right2 = addProduct(right2, x, right);
      x = v128.load64_splat(a3);
      left3 = addProduct(left3, x, left);
      right3 = addProduct(right3, x, right);
      if (rest == 1) break;
      b += panelBytes;
      left = v128.load(b);
      right = v128.load(b, 16);
      x = v128.load64_splat(a0, 8);
      left0 = addProduct(left0, x, left);
      right0 = addProduct(right0, x, right);
      x = v128.load64_splat(a1, 8);
      left1 = addProduct(left1, x, left);
      right1 = addProduct(right1, x, right);
      x = v128.load64_splat(a2, 8);
      left2 = addProduct(left2, x, left);
      right2 = addProduct(right2, x, right);
      x = v128.load64_splat(a3, 8);
      left3 = addProduct(left3, x, left);
      right3 = addProduct(right3, x, right);
    }
    if (rows < 4 || width < 4) {
      updateRow(c, left0, right0, width, beta);
      if (rows > 1) updateRow(c + cBytes, left1, right1, width, beta);
      if (rows > 2) updateRow(c + 2 * cBytes, left2, right2, width, beta);
      if (rows > 3) updateRow(c + 3 * cBytes, left3, right3, width, beta);
      continue;
    }
    updateFour(c, left0, right0, beta);
    updateFour(c + cBytes, left1, right1, beta);
    updateFour(c + 2 * cBytes, left2, right2, beta);
    updateFour(c + 3 * cBytes, left3, right3, beta);
  }
}

/** C = A·B + beta·C, for A of m×k and B of k×n. C overlaps neither, and is not read if beta is 0. */
export function gemm(
  m: i32,
  n: i32,
  k: i32,
  a: usize,
  aStride: i32,
  b: usize,
  bStride: i32,
  beta: f64,
  c: usize,
  cStride: i32,
): void {
  const aBytes = bytes(aStride);
  const bBytes = bytes(bStride);
  const cBytes = bytes(cStride);
  let p = 0;
  do {
    const depth = min(PANEL_DEPTH, k - p);
    const band = (CACHED_ENTRIES / max(depth, 1)) & ~3;
    for (let i = 0; i < m; i += band) {
      for (let j = 0; j < n; j += 4) {
        const width = min(4, n - j);
        const columns = b + bytes(p * bStride + j);
        const packed = width < 4 || (m > FEW_ROWS && depth > FEW_ROWS);
        if (packed) packPanel(columns, bBytes, depth, width);
        multiplyPanel(
          min(band, m - i),
          width,
          depth,
          a + bytes(i * aStride + p),
          aBytes,
          packed ? PANEL : columns,
          packed ? 32 : bBytes,
          beta,
          c + bytes(i * cStride + j),
          cBytes,
        );
      }
    }
    beta = 1;
    p += depth;
  } while (p < k);
}

function sumLanes(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

function dotRow(n: i32, a: usize, x: usize): f64 {
  const end = bytes(n);
  let sum0 = f64x2.splat(0),
    sum1 = sum0,
    sum2 = sum0,
    sum3 = sum0;
  let p: usize = 0;
  for (; p + 64 <= end; p += 64) {
    sum0 = addProduct(sum0, v128.load(a + p), v128.load(x + p));
    sum1 = addProduct(sum1, v128.load(a + p, 16), v128.load(x + p, 16));
    sum2 = addProduct(sum2, v128.load(a + p, 32), v128.load(x + p, 32));
    sum3 = addProduct(sum3, v128.load(a + p, 48), v128.load(x + p, 48));
  }
  let sum = sumLanes(f64x2.add(f64x2.add(sum0, sum1), f64x2.add(sum2, sum3)));
  for (; p < end; p += 8) sum += load<f64>(a + p) * load<f64>(x + p);
  return sum;
}

/** y = A·x + beta·y, for A of m×n. y overlaps neither, and is not read if beta is 0. */
export function gemv(m: i32, n: i32, a: usize, aStride: i32, x: usize, beta: f64, y: usize): void {
  for (let i = 0; i < m; i++, a += bytes(aStride), y += 8) updateOne(y, dotRow(n, a, x), beta);
}

/** y = Σ weights[r]·(row r) + beta·y, over `count` rows of n entries. y may be one of the rows. */
export function combine(count: i32, n: i32, weights: usize, rows: usize, stride: i32, beta: f64, y: usize): void {
  const rowBytes = bytes(stride);
  const last = weights + bytes(count);
  for (; n >= 8; n -= 8, rows += 64, y += 64) {
    let sum0 = f64x2.splat(0),
      sum1 = sum0,
      sum2 = sum0,
      sum3 = sum0;
    for (let w = weights, row = rows; w < last; w += 8, row += rowBytes) {
      const weight = v128.load64_splat(w);
      sum0 = addProduct(sum0, weight, v128.load(row));
      sum1 = addProduct(sum1, weight, v128.load(row, 16));
      sum2 = addProduct(sum2, weight, v128.load(row, 32));
      sum3 = addProduct(sum3, weight, v128.load(row, 48));
    }
    updateFour(y, sum0, sum1, beta);
    updateFour(y + 32, sum2, sum3, beta);
  }
  for (; n > 0; n--, rows += 8, y += 8) {
    let sum: f64 = 0;
    for (let w = weights, row = rows; w < last; w += 8, row += rowBytes) sum += load<f64>(w) * load<f64>(row);
    updateOne(y, sum, beta);
  }
}

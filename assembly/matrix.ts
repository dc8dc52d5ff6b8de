// Dense products. Matrices are row-major, and a stride is the number of entries from one row to the next.

import { addProduct, bytes } from "./pairs";
import { combine } from "./sums";

/** In the arena's scratch space: four columns of B, and the last four rows of A. */
const PANEL: usize = 0;
const LAST_ROWS: usize = 8192;
const PANEL_DEPTH = 256;
/** Entries of A that stay in the second-level cache while the panels pass. */
const CACHED_ENTRIES = 32768;

/** The first `idle` columns become zero. */
function packPanel(b: usize, rowBytes: usize, depth: i32, idle: i32): void {
  const left = f64x2.ge(f64x2(0, 1), f64x2.splat(<f64>idle));
  const right = f64x2.ge(f64x2(2, 3), f64x2.splat(<f64>idle));
  for (let to = PANEL, end = PANEL + bytes(4 * depth); to < end; to += 32, b += rowBytes) {
    v128.store(to, v128.and(left, v128.load(b)));
    v128.store(to, v128.and(right, v128.load(b, 16)), 16);
  }
}

function storeFour(c: usize, left: v128, right: v128): void {
  v128.store(c, left);
  v128.store(c, right, 16);
}

function addFour(c: usize, left: v128, right: v128): void {
  v128.store(c, f64x2.add(left, v128.load(c)));
  v128.store(c, f64x2.add(right, v128.load(c, 16)), 16);
}

/**
 * Rows of A times a panel of four columns, in whole 4×4 tiles held in registers. The loop is unrolled and advances its
 * own pointers, and nothing here calls a function, or V8 spends as much on addresses and spills as on arithmetic.
 */
function multiplyPanel(
  rows: i32,
  depth: i32,
  a: usize,
  aBytes: usize,
  panel: usize,
  panelBytes: usize,
  adds: bool,
  c: usize,
  cBytes: usize,
): void {
  for (; rows > 0; rows -= 4, a += 4 * aBytes, c += 4 * cBytes) {
    let a0 = a;
    let a1 = a0 + aBytes;
    let a2 = a1 + aBytes;
    let a3 = a2 + aBytes;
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
    if (adds) {
      addFour(c, left0, right0);
      addFour(c + cBytes, left1, right1);
      addFour(c + 2 * cBytes, left2, right2);
      addFour(c + 3 * cBytes, left3, right3);
    } else {
      storeFour(c, left0, right0);
      storeFour(c + cBytes, left1, right1);
      storeFour(c + 2 * cBytes, left2, right2);
      storeFour(c + 3 * cBytes, left3, right3);
    }
  }
}

/**
 * The product for so few entries of A that they stay in the cache. The last tile in each direction overlaps the one
 * before it, and where it adds, it adds zeros to the overlap.
 */
function multiplyBand(
  m: i32,
  n: i32,
  depth: i32,
  a: usize,
  aBytes: usize,
  b: usize,
  bBytes: usize,
  adds: bool,
  c: usize,
  cBytes: usize,
): void {
  // Rows that would waste most of a tile are taken one by one.
  while (m > 0 && (m < 4 || n < 4 || m % 4 == 1)) {
    m--;
    combine(depth, n, a + m * aBytes, b, <i32>(bBytes >> 3), <f64>adds, c + m * cBytes);
  }
  if (m == 0) return;
  const whole = m & ~3;
  // Packing pays for a panel that many rows use, if it is long or its rows compete for the same cache sets.
  const packs = m > 16 && depth > (bBytes & 255 ? 64 : 16);
  for (let i = m - 4, to = LAST_ROWS; whole < m && i < m; i++, to += bytes(depth)) {
    if (adds && i < whole) memory.fill(to, 0, bytes(depth));
    else memory.copy(to, a + i * aBytes, bytes(depth));
  }
  for (let j = 0; j < n; j += 4) {
    const first = min(j, n - 4);
    const idle = adds ? j - first : 0;
    const packed = packs || idle > 0;
    if (packed) packPanel(b + bytes(first), bBytes, depth, idle);
    const panel = packed ? PANEL : b + bytes(first);
    const panelBytes = packed ? 32 : bBytes;
    const tiles = c + bytes(first);
    multiplyPanel(whole, depth, a, aBytes, panel, panelBytes, adds, tiles, cBytes);
    if (whole < m)
      multiplyPanel(4, depth, LAST_ROWS, bytes(depth), panel, panelBytes, adds, tiles + (m - 4) * cBytes, cBytes);
  }
}

/** C = A·B, or C += A·B if `adds` is set, for A of m×k and B of k×n. C overlaps neither. */
export function gemm(
  m: i32,
  n: i32,
  k: i32,
  a: usize,
  aStride: i32,
  b: usize,
  bStride: i32,
  adds: bool,
  c: usize,
  cStride: i32,
): void {
  let p = 0;
  do {
    const depth = min(PANEL_DEPTH, k - p);
    const band = (CACHED_ENTRIES / max(depth, 1)) & ~3;
    for (let i = 0; i < m; i += band) {
      multiplyBand(
        min(band, m - i),
        n,
        depth,
        a + bytes(i * aStride + p),
        bytes(aStride),
        b + bytes(p * bStride),
        bytes(bStride),
        adds || p > 0,
        c + bytes(i * cStride),
        bytes(cStride),
      );
    }
    p += depth;
  } while (p < k);
}

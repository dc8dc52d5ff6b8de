// Dense products. Matrices are row-major, and a stride is the number of entries from one row to the next.

import { addProduct, bytes } from "./pairs";
import { combine } from "./sums";

/** In the arena's scratch space: up to eight columns of B. */
const PANEL: usize = 0;
const PANEL_DEPTH = 256;
/** Entries of A that stay in the second-level cache while the panels pass. */
const CACHED_ENTRIES = 32768;

/** Four columns, of which the first `idle` become zero. */
function packColumns(b: usize, rowBytes: usize, depth: i32, idle: i32, to: usize): void {
  const left = f64x2.ge(f64x2(0, 1), f64x2.splat(<f64>idle));
  const right = f64x2.ge(f64x2(2, 3), f64x2.splat(<f64>idle));
  for (const end = to + bytes(8 * depth); to < end; to += 64, b += rowBytes) {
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
 * Pairs of rows of A times a panel of eight columns, in tiles held in registers. V8 puts all the loads of a loop first,
 * so a larger tile or an unrolled loop would spill; and a taller tile spends more on addresses.
 */
// prettier-ignore
function multiplyEight(
  rows: i32, depth: i32, a: usize, aBytes: usize, panel: usize, panelBytes: usize, adds: bool, c: usize, cBytes: usize,
): void {
  const end = panel + <usize>depth * panelBytes;
  for (; rows > 0; rows -= 2, a += 2 * aBytes, c += 2 * cBytes) {
    let top0 = f64x2.splat(0), top1 = top0, top2 = top0, top3 = top0, low0 = top0, low1 = top0, low2 = top0, low3 = top0;
    let b = panel, top = a, low = a + aBytes;
    do {
      const b0 = v128.load(b), b1 = v128.load(b, 16), b2 = v128.load(b, 32), b3 = v128.load(b, 48);
      const x = v128.load64_splat(top), y = v128.load64_splat(low);
      top0 = addProduct(top0, x, b0); top1 = addProduct(top1, x, b1); top2 = addProduct(top2, x, b2); top3 = addProduct(top3, x, b3);
      low0 = addProduct(low0, y, b0); low1 = addProduct(low1, y, b1); low2 = addProduct(low2, y, b2); low3 = addProduct(low3, y, b3);
      b += panelBytes; top += 8; low += 8;
    } while (b != end);
    if (adds) {
      addFour(c, top0, top1);
      addFour(c + 32, top2, top3);
      addFour(c + cBytes, low0, low1);
      addFour(c + cBytes + 32, low2, low3);
    } else {
      storeFour(c, top0, top1);
      storeFour(c + 32, top2, top3);
      storeFour(c + cBytes, low0, low1);
      storeFour(c + cBytes + 32, low2, low3);
    }
  }
}

/** The same for the first four columns of the packed panel. */
function multiplyFour(rows: i32, depth: i32, a: usize, aBytes: usize, adds: bool, c: usize, cBytes: usize): void {
  const end = PANEL + bytes(8 * depth);
  for (; rows > 0; rows -= 2, a += 2 * aBytes, c += 2 * cBytes) {
    // prettier-ignore
    let top0 = f64x2.splat(0), top1 = top0, low0 = top0, low1 = top0;
    for (let b = PANEL, top = a, low = a + aBytes; b < end; b += 64, top += 8, low += 8) {
      // prettier-ignore
      const b0 = v128.load(b), b1 = v128.load(b, 16), x = v128.load64_splat(top), y = v128.load64_splat(low);
      top0 = addProduct(top0, x, b0);
      top1 = addProduct(top1, x, b1);
      low0 = addProduct(low0, y, b0);
      low1 = addProduct(low1, y, b1);
    }
    if (adds) {
      addFour(c, top0, top1);
      addFour(c + cBytes, low0, low1);
    } else {
      storeFour(c, top0, top1);
      storeFour(c + cBytes, low0, low1);
    }
  }
}

/**
 * The product for so few entries of A that they stay in the cache. The last panel overlaps the one before it, and where
 * it adds, it adds zeros to the overlap.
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
  // Rows that fill no tile are taken one by one.
  while (m > 0 && (m % 2 == 1 || n < 4 || depth == 0 || bBytes == 0)) {
    m--;
    combine(depth, n, a + m * aBytes, b, <i32>(bBytes >> 3), <f64>adds, c + m * cBytes);
  }
  // Packing pays for a panel that many rows use, if it is long or its rows compete for the same cache sets.
  const packs = m > 16 && depth > (bBytes & 255 ? 64 : 16);
  for (let j = 0; j < n && m > 0;) {
    const width = n >= 8 && n - j > 4 ? 8 : 4;
    const first = min(j, n - width);
    const idle = adds ? j - first : 0;
    const from = b + bytes(first);
    const tiles = c + bytes(first);
    const packed = packs || idle > 0 || width == 4;
    for (let k = 0; packed && k < width; k += 4)
      packColumns(from + bytes(k), bBytes, depth, idle - k, PANEL + bytes(k));
    if (width == 4) multiplyFour(m, depth, a, aBytes, adds, tiles, cBytes);
    else multiplyEight(m, depth, a, aBytes, packed ? PANEL : from, packed ? 64 : bBytes, adds, tiles, cBytes);
    j += width;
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

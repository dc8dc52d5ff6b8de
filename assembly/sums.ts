// Inner products, and weighted sums of arrays. Six sums and their six operands are all that the registers hold.

import { addProduct, bytes } from "./pairs";

function updatePair(c: usize, sum: v128, beta: f64): void {
  v128.store(c, beta == 0 ? sum : addProduct(sum, f64x2.splat(beta), v128.load(c)));
}

function updateOne(c: usize, sum: f64, beta: f64): void {
  store<f64>(c, beta == 0 ? sum : sum + beta * load<f64>(c));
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
  const keeps = beta != 0;
  for (; n >= 12; n -= 12, rows += 96, y += 96) {
    // prettier-ignore
    let sum0 = f64x2.splat(0), sum1 = sum0, sum2 = sum0, sum3 = sum0, sum4 = sum0, sum5 = sum0;
    for (let w = weights, row = rows; w < last; w += 8, row += rowBytes) {
      const weight = v128.load64_splat(w);
      sum0 = addProduct(sum0, weight, v128.load(row));
      sum1 = addProduct(sum1, weight, v128.load(row, 16));
      sum2 = addProduct(sum2, weight, v128.load(row, 32));
      sum3 = addProduct(sum3, weight, v128.load(row, 48));
      sum4 = addProduct(sum4, weight, v128.load(row, 64));
      sum5 = addProduct(sum5, weight, v128.load(row, 80));
    }
    if (keeps) {
      const weight = f64x2.splat(beta);
      sum0 = addProduct(sum0, weight, v128.load(y));
      sum1 = addProduct(sum1, weight, v128.load(y, 16));
      sum2 = addProduct(sum2, weight, v128.load(y, 32));
      sum3 = addProduct(sum3, weight, v128.load(y, 48));
      sum4 = addProduct(sum4, weight, v128.load(y, 64));
      sum5 = addProduct(sum5, weight, v128.load(y, 80));
    }
    v128.store(y, sum0);
    v128.store(y, sum1, 16);
    v128.store(y, sum2, 32);
    v128.store(y, sum3, 48);
    v128.store(y, sum4, 64);
    v128.store(y, sum5, 80);
  }
  for (; n >= 2; n -= 2, rows += 16, y += 16) {
    let sum = f64x2.splat(0);
    for (let w = weights, row = rows; w < last; w += 8, row += rowBytes) {
      sum = addProduct(sum, v128.load64_splat(w), v128.load(row));
    }
    updatePair(y, sum, beta);
  }
  if (n == 0) return;
  let sum: f64 = 0;
  for (let w = weights, row = rows; w < last; w += 8, row += rowBytes) sum += load<f64>(w) * load<f64>(row);
  updateOne(y, sum, beta);
}

/** y = Σ weights[k]·(the n entries at addresses[k]). y may be one of the arrays. */
export function weightedSum(count: i32, n: i32, weights: usize, addresses: usize, y: usize): void {
  const end = bytes(n);
  const last = weights + bytes(count);
  let p: usize = 0;
  for (; p + 96 <= end; p += 96) {
    // prettier-ignore
    let sum0 = f64x2.splat(0), sum1 = sum0, sum2 = sum0, sum3 = sum0, sum4 = sum0, sum5 = sum0;
    for (let w = weights, address = addresses; w < last; w += 8, address += 4) {
      const weight = v128.load64_splat(w);
      const x = load<usize>(address) + p;
      sum0 = addProduct(sum0, weight, v128.load(x));
      sum1 = addProduct(sum1, weight, v128.load(x, 16));
      sum2 = addProduct(sum2, weight, v128.load(x, 32));
      sum3 = addProduct(sum3, weight, v128.load(x, 48));
      sum4 = addProduct(sum4, weight, v128.load(x, 64));
      sum5 = addProduct(sum5, weight, v128.load(x, 80));
    }
    v128.store(y + p, sum0);
    v128.store(y + p, sum1, 16);
    v128.store(y + p, sum2, 32);
    v128.store(y + p, sum3, 48);
    v128.store(y + p, sum4, 64);
    v128.store(y + p, sum5, 80);
  }
  for (; p + 16 <= end; p += 16) {
    let sum = f64x2.splat(0);
    for (let w = weights, address = addresses; w < last; w += 8, address += 4) {
      sum = addProduct(sum, v128.load64_splat(w), v128.load(load<usize>(address) + p));
    }
    v128.store(y + p, sum);
  }
  if (p < end) {
    let sum: f64 = 0;
    for (let w = weights, address = addresses; w < last; w += 8, address += 4) {
      sum += load<f64>(w) * load<f64>(load<usize>(address) + p);
    }
    store<f64>(y + p, sum);
  }
}

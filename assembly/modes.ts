// Row operations for sums of exponentials. Rows hold n entries, and n is even.

function weightedDot(end: usize, x: usize, y: usize, weights: usize): f64 {
  let sum = f64x2.splat(0);
  for (let p: usize = 0; p < end; p += 16) {
    sum = f64x2.add(sum, f64x2.mul(f64x2.mul(v128.load(x + p), v128.load(y + p)), v128.load(weights + p)));
  }
  return f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1);
}

/** y −= factor·x */
function subtractMultiple(end: usize, factor: f64, x: usize, y: usize): void {
  const factors = f64x2.splat(factor);
  const stop = y + end;
  for (; y + 64 <= stop; x += 64, y += 64) {
    v128.store(y, f64x2.sub(v128.load(y), f64x2.mul(factors, v128.load(x))));
    v128.store(y, f64x2.sub(v128.load(y, 16), f64x2.mul(factors, v128.load(x, 16))), 16);
    v128.store(y, f64x2.sub(v128.load(y, 32), f64x2.mul(factors, v128.load(x, 32))), 32);
    v128.store(y, f64x2.sub(v128.load(y, 48), f64x2.mul(factors, v128.load(x, 48))), 48);
  }
  for (; y < stop; x += 16, y += 16) v128.store(y, f64x2.sub(v128.load(y), f64x2.mul(factors, v128.load(x))));
}

/** Row r −= losses[r]·(row r). A factor 1 − loss would round the small losses of slow modes away. */
export function fadeRows(count: i32, n: i32, losses: usize, rows: usize, stride: i32): void {
  for (; count > 0; count--, losses += 8, rows += (<usize>stride) << 3) {
    subtractMultiple((<usize>n) << 3, load<f64>(losses), rows, rows);
  }
}

/**
 * Writes the rows r(x)·p/(x + p) at the points x, where r = Π (x − p)/(x + p) over the earlier poles p, and returns how
 * many. Each pole is the point where share·r² is largest, until that is within the tolerance. `residual` is r, first 1.
 */
export function rationalBasis(n: i32, points: usize, shares: usize, residual: usize, tolerance: f64, rows: usize): i32 {
  const end = (<usize>n) << 3;
  let count = 0;
  for (; count < n; count++, rows += end) {
    let pole: f64 = 0;
    for (let p: usize = 0, largest = tolerance; p < end; p += 8) {
      const error = load<f64>(shares + p) * load<f64>(residual + p) * load<f64>(residual + p);
      if (!(error > largest)) continue;
      largest = error;
      pole = load<f64>(points + p);
    }
    if (pole == 0) break;
    for (let p: usize = 0; p < end; p += 8) {
      const x = load<f64>(points + p);
      const quotient = load<f64>(residual + p) / (x + pole);
      store<f64>(rows + p, quotient * pole);
      store<f64>(residual + p, quotient * (x - pole));
    }
  }
  return count;
}

/** Σ weights·x·y */
export function innerProduct(n: i32, x: usize, y: usize, weights: usize): f64 {
  return weightedDot((<usize>n) << 3, x, y, weights);
}

/** Makes the rows orthonormal in the product Σ weights·x·y, by Gram-Schmidt applied twice. */
export function orthonormalise(count: i32, n: i32, rows: usize, weights: usize): void {
  const end = (<usize>n) << 3;
  for (let y = rows; count > 0; count--, y += end) {
    for (let pass = 0; pass < 2; pass++) {
      for (let x = rows; x < y; x += end) subtractMultiple(end, weightedDot(end, x, y, weights), x, y);
    }
    const norm = sqrt(weightedDot(end, y, y, weights));
    for (let p = y; p < y + end; p += 8) store<f64>(p, load<f64>(p) / norm);
  }
}

/** One sweep of Jacobi rotations towards rows orthogonal in Σ weights·x·y. Returns the largest cosine that it met. */
export function rotateRows(count: i32, n: i32, rows: usize, weights: usize): f64 {
  const end = (<usize>n) << 3;
  const last = rows + end * <usize>count;
  let largest: f64 = 0;
  for (let x = rows; x < last; x += end) {
    let xx = weightedDot(end, x, x, weights);
    for (let y = x + end; y < last; y += end) {
      const yy = weightedDot(end, y, y, weights);
      const xy = weightedDot(end, x, y, weights);
      const cosine = abs(xy) / sqrt(xx) / sqrt(yy);
      largest = max(largest, cosine);
      if (cosine < 1e-16) continue;
      const cotangent = (yy - xx) / (2 * xy);
      const tangent = copysign(1 / (abs(cotangent) + sqrt(1 + cotangent * cotangent)), cotangent);
      const c = f64x2.splat(1 / sqrt(1 + tangent * tangent));
      const s = f64x2.mul(c, f64x2.splat(tangent));
      for (let p: usize = 0; p < end; p += 16) {
        const u = v128.load(x + p);
        const v = v128.load(y + p);
        v128.store(x + p, f64x2.sub(f64x2.mul(c, u), f64x2.mul(s, v)));
        v128.store(y + p, f64x2.add(f64x2.mul(s, u), f64x2.mul(c, v)));
      }
      xx -= tangent * xy;
    }
  }
  return largest;
}

/** to = x − y. An odd n is rounded up. */
export function difference(n: i32, x: usize, y: usize, to: usize): void {
  const end = to + ((<usize>n) << 3);
  for (; to + 64 <= end; x += 64, y += 64, to += 64) {
    v128.store(to, f64x2.sub(v128.load(x), v128.load(y)));
    v128.store(to, f64x2.sub(v128.load(x, 16), v128.load(y, 16)), 16);
    v128.store(to, f64x2.sub(v128.load(x, 32), v128.load(y, 32)), 32);
    v128.store(to, f64x2.sub(v128.load(x, 48), v128.load(y, 48)), 48);
  }
  for (; to < end; x += 16, y += 16, to += 16) v128.store(to, f64x2.sub(v128.load(x), v128.load(y)));
}

export function copy(n: i32, from: usize, to: usize): void {
  memory.copy(to, from, (<usize>n) << 3);
}

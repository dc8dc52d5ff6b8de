// What the kernels share. A pair is two entries in one vector.

export function bytes(entries: i32): usize {
  return (<usize>entries) << 3;
}

export function addProduct(sum: v128, x: v128, y: v128): v128 {
  return f64x2.add(sum, f64x2.mul(x, y));
}

export function updatePair(c: usize, sum: v128, beta: f64): void {
  v128.store(c, beta == 0 ? sum : addProduct(sum, f64x2.splat(beta), v128.load(c)));
}

export function updateOne(c: usize, sum: f64, beta: f64): void {
  store<f64>(c, beta == 0 ? sum : sum + beta * load<f64>(c));
}

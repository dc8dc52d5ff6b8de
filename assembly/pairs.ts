// What the kernels share. A pair is two entries in one vector.

export function bytes(entries: i32): usize {
  return (<usize>entries) << 3;
}

export function addProduct(sum: v128, x: v128, y: v128): v128 {
  return f64x2.add(sum, f64x2.mul(x, y));
}

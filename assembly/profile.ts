/**
 * y += A·x, for a symmetric A of n×n stored by its upper half: row k runs from its diagonal on, for
 * starts[k + 1] − starts[k] entries. The starts are stored as doubles.
 */
export function addProfileProduct(n: i32, starts: usize, a: usize, x: usize, y: usize): void {
  for (let k = 0; k < n; k++, starts += 8, x += 8, y += 8) {
    const length = (<usize>(load<f64>(starts, 8) - load<f64>(starts))) << 3;
    const own = load<f64>(x);
    const owns = f64x2.splat(own);
    let sum0 = f64x2.splat(0);
    let sum1 = sum0;
    let p: usize = 8;
    for (; p + 32 <= length; p += 32) {
      const a0 = v128.load(a + p);
      const a1 = v128.load(a + p, 16);
      sum0 = f64x2.add(sum0, f64x2.mul(a0, v128.load(x + p)));
      sum1 = f64x2.add(sum1, f64x2.mul(a1, v128.load(x + p, 16)));
      v128.store(y + p, f64x2.add(v128.load(y + p), f64x2.mul(a0, owns)));
      v128.store(y + p, f64x2.add(v128.load(y + p, 16), f64x2.mul(a1, owns)), 16);
    }
    sum0 = f64x2.add(sum0, sum1);
    let sum = load<f64>(a) * own + f64x2.extract_lane(sum0, 0) + f64x2.extract_lane(sum0, 1);
    for (; p < length; p += 8) {
      sum += load<f64>(a + p) * load<f64>(x + p);
      store<f64>(y + p, load<f64>(y + p) + load<f64>(a + p) * own);
    }
    store<f64>(y, load<f64>(y) + sum);
    a += length;
  }
}

// Entry by entry, eight at a time: each array must have room for `count` rounded up to a multiple of 8.

/** y = a·y */
export function multiplyEntries(count: i32, a: usize, y: usize): void {
  for (const end = y + ((<usize>count) << 3); y < end; a += 64, y += 64) {
    v128.store(y, f64x2.mul(v128.load(a), v128.load(y)));
    v128.store(y, f64x2.mul(v128.load(a, 16), v128.load(y, 16)), 16);
    v128.store(y, f64x2.mul(v128.load(a, 32), v128.load(y, 32)), 32);
    v128.store(y, f64x2.mul(v128.load(a, 48), v128.load(y, 48)), 48);
  }
}

/** y = scale·y */
export function scaleEntries(count: i32, scale: f64, y: usize): void {
  const a = f64x2.splat(scale);
  for (const end = y + ((<usize>count) << 3); y < end; y += 64) {
    v128.store(y, f64x2.mul(a, v128.load(y)));
    v128.store(y, f64x2.mul(a, v128.load(y, 16)), 16);
    v128.store(y, f64x2.mul(a, v128.load(y, 32)), 32);
    v128.store(y, f64x2.mul(a, v128.load(y, 48)), 48);
  }
}

/** y += scale·x */
export function addScaledEntries(count: i32, scale: f64, x: usize, y: usize): void {
  const a = f64x2.splat(scale);
  for (const end = y + ((<usize>count) << 3); y < end; x += 64, y += 64) {
    v128.store(y, f64x2.add(v128.load(y), f64x2.mul(a, v128.load(x))));
    v128.store(y, f64x2.add(v128.load(y, 16), f64x2.mul(a, v128.load(x, 16))), 16);
    v128.store(y, f64x2.add(v128.load(y, 32), f64x2.mul(a, v128.load(x, 32))), 32);
    v128.store(y, f64x2.add(v128.load(y, 48), f64x2.mul(a, v128.load(x, 48))), 48);
  }
}

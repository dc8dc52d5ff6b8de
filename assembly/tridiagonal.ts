// Tridiagonal systems of 4k + 1 rows, eliminated from both ends at once: one lane descends and the other climbs.
// For each pair of rows `factors` holds three vectors: the reciprocal pivot q, and q times the entries that lead
// outward and inward.

const PAIR_BYTES: usize = 48;
/** Larger multipliers call for pivoting. */
const LARGEST_MULTIPLIER = 4.0;
/** The determinants are scaled back to 1 after this many bytes of rows, before they can overflow. */
const RESCALE_BYTES: usize = 64;

function bothEnds(band: usize, top: usize, otherBand: usize, bottom: usize): v128 {
  return v128.load_lane<f64>(otherBand + bottom, v128.load_zero<f64>(band + top), 1);
}

/**
 * bands (+)= diag(left)·(wLower, wMain, wUpper)·diag(right), for an even number of rows. Unless `accumulate` is set,
 * the bands start from the constants cLower, cMain, cUpper.
 */
export function addTridiagonalTerm(
  rows: i32,
  lower: usize,
  main: usize,
  upper: usize,
  left: usize,
  right: usize,
  wLower: f64,
  wMain: f64,
  wUpper: f64,
  accumulate: bool,
  cLower: f64,
  cMain: f64,
  cUpper: f64,
): void {
  const end = (<usize>rows) << 3;
  for (let p: usize = 0; p < end; p += 16) {
    const scale = v128.load(left + p);
    const a = f64x2.mul(f64x2.mul(scale, f64x2.splat(wLower)), v128.load(right + p - 8));
    const b = f64x2.mul(f64x2.mul(scale, f64x2.splat(wMain)), v128.load(right + p));
    const c = f64x2.mul(f64x2.mul(scale, f64x2.splat(wUpper)), v128.load(right + p, 8));
    if (accumulate) {
      v128.store(lower + p, f64x2.add(a, v128.load(lower + p)));
      v128.store(main + p, f64x2.add(b, v128.load(main + p)));
      v128.store(upper + p, f64x2.add(c, v128.load(upper + p)));
    } else {
      v128.store(lower + p, f64x2.add(a, f64x2.splat(cLower)));
      v128.store(main + p, f64x2.add(b, f64x2.splat(cMain)));
      v128.store(upper + p, f64x2.add(c, f64x2.splat(cUpper)));
    }
  }
}

/**
 * Returns the pivot of the middle row, or NaN if elimination without pivoting is unsafe. Each pivot is a ratio of
 * successive determinants, whose recurrence has no division to wait for.
 */
export function factorTridiagonal(rows: i32, lower: usize, main: usize, upper: usize, factors: usize): f64 {
  const last = (<usize>(rows - 1)) << 3;
  const middle = last >> 1;
  let safe = i64x2.splat(-1);
  let q = f64x2.splat(0);
  let inward = q;
  for (let top: usize = 0; top < middle;) {
    let older = q;
    let determinant = f64x2.splat(1);
    for (const stop = min(top + RESCALE_BYTES, middle); top < stop; top += 8, factors += PAIR_BYTES) {
      const bottom = last - top;
      const outward = bothEnds(lower, top, upper, bottom);
      const coupling = f64x2.mul(f64x2.mul(outward, inward), older);
      older = determinant;
      determinant = f64x2.sub(f64x2.mul(bothEnds(main, top, main, bottom), older), coupling);
      q = f64x2.div(older, determinant);
      inward = bothEnds(upper, top, lower, bottom);
      const multiplier = f64x2.mul(inward, q);
      safe = v128.and(safe, f64x2.le(f64x2.abs(multiplier), f64x2.splat(LARGEST_MULTIPLIER)));
      v128.store(factors, q);
      v128.store(factors, f64x2.mul(outward, q), 16);
      v128.store(factors, multiplier, 32);
    }
    const size = f64x2.abs(determinant);
    safe = v128.and(safe, v128.and(f64x2.gt(size, f64x2.splat(1e-250)), f64x2.lt(size, f64x2.splat(1e250))));
  }
  if (!i64x2.all_true(safe)) return NaN;
  const lost = f64x2.mul(bothEnds(lower, middle, upper, middle), f64x2.mul(inward, q));
  return load<f64>(main + middle) - f64x2.extract_lane(lost, 0) - f64x2.extract_lane(lost, 1);
}

/**
 * Replaces the right side x by the solution. The middle row is (below, pivot, above). Both sweeps take two rows at a
 * time, so that only one product and one sum wait for the rows before.
 */
export function solveTridiagonal(
  rows: i32,
  factors: usize,
  below: f64,
  pivot: f64,
  above: f64,
  x: usize,
  work: usize,
): void {
  const middle = x + ((<usize>(rows - 1)) << 2);
  let top = x;
  let bottom = x + ((<usize>(rows - 2)) << 3);
  let carry = f64x2.splat(0);
  for (; top < middle; top += 16, bottom -= 16, factors += 2 * PAIR_BYTES, work += 32) {
    const high = v128.load(top);
    const low = v128.load(bottom);
    const outer = f64x2.mul(v128.shuffle<f64>(high, low, 0, 3), v128.load(factors));
    const inner = f64x2.mul(v128.shuffle<f64>(high, low, 1, 2), v128.load(factors, PAIR_BYTES));
    const first = v128.load(factors, 16);
    const second = v128.load(factors, PAIR_BYTES + 16);
    v128.store(work, f64x2.sub(outer, f64x2.mul(first, carry)));
    carry = f64x2.add(f64x2.sub(inner, f64x2.mul(second, outer)), f64x2.mul(f64x2.mul(first, second), carry));
    v128.store(work, carry, 16);
  }
  const centre =
    (load<f64>(middle) - below * f64x2.extract_lane(carry, 0) - above * f64x2.extract_lane(carry, 1)) / pivot;
  store<f64>(middle, centre);
  carry = f64x2.splat(centre);
  while (top > x) {
    top -= 16;
    bottom += 16;
    factors -= 2 * PAIR_BYTES;
    work -= 32;
    const first = v128.load(factors, PAIR_BYTES + 32);
    const second = v128.load(factors, 32);
    const swept = v128.load(work, 16);
    const inner = f64x2.sub(swept, f64x2.mul(first, carry));
    carry = f64x2.add(f64x2.sub(v128.load(work), f64x2.mul(second, swept)), f64x2.mul(f64x2.mul(first, second), carry));
    v128.store(top, v128.shuffle<f64>(carry, inner, 0, 2));
    v128.store(bottom, v128.shuffle<f64>(inner, carry, 1, 3));
  }
}

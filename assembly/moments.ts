// Integrals of a kernel against polynomials on a panel of time. The moment M[j] is the mean over y in [0, 1] of the
// kernel times the Legendre polynomial P_j(2y − 1). Both families of moments obey a recurrence, which is run upwards
// where that is stable and otherwise downwards in ratios. Math.exp and Math.pow are avoided, as they need tables.

/** The moments lie in the arena's scratch space. */
function moment(j: i32): f64 {
  return load<f64>((<usize>j) << 3);
}

function setMoment(j: i32, value: f64): void {
  store<f64>((<usize>j) << 3, value);
}

function entry(array: usize, index: i32): f64 {
  return load<f64>(array + ((<usize>index) << 3));
}

/** Turns M[0] and the ratios that follow it into moments. */
function multiplyOut(degree: i32): void {
  let product = moment(0);
  for (let j = 1; j <= degree; j++) {
    product *= moment(j);
    setMoment(j, product);
  }
}

/**
 * For the kernel β·(distance + 1 − y)^(β−1) with 0 ≤ β ≤ 2; at β = 0 it is a unit mass where its base vanishes.
 * With z = 1 + 2·distance, (j + 1 + β)·M[j+1] = (2j + 1)·z·M[j] − (j − β)·M[j−1].
 */
function powerMoments(beta: f64, distance: f64, degree: i32): void {
  const z = 1 + 2 * distance;
  const share = distance == 0 ? 1 : -Math.expm1(-beta * Math.log1p(1 / distance));
  setMoment(0, (1 + Math.expm1(beta * Math.log1p(distance))) * share);
  if (degree == 0) return;
  if (distance * degree * degree < 1 && share > 0) {
    setMoment(1, moment(0) * (z - (2 * beta * (1 + distance * share)) / ((1 + beta) * share)));
    for (let j = 1; j < degree; j++) {
      setMoment(j + 1, (z * (2 * j + 1) * moment(j) - (<f64>j - beta) * moment(j - 1)) / (beta + j + 1));
    }
    return;
  }
  let ratio: f64 = 0;
  for (let j = share > 0 ? degree + 3 + <i32>(10 / sqrt(distance)) : degree; j > 0; j--) {
    ratio = (<f64>j - beta) / (z * (2 * j + 1) - (beta + j + 1) * ratio);
    if (j <= degree) setMoment(j, ratio);
  }
  multiplyOut(degree);
}

/** For the kernel exp(−a·(1 − y)), where M[j−1] − M[j+1] = (4j + 2)/a·M[j]. */
function exponentialMoments(a: f64, degree: i32): void {
  setMoment(0, a == 0 ? 1 : -Math.expm1(-a) / a);
  if (degree == 0) return;
  if (a > 2 + degree * degree) {
    setMoment(1, (2 - (2 + a) * moment(0)) / a);
    for (let j = 1; j < degree; j++) setMoment(j + 1, moment(j - 1) - (moment(j) * (4 * j + 2)) / a);
    return;
  }
  let ratio: f64 = 0;
  for (let j = degree + 3 + <i32>(5 * sqrt(a)); j > 0; j--) {
    ratio = a / (a * ratio + (4 * j + 2));
    if (j <= degree) setMoment(j, ratio);
  }
  multiplyOut(degree);
}

/** weights[i] += scale·Σ_j table[i][j]·M[j] */
function addIntegrals(scale: f64, count: i32, degree: i32, table: usize, weights: usize): void {
  const end = (<usize>(degree + 1)) << 3;
  for (; count > 0; count--, table += end, weights += 8) {
    let sum: f64 = 0;
    for (let p: usize = 0; p < end; p += 8) sum += load<f64>(table + p) * load<f64>(p);
    store<f64>(weights, load<f64>(weights) + scale * sum);
  }
}

/**
 * Adds scale times the means of β·(u/length)^(β−1) against the `count` Legendre series in `table`, where u is the time
 * to a point. The points are the fractions `at` of `steps` steps, which begin `gap` after the panel. Each has a row.
 */
export function addPowerWeights(
  beta: f64,
  scale: f64,
  length: f64,
  count: i32,
  degree: i32,
  table: usize,
  gap: f64,
  steps: i32,
  lengths: usize,
  points: i32,
  at: usize,
  weights: usize,
  stride: i32,
): void {
  for (let n = 0; n < steps; gap += entry(lengths, n++)) {
    for (let l = 0; l < points; l++, weights += (<usize>stride) << 3) {
      powerMoments(beta, (gap + entry(at, l) * entry(lengths, n)) / length, degree);
      addIntegrals(scale, count, degree, table, weights);
    }
  }
}

/**
 * The same for the kernels exp(−rate·u), seen from `gap` after the panel, with a row for each of the `modes` rates.
 * Modes 1 … ramps are (1 − exp(−rate·u))/rate instead.
 */
export function addModeWeights(
  modes: i32,
  ramps: i32,
  rates: usize,
  scale: f64,
  length: f64,
  count: i32,
  degree: i32,
  table: usize,
  gap: f64,
  weights: usize,
  stride: i32,
): void {
  for (let i = 0; i < modes; i++, weights += (<usize>stride) << 3) {
    const rate = entry(rates, i);
    const decay = 1 / (1 + Math.expm1(rate * gap));
    const ramp = i > 0 && i <= ramps;
    exponentialMoments(rate * length, degree);
    if (ramp) {
      // (1 − M[0])/a = (M[0] + M[1])/2, which does not cancel.
      setMoment(0, -Math.expm1(-rate * gap) / rate + (decay * length * (moment(0) + moment(1))) / 2);
      for (let j = 1; j <= degree; j++) setMoment(j, (-decay * moment(j)) / rate);
    }
    if (ramp || decay > 0) addIntegrals(ramp ? scale : scale * decay, count, degree, table, weights);
  }
}

// Means over y in [0, 1] of a kernel times the Legendre polynomials P_j(2y − 1), for j = 0 … degree.
// Both families obey a recurrence that is run upwards where that is stable, and otherwise downwards in ratios.

/** Turns moments[0] and the ratios that follow it into moments. */
function multiplyOut(moments: Float64Array, degree: number): void {
  for (let j = 1; j <= degree; j++) moments[j] *= moments[j - 1];
}

/**
 * For the kernel β·u^(β−1) with u = gap + length·(1 − y) and 0 ≤ β ≤ 2; at β = 0 it is a unit mass at u = 0.
 * With z = 1 + 2·gap/length, (j + 1 + β)·M[j+1] = (2j + 1)·z·M[j] − (j − β)·M[j−1].
 */
export function powerMoments(beta: number, gap: number, length: number, degree: number, moments: Float64Array): void {
  const distance = gap / length;
  const z = 1 + 2 * distance;
  const share = gap === 0 ? 1 : -Math.expm1(-beta * Math.log1p(length / gap));
  moments[0] = ((gap + length) ** beta * share) / length;
  if (degree === 0) return;
  if (distance * degree * degree < 1 && share > 0) {
    moments[1] = moments[0] * (z - (2 * beta * (1 + distance * share)) / ((1 + beta) * share));
    for (let j = 1; j < degree; j++) {
      moments[j + 1] = ((2 * j + 1) * z * moments[j] - (j - beta) * moments[j - 1]) / (j + 1 + beta);
    }
    return;
  }
  const top = share > 0 ? degree + 3 + Math.floor(10 / Math.sqrt(distance)) : degree;
  for (let j = top, ratio = 0; j > 0; j--) {
    ratio = (j - beta) / ((2 * j + 1) * z - (j + 1 + beta) * ratio);
    if (j <= degree) moments[j] = ratio;
  }
  multiplyOut(moments, degree);
}

/** For the kernel exp(−a·(1 − y)), where M[j−1] − M[j+1] = (4j + 2)/a·M[j]. */
export function exponentialMoments(a: number, degree: number, moments: Float64Array): void {
  moments[0] = a === 0 ? 1 : -Math.expm1(-a) / a;
  if (degree === 0) return;
  if (a > 2 + degree * degree) {
    moments[1] = (2 - (2 + a) * moments[0]) / a;
    for (let j = 1; j < degree; j++) moments[j + 1] = moments[j - 1] - ((4 * j + 2) / a) * moments[j];
    return;
  }
  for (let j = degree + 3 + Math.floor(5 * Math.sqrt(a)), ratio = 0; j > 0; j--) {
    ratio = a / (4 * j + 2 + a * ratio);
    if (j <= degree) moments[j] = ratio;
  }
  multiplyOut(moments, degree);
}

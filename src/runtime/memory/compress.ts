import { arena } from "../kernels/arena.js";

/** weight·exp(−rate·t) */
export interface Exponential {
  readonly rate: number;
  readonly weight: number;
}

/** Rates below this over the horizon can hardly be told apart. */
const SHIFT = 3;
const MOST_SWEEPS = 30;

/** The size of each term against those that last at least as long. Rates rise. */
function relativeSizes(terms: readonly Exponential[], horizon: number): number[] {
  let lasting = terms.reduce((sum, { rate, weight }) => (rate * horizon <= 1 ? sum + Math.abs(weight) : sum), 0);
  return terms.map(({ rate, weight }) => {
    if (rate * horizon > 1) lasting += Math.abs(weight);
    return Math.abs(weight) / lasting;
  });
}

/**
 * Projects terms of one sign on a basis of rational functions of the rate. The result is that basis's Gauss rule, and
 * its error is the square of the projection's. Jacobi's method finds even the slowest rates to full relative accuracy.
 */
function project(
  terms: readonly Exponential[],
  share: readonly number[],
  horizon: number,
  tolerance: number,
): Exponential[] {
  if (terms.length === 0) return [];
  const n = terms.length + (terms.length % 2);
  const space = arena({ rows: n * n, points: n, shares: n, residual: n, mass: n, energy: n, means: n });
  const { kernels, rows, points, shares, residual, mass, energy, means } = space;
  const total = terms.reduce((sum, { weight }) => sum + weight, 0);
  terms.forEach(({ rate, weight }, i) => {
    points[i] = rate * horizon + SHIFT;
    mass[i] = weight / total;
    energy[i] = mass[i] * rate * horizon;
  });
  shares.set(share);
  residual.fill(1);
  const basis = rows.byteOffset;
  const count = kernels.rationalBasis(n, points.byteOffset, shares.byteOffset, residual.byteOffset, tolerance, basis);
  kernels.orthonormalise(count, n, basis, mass.byteOffset);
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    if (kernels.rotateRows(count, n, basis, energy.byteOffset) < 1e-9) break;
  }
  kernels.gemv(count, n, basis, n, mass.byteOffset, 0, means.byteOffset);
  return Array.from({ length: count }, (_, k) => ({
    rate: kernels.innerProduct(n, basis + 8 * k * n, basis + 8 * k * n, energy.byteOffset) / horizon,
    weight: total * means[k] * means[k],
  }));
}

/** Fewer terms with the same sum on [0, horizon], to about `tolerance` of its integral up to each time. Rates rise. */
export function compress(terms: readonly Exponential[], horizon: number, tolerance: number): Exponential[] {
  const share = relativeSizes(terms, horizon);
  const ofSign = (sign: number): Exponential[] => {
    const belongs = (_: unknown, i: number): boolean => sign * terms[i].weight > 0 && share[i] > 1e-17;
    return project(terms.filter(belongs), share.filter(belongs), horizon, tolerance);
  };
  return [...ofSign(1), ...ofSign(-1)].sort((a, b) => a.rate - b.rate);
}

import { arena } from "../kernels/arena.js";

/** weight·exp(−rate·t) */
export interface Exponential {
  readonly rate: number;
  readonly weight: number;
}

const TOLERANCE = 1e-14;
const SHIFT = 2;
const MOST_SWEEPS = 30;

/** The size of each term against those that last at least as long. Rates rise. */
function shares(terms: readonly Exponential[], horizon: number): number[] {
  let lasting = terms.reduce((sum, { rate, weight }) => (rate * horizon <= 1 ? sum + Math.abs(weight) : sum), 0);
  return terms.map(({ rate, weight }) => {
    if (rate * horizon > 1) lasting += Math.abs(weight);
    return Math.abs(weight) / lasting;
  });
}

/**
 * The functions r(x)/(x + p) at the points x, where r = Π (x − p)/(x + p) over the earlier poles. The error of
 * the projection on them goes as share·r², so each pole is placed where that is largest.
 */
function rationalBasis(points: Float64Array, share: readonly number[]): Float64Array[] {
  const residual = new Float64Array(points.length).fill(1);
  const basis: Float64Array[] = [];
  for (;;) {
    let pole = 0;
    for (let i = 0, largest = TOLERANCE; i < points.length; i++) {
      const error = share[i] * residual[i] * residual[i];
      if (error <= largest) continue;
      largest = error;
      pole = points[i];
    }
    if (pole === 0) return basis;
    const row = new Float64Array(points.length);
    for (let i = 0; i < points.length; i++) {
      const quotient = residual[i] / (points[i] + pole);
      row[i] = quotient * pole;
      residual[i] = quotient * (points[i] - pole);
    }
    basis.push(row);
  }
}

/** The Gauss rule of a basis for terms of one sign: the Ritz values of the rates, to high relative accuracy. */
function project(terms: readonly Exponential[], basis: readonly Float64Array[], horizon: number): Exponential[] {
  const n = terms.length + (terms.length % 2);
  const count = basis.length;
  const space = arena({ rows: count * n, mass: n, energy: n, means: count, rates: count });
  const { kernels, rows, mass, energy, means, rates } = space;
  const total = terms.reduce((sum, { weight }) => sum + weight, 0);
  terms.forEach(({ rate, weight }, i) => {
    mass[i] = weight / total;
    energy[i] = mass[i] * rate * horizon;
  });
  basis.forEach((row, k) => rows.set(row, k * n));
  kernels.orthonormalise(count, n, rows.byteOffset, mass.byteOffset);
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    if (kernels.rotateRows(count, n, rows.byteOffset, energy.byteOffset) < 1e-10) break;
  }
  kernels.gemv(count, n, rows.byteOffset, n, mass.byteOffset, 0, means.byteOffset);
  for (let i = 0; i < rows.length; i++) rows[i] *= rows[i];
  kernels.gemv(count, n, rows.byteOffset, n, energy.byteOffset, 0, rates.byteOffset);
  return Array.from(means, (mean, k) => ({ rate: rates[k] / horizon, weight: total * mean * mean }));
}

/** Fewer terms with the same sum on [0, horizon], to about 1e-13 of its size at each time. Rates rise. */
export function compress(terms: readonly Exponential[], horizon: number): Exponential[] {
  const share = shares(terms, horizon);
  const ofSign = (sign: number): Exponential[] => {
    const belongs = (_: unknown, i: number): boolean => sign * terms[i].weight > 0 && share[i] > 1e-17;
    const group = terms.filter(belongs);
    const points = Float64Array.from(group, ({ rate }) => rate * horizon + SHIFT);
    const basis = rationalBasis(points, share.filter(belongs));
    return basis.length > 0 ? project(group, basis, horizon) : [];
  };
  return [...ofSign(1), ...ofSign(-1)].sort((a, b) => a.rate - b.rate);
}

import { cosPi, sinPi } from "./elementary.js";
import { BERNOULLI, gamma, STIRLING_FROM } from "./gamma.js";

/** Below this s the terms of the Euler-Maclaurin sum grow, and cancel. */
const REFLECT_BELOW = -0.25;

/** Where the Euler-Maclaurin tail is good to rounding. */
function tailStart(s: number): number {
  return 9 + Math.abs(s);
}

function eulerMaclaurin(s: number, a: number): number {
  let sum = 0;
  let x = a;
  for (let k = 1; x < tailStart(s); x = a + k++) {
    const term = x ** -s;
    sum += term;
    if (s > 2 && term * x <= 1e-18 * sum) return sum;
  }
  let tail = 0.5;
  let factor = s / (2 * x);
  for (let j = 0; j < BERNOULLI.length; j++) {
    tail += BERNOULLI[j] * factor;
    factor *= ((s + 2 * j + 1) * (s + 2 * j + 2)) / ((2 * j + 3) * (2 * j + 4) * x * x);
  }
  return sum + (x / (s - 1) + tail) * x ** -s;
}

function riemann(s: number): number {
  if (s >= REFLECT_BELOW) return eulerMaclaurin(s, 1);
  if (s % 2 === 0) return 0;
  return (((2 * Math.PI) ** s * sinPi(s / 2) * -s * gamma(-s)) / Math.PI) * eulerMaclaurin(1 - s, 1);
}

/** ζ(s, 1 + x) = Σ binom(−s, k) ζ(s + k) x^k, for |x| ≤ 1/2 and s < 0. */
function taylorAboutOne(s: number, x: number): number {
  let sum = riemann(s);
  let factor = 1;
  for (let k = 1; factor !== 0; k++) {
    factor *= -x / k;
    const rising = s + k - 1;
    // A zero of the binomial meets the pole of ζ, whose residue is 1.
    const term = factor * (rising === 0 ? 1 : rising * riemann(s + k));
    sum += term;
    factor *= rising;
    if (rising > 1 && !(Math.abs(term) > 1e-18 * Math.abs(sum))) break;
  }
  return sum;
}

/** The Hurwitz zeta function Σ (k + a)^(−s), k ≥ 0, continued to all real s. At a = 0 it is the limit from above. */
export function zeta(s: number, a = 1): number {
  if (!(a >= 0 && s > -Infinity)) return NaN;
  if (s === 1) return Infinity;
  if (s === 0) return 0.5 - a;
  if (a === 1) return s > 64 ? 1 : riemann(s);
  if (s >= REFLECT_BELOW || a >= tailStart(s)) return eulerMaclaurin(s, a);
  const nearest = Math.round(a);
  let sum = taylorAboutOne(s, a - nearest);
  if (nearest === 0) return sum + a ** -s;
  for (let k = nearest - 1; k >= 1; k--) sum -= (a - k) ** -s;
  return sum;
}

function digamma(x: number): number {
  if (x <= 0) return digamma(1 - x) - (Math.PI * cosPi(x)) / sinPi(x);
  let sum = 0;
  for (; x < STIRLING_FROM; x++) sum -= 1 / x;
  const tail = BERNOULLI.reduceRight((rest, bernoulli, j) => (rest + bernoulli / (2 * j + 2)) / (x * x), 0);
  return sum + Math.log(x) - 0.5 / x - tail;
}

/** The k-th derivative of ψ = Γ′/Γ, for k = 0, 1, 2, … */
export function polygamma(k: number, x: number): number {
  if (!Number.isInteger(k) || k < 0) return NaN;
  if (k === 0) return digamma(x);
  const sign = k % 2 === 0 ? -1 : 1;
  if (x >= 0) return sign * gamma(k + 1) * zeta(k + 1, x);
  // The terms of Σ (x + j)^(−k−1) on each side of zero.
  const negative = zeta(k + 1, Math.floor(x) + 1 - x) - zeta(k + 1, 1 - x);
  return gamma(k + 1) * (sign * zeta(k + 1, x - Math.floor(x)) + negative);
}

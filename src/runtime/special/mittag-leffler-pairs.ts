/** Arithmetic of about 31 digits, for exponents so large that their rounding would show in the exponential. */
import { type Complex, divide, log, multiply } from "../complex.js";

/** The unrounded sum of a double and one far smaller. */
type Pair = readonly [high: number, low: number];
type ComplexPair = readonly [re: Pair, im: Pair];

export const PI: Pair = [Math.PI, 1.2246467991473532e-16];

/** Knuth's error-free sum. */
export function exactSum(a: number, b: number): Pair {
  const high = a + b;
  const share = high - a;
  return [high, a - (high - share) + (b - share)];
}

/** Dekker's error-free product, from halves of 26 bits. */
export function exactProduct(a: number, b: number): Pair {
  const aHead = head(a);
  const bHead = head(b);
  const high = a * b;
  return [high, aHead * bHead - high + aHead * (b - bHead) + (a - aHead) * bHead + (a - aHead) * (b - bHead)];
}

function head(x: number): number {
  const spread = (2 ** 27 + 1) * x;
  return spread - (spread - x);
}

export function plus(a: Pair, b: Pair): Pair {
  const sum = exactSum(a[0], b[0]);
  return exactSum(sum[0], sum[1] + a[1] + b[1]);
}

export function times(a: Pair, b: Pair): Pair {
  const product = exactProduct(a[0], b[0]);
  return exactSum(product[0], product[1] + a[0] * b[1] + a[1] * b[0]);
}

export function over(a: Pair, divisor: number): Pair {
  const high = a[0] / divisor;
  return exactSum(high, plus(a, exactProduct(-high, divisor))[0] / divisor);
}

export function complexTimes(a: ComplexPair, b: ComplexPair): ComplexPair {
  return [plus(times(a[0], b[0]), times(a[1], [-b[1][0], -b[1][1]])), plus(times(a[0], b[1]), times(a[1], b[0]))];
}

export const inPairs = ([re, im]: Complex): ComplexPair => [
  [re, 0],
  [im, 0],
];

/** From this many terms Taylor's series of e^x − 1 is exact to rounding for |x| ≤ 1/64. */
const TERMS = 13;

/** e^x − 1 for finite x: the series at x/2ⁿ, then n doublings by u → u(u + 2). */
export function pairExpm1(x: ComplexPair): ComplexPair {
  const doublings = Math.max(0, Math.ceil(Math.log2(64 * Math.hypot(x[0][0], x[1][0]))));
  const small: ComplexPair = [over(x[0], 2 ** doublings), over(x[1], 2 ** doublings)];
  let u = inPairs([0, 0]);
  for (let j = TERMS; j >= 1; j--) {
    const next = complexTimes(small, [plus(u[0], [1, 0]), u[1]]);
    u = [over(next[0], j), over(next[1], j)];
  }
  for (let j = 0; j < doublings; j++) u = complexTimes(u, [plus(u[0], [2, 0]), u[1]]);
  return u;
}

/** log w = y + δ + δ²/2, where y is its value in doubles and δ = 1 − e^y/w. For |w| not far below 1. */
export function pairLog(w: Complex): ComplexPair {
  const y = log(w);
  const [re, im] = pairExpm1(inPairs(y));
  const delta = divide([-plus(re, exactSum(1, -w[0]))[0], -plus(im, [-w[1], 0])[0]], w);
  const rest = multiply(delta, [1 + delta[0] / 2, delta[1] / 2]);
  return [exactSum(y[0], rest[0]), exactSum(y[1], rest[1])];
}

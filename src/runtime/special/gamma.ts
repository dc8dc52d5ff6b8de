import { sinPi } from "./elementary.js";

/** The Bernoulli numbers B₂, B₄, … */
export const BERNOULLI: readonly number[] = [
  1 / 6,
  -1 / 30,
  1 / 42,
  -1 / 30,
  5 / 66,
  -691 / 2730,
  7 / 6,
  -3617 / 510,
  43867 / 798,
  -174611 / 330,
];

/** From here on the Bernoulli numbers above take Stirling's series to rounding. */
export const STIRLING_FROM = 10;

const STIRLING = BERNOULLI.map((bernoulli, j) => bernoulli / ((2 * j + 2) * (2 * j + 1)));
const ROOT_TWO_PI = 2.5066282746310007;

/** log Γ(x) − ((x − 1/2) log x − x + log √(2π)). */
function stirlingRemainder(x: number): number {
  const inverseSquare = 1 / (x * x);
  let sum = 0;
  for (let j = STIRLING.length - 1; j >= 0; j--) sum = sum * inverseSquare + STIRLING[j];
  return sum / x;
}

function stirling(x: number): number {
  if (x > 172) return Infinity;
  const halfPower = x ** (x / 2 - 0.25);
  return ROOT_TWO_PI * Math.exp(stirlingRemainder(x)) * (halfPower * Math.exp(-x)) * halfPower;
}

function isPole(x: number): boolean {
  return x <= 0 && Number.isInteger(x);
}

/** Γ(x). Infinite at the poles, so that 1/Γ is 0 there. */
export function gamma(x: number): number {
  if (isPole(x)) return x % 2 === 0 ? Infinity : -Infinity;
  if (x < -0.5) return Math.PI / (-x * sinPi(x)) / gamma(-x);
  let product = 1;
  if (Number.isInteger(x) && x < 24) {
    for (let k = 2; k < x; k++) product *= k;
    return product;
  }
  if (x >= STIRLING_FROM) return stirling(x);
  const shift = Math.ceil(STIRLING_FROM - x);
  for (let k = 0; k < shift; k++) product *= x + k;
  const shifted = x + shift;
  const lostInShift = x - (shifted - shift);
  return (stirling(shifted) * (1 + lostInShift * Math.log(shifted))) / product;
}

/** 1/Γ(x), an entire function: 0 at the poles of Γ. */
export function reciprocalGamma(x: number): number {
  return isPole(x) ? 0 : 1 / gamma(x);
}

/** log(Γ(x + shift)/Γ(x)) without cancellation, for x and x + shift of about 10 or more. */
export function logGammaRatio(x: number, shift: number): number {
  const logRatio = Math.log1p(shift / x);
  let sum = 0;
  for (let j = STIRLING.length - 1; j >= 0; j--)
    sum = sum / (x * x) + STIRLING[j] * Math.expm1(-(2 * j + 1) * logRatio);
  return (x - 0.5) * logRatio + shift * (Math.log(x + shift) - 1) + sum / x;
}

/** log |Γ(x)|. */
export function logGamma(x: number): number {
  if (isPole(x) || x === Infinity) return Infinity;
  if (x < -100) return Math.log(Math.PI / Math.abs(x * sinPi(x))) - logGamma(-x);
  if (x > 100) return (x - 0.5) * Math.log(x) - x + Math.log(ROOT_TWO_PI) + stirlingRemainder(x);
  const nearest = Math.round(x);
  if (nearest !== 1 && nearest !== 2) return Math.log(Math.abs(gamma(x)));
  // Around the zeros at 1 and 2 every term is proportional to the distance from the zero.
  let sum = logGammaRatio(STIRLING_FROM, x - nearest);
  for (let k = nearest; k < STIRLING_FROM; k++) sum -= Math.log1p((x - nearest) / k);
  return sum;
}

/** The two exponentials of the Mittag-Leffler integral. An error in an exponent is a relative error in the value. */
import { add, type Complex, exp, log, multiply, scale, subtract } from "../complex.js";
import { sinPi } from "./elementary.js";
import { complexTimes, exactSum, inPairs, over, pairExpm1, pairLog, PI, plus, times } from "./mittag-leffler-pairs.js";

/** An exponent that magnifies rounding errors by less than this is found in doubles. */
const MOST_GAIN = 1500;
/** A pole damped by this exponent is far below the powers of 1/z, unless a = 1, where its place is exact. */
const NEGLIGIBLE = -80;
/** Beyond this exponent the value is 0 or infinite. */
const OUT_OF_RANGE = 1e4;
/** The sum over the nodes may cancel, so they are found in doubles only up to this power of s. */
const LARGEST_PLAIN_ORDER = 6;

/** factor·e^exponent, where the factor is of modulus about 1. */
interface Exponential {
  readonly exponent: number;
  readonly factor: Complex;
}

/** e^s·|s|^(1−b) at the root s of s^a = z with the least angle ≥ 0. |s| must be finite. */
export function poleExponential(z: number, a: number, b: number): Exponential {
  const radius = Math.abs(z) ** (1 / a);
  const logRadius = Math.log(Math.abs(z)) / a;
  const real = z > 0 ? radius : -radius * sinPi((2 - a) / (2 * a));
  const exponent = real + (1 - b) * logRadius;
  if (a === 2 && z < -(2 ** 53)) return { exponent, factor: turnByRoot(BigInt(-z)) };
  // The rounding of 1/a, which is exact for a power of 2, counts log |s| times.
  const gain = radius * (a === 2 ** Math.round(Math.log2(a)) ? 2 : 2 + logRadius) + Math.abs(1 - b) * logRadius;
  if (!(gain > MOST_GAIN && Math.abs(exponent) < OUT_OF_RANGE && Math.max(real, exponent) > NEGLIGIBLE))
    return { exponent, factor: exp([0, z > 0 ? 0 : radius * sinPi(1 / a)]) };
  const logSize = over(pairLog([Math.abs(z), 0])[0], a);
  const [realLessOne, angle] = pairExpm1([logSize, z > 0 ? [0, 0] : over(PI, a)]);
  const [high, low] = plus(plus(realLessOne, [1, 0]), times(exactSum(1, -b), logSize));
  return { exponent: high, factor: multiply(exp([0, angle[0]]), exp([low, angle[1]])) };
}

/** e^(i√n) for any size of n: the root to 64 binary places is split into doubles, whose sines are exact to rounding. */
function turnByRoot(n: bigint): Complex {
  let root = BigInt(Math.sqrt(Number(n)) * 2 ** 64);
  // Each step of Newton's method doubles the 52 bits, and the root has at most 576.
  for (let step = 0; step < 4; step++) root = (root + (n << 128n) / root) >> 1n;
  let turn: Complex = [1, 0];
  for (; root !== 0n; root -= BigInt(Number(root))) turn = multiply(turn, exp([0, Number(root) / 2 ** 64]));
  return turn;
}

/** e^(s−shift)·s^(a−b) at s = w². */
export function nodeExponential(w: Complex, a: number, b: number, shift: number): Complex {
  if (Math.abs(a - b) <= LARGEST_PLAIN_ORDER)
    return exp(subtract(multiply(w, w), add(scale(log(w), 2 * (b - a)), [shift, 0])));
  const [square, logarithm, order] = [complexTimes(inPairs(w), inPairs(w)), pairLog(w), exactSum(2 * a, -2 * b)];
  const [re, im] = [0, 1].map((part) => plus(square[part], times(order, logarithm[part])));
  const [high, low] = plus(re, [-shift, 0]);
  return multiply(exp([high, im[0]]), exp([low, im[1]]));
}

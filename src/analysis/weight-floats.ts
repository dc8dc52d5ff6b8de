/** Binary floating point of about 96 digits on BigInt, which is fast enough for a million weights. */
import type { BigNumber } from "../algebra/precise.js";

/** digits·2^exponent. An exponent of NaN stands for anything that is not finite. */
export interface Wide {
  readonly digits: bigint;
  readonly exponent: number;
  /** log₂ of the modulus. */
  readonly size: number;
}

const BITS = 320;

const NOT_FINITE: Wide = { digits: 0n, exponent: NaN, size: NaN };

/** Rounds to BITS bits. The digits must be below 2^1024. */
function rounded(digits: bigint, exponent: number): Wide {
  const length = Math.log2(Math.abs(Number(digits)));
  const excess = Math.ceil(length) - BITS;
  const size = length + exponent;
  return excess > 0
    ? { digits: digits >> BigInt(excess), exponent: exponent + excess, size }
    : { digits, exponent, size };
}

export const whole = (n: number): Wide => rounded(BigInt(n), 0);

export const times = (a: Wide, b: Wide): Wide => rounded(a.digits * b.digits, a.exponent + b.exponent);

export function over(a: Wide, b: Wide): Wide {
  if (b.digits === 0n) return NOT_FINITE;
  const shift = a.digits === 0n ? 0 : BITS + Math.ceil(b.size - b.exponent - (a.size - a.exponent));
  return rounded((a.digits << BigInt(shift)) / b.digits, a.exponent - b.exponent - shift);
}

/** The sum, or zero if the terms cancel to more than `cancelledBits` bits. */
export function total(terms: readonly Wide[], cancelledBits = Infinity): Wide {
  let [largest, finest] = [-Infinity, Infinity];
  for (const { digits, exponent, size } of terms) {
    largest = Math.max(largest, size);
    if (digits !== 0n) finest = Math.min(finest, exponent);
  }
  if (!Number.isFinite(largest)) return largest < 0 ? whole(0) : NOT_FINITE;
  const unit = Math.max(finest, Math.ceil(largest) - BITS);
  let digits = 0n;
  for (const term of terms) if (term.size >= unit) digits += term.digits << BigInt(term.exponent - unit);
  const sum = rounded(digits, unit);
  return largest - sum.size > cancelledBits ? whole(0) : sum;
}

export function wholePower(base: Wide, n: number): Wide {
  if (n < 0) return over(whole(1), wholePower(base, -n));
  if (n <= 1) return n === 1 ? base : whole(1);
  const half = wholePower(base, Math.floor(n / 2));
  return n % 2 === 0 ? times(half, half) : times(times(half, half), base);
}

/** k → k^s for whole k ≥ 1: an even k is split as 2·(k/2), and otherwise k^s = (k − 1)^s·(1 − 1/k)^(−s). */
export function powerLaw(s: Wide): (k: number) => Wide {
  if (s.digits < 0n) {
    const reciprocal = powerLaw(times(s, whole(-1)));
    return (k) => over(whole(1), reciprocal(k));
  }
  const ratios: Wide[] = [];
  /** Σ s(s + 1)…(s + j − 1)/(j!·k^j), whose terms are positive. */
  const growth = (k: number): Wide => {
    const [terms, divisor] = [[whole(1)], whole(k)];
    for (let j = 0; terms[j].size > -BITS; j++)
      terms.push(over(times(terms[j], (ratios[j] ??= over(total([s, whole(j)]), whole(j + 1)))), divisor));
    return total(terms);
  };
  const known = new Map([[1, whole(1)]]);
  const at = (k: number): Wide => {
    if (!known.has(k)) known.set(k, k > 2 && k % 2 === 0 ? times(at(2), at(k / 2)) : times(at(k - 1), growth(k)));
    return known.get(k)!;
  };
  return at;
}

export function fromInteger(n: bigint): Wide {
  const excess = Math.max(0, n.toString(2).length - BITS);
  return rounded(n >> BigInt(excess), excess);
}

export function fromDecimal(x: BigNumber): Wide {
  if (!x.isFinite()) return NOT_FINITE;
  const [mantissa, power] = x.toExponential().split("e");
  const [head, tail = ""] = mantissa.split(".");
  return times(fromInteger(BigInt(head + tail)), wholePower(whole(10), Number(power) - tail.length));
}

export function toDouble({ digits, exponent, size }: Wide): number {
  if (size === -Infinity) return 0;
  // 2^exponent alone may underflow where the value does not.
  const half = Math.trunc(exponent / 2);
  return Number(digits) * 2 ** half * 2 ** (exponent - half);
}

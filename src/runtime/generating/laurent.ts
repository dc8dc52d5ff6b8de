import { add, type Complex, multiply, power } from "../complex.js";
import { WeightsError } from "../errors.js";

/** A sum this small, relative to its terms, is rounding error: it is taken as zero. */
export const CANCELLED = 8 * Number.EPSILON;

export function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? Math.abs(a) : greatestCommonDivisor(b, a % b);
}

export function checkFinite(coefficient: number, exponent: number): number {
  if (Number.isFinite(coefficient)) return coefficient;
  throw new WeightsError(`a generating function has a coefficient that is not finite: ${coefficient} at z^${exponent}`);
}

/** A polynomial in z and 1/z. Its first and last coefficients are not zero; the zero polynomial has none. */
export class Laurent {
  static readonly ZERO = new Laurent([]);
  static readonly ONE = new Laurent([1]);
  static readonly DIFFERENCE = new Laurent([1, -1]);

  readonly coefficients: readonly number[];
  readonly lowest: number;

  constructor(coefficients: readonly number[], lowest = 0) {
    const first = coefficients.findIndex((c) => c !== 0);
    this.coefficients = coefficients.slice(first, coefficients.findLastIndex((c) => c !== 0) + 1);
    this.lowest = first < 0 ? 0 : lowest + first;
    this.coefficients.forEach((c, j) => checkFinite(c, this.lowest + j));
  }

  get length(): number {
    return this.coefficients.length;
  }

  get highest(): number {
    return this.lowest + this.length - 1;
  }

  /** The greatest m for which this is a power of z times a polynomial in z^m; 0 for a monomial. */
  get stride(): number {
    return this.coefficients.reduce((stride, c, j) => (c === 0 ? stride : greatestCommonDivisor(stride, j)), 0);
  }

  coefficient(k: number): number {
    return this.coefficients[k - this.lowest] ?? 0;
  }

  plus(other: Laurent): Laurent {
    if (this.length === 0 || other.length === 0) return this.length === 0 ? other : this;
    const lowest = Math.min(this.lowest, other.lowest);
    const sums = Array.from({ length: Math.max(this.highest, other.highest) - lowest + 1 }, (_, j) => {
      const [a, b] = [this.coefficient(lowest + j), other.coefficient(lowest + j)];
      return Math.abs(a + b) <= CANCELLED * Math.abs(a) ? 0 : a + b;
    });
    return new Laurent(sums, lowest);
  }

  times(other: Laurent): Laurent {
    const sums = new Array<number>(this.length + other.length).fill(0);
    const sizes = [...sums];
    this.coefficients.forEach((a, i) => {
      if (a === 0) return;
      other.coefficients.forEach((b, j) => {
        sums[i + j] += a * b;
        sizes[i + j] += Math.abs(a * b);
      });
    });
    const kept = sums.map((sum, j) => (Math.abs(sum) < CANCELLED * sizes[j] ? 0 : sum));
    return new Laurent(kept, this.lowest + other.lowest);
  }

  /** The power n = 0, 1, 2, … */
  power(n: number): Laurent {
    if (n === 0) return Laurent.ONE;
    const half = this.power(Math.floor(n / 2));
    return n % 2 === 0 ? half.times(half) : half.times(half).times(this);
  }

  /** z → z^m, for a whole m ≠ 0. */
  stretch(m: number): Laurent {
    if (m === 1 || this.length === 0) return this;
    const spread = new Array<number>((this.length - 1) * Math.abs(m) + 1).fill(0);
    this.coefficients.forEach((c, j) => (spread[j * Math.abs(m)] = c));
    return m > 0 ? new Laurent(spread, this.lowest * m) : new Laurent(spread.reverse(), this.highest * m);
  }

  /** The polynomial Q with Q(0) = 1 for which this is a monomial times Q(z^stride). */
  normalised(stride = 1): Laurent {
    return new Laurent(this.coefficients.filter((_, j) => j % stride === 0).map((c) => c / this.coefficients[0]));
  }

  derivative(): Laurent {
    return new Laurent(
      this.coefficients.map((c, j) => c * (this.lowest + j)),
      this.lowest - 1,
    );
  }

  /** Long division in rising powers. Entries of the remainder within `tolerance` of what formed them become zero. */
  private divide(divisor: Laurent, tolerance: number): { quotient: Laurent; remainder: Laurent } {
    const rest = [...this.coefficients];
    const sizes = rest.map(Math.abs);
    const cleaned = (j: number): number => (Math.abs(rest[j]) <= tolerance * sizes[j] ? 0 : rest[j]);
    const quotient: number[] = [];
    for (let i = 0; i + divisor.length <= this.length; i++) {
      quotient[i] = cleaned(i) / divisor.coefficients[0];
      const size = quotient[i] === 0 ? 0 : sizes[i] / Math.abs(divisor.coefficients[0]);
      if (!Number.isFinite(size)) return { quotient: Laurent.ZERO, remainder: Laurent.ONE };
      for (let j = 1; j < divisor.length && size > 0; j++) {
        rest[i + j] -= quotient[i] * divisor.coefficients[j];
        sizes[i + j] += size * Math.abs(divisor.coefficients[j]);
      }
    }
    const remainder = rest.map((_, j) => cleaned(j)).slice(quotient.length);
    return { quotient: new Laurent(quotient, this.lowest - divisor.lowest), remainder: new Laurent(remainder) };
  }

  /** The quotient, if the division leaves only rounding error. */
  over(divisor: Laurent): Laurent | undefined {
    if (this.length < divisor.length) return undefined;
    const { quotient, remainder } = this.divide(divisor, CANCELLED);
    return remainder.length === 0 && quotient.length === this.length - divisor.length + 1 ? quotient : undefined;
  }

  /** Divides by a factor as often as it goes. */
  without(factor: Laurent): { rest: Laurent; count: number } {
    const inner = this.over(factor)?.without(factor);
    return inner ? { rest: inner.rest, count: inner.count + 1 } : { rest: this, count: 0 };
  }

  /** The greatest common factor, by Euclid's algorithm, if it is not constant and does divide both. */
  commonFactor(other: Laurent): Laurent | undefined {
    let [a, b] = [this.normalised(), other.normalised()];
    while (b.length > 1) [a, b] = [b, a.divide(b, 1e-12).remainder.normalised()];
    return b.length === 0 && a.length > 1 && this.over(a) && other.over(a) ? a : undefined;
  }

  at(z: Complex): Complex {
    const sum = this.coefficients.reduceRight<Complex>((rest, c) => add(multiply(rest, z), [c, 0]), [0, 0]);
    return multiply(sum, power(z, this.lowest));
  }
}

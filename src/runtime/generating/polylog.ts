import { add, type Complex, log, multiply, power, scale, subtract } from "../complex.js";
import { gamma, reciprocalGamma } from "../special/gamma.js";
import { polygamma, zeta } from "../special/zeta.js";
import { type Base, isNatural, type Term } from "./base.js";
import { Binomial } from "./binomial.js";
import { Laurent } from "./laurent.js";

const MOST_TERMS = 400;

/** (1 − z)^m Σ z^k/k^s, k ≥ 1: its coefficients are the m-th backward differences of k^(−s). */
class Polylog implements Base {
  readonly key: string;
  readonly isTwoSided = false;
  private readonly stencil: readonly number[];
  private readonly expansion: number[] = [];
  private readonly zetas: number[] = [];

  constructor(
    private readonly s: number,
    private readonly m = 0,
  ) {
    this.key = `polylog ${s} ${m}`;
    this.stencil = Laurent.DIFFERENCE.power(m).coefficients;
  }

  coefficients(from: number, to: number): Float64Array {
    const values = new Float64Array(to - from + 1);
    for (let k = from; k <= to; k++) values[k - from] = k <= this.m ? this.nearDifference(k) : this.farDifference(k);
    return values;
  }

  /** The whole part of the power is differenced exactly, apart from the rest. */
  private nearDifference(k: number): number {
    const whole = Math.max(0, Math.round(-this.s));
    let [exact, rest] = [0, 0];
    for (let j = 0; j < k; j++) {
      const term = this.stencil[j] * (k - j) ** whole;
      exact += term;
      rest += term * Math.expm1((-this.s - whole) * Math.log(k - j));
    }
    return exact + rest;
  }

  /** About the centre x = k − m/2 the difference is Σ binom(−s, n) M_n x^(−s−n), n = m, m + 2, …; it converges for k > m. */
  private farDifference(k: number): number {
    const { s, m, expansion } = this;
    if (m === 0) return k ** -s;
    const x = k - m / 2;
    const ratio = (m / (2 * x)) ** 2;
    let sum = 0;
    for (let j = 0, factor = 1; j < MOST_TERMS; j++, factor *= ratio) {
      const term = factor * (expansion[j] ??= this.expansionCoefficient(m + 2 * j));
      sum += term;
      if (Math.abs(term) <= 1e-17 * Math.abs(sum)) break;
    }
    return sum * x ** (-s - m);
  }

  /** binom(−s, n) M_n/(m/2)^(n−m), where M_n is the stencil's n-th moment about its centre. */
  private expansionCoefficient(n: number): number {
    const { s, m } = this;
    let product = this.stencil.reduce((sum, c, j) => sum + c * (m / 2 - j) ** m * (1 - (2 * j) / m) ** (n - m), 0);
    for (let j = 0; j < n; j++) product *= (-s - j) / (j + 1);
    return product;
  }

  at(z: Complex): Complex {
    const { s, m } = this;
    if (z[0] !== 1 || z[1] !== 0) return multiply(power([1 - z[0], -z[1]], m), this.polylogAt(z));
    return [s + m <= 1 ? Infinity : m === 0 ? zeta(s) : 0, 0];
  }

  private polylogAt(z: Complex): Complex {
    const { s } = this;
    const size = Math.hypot(...z);
    if (!Number.isFinite(size)) return [NaN, NaN];
    if (size <= 0.5) return powerSeries(z, 60 + 4 * Math.max(0, Math.ceil(-s)), (k) => (k === 0 ? 0 : k ** -s));
    if (size > 4) {
      const root = power(z, 0.5);
      return scale(add(this.polylogAt(root), this.polylogAt(scale(root, -1))), 2 ** (s - 1));
    }
    // Li(e^w) = Γ(1 − s)(−w)^(s−1) + Σ ζ(s − k) w^k/k!. For whole s the two poles leave a logarithm.
    const w = log(z);
    const coefficient = (k: number): number => (this.zetas[k] ??= s - k === 1 ? 0 : zeta(s - k) / gamma(k + 1));
    const singular = isNatural(s - 1)
      ? multiply(
          scale(power(w, s - 1), 1 / gamma(s)),
          subtract([polygamma(0, s) - polygamma(0, 1), 0], log(scale(w, -1))),
        )
      : scale(power(scale(w, -1), s - 1), gamma(1 - s));
    return add(singular, powerSeries(w, 100, coefficient));
  }

  jump(s: number): number | undefined {
    return this.s + this.m > 0 ? (-Math.expm1(s)) ** this.m * s ** (this.s - 1) * reciprocalGamma(this.s) : undefined;
  }

  absorb(multiplier: Laurent, stride: number): Term {
    const { rest, count } = multiplier.without(Laurent.DIFFERENCE.stretch(stride));
    return { multiplier: rest, base: new Polylog(this.s, this.m + count), stride };
  }
}

function powerSeries(z: Complex, last: number, coefficient: (k: number) => number): Complex {
  let sum: Complex = [0, 0];
  for (let k = last; k >= 0; k--) sum = add(multiply(sum, z), [coefficient(k), 0]);
  return sum;
}

/** Σ z^k/k^s. For s = 0, −1, −2, … it is rational: z·d/dz applied −s times to z/(1 − z). */
export function polylogTerm(s: number): Term {
  if (!isNatural(-s)) return { multiplier: Laurent.ONE, base: new Polylog(s), stride: 1 };
  const z = new Laurent([1], 1);
  let top = z;
  for (let n = 1; n <= -s; n++)
    top = z.times(
      top
        .derivative()
        .times(Laurent.DIFFERENCE)
        .plus(top.times(new Laurent([n]))),
    );
  return { multiplier: top, base: new Binomial(s - 1), stride: 1 };
}

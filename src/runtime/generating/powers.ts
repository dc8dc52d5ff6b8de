import { type Complex, divide, multiply, scale } from "../complex.js";
import { sinPi } from "../special/elementary.js";
import { type Base, isNatural, Sequence, snapToWhole, type Term } from "./base.js";
import { Binomial } from "./binomial.js";
import { Laurent } from "./laurent.js";
import { rootsOf } from "./roots.js";

/** P^exponent, with P(0) = 1. */
export interface Factor {
  readonly polynomial: Laurent;
  readonly exponent: number;
}

/** The factors of a base that is a one-sided product of powers. */
export function factorsOf(base: Base | undefined): readonly Factor[] | undefined {
  if (base instanceof Powers) return base.factors;
  if (base instanceof Binomial && !base.isTwoSided) return [{ polynomial: Laurent.DIFFERENCE, exponent: base.p }];
  return base ? undefined : [];
}

/**
 * multiplier(z)·Π P(z^stride)^exponent in normal form. Every root that is left in the base is then a true singularity,
 * so the coefficients are the dominant solution of their recurrence and it is stable.
 */
export function productOfPowers(multiplier: Laurent, factors: readonly Factor[], stride: number): Term {
  let order = 0;
  const others = factors.map(({ polynomial, exponent }) => {
    const { rest, count } = polynomial.without(Laurent.DIFFERENCE);
    order += count * exponent;
    return { polynomial: rest, exponent };
  });
  const singular: Factor[] = [];
  for (const factor of coprime(others)) {
    const stretched = factor.polynomial.stretch(stride);
    const { rest, count } = multiplier.without(stretched);
    const exponent = snapToWhole(factor.exponent + count);
    multiplier = isNatural(exponent) ? rest.times(stretched.power(exponent)) : rest;
    if (!isNatural(exponent)) singular.push({ polynomial: factor.polynomial, exponent });
  }
  const term = new Binomial(order).absorb(multiplier, stride);
  if (singular.length === 0) return term;
  return { multiplier: term.multiplier, base: new Powers(term.base as Binomial | undefined, singular), stride };
}

/** The same product, of polynomials that have no multiple and no common roots. */
function coprime(given: readonly Factor[]): Factor[] {
  const factors = given.filter(({ polynomial }) => polynomial.length > 1);
  for (const [i, first] of factors.entries()) {
    for (const second of factors.slice(i)) {
      const common = first.polynomial.commonFactor(
        first === second ? first.polynomial.derivative() : second.polynomial,
      );
      if (!common) continue;
      const sharing = new Set([first, second]);
      const divided = factors.map((factor) =>
        sharing.has(factor) ? { ...factor, polynomial: factor.polynomial.over(common) } : factor,
      );
      const exponent = first === second ? first.exponent : first.exponent + second.exponent;
      if (divided.every((factor): factor is Factor => !!factor.polynomial))
        return coprime([...divided, { polynomial: common, exponent }]);
    }
  }
  return factors;
}

/** (1 − z)^p Π P^a, where no P vanishes at 1. */
export class Powers implements Base {
  readonly key: string;
  readonly isTwoSided = false;
  readonly factors: readonly Factor[];
  private sequence?: Sequence;
  private knownRoots?: Complex[][];

  constructor(
    readonly binomial: Binomial | undefined,
    readonly others: readonly Factor[],
  ) {
    this.factors = [...factorsOf(binomial)!, ...others];
    const names = this.factors.map(({ polynomial, exponent }) => `(${polynomial.coefficients.join()})^${exponent}`);
    this.key = names.sort().join(" ");
  }

  coefficients(from: number, to: number): Float64Array {
    return (this.sequence ??= recurrence(this.factors)).range(from, to);
  }

  at(z: Complex): Complex {
    return this.others.reduce(
      (product, { polynomial, exponent }, i) => {
        // Each 1 − z/root takes its principal value, which continues the series along the ray from 0.
        const ratios = this.roots[i].map((root) => divide(z, root));
        const winding = ratios.reduce((sum, [re, im]) => sum + Math.atan2(-im, 1 - re), 0);
        const [re, im] = polynomial.at(z);
        const principal = Math.atan2(im, re);
        const angle = exponent * (principal + 2 * Math.PI * Math.round((winding - principal) / (2 * Math.PI)));
        return multiply(product, scale([Math.cos(angle), Math.sin(angle)], Math.hypot(re, im) ** exponent));
      },
      this.binomial?.at(z) ?? [1, 0],
    );
  }

  jump(s: number): number | undefined {
    let turns = this.binomial?.p ?? 0;
    if (turns <= -1 || this.roots.flat().some((root) => Math.hypot(...root) < 1 + 1e-9)) return undefined;
    const x = Math.exp(s);
    let size = Math.expm1(s) ** turns;
    this.others.forEach(({ polynomial, exponent }, i) => {
      size *= Math.abs(polynomial.at([x, 0])[0]) ** exponent;
      turns += exponent * this.roots[i].filter(([re, im]) => im === 0 && re > 0 && re < x).length;
    });
    return (-sinPi(turns) / Math.PI) * size;
  }

  absorb(multiplier: Laurent, stride: number): Term {
    return productOfPowers(multiplier, this.factors, stride);
  }

  private get roots(): Complex[][] {
    return (this.knownRoots ??= this.others.map(({ polynomial }) => rootsOf(polynomial)));
  }
}

/**
 * G′ = Σ a·P′·(G/P), with each G/P kept as a recursive filter. Multiplied out, the same recurrence would move the root
 * at 1 by a rounding error, and coefficient k by k times as much.
 */
function recurrence(factors: readonly Factor[]): Sequence {
  const polynomials = factors.map(({ polynomial }) => Float64Array.from(polynomial.coefficients));
  const exponents = Float64Array.from(factors, ({ exponent }) => exponent);
  const quotients = polynomials.map(({ length }) => new Float64Array(length)); // entry j is coefficient k − j of G/P
  return new Sequence((k) => {
    let sum = 0;
    for (let i = 0; i < polynomials.length; i++) {
      const polynomial = polynomials[i];
      const quotient = quotients[i];
      let slope = 0;
      let feedback = 0;
      for (let j = polynomial.length - 1; j >= 1; j--) {
        const product = polynomial[j] * (quotient[j] = quotient[j - 1]);
        slope += j * product;
        feedback -= product;
      }
      quotient[0] = feedback;
      sum += exponents[i] * slope;
    }
    const value = k === 0 ? 1 : sum / k;
    for (let i = 0; i < quotients.length; i++) quotients[i][0] += value;
    return value;
  });
}

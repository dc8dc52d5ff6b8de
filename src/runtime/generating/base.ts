import type { Complex } from "../complex.js";
import type { Laurent } from "./laurent.js";

/** A series that a Laurent polynomial multiplies. Unless it is two-sided it has no negative powers. */
export interface Base {
  /** Equal for bases that are the same function. */
  readonly key: string;
  readonly isTwoSided: boolean;
  /** The coefficients of z^from … z^to. The result must not be changed. */
  coefficients(from: number, to: number): Float64Array;
  at(z: Complex): Complex;
  /** Im G(e^s + i0)/π, if the coefficients are its Laplace transform up to terms that die geometrically. */
  jump(s: number): number | undefined;
  /**
   * The same product multiplier(z)·base(z^stride), with those factors of the multiplier moved into the base that would
   * make its far coefficients cancel. A product that is finite comes back with no base.
   */
  absorb(multiplier: Laurent, stride: number): Term;
}

/** multiplier(z)·base(z^stride); a negative stride mirrors the base. With no base, the multiplier alone. */
export interface Term {
  readonly multiplier: Laurent;
  readonly base?: Base;
  readonly stride: number;
}

/** An exponent that is whole but for rounding, as 0.3·(1/0.3) may be, becomes whole. */
export function snapToWhole(x: number): number {
  const nearest = Math.round(x);
  return Math.abs(x - nearest) <= 4 * Number.EPSILON * Math.max(1, Math.abs(x)) ? nearest + 0 : x;
}

export function isNatural(x: number): boolean {
  return Number.isInteger(x) && x >= 0;
}

/** Coefficients 0, 1, 2, … of which each may depend on those before it. */
export class Sequence {
  private values = new Float64Array(64);
  private count = 0;

  constructor(private readonly next: (k: number, earlier: Float64Array) => number) {}

  /** An array that holds at least the coefficients 0 … last. */
  upTo(last: number): Float64Array {
    if (last >= this.values.length) {
      const grown = new Float64Array(Math.max(last + 1, 2 * this.values.length));
      grown.set(this.values);
      this.values = grown;
    }
    for (; this.count <= last; this.count++) this.values[this.count] = this.next(this.count, this.values);
    return this.values;
  }

  range(from: number, to: number): Float64Array {
    return this.upTo(to).subarray(from, to + 1);
  }
}

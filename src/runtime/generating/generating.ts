import { WeightsError } from "../errors.js";
import { mapped, product, realPower } from "./arithmetic.js";
import { snapToWhole, type Term } from "./base.js";
import { Binomial } from "./binomial.js";
import { checkFinite, Laurent } from "./laurent.js";
import { polylogTerm } from "./polylog.js";
import type { MapName } from "./series-rules.js";
import { Sum } from "./sum.js";

const BLOCK = 128;

/**
 * A generating function with numeric coefficients, built from `polynomial`, `polylog` and `centred`. Immutable.
 * z is one step back: the coefficient of z^k is the weight at offset −k.
 */
export class Generating {
  private readonly blocks = new Map<number, Float64Array>();

  /** `isMirrored` decides whether the powers of a polynomial expand in z or in 1/z. */
  constructor(
    private readonly sum: Sum,
    private readonly isMirrored = false,
  ) {}

  plus(other: Generating | number): Generating {
    const addend = toGenerating(other);
    const isConstant = (g: Generating): boolean => g.sum.finite !== undefined && g.lowest === 0 && g.highest <= 0;
    return this.joined(addend, new Sum([...this.sum.terms, ...addend.sum.terms]), isConstant);
  }

  times(other: Generating | number): Generating {
    const factor = toGenerating(other);
    return this.joined(factor, product(this.sum, factor.sum), (g) => g.sum.finite?.length === 1);
  }

  /** A result is mirrored if an operand is, and the other is too or has no direction. */
  private joined(other: Generating, sum: Sum, isNeutral: (g: Generating) => boolean): Generating {
    const operands = [this, other];
    return new Generating(
      sum,
      operands.some((g) => g.isMirrored) && operands.every((g) => g.isMirrored || isNeutral(g)),
    );
  }

  /** Any real power, in rising powers of z (of 1/z if mirrored). For a leading z^k, k·a must be whole. */
  power(a: number): Generating {
    return new Generating(realPower(this.sum, a, this.isMirrored), this.isMirrored);
  }

  /** z ↔ 1/z. */
  mirror(): Generating {
    return this.stretch(-1);
  }

  /** z → z^m, for a whole m. */
  stretch(m: number): Generating {
    const stride = whole(m, "The power of z");
    if (stride === 0) return polynomial([this.at(1, 0)[0]]);
    return new Generating(this.sum.stretch(stride), this.isMirrored !== stride < 0);
  }

  /** Composition as power series. coshRoot(s) is cosh √s and sinhRoot(s) is sinh √s/√s; both are entire. */
  map(name: MapName): Generating {
    return new Generating(mapped(this.sum, name), this.isMirrored);
  }

  /** The least power with a nonzero coefficient, or −Infinity. The zero function has the empty range 0 … −1. */
  get lowest(): number {
    return this.sum.lowest;
  }

  /** The greatest power with a nonzero coefficient, or Infinity. */
  get highest(): number {
    return this.sum.highest;
  }

  coefficient(k: number): number {
    if (!Number.isInteger(k)) return this.coefficient(whole(k, "The index of a weight"));
    const start = Math.floor(k / BLOCK) * BLOCK;
    let block = this.blocks.get(start);
    if (!block) this.blocks.set(start, (block = this.sum.coefficients(start, start + BLOCK - 1)));
    return checkFinite(block[k - start], k);
  }

  /** The coefficients of z^from … z^to, both included, in a new array. */
  coefficients(from: number, to: number): Float64Array {
    const values = this.sum.coefficients(whole(from, "The index of a weight"), whole(to, "The index of a weight"));
    for (let j = 0; j < values.length; j++) checkFinite(values[j], from + j);
    return values;
  }

  /** The value at z = re + i·im. Beyond the circle of convergence a one-sided series is continued along rays from 0. */
  at(re: number, im: number): [number, number] {
    return this.sum.at([re, im]);
  }

  /**
   * The density ρ(s) = Im G(e^s + i0)/π, s > 0, with coefficient(k) = ∫₀^∞ ρ(s) e^(−ks) ds + terms that die
   * geometrically. It may grow like e^(cs), and then holds for k > c. Undefined if there is no known such density, as
   * for weights that do not tend to zero.
   */
  jump(s: number): number | undefined {
    return this.sum.jump(s);
  }
}

function whole(x: number, what: string): number {
  if (Math.abs(x - Math.round(x)) <= 1e-9) return Math.round(x);
  throw new WeightsError(`${what} must be a whole number, not ${x}`);
}

function finiteOrder(order: number): number {
  if (Number.isFinite(order)) return snapToWhole(order);
  throw new WeightsError(`a generating function has an order that is not finite: ${order}`);
}

function fromTerm(term: Term): Generating {
  return new Generating(new Sum([term]));
}

function toGenerating(value: Generating | number): Generating {
  return typeof value === "number" ? polynomial([value]) : value;
}

/** Σ coefficients[j]·z^(lowestPower + j). */
export function polynomial(coefficients: readonly number[], lowestPower = 0): Generating {
  return fromTerm({ multiplier: new Laurent(coefficients, whole(lowestPower, "The power of z")), stride: 1 });
}

/** Σ z^k/k^s over k ≥ 1. */
export function polylog(s: number): Generating {
  return fromTerm(polylogTerm(finiteOrder(s)));
}

/** |1 − z|^a on the unit circle: the two-sided centred difference, which is finite for even a. */
export function centred(a: number): Generating {
  const half = finiteOrder(a) / 2;
  return fromTerm({ multiplier: Laurent.ONE, base: new Binomial(half, half), stride: 1 });
}

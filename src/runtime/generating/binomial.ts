import { type Complex, divide, multiply, power } from "../complex.js";
import { WeightsError } from "../errors.js";
import { sinPi } from "../special/elementary.js";
import { gamma, logGammaRatio, reciprocalGamma } from "../special/gamma.js";
import { type Base, isNatural, snapToWhole, type Term } from "./base.js";
import { Laurent } from "./laurent.js";

/** Beyond this the recurrence is restarted from the closed form at each multiple of it, so no error builds up. */
const RESTART = 1024;

/** (1 − z)^p (1 − 1/z)^q, whose coefficients are (−1)^k Γ(p + q + 1)/(Γ(p − k + 1) Γ(q + k + 1)). */
export class Binomial implements Base {
  readonly p: number;
  readonly q: number;
  readonly key: string;
  readonly isTwoSided: boolean;

  constructor(p: number, q = 0) {
    this.p = snapToWhole(p);
    this.q = snapToWhole(q);
    this.key = `binomial ${this.p} ${this.q}`;
    this.isTwoSided = this.q !== 0;
  }

  coefficients(from: number, to: number): Float64Array {
    const { p, q } = this;
    if (this.isTwoSided && !(p + q > -1)) {
      throw new WeightsError(`|1 − z|^${p + q} has coefficients that are not finite: the power must be above −1`);
    }
    const values = new Float64Array(to - from + 1);
    if (from < 0) values.set(rightHalf(q, p, Math.max(1, -to), -from).reverse());
    if (to >= 0) values.set(rightHalf(p, q, Math.max(0, from), to), Math.max(0, -from));
    return values;
  }

  at([re, im]: Complex): Complex {
    if (!this.isTwoSided) return power([1 - re, -im], this.p);
    if (re === 1 && im === 0) return [0 ** (this.p + this.q), 0];
    return multiply(power([1 - re, -im], this.p), power(divide([re - 1, im], [re, im]), this.q));
  }

  jump(s: number): number | undefined {
    const { p, q } = this;
    return p + q > -1 ? (-sinPi(p) / Math.PI) * Math.expm1(s) ** (p + q) * Math.exp(-q * s) : undefined;
  }

  absorb(multiplier: Laurent, stride: number): Term {
    const difference = Laurent.DIFFERENCE.stretch(stride);
    const { rest, count } = multiplier.without(difference);
    // 1 − 1/z = −(1 − z)/z, so a whole power on either side can join the other.
    const turned = (n: number, side: number): Laurent => rest.times(new Laurent([(-1) ** n], -n * side));
    const { p, q } = this;
    if (q !== 0 && isNatural(q)) return new Binomial(p + q + count).absorb(turned(q, stride), stride);
    if (q !== 0 && isNatural(p + count)) return new Binomial(p + q + count).absorb(turned(p + count, -stride), -stride);
    if (isNatural(p + count)) return { multiplier: rest.times(difference.power(p + count)), stride: 1 };
    return { multiplier: rest, base: new Binomial(p + count, q), stride };
  }
}

function rightHalf(p: number, q: number, from: number, to: number): Float64Array {
  const values = new Float64Array(to - from + 1);
  const canRestart = !Number.isInteger(p) && Math.abs(p) + Math.abs(q) < 20;
  let value = q === 0 ? 1 : gamma(p + q + 1) * reciprocalGamma(p + 1) * reciprocalGamma(q + 1);
  const start = canRestart ? from - (from % RESTART) : 0;
  let nextRestart = canRestart ? Math.max(start, RESTART) : Infinity;
  for (let k = start; k <= to; k++) {
    if (k === nextRestart) {
      nextRestart += RESTART;
      const amplitude = q === 0 ? reciprocalGamma(-p) : (-sinPi(p) / Math.PI) * gamma(p + q + 1);
      value = amplitude * Math.exp(-logGammaRatio(k - p, p + q + 1));
    }
    if (k >= from) values[k - from] = value;
    value = k < 32 ? (value * (k - p)) / (k + 1 + q) : value - value * ((p + q + 1) / (k + 1 + q));
  }
  return values;
}

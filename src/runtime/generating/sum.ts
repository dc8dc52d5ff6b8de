import { add, type Complex, multiply, power } from "../complex.js";
import { Sequence, type Term } from "./base.js";
import { Binomial } from "./binomial.js";
import { CANCELLED, checkFinite, greatestCommonDivisor, Laurent } from "./laurent.js";
import type { Operand } from "./series-rules.js";

/** A series whose first coefficients all vanish, this many for each stride, is taken to start after them. */
const SEARCHED = 64;

/** A sum of terms, of which no two have the same base and stride. */
export class Sum {
  readonly terms: readonly Term[];
  private knownReduced?: readonly Term[];
  private knownLowest?: number;
  private knownHighest?: number;

  constructor(terms: readonly Term[]) {
    this.terms = mergeLike(terms);
  }

  /** The terms in the form in which they are evaluated. They cannot merge as readily, so `terms` is kept too. */
  get reduced(): readonly Term[] {
    return (this.knownReduced ??= mergeLike(
      this.terms.map((term) => term.base?.absorb(term.multiplier, term.stride) ?? term),
    ));
  }

  /** The polynomial that this is, if it is one. */
  get finite(): Laurent | undefined {
    return this.reduced.some(({ base }) => base) ? undefined : (this.reduced[0]?.multiplier ?? Laurent.ZERO);
  }

  /** Whether the powers run on for ever upwards (1) or downwards (−1). */
  isEndless(direction: number): boolean {
    return this.reduced.some(({ base, stride }) => base && (base.isTwoSided || stride * direction > 0));
  }

  get lowest(): number {
    return (this.knownLowest ??= this.finite?.lowest ?? (this.isEndless(-1) ? -Infinity : this.firstPower()));
  }

  get highest(): number {
    return (this.knownHighest ??= this.finite?.highest ?? 0 - this.stretch(-1).lowest);
  }

  private firstPower(): number {
    const start = Math.min(...this.reduced.map(({ multiplier }) => multiplier.lowest));
    const end = Math.max(...this.reduced.map(({ multiplier, stride }) => multiplier.highest + SEARCHED * stride));
    for (let k = start; k < end; k++) if (this.coefficients(k, k)[0] !== 0) return k;
    return end;
  }

  stretch(m: number): Sum {
    return new Sum(
      this.terms.map(({ multiplier, base, stride }) => ({
        multiplier: multiplier.stretch(m),
        base,
        stride: stride * m,
      })),
    );
  }

  /** The coefficients of z^from … z^to, finite or not. */
  coefficients(from: number, to: number): Float64Array {
    const sums = new Float64Array(Math.max(0, to - from + 1));
    if (sums.length === 0) return sums;
    const sizes = this.reduced.length > 1 ? new Float64Array(sums.length) : undefined;
    for (const term of this.reduced) {
      addTerm(sums, from, term);
      if (sizes) for (let j = 0; j < sums.length; j++) sizes[j] = Math.max(sizes[j], Math.abs(sums[j]));
    }
    if (sizes) for (let j = 0; j < sums.length; j++) if (Math.abs(sums[j]) < CANCELLED * sizes[j]) sums[j] = 0;
    return sums;
  }

  at(z: Complex): Complex {
    return this.reduced.reduce<Complex>(
      (sum, { multiplier, base, stride }) => {
        const factor = multiplier.at(z);
        return add(sum, base ? multiply(factor, base.at(power(z, stride))) : factor);
      },
      [0, 0],
    );
  }

  jump(s: number): number | undefined {
    let sum = 0;
    for (const { multiplier, base, stride } of this.reduced) {
      if (!base || (stride < 0 && !base.isTwoSided)) continue;
      const density = stride === 1 ? base.jump(s) : undefined;
      if (density === undefined) return undefined;
      sum += density * multiplier.at([Math.exp(s), 0])[0];
    }
    return sum;
  }

  /** The greatest m for which this is z^shift times a function of z^m; 0 if it is a constant times z^shift. */
  strideFrom(shift: number): number {
    const steps = this.reduced.flatMap(({ multiplier, base, stride }) => [
      multiplier.lowest - shift,
      multiplier.stride,
      base ? stride : 0,
    ]);
    return steps.reduce(greatestCommonDivisor, 0);
  }

  /** The series f for which this is z^shift·f(z^stride). */
  operand(shift: number, stride: number): Operand {
    const coefficient = (k: number): number => checkFinite(this.coefficients(k, k)[0], k);
    const shifted = new Sum(
      this.terms.map((term) => ({ ...term, multiplier: term.multiplier.times(new Laurent([1], -shift)) })),
    );
    return {
      sequence: new Sequence((k) => coefficient(shift + k * stride)),
      degree: (this.highest - shift) / stride,
      at: (z) => (z[0] === 0 && z[1] === 0 ? [coefficient(shift), 0] : shifted.at(power(z, 1 / stride))),
    };
  }
}

function mergeLike(terms: readonly Term[]): Term[] {
  const merged = new Map<string, Term>();
  for (const given of terms) {
    const term = withUsualStride(given);
    const key = `${term.base?.key} ${term.stride}`;
    merged.set(key, { ...term, multiplier: term.multiplier.plus(merged.get(key)?.multiplier ?? Laurent.ZERO) });
  }
  return [...merged.values()].filter(({ multiplier }) => multiplier.length > 0);
}

/** A polynomial has stride 1, and a two-sided base a positive one. */
function withUsualStride(term: Term): Term {
  const { multiplier, base, stride } = term;
  if (!base) return { multiplier, stride: 1 };
  if (base instanceof Binomial && base.isTwoSided && stride < 0)
    return { multiplier, base: new Binomial(base.q, base.p), stride: -stride };
  return term;
}

/** Adds the term's coefficient of z^k to sums[k − from]. */
function addTerm(sums: Float64Array, from: number, { multiplier, base, stride }: Term): void {
  const to = from + sums.length - 1;
  if (!base) {
    for (let k = Math.max(from, multiplier.lowest); k <= Math.min(to, multiplier.highest); k++)
      sums[k - from] += multiplier.coefficient(k);
    return;
  }
  /** The powers n of the base for which n·stride lies between two bounds. */
  const between = (low: number, high: number): [number, number] => {
    const [first, last] = stride > 0 ? [low / stride, high / stride] : [high / stride, low / stride];
    return [Math.max(Math.ceil(first), base.isTwoSided ? -Infinity : 0), Math.floor(last)];
  };
  const [start, end] = between(from - multiplier.highest, to - multiplier.lowest);
  if (start > end) return;
  const values = base.coefficients(start, end);
  multiplier.coefficients.forEach((factor, j) => {
    if (factor === 0) return;
    const shift = multiplier.lowest + j;
    const [first, last] = between(from - shift, to - shift);
    for (let n = first; n <= last; n++) sums[n * stride + shift - from] += factor * values[n - start];
  });
}

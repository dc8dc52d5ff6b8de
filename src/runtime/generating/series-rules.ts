/** General power series arithmetic. Coefficient k costs O(k), or O(degree) where an operand is a polynomial. */
import { add, type Complex, divide, exp, log, multiply, power, scale } from "../complex.js";
import { type Base, Sequence, type Term } from "./base.js";
import type { Laurent } from "./laurent.js";

/** A power series with no negative powers. */
export interface Operand {
  readonly sequence: Sequence;
  /** Infinity if it is endless. */
  readonly degree: number;
  at(z: Complex): Complex;
}

export type MapName = "exp" | "log" | "sin" | "cos" | "sinh" | "cosh" | "coshRoot" | "sinhRoot";

let seriesCount = 0;

/** A base with no known structure. */
class Series implements Base {
  readonly key = `series ${seriesCount++}`;
  readonly isTwoSided = false;

  constructor(
    private readonly sequence: Sequence,
    readonly at: (z: Complex) => Complex,
  ) {}

  coefficients(from: number, to: number): Float64Array {
    return this.sequence.range(from, to);
  }

  jump(): undefined {
    return undefined;
  }

  absorb(multiplier: Laurent, stride: number): Term {
    return { multiplier, base: this, stride };
  }
}

/** Σ (constant + slope·j) f_j g_(k−j) over j = 1 … k. */
function convolve(f: Operand, g: Float64Array, k: number, constant: number, slope: number): number {
  const last = Math.min(k, f.degree);
  const values = f.sequence.upTo(last);
  let sum = 0;
  for (let j = last; j >= 1; j--) sum += (constant + slope * j) * values[j] * g[k - j];
  return sum;
}

function first(f: Operand): number {
  return f.sequence.upTo(0)[0];
}

export function seriesProduct(f: Operand, g: Operand): Base {
  const next = (k: number): number => first(f) * g.sequence.upTo(k)[k] + convolve(f, g.sequence.upTo(k), k, 1, 0);
  return new Series(new Sequence(next), (z) => multiply(f.at(z), g.at(z)));
}

/** From f·g′ = a·f′·g, for f(0) ≠ 0. */
export function seriesPower(f: Operand, a: number): Base {
  const next = (k: number, g: Float64Array): number =>
    k === 0 ? first(f) ** a : convolve(f, g, k, -k, a + 1) / (k * first(f));
  return new Series(new Sequence(next), (z) =>
    Number.isInteger(a) ? power(f.at(z), a) : exp(scale(continuedLog(f, z), a)),
  );
}

/** log f(z), with its angle followed along the ray from 0. */
function continuedLog(f: Operand, z: Complex): Complex {
  const steps = 64;
  let [size, angle] = [0, 0];
  for (let step = 1; step <= steps; step++) {
    const next = log(f.at(scale(z, step / steps)));
    [size, angle] = [next[0], next[1] + 2 * Math.PI * Math.round((angle - next[1]) / (2 * Math.PI))];
  }
  return [size, angle];
}

const hyperbolic = {
  cosh: ([x, y]: Complex): Complex => [Math.cosh(x) * Math.cos(y), Math.sinh(x) * Math.sin(y)],
  sinh: ([x, y]: Complex): Complex => [Math.sinh(x) * Math.cos(y), Math.cosh(x) * Math.sin(y)],
};

const VALUES: Record<Exclude<MapName, "log">, (w: Complex) => Complex> = {
  ...hyperbolic,
  exp,
  cos: ([x, y]) => hyperbolic.cosh([-y, x]),
  sin: ([x, y]) => multiply([0, -1], hyperbolic.sinh([-y, x])),
  coshRoot: (w) => hyperbolic.cosh(power(w, 0.5)),
  sinhRoot: (w) =>
    Math.hypot(...w) < 1e-8 ? add([1, 0], scale(w, 1 / 6)) : divide(hyperbolic.sinh(power(w, 0.5)), power(w, 0.5)),
};

/** The composition name(f). */
export function seriesMap(name: MapName, f: Operand): Base {
  return new Series(mappedSequence(name, f), (z) => (name === "log" ? continuedLog(f, z) : VALUES[name](f.at(z))));
}

function mappedSequence(name: MapName, f: Operand): Sequence {
  const start = first(f);
  /** g(f), where g″ = sign·g. */
  const oscillator = (value: number, slope: number, sign: number): Sequence => {
    const derivative: Sequence = new Sequence((k) =>
      k === 0 ? slope : (sign * convolve(f, g.upTo(k - 1), k, 0, 1)) / k,
    );
    const g: Sequence = new Sequence((k) => (k === 0 ? value : convolve(f, derivative.upTo(k - 1), k, 0, 1) / k));
    return g;
  };
  switch (name) {
    case "exp":
      return new Sequence((k, g) => (k === 0 ? Math.exp(start) : convolve(f, g, k, 0, 1) / k));
    case "log":
      return new Sequence((k, g) =>
        k === 0 ? Math.log(start) : (f.sequence.upTo(k)[k] - convolve(f, g, k, k, -1) / k) / start,
      );
    case "sin":
      return oscillator(Math.sin(start), Math.cos(start), -1);
    case "cos":
      return oscillator(Math.cos(start), -Math.sin(start), -1);
    case "sinh":
      return oscillator(Math.sinh(start), Math.cosh(start), 1);
    case "cosh":
      return oscillator(Math.cosh(start), Math.sinh(start), 1);
    case "coshRoot":
      return rootSequence(f, 0);
    case "sinhRoot":
      return rootSequence(f, 1);
  }
}

/** Powers of f − f(0) beyond this, divided by (2p)!, underflow. */
const MOST_POWERS = 300;

/** Σ fⁿ/(2n + odd)! = Σ ₀F₁(; p + odd + 1/2; f(0)/4)·(f − f(0))^p/(2p + odd)!, by Taylor's formula about f(0). */
function rootSequence(f: Operand, odd: number): Sequence {
  const taylor = new Sequence((p) => hypergeometric(p + odd + 0.5, first(f) / 4));
  const divisor = (p: number): number => (2 * p + odd) * (2 * p + odd - 1);
  const powers = [new Sequence((k) => (k === 0 ? 1 : 0))];
  return new Sequence((k) => {
    if (k > 0 && k <= MOST_POWERS) {
      powers.push(new Sequence((n) => (n < k ? 0 : convolve(f, powers[k - 1].upTo(n - 1), n, 1, 0) / divisor(k))));
    }
    let sum = 0;
    for (let p = powers.length - 1; p >= k / Math.max(1, f.degree); p--)
      sum += taylor.upTo(p)[p] * powers[p].upTo(k)[k];
    return sum;
  });
}

/**
 * ₀F₁(; c; y). Its series cancels for y < −c, so it is summed at a larger c and brought down by
 * F(c − 1) = F(c) + y·F(c + 1)/(c(c − 1)), which is stable in that direction.
 */
function hypergeometric(c: number, y: number): number {
  const series = (at: number): number => {
    let sum = 1;
    for (let j = 0, term = 1; Math.abs(term) > 1e-18 * sum; j++) sum += term *= y / ((j + 1) * (at + j));
    return sum;
  };
  const top = c + Math.max(0, Math.ceil(-y - c));
  let value = series(top);
  let above = series(top + 1);
  for (let at = top; at > c; at--) [value, above] = [value + (y * above) / (at * (at - 1)), value];
  return value;
}

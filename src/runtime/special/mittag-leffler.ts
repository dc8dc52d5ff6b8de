import { sinPi } from "./elementary.js";
import { gamma, reciprocalGamma } from "./gamma.js";
import { Contour, exponentialPart } from "./mittag-leffler-contour.js";
import { exactProduct, plus } from "./mittag-leffler-pairs.js";

const MOST_TERMS = 64;
const MOST_CANCELLATION = 32;
const MOST_CACHED = 256;

/** Γ(x)/unit, also where Γ(x) overflows. */
function gammaOver(x: number, unit: number): number {
  let factor = 1 / unit;
  for (; x > 170 && factor < Infinity; x--) factor *= x - 1;
  return factor * gamma(x);
}

/** The coefficients 1/Γ(b + step·j), found on demand. */
class Coefficients {
  /** They are stored over this, because far below 0 they overflow before the terms of a series do. */
  readonly unit: number;
  readonly values: number[] = [];
  /** Their sizes without the factor sin(π(b + step·j)), which may vanish while later terms still matter. */
  readonly bounds: number[] = [];

  constructor(
    private readonly step: number,
    private readonly b: number,
  ) {
    this.unit = b < -100 ? 2 ** 400 : 1;
  }

  extendTo(last: number): void {
    const { step, b, unit } = this;
    for (let j = this.values.length; j <= last; j++) {
      const [x, lost] = plus([b, 0], exactProduct(step, j));
      // What rounding takes from the argument of Γ is put back by Γ′/Γ ≈ log.
      const [reflected, lostReflected] = plus([1, 0], [-x, -lost]);
      const bound =
        x < 0.5
          ? (gammaOver(reflected, unit) / Math.PI) * (1 + lostReflected * Math.log(reflected))
          : (reciprocalGamma(x) / unit) * (1 - lost * Math.log(x));
      // The distance to the nearest pole of Γ, free of the rounding in x.
      const head = Math.fround(step);
      const pole = Math.round(x);
      const distance = Math.round(b) - pole + head * j + (b - Math.round(b)) + (step - head) * j;
      this.bounds.push(bound);
      this.values.push(x < 0.5 ? (pole % 2 === 0 ? 1 : -1) * sinPi(distance) * bound : bound);
    }
  }
}

/** What depends on the orders alone, so that a call in a time loop costs a few dozen multiplications. */
interface Tables {
  readonly taylor: Coefficients;
  readonly asymptotic: Coefficients;
  readonly contour: Contour;
  /** The Taylor series is tried up to the first |z|, the asymptotic one from the second. */
  readonly small: number;
  readonly large: number;
}

const cache = new Map<number, Map<number, Tables>>();
let cachedCount = 0;

function tablesFor(a: number, b: number): Tables {
  const known = cache.get(a)?.get(b);
  if (known) return known;
  if (cachedCount++ % MOST_CACHED === 0) cache.clear();
  const tables = {
    taylor: new Coefficients(a, b),
    asymptotic: new Coefficients(-a, b),
    contour: new Contour(a, b),
    small: 2 ** a,
    large: Math.max(2, Math.max(36, b) ** a), // the terms grow at first while |z|^(1/a) < b
  };
  cache.set(a, (cache.get(a) ?? new Map<number, Tables>()).set(b, tables));
  return tables;
}

/** The k-th derivative of Σ z^j/Γ(b + aj), or undefined if it converges slowly or cancels. */
function taylorSeries(coefficients: Coefficients, z: number, k: number): number | undefined {
  let sum = 0;
  let size = 0;
  let factor = coefficients.unit * gamma(k + 1);
  for (let j = k; j < k + MOST_TERMS; j++) {
    if (j >= coefficients.values.length) coefficients.extendTo(j);
    if (coefficients.bounds[j] === 0) return undefined; // Γ has overflowed, but the term may still count
    const term = factor * coefficients.values[j];
    sum += term;
    size += Math.abs(term);
    if (!Number.isFinite(size)) return undefined;
    if (Math.abs(factor) * coefficients.bounds[j] <= 1e-17 * size) {
      return size <= MOST_CANCELLATION * Math.abs(sum) ? sum : undefined;
    }
    factor *= k === 0 ? z : (z * (j + 1)) / (j + 1 - k);
  }
  return undefined;
}

/** `exponential` plus the k-th derivative of −Σ z^(−j)/Γ(b − aj), j ≥ 1, or undefined if that falls short of rounding. */
function asymptoticSeries(coefficients: Coefficients, z: number, k: number, exponential: number): number | undefined {
  if (!Number.isFinite(exponential)) return exponential;
  let sum = exponential;
  let size = Math.abs(exponential);
  let factor = coefficients.unit * gamma(k + 1) * (-1 / z) ** (k + 1);
  for (let j = 1; j < MOST_TERMS; j++) {
    if (j >= coefficients.values.length) coefficients.extendTo(j);
    const term = factor * coefficients.values[j];
    sum += term;
    size += Math.abs(term);
    if (!Number.isFinite(size)) return undefined;
    if (Math.abs(factor) * coefficients.bounds[j] <= 1e-17 * size) {
      return size <= MOST_CANCELLATION * Math.abs(sum) ? sum : undefined;
    }
    factor *= (j + k) / (j * z);
  }
  return undefined;
}

/** The Mittag-Leffler function Σ z^j/Γ(aj + b), for real z, 0 < a ≤ 2 and b > −170 (where Γ overflows); else NaN. */
export function mittagLeffler(z: number, a: number, b = 1): number {
  return mittagLefflerDerivative(z, a, b, 0);
}

/** The k-th derivative in z of `mittagLeffler(z, a, b)`, for k = 0, 1, 2, … */
export function mittagLefflerDerivative(z: number, a: number, b: number, k: number): number {
  if (!(a > 0 && a <= 2 && Number.isFinite(b) && Number.isInteger(k) && k >= 0) || Number.isNaN(z)) return NaN;
  if (a === 1 && b === 1) return Math.exp(z);
  const { taylor, asymptotic, contour, small, large } = tablesFor(a, b);
  let series: number | undefined;
  if (Math.abs(z) <= small) series = taylorSeries(taylor, z, k);
  else if (Math.abs(z) >= large) series = asymptoticSeries(asymptotic, z, k, exponentialPart(z, a, b, k));
  return series ?? (k === 0 ? contour.value(z) : contour.derivative(z, k));
}

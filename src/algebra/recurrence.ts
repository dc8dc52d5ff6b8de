/** The Taylor coefficients of a function that obeys a linear differential equation obey a linear recurrence. */
import { add, div, mul, neg, pow, product, sub, sum } from "./build.js";
import { differentiate } from "./differentiate.js";
import { vanishes } from "./evaluate.js";
import type { Expr } from "./expr.js";
import { baseAndExponent, factorsOf, has, isCall, MINUS_ONE, num, ONE, powerOf, sym, Z, ZERO } from "./expr.js";
import { coefficientsIn } from "./polynomial.js";
import { expand, replace } from "./rewrite.js";
import { SeriesRing, type SeriesRule } from "./series.js";

/** The index of a coefficient. */
export const K = sym("%k");

/** The polynomials in z that multiply G, G′, G″, … in an equation whose right side is 0. */
export type LinearEquation = readonly Expr[];

/** g[k] = Σ factors[j − 1]·g[k − j] for k ≥ from, with g[k] = 0 for k < 0. */
export interface Recurrence {
  readonly factors: readonly Expr[];
  readonly from: number;
}

const isPolynomial = (e: Expr): boolean => coefficientsIn(e, Z) !== undefined;
const slope = (e: Expr): Expr => differentiate(e, Z);

/** [C, B, A] in A(s)·f″ + B(s)·f′ + C(s)·f = 0. */
const SECOND_ORDER = new Map<string, (s: Expr) => LinearEquation>([
  ["sin", () => [ONE, ZERO, ONE]],
  ["cos", () => [ONE, ZERO, ONE]],
  ["sinh", () => [MINUS_ONE, ZERO, ONE]],
  ["cosh", () => [MINUS_ONE, ZERO, ONE]],
  ["log", (s) => [ZERO, ONE, s]],
  ["coshRoot", (s) => [MINUS_ONE, num(2), mul(num(4), s)]],
  ["sinhRoot", (s) => [MINUS_ONE, num(6), mul(num(4), s)]],
]);

/**
 * For a product of powers P^a and exponentials exp(Q) of polynomials, G′/G = Σ a·P′/P + Σ Q′. For G = f(S) the chain
 * rule turns the equation of f into A·S′·G″ + (B·S′² − A·S″)·G′ + C·S′³·G = 0.
 */
export function differentialEquation(e: Expr): LinearEquation | undefined {
  if (e.kind === "call" && SECOND_ORDER.has(e.name) && isPolynomial(e.args[0])) {
    const [c, b, a] = SECOND_ORDER.get(e.name)!(e.args[0]);
    const rate = slope(e.args[0]);
    return [mul(c, pow(rate, 3)), sub(mul(b, pow(rate, 2)), mul(a, slope(rate))), mul(a, rate)];
  }
  const powers = factorsOf(e).map(baseAndExponent);
  const inner = (base: Expr): Expr => (isCall(base, "exp") ? base.args[0] : base);
  if (powers.some(([base, exponent]) => !isPolynomial(inner(base)) || has(exponent, Z))) return undefined;
  const divisors = powers.map(([base]) => (isCall(base, "exp") ? ONE : base));
  const rates = powers.map(([base, a], j) => mul(a, slope(inner(base)), product(divisors.toSpliced(j, 1))));
  return [neg(sum(rates)), product(divisors)];
}

/** The term q·z^j·G^(d) adds q·m(m − 1)…(m − d + 1)·g[m] to the coefficient of z^(m + j − d). */
export function recurrenceOf(equation: LinearEquation): Recurrence {
  const terms = equation.flatMap((polynomial, d) =>
    coefficientsIn(expand(polynomial), Z)!.flatMap((q, j) => (vanishes(q) ? [] : [{ q, d, gain: d - j }])),
  );
  const top = Math.max(...terms.map(({ gain }) => gain));
  const byLag: Expr[] = [];
  for (const { q, d, gain } of terms) {
    const lag = top - gain;
    const falling = Array.from({ length: d }, (_, i) => sub(K, num(lag + i)));
    byLag[lag] = add(byLag[lag] ?? ZERO, mul(q, ...falling));
  }
  const [lead, ...later] = Array.from(byLag, (coefficient) => coefficient ?? ZERO);
  // The recurrence leaves g[k] open where its own coefficient vanishes, which is below the span of the terms.
  const open = Array.from({ length: byLag.length + 3 }, (_, k) => vanishes(replace(lead, K, num(k))));
  return { factors: later.map((coefficient) => neg(div(coefficient, lead))), from: open.lastIndexOf(true) + 1 };
}

/** power of z → coefficient, up to z^last, for any function that expands in rising powers. */
export function taylorCoefficients(e: Expr, last: number): Map<Expr, Expr> {
  const ring = new SeriesRing([Z], [new Map()]);
  const polylog: SeriesRule = (part, limit) => {
    if (!isCall(part, "polylog")) return undefined;
    const count = Math.max(1, Math.ceil(limit));
    const powers = Array.from({ length: count }, (_, k) => k + 1);
    return ring.gather(
      powers.map((k) => [pow(Z, k), pow(num(k), neg(part.args[0]))]),
      count,
    );
  };
  const series = ring.gather(ring.expander(polylog, () => true)(e, last).terms, last);
  return new Map(ring.sorted(series).map(([monomial, coefficient]) => [powerOf(Z, monomial), coefficient]));
}

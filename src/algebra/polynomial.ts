/** Polynomials with rational coefficients, multiplied out, in plain symbols. */
import Fraction from "fraction.js";
import { add, div, mul, neg, sub, sum } from "./build.js";
import { differentiate } from "./differentiate.js";
import type { Expr, Num, Sym } from "./expr.js";
import { baseAndExponent, factorsOf, has, num, ONE, sym, termsOf, toDouble, wholeValue, ZERO } from "./expr.js";
import { distribute, expand, polynomialIn, replace, substitute } from "./rewrite.js";

const variablesOf = (e: Expr): Sym[] => [...e.symbols].sort().map(sym);

/** The coefficients of variable^0, variable^1, …, if the expression is a polynomial in it. They may be anything. */
export function coefficientsIn(e: Expr, variable: Sym): Expr[] | undefined {
  const coefficients: Expr[] = [];
  for (const [monomial, coefficient] of polynomialIn(e, (part) => has(part, variable))) {
    const [base, exponent] = monomial === ONE ? [variable, ZERO] : baseAndExponent(monomial);
    const degree = wholeValue(exponent) ?? -1;
    if (base !== variable || degree < 0) return undefined;
    coefficients[degree] = coefficient;
  }
  return Array.from(coefficients, (coefficient) => coefficient ?? ZERO);
}

const slopeOf = (coefficients: readonly number[]): number[] => coefficients.slice(1).map((c, k) => c * (k + 1));

/** The point between two ends at which a function changes its sign. */
export function bisect(f: (x: number) => number, low: number, high: number): number {
  const startsPositive = f(low) > 0;
  for (let step = 0; step < 200 && low < (low + high) / 2 && (low + high) / 2 < high; step++) {
    if (f((low + high) / 2) > 0 === startsPositive) low = (low + high) / 2;
    else high = (low + high) / 2;
  }
  return (low + high) / 2;
}

/** Where Σ c_k·x^k changes sign, in rising order. It does so at most once between two such points of its slope. */
export function signChanges(coefficients: readonly number[]): number[] {
  if (coefficients.length < 2) return [];
  const f = (x: number): number => coefficients.reduceRight((total, c) => total * x + c, 0);
  const bound = 1 + Math.max(...coefficients.map((c) => Math.abs(c / coefficients.at(-1)!)));
  const ends = [-bound, ...signChanges(slopeOf(coefficients)), bound];
  return ends.slice(1).flatMap((end, k) => (f(end) > 0 === f(ends[k]) > 0 ? [] : [bisect(f, ends[k], end)]));
}

/** The simplest fraction within 1e-10 of a number. */
export const nearbyFraction = (x: number): Num =>
  num(new Fraction(BigInt(Math.round(x * 2 ** 50)), 2n ** 50n).simplify(1e-10));

/** A multiple root is a simple root of a derivative, where it is found to full accuracy. */
function rationalRoots(polynomial: Expr, variable: Sym): Num[] {
  const candidates = new Set<Num>();
  const exact = coefficientsIn(polynomial, variable) as Num[];
  for (let current = exact.map(toDouble); current.length > 1; current = slopeOf(current))
    for (const x of signChanges(current)) if (Math.abs(x) < 1e12) candidates.add(nearbyFraction(x));
  if (candidates.size === 0) return [];
  // The denominator of a root divides the highest coefficient, once all are whole.
  const highest = exact.at(-1)!.value.div(exact.reduce((divisor, { value }) => divisor.gcd(value), ZERO.value)).n;
  return [...candidates].filter(
    (root) => highest % root.value.d === 0n && replace(polynomial, variable, root) === ZERO,
  );
}

/** The exact quotient, by long division in lexical order, or nothing if there is a remainder. */
export function quotient(dividend: Expr, divisor: Expr): Expr | undefined {
  const variables = variablesOf(dividend);
  const degrees = (term: Expr): number[] => {
    const powers = new Map(factorsOf(term).map((factor) => baseAndExponent(factor) as [Expr, Expr]));
    return variables.map((variable) => wholeValue(powers.get(variable) ?? ZERO)!);
  };
  const leading = (polynomial: Expr): Expr =>
    termsOf(polynomial)
      .map((term) => ({ term, degrees: degrees(term) }))
      .reduce((a, b) => ((a.degrees.map((d, k) => d - b.degrees[k]).find((d) => d !== 0) ?? 0) > 0 ? a : b)).term;
  if (variablesOf(divisor).some((variable) => !has(dividend, variable))) return undefined;
  const lead = leading(divisor);
  const terms: Expr[] = [];
  for (let rest = dividend; rest !== ZERO;) {
    const term = div(leading(rest), lead);
    if (degrees(term).some((degree) => degree < 0)) return undefined;
    terms.push(term);
    rest = sub(rest, distribute(term, divisor));
  }
  return sum(terms);
}

/** A linear factor is a plane of zeros, so it is the tangent plane at a rational zero on a line that crosses it. */
function linearFactor(polynomial: Expr): [factor: Expr, rest: Expr] | undefined {
  const variables = variablesOf(polynomial);
  for (const variable of variables) {
    const others = variables
      .filter((other) => other !== variable)
      .map((other, k): [Sym, Expr] => [other, num(17 + 11 * k * (k + 2), 7)]);
    for (const root of rationalRoots(substitute(polynomial, others), variable)) {
      const point: [Sym, Expr][] = [[variable, root], ...others];
      let simple = polynomial;
      while (substitute(differentiate(simple, variable), point) === ZERO) simple = differentiate(simple, variable);
      const plane = expand(
        sum(point.map(([v, at]) => mul(substitute(differentiate(simple, v), point), add(v, neg(at))))),
      );
      const rest = quotient(polynomial, plane);
      if (rest) return [plane, rest];
    }
  }
  return undefined;
}

/** The factors of degree 1, each as often as it divides, and last what is left. */
export function splitLinearFactors(polynomial: Expr): Expr[] {
  const found = linearFactor(polynomial);
  return found ? [found[0], ...splitLinearFactors(found[1])] : [polynomial];
}

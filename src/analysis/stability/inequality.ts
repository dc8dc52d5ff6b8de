import { call, div, mul, neg, pow, product, splitNumber, sub, sum } from "../../algebra/build.js";
import { sampleValue, type Values } from "../../algebra/evaluate.js";
import type { Expr } from "../../algebra/expr.js";
import {
  baseAndExponent,
  factorsOf,
  findAll,
  HALF,
  has,
  num,
  ONE,
  termsOf,
  toDouble,
  wholeValue,
  ZERO,
} from "../../algebra/expr.js";
import { isNegative } from "../../algebra/format.js";
import { expand } from "../../algebra/rewrite.js";
import { STEPS } from "./freeze.js";

/** A sum as what its terms share × the rest. */
function withCommonFactor(e: Expr): Expr[] {
  const terms = termsOf(e);
  if (terms.length < 2) return [...factorsOf(e)];
  const sizes = terms.map((term) => splitNumber(term)[0].value.abs());
  const shared = factorsOf(splitNumber(terms[0])[1]).filter((f) => terms.every((term) => factorsOf(term).includes(f)));
  const unit = sizes.reduce((a, b) => a.gcd(b));
  const isPlain = sizes.every((size) => size.div(unit).compare(12) <= 0);
  const common = product([num(terms.every(isNegative) ? -1 : 1), isPlain ? num(unit) : ONE, ...shared]);
  return [...factorsOf(common), sum(terms.map((term) => div(term, common)))];
}

/** top/bottom, by long division where that leaves no remainder. Monomials are ordered by their size at some point. */
export function quotient(top: Expr, bottom: Expr): Expr {
  const size = (term: Expr): number => Math.abs(sampleValue(splitNumber(term)[1], new Map()));
  const lead = (e: Expr): Expr => termsOf(e).reduce((a, b) => (size(b) > size(a) ? b : a));
  const divisor = expand(bottom);
  const parts: Expr[] = [];
  let rest = expand(top);
  for (const most = termsOf(rest).length; rest !== ZERO && parts.length < most;) {
    parts.push(div(lead(rest), lead(divisor)));
    rest = sub(rest, expand(mul(parts.at(-1)!, divisor)));
  }
  return rest === ZERO ? product(withCommonFactor(sum(parts))) : div(top, bottom);
}

/** Takes the number in front into a power of 2, as in 2^(-alpha - 1). */
function withPowersOfTwo(e: Expr): Expr {
  const two = num(2);
  const twos = Math.log2(Math.abs(toDouble(splitNumber(e)[0])));
  const power = factorsOf(e).find((factor) => factor.kind === "power" && factor.args[0] === two);
  if (!power || !Number.isInteger(twos)) return e;
  return mul(div(e, mul(power, pow(two, twos))), pow(two, sum([power.args[1], num(twos)])));
}

/** The root of a product of even powers. */
function squareRoot(e: Expr): Expr | undefined {
  const roots = factorsOf(e).map((factor) => {
    const [base, exponent] = baseAndExponent(factor);
    const half = wholeValue(mul(HALF, exponent));
    return half === undefined ? undefined : pow(STEPS.some((step) => step === base) ? base : call("abs", base), half);
  });
  return roots.every((root) => root !== undefined) ? product(roots) : undefined;
}

/** The symbols that stand in an exponent. */
export const ordersIn = (e: Expr): string[] => [
  ...new Set(findAll(e, (part) => part.kind === "power").flatMap(({ args }) => [...args[1].symbols])),
];

/** ratio ≤ 1, with the steps and the coefficients on the left, and the numbers and the orders on the right. */
export function sidesOf(ratio: Expr, values: Values): [Expr, Expr] {
  const positive = (e: Expr): Expr[] => (e.kind === "sum" && sampleValue(e, values) < 0 ? [num(-1), neg(e)] : [e]);
  const orders = ["pi", ...ordersIn(ratio)];
  const isBound = (e: Expr): boolean => !has(e, ...STEPS) && [...e.symbols].every((name) => orders.includes(name));
  const factors = factorsOf(ratio).flatMap((factor) => {
    const [base, exponent] = baseAndExponent(factor);
    if (base.kind !== "sum" || wholeValue(exponent) === undefined) return [factor];
    const parts = withCommonFactor(expand(base));
    return parts.flatMap((part) => (isBound(part) ? positive(part) : [part])).map((part) => pow(part, exponent));
  });
  const [left, right] = [product(factors.filter((f) => !isBound(f))), pow(product(factors.filter(isBound)), -1)];
  if (sampleValue(right, values) < 0) return [neg(left), withPowersOfTwo(neg(right))];
  const root = squareRoot(left);
  return root ? [root, pow(right, HALF)] : [left, withPowersOfTwo(right)];
}

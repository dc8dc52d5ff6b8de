import { add, call, mul, neg, pow, product, sub, sum } from "./build.js";
import type { Expr } from "./expr.js";
import {
  baseAndExponent,
  D,
  factorsOf,
  HALF,
  has,
  MINUS_ONE,
  num,
  ONE,
  PI,
  sym,
  termsOf,
  wholeValue,
  ZERO,
} from "./expr.js";
import { distribute, splitFactors } from "./rewrite.js";

/**
 * The symbols of derivatives along one axis, beside D = iξ itself, whose real powers are derivatives from the lower
 * end: RIGHT = −D for those from the upper end, MODULUS = |D| for Riesz derivatives, and LAG^τ = exp(−τD).
 */
export const RIGHT = sym("%Dright");
export const MODULUS = sym("%Dabs");
export const LAG = sym("%Dlag");

export const isDerivativeSymbol = (e: Expr): boolean => has(e, D, RIGHT, MODULUS, LAG);

/** D^left · RIGHT^right · MODULUS^modulus · LAG^lag. */
export interface Orders {
  readonly left: Expr;
  readonly right: Expr;
  readonly modulus: Expr;
  readonly lag: Expr;
}

export function ordersOf(monomial: Expr): Orders {
  const powers = new Map(factorsOf(monomial).map((factor) => baseAndExponent(factor) as [Expr, Expr]));
  const [left, right, modulus, lag] = [D, RIGHT, MODULUS, LAG].map((symbol) => powers.get(symbol) ?? ZERO);
  return { left, right, modulus, lag };
}

/** Moves whole derivatives into the fractional one, by RIGHT = −D and MODULUS² = −D², so that equal symbols look alike. */
function normalSymbol(monomial: Expr): Expr {
  let { left, right, modulus } = ordersOf(monomial);
  let flips = 0;
  const [wholeRight, wholeModulus] = [wholeValue(right), wholeValue(modulus)];
  if (wholeRight !== undefined) [left, right, flips] = [add(left, right), ZERO, wholeRight];
  if (wholeModulus !== undefined && wholeModulus % 2 === 0)
    [left, modulus, flips] = [add(left, modulus), ZERO, flips + wholeModulus / 2];
  const whole = wholeValue(left);
  if (whole !== undefined && modulus !== ZERO) {
    const pairs = Math.floor(whole / 2);
    [left, modulus, flips] = [num(whole - 2 * pairs), add(modulus, num(2 * pairs)), flips + pairs];
  } else if (whole !== undefined && right !== ZERO) [left, right, flips] = [ZERO, add(right, left), flips + whole];
  const lag = pow(LAG, ordersOf(monomial).lag);
  return mul(flips % 2 === 0 ? ONE : MINUS_ONE, pow(D, left), pow(RIGHT, right), pow(MODULUS, modulus), lag);
}

/** (±D)^a = |D|^a·cos(πa/2) ± D·|D|^(a−1)·sin(πa/2). Whole turns are taken out of the angle so that like terms meet. */
function twoSided(order: Expr, sign: Expr): Expr {
  if (wholeValue(order) !== undefined) return pow(mul(sign, D), order);
  const constant = termsOf(order).find((term) => term.kind === "number");
  const whole = constant?.kind === "number" ? num(constant.value.floor()) : ZERO;
  const part = sub(order, whole);
  const angle = mul(HALF, PI, part);
  const even = mul(call("cos", angle), pow(MODULUS, part));
  const odd = mul(sign, call("sin", angle), D, pow(MODULUS, sub(part, ONE)));
  return distribute(pow(mul(sign, D), whole), add(even, odd));
}

/** A polynomial in the symbols in normal form; with `symmetric`, its one-sided powers are written through |D|. */
export function normalSymbols(e: Expr, symmetric: boolean): Expr {
  const normal = (term: Expr): Expr => {
    const [coefficient, monomial] = splitFactors(term, isDerivativeSymbol);
    return mul(coefficient, normalSymbol(monomial));
  };
  const converted = (term: Expr): readonly Expr[] => {
    const [coefficient, monomial] = splitFactors(term, isDerivativeSymbol);
    const { left, right, modulus, lag } = ordersOf(monomial);
    const kept = product([coefficient, pow(MODULUS, modulus), pow(LAG, lag)]);
    return termsOf([kept, twoSided(left, ONE), twoSided(right, neg(ONE))].reduce(distribute));
  };
  return sum((symmetric ? termsOf(e).flatMap(converted) : termsOf(e)).map(normal));
}

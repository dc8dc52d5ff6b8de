import { add, call, div, mul, neg, pow, sub } from "../algebra/build.js";
import { LAG, MODULUS, normalSymbols, ordersOf, RIGHT } from "../algebra/derivative-symbols.js";
import type { Values } from "../algebra/evaluate.js";
import type { Expr } from "../algebra/expr.js";
import { AlgebraError } from "../algebra/errors.js";
import { D, H, MINUS_ONE, ONE, powerOf, sym, wholeValue, ZERO } from "../algebra/expr.js";
import { format } from "../algebra/format.js";
import { symbolExpander, symbolRing } from "../algebra/generating.js";
import { distribute, expand, replace, substitute } from "../algebra/rewrite.js";
import type { Series, SeriesRing } from "../algebra/series.js";
import {
  type Approximation,
  FURTHEST,
  isExact,
  normalSeries,
  symbolParts,
  targetLead,
  untempered,
} from "../algebra/symbol-error.js";

/** coefficient·power, where the power is h^order times derivatives: text such as `(h*abs(D))^3`. */
export interface ErrorPart {
  readonly coefficient: Expr;
  readonly power: string;
}

/** All that one power of h multiplies. A two-sided operator may have a part even in D and a part odd in it. */
export interface ErrorLevel {
  readonly order: Expr;
  readonly parts: readonly ErrorPart[];
}

/** Stands for 1/lead, where the target starts with derivatives of several orders. */
const INVERSE = sym("%inverse");

/** 1/lead as a polynomial in the symbols. For a + b·D/|D| it is (a − b·D/|D|)/(a² + b²), since D² = −|D|². */
function reciprocal(ring: SeriesRing, lead: Expr): Expr | undefined {
  const twoSided = normalSymbols(lead, true);
  for (const [e, partner] of [
    [lead, ONE],
    [twoSided, ONE],
    [twoSided, replace(twoSided, D, neg(D))],
  ]) {
    const parts = symbolParts(ring, normalSymbols(distribute(e, partner), false));
    if (parts.length === 1) return distribute(partner, div(ONE, mul(...parts[0])));
  }
  return undefined;
}

/** The symbols as the files write them. A tempered operator has D + rate for D. */
function written(e: Expr, rate: Expr): Expr {
  return substitute(e, [
    [D, add(D, rate)],
    [RIGHT, sym("(-D)")],
    [MODULUS, call("abs", D)],
    [LAG, call("exp", neg(D))],
  ]);
}

function powerText(order: Expr, symbol: Expr, rate: Expr): string {
  const { left, right, modulus, lag } = ordersOf(symbol);
  const isScaleFree = lag === ZERO && expand(sub(order, add(left, right, modulus))) === ZERO;
  if (!isScaleFree) return format(mul(pow(H, order), written(symbol, rate)));
  const bases = [rate === ZERO ? "h*D" : `h*(${format(add(D, rate))})`, "-h*D", "h*abs(D)"];
  const factors = [left, right, modulus].flatMap((exponent, k) =>
    exponent === ZERO ? [] : exponent === ONE && k !== 1 ? bases[k] : format(pow(sym(`(${bases[k]})`), exponent)),
  );
  return factors.join("*").replace("*1/", "/") || "1";
}

/**
 * The first `count` powers of h in generating/approximates − 1, or fewer if the expansion ends. Powers are compared
 * at the first of the points, and a term is left out if it vanishes at them all.
 */
export function relativeError(sides: Approximation, points: readonly Values[], count: number): ErrorLevel[] {
  const { rate, ...both } = untempered(sides);
  const ring = symbolRing(H, points);
  const series = symbolExpander(ring);
  const [power, lead] = targetLead(ring, (limit) => series(both.approximates, limit));
  const inverse = reciprocal(ring, lead);
  const relative = (e: Expr, reach: number): Series =>
    normalSeries(ring, ring.scale(series(e, ring.degree(power) + reach), inverse ?? INVERSE, div(ONE, power)));

  const levels = (reach: number): Series => {
    const error = relative(sub(both.generating, both.approximates), reach);
    const room = reach - ring.valuation(error);
    if (error.terms.size === 0 || room < 0) return error;
    // With the target as lead·(1 + δ), the error is divided by 1 + δ.
    const target = relative(both.approximates, room);
    const delta = { ...target, terms: new Map([...target.terms].filter(([monomial]) => monomial !== ONE)) };
    const divisor = ring.compose(delta, room, (k) => ring.term(pow(MINUS_ONE, k)));
    return normalSeries(ring, ring.multiply(error, divisor, reach));
  };

  const level = ([monomial, total]: [Expr, Expr]): ErrorLevel => {
    const order = powerOf(H, monomial);
    const parts: [Expr, Expr][] = inverse
      ? symbolParts(ring, total)
      : [[ONE, written(replace(total, INVERSE, div(ONE, lead)), rate)]];
    const isOdd = (symbol: Expr): number => Math.abs(wholeValue(ordersOf(symbol).left) ?? 0) % 2;
    parts.sort(([a], [b]) => isOdd(a) - isOdd(b) || (format(a) < format(b) ? -1 : 1));
    return {
      order,
      parts: parts.map(([symbol, coefficient]) => ({ coefficient, power: powerText(order, symbol, rate) })),
    };
  };

  for (let reach = 1, first = Infinity; ;) {
    const error = levels(reach);
    const found = ring.sorted(error);
    if (found.length > 0) first = Math.min(first, ring.degree(found[0][0]));
    const hasEnded = error.precision === Infinity || reach >= first + 4 * count + 4;
    if (found.length >= count || hasEnded) return found.slice(0, count).map(level);
    if (found.length === 0 && reach >= 4 && isExact(ring, both)) return [];
    if (found.length === 0 && reach >= FURTHEST) throw new AlgebraError(`there is no error term up to h^${FURTHEST}`);
    reach += found.length === 0 ? 1 + (reach >> 2) : count - found.length;
  }
}

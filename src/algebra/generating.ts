import type { MapName } from "../runtime/generating/index.js";
import { call, div, factorial, mul, neg, pow, rebuild, sub } from "./build.js";
import { isDerivativeSymbol, LAG, MODULUS, ordersOf, RIGHT } from "./derivative-symbols.js";
import { sampleValue, type Values } from "./evaluate.js";
import type { Expr, Sym } from "./expr.js";
import { AlgebraError } from "./errors.js";
import { baseAndExponent, D, H, HALF, has, isCall, num, ONE, wholeValue, Z, ZERO } from "./expr.js";
import { format } from "./format.js";
import { collect, expand, polynomialIn, replace, rewrite, splitFactors } from "./rewrite.js";
import { type Series, SeriesRing, type SeriesRule } from "./series.js";

/** The functions that the runtime can apply to a series in z. */
export const SERIES_MAPS: readonly MapName[] = ["exp", "log", "sin", "cos", "sinh", "cosh", "coshRoot", "sinhRoot"];

/** Swaps z and 1/z. */
export function mirrored(generating: Expr): Expr {
  return rewrite(generating, (e, recurse) => {
    if (isCall(e, "mirror")) return e.args[0];
    if (e.kind === "sum" || e.kind === "product" || !has(e, Z)) return undefined;
    if (baseAndExponent(e)[0] === Z) return div(ONE, e);
    if (e.kind === "power" && (wholeValue(e.args[1]) ?? 0) > 0) return pow(recurse(e.args[0]), e.args[1]);
    return isCall(baseAndExponent(e)[0], "abs") ? e : call("mirror", e);
  });
}

/** power of z → weight, if the generating function is a finite stencil. A power may be symbolic, as a lag's is. */
export function finiteStencil(generating: Expr): Map<Expr, Expr> | undefined {
  const parts = [...polynomialIn(generating, (e) => has(e, Z))];
  const powers = parts.map(([monomial]) => (monomial === ONE ? [Z, ZERO] : baseAndExponent(monomial)));
  if (powers.some(([base]) => base !== Z)) return undefined;
  return new Map(parts.map(([, weight], k) => [powers[k][1], weight]));
}

/** power of z → weight, if the generating function is a finite stencil whose powers are whole numbers. */
export function wholeStencil(generating: Expr): Map<number, Expr> | undefined {
  const stencil = finiteStencil(generating);
  const entries = stencil && [...stencil].map(([power, weight]): [number, Expr] => [wholeValue(power) ?? NaN, weight]);
  return entries?.every(([power]) => Number.isInteger(power)) ? new Map(entries) : undefined;
}

/** A lower bound on the powers of z, or undefined if they fall without end. Symbolic powers count as far back. */
export function lowestPower(e: Expr): number | undefined {
  if (!has(e, Z)) return 0;
  const [base, exponent] = baseAndExponent(e);
  if (base === Z) return exponent.kind === "number" ? exponent.value.valueOf() : 1;
  if (isCall(e, "mirror") || isCall(e, "abs")) return undefined;
  const inner = e.args.map(lowestPower);
  if (!inner.every((power) => power !== undefined)) return undefined;
  if (e.kind === "sum") return Math.min(...inner);
  if (e.kind === "product") return inner.reduce((total, power) => total + power);
  if (e.kind === "power") return exponent.kind === "number" ? inner[0] * exponent.value.valueOf() : 0;
  return isCall(e, "polylog") ? 1 : 0;
}

/** The coefficient of z^0 in a generating function that has no negative powers. */
export function weightAtZero(generating: Expr): Expr {
  // To the first order, polylog(s, z) is z.
  const ring = new SeriesRing([Z], [new Map()]);
  const series = ring.expander(
    (e) => (isCall(e, "polylog") ? ring.term(ONE, Z) : undefined),
    () => true,
  );
  return series(withoutRoots(generating, Z), 0).terms.get(ONE) ?? ZERO;
}

/** (c·D^k)^a, on the branch that the sign of c picks: from below, from above, or symmetric. */
function raiseSymbol(coefficient: Expr, exponent: Expr, point: Values): Expr {
  const parts = [...collect(coefficient, isDerivativeSymbol)];
  if (wholeValue(exponent) !== undefined || parts.length !== 1) return pow(coefficient, exponent);
  const [[monomial, size]] = parts;
  const k = wholeValue(ordersOf(monomial).left);
  if (k === undefined || k === 0 || sampleValue(size, point) > 0)
    return mul(pow(size, exponent), pow(monomial, exponent));
  return mul(pow(neg(size), exponent), pow(k % 2 === 0 ? MODULUS : RIGHT, expand(mul(num(k), exponent))));
}

/** The ring of one axis's step. The weights may hold the other steps too. */
export function symbolRing(
  step: Sym,
  points: readonly Values[],
  weights: ReadonlyMap<Sym, number> = new Map(),
): SeriesRing {
  const raise = (coefficient: Expr, exponent: Expr): Expr => raiseSymbol(coefficient, exponent, points[0]);
  return new SeriesRing([...new Set([step, ...weights.keys()])], points, raise, weights);
}

/**
 * Expands generating functions with z = exp(−hD), in powers of the ring's step. The coefficients are polynomials in
 * the derivative symbols, not yet in normal form.
 */
export function symbolExpander(ring: SeriesRing): (generating: Expr, limit: number) => Series {
  const [h] = ring.small;
  const inverseZ = div(ONE, Z);
  const rule: SeriesRule = (e, limit) => {
    const [base, exponent] = baseAndExponent(e);
    if (base === Z) {
      const [lag, shift] = ring.split(series(mul(exponent, h), Math.max(limit, 0)));
      const exponential = ring.compose(shift, limit, (k) => ring.term(div(pow(neg(D), k), factorial(k))));
      return ring.scale(exponential, pow(LAG, lag));
    }
    if (isCall(e, "mirror")) return series(replace(e.args[0], Z, inverseZ), limit);
    if (isCall(base, "abs") && base.args[0] === D) return ring.term(pow(MODULUS, exponent));
    if (isCall(base, "abs") && has(base, Z, D)) {
      const square = mul(base.args[0], replace(replace(base.args[0], Z, inverseZ), D, neg(D)));
      return ring.power((reach) => series(square, reach), mul(HALF, exponent), limit);
    }
    if (base.kind === "product" && base === neg(D)) return ring.term(pow(RIGHT, exponent));
    if (
      e.kind === "power" &&
      base.kind === "sum" &&
      has(base, D) &&
      !has(base, Z, h) &&
      wholeValue(exponent) === undefined
    ) {
      throw new AlgebraError(`${format(e)} is not a sum of powers of D`);
    }
    return isCall(e, "polylog") ? polylog(e.args[0], e.args[1], limit) : undefined;
  };

  // polylog(s, exp(−w)) = Γ(1 − s)·w^(s−1) + Σ ζ(s − k)·(−w)^k/k!
  const polylog = (s: Expr, argument: Expr, limit: number): Series => {
    const [base, power] = baseAndExponent(argument);
    if (base !== Z) throw new AlgebraError("the second argument of polylog must be z");
    if ((wholeValue(s) ?? 0) > 0) throw new AlgebraError(`polylog(${format(s)}, z) has a logarithm at z = 1`);
    const w = mul(power, D);
    const singular = mul(call("gamma", sub(ONE, s)), raiseSymbol(w, sub(s, ONE), ring.points[0]));
    const regular = ring.compose(ring.term(neg(w), h), limit, (k) =>
      ring.term(div(call("zeta", sub(s, num(k))), factorial(k))),
    );
    return ring.add(ring.term(singular, pow(h, sub(s, ONE))), regular);
  };

  const series = ring.expander(rule, (e) => !has(e, Z, D));
  return (generating, limit) => series(replace(generating, H, h), limit);
}

/** Writes cosh(c·√s) and sinh(c·√s) through functions of c²·s that are entire, so that s may vanish or be negative. */
export function withoutRoots(e: Expr, variable: Sym): Expr {
  const SQUARE_SIGN = new Map([
    ["cosh", 1],
    ["sinh", 1],
    ["cos", -1],
    ["sin", -1],
  ]);
  return rewrite(e, (part, recurse) => {
    const sign = part.kind === "call" ? SQUARE_SIGN.get(part.name) : undefined;
    if (part.kind !== "call" || sign === undefined) return undefined;
    const [, root] = splitFactors(part.args[0], (factor) => has(factor, variable));
    if (baseAndExponent(root)[1] !== HALF) return rebuild(part, part.args.map(recurse));
    const square = mul(num(sign), pow(part.args[0], 2));
    return part.name.startsWith("cos") ? call("coshRoot", square) : mul(part.args[0], call("sinhRoot", square));
  });
}

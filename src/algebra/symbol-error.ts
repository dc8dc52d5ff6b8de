/** The difference of a generating function and its target, as a series in h. */
import { add, call, div, mul, neg, pow, sub, sum } from "./build.js";
import { isDerivativeSymbol, normalSymbols, ordersOf } from "./derivative-symbols.js";
import { vanishes } from "./evaluate.js";
import type { Expr } from "./expr.js";
import { AlgebraError } from "./errors.js";
import { D, findAll, H, has, isCall, termsOf, wholeValue, Z, ZERO } from "./expr.js";
import { format } from "./format.js";
import { collect, expand, linearIn, replace, rewrite, splitFactors, substitute } from "./rewrite.js";
import type { Series, SeriesRing } from "./series.js";

export interface Approximation {
  readonly generating: Expr;
  readonly approximates: Expr;
}

/** How far past the target's own power of h a search for an error term goes. */
export const FURTHEST = 64;

/**
 * A tempered target (D + λ)^a is a plain power of D′ = D + λ, in which z = exp(λh)·exp(−hD′). Gives both sides in D′,
 * and λ, which is 0 for any other target.
 */
export function untempered(both: Approximation): Approximation & { readonly rate: Expr } {
  const [linear] = findAll(both.approximates, (e) => e.kind === "power" && (wholeValue(e.args[1]) ?? -1) < 0)
    .map(({ args }) => linearIn(args[0], D))
    .filter((parts) => parts?.every((part) => part !== ZERO && !has(part, Z, H)));
  if (!linear) return { ...both, rate: ZERO };
  const rate = div(linear[1], linear[0]);
  const shift = (e: Expr): Expr => {
    const [fixed] = findAll(e, (part) => ["mirror", "abs", "polylog"].some((f) => isCall(part, f)) && has(part, Z, D));
    if (fixed) throw new AlgebraError(`${format(fixed)} has no expansion in powers of ${format(add(D, rate))}`);
    return substitute(e, [
      [D, sub(D, rate)],
      [Z, mul(Z, call("exp", mul(rate, H)))],
    ]);
  };
  return { generating: shift(both.generating), approximates: shift(both.approximates), rate };
}

/** exp(c·D) as the shift z^(−c/h). Other functions of D must have h·D in their argument, to be expanded. */
export function withShifts(target: Expr): Expr {
  return rewrite(target, (part) => {
    if (part.kind !== "call" || !has(part, D) || part.name === "abs") return undefined;
    const [slope, intercept] = (part.name === "exp" && linearIn(part.args[0], D)) || [];
    if (slope && intercept) return mul(call("exp", intercept), pow(Z, neg(div(slope, H))));
    if (part.args.every((arg) => has(arg, H) || !has(arg, D))) return undefined;
    throw new AlgebraError(`${format(part)} is not a sum of powers of D`);
  });
}

/** symbol → coefficient, for the parts of a polynomial in the derivative symbols that do not vanish. */
export function symbolParts(ring: SeriesRing, e: Expr): [symbol: Expr, coefficient: Expr][] {
  return [...collect(e, isDerivativeSymbol)].filter(([, coefficient]) => !ring.vanishes(coefficient));
}

/** Whether a fractional power from one side meets one from the other, or a power of |D|. */
function isTwoSided(coefficients: readonly Expr[]): boolean {
  const orders = coefficients.flatMap(termsOf).map((term) => ordersOf(splitFactors(term, isDerivativeSymbol)[1]));
  return (
    orders.some(({ modulus }) => modulus !== ZERO) ||
    (orders.some(({ right }) => right !== ZERO) && orders.some(({ left }) => wholeValue(left) === undefined))
  );
}

/** A series of symbols in normal form, written through |D| if it is two-sided, and without the parts that vanish. */
export function normalSeries(ring: SeriesRing, series: Series): Series {
  const plain = ring.map(series, (coefficient) => normalSymbols(coefficient, false));
  const symmetric = isTwoSided([...plain.terms.values()]);
  return ring.map(plain, (coefficient) => {
    const parts = symbolParts(ring, symmetric ? normalSymbols(coefficient, true) : coefficient);
    return sum(parts.flatMap(([symbol, size]) => termsOf(size).map((term) => mul(term, symbol))));
  });
}

/** The first term of the target, in normal form. */
export function targetLead(ring: SeriesRing, expansion: (limit: number) => Series): [power: Expr, symbols: Expr] {
  for (let limit = 0; limit <= 16; limit += 2) {
    const [lead] = ring.sorted(normalSeries(ring, expansion(limit)));
    if (lead) return lead;
  }
  throw new AlgebraError("approximates is zero, so there is no relative error");
}

/** Whether both sides agree at steps so long that an error of any order would show. */
export function isExact(ring: SeriesRing, { generating, approximates }: Approximation): boolean {
  const difference = sub(generating, approximates);
  if (expand(difference) === ZERO) return true;
  const points = ring.points.map((point, k) => new Map([...point, [H.name, 1.1 + 0.2 * k], [D.name, 2.3]]));
  return vanishes(replace(difference, Z, call("exp", neg(mul(H, D)))), points);
}

import { add, call, div, factorial, mul, neg, pow, product, sub, sum } from "../../algebra/build.js";
import { differentiate } from "../../algebra/differentiate.js";
import type { Expr } from "../../algebra/expr.js";
import { D, decimal, HT, isCall, num, ONE, sym, Z, ZERO } from "../../algebra/expr.js";
import { expand, replace } from "../../algebra/rewrite.js";
import type { SeriesRing, SeriesRule } from "../../algebra/series.js";
import type { Interpolation, TimeLayout } from "../../language/scheme.js";
import type { InterpolantTerms } from "../../lower/form.js";

const S = sym("%place");

/** The stages as short exact numbers. The cancellations that give the order hold for any nodes. */
export const stagesOf = ({ nodes }: TimeLayout): Expr[] => nodes.map((node) => decimal(node.toPrecision(6)));

/** The places, from the start of piece n − back, at which it takes the function's values. */
function placesOf({ through }: Interpolation, layout: TimeLayout, back: number): Expr[] {
  return layout.isBlock ? [ZERO, ...stagesOf(layout)] : through.filter((k) => k <= back).map((k) => num(k + 1));
}

/** The polynomial in S with these values. */
function polynomialThrough(places: readonly Expr[], value: (place: Expr) => Expr): Expr {
  const basis = (own: Expr): Expr =>
    product(places.filter((other) => other !== own).map((other) => div(sub(S, other), sub(own, other))));
  return sum(places.map((place) => mul(value(place), expand(basis(place)))));
}

const slopeAt = (polynomial: Expr, k: number, place: Expr): Expr =>
  expand(replace(differentiate(polynomial, S, k), S, place));

/** A polynomial's part in the derivative of order β: Σ_k [P⁽ᵏ⁾(0)·a^(k−β) − P⁽ᵏ⁾(1)·(a − 1)^(k−β)]/Γ(k + 1 − β), with a = back + at. */
function onePiece(polynomial: Expr, degree: number, order: Expr, at: Expr, back: number, from: number): Expr {
  const ends = back === 0 ? [0] : [0, 1];
  return sum(
    Array.from({ length: degree + 1 - from }, (_, j) => j + from).flatMap((k) =>
      ends.map((end) => {
        const power = sub(num(k), order);
        const size = mul(slopeAt(polynomial, k, num(end)), pow(add(at, num(back - end)), power));
        return div(end === 0 ? size : neg(size), call("gamma", add(power, ONE)));
      }),
    ),
  );
}

/**
 * The generating function of an interpolant operator about its point of evaluation, on an even mesh. A piecewise
 * polynomial is the sum over its knots of jumps times powers, and lerch(p, a) = Σ_j (j + a)^p·z^(j + a) adds them up.
 */
export function interpolantFunction(
  interpolation: Interpolation,
  terms: InterpolantTerms,
  layout: TimeLayout,
  isIntegral: (order: Expr) => boolean,
): Expr {
  const at = layout.isBlock ? ONE : interpolation.at;
  const pieceAt = (back: number): Expr =>
    polynomialThrough(placesOf(interpolation, layout, back), (place) => pow(Z, neg(place)));
  const degree = placesOf(interpolation, layout, Infinity).length - 1;
  const regular = pieceAt(Infinity);
  const ofOrder = (order: Expr): Expr => {
    if (!interpolation.memory)
      return mul(pow(Z, at), onePiece(pieceAt(0), degree, order, at, 0, isIntegral(order) ? 0 : 1));
    const knots = Array.from({ length: degree }, (_, j) => {
      const jump = expand(sub(slopeAt(regular, j + 1, ZERO), mul(Z, slopeAt(regular, j + 1, ONE))));
      const power = sub(num(j + 1), order);
      return div(mul(jump, call("lerch", power, at, Z)), call("gamma", add(power, ONE)));
    });
    // The newest pieces lack the levels ahead.
    const newest = Array.from({ length: layout.isBlock ? 0 : Math.max(...interpolation.through) }, (_, back) =>
      mul(pow(Z, add(at, num(back))), onePiece(sub(pieceAt(back), regular), degree, order, at, back, 1)),
    );
    return sum([...knots, ...newest]);
  };
  return sum(terms.map(({ coefficient, order }) => mul(coefficient, pow(HT, neg(order)), ofOrder(order))));
}

/** The weight of the newest value. */
export function interpolantLead(interpolation: Interpolation, terms: InterpolantTerms, layout: TimeLayout): Expr {
  const at = layout.isBlock ? ONE : interpolation.at;
  const pieces = layout.isBlock || !interpolation.memory ? 1 : 1 + Math.max(...interpolation.through);
  const ofOrder = (order: Expr): Expr[] =>
    Array.from({ length: pieces }, (_, back) => {
      const places = placesOf(interpolation, layout, back);
      return onePiece(
        polynomialThrough(places, (place) => (place === num(back + 1) ? ONE : ZERO)),
        places.length - 1,
        order,
        at,
        back,
        1,
      );
    });
  return sum(terms.map(({ coefficient, order }) => mul(coefficient, pow(HT, neg(order)), sum(ofOrder(order)))));
}

/** lerch(p, a) = Γ(1 + p)·w^(−p−1) + Σ ζ(−p − k, a)·(−w)^k/k!, with w = ht·D. */
export function lerchRule(ring: SeriesRing): SeriesRule {
  return (e, limit) => {
    if (!isCall(e, "lerch")) return undefined;
    const [p, a] = e.args;
    const power = expand(neg(add(p, ONE)));
    const regular = ring.compose(ring.term(neg(D), HT), limit, (k) =>
      ring.term(div(call("zeta", sub(neg(p), num(k)), a), factorial(k))),
    );
    return ring.add(ring.term(mul(call("gamma", add(p, ONE)), pow(D, power)), pow(HT, power)), regular);
  };
}

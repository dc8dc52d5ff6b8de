import { add, call, div, factorial, mul, neg, pow, product, sub, sum } from "../../algebra/build.js";
import type { Expr } from "../../algebra/expr.js";
import { D, decimal, HT, num, ONE, Z, ZERO } from "../../algebra/expr.js";
import { expand } from "../../algebra/rewrite.js";
import type { Interpolation, TimeLayout } from "../../language/scheme.js";
import type { InterpolantTerms } from "../../lower/form.js";

/** Exact coefficients, by rising power of the place s within a piece. */
type Polynomial = readonly Expr[];

/** The whole numbers from `from` to `to`. */
const range = (from: number, to: number): number[] =>
  Array.from({ length: Math.max(0, Math.floor(to + 1e-9) - from + 1) }, (_, k) => from + k);

/** The stages as short exact numbers. The cancellations that give the order hold for any nodes. */
export const stagesOf = ({ nodes }: TimeLayout): Expr[] => nodes.map((node) => decimal(node.toPrecision(6)));

/** The places, from the start of piece n − back, at which it takes the function's values. */
function placesOf({ through }: Interpolation, layout: TimeLayout, back: number): Expr[] {
  return layout.isBlock ? [ZERO, ...stagesOf(layout)] : through.filter((k) => k <= back).map((k) => num(k + 1));
}

/** Π(s − root). */
function withRoots(roots: readonly Expr[]): Polynomial {
  return roots.reduce<Polynomial>(
    (p, root) => [ZERO, ...p].map((shifted, k) => sub(shifted, mul(root, p[k] ?? ZERO))),
    [ONE],
  );
}

/** The interpolants of 1, s, …, s^highest at these places: their remainders on division by Π(s − place). */
function interpolantsOfPowers(places: readonly Expr[], highest: number): Polynomial[] {
  const divisor = withRoots(places);
  const all: Polynomial[] = [places.map((_, k) => (k === 0 ? ONE : ZERO))];
  for (const m of range(1, highest))
    all.push(places.map((_, k) => sub(all[m - 1][k - 1] ?? ZERO, mul(all[m - 1].at(-1)!, divisor[k]))));
  return all;
}

const minus = (a: Polynomial, b: Polynomial): Polynomial =>
  (a.length > b.length ? a : b).map((_, k) => sub(a[k] ?? ZERO, b[k] ?? ZERO));

/** The k-th derivative at s = 0 or s = 1. */
function slopeAt(p: Polynomial, k: number, end: number): Expr {
  return sum(range(k, end === 0 ? k : p.length - 1).map((j) => mul(p[j] ?? ZERO, div(factorial(j), factorial(j - k)))));
}

/** A piece's part in the derivative of order β: Σ_k [P⁽ᵏ⁾(0)·a^(k−β) − P⁽ᵏ⁾(1)·(a − 1)^(k−β)]/Γ(k + 1 − β), with a = back + at. */
function onePiece(p: Polynomial, order: Expr, at: Expr, back: number, from = 1): Expr {
  const terms = range(from, p.length - 1).flatMap((k) =>
    range(0, Math.min(back, 1)).map((end) => {
      const power = sub(num(k), order);
      const size = mul(slopeAt(p, k, end), pow(add(at, num(back - end)), power));
      return div(end === 0 ? size : neg(size), call("gamma", add(power, ONE)));
    }),
  );
  return sum(terms);
}

/**
 * What an interpolant operator on an even mesh does to exp(D·t), about its point of evaluation and up to ht^reach.
 * With w = ht·D, a piece is exp(w·s) less the errors r_m(s)·w^m/m! of the powers above its degree. Each jump of a k-th
 * derivative at a knot adds a power, and Σ_j (j + a)^p·exp(−(j + a)·w) = Γ(1 + p)·w^(−p−1) + Σ_i ζ(−p − i, a)·(−w)^i/i!.
 * The first part adds up to the mean of exp(−w·s) times the piece.
 */
export function interpolantFunction(
  interpolation: Interpolation,
  terms: InterpolantTerms,
  layout: TimeLayout,
  reach: number,
  valueOf: (order: Expr) => number,
): Expr {
  const at = layout.isBlock ? ONE : interpolation.at;
  const degree = placesOf(interpolation, layout, Infinity).length - 1;
  const taylor = (m: number, sign: Expr = ONE): Expr => div(pow(mul(sign, HT, D), m), factorial(m));
  const ofOrder = (order: Expr): Expr => {
    const highest = Math.max(reach, reach + valueOf(order));
    const piecesAt = (back: number): Polynomial[] =>
      interpolantsOfPowers(placesOf(interpolation, layout, back), highest);
    const own = (pieces: readonly Polynomial[], back: number, from?: number): Expr =>
      mul(
        pow(HT, neg(order)),
        pow(Z, add(at, num(back))),
        sum(pieces.map((p, m) => mul(taylor(m), onePiece(p, order, at, back, from)))),
      );
    if (!interpolation.memory) return own(piecesAt(0), 0, valueOf(order) < 0 ? 0 : 1);
    const regular = piecesAt(Infinity);
    const errors = range(degree + 1, highest).flatMap((m) => {
      const r = minus([...Array<Expr>(m).fill(ZERO), ONE], regular[m]);
      return range(0, highest - m).map((i) => {
        const mean = sum(r.map((c, j) => div(c, num(i + j + 1))));
        const jumps = range(1, degree).map((k) => {
          const power = sub(num(k), order);
          const jump = sub(slopeAt(r, k, 0), mul(Z, slopeAt(r, k, 1)));
          return div(mul(jump, call("zeta", sub(neg(power), num(i)), at)), call("gamma", add(power, ONE)));
        });
        return mul(
          taylor(m),
          taylor(i, neg(ONE)),
          add(mul(mean, pow(D, expand(order))), mul(pow(HT, neg(order)), sum(jumps))),
        );
      });
    });
    // The newest pieces lack the levels ahead.
    const newest = range(0, layout.isBlock ? -1 : Math.max(...interpolation.through) - 1).map((back) =>
      own(
        piecesAt(back).map((p, m) => minus(p, regular[m])),
        back,
      ),
    );
    return sum([pow(D, expand(order)), neg(sum(errors)), ...newest]);
  };
  return sum(terms.map(({ coefficient, order }) => mul(coefficient, ofOrder(order))));
}

/** The weight of the newest value. */
export function interpolantLead(interpolation: Interpolation, terms: InterpolantTerms, layout: TimeLayout): Expr {
  const at = layout.isBlock ? ONE : interpolation.at;
  const ahead = layout.isBlock || !interpolation.memory ? 0 : Math.max(...interpolation.through);
  const ofOrder = (order: Expr): Expr[] =>
    range(0, ahead).map((back) => {
      const others = placesOf(interpolation, layout, back).filter((place) => place !== num(back + 1));
      return div(
        onePiece(withRoots(others), order, at, back),
        product(others.map((place) => sub(num(back + 1), place))),
      );
    });
  return sum(terms.map(({ coefficient, order }) => mul(coefficient, pow(HT, neg(order)), sum(ofOrder(order)))));
}

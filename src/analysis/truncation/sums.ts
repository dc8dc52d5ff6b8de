import { bernoulli, call, div, factorial, mul, neg, pow, sub } from "../../algebra/build.js";
import type { Expr, Sym } from "../../algebra/expr.js";
import { HT, num, ONE, ZERO } from "../../algebra/expr.js";
import { expand } from "../../algebra/rewrite.js";
import type { Series, SeriesRing } from "../../algebra/series.js";
import type { IntegralRule } from "../../language/scheme.js";
import { atValue, type Calculus, normal } from "./jets.js";

/** c_k in the Euler-Maclaurin formula: rule = integral + Σ c_k·h^k·[g^(k−1)], between the limits. */
export function endWeight(rule: IntegralRule, k: number): Expr {
  if (rule.kind !== "gauss") return k === 1 && rule.kind === "trapezoid" ? ZERO : div(bernoulli(k, ZERO), factorial(k));
  const p = rule.points;
  return k === 2 * p ? neg(div(pow(factorial(p), 4), mul(num(2 * p + 1), pow(factorial(2 * p), 3)))) : ZERO;
}

/** ∫ body between limits that may move with the steps, plus Σ weight(k)·ht^k·[body^(k−1)] for a composite rule. */
export function integralSeries(
  { ring, calculus }: { ring: SeriesRing; calculus: Calculus },
  body: Series,
  variable: Sym,
  ends: readonly Series[],
  limit: number,
  weight: (k: number) => Expr = () => ZERO,
): Series {
  const [[from, fromShift], [to, toShift]] = ends.map((end) => ring.split(end));
  // The k-th derivative of the antiderivative, for k ≥ 1.
  const slopeAt = (k: number, value: Expr, reach: number): Series =>
    ring.map(ring.gather(body.terms, reach), (e) => {
      let slope = e;
      for (let j = 1; j < k; j++) slope = calculus.total(slope, variable);
      return atValue(slope, variable, value);
    });
  const atEnd = (value: Expr, shift: Series): Series =>
    ring.compose(ring.term(ONE, HT), limit, (k, outer) => {
      const c = k === 0 ? ONE : weight(k);
      if (c === ZERO) return ring.term(ZERO);
      return ring.compose(shift, outer, (j, reach) =>
        k + j === 0 ? ring.term(ZERO) : ring.scale(slopeAt(k + j, value, reach), div(c, factorial(j))),
      );
    });
  const inside = ring.map(body, (e) =>
    expand(sub(to, from)) === ZERO ? ZERO : normal(call("integral", e, variable, from, to)),
  );
  return ring.add(inside, ring.subtract(atEnd(to, toShift), atEnd(from, fromShift)));
}

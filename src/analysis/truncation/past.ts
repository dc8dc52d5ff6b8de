import { add, call, div, factorial, mul, neg, pow, product, sub, sum } from "../../algebra/build.js";
import type { Expr } from "../../algebra/expr.js";
import { D, findCalls, has, HT, num, ONE, T, termsOf, wholeValue, ZERO } from "../../algebra/expr.js";
import { expand } from "../../algebra/rewrite.js";
import { stagesOf } from "./interpolants.js";
import type { Subject } from "./subject.js";

/** How far past the level before it a time lies, in steps. A lag is off the grid unless the step needs it whole. */
function placeInStep(time: Expr, subject: Subject): Expr {
  const { step, time: layout } = subject.form;
  const wholeLags = findCalls(step, "level").flatMap(({ args }) =>
    termsOf(expand(subject.prepared(args[1]))).filter((term) => has(term, HT)),
  );
  const terms = termsOf(expand(div(sub(time, T), HT))).filter(
    (term) => !wholeLags.some((lag) => wholeValue(div(term, lag)) !== undefined),
  );
  const [number, rest] = [true, false].map((wanted) =>
    sum(terms.filter((term) => (term.kind === "number") === wanted)),
  );
  const fraction = number.kind === "number" ? num(number.value.sub(number.value.floor())) : ZERO;
  const isKnown = rest === ZERO && !layout.mesh && (!layout.isBlock || fraction === ZERO);
  return isKnown ? fraction : subject.symbolFor(call("fraction", add(rest, fraction)), "theta");
}

/**
 * The interpolant of the past as an operator at the time that is read:
 * 1 − Π(θ − x_j)·Σ_m (ht·D)^(d+1+m)/(d+1+m)!·h_m(x_j − θ), with h_m the complete symmetric polynomials.
 */
export function interpolationFunction(time: Expr, subject: Subject, highest: number): Expr {
  const { past } = subject.form.time;
  const place = placeInStep(time, subject);
  const { degree } = past;
  const nodes =
    degree === "block"
      ? [ZERO, ...stagesOf(subject.form.time)]
      : Array.from({ length: degree + 1 }, (_, k) => num(degree === 0 ? 0 : 1 - k));
  const gaps = nodes.map((node) => sub(node, place));
  // The product would print as a long polynomial.
  const size =
    nodes.length > 3 && place.kind !== "number"
      ? subject.symbolFor(call("product", place), "omega")
      : product(gaps.map(neg));
  const count = Math.max(0, Math.floor(highest + 1e-9) - nodes.length + 1);
  const symmetric = Array.from({ length: count }, (_, m): Expr => (m === 0 ? ONE : ZERO));
  for (const gap of gaps)
    for (let m = 1; m < count; m++) symmetric[m] = expand(add(symmetric[m], mul(gap, symmetric[m - 1])));
  return sub(
    ONE,
    sum(symmetric.map((h, m) => div(mul(size, h, pow(mul(HT, D), nodes.length + m)), factorial(nodes.length + m)))),
  );
}

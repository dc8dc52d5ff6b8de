import { add, call, div, mul, pow, product, sub, sum } from "./build.js";
import type { Expr, Sym } from "./expr.js";
import { AlgebraError } from "./errors.js";
import { has, memoised, ONE, ZERO } from "./expr.js";
import { asOpaque, FUNCTIONS, opaque } from "./functions.js";
import { replace, type Rule } from "./rewrite.js";

/** The partial derivative of a call in its argument k. */
function partial(e: Expr & { name: string }, k: number): Expr {
  const unknown = asOpaque(e);
  if (unknown) return opaque(unknown.name, e.args, unknown.orders.with(k, unknown.orders[k] + 1));
  const known = FUNCTIONS.get(e.name);
  if (!known) throw new AlgebraError(`${e.name}(…) cannot be differentiated`);
  return known.slope(e.args, k);
}

/** The sum, product and chain rules, around a rule for the leaves. A symbol that the rule passes over is constant. */
export function derivation(leaf: Rule): (e: Expr) => Expr {
  const slope: (e: Expr) => Expr = memoised((e) => {
    const given = leaf(e, slope);
    if (given) return given;
    if (e.kind === "number" || e.kind === "symbol") return ZERO;
    if (e.kind === "sum") return sum(e.args.map(slope));
    const chained = (outer: (k: number) => Expr): Expr =>
      sum(e.args.map((arg, k) => (slope(arg) === ZERO ? ZERO : mul(outer(k), slope(arg)))));
    if (e.kind === "product") return chained((k) => product(e.args.toSpliced(k, 1)));
    const [first, second, third, fourth] = e.args;
    if (e.kind !== "call") {
      return chained((k) => (k === 0 ? mul(second, pow(first, sub(second, ONE))) : mul(e, call("log", first))));
    }
    if (e.name === "if") return call("if", first, slope(second), slope(third));
    if (e.name === "integral") {
      const moving = (end: Expr): Expr =>
        slope(end) === ZERO ? ZERO : mul(replace(first, second as Sym, end), slope(end));
      return add(call("integral", slope(first), second, third, fourth), sub(moving(fourth), moving(third)));
    }
    if (e.name === "sumOver")
      return slope(first) === ZERO ? ZERO : call("sumOver", slope(first), second, third, fourth);
    if (e.name === "root" && slope(first) !== ZERO) {
      return replace(div(slope(first), sub(ZERO, differentiate(first, second as Sym))), second as Sym, e);
    }
    return e.name === "root" ? ZERO : chained((k) => partial(e, k));
  });
  return slope;
}

export function differentiate(e: Expr, variable: Sym, times = 1): Expr {
  const slope = derivation((part) => (part === variable ? ONE : has(part, variable) ? undefined : ZERO));
  let result = e;
  for (let k = 0; k < times; k++) result = slope(result);
  return result;
}

import { add, call, div, mul, neg, pow, sub } from "../../algebra/build.js";
import { isDerivative } from "../../algebra/calculus.js";
import type { Values } from "../../algebra/evaluate.js";
import { axisOf, type Expr, HALF, HT, isCall, ONE, PI, STEP, type Sym, T, Z, ZERO } from "../../algebra/expr.js";
import { rewriter } from "../../algebra/rewrite.js";
import { type Form, level, space } from "../../lower/form.js";
import { characteristicOf } from "./characteristic.js";
import { Freezer } from "./freeze.js";
import { Growth } from "./growth.js";
import { findLimit } from "./limit.js";
import { stepSymbol } from "./symbol.js";
import { Tables } from "./tables.js";

/** Backward differences in time, which add no growth, and in space symbols that keep the phase of (iξ)^order. */
function referenceStep(equations: readonly Expr[], fields: readonly Sym[]): Expr[] {
  const discrete = rewriter((e, recurse) => {
    if (fields.includes(e as Sym)) return level(e);
    if (isCall(e, "delayed")) return call("past", ...e.args);
    if (!isDerivative(e)) return undefined;
    const [operand, axis, order = ONE] = e.args;
    if (axis === T) return call("memory", recurse(operand), div(pow(sub(ONE, Z), order), pow(HT, order)), ZERO);
    const h = STEP[axisOf(axis)];
    const apply = (generating: Expr, to: Expr): Expr => space(to, axis, { generating, outside: "zero", ends: "zero" });
    const modulus = (power: Expr): Expr => div(pow(call("abs", sub(ONE, Z)), power), pow(h, power));
    const slope = apply(div(mul(HALF, sub(pow(Z, -1), Z)), h), recurse(operand));
    if (e.name === "partial") return slope;
    const even = apply(modulus(order), recurse(operand));
    if (e.name === "riesz") return neg(even);
    const [cosine, sine] = ["cos", "sin"].map((name) => call(name, mul(HALF, PI, order)));
    return add(mul(cosine, even), mul(e.name === "rl" ? sine : neg(sine), apply(modulus(sub(order, ONE)), slope)));
  });
  return equations.map(discrete);
}

/** Tells whether the frozen equations have growing modes of their own, which no scheme is to blame for. */
export function equationGrowth(form: Form, equations: readonly Expr[]): (values: Values, near: number) => boolean {
  const { fields } = form.problem;
  let tables: Tables | undefined;
  return (values, near) => {
    const reference = {
      ...form,
      unknowns: form.unknowns.slice(0, fields.length),
      step: referenceStep(equations, fields),
    };
    tables ??= new Tables(characteristicOf(stepSymbol(reference, new Freezer(form.problem)), [1]));
    // These symbols reach only to |ξ| = 1/h, so they are given finer steps.
    const finer = form.problem.axes.map((axis) => [STEP[axis].name, values.get(STEP[axis].name)! / 4] as const);
    return findLimit(new Growth(tables, new Map([...values, ...finer])), near) !== "unconditional";
  };
}

import { add, call, mul, neg, sub, sum } from "../../algebra/build.js";
import { differentiate } from "../../algebra/differentiate.js";
import type { Expr, Sym } from "../../algebra/expr.js";
import { AXIS, has, isCall, ONE, sym, T, termsOf, ZERO } from "../../algebra/expr.js";
import { format, isNegative } from "../../algebra/format.js";
import { polynomialIn, rewrite } from "../../algebra/rewrite.js";
import { type Condition, mentionsIn } from "../../language/condition.js";
import { alongSolution } from "../../language/manufacture.js";
import {
  type BoundaryCondition,
  type Equation,
  type FieldData,
  parameterValues,
  type Problem,
  START_KEYS,
} from "../../language/problem.js";

/** The data that a function gives a field, for conditions of the kinds that the field has. */
function dataFrom(u: Expr, { sides }: FieldData, { axes }: Problem): FieldData {
  const side = (own: BoundaryCondition | undefined, k: number): BoundaryCondition | undefined => {
    if (own?.kind !== "flux") return own?.kind === "value" ? { ...own, data: u } : own;
    return { ...own, data: add(mul(own.slope, differentiate(u, AXIS[axes[k >> 1]])), mul(own.value, u)) };
  };
  return { start: START_KEYS.map((_, k) => differentiate(u, T, k)), history: u, sides: sides.map(side) };
}

/** The problem with the initial, earlier and boundary values of a function for each field. */
export function withData(problem: Problem, functions: readonly Expr[]): Problem {
  const data = problem.fields.map((field, k) => [field, dataFrom(functions[k], problem.data.get(field)!, problem)]);
  return { ...problem, data: new Map(data as [Sym, FieldData][]) };
}

/** Takes out of each integral what does not depend on its variable, so that it is not worked out at every node. */
function withFactorsOutside(e: Expr): Expr {
  return rewrite(e, (part) => {
    if (!isCall(part, "integral")) return undefined;
    const [body, variable, from, to] = part.args;
    const terms = [...polynomialIn(body, (inner) => has(inner, variable as Sym))];
    const integrated = (inner: Expr): Expr =>
      inner === ONE ? sub(to, from) : call("integral", inner, variable, from, to);
    return sum(terms.map(([inner, factor]) => mul(factor, integrated(inner))));
  });
}

/** residual = source, with a text that calls the source by its name. */
function equationWith(residual: Expr, source: Expr, name: Sym, { name: owner }: Problem): Equation {
  const left = sum(termsOf(residual).filter((term) => !isNegative(term)));
  const right = format(neg(sub(residual, left)));
  const text = `${format(left)} = ${source === ZERO ? right : right === "0" ? name.name : `${right} + ${name.name}`}`;
  return { residual: sub(residual, source), span: { source: { name: owner, text }, start: 0, end: text.length } };
}

/**
 * A problem without sources, changed so that the exact solution is `forced` + `free`. Sources are derived for `forced`.
 * `free` must solve the equations as they are, and these must then be linear.
 */
export function withSolution(problem: Problem, forced: readonly Expr[], free: Expr = ZERO): Problem {
  const { fields, ranges, parameters } = problem;
  const conditions: Condition[] = [...problem.conditions];
  const assume = (test: Expr): void => {
    if (test.kind === "number" || conditions.some((condition) => condition.test === test)) return;
    conditions.push({ test, text: format(test), mentions: mentionsIn(test, parameters) });
  };
  const setting = { ranges, values: parameterValues(problem), assume };
  const solution = new Map(fields.map((field, k) => [field, { exact: forced[k] }]));
  const names = new Map(problem.names);
  const fresh = (name: string): Sym =>
    fields.includes(sym(name)) || parameters.has(sym(name)) ? fresh(`${name}_`) : sym(name);
  const equations = problem.equations.map(({ residual }, k) => {
    const source = withFactorsOutside(alongSolution(residual, solution, setting));
    const name = fresh(fields.length > 1 ? `f${k + 1}` : "f");
    if (source !== ZERO) names.set(source, name.name);
    return equationWith(residual, source, name, problem);
  });
  const exact = forced.map((part) => add(part, free));
  const { data } = withData(problem, exact);
  const solved = new Map(fields.map((field, k) => [field, { ...data.get(field)!, exact: exact[k] }]));
  return { ...problem, equations, conditions, names, data: solved };
}

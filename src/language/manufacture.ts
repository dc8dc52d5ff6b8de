import { call, div, neg } from "../algebra/build.js";
import { type CalculusSetting, evaluateCalculus } from "../algebra/calculus.js";
import type { Expr, Sym } from "../algebra/expr.js";
import { AlgebraError } from "../algebra/errors.js";
import { has, isCall, T, ZERO } from "../algebra/expr.js";
import { linearIn, replace, rewrite } from "../algebra/rewrite.js";
import type { FieldData } from "./problem.js";

type Solution = ReadonlyMap<Sym, Pick<FieldData, "exact" | "history">>;

/** The expression with the exact solution in place of each field, and its calculus carried out. */
export function alongSolution(e: Expr, solution: Solution, setting: CalculusSetting): Expr {
  const known = rewrite(e, (part) => {
    if (!isCall(part, "delayed")) return solution.get(part as Sym)?.exact;
    const [field, time] = part.args;
    const { exact, history = exact } = solution.get(field as Sym)!;
    return call("if", call("<", time, setting.ranges.t![0]), replace(history!, T, time), replace(exact!, T, time));
  });
  return evaluateCalculus(known, setting);
}

/** The value of the source that makes the exact solution solve residual = 0. */
export function manufacturedSource(residual: Expr, source: Sym, solution: Solution, setting: CalculusSetting): Expr {
  const [slope, rest] = linearIn(residual, source) ?? [ZERO, ZERO];
  if (slope === ZERO || has(slope, ...solution.keys())) {
    throw new AlgebraError(`${source.name} must stand in the equation as a term of its own`);
  }
  return neg(div(alongSolution(rest, solution, setting), slope));
}

import { mul } from "../../algebra/build.js";
import { isDerivative } from "../../algebra/calculus.js";
import { sampleValue, vanishes } from "../../algebra/evaluate.js";
import type { AxisName, Expr, Sym } from "../../algebra/expr.js";
import { AXIS, findAll, findCalls, has, isCall, sym, T } from "../../algebra/expr.js";
import { finiteStencil } from "../../algebra/generating.js";
import { replace, rewrite } from "../../algebra/rewrite.js";
import { alongSolution } from "../../language/manufacture.js";
import type { SpaceAxis } from "../../language/problem.js";
import { allEquations, type Form, spaceOperatorOf } from "../../lower/form.js";

function fractionalDerivatives({ equations, problem }: Form, axis: AxisName): Expr[] {
  return findAll(
    equations,
    (e) => isDerivative(e) && e.name !== "partial" && e.args[1] === AXIS[axis] && has(e, ...problem.fields),
  );
}

/** The highest order to which the equations differentiate in time. */
export function timeOrder({ equations, values }: Form): number {
  const orderOf = (e: Expr): number => {
    const own = !isDerivative(e) || e.args[1] !== T ? 0 : e.name === "partial" ? 1 : sampleValue(e.args[2], values);
    return own + Math.max(0, ...e.args.map(orderOf));
  };
  return Math.max(...equations.map(orderOf));
}

/** Whether something sums back to the start, so that the solution must leave its initial state gently. */
export function hasMemory(form: Form): boolean {
  return fractionalDerivatives(form, "t").length > 0 || findCalls(allEquations(form), "memory").length > 0;
}

/**
 * Whether the scheme takes the solution for zero at the ends of an axis or beyond them: through an infinite operator,
 * through `outside: zero`, or by applying one operator to the result of another, which is zero at the end nodes.
 */
export function assumesZeroEnds(form: Form, axis: SpaceAxis): boolean {
  const along = (parts: readonly Expr[]): Expr[] =>
    findCalls(parts, "space").filter((e) => spaceOperatorOf(e).axis === axis);
  const operators = along(allEquations(form));
  return (
    fractionalDerivatives(form, axis).length > 0 ||
    form.scheme.readsZeroOutside ||
    operators.some((e) => !finiteStencil(spaceOperatorOf(e).generating)) ||
    along(operators.map(({ args }) => args[0])).some((inner) => spaceOperatorOf(inner).ends === "zero")
  );
}

/** Whether all that the infinite operators in time act on is zero at the start, along the exact solution. */
export function startsAtRest(form: Form): boolean {
  const { problem, values, unknowns } = form;
  const setting = { ranges: problem.ranges, values, assume: () => {} };
  const solution = new Map(unknowns.map(({ symbol, approximates }) => [symbol, approximates]));
  const continuous = (e: Expr): Expr =>
    rewrite(e, (part, recurse) => {
      if (["level", "initial", "past"].some((name) => isCall(part, name))) return recurse(part.args[0]);
      // An operator in space stands as a factor: all that matters is that it is linear.
      if (isCall(part, "space")) return mul(sym(`%operator${part.args[2].id}`), recurse(part.args[0]));
      return solution.get(part as Sym);
    });
  const operands = [
    ...findCalls(allEquations(form), "memory").map(({ args }) => continuous(args[0])),
    ...fractionalDerivatives(form, "t").flatMap((e) => (isCall(e, "caputo") ? [] : [e.args[0]])),
  ];
  return operands.every((e) =>
    vanishes(replace(alongSolution(e, problem.data, setting), T, problem.ranges.t[0]), [values]),
  );
}

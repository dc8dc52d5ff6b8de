import { rebuild } from "../../algebra/build.js";
import { isDerivative } from "../../algebra/calculus.js";
import { AlgebraError } from "../../algebra/errors.js";
import { decimal, type Expr, findAll, has, isCall, type Sym, T, ZERO } from "../../algebra/expr.js";
import type { Problem } from "../../language/problem.js";
import { InputError } from "../../language/source.js";
import type { Form } from "../../lower/form.js";
import { lower } from "../../lower/lower.js";
import { chainRule, type Freezer, NoSymbol } from "./freeze.js";

export const derivativesIn = (roots: Expr | readonly Expr[], fields: readonly Sym[]): Expr[] =>
  findAll(roots, (e) => isDerivative(e) && has(e, ...fields));

export const hasSpaceDerivative = ({ equations, problem }: Form): boolean =>
  derivativesIn(equations, problem.fields).some(({ args }) => args[1] !== T);

/** The derivative terms of each equation, linearised, with constant coefficients. */
export function frozenEquations({ equations, problem: { fields } }: Form, { freeze }: Freezer): Expr[] {
  const isDerived = (e: Expr): boolean => derivativesIn(e, fields).length > 0;
  const linear = (e: Expr): Expr => {
    if (!has(e, ...fields)) return ZERO;
    if (e.kind === "symbol" || isCall(e, "delayed")) return e;
    if (isDerivative(e)) return rebuild(e, e.args.with(0, linear(e.args[0])));
    if (isCall(e, "integral")) throw new NoSymbol("a derivative term is spread over the past by an integral");
    // In K(u)*dx(u) only the derivative is varied: the change of K is of lower order.
    const onlyDerivatives = e.kind !== "sum" && isDerived(e);
    return chainRule(e, (arg) => (onlyDerivatives && !isDerived(arg) ? ZERO : linear(arg)), freeze);
  };
  const principal = (e: Expr): Expr => {
    if (!isDerived(e)) return ZERO;
    return isDerivative(e) || isCall(e, "integral") ? linear(e) : chainRule(e, principal, freeze);
  };
  return equations.map(principal);
}

/** The scheme applied to other equations, which may hold further constants. Nothing, if they do not fit its class. */
export function lowerAgain(
  { problem, scheme }: Form,
  equations: readonly Expr[],
  constants: Iterable<readonly [Sym, number]>,
): Form | undefined {
  const changed: Problem = {
    ...problem,
    equations: equations.map((residual, k) => ({ ...problem.equations[k], residual })),
    parameters: new Map([...problem.parameters, ...[...constants].map(([name, c]) => [name, decimal(c)] as const)]),
    conditions: [],
  };
  // The conditions tell like terms apart, but one may ask for a term that has been left out.
  for (const conditions of [scheme.conditions, []]) {
    try {
      return lower(changed, { ...scheme, conditions, start: [] });
    } catch (error) {
      if (!(error instanceof InputError || error instanceof AlgebraError)) throw error;
    }
  }
  return undefined;
}

import { add, call, mul } from "../../algebra/build.js";
import { ordersOf } from "../../algebra/derivative-symbols.js";
import type { AxisName, Expr } from "../../algebra/expr.js";
import { findAll, findCalls, has, isCall, STEP, sym, wholeValue, ZERO } from "../../algebra/expr.js";
import { finiteStencil } from "../../algebra/generating.js";
import { expand, rewrite } from "../../algebra/rewrite.js";
import { spaceOperatorOf } from "../../lower/form.js";
import { firstTerm } from "./eliminate.js";
import { Expansion } from "./expansion.js";
import { isJet, jetOf } from "./jets.js";
import { exponentOf, type TruncationError } from "./orders.js";

/** How many nodes a finite stencil reaches to either side. */
export function reachOf(generating: Expr): number {
  return Math.max(
    0,
    ...[...(finiteStencil(generating)?.keys() ?? [])].map((power) => Math.abs(wholeValue(power) ?? 0)),
  );
}

/**
 * An operator's result is zero at the end nodes. Where a stencil reads those zeros in the leading part of the step, its
 * first rows keep a residual of size h^v, for a stencil of size h^v, and that costs an error h^(v + the equation's order).
 */
export function orderAtEnds(error: TruncationError, axis: AxisName): Expr | undefined {
  const { subject, reduction } = error;
  if (axis === "t" || subject.form.unknowns[0].sides[2 * subject.form.problem.axes.indexOf(axis)]?.kind === "periodic")
    return undefined;
  const isAlong = (e: Expr): boolean => isCall(e, "space") && spaceOperatorOf(e).axis === axis;
  const readsZeros = (e: Expr): boolean =>
    isAlong(e) &&
    reachOf(e.args[2]) > 0 &&
    findCalls(e.args[0], "space").some((inner) => isAlong(inner) && spaceOperatorOf(inner).ends === "zero");
  const equations = subject.form.step.map(subject.prepared);
  const nested = findAll(equations, readsZeros);
  if (nested.length === 0) return undefined;
  const expansion = new Expansion(subject, new Map(subject.steps.map((step) => [step, 1])));
  const marker = sym("%reads zeros");
  const series = expansion.expander();
  const isLeading = (e: Expr): boolean => {
    const marked = rewrite(e, (part) => (readsZeros(part) ? mul(marker, part) : undefined));
    return has(firstTerm(expansion, series, marked, (c) => !expansion.ring.vanishes(c))?.[1] ?? ZERO, marker);
  };
  if (!equations.some(isLeading)) return undefined;
  const [[size]] = expansion.ring.sorted(expansion.operators.symbolOf(nested[0].args[2], axis)(2));
  const orders = findAll(reduction.equations, isJet).map((jet) =>
    expand(add(...Object.values(ordersOf(jetOf(jet).symbols[axis])))),
  );
  return expand(add(call("max", ...new Set(orders.filter((order) => order !== ZERO))), exponentOf(size, STEP[axis])));
}

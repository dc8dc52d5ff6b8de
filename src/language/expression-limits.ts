import type { Expr } from "../algebra/expr.js";
import { has, isCall, memoised, toDouble, Z } from "../algebra/expr.js";
import { LIMITS } from "./limits.js";
import { InputError, type Span } from "./source.js";

const largest = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b), 0);
const total = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);
const sizeOfNumber = (e: Expr): number => (e.kind === "number" ? Math.abs(toDouble(e)) : 1);

/** Definitions share their parts, so a short file can hold a formula that is far too long to write out. */
const writtenSize: (e: Expr) => number = memoised((e) => 1 + total(e.args.map(writtenSize)));

/** A bound on the fixed number of points by which indices and powers of z reach out. */
const reachOf: (e: Expr) => number = memoised((e) => {
  if (e === Z) return 1;
  const inner = e.args.map(reachOf);
  if (isCall(e, "shift")) return inner[0] + sizeOfNumber(e.args[2]);
  if (e.kind === "power" && has(e, Z)) return inner[0] * sizeOfNumber(e.args[1]);
  return largest(inner);
});

/** The cost of evaluating integrals and roots grows exponentially with their nesting. */
const searchDepthOf: (e: Expr) => number = memoised((e) => {
  const inner = e.args.map(searchDepthOf);
  return largest(inner.map((depth, k) => depth + Number(k === 0 && (isCall(e, "integral") || isCall(e, "root")))));
});

export const expandedDepthError = (span: Span): InputError =>
  new InputError(`with its definitions written out, this nests more than ${LIMITS.expandedDepth} levels deep`, span);

/** Refuses an expression that the later stages could not finish, although it was quick to build. */
export function withinLimits(e: Expr, span: Span): Expr {
  const refuse = (reason: string, hint?: string): never => {
    throw new InputError(reason, span, hint);
  };
  if (writtenSize(e) > LIMITS.expandedNodes)
    refuse(`with its definitions written out, this has more than the limit of ${LIMITS.expandedNodes} parts`);
  if (reachOf(e) > LIMITS.stencilReach)
    refuse(
      `this reaches further than the limit of ${LIMITS.stencilReach} points`,
      "Write a long lag through the step, as in u[n - tau/ht].",
    );
  if (searchDepthOf(e) > LIMITS.nestedIntegrals)
    refuse(`integrals and roots nest deeper here than the limit of ${LIMITS.nestedIntegrals}`);
  return e;
}

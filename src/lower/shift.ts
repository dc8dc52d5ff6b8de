import { add, call, mul, neg, pow, rebuild, sub } from "../algebra/build.js";
import type { Expr, Sym } from "../algebra/expr.js";
import { AlgebraError } from "../algebra/errors.js";
import { AXIS, has, HT, isCall, N, num, STEP, T, toDouble, wholeValue, Z, ZERO } from "../algebra/expr.js";
import { format } from "../algebra/format.js";
import { lowestPower } from "../algebra/generating.js";
import { replace, rewrite } from "../algebra/rewrite.js";
import type { SpaceAxis } from "../language/problem.js";
import { level, space, type SpaceOperator, spaceOperatorOf, SPATIAL } from "./form.js";

export interface ShiftSetting {
  readonly unknowns: readonly Sym[];
  readonly isUniform: boolean;
  readonly startTime: Expr;
}

const isFraction = (e: Expr): boolean => e.kind === "number" && wholeValue(e) === undefined;

function refuseBetween(offset: Expr, what: string): void {
  if (isFraction(offset))
    throw new AlgebraError(
      `an unknown has no value between ${what}, at the offset ${format(offset)}; take a mean of two`,
    );
}

/** The expression at level n + offset. */
export function shiftInTime(e: Expr, offset: Expr, { isUniform }: ShiftSetting): Expr {
  if (offset === ZERO) return e;
  const inStep = offset.kind === "number" && toDouble(offset) >= -1 && toDouble(offset) <= 0;
  return rewrite(e, (part, recurse) => {
    if (isCall(part, "initial")) return part;
    if (part === N) return add(N, offset);
    if (part === T) return isUniform || inStep ? add(T, mul(offset, HT)) : call("meshTime", add(N, offset));
    if (part === HT) return isUniform ? HT : call("meshStep", add(N, offset));
    const [operand, second, ...others] = part.args;
    if (isCall(part, "level")) {
      refuseBetween(offset, "levels");
      return level(operand, add(recurse(second), offset));
    }
    if (!isCall(part, "memory") && !isCall(part, "interpolant")) return undefined;
    refuseBetween(offset, "levels");
    return rebuild(part, [
      operand,
      isCall(part, "memory") ? mul(second, pow(Z, neg(offset))) : add(second, offset),
      ...others,
    ]);
  });
}

/** The expression at a fixed level. */
export function atLevel(e: Expr, number: Expr, { isUniform, startTime }: ShiftSetting): Expr {
  const timeOf = (at: Expr): Expr => (isUniform || at === ZERO ? add(startTime, mul(at, HT)) : call("meshTime", at));
  return rewrite(e, (part, recurse) => {
    if (part === N || part === T) return part === N ? number : timeOf(number);
    if (part === HT) return isUniform ? HT : call("meshStep", number);
    if (isCall(part, "memory") || isCall(part, "interpolant"))
      throw new AlgebraError("an operator with memory cannot be taken at a fixed level");
    if (!isCall(part, "level")) return undefined;
    const at = add(recurse(part.args[1]), number);
    refuseBetween(at, "levels");
    return at === ZERO ? call("initial", part.args[0]) : level(part.args[0], sub(at, N));
  });
}

/** The expression at node i + offset: known data is evaluated there, and the rest is read there. */
export function shiftInSpace(e: Expr, axis: SpaceAxis, offset: Expr, outside: SpaceOperator["outside"]): Expr {
  if (offset === ZERO) return e;
  return rewrite(e, (part) => {
    if (part === AXIS[axis]) return add(part, mul(offset, STEP[axis]));
    if (part.kind !== "call" || ![...SPATIAL, "level", "initial", "past", "memory", "interpolant"].includes(part.name))
      return undefined;
    refuseBetween(offset, "nodes");
    if (offset.kind !== "number")
      throw new AlgebraError(`the offset ${format(offset)} of an unknown in ${axis} must be a whole number`);
    const inner = isCall(part, "space") ? spaceOperatorOf(part) : undefined;
    const merges = inner?.axis === axis && inner.ends === "computed";
    const generating = mul(pow(Z, neg(offset)), merges ? inner.generating : num(1));
    const operand = merges ? part.args[0] : part;
    return has(generating, Z) ? space(operand, AXIS[axis], { generating, outside, ends: "computed" }) : operand;
  });
}

/** The first and the last term of sumOver(body, k, from, to). */
const endTerms = ({ args: [body, k, ...limits] }: Expr): Expr[] =>
  limits.map((limit) => replace(body, k as Sym, limit));

/** Takes the term that holds level n out of each sum, so that it can be solved for. */
export function withNewestOutsideSums(e: Expr): Expr {
  return rewrite(e, (part) => {
    if (!isCall(part, "sumOver")) return undefined;
    const [body, k, from, to] = part.args;
    const terms = endTerms(part);
    const end = newestShift(body) === 0 ? -1 : terms.findIndex((term) => newestShift(term) === 0);
    if (end < 0) return part;
    const limits = end === 0 ? [add(from, num(1)), to] : [from, sub(to, num(1))];
    const isPresent = has(sub(to, from), N) ? call("<=", from, to) : num(1);
    return add(mul(isPresent, terms[end]), call("sumOver", body, k, ...limits));
  });
}

/** The newest level, relative to n, among those at a fixed distance from it. */
export function newestShift(e: Expr): number {
  const seen = new Map<Expr, number>();
  const visit = (part: Expr): number => {
    if (isCall(part, "level") || isCall(part, "interpolant")) return wholeValue(part.args[1]) ?? -Infinity;
    if (isCall(part, "memory")) return visit(part.args[0]) - lowestPower(part.args[1])!;
    if (isCall(part, "sumOver")) return Math.max(...endTerms(part).map(visit));
    if (!seen.has(part)) seen.set(part, Math.max(-Infinity, ...part.args.map(visit)));
    return seen.get(part)!;
  };
  return visit(e);
}

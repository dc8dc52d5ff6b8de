import { call, mul, sub } from "../algebra/build.js";
import { evaluate, hasValues, sampleValue } from "../algebra/evaluate.js";
import type { Expr } from "../algebra/expr.js";
import { findAll, has, isBoundVariable, PI, T, wholeValue } from "../algebra/expr.js";
import { type Problem, residualsOf } from "../language/problem.js";
import { boundaryData, extentOf, pointsOf, scattered, splitSource, variesInSpace } from "./survey.js";

/** Data may jump, or have a kink, where `level` changes sign. */
export interface Switch {
  readonly level: Expr;
  readonly jumps: boolean;
}

function switchesAt(e: Expr): Switch[] {
  if (e.kind !== "call") return [];
  const [first, second] = e.args;
  if (e.name === "<" || e.name === "<=") return [{ level: sub(first, second), jumps: true }];
  if (e.name === "abs" || e.name === "sign") return [{ level: first, jumps: e.name === "sign" }];
  if (e.name === "floor" || e.name === "ceil") return [{ level: call("sin", mul(PI, first)), jumps: true }];
  if (e.name !== "min" && e.name !== "max") return [];
  return e.args.flatMap((a, k) => e.args.slice(0, k).map((b) => ({ level: sub(a, b), jumps: false })));
}

/** The switches in some expressions whose place does not depend on the solution. */
export function switchesIn(parts: readonly Expr[], { fields }: Problem): Switch[] {
  return findAll(parts, (e) => e.kind === "call")
    .flatMap(switchesAt)
    .filter(({ level }) => !has(level, ...fields) && ![...level.symbols].some(isBoundVariable));
}

/** Whether something in these expressions may jump or have a kink along x or y. */
export function isRoughInSpace(parts: readonly Expr[], problem: Problem): boolean {
  return switchesIn(parts, problem).some(({ level }) => variesInSpace(level));
}

/**
 * The least power of t − start with which a source or the data on a side begin, where that is not a whole number:
 * −0.3 for t^(−0.3). The result is 1/2 where they are bounded but may not be smooth, and ∞ where they are smooth.
 */
export function startingPower(problem: Problem): number {
  const pointAt = pointsOf(problem);
  const sources = residualsOf(problem).map((residual) => splitSource(residual, problem.fields).source);
  const atStart = pointAt({ t: 0 });
  const isBranch = (e: Expr): boolean => {
    if (!has(e, T) || has(e, ...problem.fields)) return false;
    if (e.kind === "call" && (e.name === "fractionalIntegral" || e.name === "integral")) return true;
    const isPower = e.kind === "power" && !((wholeValue(e.args[1]) ?? -1) >= 0);
    const isRoot = isPower || (e.kind === "call" && e.name === "log");
    return isRoot && Math.abs(sampleValue(e.args[0], atStart)) < 1e-12;
  };
  if (findAll([...residualsOf(problem), ...boundaryData(problem)], isBranch).length === 0) return Infinity;
  const [start, end] = extentOf(problem, "t");
  const nearest = Math.max(1e-40, (1e-12 * Math.abs(start)) / (end - start));
  const powers = sources.flatMap((source) =>
    scattered(3).map((place) => {
      const [near, far] = [nearest, 100 * nearest].map((t) => Math.abs(sampleValue(source, pointAt({ ...place, t }))));
      return Math.log(far / near) / Math.log(100);
    }),
  );
  return Math.min(1 / 2, ...powers.filter((power) => power < -1e-3 && power > -Infinity));
}

/** Whether an expression in the fields is zero at the start, as far as a few places show. */
export function startsAtZero(e: Expr, problem: Problem): boolean {
  const pointAt = pointsOf(problem);
  const starts = problem.fields.filter((field) => has(e, field)).map((field) => problem.data.get(field)!.start[0]);
  const zeroFields = problem.fields.map(({ name }): [string, number] => [name, 0]);
  return scattered(20).every((place) => {
    const point = pointAt({ ...place, t: 0 });
    const isPlain = findAll(e, (part) => part.kind === "call" && has(part, ...problem.fields)).length === 0;
    return (
      starts.every((start) => start && hasValues(start, point) && evaluate(start, point) === 0) &&
      (!isPlain || sampleValue(e, new Map([...point, ...zeroFields])) === 0)
    );
  });
}

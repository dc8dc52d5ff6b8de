import { add, mul, sub } from "../../algebra/build.js";
import { evaluate, hasValues } from "../../algebra/evaluate.js";
import type { Expr } from "../../algebra/expr.js";
import { decimal, findCalls, HT, num, ONE, T } from "../../algebra/expr.js";
import { replace } from "../../algebra/rewrite.js";
import { stepLimit } from "../../analysis/stability/step-limit.js";
import { parameterValues, type Problem, residualsOf } from "../../language/problem.js";
import type { Scheme } from "../../language/scheme.js";
import { lower } from "../../lower/lower.js";

/** An explicit scheme should get through a run on so many intervals in so many steps. */
const AFFORDABLE = { intervals: 32, steps: 2048 };

/** The constant lags of a problem. */
export function lagsOf(problem: Problem): Expr[] {
  const values = parameterValues(problem);
  const residuals = residualsOf(problem);
  return [
    ...findCalls(residuals, "delayed").map(({ args }) => sub(T, args[1])),
    ...findCalls(residuals, "integral").map(({ args }) => sub(args[3], args[2])),
  ].filter((lag) => hasValues(lag, values) && evaluate(lag, values) > 0);
}

/**
 * 1, or 3·2^k times the shortest lag, so that on 2^j steps that lag ends a third of a step off the grid. The run lasts longer
 * than every lag, and than a start that takes a stretch of time.
 */
export function fittingDuration(problem: Problem, scheme: Scheme): Expr {
  const values = parameterValues(problem);
  const lags = lagsOf(problem).toSorted((a, b) => evaluate(a, values) - evaluate(b, values));
  if (lags.length === 0) return ONE;
  const tiny = num(1, 10 ** 6);
  const starts = lower(problem, scheme).start.map(({ until }) => mul(tiny, replace(until, HT, tiny)));
  const least = Math.max(0.5, ...[...lags, ...starts].map((span) => 1.25 * evaluate(span, values)));
  let end = mul(num(3), lags[0]);
  while (evaluate(end, values) < least) end = mul(num(2), end);
  return end;
}

/** How long a run may be that the scheme's stability limit leaves affordable, if it has one. */
function stableDuration(problem: Problem, scheme: Scheme): Expr[] {
  const grid = Object.fromEntries([["t", 1], ...problem.axes.map((axis) => [axis, AFFORDABLE.intervals])]);
  const limit = stepLimit(lower(problem, scheme), grid);
  return typeof limit === "object" ? [decimal((AFFORDABLE.steps * limit.maxStep).toPrecision(1))] : [];
}

/** The problem cut short, where its own run is longer than it takes to show an order. Lags must still fit in. */
export function shortened(problem: Problem, scheme: Scheme): Problem {
  const values = parameterValues(problem);
  const [start, end] = problem.ranges.t;
  const stable = lagsOf(problem).length > 0 ? [] : stableDuration(problem, scheme);
  const ends = [fittingDuration(problem, scheme), ...stable].map((duration) => add(start, duration));
  const [earliest] = [end, ...ends].sort((a, b) => evaluate(a, values) - evaluate(b, values));
  return { ...problem, ranges: { ...problem.ranges, t: [start, earliest] } };
}

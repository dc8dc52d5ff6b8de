import { add, call, sub } from "../../algebra/build.js";
import type { Expr } from "../../algebra/expr.js";
import { findCalls, has, HT, isCall, N, num, ONE, sym, T, wholeValue, X, Y, ZERO } from "../../algebra/expr.js";
import { ordersOf } from "../../algebra/derivative-symbols.js";
import { asOpaque, opaque } from "../../algebra/functions.js";
import { expand, rewrite, substitute } from "../../algebra/rewrite.js";
import type { Problem } from "../../language/problem.js";
import { level } from "../../lower/form.js";
import { firstTerm } from "./eliminate.js";
import { Expansion } from "./expansion.js";
import { exponentOf, TruncationError } from "./orders.js";
import type { Subject } from "./subject.js";

const START_TIME = sym("%t0");

/** The problem with markers for the start time, and for u, u_t and u_tt at the start, so that the analysis can tell what a scheme reads. */
export function withStartMarkers(problem: Problem): Problem {
  const marked = [...problem.data].map(
    ([field, data], f) =>
      [field, { ...data, start: data.start.map((_, k) => opaque(`%start ${f} ${k}`, [X, Y])) }] as const,
  );
  const [start, end] = problem.ranges.t;
  const parameters = new Map([...problem.parameters, [START_TIME, substitute(start, problem.parameters)]]);
  return { ...problem, data: new Map(marked), parameters, ranges: { ...problem.ranges, t: [START_TIME, end] } };
}

/** A start for the level with this number, with the initial data written as the solution so many steps earlier. */
function atLevelNumber(e: Expr, number: Expr, { form, prepared }: Subject): Expr {
  const startTime = sub(T, add(...Array<Expr>(wholeValue(number)!).fill(HT)));
  const hasMemory = findCalls(e, "memory", "interpolant").length > 0;
  const data = (marked: Expr): Expr =>
    rewrite(marked, (part) => {
      const { name = "", orders = [] } = asOpaque(part) ?? {};
      if (!name.startsWith("%start")) return undefined;
      const [field, k] = name.split(" ").slice(1).map(Number);
      const axes = [k, ...orders].flatMap((count, a) => Array<Expr>(count).fill([T, X, Y][a]));
      return axes.reduce((inner, axis) => call("partial", inner, axis), form.problem.fields[field]);
    });
  return prepared(
    rewrite(e, (part) =>
      part === N
        ? number
        : part === START_TIME
          ? startTime
          : isCall(part, "initial") && !hasMemory
            ? call("delayed", data(part.args[0]), startTime)
            : undefined,
    ),
  );
}

/** The order in time that one entry of `start` allows, if it is below `order`. */
export function orderAfterStart(subject: Subject, entry: number, order: number): Expr | undefined {
  const { until, step } = subject.form.start[entry];
  const isBrief = wholeValue(until) !== undefined;
  const equations = step.map((e) => (isBrief ? atLevelNumber(e, until, subject) : subject.prepared(e)));
  const error = new TruncationError(subject, equations, 1, ["t"], Math.max(1, Math.ceil(order) - (isBrief ? 1 : 0)));
  const [power] = error.powers("t");
  if (!power) return undefined;
  let allowed = isBrief ? add(power, ONE) : power;
  if (isBrief && !error.isConsistent && findCalls(step, "memory", "interpolant").length === 0) {
    // The level is off by the residual over its weight. An equation of order r in time amplifies that by ht^(1 − r).
    const [{ unknown, scale }] = error.residuals;
    const nudge = sym("%nudge");
    const expansion = new Expansion(subject, new Map());
    const nudged = rewrite(add(...equations), (part) => (part === level(unknown) ? add(part, nudge) : undefined));
    const [weight] = firstTerm(expansion, expansion.expander(), nudged, (c) => has(c, nudge)) ?? [ONE];
    const highest = Math.max(
      ...error.reduction.rules.map(({ pivot }) => Math.ceil(error.value(ordersOf(pivot.symbols.t).left))),
    );
    allowed = add(power, exponentOf(scale, HT), sub(ZERO, exponentOf(weight, HT)), num(1 - highest));
  }
  return error.value(allowed) < order - 1e-9 ? expand(allowed) : undefined;
}

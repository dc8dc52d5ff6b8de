import { hasValues, samplePoints, sampleValue, type Values } from "../../algebra/evaluate.js";
import { type Expr, findAll, findCalls, has, isCall, type Sym } from "../../algebra/expr.js";
import { rewrite } from "../../algebra/rewrite.js";
import type { Form } from "../../lower/form.js";
import { derivativesIn } from "./frozen-form.js";

/**
 * Values for the free parameters and the frozen coefficients: first some in general position, then those at which each
 * is least and greatest, then those with one coefficient negative or small, where the conditions allow it.
 */
export function freeValues(
  form: Form,
  free: readonly Sym[],
  points: readonly Values[],
  coefficients: ReadonlyMap<Sym, Expr>,
): Values[] {
  const { equations, problem } = form;
  const names = new Map([...coefficients].map(([name, coefficient]) => [coefficient, name]));
  const conditions = form.conditions.map(({ test }) => rewrite(test, (e) => names.get(e)));
  const fixed = new Map([...form.values].filter(([name]) => !free.some((symbol) => symbol.name === name)));
  const all = [...form.values.keys(), ...[...coefficients.keys()].map(({ name }) => name)];
  const drawn = coefficients.size > 0 ? samplePoints(all, conditions, fixed, Math.max(points.length, 16)) : points;
  const isAllowed = (values: Values): boolean =>
    conditions.every((test) => !hasValues(test, values) || sampleValue(test, values) !== 0);
  const allowed = drawn.some(isAllowed) ? drawn.filter(isAllowed) : drawn;

  const varied = [...free, ...coefficients.keys()];
  const orders = derivativesIn(equations, problem.fields).flatMap(({ args }) => args.slice(2));
  const lags = findAll(equations, (e) => isCall(e, "delayed") || isCall(e, "integral")).flatMap(({ args }) =>
    args.slice(1),
  );
  const isOrder = (symbol: Sym): boolean => orders.some((order) => has(order, symbol));
  const factors = varied.filter((symbol) => !isOrder(symbol) && !lags.some((lag) => has(lag, symbol)));
  const extremes = [...varied.filter(isOrder), ...factors].flatMap(({ name }) => {
    const sorted = allowed.toSorted((a, b) => a.get(name)! - b.get(name)!);
    return [sorted[0], sorted.at(-1)!];
  });
  // Fewer points where each is costly.
  const count = problem.axes.length > 1 || findCalls(form.step, "interpolant").length > 0 ? 5 : 12;
  const chosen = varied.length > 0 ? [...new Set([allowed[0], ...extremes, ...allowed])].slice(0, count) : [allowed[0]];
  const scaled = factors.flatMap(({ name }) =>
    [-1, 1e-3].map((by) => new Map(chosen[0]).set(name, by * chosen[0].get(name)!)),
  );
  return [...chosen, ...scaled.filter(isAllowed)];
}

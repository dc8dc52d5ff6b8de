import { mul, neg, sum } from "../algebra/build.js";
import { isDerivative } from "../algebra/calculus.js";
import { evaluate, sampleValue, type Values } from "../algebra/evaluate.js";
import type { AxisName, Expr, Sym } from "../algebra/expr.js";
import { AXIS, findAll, has, ONE, termsOf, X, Y } from "../algebra/expr.js";
import { splitFactors } from "../algebra/rewrite.js";
import { parameterValues, type Problem, residualsOf } from "../language/problem.js";

/** An equation as (terms that hold a field) = source. */
export function splitSource(residual: Expr, fields: readonly Sym[]): { terms: Expr; source: Expr } {
  const opened = (e: Expr): Expr[] =>
    termsOf(e).flatMap((term) => {
      const [known, unknown] = splitFactors(term, (factor) => has(factor, ...fields));
      return unknown.kind === "sum" ? opened(unknown).map((part) => mul(known, part)) : [term];
    });
  const parts = opened(residual);
  return {
    terms: sum(parts.filter((part) => has(part, ...fields))),
    source: neg(sum(parts.filter((part) => !has(part, ...fields)))),
  };
}

/** The highest order of a derivative of these fields along an axis; −∞ where they are absent. */
export function highestOrder(e: Expr, fields: readonly Sym[], axis: AxisName, values: Values): number {
  if (!has(e, ...fields)) return -Infinity;
  if (e.kind === "symbol") return 0;
  const inner = Math.max(...e.args.map((arg) => highestOrder(arg, fields, axis, values)));
  return isDerivative(e) && e.args[1] === AXIS[axis] ? inner + sampleValue(e.args[2] ?? ONE, values) : inner;
}

/** The derivatives and integrals of the fields along these axes whose order is not whole. */
export function fractionalTerms(problem: Problem, axes: readonly AxisName[]): Expr[] {
  const values = parameterValues(problem);
  const isFractional = ({ name, args }: Expr & { name: string }): boolean => {
    const order = sampleValue(args[2] ?? ONE, values);
    return name === "riesz" ? order !== 2 : !Number.isInteger(order);
  };
  return findAll(
    residualsOf(problem),
    (e) => isDerivative(e) && axes.some((axis) => AXIS[axis] === e.args[1]) && isFractional(e),
  );
}

/** The data on the sides, with the coefficients of flux conditions. */
export const boundaryData = ({ data }: Problem): Expr[] =>
  [...data.values()].flatMap(({ sides }) =>
    sides.flatMap((side) =>
      side?.kind === "flux" ? [side.data, side.slope, side.value] : side?.kind === "value" ? [side.data] : [],
    ),
  );

export const startData = ({ data }: Problem): Expr[] =>
  [...data.values()].flatMap(({ start }) => start.filter((e) => e !== undefined));

export const histories = ({ data }: Problem): Expr[] => [...data.values()].flatMap(({ history }) => history ?? []);

/** The ends of an axis; on a triangulation, those of the box around it. */
export function extentOf(problem: Problem, axis: AxisName): [number, number] {
  const range = problem.ranges[axis];
  if (range) return range.map((end) => evaluate(end, parameterValues(problem))) as [number, number];
  const places = problem.mesh![axis as "x" | "y"];
  return [places.reduce((a, b) => Math.min(a, b)), places.reduce((a, b) => Math.max(a, b))];
}

/** Gives the values of the parameters, and of t, x and y at these fractions of their ranges. */
export function pointsOf(problem: Problem): (fractions: Partial<Record<AxisName, number>>) => Values {
  const values = parameterValues(problem);
  const axes = (["t", ...problem.axes] as const).map((axis) => [axis, ...extentOf(problem, axis)] as const);
  return (fractions) => {
    const point = new Map(values);
    for (const [axis, from, to] of axes) point.set(AXIS[axis].name, from + (fractions[axis] ?? 0.382) * (to - from));
    return point;
  };
}

/** Fractions of the ranges that fill the box evenly, and fall on no grid. */
export const scattered = (count: number): Record<AxisName, number>[] =>
  Array.from({ length: count }, (_, k) => ({
    t: (0.5 + (k + 1) * 0.8191725134) % 1,
    x: (0.5 + (k + 1) * 0.6710436067) % 1,
    y: (0.5 + (k + 1) * 0.5497004779) % 1,
  }));

export const variesInSpace = (e: Expr): boolean => has(e, X, Y);

import { rebuild } from "../algebra/build.js";
import { sampleValue } from "../algebra/evaluate.js";
import type { Call, Expr, Sym } from "../algebra/expr.js";
import { axisOf, findCalls, isCall, sym, T } from "../algebra/expr.js";
import { SPATIAL, spaceOperatorOf } from "../lower/form.js";
import { Extent } from "./builder.js";
import type { Context } from "./context.js";
import { member, option, runtime } from "./program.js";
import { threePoints, weightsOf } from "./weights.js";

const OPERAND = sym("%operand");

/** A linear map between arrays, applied to its first argument. interpolate(e) takes nodal values to quadrature points. */
export const isMap = (e: Expr): e is Call & { readonly matched?: true } =>
  e.kind === "call" && e.name !== "average" && (SPATIAL.includes(e.name) || e.name === "interpolate");

export const applied = (map: Expr, operand: Expr): Expr => rebuild(map, map.args.with(0, operand));
export const withoutOperand = (e: Expr): Expr => applied(e, OPERAND);
export const operandExtent = (map: Expr): Extent => (isCall(map, "load") ? Extent.Points : Extent.Nodes);
export const isThreePoint = (map: Expr): boolean => isCall(map, "space") && threePoints(map.args[2]) !== undefined;

/** The most derivatives in space that the equations take of one quantity. */
function derivativeOrder({ form }: Context): number {
  const depth = (e: Expr): number => {
    const own = e.kind === "call" && e.args[1] !== T && e.name === "partial" ? 1 : 0;
    return own + Math.max(0, ...e.args.map(depth));
  };
  const fractional = findCalls(form.equations, "rl", "rlRight", "riesz").filter(({ args }) => args[1] !== T);
  const orders = fractional.map(({ args }) => (Math.ceil(sampleValue(args[2], form.values) - 1e-9) > 2 ? 4 : 2));
  return Math.max(1, ...form.equations.map(depth), ...orders);
}

/** The runtime's object for a map. */
export function factorFor(map: Expr, context: Context): Sym {
  const { builder, geometry, form, orders } = context;
  const { domain } = geometry;
  if (isCall(map, "load") || isCall(map, "interpolate"))
    return builder.define(map.name, member(geometry.elements, map.name));
  if (isCall(map, "mass")) return builder.define("mass", runtime("massMatrix", domain));
  if (isCall(map, "stiffness")) {
    const axis = axisOf(map.args[1]);
    return builder.define(`stiffness${axis.toUpperCase()}`, runtime("stiffnessMatrix", domain, axis, map.args[2]));
  }
  const { axis, generating, outside, ends } = spaceOperatorOf(map);
  const options = { outside, ends, points: orders.space + derivativeOrder(context), plain: option("plain") };
  const operator = runtime("axisOperator", domain, form.problem.axes.indexOf(axis), weightsOf(generating), options);
  return builder.define(form.names.get(generating) ?? "shift", operator);
}

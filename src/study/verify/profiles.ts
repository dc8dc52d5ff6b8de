import { add, call, div, mul, pow, sub } from "../../algebra/build.js";
import type { AxisName, Expr } from "../../algebra/expr.js";
import { AXIS, HALF, num, ONE, PI } from "../../algebra/expr.js";
import type { Problem } from "../../language/problem.js";

/** A function of one axis, for a scheme of some order. Different seeds give different functions. */
export type Profile = (axis: AxisName, ranges: Problem["ranges"], order: number, seed: number) => Expr;

/** Past this power, the closed form of a fractional derivative of a polynomial loses too many digits. */
const HIGHEST_POLYNOMIAL = 5;

/** Runs from 0 to 1 along the axis. */
export function fraction(axis: AxisName, ranges: Problem["ranges"]): Expr {
  const [from, to] = ranges[axis]!;
  return div(sub(AXIS[axis], from), sub(to, from));
}

/** No derivative vanishes at either end. A higher order gets a shorter wave, to keep its error above rounding. */
export const wave: Profile = (axis, ranges, order, seed) => {
  const frequency = num((axis === "t" ? 2 : 3) + 2 * Math.max(0, Math.ceil(order) - 4));
  return call("sin", add(mul(frequency, fraction(axis, ranges)), num(2 + 3 * seed, 5)));
};

export const periodic: Profile = (axis, ranges, _, seed) =>
  add(HALF, call("sin", add(mul(num(2), PI, fraction(axis, ranges)), num(2 + 3 * seed, 5))));

/** Lopsided, and so flat at both ends that it shows the order when it is continued by zero. */
export const bump: Profile = (axis, ranges, order, seed) => {
  const power = Math.max(4, Math.ceil(order) + 1);
  const [from, to] = ranges[axis]!;
  const [near, far] = [sub(AXIS[axis], from), sub(to, AXIS[axis])][seed % 2 === 0 ? "slice" : "reverse"]();
  const half = mul(HALF, sub(to, from));
  if (power <= HIGHEST_POLYNOMIAL) return div(mul(pow(near, power), pow(far, power + 1)), pow(half, 2 * power + 1));
  return mul(pow(call("sin", mul(PI, fraction(axis, ranges))), power), call("exp", sub(div(far, half), ONE)));
};

/** A power of the time since the start. Its derivatives below `order` vanish there. */
export const onset: Profile = (axis, ranges, order, seed) => {
  const [from, to] = ranges[axis]!;
  const power = Math.max(3, Math.ceil(order) + 1) + (seed % 2);
  return div(pow(sub(AXIS[axis], from), power), pow(sub(to, from), power));
};

import { RunError } from "./errors.js";
import { integrate } from "./quadrature/adaptive.js";
import { gamma, logGamma } from "./special/gamma.js";

export { gaussLegendre, radauNodes } from "./quadrature/gauss.js";
export { findRoot } from "./quadrature/root.js";

/**
 * ∫ f from `from` to `to`, to about 1e-13 of ∫ |f|. A smooth f costs 25 calls; it may also have jumps, kinks and
 * integrable singularities. It is called at the limits too, and need not be finite there.
 */
export function integral(f: (s: number) => number, from: number, to: number): number {
  return (to < from ? -1 : 1) * fractionalIntegral(f, from, to, 1) + 0; // + 0 turns −0 into 0
}

/**
 * The Riemann-Liouville integral 1/Γ(order) ∫ |at − s|^(order−1) f(s) |ds| between `from` and `at`: the right-sided one
 * when `at` is below `from`. Order 0 gives f(at). f may be as rough as for `integral`.
 */
export function fractionalIntegral(f: (s: number) => number, from: number, at: number, order: number): number {
  if (!Number.isFinite(at - from)) throw new RunError(`An integral needs finite limits, not ${from} and ${at}.`);
  if (!(order >= 0)) throw new RunError(`The order of a fractional integral must be 0 or more, not ${order}.`);
  if (order === 0) return f(at);
  if (from === at) return 0;
  const length = Math.abs(at - from);
  const factor =
    order < 20 ? length ** (order - 1) / gamma(order) : Math.exp((order - 1) * Math.log(length) - logGamma(order));
  return factor * integrate({ f, from, at, order });
}

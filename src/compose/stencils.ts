import { binomial, div, factorial, mul, pow, sub, sum } from "../algebra/build.js";
import type { Expr } from "../algebra/expr.js";
import { num, toDouble, ZERO } from "../algebra/expr.js";

const divisor = (a: number, b: number): number => (b === 0 ? a : divisor(b, a % b));

/** Σ weights[k]·z^(k − m)/h^power over 2m + 1 nodes, with whole numbers above the line. */
function stencilText(weights: readonly Expr[], power: number): string {
  const fractions = weights.filter((weight) => weight.kind === "number");
  const common = fractions.reduce((sofar, { value }) => (sofar * Number(value.d)) / divisor(sofar, Number(value.d)), 1);
  const terms = fractions.flatMap((weight, k) => {
    const [whole, shift] = [Math.round(toDouble(weight) * common), k - (weights.length - 1) / 2];
    const [size, z] = [Math.abs(whole), Math.abs(shift) === 1 ? "z" : `z^${Math.abs(shift)}`];
    const text = shift === 0 ? `${size}` : shift < 0 ? `${size}/${z}` : size === 1 ? z : `${size}*${z}`;
    return whole === 0 ? [] : [`${whole < 0 ? "-" : "+"} ${text}`];
  });
  const step = power === 1 ? "h" : `h^${power}`;
  return `(${terms.join(" ").replace(/^\+ /, "").replace(/^- /, "-")})/${common === 1 ? step : `(${common}*${step})`}`;
}

/** The offsets m … −m, which z takes in rising powers. */
const offsets = (order: number): number[] => Array.from({ length: order + 1 }, (_, k) => order / 2 - k);

/** The central difference of an even order 2m. Offset j has the weight (−1)^(j+1)·d·m!²/(j^d·(m − j)!·(m + j)!). */
export function centralDifference(derivative: 1 | 2, order: number): string {
  const m = order / 2;
  const weights = offsets(order).map((j) =>
    j === 0
      ? ZERO
      : div(
          mul(num(j % 2 === 0 ? -derivative : derivative), pow(factorial(m), 2)),
          mul(num(j ** derivative), factorial(m - j), factorial(m + j)),
        ),
  );
  return stencilText(weights.with(m, sub(ZERO, sum(weights))), derivative);
}

/** What the upwind difference of order 2m − 1 adds to the central one: m!·(m − 1)!/(2m)!·(2 − z − 1/z)^m/h. */
export function upwindDamping(order: number): string {
  const m = order / 2;
  const scale = div(mul(factorial(m), factorial(m - 1)), factorial(order));
  return stencilText(
    offsets(order).map((j) => mul(scale, num(j % 2 === 0 ? 1 : -1), binomial(num(order), m + j))),
    1,
  );
}

import { div, factorial, mul, pow, sub, sum } from "./build.js";
import { isDerivativeSymbol, normalSymbols, ordersOf } from "./derivative-symbols.js";
import type { Values } from "./evaluate.js";
import type { Expr } from "./expr.js";
import { D, H, ONE, sym, ZERO } from "./expr.js";
import { symbolExpander, symbolRing } from "./generating.js";
import { coefficientsIn } from "./polynomial.js";
import { collect, expand } from "./rewrite.js";
import { targetLead } from "./symbol-error.js";

/**
 * The stencil Σ unit·w_k·z^(−x_k) that agrees with the target on all polynomials of degree below the number of
 * offsets. Each weight is the target applied to the Lagrange polynomial of its offset; the unit is a power of h.
 */
export function stencilWeights(
  offsets: readonly Expr[],
  target: Expr,
  points: readonly Values[],
): { unit: Expr; weights: Expr[] } {
  const ring = symbolRing(H, points);
  const series = symbolExpander(ring);
  const [power, symbols] = targetLead(ring, (limit) => series(target, limit));
  const { left, right, modulus } = ordersOf([...collect(symbols, isDerivativeSymbol).keys()][0]);
  const unit = div(power, pow(H, sum([left, right, modulus])));
  const total = expand(ring.total(series(target, ring.degree(power) + offsets.length)));
  const byDerivative = collect(normalSymbols(total, false), isDerivativeSymbol);
  // What the target gives for (x/h)^j at x = 0.
  const moments = offsets.map((_, j) => mul(byDerivative.get(pow(D, j)) ?? ZERO, factorial(j), pow(H, -j)));
  const x = sym("%offset");
  const weights = offsets.map((offset) => {
    const others = offsets.filter((other) => other !== offset);
    const lagrange = coefficientsIn(expand(mul(ONE, ...others.map((other) => sub(x, other)))), x)!;
    const applied = expand(div(sum(lagrange.map((coefficient, j) => mul(coefficient, moments[j]))), unit));
    return mul(applied, ...others.map((other) => pow(sub(offset, other), -1)));
  });
  return { unit, weights };
}

import { add, type Complex, divide, exp, expm1, multiply, scale, subtract } from "../complex.js";
import type { Generating } from "../generating/index.js";
import { type Mode, shape, sumOfModes } from "./modes.js";

/** Compares at every lag just past the window and at a geometric sequence of later ones. */
function matchesSamples(
  weights: Generating,
  modes: readonly Mode[],
  window: number,
  steps: number,
  tolerance: number,
): boolean {
  const early = weights.coefficients(0, window + 16);
  const floor = 2.5 * tolerance * early.reduce((sum, weight) => sum + Math.abs(weight), 0);
  let previous = 0;
  for (let lag = window + 1; ; lag = Math.min(steps, lag < early.length ? lag + 1 : Math.ceil(1.3 * lag))) {
    const exact = lag < early.length ? early[lag] : weights.coefficients(lag, lag)[0];
    const allowed = 5e-12 * Math.max(Math.abs(exact), previous) + floor / lag;
    if (!(Math.abs(sumOfModes(modes, lag) - exact) <= allowed)) return false;
    if (lag === steps) return true;
    previous = Math.abs(exact);
  }
}

/** Compares Σ w_k·z^k at z = exp(w) near the unit circle, which finds a lone weight, such as a delay's, at any lag. */
function matchesTransform(weights: Generating, modes: readonly Mode[], window: number, steps: number): boolean {
  const w: Complex = [-3 / steps, 0.3];
  const first = window + 1;
  const terms = Array.from(weights.coefficients(0, window), (weight, lag) => scale(exp(scale(w, lag)), weight));
  const start = exp(scale(w, first));
  for (const mode of modes) {
    let sum = divide([-Math.exp(-mode.rate * first), 0], expm1([w[0] - mode.rate, w[1]]));
    // By parts, since the differences of a ramp are an exponential.
    if (mode.ramp)
      sum = divide(add([shape(mode, first), 0], scale(multiply(sum, exp(w)), shape(mode, 1))), scale(expm1(w), -1));
    terms.push(scale(multiply(start, sum), mode.weight));
  }
  const error = terms.reduce(subtract, weights.at(...exp(w)));
  return Math.hypot(...error) <= 1e-11 * terms.reduce((sum, term) => sum + Math.hypot(...term), 0);
}

/** Whether modes fitted to this tolerance give the weights at the lags window + 1 … steps. */
export function reproduces(
  weights: Generating,
  modes: readonly Mode[],
  window: number,
  steps: number,
  tolerance: number,
): boolean {
  return matchesSamples(weights, modes, window, steps, tolerance) && matchesTransform(weights, modes, window, steps);
}

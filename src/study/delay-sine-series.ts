import { RunError, SetupError } from "../runtime/errors.js";
import { integral } from "../runtime/quadrature.js";
import { logGamma } from "../runtime/special/index.js";

export interface DelaySineSeriesOptions {
  /** The interval of x. */
  readonly domain: readonly [number, number];
  /** The terms −K·(−Δ)^(order/2) u, each with its coefficient K. */
  readonly diffusion: readonly { readonly coefficient: number; readonly order: number }[];
  /** The lag τ > 0. */
  readonly delay: number;
  /** The coefficient c of u(x, t − τ); 1 if left out. */
  readonly delayCoefficient?: number;
  /** u for −τ ≤ t ≤ 0. */
  readonly history: (x: number, t: number) => number;
  /** f; none if left out. */
  readonly source?: (x: number, t: number) => number;
  /** The number of sine modes that are summed. */
  readonly modes: number;
}

/**
 * The sine series u(x, t) that solves
 *
 *     u_t = −Σ K (−Δ)^(order/2) u + c·u(x, t − τ) + f(x, t),   u = 0 at both ends,   u = history for t ≤ 0.
 *
 * (−Δ)^(order/2) is the **spectral** fractional Laplacian, whose eigenfunctions are the sines. It equals minus the
 * Riesz derivative only at order 2. At any other order this is not the solution of a problem written with `riesz`, and
 * can differ from that by ten per cent or more.
 *
 * Mode m obeys A′ + b·A = c·A(t − τ) + f_m with b = Σ K (mπ/L)^order. With X its response to a unit impulse,
 * A(t) = X(t) φ_m(0) + c ∫ X(t − τ − s) φ_m(s) ds + ∫ X(t − s) f_m(s) ds, over the history φ and over [0, t].
 * This corrects the series of Saedshoar Heris, Javidi and Ahmad, "Analytical and Numerical Solutions of Riesz Space
 * Fractional Advection-Dispersion Equations with Delay".
 */
export function delaySineSeries(options: DelaySineSeriesOptions): (x: number, t: number) => number {
  const { domain, delay, modes, history } = options;
  const length = domain[1] - domain[0];
  if (!(length > 0)) throw new SetupError(`The domain must be a rising interval, not [${domain.join(", ")}].`);
  if (!(delay > 0)) throw new SetupError(`The delay must be positive, not ${delay}.`);
  if (!Number.isInteger(modes) || modes < 1)
    throw new SetupError(`The number of modes must be 1, 2, 3, …, not ${modes}.`);

  let latest = { t: NaN, amplitudes: [] as number[] };
  return (x, t) => {
    if (t <= 0) return history(x, t);
    if (t !== latest.t)
      latest = { t, amplitudes: Array.from({ length: modes }, (_, j) => amplitude(options, j + 1, t)) };
    const angle = (Math.PI * (x - domain[0])) / length;
    return latest.amplitudes.reduce((sum, value, j) => sum + value * Math.sin((j + 1) * angle), 0);
  };
}

function amplitude(options: DelaySineSeriesOptions, mode: number, t: number): number {
  const { domain, diffusion, delay, delayCoefficient = 1, history, source } = options;
  const [left, right] = domain;
  const wavenumber = (mode * Math.PI) / (right - left);
  const decay = diffusion.reduce((sum, { coefficient, order }) => sum + coefficient * wavenumber ** order, 0);
  const response = (time: number): number => impulseResponse(time, decay, delayCoefficient, delay);
  const sine = (x: number): number => (2 / (right - left)) * Math.sin(wavenumber * (x - left));

  // The integral over time is the inner one. A mode that the data lack would otherwise give it pure rounding noise.
  const convolved = (data: (s: number) => number, end: number, from: number, to: number): number => {
    let sum = 0;
    for (let start = end; start > from; start -= delay) {
      const [low, high] = [Math.max(from, start - delay), Math.min(to, start)]; // the response is smooth between these
      if (low < high) sum += integral((s) => response(end - s) * data(s), low, high);
    }
    return sum;
  };
  const driven = (x: number): number =>
    response(t) * history(x, 0) +
    delayCoefficient * convolved((s) => history(x, s), t - delay, -delay, 0) +
    (source ? convolved((s) => source(x, s), t, 0, t) : 0);
  return integral((x) => sine(x) * driven(x), left, right);
}

/** X(t) = Σ (c·(t − jτ))^j exp(−b·(t − jτ))/j! over jτ ≤ t. */
function impulseResponse(t: number, b: number, c: number, delay: number): number {
  let sum = Math.exp(-b * t);
  let size = sum;
  for (let j = 1; j * delay < t; j++) {
    const since = t - j * delay;
    const term = Math.exp(j * Math.log(Math.abs(c) * since) - b * since - logGamma(j + 1));
    sum += Math.sign(c) ** j * term;
    size += term;
  }
  if (size > 1e5 * Math.max(1, Math.abs(sum))) {
    throw new RunError(`The series for the delay term cancels at t = ${t}: too many delays have passed.`);
  }
  return sum;
}

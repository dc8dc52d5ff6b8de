import { compress, type Exponential } from "./compress.js";

/** A function of the time elapsed, K(t) = ∫ density(s)·exp(−s·t) ds, apart from a part that is linear in t. */
export interface LaplaceKernel {
  at(t: number): number;
  density(s: number): number;
}

/**
 * One term of a kernel: weight·exp(−rate·t), or for a ramp weight·(1 − exp(−rate·t))/rate. In a list of modes the
 * rates rise, and if there are ramps then the first mode is a constant.
 */
export interface Mode extends Exponential {
  readonly ramp: boolean;
}

export interface Fit {
  readonly shortest: number;
  readonly longest: number;
  /** Whether the kernel has a part that grows, at most linearly. */
  readonly growing: boolean;
  /** The step of the trapezoidal rule in log s, whose error is about exp(−π²/spacing). */
  readonly spacing: number;
  readonly tolerance: number;
}

/** A mode has died when rate·t exceeds this. */
export const LIFETIME = 38;
/** Compression costs the cube of this, and gains most among the slow terms. */
const MOST_COMPRESSED = 128;

export function shape({ rate, ramp }: Mode, t: number): number {
  return ramp ? -Math.expm1(-rate * t) / rate : Math.exp(-rate * t);
}

export function describeModes(count: number): string {
  return count === 1 ? "one exponential" : `sum of ${count} exponentials`;
}

export function sumOfModes(modes: readonly Mode[], t: number): number {
  let sum = 0;
  for (let i = 0; i < modes.length; i++) sum += modes[i].weight * shape(modes[i], t);
  return sum;
}

/** The trapezoidal rule in x, where s ∝ exp(x − exp(−x)) hurries through the rates that are too slow to matter. */
function trapezoidalModes(density: (s: number) => number, { shortest, longest, spacing }: Fit): Mode[] {
  const modes: Mode[] = [];
  // A step of few binary digits keeps every x exact.
  const step = Math.round(64 * spacing) / 64;
  for (let x = -4; ; x += step) {
    const rate = (Math.exp(x) * Math.exp(-Math.exp(-x))) / (2 * longest);
    if (rate * shortest > LIFETIME) return modes;
    modes.push({ rate, weight: step * rate * (1 + Math.exp(-x)) * density(rate), ramp: false });
  }
}

/** Compresses the modes with a constant, which stands for the mass at s = 0 and below the slowest rate. */
function compressed(modes: readonly Mode[], constant: number, { shortest, longest, tolerance }: Fit): Mode[] {
  const slow = [{ ...modes[0], weight: constant }, ...modes.slice(0, MOST_COMPRESSED)];
  const aged = slow.map(({ rate, weight }) => ({ rate, weight: weight * Math.exp(-rate * shortest) }));
  const few = compress(aged, longest, tolerance).map(({ rate, weight }) => ({
    rate,
    weight: weight * Math.exp(rate * shortest),
    ramp: false,
  }));
  return [...few, ...modes.slice(MOST_COMPRESSED).filter(({ weight }) => weight !== 0)];
}

function remainder(exact: number, found: number, size: number): number {
  return Math.abs(exact - found) > 5e-14 * Math.abs(size) ? exact - found : 0;
}

/** Fits the slope, which does not grow, and integrates it from where the kernel is least, so that nothing cancels. */
function growingModes(kernel: LaplaceKernel, fit: Fit): Mode[] {
  const { shortest, longest } = fit;
  const slope = trapezoidalModes((s) => -s * kernel.density(s), fit);
  const half = Math.max(shortest, Math.floor(longest / 2));
  const rise = slope.reduce((sum, mode) => {
    return sum + mode.weight * shape(mode, half) * shape({ ...mode, ramp: true }, longest - half);
  }, 0);
  const last = kernel.at(longest);
  const linear = remainder(last - kernel.at(half), rise, last) / (longest - half);
  let least = shortest;
  for (let t = shortest; t <= longest; t *= 4) if (Math.abs(kernel.at(t)) < Math.abs(kernel.at(least))) least = t;
  const modes = compressed(slope, linear, fit).map(({ rate, weight }) =>
    rate * least > 1 ? { rate, weight: -weight / rate, ramp: false } : { rate, weight, ramp: true },
  );
  return [{ rate: 0, weight: kernel.at(least) - sumOfModes(modes, least), ramp: false }, ...modes];
}

/** Modes whose sum is the kernel on [shortest, longest], to about the tolerance times its integral up to each time. */
export function fitModes(kernel: LaplaceKernel, fit: Fit): Mode[] {
  if (fit.growing) return growingModes(kernel, fit);
  const modes = trapezoidalModes(kernel.density, fit);
  const last = kernel.at(fit.longest);
  return compressed(modes, remainder(last, sumOfModes(modes, fit.longest), last), fit);
}

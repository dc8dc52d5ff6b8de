/** What the runs with n, n/2 and n/4 intervals on one axis say of the error of the first. */
export interface AxisEstimate {
  /** ∞ where the runs do not converge yet. */
  readonly error: number;
  /** The difference between the two finer runs. */
  readonly change: number;
  /** Whether the differences are rounding errors, which a finer grid does not lessen. */
  readonly isNoise: boolean;
}

/** The orders between which the error on an axis is expected to fall. */
export interface Rates {
  readonly slowest: number;
  readonly fastest: number;
  /** Whether the solution may have a kink along the axis. */
  readonly mayKink?: boolean;
}

/** A fall by more than this factor is not trusted to go on, so that the estimate holds down to order 1. */
const TRUSTED_RATIO = 3;
const LEAST_RATIO = 1.1;

/** Differences below this that do not fall are rounding errors. Those of a second difference grow as its intervals squared. */
export const noiseLevel = (scale: number, intervals: number): number => scale * Math.max(2e-11, 2e-17 * intervals ** 2);

export const UNKNOWN: AxisEstimate = { error: Infinity, change: Infinity, isNoise: false };

/** If each further halving divides the change by r, all of them together add change/(r − 1). */
export function estimateFrom(
  earlier: number,
  change: number,
  noise: number,
  { slowest, fastest }: Rates,
): AxisEstimate {
  if (!Number.isFinite(earlier + change)) return UNKNOWN;
  const ratio = earlier / change;
  const larger = Math.max(earlier, change);
  if (larger <= noise && !(ratio > 2)) return { error: 2 * larger, change, isNoise: true };
  if (!(ratio > LEAST_RATIO)) return { error: Infinity, change, isNoise: false };
  // Two runs may agree by chance, so no fall is believed that is far steeper than the order allows.
  const least = earlier / 2 ** (fastest + 1);
  const error = change / (Math.min(ratio, TRUSTED_RATIO, 2 ** slowest) - 1);
  return { error: Math.max(error, least), change, isNoise: false };
}

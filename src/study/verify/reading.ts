import type { Convergence } from "../../api/types.js";
import type { Grid } from "../../runtime/run.js";

/** An error on one grid. Each is on a grid twice as fine as the one before. */
export interface Sample {
  readonly grid: Grid;
  /** The grid against which it was taken, if not against the exact solution. */
  readonly finer?: Grid;
  readonly error: number;
  readonly rounding: number;
}

/** What a sequence of errors says of an order. */
export interface Reading {
  readonly rows: readonly (Sample & Convergence["rows"][number])[];
  readonly measured?: number;
  /** Where the orders still rise, ever more slowly: the order that they head for. */
  readonly limit?: number;
  /** Whether the errors have come down to rounding, so that finer grids tell no more. */
  readonly atRounding: boolean;
  readonly passed: boolean;
  /** Whether the last order is the one expected, and the one before was on its way there. */
  readonly isSettled: boolean;
  /** Whether the last order is much nearer to it than the one before. */
  readonly isNearing: boolean;
  /** Whether the last three orders are the same, be that the expected one or not. */
  readonly isSteady: boolean;
}

/** Expected of a scheme whose order is not known: that it converges. */
export const ANY_ORDER = 0.2;
/** The most that is granted to orders that are still rising. */
const LARGEST_RISE = 0.25;

/** How far a measured order may fall short. High orders must be read off coarse grids, and get more. */
export const toleranceFor = (order: number): number => Math.max(Math.min(0.1, order / 5), order / 20);

/** Aitken's limit. Two close powers in the error, as h^(2 − α) and h², make the orders creep up in this way. */
function limitOf(orders: readonly number[]): number | undefined {
  const [first, second, third] = orders.slice(-3);
  const ratio = (third - second) / (second - first);
  if (!(third > second && ratio > 0 && ratio < 1)) return undefined;
  return third + Math.min(LARGEST_RISE, ((third - second) * ratio) / (1 - ratio));
}

/** The last order. A lag that is off the grid makes them alternate, and then it is the mean of the last two. */
function lastOrder(orders: readonly number[]): number | undefined {
  const [first, second, third] = orders.slice(-3);
  const alternates = (third - second) * (second - first) < 0 && Math.abs(third - first) < Math.abs(third - second) / 2;
  return alternates ? (second + third) / 2 : orders.at(-1);
}

const countAboveRounding = (samples: readonly Sample[]): number =>
  samples.findLastIndex(({ error, rounding }) => error > rounding) + 1;

/** The bound on rounding is a cautious one. Somewhat below it, an error still counts if it keeps to the trend. */
function countSignificant(samples: readonly Sample[]): number {
  const orderAt = (k: number): number => Math.log2(samples[k - 1].error / samples[k].error);
  const keepsTrend = (k: number): boolean => orderAt(k) >= orderAt(k - 1) && orderAt(k) < 1.1 * orderAt(k - 1);
  let count = countAboveRounding(samples);
  while (
    count > 1 &&
    count < samples.length &&
    300 * samples[count].error > samples[count].rounding &&
    keepsTrend(count)
  )
    count++;
  return count;
}

/** `expected` is Infinity for a scheme that should make no error. */
export function readOrder(samples: readonly Sample[], expected: number): Reading {
  const finite = samples.slice(samples.findLastIndex(({ error }) => !Number.isFinite(error)) + 1);
  const significant = expected === Infinity ? countAboveRounding(finite) : countSignificant(finite);
  const rows = finite.map((sample, k) =>
    k > 0 && k < significant && finite[k - 1].error > 0 && sample.error > 0
      ? { ...sample, order: Math.log2(finite[k - 1].error / sample.error) }
      : sample,
  ) as Reading["rows"];
  const orders = rows.flatMap(({ order }) => order ?? []);
  const [measured, limit] = [lastOrder(orders), limitOf(orders)];
  const atRounding = significant < finite.length;
  if (expected === Infinity) {
    const isExact = finite.length === samples.length && significant === 0;
    return { rows, measured, atRounding: isExact, passed: isExact, isSettled: true, isNearing: false, isSteady: false };
  }
  const tolerance = toleranceFor(expected);
  // An error that drops to rounding in one refinement has at least the order of that drop, whatever came before.
  const drop = atRounding && significant > 0 ? Math.log2(rows[significant - 1].error / rows[significant].rounding) : 0;
  const passed = measured === undefined ? atRounding : Math.max(measured, limit ?? -Infinity) >= expected - tolerance;
  if (!passed && drop >= expected - tolerance)
    return { rows, atRounding, passed: true, isSettled: true, isNearing: false, isSteady: false };
  const [gap, earlier] = [measured, lastOrder(orders.slice(0, -1))].map((order) => Math.abs((order ?? NaN) - expected));
  const isSettled = gap <= tolerance / 2 && earlier <= Math.max(tolerance / 2, Math.min(4 * gap, 2 * tolerance));
  const isSteady = orders.length > 2 && Math.max(...orders.slice(-3)) - Math.min(...orders.slice(-3)) < gap / 20;
  return { rows, measured, limit, atRounding, passed, isSettled, isNearing: gap < 0.7 * earlier, isSteady };
}

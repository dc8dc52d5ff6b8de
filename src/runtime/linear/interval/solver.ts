import { SHORT_STENCIL } from "../line-products.js";
import type { Closure, Factor } from "../types.js";

/**
 * The left side of a problem on an interval. An end node is Σ (its closure's weights)·(interior values) + an offset,
 * and offsets[2c + end] belongs to the unknown c.
 */
export interface IntervalSolver {
  readonly method: string;
  /** One array of all nodes for each equation, for the caller to fill before each solve. */
  readonly rights: readonly Float64Array[];
  update(): void;
  /** Writes only the interior nodes. */
  solve(offsets: Float64Array, unknowns: readonly Float64Array[]): void;
}

/** What the closure makes of the field's interior at one end, with zero data. */
export function endValue(closure: Closure, end: 0 | 1, field: Float64Array): number {
  const { columns, values } = closure.end(0, end);
  let sum = 0;
  for (let k = 0; k < columns.length; k++) sum += values[k] * field[columns[k]];
  return sum;
}

/** Too wide for a band. */
export function isLong(factors: readonly Factor[]): boolean {
  return factors.some(
    (factor) => factor.kind === "axis" && !factor.axis.periodic && factor.reach[1] - factor.reach[0] >= SHORT_STENCIL,
  );
}

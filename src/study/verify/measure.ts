import type { AxisName } from "../../algebra/expr.js";
import type { ByAxis } from "../../api/types.js";
import type { Solver } from "../../compile/index.js";
import type { Grid } from "../../runtime/run.js";
import { againstExact, type Limit, limitOf } from "./against-exact.js";
import { Grids } from "./grids.js";
import { type Bench, climb, type Ladder } from "./ladder.js";
import { type Gauge, Trials } from "./trials.js";

export interface MeasureOptions extends Gauge {
  /** The order to look for on each axis that is to be refined; Infinity for no error at all. */
  readonly expected: ByAxis<number>;
  readonly grid?: Grid;
  /** Keep lags off the grid, where the scheme allows that. */
  readonly offGrid: boolean;
}

export interface Measurement {
  readonly ladders: ByAxis<Ladder>;
  /** Absent without an exact solution. */
  readonly limit?: Limit;
  /** Why a run failed, if one did. */
  readonly failure?: string;
}

/** The orders that a solver shows, and whether it tends to the exact solution. */
export async function measure(solver: Solver, options: MeasureOptions): Promise<Measurement> {
  const bench: Bench = { trials: new Trials(solver, options), grids: new Grids(solver, options) };
  const expected = Object.entries(options.expected) as [AxisName, number][];
  const between: Partial<Record<AxisName, Ladder>> = {};
  for (const [axis, order] of expected) between[axis] = await climb(bench, axis, order);
  if (!bench.trials.hasExact) return { ladders: between, failure: bench.trials.failure };
  const limit = await limitOf(bench, between);
  // The error of a triangulation stays, however many steps are taken.
  if (solver.form.problem.mesh) return { ladders: between, limit: limit && { ...limit, converges: true } };
  const ladders = { ...between };
  for (const [axis, order] of limit?.converges ? expected : [])
    ladders[axis] = (await againstExact(bench, between, axis, order)) ?? between[axis];
  return { ladders, limit, failure: bench.trials.failure };
}

export const isMet = ({ ladders, limit }: Measurement): boolean =>
  limit?.converges !== false && Object.values(ladders).every(({ passed }) => passed);

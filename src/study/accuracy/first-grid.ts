import { stepLimit } from "../../analysis/stability/step-limit.js";
import type { Solver } from "../../compile/index.js";
import { extentOf } from "../../compose/survey.js";
import { lagShifts } from "../../lower/form.js";
import type { Triangulation } from "../../runtime/domain.js";
import { LagError, RunError, SetupError } from "../../runtime/errors.js";
import type { Grid } from "../../runtime/run.js";
import { dataResolution } from "./resolution.js";
import { type Counts, gridOf } from "./trials.js";

const MOST_LAG_PASSES = 200;

const powerOfTwo = (least: number): number => 2 ** Math.max(0, Math.ceil(Math.log2(least)));

/** The count, doubled until it is at least so large. */
const doubledTo = (count: number, least: number): number => count * powerOfTwo(least / count);

const cellsAcross = ({ triangles }: Triangulation): number => Math.sqrt(triangles.length / 6);

/** The least number of steps, from this one on, for which every lag is whole. */
function fittingSteps(solver: Solver, grid: Grid, least: number): number {
  let steps = least;
  for (let pass = 0; pass < MOST_LAG_PASSES && lagShifts(solver.form).length > 0; pass++) {
    try {
      solver.prepare({ grid: { ...grid, t: steps } });
      break;
    } catch (error) {
      if (error instanceof LagError && error.fits === undefined) throw error;
      if (!(error instanceof SetupError || error instanceof RunError)) throw error;
      if (!(error instanceof LagError)) break;
      steps = error.fits!;
    }
  }
  return steps;
}

/** The finest grid of the first estimate, which also takes a half and a quarter of its intervals on each axis. */
export function firstCounts(solver: Solver, given: Grid): Counts {
  const { problem, time } = solver.form;
  const coarsest = solver.accuracy.boundaryOrder > 6 ? 10 : 8;
  const space = Object.fromEntries((problem.mesh ? [] : problem.axes).map((axis) => [axis, coarsest]));
  // The steps of a mesh with restarts double in every stretch only from three to a stretch on.
  const restarts = time.mesh?.restarts.length ?? 0;
  const steps = given.t ?? 4 * fittingSteps(solver, space, restarts > 0 ? powerOfTwo(3 * (restarts + 1)) : 4);
  const t = doubledTo(steps, restarts > 0 ? 12 * (restarts + 1) : 1);
  if (problem.mesh) return { ...given, t, mesh: doubledTo(4, 16 / cellsAcross(problem.mesh)) };
  return { ...Object.fromEntries(problem.axes.map((axis) => [axis, 4 * coarsest])), ...given, t };
}

/** The counts below which no estimate is believed, as the two finer of its runs would not both see the data. */
export function leastCounts({ form: { problem } }: Solver): Required<Counts> {
  const { t, x, y } = dataResolution(problem);
  return { t: 2 * t, x: 2 * x, y: 2 * y, mesh: problem.mesh ? (2 * Math.max(x, y)) / cellsAcross(problem.mesh) : 1 };
}

/** Doubles the steps until a quarter of them is still inside the scheme's limit of stability. */
export function withStableSteps({ form }: Solver, counts: Counts): Counts {
  const limit = stepLimit(form, { ...gridOf(counts), t: Math.ceil(counts.t! / 4) });
  if (limit === undefined || limit === "unstable") return counts;
  const [start, end] = extentOf(form.problem, "t");
  return { ...counts, t: doubledTo(counts.t!, (4 * (end - start)) / limit.maxStep) };
}

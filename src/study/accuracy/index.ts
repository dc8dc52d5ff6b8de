import type { SolveOptions } from "../../api/types.js";
import type { Solver } from "../../compile/index.js";
import { extentOf } from "../../compose/survey.js";
import type { Grid } from "../../runtime/run.js";
import { lossesOfOrder } from "../order-losses.js";
import type { Rates } from "./estimate.js";
import { refine, type Refined } from "./refine.js";
import type { Direction } from "./trials.js";

export { gridOf } from "./trials.js";

/** Sums of exponentials, iterative solvers and Newton's method all stop at about this relative error. */
const ROUNDING = 1e-13;

export interface Request {
  readonly accuracy: number;
  readonly grid: Grid;
  /** For a composed scheme: what a first step of length h adds to later errors is like h^power. */
  readonly composed?: { readonly power: number };
}

/** Runs a solver on finer and finer grids, and hands the outputs of the best run to the caller. */
export async function solveToAccuracy(
  solver: Solver,
  { accuracy, grid, composed }: Request,
  options: SolveOptions,
): Promise<Refined> {
  const { problem, time } = solver.form;
  const losses = lossesOfOrder(solver.form);
  const isAtPoints = (options.at?.length ?? 0) > 0;
  const rates = (direction: Direction): Rates => {
    const axis = direction === "mesh" ? "x" : direction;
    const derived = solver.accuracy.orderValue[axis];
    const fastest = axis === "t" && time.isBlock ? time.nodes.length + 1 : derived && derived < 12 ? derived : 2;
    // A kink that moves is rough in time too.
    const own = losses.filter((loss) => loss.axis === axis || (axis === "t" && loss.moves));
    const slowest = Math.max(0.1, Math.min(fastest, ...own.map((loss) => (isAtPoints ? loss.order : loss.nearby))));
    if (own.every((loss) => loss.axis === "t")) return { fastest, slowest };
    // Where the solution is rough, the error also depends on how the rough place falls between the nodes.
    const mayKink = own.some((loss) => loss.isInside);
    return { fastest: Math.min(fastest, slowest <= 1 ? 1 : 2), slowest, mayKink };
  };
  // No step can be much shorter than the rounding error of the time at which it begins.
  const [start, end] = extentOf(problem, "t");
  const shortest = Math.max(1e-250, (ROUNDING * Math.abs(start)) / (end - start));
  const floor = ROUNDING + (composed ? shortest ** composed.power : 0);
  const refined = await refine(solver, { accuracy, grid, rates, floor, mayBeUnstable: !composed }, options);
  for (const output of refined.trial.outputs) options.onOutput?.(output);
  if (solver.accuracy.consistent !== false) return refined;
  const reason = "the scheme is not consistent with this equation, so its grids agree on another solution";
  return { ...refined, accuracy: { requested: accuracy, estimate: Infinity, reached: false, reason } };
}

import { findCalls } from "../../algebra/expr.js";
import type { SolveOptions } from "../../api/types.js";
import type { Solver } from "../../compile/index.js";
import { residualsOf } from "../../language/problem.js";
import { allEquations } from "../../lower/form.js";
import type { Counts } from "./trials.js";

export const DEFAULT_LIMITS = { seconds: 60, bytes: 2e9 } as const;

/** About how many arrays a solver holds for each unknown and stage: its work space, and the modes of its memory. */
const WORK_ARRAYS = 60;
/** The runs that an estimate keeps, in units of the finest. */
const KEPT_RUNS = 4;

/** Roughly the memory that a run and the outputs kept beside it take. */
export function bytesFor({ form }: Solver, counts: Counts, { times = [] }: SolveOptions): number {
  const { problem, unknowns, time } = form;
  const { x = 0, y = 0, t = 1, mesh = 1 } = counts;
  // On triangles, each node has quadrature points and rows of matrices too.
  const nodes = problem.mesh ? (problem.mesh.triangles.length * mesh ** 2) / 2 : (x + 1) * (y + 1);
  const readsPast = findCalls(residualsOf(problem), "delayed").length > 0;
  const isDense =
    findCalls(allEquations(form), "stiffness").length > 0 && findCalls(form.equations, "riesz").length > 0;
  const arrays = WORK_ARRAYS + (readsPast ? t : 0) + (isDense ? nodes / 4 : 0);
  const outputs = KEPT_RUNS * times.length * problem.fields.length;
  return 8 * ((nodes + 14) * (unknowns.length * time.nodes.length * arrays + outputs) + (time.mesh ? t : 0));
}

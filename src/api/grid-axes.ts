import type { Problem } from "../language/problem.js";
import { InputError } from "../language/source.js";
import type { Grid } from "../runtime/run.js";
import { gridAxes } from "../study/grid.js";

const ON_TRIANGLES =
  "On a triangulation the grid has only t. The size under mesh sets the rest, and may be a parameter.";

/** Refuses grids that name an axis which the problem's grid lacks. */
export function checkGridAxes(problem: Problem, grids: readonly Grid[]): void {
  const axes: string[] = gridAxes(problem);
  const stray = grids.flatMap(Object.keys).find((axis) => !axes.includes(axis));
  if (stray)
    throw new InputError(`the grid of ${problem.name} has no axis ${stray}`, undefined, problem.mesh && ON_TRIANGLES);
}

import type { Problem } from "../language/problem.js";
import type { Grid } from "../runtime/run.js";

/** The axes on which a grid for this problem counts intervals. */
export const gridAxes = ({ axes, mesh }: Problem): (keyof Grid)[] => [...(mesh ? [] : axes), "t"];

/** As --grid takes it. */
export const gridText = (grid: Grid): string =>
  (["x", "y", "t"] as const).flatMap((axis) => (grid[axis] === undefined ? [] : `${axis}=${grid[axis]}`)).join(",");

import type { SolveResult } from "../../api/types.js";
import type { Problem } from "../../language/problem.js";
import type { Grid } from "../../runtime/run.js";
import { gridAxes } from "../grid.js";

const COARSEST = { x: 8, y: 8, t: 16 } as const;

/** One scheme on one grid: a result, or why there is none. */
export type Rung = { readonly level: number; readonly grid: Grid } & (
  | { readonly result: SolveResult; readonly seconds: number; readonly size: number; readonly reason?: undefined }
  | { readonly result?: undefined; readonly reason: string }
);

export type Success = Extract<Rung, { result: SolveResult }>;

/** The runs of one scheme, from coarse to fine. */
export interface Ladder {
  readonly name: string;
  readonly rungs: readonly Rung[];
  /** Why the scheme cannot be applied, on any grid. */
  readonly refusal?: string;
  gridAt(level: number): Grid;
  run(level: number): Promise<Rung>;
}

export const successes = (rungs: readonly Rung[]): Success[] => rungs.filter((rung) => rung.result !== undefined);

export const refined = (grid: Grid, factors: Grid, level: number): Grid =>
  Object.fromEntries(
    Object.entries(grid).map(([axis, count]) => [axis, count * (factors[axis as keyof Grid] ?? 2) ** level]),
  );

/** Where the problem has a grid of its own, the finest run comes as near to it as halving allows. */
export function coarsestGrid(problem: Problem, given: Grid, levels: number): Grid {
  const ownOn = (axis: keyof Grid): number => {
    let count = problem.defaults.grid?.[axis];
    if (count === undefined) return COARSEST[axis];
    for (let k = 1; k < levels && count % 2 === 0 && count >= 8; k++) count /= 2;
    return count;
  };
  return Object.fromEntries(gridAxes(problem).map((axis) => [axis, given[axis] ?? ownOn(axis)]));
}

/** The time of a run on `grid`, if the cost grows as the nodes times the steps. */
export function expectedSeconds(rungs: readonly Rung[], grid: Grid): number {
  const last = successes(rungs).at(-1);
  const size = (counts: Grid): number => Object.values(counts).reduce((product, count) => product * count, 1);
  return last ? (last.seconds * size(grid)) / size(last.grid) : 0;
}

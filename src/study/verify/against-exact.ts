import type { AxisName } from "../../algebra/expr.js";
import type { ByAxis } from "../../api/types.js";
import type { Grid } from "../../runtime/run.js";
import { refined } from "./grids.js";
import { type Bench, type Ladder, WORK } from "./ladder.js";
import { ANY_ORDER, readOrder, type Sample, toleranceFor } from "./reading.js";

/** The most that the other axes may add to the smallest error of a table. */
const MASKING = 0.03;
/** An error is too large to come from the grid if it is this many times what the differences between grids imply. */
const UNEXPLAINED = 4;
const TABLE_ROWS = 4;

/** The error on the finest grid, and whether refining would remove it. */
export interface Limit {
  readonly grid: Grid;
  readonly error: number;
  /** What the differences between grids imply. */
  readonly estimate: number;
  readonly rounding: number;
  readonly converges: boolean;
}

/** The error that an axis makes with so many intervals: the sum of all the differences that are still to come. */
function errorOf({ rows, measured }: Ladder, axis: AxisName, intervals: number): number {
  const row = rows.find(({ grid }) => grid[axis]! >= intervals) ?? rows.at(-1);
  if (!row) return Infinity;
  const order = Math.max(measured ?? 2, ANY_ORDER);
  return (row.error * (row.grid[axis]! / intervals) ** order) / (1 - 2 ** -order);
}

/** Refines whichever of some axes makes the largest error, until they make less than `target` or the work runs out. */
function balanced({ grids }: Bench, ladders: ByAxis<Ladder>, from: Grid, target: number, work: number): [Grid, number] {
  const axes = Object.keys(ladders) as AxisName[];
  for (let grid = from; ;) {
    const errors = axes.map((axis) => errorOf(ladders[axis]!, axis, grid[axis]!));
    const total = errors.reduce((sum, error) => sum + error, 0);
    if (total <= target) return [grid, total];
    const next = refined(grid, ladders[axes[errors.indexOf(Math.max(...errors))]]!.direction);
    if (grids.work(next) > work) return [grid, total];
    grid = next;
  }
}

async function errors({ trials }: Bench, grids: readonly Grid[]): Promise<Sample[]> {
  const samples: Sample[] = [];
  for (const grid of grids)
    samples.push({ grid, error: await trials.error(grid), rounding: await trials.rounding(grid) });
  return samples;
}

/** The same order measured against the exact solution, if the other axes can be made fine enough not to mask it. */
export async function againstExact(
  bench: Bench,
  ladders: ByAxis<Ladder>,
  axis: AxisName,
  expected: number,
): Promise<Ladder | undefined> {
  const own = ladders[axis]!;
  const others = Object.fromEntries(Object.entries(ladders).filter(([other]) => !own.direction[other as AxisName]));
  const fewest = Math.min(TABLE_ROWS, own.rows.length);
  for (let count = own.rows.length; count >= Math.max(fewest, 2); count--) {
    const window = own.rows.slice(count - fewest, count).map(({ grid }) => grid);
    const target = Math.max(MASKING * errorOf(own, axis, window.at(-1)![axis]!), own.rows[0].rounding);
    const [finest, masking] = balanced(bench, others, window.at(-1)!, target, WORK.most);
    if (masking > target) continue;
    const fixed = Object.fromEntries(Object.keys(others).map((other) => [other, finest[other as AxisName]]));
    const table = window.map((grid) => ({ ...grid, ...fixed }));
    if (table.some((grid) => bench.grids.stable(grid).t !== grid.t)) continue;
    const reading = readOrder(await errors(bench, table), expected);
    const gap = Math.abs((reading.measured ?? 0) - (own.measured ?? 0));
    const agrees = reading.passed === own.passed && gap <= toleranceFor(own.measured ?? 1) / 2;
    return agrees ? { ...reading, direction: own.direction } : undefined;
  }
  return undefined;
}

/** Grids may agree ever better with each other, and yet tend to something other than the exact solution. */
export async function limitOf(bench: Bench, ladders: ByAxis<Ladder>): Promise<Limit | undefined> {
  const { trials, grids } = bench;
  const entries = Object.entries(ladders) as [AxisName, Ladder][];
  if (entries.some(([, { rows }]) => rows.length === 0)) return undefined;
  const tied = entries.find(([, { direction }]) => Object.keys(direction).length > 1);
  const coarse = {
    ...entries[0][1].rows[0].grid,
    ...Object.fromEntries(entries.map(([a, { rows }]) => [a, rows[0].grid[a]])),
  };
  const from = tied?.[1].rows.at(-1)!.grid ?? coarse;
  const target = 10 * Math.max(...entries.map(([, { rows }]) => rows.at(-1)!.rounding));
  let grid = from;
  for (let work = tied ? 0 : WORK.most / 2; work >= WORK.least; work /= 2) {
    grid = grids.stable(balanced(bench, ladders, from, target, work)[0]);
    if (grids.work(grid) <= WORK.most) break;
  }
  const estimate = entries.reduce((sum, [axis, ladder]) => sum + errorOf(ladder, axis, grid[axis]!), 0);
  const [error, rounding] = [await trials.error(grid), await trials.rounding(grid)];
  return { grid, error, estimate, rounding, converges: error <= UNEXPLAINED * estimate + rounding };
}

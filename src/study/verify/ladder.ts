import type { AxisName } from "../../algebra/expr.js";
import type { Grid } from "../../runtime/run.js";
import { type Grids, refined } from "./grids.js";
import { type Reading, readOrder, type Sample } from "./reading.js";
import type { Trials } from "./trials.js";

/** Bounds on the work of one run. Counting work, not time, makes a verdict the same on every machine. */
export const WORK = {
  /** Spent even if the order looks right, since a lower one may be hiding behind it. */
  least: 4e4,
  /** Spent on an order that has not settled. */
  most: 1e6,
  /** Spent before an order is found to fall short. */
  inDoubt: 6e6,
  /** Spent if the shortest ladder needs it, as that of an explicit scheme may. */
  utmost: 1e8,
} as const;

const MOST_ROWS = 5;
/** Three differences give two orders. */
const FEWEST_DOUBLINGS = 3;

export interface Bench {
  readonly trials: Trials;
  readonly grids: Grids;
}

export interface Ladder extends Reading {
  /** The doublings of each axis from one row to the next. */
  readonly direction: Grid;
  /** Whether it falls short where the error of another axis still shows, which there was no work left to remove. */
  readonly isMasked?: boolean;
}

/** The last grids of a ladder, all stable. In space they share one step in time, whose error then cancels. */
function rungs({ grids }: Bench, base: Grid, direction: Grid, doublings: number): Grid[] {
  const finest = refined(base, direction, doublings);
  const slower = direction.t && !direction.x ? grids.stable(base).t! / base.t! : grids.stable(finest).t! / finest.t!;
  return Array.from({ length: doublings + 1 }, (_, k) => refined({ ...base, t: base.t! * slower }, direction, k)).slice(
    -MOST_ROWS - 1,
  );
}

async function differences({ trials }: Bench, grids: readonly Grid[]): Promise<Sample[]> {
  const samples: Sample[] = [];
  for (const [k, finer] of grids.slice(1).entries()) {
    const error = await trials.difference(grids[k], finer);
    samples.push({ grid: grids[k], finer, error, rounding: await trials.rounding(finer) });
  }
  return samples;
}

/** Whether refining the other axes changed what is measured: then a term in both steps was masking the order. */
function differs(first: Reading, second: Reading, axis: AxisName): boolean {
  if (first.measured === undefined || second.measured === undefined) return first.measured !== second.measured;
  const [before, after] = [first, second].map(({ rows }) => rows.at(-1)!);
  const hasMoved = before.grid[axis] === after.grid[axis] && Math.abs(Math.log2(after.error / before.error)) > 0.4;
  return hasMoved || Math.abs(first.measured - second.measured) > 0.03;
}

/**
 * Measures the order in one axis from the differences between grids on which the other axes stay as they are, so that
 * their errors cancel. Until the order settles, it refines: another axis where that matters, and else this one.
 */
export async function climb(bench: Bench, axis: AxisName, expected: number): Promise<Ladder> {
  const { grids } = bench;
  const direction = grids.direction(axis, Number.isFinite(expected) ? expected : 1);
  const refinesAlone = (other: AxisName): boolean => Object.keys(grids.direction(other, 1)).length === 1;
  const others = grids.axes.filter((other) => !direction[other] && refinesAlone(other)).reverse();
  const fits = (base: Grid, doublings: number, work: number): boolean =>
    grids.work(refined(base, direction, doublings)) <= work &&
    grids.work(rungs(bench, base, direction, doublings).at(-1)!) <= work;
  const read = async (base: Grid, doublings: number): Promise<Reading> =>
    readOrder(await differences(bench, rungs(bench, base, direction, doublings)), expected);
  const finerIn = (other: AxisName, base: Grid, doublings: number): Grid =>
    other === "t" ? { ...base, t: 4 * rungs(bench, base, direction, doublings)[0].t! } : refined(base, { [other]: 1 });

  let [base, doublings] = [refined(grids.coarsest, { t: direction.t ? 0 : 1 }), FEWEST_DOUBLINGS];
  if (!fits(base, doublings, WORK.inDoubt)) [base, doublings] = [grids.coarsest, doublings - 1];
  if (!grids.isChosen && !fits(base, doublings, WORK.utmost)) return { ...readOrder([], expected), direction };
  let reading = await read(base, doublings);
  const interfering = new Set<AxisName>();
  while (!reading.atRounding && expected < Infinity) {
    const work = reading.isSettled ? WORK.least : reading.passed || reading.isSteady ? WORK.most : WORK.inDoubt;
    const canDeepen = fits(base, doublings + 1, work);
    const before = reading;
    for (const other of reading.isSettled || (reading.isNearing && canDeepen) ? [] : others) {
      const finer = finerIn(other, base, doublings);
      const probe = fits(finer, doublings, work) && (await read(finer, doublings));
      if (probe) interfering.delete(other);
      if (!probe || !differs(reading, probe, axis)) continue;
      interfering.add(other);
      [base, reading] = [finer, probe];
      break;
    }
    if (reading !== before) continue;
    if (!canDeepen) break;
    reading = await read(base, ++doublings);
  }
  return { ...reading, direction, isMasked: !reading.passed && interfering.size > 0 };
}

import type { Output, SolveOptions } from "../../api/types.js";
import type { Solver } from "../../compile/index.js";
import type { Domain, Triangulation } from "../../runtime/domain.js";
import { RunError, SetupError } from "../../runtime/errors.js";
import type { Grid, State } from "../../runtime/run.js";
import { nestedDifference } from "../compare/difference.js";
import { type Finished, runOnGrid, valuesAt } from "../run.js";
import { interpolationDoubt } from "./interpolation.js";
import { subdivided } from "./subdivide.js";

/** What can be refined. `mesh` counts the parts into which each edge of a triangulation is cut. */
export type Direction = keyof Grid | "mesh";
export type Counts = Readonly<Partial<Record<Direction, number>>>;

export interface Success {
  readonly counts: Counts;
  readonly finished: Finished;
  /** The solution at the output times before the last. */
  readonly outputs: readonly Output[];
  /** The greatest magnitude at any level, by which rounding errors are measured. */
  readonly scale: number;
  readonly error?: undefined;
}

export interface Failure {
  readonly counts: Counts;
  readonly error: RunError | SetupError;
  /** The time of the last level that was computed, and the greatest magnitude until then. */
  readonly time: number;
  readonly scale: number;
}

export type Trial = Success | Failure;

/** The limit of time has passed during a run. */
export class OutOfTime extends Error {}

export const gridOf = ({ x, y, t }: Counts): Grid =>
  Object.fromEntries(Object.entries({ x, y, t }).filter(([, count]) => count !== undefined));

export const scaledAlong = (counts: Counts, direction: Direction, factor: number): Counts => ({
  ...counts,
  [direction]: counts[direction]! * factor,
});

function magnitude({ fields }: Pick<Output, "fields">): number {
  let largest = 0;
  for (const name in fields) for (const value of fields[name]) largest = Math.max(largest, Math.abs(value));
  return largest;
}

/** The runs of one solver on several grids, each made once. */
export class Trials {
  private readonly made = new Map<string, Trial>();
  private readonly meshes: Triangulation[];

  constructor(
    private readonly solver: Solver,
    private readonly options: SolveOptions,
  ) {
    const { mesh } = solver.form.problem;
    this.meshes = mesh ? [mesh] : [];
  }

  /** Only a run that `isWatched` goes to the caller's observer, so that the last one it sees is the result. */
  async run(counts: Counts, deadline: number, isWatched = false): Promise<Trial> {
    const key = JSON.stringify(counts);
    if (!this.made.has(key)) this.made.set(key, await this.attempt(counts, deadline, isWatched));
    return this.made.get(key)!;
  }

  /** Frees the runs that are more than four times as coarse as this grid on some axis. */
  forgetBefore(counts: Counts): void {
    for (const [key, trial] of this.made) {
      const own = Object.entries(trial.counts) as [Direction, number][];
      if (own.some(([direction, count]) => 4 * count < counts[direction]!)) this.made.delete(key);
    }
  }

  /** The largest difference at all output times: at the points asked for, or else at the nodes that the runs share. */
  difference(coarse: Success, fine: Success): number {
    const { at = [] } = this.options;
    const [these, those] = [coarse, fine].map(({ outputs, finished }) => [...outputs, finished.solution]);
    const between = (a: Output, b: Output): number => {
      if (at.length === 0) return nestedDifference(a, b);
      const [own, other] = [a, b].map((output) => valuesAt(output, at, this.solver.accuracy.boundaryOrder));
      const gaps = own.flatMap((row, k) => Object.keys(row).map((name) => Math.abs(row[name] - other[k][name])));
      return gaps.reduce((most, gap) => Math.max(most, gap), 0);
    };
    return these.reduce((most, output, k) => Math.max(most, between(output, those[k])), 0);
  }

  /** What interpolation along an axis may miss at the points asked for, over all output times. */
  doubt({ outputs, finished }: Success, direction: Direction): number {
    const { at = [] } = this.options;
    const doubtOf = (output: Output): number =>
      interpolationDoubt(output, at, direction, this.solver.accuracy.boundaryOrder);
    return outputs.reduce((most, output) => Math.max(most, doubtOf(output)), doubtOf(finished.solution));
  }

  private meshFor({ mesh: parts }: Counts): Domain["mesh"] {
    if (parts === undefined) return undefined;
    const level = Math.log2(parts);
    if (level < 0) throw new SetupError("a triangulation cannot be made coarser");
    while (this.meshes.length <= level) this.meshes.push(subdivided(this.meshes.at(-1)!));
    return this.meshes[level];
  }

  private async attempt(counts: Counts, deadline: number, isWatched: boolean): Promise<Trial> {
    const { at, times, signal, plain, onStep: observer } = this.options;
    const outputs: Output[] = [];
    let last: State | undefined;
    let scale = 0;
    const onStep = (state: State): void => {
      last = state;
      scale = Math.max(scale, magnitude(state));
      if (isWatched) observer?.(state);
      if (performance.now() > deadline) throw new OutOfTime();
    };
    try {
      const setup = { grid: gridOf(counts), mesh: this.meshFor(counts), plain };
      const onOutput = (output: Output): void => void outputs.push(output);
      const finished = await runOnGrid(this.solver, { ...setup, at, times, signal, onStep, onOutput });
      return { counts, finished, outputs, scale };
    } catch (error) {
      if (error instanceof RunError || error instanceof SetupError)
        return { counts, error, time: last?.time ?? NaN, scale };
      throw error;
    }
  }
}

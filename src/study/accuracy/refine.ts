import type { SolveOptions, SolveResult } from "../../api/types.js";
import type { Solver } from "../../compile/index.js";
import { extentOf } from "../../compose/survey.js";
import { RunError } from "../../runtime/errors.js";
import type { Grid } from "../../runtime/run.js";
import { type AxisEstimate, estimateFrom, type Rates, UNKNOWN } from "./estimate.js";
import { blowUpIn, lastingFault } from "./failures.js";
import { firstCounts, leastCounts, withStableSteps } from "./first-grid.js";
import { bytesFor, DEFAULT_LIMITS } from "./limits.js";
import { type Counts, type Direction, type Failure, OutOfTime, scaledAlong, type Success, Trials } from "./trials.js";

export interface Goal {
  readonly accuracy: number;
  /** The coarsest grid on which the result may be given. */
  readonly grid: Grid;
  readonly rates: (direction: Direction) => Rates;
  /** Relative to the solution: the error that every grid shares, so that no comparison shows it. */
  readonly floor: number;
  /** Whether finer grids in space may need shorter steps to stay stable. */
  readonly mayBeUnstable: boolean;
}

export interface Refined {
  readonly trial: Success;
  readonly accuracy: NonNullable<SolveResult["accuracy"]>;
}

/** Refining an axis that shows only rounding errors is given up after so many tries. */
const MOST_NOISY_ROUNDS = 2;

/** Halves the steps of one axis at a time, always that with the largest error. */
class Refinement {
  private readonly trials: Trials;
  /** The latest estimate on each axis, and the grid on which it was made. */
  private readonly estimates = new Map<Direction, AxisEstimate & { counts: Counts }>();
  private readonly noisyRounds = new Map<Direction, number>();
  private readonly least: Required<Counts>;
  private readonly seconds: number;
  private readonly deadline: number;
  private failures: Failure[] = [];
  private best: { trial: Success; estimate: number } | undefined;

  constructor(
    private readonly solver: Solver,
    private readonly goal: Goal,
    private readonly options: SolveOptions,
  ) {
    this.trials = new Trials(solver, options);
    this.least = leastCounts(solver);
    this.seconds = options.maxSeconds ?? DEFAULT_LIMITS.seconds;
    this.deadline = performance.now() + 1000 * this.seconds;
  }

  async result(): Promise<Refined> {
    const reason = await this.refine().catch((error: unknown) => {
      if (error instanceof OutOfTime) return this.timeReason;
      throw error;
    });
    // Coarser runs that came through prove nothing where finer ones fail.
    if (this.failures.length > 0 && !Number.isFinite(this.best?.estimate)) throw lastingFault(this.failures, true)!;
    if (!this.best) throw new RunError(`no run was completed: ${reason}`);
    const { trial, estimate } = this.best;
    const requested = this.goal.accuracy;
    const reached = reason === undefined;
    return { trial, accuracy: { requested, estimate, reached, ...(reached ? {} : { reason }) } };
  }

  private get timeReason(): string {
    return `a finer grid would pass the limit of ${this.seconds} s`;
  }

  /** Gives the reason why the accuracy was not reached, if it was not. */
  private async refine(): Promise<string | undefined> {
    const { solver, goal, options, trials } = this;
    const mostBytes = options.maxBytes ?? DEFAULT_LIMITS.bytes;
    for (let counts = firstCounts(solver, goal.grid); ;) {
      if (goal.mayBeUnstable) counts = withStableSteps(solver, counts);
      if (bytesFor(solver, counts, options) > mostBytes)
        return `a finer grid would pass the limit of ${mostBytes / 1e9} GB of memory`;
      trials.forgetBefore(counts);
      const started = performance.now();
      const trial = await trials.run(counts, this.runDeadline, true);
      const cost = performance.now() - started;
      const direction = trial.error ? this.afterFailure(trial) : await this.afterSuccess(trial);
      if (direction === "reached") return undefined;
      if (direction === "noise") return "rounding errors hide any further gain";
      if (performance.now() + (direction === "mesh" ? 4 : 2) * cost > this.deadline) return this.timeReason;
      counts = scaledAlong(counts, direction, 2);
    }
  }

  /** The first result is waited for, however long it takes. */
  private get runDeadline(): number {
    return this.best || this.failures.length > 0 ? this.deadline : Infinity;
  }

  private afterFailure(failure: Failure): Direction {
    const { failures } = this;
    failures.push(failure);
    const [start, end] = extentOf(this.solver.form.problem, "t");
    const fault = blowUpIn(failures, end - start) ?? lastingFault(failures, false);
    if (fault) throw fault;
    // Steps that are too long are the usual cause, so time is refined twice as often as space.
    const space = (Object.keys(failure.counts) as Direction[]).filter((direction) => direction !== "t");
    const coarsest = space.sort((a, b) => failure.counts[a]! - failure.counts[b]!)[0];
    return coarsest && failures.length % 3 === 0 ? coarsest : "t";
  }

  private async afterSuccess(trial: Success): Promise<Direction | "reached" | "noise"> {
    const { estimates, goal, noisyRounds } = this;
    const { counts, scale } = trial;
    const directions = Object.keys(counts) as Direction[];
    const floor = goal.floor * scale;
    const total = (): number => directions.reduce((sum, own) => sum + estimates.get(own)!.error, floor);
    const isMet = (): boolean => 2 * total() <= goal.accuracy;
    const isSpent = (own: Direction): boolean =>
      (noisyRounds.get(own) ?? 0) >= MOST_NOISY_ROUNDS || estimates.get(own)!.error <= floor / 4;
    this.failures = [];
    if (!Number.isFinite(this.best?.estimate)) this.best = { trial, estimate: Infinity };
    const blind = directions.find((own) => counts[own]! < this.least[own]);
    if (blind) return blind;
    // The error on one axis hardly depends on the others, so an older estimate serves until the verdict is near.
    for (const own of directions) if (estimates.get(own)?.counts[own] !== counts[own]) await this.measure(trial, own);
    for (const own of directions) {
      const isLast = isMet() || directions.every(isSpent) || !Number.isFinite(estimates.get(own)!.error);
      if (isLast && estimates.get(own)!.counts !== counts) await this.measure(trial, own);
    }
    if (total() <= this.best!.estimate || isMet()) this.best = { trial, estimate: total() };
    if (isMet()) return "reached";

    const urgency = (own: Direction): number => {
      const { error, change } = estimates.get(own)!;
      return Number.isFinite(error) ? error : 4 * change;
    };
    // An axis that does not converge stands in the way of any verdict, unless another's error swamps its changes.
    const unsettled = directions.filter((own) => !Number.isFinite(estimates.get(own)!.error));
    const open = directions.filter(
      (own) => !isSpent(own) && (unsettled.length === 0 || unsettled.includes(own) || urgency(own) > goal.accuracy / 8),
    );
    const spent = directions.filter(isSpent).reduce((sum, own) => sum + estimates.get(own)!.error, floor);
    const [worst] = open.sort((a, b) => urgency(b) - urgency(a) || Number(b === "t") - Number(a === "t"));
    return !worst || (2 * spent > goal.accuracy && total() < 2 * spent) ? "noise" : worst;
  }

  private async measure(fine: Success, direction: Direction): Promise<void> {
    const { trials, noisyRounds } = this;
    const { counts } = fine;
    // The coarser runs cost less than the one in hand, which would be of no use without them.
    const deadline = Number.isFinite(this.best!.estimate) ? this.deadline : Infinity;
    const middle = await trials.run(scaledAlong(counts, direction, 1 / 2), deadline);
    const coarse = await trials.run(scaledAlong(counts, direction, 1 / 4), deadline);
    const estimate =
      middle.error || coarse.error
        ? UNKNOWN
        : estimateFrom(
            trials.difference(coarse, middle),
            trials.difference(middle, fine),
            fine.scale,
            this.goal.rates(direction),
          );
    if (this.estimates.get(direction)?.counts[direction] !== counts[direction])
      noisyRounds.set(direction, estimate.isNoise ? (noisyRounds.get(direction) ?? 0) + 1 : 0);
    this.estimates.set(direction, { ...estimate, counts });
  }
}

/** Refines the grid until twice the estimated error is within the accuracy, or a limit is met. */
export const refine = (solver: Solver, goal: Goal, options: SolveOptions): Promise<Refined> =>
  new Refinement(solver, goal, options).result();

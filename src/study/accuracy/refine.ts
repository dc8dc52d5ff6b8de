import type { SolveOptions, SolveResult } from "../../api/types.js";
import type { Solver } from "../../compile/index.js";
import { durationOf } from "../../lower/form.js";
import { RunError } from "../../runtime/errors.js";
import type { Grid } from "../../runtime/run.js";
import { type AxisEstimate, estimateFrom, noiseLevel, type Rates, UNKNOWN } from "./estimate.js";
import { lastingFault } from "./failures.js";
import { firstCounts, leastCounts, withStableSteps } from "./first-grid.js";
import { bytesFor, DEFAULT_LIMITS } from "./limits.js";
import {
  type Counts,
  type Direction,
  type Failure,
  OutOfTime,
  scaledAlong,
  type Success,
  type Trial,
  Trials,
} from "./trials.js";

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
/** Of the time limit: how long runs that look like a blow-up are tried on finer grids. */
const SHARE_FOR_FAILURES = 0.1;

const directionsOf = ({ counts }: Trial): Direction[] => Object.keys(counts) as Direction[];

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
    const last = this.failures.at(-1)?.error;
    if (last && (last instanceof RunError || !Number.isFinite(this.best?.estimate)))
      throw lastingFault(this.failures, durationOf(this.solver.form), "spent")!;
    if (!this.best) throw new RunError(`no run was completed: ${reason}`);
    const { trial } = this.best;
    // What is reported rests on the grid that is reported, not on the older estimates that steered towards it.
    if (Number.isFinite(this.best.estimate))
      for (const own of directionsOf(trial)) await this.measure(trial, own, Infinity);
    const estimate = Number.isFinite(this.best.estimate) ? this.totalFor(trial) : Infinity;
    const requested = this.goal.accuracy;
    const reached = 2 * estimate <= requested;
    return { trial, accuracy: { requested, estimate, reached, ...(reached ? {} : { reason }) } };
  }

  private totalFor(trial: Success): number {
    return directionsOf(trial).reduce(
      (sum, own) => sum + this.estimates.get(own)!.error,
      this.goal.floor * trial.scale,
    );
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
      // The next run, and the coarser ones that estimate its error.
      if (
        performance.now() + (direction === "mesh" ? 4 : 2) * (1 + directionsOf(trial).length / 2) * cost >
        this.deadline
      )
        return this.timeReason;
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
    const isLate = this.deadline - performance.now() < 1000 * this.seconds * (1 - SHARE_FOR_FAILURES);
    const fault = lastingFault(failures, durationOf(this.solver.form), isLate ? "low" : "ample");
    if (fault) throw fault;
    // Steps that are too long are the usual cause, so time is refined twice as often as space.
    const space = directionsOf(failure).filter((direction) => direction !== "t");
    const coarsest = space.sort((a, b) => failure.counts[a]! - failure.counts[b]!)[0];
    return coarsest && failures.length % 3 === 0 ? coarsest : "t";
  }

  private async afterSuccess(trial: Success): Promise<Direction | "reached" | "noise"> {
    const { estimates, goal, noisyRounds } = this;
    const { counts, scale } = trial;
    const directions = directionsOf(trial);
    const floor = goal.floor * scale;
    const total = (): number => this.totalFor(trial);
    const isMet = (): boolean => 2 * total() <= goal.accuracy;
    const isSpent = (own: Direction): boolean =>
      (noisyRounds.get(own) ?? 0) >= MOST_NOISY_ROUNDS || estimates.get(own)!.error <= floor / 4;
    this.failures = [];
    if (!Number.isFinite(this.best?.estimate)) this.best = { trial, estimate: Infinity };
    const blind = directions.find((own) => counts[own]! < this.least[own]);
    if (blind) return blind;
    // The coarser runs cost less than the one in hand, which would be of no use without a first estimate.
    const deadline = Number.isFinite(this.best!.estimate) ? this.deadline : Infinity;
    // The error on one axis depends little on the others, so an older estimate serves until the verdict is near.
    for (const own of directions) {
      const made = estimates.get(own)?.counts;
      const isOld = !made || made[own] !== counts[own] || directions.some((other) => counts[other]! > 4 * made[other]!);
      if (isOld) await this.measure(trial, own, deadline);
    }
    for (const own of directions) {
      const isLast = isMet() || directions.every(isSpent) || !Number.isFinite(estimates.get(own)!.error);
      if (isLast) await this.measure(trial, own, deadline);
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

  private async measure(fine: Success, direction: Direction, deadline: number): Promise<void> {
    const { trials, noisyRounds } = this;
    const { counts } = fine;
    if (this.estimates.get(direction)?.counts === counts) return;
    const middle = await trials.run(scaledAlong(counts, direction, 1 / 2), deadline);
    const coarse = await trials.run(scaledAlong(counts, direction, 1 / 4), deadline);
    const rates = this.goal.rates(direction);
    const noise = noiseLevel(fine.scale, Math.max(counts.x ?? 0, counts.y ?? 0));
    const estimate =
      middle.error || coarse.error
        ? UNKNOWN
        : estimateFrom(trials.difference(coarse, middle), trials.difference(middle, fine), noise, rates);
    if (this.estimates.get(direction)?.counts[direction] !== counts[direction])
      noisyRounds.set(direction, estimate.isNoise ? (noisyRounds.get(direction) ?? 0) + 1 : 0);
    const doubt = rates.mayKink ? trials.doubt(fine, direction) : 0;
    this.estimates.set(direction, { ...estimate, error: Math.max(estimate.error, doubt), counts });
  }
}

/** Refines the grid until twice the estimated error is within the accuracy, or a limit is met. */
export const refine = (solver: Solver, goal: Goal, options: SolveOptions): Promise<Refined> =>
  new Refinement(solver, goal, options).result();

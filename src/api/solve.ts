import type { Grid } from "../runtime/run.js";
import { type Finished, runOnGrid } from "../study/run.js";
import type { Job } from "./job.js";
import { earlierJob, keepJob, type Repeatable } from "./repeat.js";
import type { Input, SolveOptions, SolveResult } from "./types.js";
import { type WarningLog, warningLog } from "./warning-log.js";

type Outcome = Omit<SolveResult, "warnings" | "seconds"> & { readonly solving: number };

function outcomeOf({ problem, scheme, solver }: Repeatable, grid: Grid, finished: Finished): Outcome {
  const { solution, values, seconds } = finished;
  const { order, orderValue, truncation } = solver.accuracy;
  const errors = Object.values(solution.errors);
  return {
    problem,
    scheme,
    grid,
    values,
    errors: errors.length > 0 ? { max: Math.max(...errors), byField: solution.errors } : undefined,
    order,
    orderValue,
    truncation,
    methods: solution.methods,
    solution: { time: solution.time, domain: solution.domain, fields: solution.fields },
    code: solver.code,
    solving: seconds,
  };
}

async function onOneGrid(job: Repeatable, options: SolveOptions): Promise<Outcome> {
  return outcomeOf(job, job.grid, await runOnGrid(job.solver, { ...options, grid: job.grid }));
}

async function toAccuracy(job: Job, accuracy: number, options: SolveOptions): Promise<Outcome> {
  const { gridOf, solveToAccuracy } = await import("../study/accuracy/index.js");
  const started = performance.now();
  const { trial, accuracy: found } = await solveToAccuracy(job.solver, { ...job, accuracy }, options);
  const solving = (performance.now() - started) / 1000;
  return { ...outcomeOf(job, gridOf(trial.counts), trial.finished), accuracy: found, solving };
}

async function solveAnew(input: Input, options: SolveOptions, log: WarningLog, mayRepeat: boolean): Promise<Outcome> {
  const job = await (await import("./job.js")).jobFor(input, options, log.warn);
  const { accuracy, solver } = job;
  const running = accuracy === undefined ? onOneGrid(job, options) : toAccuracy(job, accuracy, options);
  const outcome = await running.catch(async (error: unknown) => {
    throw (await import("./faults.js")).withPlace(error, solver.form, options.grid !== undefined);
  });
  if (mayRepeat && accuracy === undefined) keepJob(input, options, job, log);
  if (!options.stability) return outcome;
  const { stability } = await import("../analysis/stability/index.js");
  return { ...outcome, stability: stability(solver.form, { grid: outcome.grid }) };
}

/** A request that will not come again, such as a run of a sweep, is neither sought in the cache nor kept there. */
export async function solveRequest(
  input: Input,
  options: SolveOptions,
  { mayRepeat }: { mayRepeat: boolean },
): Promise<SolveResult> {
  const started = performance.now();
  const log = warningLog(options);
  const earlier = mayRepeat ? earlierJob(input, options) : undefined;
  earlier?.warnings.forEach(log.warn);
  const { solving, ...outcome } = await (earlier
    ? onOneGrid(earlier, options)
    : solveAnew(input, options, log, mayRepeat));
  const seconds = { compile: (performance.now() - started) / 1000 - solving, solve: solving };
  const hasNoError = outcome.errors && !Number.isFinite(outcome.errors.max);
  if (hasNoError) log.warn("exact is not finite at every node at the final time, so no error is reported");
  return { ...outcome, ...(hasNoError && { errors: undefined }), warnings: log.warnings, seconds };
}

/** Generates a solver for a problem, and runs it: on one grid, or on finer and finer ones until an accuracy is met. */
export function solve(input: Input, options: SolveOptions = {}): Promise<SolveResult> {
  return solveRequest(input, options, { mayRepeat: true });
}

import { compile, type Solver } from "../compile/index.js";
import { problemSummary, schemeSummary } from "../compile/summaries.js";
import { defaultAccuracy, type Problem } from "../language/problem.js";
import { InputError } from "../language/source.js";
import { SchemeMismatch } from "../lower/match.js";
import type { Grid } from "../runtime/run.js";
import type { Request } from "../study/accuracy/index.js";
import { type Finished, runOnGrid } from "../study/run.js";
import { dataWarnings, flawWarnings, stabilityWarnings } from "../study/warnings.js";
import { withPlace } from "./faults.js";
import { checkGridAxes } from "./grid-axes.js";
import { loadProblem, namedScheme } from "./input.js";
import type { Input, SolveOptions, SolveResult } from "./types.js";
import { warningLog } from "./warning-log.js";

/** Runs `work`, and adds to a mismatch the catalogue schemes that would take the problem. */
export async function suggestingSchemes<T>(problem: Problem, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof SchemeMismatch ? (await import("./catalogue.js")).withAlternatives(error, problem) : error;
  }
}

function resultOf(
  { form, accuracy, code }: Solver,
  grid: Grid,
  { solution, values }: Finished,
): Omit<SolveResult, "warnings" | "seconds"> {
  const errors = Object.values(solution.errors);
  return {
    problem: problemSummary(form.problem),
    scheme: schemeSummary(form.scheme),
    grid,
    values,
    errors: errors.length > 0 ? { max: Math.max(...errors), byField: solution.errors } : undefined,
    order: accuracy.order,
    orderValue: accuracy.orderValue,
    truncation: accuracy.truncation,
    methods: solution.methods,
    solution: { time: solution.time, domain: solution.domain, fields: solution.fields },
    code,
  };
}

/** The accuracy to refine for, if any. A grid given to `solve` itself overrides one that only the problem names. */
function accuracyWanted(problem: Problem, { grid, accuracy }: SolveOptions): number | undefined {
  if (accuracy !== undefined && !(accuracy > 0)) throw new InputError(`the accuracy must be above 0, not ${accuracy}`);
  if (accuracy !== undefined || grid) return accuracy;
  return problem.defaults.accuracy ?? (problem.defaults.grid ? undefined : defaultAccuracy(problem));
}

/** Generates a solver for a problem, and runs it: on one grid, or on finer and finer ones until an accuracy is met. */
export async function solve(input: Input, options: SolveOptions = {}): Promise<SolveResult> {
  const started = performance.now();
  const { warnings, warn } = warningLog(options);
  const problem = loadProblem(input, options.set, warn);
  if (problem.mesh && options.grid) checkGridAxes(problem, [options.grid]);
  const grid = options.grid ?? problem.defaults.grid ?? {};
  const accuracy = accuracyWanted(problem, options);
  const named = namedScheme(problem, options.scheme, warn);
  const composed = named ? undefined : (await import("./composed.js")).composedScheme(problem, { accuracy });
  const solver = await suggestingSchemes(problem, () => compile(problem, named ?? composed!.scheme));
  if (named) flawWarnings(solver).forEach(warn);
  if (named && accuracy === undefined) (await stabilityWarnings(solver, grid)).forEach(warn);
  (await dataWarnings(solver, named !== undefined)).forEach(warn);
  const job = { grid, accuracy, composed: composed?.timeMesh };
  const result = await runSolver(solver, job, options, started).catch((error: unknown) => {
    throw withPlace(error, solver.form, options.grid !== undefined);
  });
  if (!result.errors || Number.isFinite(result.errors.max)) return { ...result, warnings };
  warn("exact is not finite at every node at the final time, so no error is reported");
  return { ...result, errors: undefined, warnings };
}

async function runSolver(
  solver: Solver,
  { grid, accuracy, composed }: Omit<Request, "accuracy"> & { readonly accuracy?: number },
  options: SolveOptions,
  started: number,
): Promise<Omit<SolveResult, "warnings">> {
  const refinement = accuracy === undefined ? undefined : await import("../study/accuracy/index.js");
  const compiled = performance.now();
  const seconds = (solving: number): SolveResult["seconds"] => ({
    compile: (compiled - started) / 1000,
    solve: solving,
  });
  const stabilityOn = async (used: Grid): Promise<Pick<SolveResult, "stability">> =>
    options.stability
      ? { stability: (await import("../analysis/stability/index.js")).stability(solver.form, { grid: used }) }
      : {};
  if (!refinement || accuracy === undefined) {
    const finished = await runOnGrid(solver, { ...options, grid });
    return {
      ...resultOf(solver, grid, finished),
      seconds: seconds(finished.seconds),
      ...(await stabilityOn(grid)),
    };
  }
  const refined = await refinement.solveToAccuracy(solver, { accuracy, grid, composed }, options);
  const result = resultOf(solver, refinement.gridOf(refined.trial.counts), refined.trial.finished);
  return {
    ...result,
    accuracy: refined.accuracy,
    seconds: seconds((performance.now() - compiled) / 1000),
    ...(await stabilityOn(result.grid)),
  };
}

import { compile, type Solver } from "../compile/index.js";
import { problemSummary, schemeSummary } from "../compile/summaries.js";
import { readingFiles } from "../language/file.js";
import { defaultAccuracy, type Problem } from "../language/problem.js";
import { InputError } from "../language/source.js";
import { SchemeMismatch } from "../lower/match.js";
import type { Request } from "../study/accuracy/index.js";
import { dataWarnings, flawWarnings, stabilityWarnings } from "../study/warnings.js";
import { checkGridAxes } from "./grid-axes.js";
import { loadProblem, namedScheme } from "./input.js";
import type { Repeatable } from "./repeat.js";
import type { Input, SolveOptions } from "./types.js";

/** All that comes before the first step of a solve. Without an accuracy, it is one run on the grid. */
export interface Job extends Repeatable, Omit<Request, "accuracy"> {
  readonly solver: Solver;
  readonly accuracy?: number;
}

/** Runs `work`, and adds to a mismatch the catalogue schemes that would take the problem. */
export async function suggestingSchemes<T>(problem: Problem, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof SchemeMismatch ? (await import("./catalogue.js")).withAlternatives(error, problem) : error;
  }
}

/** The accuracy to refine for, if any. A grid given to `solve` itself overrides one that only the problem names. */
function accuracyWanted(problem: Problem, { grid, accuracy }: SolveOptions): number | undefined {
  if (accuracy !== undefined && !(accuracy > 0)) throw new InputError(`the accuracy must be above 0, not ${accuracy}`);
  if (accuracy !== undefined || grid) return accuracy;
  return problem.defaults.accuracy ?? (problem.defaults.grid ? undefined : defaultAccuracy(problem));
}

/** Reads the problem and its scheme, or composes one; compiles them; and warns of what it finds. */
export async function jobFor(input: Input, options: SolveOptions, warn: (warning: string) => void): Promise<Job> {
  const files = new Map<string, string>();
  const problem = readingFiles(files, () => loadProblem(input, options.set, warn));
  if (problem.mesh && options.grid) checkGridAxes(problem, [options.grid]);
  const grid = options.grid ?? problem.defaults.grid ?? {};
  const accuracy = accuracyWanted(problem, options);
  const named = readingFiles(files, () => namedScheme(problem, options.scheme, warn));
  const composed = named ? undefined : (await import("./composed.js")).composedScheme(problem, { accuracy });
  const solver = await suggestingSchemes(problem, () => compile(problem, named ?? composed!.scheme));
  if (named) flawWarnings(solver).forEach(warn);
  if (named && accuracy === undefined) (await stabilityWarnings(solver, grid)).forEach(warn);
  (await dataWarnings(solver, named !== undefined)).forEach(warn);
  const summaries = { problem: problemSummary(solver.form.problem), scheme: schemeSummary(solver.form.scheme) };
  return { ...summaries, solver, grid, files, accuracy, composed: composed?.timeMesh };
}

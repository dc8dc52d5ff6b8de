import { compile, type Solver } from "../compile/index.js";
import { problemSummary, schemeSummary } from "../compile/summaries.js";
import type { Problem } from "../language/problem.js";
import { InputError } from "../language/source.js";
import { SchemeMismatch } from "../lower/match.js";
import type { Grid } from "../runtime/run.js";
import { type Finished, runOnGrid } from "../study/run.js";
import { flawWarnings, stabilityWarnings } from "../study/warnings.js";
import { loadProblem, namedScheme } from "./input.js";
import type { Input, SolveOptions, SolveResult } from "./types.js";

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

/** Generates a solver for a problem, and runs it. */
export async function solve(input: Input, options: SolveOptions = {}): Promise<SolveResult> {
  const started = performance.now();
  const problem = loadProblem(input, options.set);
  const scheme = namedScheme(problem, options.scheme);
  const grid = options.grid ?? problem.defaults.grid;
  if (!scheme || !grid) throw new InputError("give a scheme and a grid");
  const warnings: string[] = [];
  const warn = (warning: string): void => {
    warnings.push(warning);
    options.onWarning?.(warning);
  };
  problem.warnings.forEach(warn);
  const solver = await suggestingSchemes(problem, () => compile(problem, scheme));
  [...flawWarnings(solver), ...(await stabilityWarnings(solver, grid))].forEach(warn);
  const compiled = (performance.now() - started) / 1000;
  const finished = await runOnGrid(solver, { ...options, grid });
  return { ...resultOf(solver, grid, finished), warnings, seconds: { compile: compiled, solve: finished.seconds } };
}

import { isDeepStrictEqual } from "node:util";
import type { Problem } from "../language/problem.js";
import { InputError } from "../language/source.js";
import { lower } from "../lower/lower.js";
import { RunError } from "../runtime/errors.js";
import type { Fields, Grid, State } from "../runtime/run.js";
import { nestedDifference } from "../study/compare/difference.js";
import { coarsestGrid, expectedSeconds, type Ladder, refined, type Rung, successes } from "../study/compare/ladder.js";
import { findReference } from "../study/compare/reference.js";
import { scoreLadders } from "../study/compare/score.js";
import type { CompareOptions, CompareResult } from "../study/compare/types.js";
import { failureText, largestValue } from "../study/outcome.js";
import { list } from "./catalogue.js";
import { checkGridAxes } from "./grid-axes.js";
import { loadProblem, loadScheme } from "./input.js";
import { solve } from "./solve.js";
import type { Input } from "./types.js";
import { type WarningLog, warningLog } from "./warning-log.js";

export type { CompareOptions, CompareResult } from "../study/compare/types.js";

const MOST_LEVELS = 20;
/** A run shorter than this, in seconds, is repeated and its best time kept: the first is mostly the JIT compiler's. */
const SHORT_RUN = 0.1;
const REPEATS = 2;

const sizeOf = (fields: Fields): number => Math.max(...Object.values(fields).map(largestValue));

async function timedRun(
  problem: Input,
  scheme: Input,
  level: number,
  grid: Grid,
  options: CompareOptions,
): Promise<Rung> {
  const { set, signal } = options;
  let initialSize = 0;
  const onStep = (state: State): void => {
    if (state.level === 0) initialSize = sizeOf(state.fields);
    options.onStep?.(state);
  };
  try {
    const result = await solve(problem, { scheme, set, grid, signal, onStep });
    let seconds = result.seconds.solve;
    for (let k = 0; k < REPEATS && seconds < SHORT_RUN; k++)
      seconds = Math.min(seconds, (await solve(problem, { scheme, set, grid, signal })).seconds.solve);
    return { level, grid, result, seconds, size: Math.max(initialSize, sizeOf(result.solution.fields)) };
  } catch (error) {
    signal?.throwIfAborted();
    return { level, grid, reason: failureText(error) };
  }
}

/** Reads every scheme before any runs, so that a misspelt name costs no time. */
function entrants(
  problem: Problem,
  inputs: readonly Input[],
  { warn }: WarningLog,
): { input: Input; name: string; refusal?: string }[] {
  const names = new Set<string>();
  return inputs.map((input) => {
    const scheme = loadScheme(input, warn);
    const name = typeof input === "string" ? input : scheme.label;
    if (names.has(name)) throw new InputError(`the scheme ${name} is given twice`);
    names.add(name);
    try {
      lower(problem, scheme);
      return { input, name };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { input, name, refusal: error.reason };
    }
  });
}

/** Runs several schemes on one problem, on finer and finer grids, and gives the error and the cost of each run. */
export async function compare(input: Input, options: CompareOptions = {}): Promise<CompareResult> {
  const { set, refine = {}, levels = 4, maxSeconds = 10 } = options;
  if (!Number.isInteger(levels) || levels < 1 || levels > MOST_LEVELS)
    throw new InputError(`the number of levels must be a whole number from 1 to ${MOST_LEVELS}, not ${levels}`);
  if (!(maxSeconds > 0)) throw new InputError(`the time for a run must be above 0, not ${maxSeconds}`);
  const reading = warningLog(options);
  const problem = loadProblem(input, set, reading.warn);
  const coarsest = coarsestGrid(problem, options.grid ?? {}, levels);
  checkGridAxes(problem, [options.grid ?? {}, refine]);
  const gridAt = (level: number): Grid => refined(coarsest, refine, level);
  if (!Object.values(refine).every((factor) => Number.isInteger(factor) && factor >= 1))
    throw new InputError("a factor of refinement must be a whole number above 0");
  if (isDeepStrictEqual(gridAt(1), coarsest)) throw new InputError("at least one axis must be refined");
  const schemes = options.schemes ?? (await list({ problem: input, set })).schemes.map(({ name }) => name);
  if (schemes.length === 0)
    throw new InputError(`there is no scheme to compare on ${problem.name}`, undefined, "Name some with --scheme.");

  const entered = entrants(problem, schemes, reading);
  const notes = [...reading.warnings];
  const ladders: Ladder[] = [];
  for (const { input: scheme, name, refusal } of entered) {
    const run = (level: number): Promise<Rung> => timedRun(input, scheme, level, gridAt(level), options);
    const rungs: Rung[] = [];
    for (let level = 0; level < levels && refusal === undefined; level++) {
      if (expectedSeconds(rungs, gridAt(level)) > maxSeconds) {
        notes.push(`${name} stops after ${level} of ${levels} grids: the next would take more than ${maxSeconds} s.`);
        break;
      }
      rungs.push(await run(level));
    }
    ladders.push({ name, rungs, refusal, gridAt, run });
  }

  const [first] = ladders.flatMap(({ rungs }) => successes(rungs));
  if (!first) throw noResult(ladders);
  const summary = first.result.problem;
  if (problem.mesh)
    notes.push(
      first.result.errors
        ? "The triangulation is not refined, so the errors level off at what it causes."
        : "All runs share the triangulation, so the errors leave out what it causes.",
    );
  if (first.result.errors)
    return {
      problem: summary,
      against: "exact",
      schemes: scoreLadders(ladders, ({ result }) => result.errors!.max, reading.warnings),
      notes,
    };

  const reference = await findReference(ladders, maxSeconds);
  if (!reference)
    throw new RunError(
      "there is no exact solution, and no scheme converges on a finer grid to stand in for one\nhint: An explicit scheme may need more time steps on each grid, as with --refine t=4.",
    );
  const { scheme, rung, estimate } = reference;
  const scores = scoreLadders(
    ladders,
    ({ result }) => nestedDifference(result.solution, rung.result.solution),
    reading.warnings,
  );
  if (scores.every(({ rows }) => rows.every(({ error }) => error > rung.size)))
    notes.push("Every error is larger than the solution, so these grids are too coarse. Start finer, with --grid.");
  if (scores.some(({ rows }) => rows.some(({ error }) => error < 5 * estimate)))
    notes.push(`Errors below ${(5 * estimate).toExponential(1)} are uncertain: the reference is not much better.`);
  return {
    problem: summary,
    against: "finer grid",
    reference: { scheme, grid: rung.grid, estimate },
    schemes: scores,
    notes,
  };
}

function noResult(ladders: readonly Ladder[]): Error {
  const reasons = ladders.map(({ name, refusal, rungs }) => `${name}: ${refusal ?? rungs[0].reason}`).join("\n");
  return ladders.every(({ refusal }) => refusal !== undefined)
    ? new InputError("none of the schemes takes the problem", undefined, reasons)
    : new RunError(`no scheme gave a result\n${reasons}`);
}

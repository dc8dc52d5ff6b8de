import { compile } from "../compile/index.js";
import { problemSummary } from "../compile/summaries.js";
import { InputError } from "../language/source.js";
import { classProblem } from "../study/verify/class-problem.js";
import { type Expectation, mapAxes } from "../study/verify/expectations.js";
import { findingsOf } from "../study/verify/findings.js";
import type { Ladder } from "../study/verify/ladder.js";
import { isMet } from "../study/verify/measure.js";
import { toleranceFor } from "../study/verify/reading.js";
import { studyAsGiven, studyManufactured } from "../study/verify/study.js";
import { flawWarnings } from "../study/warnings.js";
import { auditForm } from "./audit.js";
import { withPlace } from "./faults.js";
import { loadProblem, loadScheme } from "./input.js";
import { suggestingSchemes } from "./job.js";
import type { Convergence, Input, VerifyOptions, VerifyResult } from "./types.js";

const finite = (value: number | undefined): number | undefined => (Number.isFinite(value) ? value : undefined);

function convergenceOf({ measured, passed, rows }: Ladder, { predicted, claimed }: Expectation): Convergence {
  return {
    predicted: finite(predicted),
    claimed: finite(claimed),
    measured,
    passed,
    against: rows.length > 0 && !rows[0].finer ? "exact" : "finer grid",
    rows: rows.map(({ grid, error, order }) => ({ grid, error, order })),
  };
}

/** Refines each axis in turn, and compares the order that a scheme shows with the one that its audit predicts. */
export async function verify(input: Input, options: VerifyOptions = {}): Promise<VerifyResult> {
  const { set, grid, signal, onStep, onWarning, norm = "max", over = "final" } = options;
  if (!["max", "l2", "h1"].includes(norm)) throw new InputError(`the norm must be max, l2 or h1, not ${norm}`);
  if (!["final", "all"].includes(over)) throw new InputError(`over must be final or all, not ${over}`);
  const scheme = loadScheme(input, onWarning);
  const isGiven = options.problem !== undefined;
  const problem = isGiven ? loadProblem(options.problem, set, onWarning) : classProblem(scheme, set);
  const isAsGiven = isGiven && !options.manufactured;
  const settings = { norm, over, grid, signal, onStep, offGrid: !isAsGiven };
  const run = async (): ReturnType<typeof studyAsGiven> =>
    isAsGiven ? studyAsGiven(await compile(problem, scheme), settings) : studyManufactured(problem, scheme, settings);
  const placed = (error: unknown): never => {
    throw withPlace(error, { problem: isGiven ? problem : undefined, scheme }, grid !== undefined);
  };
  const study = await (isGiven ? suggestingSchemes(problem, run) : run()).catch(placed);
  const { solver, ladders, expectations, limit } = study;

  const audit = auditForm(solver.form, solver.accuracy);
  const { claimed, predicted } = expectations.t!;
  const startSpoilsClaim =
    audit.startLowersOrder !== undefined && claimed !== undefined && predicted! < claimed - toleranceFor(predicted!);
  const isRough = isAsGiven && audit.passed && Object.values(ladders).some(({ passed }) => !passed);
  return {
    passed: audit.passed && !startSpoilsClaim && isMet(study),
    audit,
    problem: problemSummary(solver.form.problem),
    norm,
    over,
    order: mapAxes(ladders, (ladder, axis) => convergenceOf(ladder, expectations[axis]!)),
    notes: [
      ...flawWarnings(solver).map((warning) => warning.replace(/^the /, "The ")),
      ...(audit.stability.kind === "unstable" ? [`${scheme.label} is unstable, however small ht is.`] : []),
      ...findingsOf(study),
      ...(isRough ? ["The predicted orders are for smooth solutions. --manufactured measures them on one."] : []),
      ...study.notes,
    ],
    error: limit && Number.isFinite(limit.error) ? { grid: limit.grid, value: limit.error } : undefined,
    code: solver.code,
  };
}

import type { AxisName } from "../../algebra/expr.js";
import { accuracyOf } from "../../analysis/truncation/index.js";
import type { ByAxis } from "../../api/types.js";
import { compile, type Solver } from "../../compile/index.js";
import type { Problem } from "../../language/problem.js";
import type { Scheme } from "../../language/scheme.js";
import { allEquations, type Form, rememberedUnknowns } from "../../lower/form.js";
import { lower } from "../../lower/lower.js";
import { type Expectation, expectationsOf, mapAxes } from "./expectations.js";
import { measure, type Measurement, type MeasureOptions } from "./measure.js";
import { type Demands, smoothProblem } from "./smooth-problem.js";
import { assumesZeroEnds } from "./smoothness.js";

export type StudyOptions = Omit<MeasureOptions, "expected">;

/** A solver, the orders expected of it, and those that it shows. */
export interface Study extends Measurement {
  readonly solver: Solver;
  readonly expectations: ByAxis<Expectation>;
  readonly notes: readonly string[];
  /** Whether some order was measured with other data than those of `solver`. */
  readonly isMixed?: boolean;
}

/** Makes a smooth problem with further demands, and measures some axes or all. */
type Remake = (demands: Omit<Demands, "orders">, axes?: readonly AxisName[]) => Promise<Study>;

/** Measures a solver on its own problem. */
export async function studyAsGiven(solver: Solver, options: StudyOptions, axes?: readonly AxisName[]): Promise<Study> {
  const expectations = expectationsOf(solver);
  const wanted = Object.entries(expectations).filter(([axis]) => axes?.includes(axis as AxisName) ?? true);
  const expected = mapAxes<Expectation, number>(Object.fromEntries(wanted), (own) => own.expected);
  const measurement = await measure(solver, { ...options, expected });
  const notes = solver.form.problem.mesh ? ["The triangulation is not refined, so only t is measured."] : [];
  return { ...measurement, solver, expectations, notes };
}

/** The stages of a step take the boundary values of its end, which can cost a Runge-Kutta method its order. */
function hasStagesAtBoundary(form: Form): boolean {
  const remembered = rememberedUnknowns(allEquations(form));
  return (
    form.problem.axes.some((axis) => !assumesZeroEnds(form, axis)) &&
    form.unknowns.slice(form.problem.fields.length).some(({ symbol }) => !remembered.has(symbol.name))
  );
}

/** If the order in time falls short only because stages meet boundary data that move: the study without such data. */
async function withStillEnds(study: Study, remake: Remake): Promise<Study> {
  const { passed, measured } = study.ladders.t!;
  if (passed || measured === undefined || !hasStagesAtBoundary(study.solver.form)) return study;
  const still = await remake({ zeroEnds: true });
  const reduction =
    `With boundary data that change in time, the order in t is only ${measured.toFixed(2)}: ` +
    "every stage takes its boundary values at the end of the step. The tables are for zero boundary data.";
  return still.ladders.t!.passed ? { ...still, notes: [reduction, ...still.notes] } : study;
}

/** A term such as ht^α·hx² may outlast any number of steps. On a steady solution, most such terms vanish. */
async function unmasked(study: Study, remake: Remake): Promise<Study> {
  const masked = study.solver.form.problem.axes.filter((axis) => study.ladders[axis]?.isMasked);
  if (masked.length === 0) return study;
  const steady = await remake({ atRest: true }, masked);
  const cleared = masked.filter((axis) => steady.ladders[axis]!.passed);
  const notes = cleared.map(
    (axis) =>
      `The error of another axis masks the order in ${axis}, which shows as ${study.ladders[axis]!.measured?.toFixed(2)}. ` +
      "Its table is for the steady part of the solution alone.",
  );
  const ladders = { ...study.ladders, ...Object.fromEntries(cleared.map((axis) => [axis, steady.ladders[axis]])) };
  return { ...study, ladders, notes: [...notes, ...study.notes], isMixed: cleared.length > 0 };
}

/** Measures a scheme on the equations of a problem, with a smooth solution that is made for the purpose. */
export async function studyManufactured(given: Problem, scheme: Scheme, options: StudyOptions): Promise<Study> {
  const form = lower(smoothProblem(given, scheme, { orders: {} }).problem, scheme);
  // The analysis takes known data for arbitrary functions, so it holds for whichever solution is made.
  const accuracy = accuracyOf(form);
  const orders = mapAxes(expectationsOf({ form, accuracy }), ({ expected }) =>
    Number.isFinite(expected) ? expected : 2,
  );
  const remake: Remake = async (demands, axes) => {
    const { problem, moving, notes } = smoothProblem(given, scheme, { ...demands, orders });
    const study = await studyAsGiven(await compile(problem, scheme, accuracy), options, moving ? problem.axes : axes);
    if (!moving) return { ...study, notes };
    const { ladders, failure = study.failure } = await studyAsGiven(await compile(moving, scheme, accuracy), options, [
      "t",
    ]);
    return { ...study, ladders: { ...study.ladders, ...ladders }, failure, notes, isMixed: true };
  };
  return unmasked(await withStillEnds(await remake({}), remake), remake);
}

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
}

const expectedOf = (expectations: ByAxis<Expectation>): ByAxis<number> =>
  mapAxes(expectations, ({ expected }) => expected);

/** Measures a solver on its own problem. */
export async function studyAsGiven(solver: Solver, options: StudyOptions): Promise<Study> {
  const expectations = expectationsOf(solver);
  const measurement = await measure(solver, { ...options, expected: expectedOf(expectations) });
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

async function studyMade(given: Problem, scheme: Scheme, demands: Demands, options: StudyOptions): Promise<Study> {
  const { problem, moving, notes } = smoothProblem(given, scheme, demands);
  const study = await studyAsGiven(await compile(problem, scheme), options);
  if (!moving) return { ...study, notes };
  const expected = { t: study.expectations.t!.expected };
  const { ladders, failure = study.failure } = await measure(await compile(moving, scheme), { ...options, expected });
  return { ...study, ladders: { ...study.ladders, ...ladders }, failure, notes };
}

/** Measures a scheme on the equations of a problem, with a smooth solution that is made for the purpose. */
export async function studyManufactured(given: Problem, scheme: Scheme, options: StudyOptions): Promise<Study> {
  const form = lower(smoothProblem(given, scheme, { orders: {} }).problem, scheme);
  const orders = mapAxes(expectationsOf({ form, accuracy: accuracyOf(form) }), ({ expected }) =>
    Number.isFinite(expected) ? expected : 2,
  );
  const study = await studyMade(given, scheme, { orders }, options);
  const { passed, measured } = study.ladders.t!;
  if (passed || measured === undefined || !hasStagesAtBoundary(study.solver.form)) return study;
  const calm = await studyMade(given, scheme, { orders, zeroEnds: true }, options);
  if (!calm.ladders.t!.passed) return study;
  const reduction =
    `With boundary data that change in time, the order in t is only ${measured.toFixed(2)}: ` +
    "every stage takes its boundary values at the end of the step. The tables are for zero boundary data.";
  return { ...calm, notes: [reduction, ...calm.notes] };
}

import type { AxisName } from "../algebra/expr.js";
import { parameterValues, type Problem, residualsOf } from "../language/problem.js";
import { type Break, breaksOf } from "./breaks.js";
import { startingPower } from "./roughness.js";
import { fractionalTerms, highestOrder } from "./survey.js";

/** Past this, the first steps of a fine mesh would underflow. */
const STEEPEST_GRADING = 64;
/** By the number of axes in space. Each restart costs a stretch of steps. */
const MOST_RESTARTS = [128, 24, 12];

/** The stages of a collocation step. Its cost grows as their cube, so higher orders pay only at tight accuracies. */
export function stagesFor({ axes, mesh }: Problem, accuracy: number): number {
  if (axes.length === 0) return accuracy >= 1e-5 ? 4 : accuracy >= 1e-8 ? 5 : 7;
  if (mesh) return 3;
  return accuracy >= 1e-4 / 10 ** (axes.length - 1) ? 3 : accuracy >= 1e-7 ? 4 : 5;
}

/**
 * The order of the central differences. Past 4, the rows that are extrapolated at an end give the operators complex
 * eigenvalues, which diffusion bears, and waves and transport do not.
 */
export function spaceOrderFor(problem: Problem, accuracy: number): number {
  const values = parameterValues(problem);
  const highest = (axis: AxisName): number[] =>
    residualsOf(problem).map((residual) => highestOrder(residual, problem.fields, axis, values));
  const isPeriodic = [...problem.data.values()][0].sides.every((side) => side?.kind === "periodic");
  if (isPeriodic) return accuracy >= 1e-8 ? 6 : 8;
  const diffuses = Math.max(...highest("t")) <= 1 && problem.axes.every((axis) => !highest(axis).includes(1));
  return diffuses && accuracy < 1e-6 ? 6 : 4;
}

export interface TimeMeshChoice {
  /** Steps end at s^grading of each stretch. */
  readonly grading: number;
  readonly restarts: readonly Break[];
  /** What the first step, of length h, adds to later errors is like h^power. */
  readonly power: number;
}

/** `operatorPower` is the least power of t − start that the operators in time add to the equations. */
export function timeMeshFor(problem: Problem, stages: number, operatorPower: number): TimeMeshChoice {
  const hasMemory = fractionalTerms(problem, ["t"]).length > 0;
  const starting = Math.min(operatorPower, startingPower(problem));
  const restarts = breaksOf(problem, hasMemory ? stages : 2 * stages - 1, MOST_RESTARTS[problem.axes.length]);
  const power = Math.max(1e-3, 1 + Math.min(0, starting));
  // A smooth solution may still begin with a stiff layer.
  const mild = problem.axes.length === 0 && restarts.length > 0 ? 1 : 2;
  const grading = hasMemory || starting < Infinity ? Math.ceil(stages / power - 0.1) : mild;
  return { grading: Math.min(STEEPEST_GRADING, grading), restarts, power };
}

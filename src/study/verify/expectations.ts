import { evaluate, hasValues } from "../../algebra/evaluate.js";
import type { AxisName } from "../../algebra/expr.js";
import type { ByAxis } from "../../api/types.js";
import type { Solver } from "../../compile/index.js";
import { gridAxes } from "../grid.js";
import { ANY_ORDER } from "./reading.js";

type Analysed = Pick<Solver, "form" | "accuracy">;

/** Infinity stands for "exact". */
export interface Expectation {
  readonly predicted?: number;
  readonly claimed?: number;
  /** What a measurement must reach: the predicted order, or else the claimed one. */
  readonly expected: number;
}

function expectationOn(axis: AxisName, { form, accuracy }: Analysed): Expectation {
  const claim = form.claims[axis];
  const claimed =
    claim === "exact" ? Infinity : claim && hasValues(claim, form.values) ? evaluate(claim, form.values) : undefined;
  const ofStep = accuracy.order[axis] === "exact" ? Infinity : accuracy.orderValue[axis];
  const ofStart = axis === "t" ? accuracy.startLowersOrder?.orderValue : undefined;
  const predicted = ofStart ?? ofStep;
  return {
    predicted,
    claimed,
    expected: predicted !== undefined && predicted > 0 ? predicted : (claimed ?? ANY_ORDER),
  };
}

/** For each axis that can be refined. */
export function expectationsOf(solver: Analysed): ByAxis<Expectation> {
  return Object.fromEntries(gridAxes(solver.form.problem).map((axis) => [axis, expectationOn(axis, solver)]));
}

export function mapAxes<From, To>(byAxis: ByAxis<From>, change: (value: From, axis: AxisName) => To): ByAxis<To> {
  return Object.fromEntries(Object.entries(byAxis).map(([axis, value]) => [axis, change(value, axis as AxisName)]));
}

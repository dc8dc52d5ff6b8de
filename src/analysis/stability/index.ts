import type { Values } from "../../algebra/evaluate.js";
import { AlgebraError } from "../../algebra/errors.js";
import { type Sym } from "../../algebra/expr.js";
import type { Stability } from "../../api/types.js";
import type { Grid } from "../../language/problem.js";
import type { Form } from "../../lower/form.js";
import { SetupError } from "../../runtime/errors.js";
import { freeValues } from "./free-values.js";
import { NoSymbol } from "./freeze.js";
import { hasSpaceDerivative } from "./frozen-form.js";
import { frozenValues } from "./frozen-values.js";
import { type Model, modelOf } from "./model.js";
import { assumptions, LEFT_OUT } from "./notes.js";
import { stabilityRegion } from "./region.js";
import { verdictOnClass, verdictOnProblem } from "./verdict.js";

export { stepLimit } from "./step-limit.js";

export interface StabilityOptions {
  readonly grid?: Grid;
  /** For a generic problem: the parameters that are left free, and values for them that the conditions allow. */
  readonly free?: readonly Sym[];
  readonly points?: readonly Values[];
}

/** Von Neumann stability of the step, at the worst frozen coefficients of the derivative terms. */
export function stability(form: Form, { grid, free, points }: StabilityOptions = {}): Stability {
  const isGeneric = free !== undefined || points !== undefined;
  const sample = (coefficients: Model["coefficients"]): Values[] =>
    isGeneric
      ? freeValues(form, free ?? [], points ?? [form.values], coefficients)
      : frozenValues(form, coefficients, grid);
  const hasModes = hasSpaceDerivative(form);
  const noModes = "There is no space derivative, so stability depends on the right side.";
  try {
    if (!hasModes) {
      const { region, notes } = stabilityRegion(form, (coefficients) => sample(coefficients)[0]);
      return { kind: "unknown", region, notes: [noModes, ...notes] };
    }
    const model = modelOf(form, sample);
    const isOpen = isGeneric && (free ?? []).length + model.coefficients.size > 0;
    const verdict = isOpen ? verdictOnClass(form, model, free ?? [], grid) : verdictOnProblem(form, model, grid);
    return { ...verdict, notes: [...verdict.notes, ...assumptions(form, model, isGeneric)] };
  } catch (error) {
    if (!(error instanceof NoSymbol || error instanceof AlgebraError || error instanceof SetupError)) throw error;
    const notes = hasModes
      ? [`Von Neumann's analysis does not apply: ${error.message}.`, LEFT_OUT]
      : [noModes, `No stability region is given: ${error.message}.`];
    return { kind: "unknown", notes: notes.map((note) => note.replace(/\.\.$/, ".")) };
  }
}

import type { Grid } from "../../language/problem.js";
import type { Form } from "../../lower/form.js";
import { hasSpaceDerivative } from "./frozen-form.js";
import { frozenValues } from "./frozen-values.js";
import { Growth } from "./growth.js";
import { limitWithLags } from "./lags.js";
import { someModeGrows, strictest } from "./limit.js";
import { distinctSamples, modelOf, onGrid, stepOf } from "./model.js";
import { Tables } from "./tables.js";

/** The limit that a grid breaks. Nothing, if no mode grows on it or the analysis does not apply. */
export function stepLimit(form: Form, grid: Grid): { maxStep: number } | "unstable" | undefined {
  try {
    if (!hasSpaceDerivative(form) || !grid.t || !form.problem.axes.every((axis) => grid[axis])) return undefined;
    const model = modelOf(form, (coefficients) => frozenValues(form, coefficients, grid));
    const tables = new Tables(model.characteristic);
    const ht = stepOf(form, "t", grid.t);
    const growths = distinctSamples(model).map((values) => new Growth(tables, onGrid(form, values, grid)));
    const limit = strictest(
      growths.filter((growth) => someModeGrows(growth, ht)).map((growth) => limitWithLags(model.symbol, growth, ht)),
    );
    if (limit === "unstable") return limit;
    return limit === "unconditional" || ht <= limit.maxStep * (1 + 1e-6) ? undefined : limit;
  } catch {
    // A warning that cannot be worked out must not stop a run.
    return undefined;
  }
}

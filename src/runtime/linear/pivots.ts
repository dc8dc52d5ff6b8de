import { RunError } from "../errors.js";

/** A pivot this small, beside the largest entry of its row, is rounding error. */
export const NEGLIGIBLE_PIVOT = 16 * Number.EPSILON;

/** The same after so many eliminations, whose errors add up. */
export function negligiblePivot(eliminations: number): number {
  return NEGLIGIBLE_PIVOT * (0.5 + Math.sqrt(eliminations) / 8);
}

/** The error for a pivot or a row that is zero or not finite. */
export function singularMatrix(value: number): RunError {
  return new RunError(
    Number.isFinite(value)
      ? "the matrix of the step is singular: its equations do not determine the new values"
      : "the matrix of the step has an entry that is not finite",
  );
}

/** Scales entries[from … to − 1] so that the largest has size 1, and returns the factor. */
export function equilibrate(entries: Float64Array, from: number, to: number): number {
  let largest = 0;
  for (let k = from; k < to; k++) {
    const size = Math.abs(entries[k]);
    if (size > largest || size !== size) largest = size;
  }
  if (!(largest > 0 && largest < Infinity)) throw singularMatrix(largest);
  const factor = 1 / largest;
  for (let k = from; k < to; k++) entries[k] *= factor;
  return factor;
}

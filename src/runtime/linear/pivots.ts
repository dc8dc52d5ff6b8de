import { RunError } from "../errors.js";

const bits = new DataView(new ArrayBuffer(8));

/** After so many eliminations, a pivot this small beside the largest entry of its row is rounding error. */
export function negligiblePivot(eliminations: number): number {
  return (8 + 2 * Math.sqrt(eliminations)) * Number.EPSILON;
}

/** The error for a pivot or a row that is zero or not finite. */
export function singularMatrix(value: number): RunError {
  return new RunError(
    Number.isFinite(value)
      ? "the matrix of the step is singular: its equations do not determine the new values"
      : "the matrix of the step has an entry that is not finite",
  );
}

/** Scales entries[from … to − 1] so that the largest has a size in [1, 2), and returns the factor. */
export function equilibrate(entries: Float64Array, from: number, to: number): number {
  let largest = 0;
  for (let k = from; k < to; k++) largest = Math.max(largest, Math.abs(entries[k]));
  if (!(largest > 0 && largest < Infinity)) throw singularMatrix(largest);
  // A power of two, so that scaling is exact.
  bits.setFloat64(0, largest);
  bits.setUint32(0, Math.max(2046 - (bits.getUint32(0) >>> 20), 1) << 20);
  bits.setUint32(4, 0);
  const factor = bits.getFloat64(0);
  for (let k = from; k < to; k++) entries[k] *= factor;
  return factor;
}

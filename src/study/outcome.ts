import { InputError } from "../language/source.js";
import { RunError, SetupError } from "../runtime/errors.js";

/** Why a run failed, for a study that records the failure and goes on. */
export function failureText(error: unknown): string {
  if (error instanceof InputError) return error.hint ? `${error.reason}. ${error.hint}` : error.reason;
  if (error instanceof RunError || error instanceof SetupError) return error.message;
  return `internal error: ${error instanceof Error ? error.message : String(error)}`;
}

export const largestValue = (values: Float64Array): number =>
  values.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);

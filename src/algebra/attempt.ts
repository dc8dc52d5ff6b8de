import { AlgebraError } from "./errors.js";

/** The result, or nothing where the calculation has no value. */
export function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof AlgebraError) return undefined;
    throw error;
  }
}

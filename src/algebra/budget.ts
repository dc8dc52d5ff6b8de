// Symbolic work is counted, not timed, so that an input is taken or refused alike on every machine. The unit is about
// the cost of building one small expression.
import { AlgebraError } from "./errors.js";

/** A calculation that used up the budget that it was given. */
export class WorkError extends AlgebraError {
  constructor(budget: number) {
    super(`the symbolic work is past its limit of ${budget} operations`);
  }
}

/** Not an AlgebraError, so that code which does without a failed calculation cannot take it for one and go on. */
class Exhausted extends Error {}

let left = Infinity;

/** Runs a calculation that may do so much work. It also counts against the budgets around it. */
export function withinBudget<T>(budget: number, work: () => T): T {
  const outer = left;
  const granted = (left = Math.min(outer, budget));
  try {
    return work();
  } catch (error) {
    throw error instanceof Exhausted && budget < outer ? new WorkError(budget) : error;
  } finally {
    left = outer - (granted - left);
  }
}

export function spend(amount: number): void {
  if ((left -= amount) < 0) throw new Exhausted();
}

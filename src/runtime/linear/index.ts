import { GeneralSystem } from "./general.js";
import type { LinearProblem, LinearSystem } from "./types.js";

export { closure } from "./closure.js";
export { axisOperator, diagonal, type OperatorOptions } from "./operator.js";
export type * from "./types.js";

/** Chooses a method from the structure of the problem. */
export function linearSystem(problem: LinearProblem): LinearSystem {
  return new GeneralSystem(problem);
}

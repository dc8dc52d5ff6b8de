export { linearSystem } from "./choose.js";
export { closure } from "./closure.js";
export { axisOperator, diagonal, type OperatorOptions } from "./operator.js";
export type * from "./types.js";

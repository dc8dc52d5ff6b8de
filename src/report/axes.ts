import type { ByAxis } from "../api/types.js";

export const AXES = ["t", "x", "y"] as const;

/** The axes that have a value, with time first. */
export const axisEntries = <Value>(values: ByAxis<Value>): [keyof ByAxis<Value>, Value][] =>
  AXES.flatMap((axis) => (values[axis] === undefined ? [] : [[axis, values[axis]]]));

export type { ComparedRun, ComparedScheme, CompareOptions, CompareResult } from "./compare-types.js";

import type { ByAxis, Input, ProblemSummary, SchemeSummary, Settings, WarningOptions } from "../../api/types.js";
import type { Grid, Observers } from "../../runtime/run.js";

export interface CompareOptions extends Observers, WarningOptions {
  /** Without a list, every scheme of the catalogue that takes the problem. */
  readonly schemes?: readonly Input[];
  /** The coarsest grid. */
  readonly grid?: Grid;
  readonly set?: Settings;
  /** The whole factor by which each axis is refined from one grid to the next; 2 where none is given. */
  readonly refine?: Grid;
  /** How many grids each scheme runs on. */
  readonly levels?: number;
  /** A scheme gets no finer grid when that is expected to take more than this. */
  readonly maxSeconds?: number;
}

/** One run: the largest error over all nodes and fields at the final time, and what it cost. */
export interface ComparedRun {
  readonly grid: Grid;
  readonly error: number;
  /** Set-up and steps, without compiling. */
  readonly seconds: number;
  /** Nodes times steps: a cost that does not depend on the machine. */
  readonly work: number;
  /** Measured against the run before, in the step that is refined least. */
  readonly order?: number;
}

export interface ComparedScheme {
  /** As it was asked for; no two in a result are the same. */
  readonly name: string;
  /** These two are absent if no run succeeded. */
  readonly scheme?: SchemeSummary;
  readonly order?: ByAxis<string>;
  /** From coarse to fine. Empty if the scheme does not take the problem, or failed on every grid. */
  readonly rows: readonly ComparedRun[];
  /** What gave no row. Without a grid, the scheme could not be applied at all. */
  readonly failures: readonly { readonly grid?: Grid; readonly reason: string }[];
  /** Those about the files are given once, in the notes. */
  readonly warnings: readonly string[];
}

export interface CompareResult {
  readonly problem: ProblemSummary;
  readonly against: "exact" | "finer grid";
  /** The run that stands in for an exact solution, and an estimate of its own error. */
  readonly reference?: { readonly scheme: string; readonly grid: Grid; readonly estimate: number };
  readonly schemes: readonly ComparedScheme[];
  readonly notes: readonly string[];
}

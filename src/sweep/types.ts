import type { Input, Point, ProblemOptions } from "../api/types.js";
import type { Grid } from "../runtime/run.js";

/** Text as after `--over name=`, or the values themselves. */
export type SweptValues = string | readonly (number | Input | Grid)[];

/** Shard k of n takes the runs k, k + n, k + 2n, …, so that costly neighbours are spread out. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

/** What decides the rows of a sweep. */
export interface SweepDefinition extends ProblemOptions {
  /** By parameter, axis, `grid` or `scheme`. Every combination is run; the last name varies fastest. */
  readonly over: Readonly<Record<string, SweptValues>>;
  readonly grid?: Grid;
  readonly accuracy?: number;
  readonly at?: readonly Point[];
}

export interface SweepOptions extends SweepDefinition {
  /** A .csv or .jsonl file that gets each row as its run ends. Runs that it already holds are not made again. */
  readonly out?: string;
  /** Make the runs again that `out` records as failed. */
  readonly retry?: boolean;
  readonly shard?: Shard;
  /** The number of threads; by default, one for each core. */
  readonly workers?: number;
  /** `done` and `total` count the rows of this shard, the resumed ones too. */
  readonly onRow?: (row: SweepRow, done: number, total: number) => void;
  readonly signal?: AbortSignal;
}

/** One run. All rows of a sweep have the same keys, with null where there is no value. */
export interface SweepRow {
  /** Counts from 1. */
  readonly run: number;
  readonly status: "ok" | "inaccurate" | "failed";
  /** The fingerprint of the sweep, its number of runs, and the shard: `9f2c…:1000:2/4`. */
  readonly sweep: string;
  readonly [column: string]: string | number | null;
}

export interface SweepResult {
  /** The number of runs in all shards together. */
  readonly runs: number;
  /** How many of the rows were in the file already. */
  readonly resumed: number;
  /** In the order of `run`. */
  readonly rows: readonly SweepRow[];
}

export interface MergeOptions {
  readonly out?: string;
  /** Join what there is, though runs are missing. */
  readonly partial?: boolean;
}

export interface MergeResult {
  readonly runs: number;
  readonly rows: readonly SweepRow[];
  readonly missing: readonly { readonly shard: Shard; readonly lacks: number; readonly of: number }[];
}

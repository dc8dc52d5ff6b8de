import type { Domain, Triangulation } from "./domain.js";
import { RunError } from "./errors.js";
import type { TimeMesh } from "./time-mesh.js";

/** The number of intervals on each axis. */
export interface Grid {
  readonly t?: number;
  readonly x?: number;
  readonly y?: number;
}

/** The values of each field at the nodes of a domain. */
export type Fields = Readonly<Record<string, Float64Array>>;

export interface Setup<Parameters = Readonly<Record<string, number>>> {
  readonly grid: Grid;
  /** Values in place of those in the problem. */
  readonly parameters?: Partial<Parameters>;
  /** Direct sums and plain elimination, without the fast algorithms. */
  readonly plain?: boolean;
  /** For a problem on triangles: a triangulation in place of the problem's. */
  readonly mesh?: Triangulation;
}

/** A solver that is set up, with level 0 in hand. */
export interface Run {
  readonly domain: Domain;
  readonly times: TimeMesh;
  /** Computes level n. It is called for 1, 2, … in turn. */
  advance(n: number): void;
  /** The newest level. Later steps overwrite these arrays. */
  fields(): Fields;
  /** For a collocation block: its stages as fractions of a step, and the fields at one stage of the newest level. */
  readonly block?: { readonly nodes: readonly number[]; stage(index: number): Fields };
  /** The exact solution at the nodes, for the fields that have one. */
  exact(t: number): Fields;
  /** The algorithms chosen, in a few words each. Some are settled only by the first steps. */
  methods(): string[];
}

/** One level of a run. Later steps overwrite its arrays, so copy what you keep. */
export interface State {
  readonly level: number;
  readonly steps: number;
  readonly time: number;
  readonly domain: Domain;
  readonly fields: Fields;
}

export interface Observers {
  /** Called for level 0 and after each step. */
  readonly onStep?: (state: State) => void;
  readonly signal?: AbortSignal;
}

/** The last level. `errors` has the largest error of each field that has an exact solution. */
export interface Solution extends State {
  readonly errors: Readonly<Record<string, number>>;
  readonly methods: readonly string[];
}

const stateOf = (run: Run, level: number): State => ({
  level,
  steps: run.times.steps,
  time: run.times.at(level),
  domain: run.domain,
  fields: run.fields(),
});

/** Takes a run through the levels `first` to `last`. Level 0 is only reported. */
export function march(run: Run, first: number, last: number, { onStep, signal }: Observers): void {
  let n = first;
  try {
    for (; n <= last; n++) {
      signal?.throwIfAborted();
      if (n > 0) run.advance(n);
      onStep?.(stateOf(run, n));
    }
  } catch (error) {
    if (!(error instanceof RunError)) throw error;
    const time = Number(run.times.at(n).toPrecision(6));
    throw new RunError(`the run failed at step ${n} of ${run.times.steps} (t = ${time}): ${error.message}`);
  }
}

export function largestDifference(a: Float64Array, b: Float64Array): number {
  let largest = 0;
  for (let k = 0; k < a.length; k++) largest = Math.max(largest, Math.abs(a[k] - b[k]));
  return largest;
}

/** The result of a run that has taken all its steps. */
export function solutionOf(run: Run): Solution {
  const state = stateOf(run, run.times.steps);
  const errors = Object.entries(run.exact(state.time)).map(([name, values]) => [
    name,
    largestDifference(values, state.fields[name]),
  ]);
  return { ...state, errors: Object.fromEntries(errors), methods: run.methods() };
}

export function runToEnd(run: Run, observers: Observers): Solution {
  march(run, 0, run.times.steps, observers);
  return solutionOf(run);
}

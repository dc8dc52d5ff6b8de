import { setImmediate as nextTurn } from "node:timers/promises";
import type { SolveOptions } from "../api/types.js";
import type { Runnable } from "../compile/runnable.js";
import { march, type Setup, type Solution, solutionOf, type State } from "../runtime/run.js";
import { valueAt } from "../runtime/sample.js";
import { outputsAt } from "./outputs.js";

export type RunOptions = Pick<SolveOptions, "at" | "times" | "onOutput" | "onStep" | "signal" | "plain"> &
  Pick<Setup, "grid" | "mesh">;

export interface Finished {
  readonly solution: Solution;
  /** One entry for each point of `at`; one in all for an ODE. */
  readonly values: Record<string, number>[];
  readonly seconds: number;
}

/** The longest stretch for which signals and timers must wait. */
const SLICE_MILLISECONDS = 50;

/** The fields at some points, interpolated through enough nodes to keep the order. */
export function valuesAt(
  { domain, fields }: Pick<State, "domain" | "fields">,
  at: RunOptions["at"] = [],
  order = 4,
): Record<string, number>[] {
  const points = at.length === 0 && domain.size === 1 ? [{}] : at;
  const nodes = 2 * Math.ceil(order / 2) + 2;
  return points.map((point) =>
    Object.fromEntries([
      ...Object.entries(point).filter(([, place]) => place !== undefined),
      ...Object.entries(fields).map(([name, values]) => [name, valueAt(domain, values, point, nodes)]),
    ]),
  );
}

/** Runs a solver on one grid, letting the event loop turn now and then. */
export async function runOnGrid(solver: Runnable, options: RunOptions): Promise<Finished> {
  const { at, times, onOutput, signal } = options;
  const started = performance.now();
  const run = solver.prepare(options);
  // A point outside the domain is refused before the work, not after it.
  valuesAt({ domain: run.domain, fields: run.fields() }, at);
  const observers = [options.onStep, times && outputsAt(run, times, onOutput ?? (() => {}))].filter(
    (observer) => observer !== undefined,
  );
  const onStep = observers.length > 0 ? (state: State) => observers.forEach((observer) => observer(state)) : undefined;
  let turned = performance.now();
  for (let level = 0, count = 1; level <= run.times.steps;) {
    const [last, before] = [Math.min(level + count - 1, run.times.steps), performance.now()];
    march(run, level, last, { onStep, signal });
    level = last + 1;
    const now = performance.now();
    count = now - before < SLICE_MILLISECONDS / 5 ? 2 * count : Math.ceil(count / 2);
    if (now - turned < SLICE_MILLISECONDS) continue;
    await nextTurn();
    turned = performance.now();
  }
  const seconds = (performance.now() - started) / 1000;
  const solution = solutionOf(run);
  return { solution, values: valuesAt(solution, at, solver.accuracy.boundaryOrder), seconds };
}

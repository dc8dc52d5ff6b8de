import type { MessagePort } from "node:worker_threads";
import { solveRequest } from "../api/solve.js";
import type { SolveResult } from "../api/types.js";
import { failureText, largestValue } from "../study/outcome.js";
import type { Job } from "./plan.js";

export interface Task {
  readonly job: Job;
  /** Gets a message once the solver exists, which may be long before the run ends. */
  readonly compiled?: MessagePort;
}

export interface Outcome {
  /** Absent if the run failed. */
  readonly result?: Pick<SolveResult, "grid" | "values" | "errors" | "accuracy" | "seconds"> & {
    readonly scheme: string;
    /** Of the triangulation, where there is one. */
    readonly nodes?: number;
    readonly largest: Readonly<Record<string, number>>;
  };
  /** The cause of the failure, or any warnings. */
  readonly message: string;
}

export default async function runJob({ job, compiled }: Task): Promise<Outcome> {
  let announced = false;
  const announce = (): void => {
    if (!announced) compiled?.postMessage(true);
    announced = true;
  };
  try {
    const result = await solveRequest(
      job.problem,
      { ...job.options, onStep: compiled && announce },
      { mayRepeat: false },
    );
    const { grid, values, errors, accuracy, seconds, scheme, solution, warnings } = result;
    const largest = Object.fromEntries(Object.entries(solution.fields).map(([name, u]) => [name, largestValue(u)]));
    const message = [accuracy?.reason ?? [], warnings].flat().join("; ");
    const nodes = solution.domain.mesh?.x.length;
    return { result: { grid, nodes, values, errors, accuracy, seconds, scheme: scheme.name, largest }, message };
  } catch (error) {
    return { message: failureText(error) };
  }
}

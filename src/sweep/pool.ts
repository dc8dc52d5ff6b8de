import { pathToFileURL } from "node:url";
import { Tinypool } from "tinypool";
import { packageFile } from "../package-files.js";
import { compilingOnce } from "./compile-once.js";
import type { Job } from "./plan.js";
import type { Outcome, Task } from "./worker.js";

const WORKER = import.meta.url.endsWith(".ts") ? "scripts/sweep-worker.mjs" : "dist/sweep/worker.js";

async function outcomeOf(pool: Tinypool, task: Task): Promise<Outcome> {
  try {
    return (await pool.run(task, { transferList: (task.compiled ? [task.compiled] : []) as never })) as Outcome;
  } catch (error) {
    // The pool starts another thread. Any other fault here is not that of one run.
    if ((error as NodeJS.ErrnoException).code === "ERR_WORKER_OUT_OF_MEMORY") return { message: "out of memory" };
    throw error;
  }
}

/** Runs the jobs on `workers` threads. It takes a job from the iterator only when a thread will soon be free. */
export async function runJobs(
  jobs: Iterator<Job>,
  workers: number,
  onOutcome: (job: Job, outcome: Outcome) => void,
  signal?: AbortSignal,
): Promise<void> {
  signal?.throwIfAborted();
  const filename = pathToFileURL(packageFile(WORKER)).href;
  const pool = new Tinypool({ filename, minThreads: workers, maxThreads: workers, execArgv: [] });
  let stopped = false;
  let stop!: (reason: unknown) => void;
  const interrupted = new Promise<never>((_, reject) => (stop = reject));
  const onAbort = (): void => stop(signal!.reason);
  signal?.addEventListener("abort", onAbort);
  pool.on("error", stop);

  // A pool that is given a task after its end would start new threads.
  const run = compilingOnce((task) => (stopped ? Promise.reject(new Error("stopped")) : outcomeOf(pool, task)));
  const lane = async (): Promise<void> => {
    for (let next; !stopped && !(next = jobs.next()).done;) {
      const outcome = await run(next.value);
      if (!stopped) onOutcome(next.value, outcome);
    }
  };
  try {
    // With two lanes to a thread, its next job is in the queue while the last row is written.
    await Promise.race([interrupted, Promise.all(Array.from({ length: 2 * workers }, lane))]);
  } finally {
    stopped = true;
    signal?.removeEventListener("abort", onAbort);
    await pool.destroy();
  }
}

import { MessageChannel } from "node:worker_threads";
import type { Job } from "./plan.js";
import type { Outcome, Task } from "./worker.js";

/** The first job of a scheme compiles it. The others wait until then, and find the solver in the cache. */
export function compilingOnce(run: (task: Task) => Promise<Outcome>): (job: Job) => Promise<Outcome> {
  const attempts = new Map<string, Promise<boolean>>();
  return async (job) => {
    while (attempts.has(job.schemeLabel)) if (await attempts.get(job.schemeLabel)) return run({ job });
    const { port1, port2 } = new MessageChannel();
    const outcome = run({ job, compiled: port2 });
    const announced = new Promise<boolean>((settle) => port1.once("message", () => settle(true)));
    const ended = outcome.then(({ result }) => result !== undefined).catch(() => false);
    const attempt = Promise.race([announced, ended]).then((compiled) => {
      port1.close();
      if (!compiled) attempts.delete(job.schemeLabel);
      return compiled;
    });
    attempts.set(job.schemeLabel, attempt);
    return outcome;
  };
}

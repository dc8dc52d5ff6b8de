import { clearProgress } from "./progress.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/**
 * Runs work that must tidy up after Ctrl-C, and then ends the process by that signal, as a shell expects.
 * Keep other work outside: a handler waits for the event loop, whereas without one the process stops at once.
 */
export async function interruptible<Result>(work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
  const controller = new AbortController();
  let received: NodeJS.Signals | undefined;
  const release = (): void => SIGNALS.forEach((name) => process.off(name, stop));
  function stop(name: NodeJS.Signals): void {
    received = name;
    // A second Ctrl-C does not wait.
    release();
    controller.abort();
  }
  for (const name of SIGNALS) process.on(name, stop);
  try {
    return await work(controller.signal);
  } finally {
    // A signal that came during the last stretch of work is delivered only on the next turn of the event loop.
    await new Promise((resume) => setImmediate(() => setImmediate(resume)));
    release();
    if (received) {
      clearProgress();
      process.kill(process.pid, received);
    }
  }
}

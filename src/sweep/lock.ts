import { existsSync, readFileSync, rmSync, statSync, utimes, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { writingTo } from "../files/replace.js";
import { InputError } from "../language/source.js";

/** In milliseconds. A holder on another machine can be judged only by whether it still touches its lock. */
const BETWEEN_TOUCHES = 10_000;
const ABANDONED_AFTER = 60_000;

const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;

/** A killed process keeps its id until its parent asks after it. Only Linux says so. */
function isZombie(pid: number): boolean {
  const status = `/proc/${pid}/status`;
  return existsSync(status) && /^State:\s*Z/m.test(readFileSync(status, "utf8"));
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0) && !isZombie(pid);
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}

/** Who holds a lock, unless they have gone. */
function holderOf(lock: string): string | undefined {
  try {
    if (Date.now() - statSync(lock).mtimeMs > ABANDONED_AFTER) return undefined;
    const [pid, host] = readFileSync(lock, "utf8").split("\n");
    if (host === hostname() && !isRunning(Number(pid))) return undefined;
    return host ? `process ${pid} on ${host}` : "another process";
  } catch (error) {
    if (codeOf(error) === "ENOENT") return undefined;
    throw error;
  }
}

function take(path: string, lock: string): void {
  try {
    writeFileSync(lock, `${process.pid}\n${hostname()}\n`, { flag: "wx" });
  } catch (error) {
    if (codeOf(error) !== "EEXIST") throw error;
    const holder = holderOf(lock);
    const hint = `Give each shard a file of its own. If that process has ended, wait a minute or delete ${lock}.`;
    if (holder) throw new InputError(`${path} is being written by ${holder}`, undefined, hint);
    rmSync(lock, { force: true });
    take(path, lock);
  }
}

/** Keeps a second sweep from writing to `path`, until the function that it returns is called. */
export function lockFile(path: string): () => void {
  const lock = `${path}.lock`;
  writingTo(path, () => take(path, lock));
  const touches = setInterval(() => utimes(lock, new Date(), new Date(), () => {}), BETWEEN_TOUCHES).unref();
  return () => {
    clearInterval(touches);
    rmSync(lock, { force: true });
  };
}

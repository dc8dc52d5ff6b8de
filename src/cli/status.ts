import { CommanderError } from "commander";
import { formatInputError } from "../language/diagnostic.js";
import { InputError } from "../language/source.js";
import { RunError, SetupError } from "../runtime/errors.js";
import { tell } from "./output.js";

const STATUS = { done: 0, verdictAgainst: 1, wrongInput: 2, failedRun: 3 } as const;

/** What the system says of a path that the user gave. */
const PATH_FAULTS = new Map([
  ["ENOENT", "there is no such file or folder"],
  ["ENOTDIR", "a part of the path is not a folder"],
  ["EISDIR", "it is a folder"],
  ["EEXIST", "it exists already"],
  ["EACCES", "permission denied"],
  ["EPERM", "permission denied"],
  ["EROFS", "the file system is read-only"],
  ["ENAMETOOLONG", "the name is too long"],
]);

/** Exit status 1 for a claim refuted, an order not met or an accuracy not reached. */
export function setVerdict(passed: boolean): void {
  process.exitCode = passed ? STATUS.done : STATUS.verdictAgainst;
}

function explain(error: unknown): [status: number, message?: string] {
  // Commander has printed its own message.
  if (error instanceof CommanderError) return [error.exitCode === 0 ? STATUS.done : STATUS.wrongInput];
  if (error instanceof InputError) return [STATUS.wrongInput, formatInputError(error)];
  if (error instanceof SetupError) return [STATUS.wrongInput, `error: ${error.message}`];
  if (error instanceof RunError) return [STATUS.failedRun, `error: ${error.message}`];
  const { code = "", path, syscall, message = String(error) } = Object(error) as Partial<NodeJS.ErrnoException>;
  if (path && PATH_FAULTS.has(code)) return [STATUS.wrongInput, `error: cannot use ${path}: ${PATH_FAULTS.get(code)}`];
  if (syscall) return [STATUS.failedRun, `error: ${message}`];
  const hint = "hint: This is a fault in schemesmith. Set SCHEMESMITH_DEBUG=1 to see where it arose.";
  return [STATUS.failedRun, `internal error: ${message}\n${hint}`];
}

/** Says what went wrong, and sets the exit status that goes with it. */
export function fail(error: unknown): void {
  const [status, message] = explain(error);
  if (message) tell(message);
  if (message && process.env.SCHEMESMITH_DEBUG && error instanceof Error) tell(error.stack ?? "");
  process.exitCode = status;
}

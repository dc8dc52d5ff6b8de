import { RunError, SetupError } from "../../runtime/errors.js";
import { toDigits } from "../digits.js";
import type { Failure } from "./trials.js";

/** How many grids in a row may be refused, or may fail on their way, before the fault is put down to the problem. */
const MOST_REFUSALS = 7;
const MOST_FAILURES = 16;
/** So many failures in a row, at one time and with ever larger values, show a blow-up. */
const WITNESSES = 6;

/** Finer steps follow a solution that blows up further, while the time at which they fail settles. */
function blowUpIn(failures: readonly Failure[], duration: number): RunError | undefined {
  const last = failures.filter(({ error }) => error instanceof RunError).slice(-WITNESSES);
  if (last.length < WITNESSES) return undefined;
  const { time, scale, counts } = last[WITNESSES - 1];
  const isSettled = last.slice(WITNESSES / 2).every((failure) => Math.abs(failure.time - time) <= 0.01 * duration);
  const [before, after] = [last.slice(0, 2), last.slice(-2)].map((pair) => Math.min(...pair.map((own) => own.scale)));
  if (!isSettled || !(after > 2.5 * before)) return undefined;
  return new RunError(
    `the solution blows up near t = ${toDigits(time, 4)}: on ever finer grids it grows further there, up to ${toDigits(scale, 2)} with t=${counts.t}`,
  );
}

/**
 * The error to report once finer grids are no longer worth trying. A steep but bounded rise looks like a blow-up until
 * the steps resolve it, so that verdict too waits until the runs grow costly.
 */
export function lastingFault(
  failures: readonly Failure[],
  duration: number,
  means: "ample" | "low" | "spent",
): Error | undefined {
  const refusals = failures.filter(({ error }) => error instanceof SetupError);
  const { error } = failures.at(-1)!;
  if (error instanceof SetupError) return means === "spent" || refusals.length >= MOST_REFUSALS ? error : undefined;
  const blowUp = blowUpIn(failures, duration);
  if (means !== "spent" && failures.length < MOST_FAILURES) return means === "low" ? blowUp : undefined;
  const others = failures.length > 1 ? `; ${failures.length - 1} coarser grids failed too` : "";
  return blowUp ?? new RunError(error.message + others);
}

import type { Observers } from "../runtime/run.js";
import { duration } from "../report/text/layout.js";

/** In milliseconds. Short work shows nothing, and the first steps of a run say little about the rest. */
const FIRST_DRAWING = 500;
const BETWEEN_DRAWINGS = 150;
const ERASE_LINE = "\r\x1b[K";

let isShown = false;

export function clearProgress(): void {
  if (isShown) process.stderr.write(ERASE_LINE);
  isShown = false;
}

/** A count that falls back begins a new run, such as that on a finer grid. */
type Progress = (done: number, total: number) => void;

/** One line on standard error with the time left, counting in `unit`s. Away from a terminal there is none. */
export function progressOf(unit: string): Progress | undefined {
  if (!process.stderr.isTTY || process.env.TERM === "dumb") return undefined;
  let nextDrawing: number | undefined;
  let runs = 0;
  let start = { time: 0, done: 0 };
  let latest = Infinity;
  return (done, total) => {
    const now = performance.now();
    if (done < latest) [start, runs] = [{ time: now, done }, runs + 1];
    nextDrawing ??= now + FIRST_DRAWING;
    latest = done;
    if (now < nextDrawing || done === start.done) return;
    nextDrawing = now + BETWEEN_DRAWINGS;
    const secondsLeft = (((now - start.time) / (done - start.done)) * (total - done)) / 1000;
    const percent = Math.floor((100 * done) / total);
    const run = runs > 1 ? `run ${runs}, ` : "";
    const left = now - start.time < FIRST_DRAWING ? "" : `, ${duration(Math.ceil(Math.max(1, secondsLeft)))} left`;
    const line = `${run}${unit} ${done} of ${total} (${percent}%)${left}`;
    process.stderr.write(ERASE_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
    isShown = true;
  };
}

/** An `onStep` that shows the progress of each run in turn, or none away from a terminal. */
export function stepProgress(): Observers["onStep"] {
  const progress = progressOf("step");
  return progress && (({ level, steps }) => progress(level, steps));
}

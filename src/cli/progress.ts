import { duration } from "../report/text/layout.js";

/** In milliseconds. A short run shows nothing, and the first steps of a long one say little about the rest. */
const FIRST_DRAWING = 500;
const BETWEEN_DRAWINGS = 150;
const ERASE_LINE = "\r\x1b[K";

let isShown = false;

export function clearProgress(): void {
  if (isShown) process.stderr.write(ERASE_LINE);
  isShown = false;
}

/** A count that falls back begins a new stretch of work, such as the run on a finer grid. */
export type Progress = (done: number, total: number) => void;

/** One line on standard error with the time left, counting in `unit`s. Away from a terminal there is none. */
export function progressOf(unit: string): Progress | undefined {
  if (!process.stderr.isTTY || process.env.TERM === "dumb") return undefined;
  let nextDrawing = 0;
  let start = { time: 0, done: 0 };
  let latest = Infinity;
  return (done, total) => {
    const now = performance.now();
    if (done < latest) [start, nextDrawing] = [{ time: now, done }, now + FIRST_DRAWING];
    latest = done;
    if (now < nextDrawing || done === start.done) return;
    nextDrawing = now + BETWEEN_DRAWINGS;
    const secondsLeft = (((now - start.time) / (done - start.done)) * (total - done)) / 1000;
    const percent = Math.floor((100 * done) / total);
    const line = `${unit} ${done} of ${total} (${percent}%), ${duration(Math.ceil(Math.max(1, secondsLeft)))} left`;
    process.stderr.write(ERASE_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
    isShown = true;
  };
}

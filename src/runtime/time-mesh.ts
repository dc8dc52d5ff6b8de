import { SetupError } from "./errors.js";

/** Levels 0 … steps. A level need not be whole: time is linear between levels, and before level 0. */
export interface TimeMesh {
  readonly start: number;
  readonly end: number;
  readonly steps: number;
  readonly uniform: boolean;
  /** The time since the start, which keeps its digits where the first steps are tiny. */
  elapsed(level: number): number;
  at(level: number): number;
  /** The length of the step that ends at this level. */
  step(level: number): number;
  /** The inverse of `at`. A time within 1e-9 steps of a level gives that level. */
  levelOf(time: number): number;
}

export interface Grading {
  /** Rises from 0 to 1 as s does. */
  shape: (s: number) => number;
  /** Times at which the shape begins again. Those outside the range are left out. */
  restarts?: readonly number[];
}

function snap(level: number): number {
  const whole = Math.round(level);
  return Math.abs(level - whole) <= 1e-9 ? whole : level;
}

/** No step is shorter than this share of the time at which it begins, or rounding would merge its stages. */
const SHORTEST = { relative: 1e-13, absolute: 1e-250 };

/**
 * Each stretch takes steps in proportion to the square root of its length, as short ones need grading too. From three
 * steps to a stretch on, twice the steps are twice as many in every stretch, so that meshes can be compared.
 */
function gradedTimes(start: number, end: number, steps: number, { shape, restarts = [] }: Grading): Float64Array {
  const length = end - start;
  const marks = [0, ...restarts.map((time) => time - start).sort((a, b) => a - b)]
    .filter(
      (mark, k, all) => mark === 0 || (mark > 0 && mark < length * (1 - 1e-12) && mark > all[k - 1] + 1e-12 * length),
    )
    .filter((mark, k) => k === 0 || mark > 0);
  const ends = [...marks.slice(1), length];
  if (steps < marks.length)
    throw new SetupError(`the time mesh has ${marks.length} stretches, so t=${steps} is too few steps`);
  const shares = marks.map((mark, k) => Math.sqrt(ends[k] - mark));
  const total = shares.reduce((sum, share) => sum + share);
  const times = new Float64Array(steps + 1);
  let [first, used, multiple] = [0, 0, 1];
  while (steps % (2 * multiple) === 0 && steps / (2 * multiple) >= 3 * marks.length) multiple *= 2;
  marks.forEach((mark, k) => {
    used += shares[k];
    const last = multiple * (k + 1 + Math.round(((steps / multiple - marks.length) * used) / total));
    const least = Math.max(SHORTEST.relative * Math.max(mark, Math.abs(start + mark)), SHORTEST.absolute * length);
    const shortest = Math.min(least, (ends[k] - mark) / (last - first));
    for (let n = first + 1; n < last; n++) {
      const share = shape((n - first) / (last - first));
      // A shape that falls, or has no value, is left for the check below.
      const rises = share >= shape((n - first - 1) / (last - first));
      times[n] = Math.max(mark + (ends[k] - mark) * share, rises ? times[n - 1] + shortest : -Infinity);
    }
    times[last] = ends[k];
    first = last;
  });
  const flat = times.findIndex((time, n) => n > 0 && !(time > times[n - 1]));
  if (flat >= 0 || shape(0) !== 0 || Math.abs(shape(1) - 1) > 1e-12) {
    const fault = flat >= 0 ? `step ${flat} has no length` : `it runs from ${shape(0)} to ${shape(1)}`;
    throw new SetupError(`the shape of the time mesh must rise from 0 to 1, but ${fault}`);
  }
  return times;
}

export function timeMesh(start: number, end: number, steps: number, grading?: Grading): TimeMesh {
  if (!(end > start)) throw new SetupError(`the range of t is [${start}, ${end}], but it must rise`);
  if (!Number.isInteger(steps) || steps < 1)
    throw new SetupError(`the grid needs a whole number of steps in t, not ${steps}`);
  const length = end - start;
  const times = grading && gradedTimes(start, end, steps, grading);
  const cell = (level: number): number => Math.min(Math.max(Math.ceil(level), 1), steps);
  const step = (level: number): number => (times ? times[cell(level)] - times[cell(level) - 1] : length / steps);
  const elapsed = (level: number): number => {
    if (!times) return (length * level) / steps;
    return level === cell(level) ? times[level] : times[cell(level) - 1] + (level - cell(level) + 1) * step(level);
  };
  const levelOf = (time: number): number => {
    const since = time - start;
    if (!times) return snap((since * steps) / length);
    let [low, high] = [0, steps];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (times[middle] <= since) low = middle;
      else high = middle;
    }
    return snap(low + (since - times[low]) / step(high));
  };
  const at = (level: number): number => (level === steps ? end : start + elapsed(level));
  return { start, end, steps, uniform: !times, elapsed, at, step, levelOf };
}

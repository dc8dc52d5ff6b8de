import { RunError, SetupError } from "./errors.js";
import { requireMemory } from "./setup.js";
import type { TimeMesh } from "./time-mesh.js";

export interface LevelsOptions {
  /** The field whose data it needs, for messages. */
  readonly name: string;
  readonly size: number;
  readonly times: TimeMesh;
  /** How many levels before the newest are still read. */
  readonly depth: number;
  /** The stages of a step, as fractions of it. The last is 1. */
  readonly nodes?: readonly number[];
  readonly history?: (t: number, values: Float64Array) => void;
}

/** What one stored array costs beside its numbers, in numbers. */
const VIEW_OVERHEAD = 14;
const STRIDE = 16;

/** The levels of one unknown that are still read, in a ring. Those before 0 come from the history. */
export class Levels {
  private readonly arrays: Float64Array[];
  /** The level in each array. */
  private readonly held: Float64Array;
  private readonly capacity: number;
  private readonly nodes: readonly number[];
  private readonly lastStage: number;
  private newest = 0;
  private shown: Float64Array | undefined;

  constructor(private readonly options: LevelsOptions) {
    const { size, depth, name, times, nodes = [1] } = options;
    this.nodes = nodes;
    this.lastStage = nodes.length - 1;
    // A longer ring would hold history only, which can be computed again.
    this.capacity = Math.max(1, Math.min(depth, 2 * times.steps + 16)) + 1;
    const count = this.capacity * nodes.length;
    requireMemory(count * (size + VIEW_OVERHEAD), `keeping ${this.capacity} levels of ${name}`);
    const store = count * size < 2 ** 28 ? new Float64Array(count * size) : undefined;
    this.arrays = Array.from(
      { length: count },
      (_, k) => store?.subarray(k * size, (k + 1) * size) ?? new Float64Array(size),
    );
    this.held = new Float64Array(count).fill(NaN);
  }

  get hasHistory(): boolean {
    return this.options.history !== undefined;
  }

  /** The array for a new level. Its contents are stale. */
  open(level: number, stage = this.lastStage): Float64Array {
    const slot = this.slot(level, stage);
    this.held[slot] = level;
    this.newest = Math.max(this.newest, level);
    return this.arrays[slot];
  }

  at(level: number, stage = this.lastStage): Float64Array {
    const slot = this.slot(level, stage);
    if (this.held[slot] === level) return this.arrays[slot];
    if (level > 0)
      throw new SetupError(`the step reads ${this.options.name} at level ${level}, which is not known yet`);
    const values = level > this.newest - this.capacity ? this.open(level, stage) : new Float64Array(this.options.size);
    this.history(this.options.times.at(level - 1 + this.nodes[stage]), values);
    return values;
  }

  /** What level 0 shows to the caller, where the steps start from averages of it. */
  showAtStart(values: Float64Array): void {
    this.shown = values;
  }

  latest(stage = this.lastStage): Float64Array {
    return (this.newest === 0 && this.shown) || this.at(this.newest, stage);
  }

  history(time: number, values: Float64Array): void {
    const { history, name } = this.options;
    if (history) return history(time, values);
    throw new SetupError(
      `the step reads ${name} at t = ${Number(time.toPrecision(6))}, before the start; ` +
        "add the key history to the problem, or a start to the scheme",
      "history",
    );
  }

  /**
   * Stops a run whose newest level is not finite, or past 1e100. In the midst of a large run, each step reads every
   * STRIDE-th node in turn: a fault spreads to those at once, unless it sits at a lone node of an explicit step.
   */
  check(level: number): void {
    const values = this.at(level);
    const isSampled = values.length > 16 * STRIDE && level > STRIDE && level < this.options.times.steps;
    let squares = 0;
    for (let k = isSampled ? level % STRIDE : 0; k < values.length; k += isSampled ? STRIDE : 1)
      squares += values[k] * values[k];
    if (squares < 1e200) return;
    const { name } = this.options;
    if (level === 0) throw new SetupError(`the initial data of ${name} are not finite at every node`, "initial");
    const isUndefined = Number.isNaN(squares);
    throw new RunError(
      isUndefined ? `${name} is not a number: it blew up, or a formula has no value` : `${name} blew up`,
    );
  }

  private slot(level: number, stage: number): number {
    const turn = level % this.capacity;
    return (turn < 0 ? turn + this.capacity : turn) * this.nodes.length + stage;
  }
}

/** The greatest distance from a level back to the oldest one that its step reads. */
export function greatestDepth(steps: number, oldest: (level: number) => number): number {
  let depth = 1;
  for (let n = 1; n <= steps; n++) depth = Math.max(depth, n - Math.floor(oldest(n)));
  return Number.isFinite(depth) ? depth : 2 * steps;
}

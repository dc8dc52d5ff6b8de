import { SetupError } from "./errors.js";
import type { Levels } from "./levels.js";
import type { TimeMesh } from "./time-mesh.js";

export interface PastOptions {
  readonly times: TimeMesh;
  readonly nodes: readonly number[];
  /** Of the interpolant through one stage of successive levels; "block" is the polynomial through a step's stages. */
  readonly degree: number | "block";
  /** Whether the history is read between levels too. */
  readonly exactHistory: boolean;
}

const ROUNDING = 4 * Number.EPSILON;

/** Reads unknowns between levels. During step n a value is `read` + Σ `share` × the stages of level n. */
export class Past {
  /** The interpolant in hand is Σ weights[k]·(stage stages[k] of level levels[k]). */
  private count = 0;
  private readonly levels = new Float64Array(16);
  private readonly stages = new Int32Array(16);
  private readonly places = new Float64Array(16);
  private readonly weights = new Float64Array(16);

  constructor(private readonly options: PastOptions) {}

  /** The part that is known. Where `newest` is false that is all: the known levels are extrapolated. */
  read(unknown: Levels, n: number, time: number, stage: number, newest: boolean, values: Float64Array): void {
    const { times, exactHistory } = this.options;
    // A block that ends where a lag reaches a jump of the history must read the side before it, whatever the rounding.
    const slack =
      this.options.degree === "block" && unknown.hasHistory ? ROUNDING * (Math.abs(times.at(n)) + Math.abs(time)) : 0;
    if (slack > 0 && exactHistory && time - slack <= times.start && time < times.at(n - 1))
      return unknown.history(time - slack, values);
    const position = times.levelOf(time);
    if (!(position <= n))
      throw new SetupError(
        `at t = ${Number(times.at(n).toPrecision(6))} the equation reads the solution at ${Number(time.toPrecision(6))}, which is not in the past`,
        "lag",
      );
    if (
      (position < 0 && (exactHistory || !unknown.hasHistory)) ||
      (position === 0 && exactHistory && unknown.hasHistory)
    )
      return unknown.history(Math.min(time, times.start), values);
    this.locate(position, n === 0 || (newest && position > n - 1) ? n : n - 1, stage, unknown.hasHistory && !newest);
    const size = values.length;
    for (let i = 0; i < size; i++) values[i] = 0;
    for (let k = 0; k < this.count; k++) {
      const weight = this.weights[k];
      if (weight === 0 || (this.levels[k] === n && n > 0)) continue;
      const level = unknown.at(this.levels[k], this.stages[k]);
      for (let i = 0; i < size; i++) values[i] += weight * level[i];
    }
  }

  /** The weight of stage `of` of level n. Level 0 is known, so `read` holds all of it. */
  share(n: number, time: number, stage: number, of: number): number {
    const position = this.options.times.levelOf(time);
    if (n === 0 || !(position > n - 1)) return 0;
    this.locate(position, n, stage, false);
    for (let k = 0; k < this.count; k++) if (this.levels[k] === n && this.stages[k] === of) return this.weights[k];
    return 0;
  }

  /** Chooses among the levels up to `top`. Those before 0 are taken where nothing else serves, or if `mayReachBack`. */
  private locate(position: number, top: number, stage: number, mayReachBack: boolean): void {
    const { degree, nodes, times } = this.options;
    this.count = 0;
    if (degree === "block") {
      const step = Math.min(Math.ceil(position), top);
      this.include(step === 0 ? 0 : step - 1, nodes.length - 1, 0);
      if (step !== 0) for (let r = 0; r < nodes.length; r++) this.include(step, r, nodes[r]);
      return this.weigh((times.elapsed(position) - times.elapsed(step - 1)) / times.step(step));
    }
    const own = position + 1 - nodes[stage];
    const cell = Math.min(degree === 0 ? Math.floor(own) : Math.ceil(own - 1e-9), top);
    // The solution may have a kink at the start, so stay on one side of it where there is room.
    const least = position < 0 ? -Infinity : Math.min(0, mayReachBack ? top - degree : 0);
    const first = Math.max(cell - degree, least);
    for (let level = first; level <= Math.min(first + degree, top); level++) {
      this.include(level, stage, times.elapsed(level - 1 + nodes[stage]));
    }
    this.weigh(times.elapsed(position));
  }

  private include(level: number, stage: number, place: number): void {
    this.levels[this.count] = level;
    this.stages[this.count] = stage;
    this.places[this.count++] = place;
  }

  private weigh(place: number): void {
    const { places, count } = this;
    for (let k = 0; k < count; k++) {
      let [above, below] = [1, 1];
      for (let other = 0; other < count; other++) {
        if (other === k) continue;
        above *= place - places[other];
        below *= places[k] - places[other];
      }
      this.weights[k] = above / below;
    }
  }
}

import { SetupError } from "../errors.js";
import type { InterpolantOptions } from "./types.js";

/** Up to this many steps, the direct sum costs less than fitting modes. */
const SHORT_RUN = 64;
const DIRECT_BLOCK = 32;
const BLOCK_POINTS = 16;

/** Where the pieces of an interpolant lie, and how their data are stored. */
export class Layout {
  /** Each step stores its increments, after the value at its left knot if an integral needs that. */
  readonly valueRows: number;
  readonly rowsPerStep: number;
  /** Piece k takes increments from steps k − behind … k + ahead. */
  readonly behind: number;
  readonly ahead: number;
  /** Whether only the newest piece counts. */
  readonly local: boolean;
  /** Whether every step stays stored, and enters with exact weights. */
  readonly direct: boolean;
  /** Steps are taken in blocks, and the `kept` pieces before a block still enter with exact weights. */
  readonly block: number;
  readonly kept: number;
  readonly rowCount: number;

  constructor(readonly options: InterpolantOptions) {
    const { mesh, nodes, through, terms, memory, plain } = options;
    const outside = terms.find(({ order }) => !(order >= -2 && order <= 1));
    if (outside) throw new SetupError(`an interpolant takes orders from −2 to 1, not ${outside.order}`);
    if (nodes.at(-1) !== 1 || nodes.some((node, r) => !(node > (nodes[r - 1] ?? 0)))) {
      throw new SetupError(`the nodes of a step must rise from above 0 to 1, but they are ${nodes.join(", ")}`);
    }
    if (options.at.some((fraction) => !(fraction > 0 && fraction <= 1))) {
      throw new SetupError(
        `an interpolant is evaluated within (0, 1] of its newest piece, not at ${options.at.join(", ")}`,
      );
    }
    if (!(options.power > 0))
      throw new SetupError(`the power of an interpolant must be positive, not ${options.power}`);
    const levels = nodes.length > 1 ? [-1, 0] : through.toSorted((a, b) => a - b);
    if (!levels.includes(-1) || !levels.includes(0) || levels.some((level, r) => level !== levels[0] + r)) {
      throw new SetupError(
        `a piece passes through consecutive levels that include −1 and 0, not ${through.join(", ")}`,
      );
    }
    this.behind = -1 - levels[0];
    this.ahead = levels[levels.length - 1];
    this.valueRows = terms.some(({ order }) => order < 0) ? 1 : 0;
    this.rowsPerStep = this.valueRows + nodes.length;
    this.local = !memory || terms.every(({ order }) => order === 1);
    this.kept = this.local ? 0 : Math.max(this.ahead, nodes.length > 1 ? 1 : 2);
    this.direct = !this.local && (plain || mesh.steps <= SHORT_RUN);
    this.block = this.local ? 1 : this.direct ? DIRECT_BLOCK : Math.ceil(BLOCK_POINTS / nodes.length);
    this.rowCount = (this.direct ? mesh.steps : this.behind + this.kept + this.block) * this.rowsPerStep;
  }

  /** The first row of a step, during the block that begins at level `start`. */
  row(step: number, start: number): number {
    return (this.direct ? step - 1 : step - start + this.kept + this.behind) * this.rowsPerStep;
  }

  /** The time from the start to knot k. */
  knot(k: number): number {
    return k === 0 ? 0 : this.options.mesh.elapsed(k + this.options.offset);
  }

  /** The length of piece k, from the steps rather than from a difference of knots. */
  length(k: number): number {
    const { mesh, offset } = this.options;
    return offset === 0 ? mesh.step(k) : (1 + offset) * mesh.step(k) - (k > 1 ? offset * mesh.step(k - 1) : 0);
  }

  /** The length of the pieces first … last together. */
  span(first: number, last: number): number {
    let time = 0;
    for (let k = Math.max(first, 1); k <= last; k++) time += this.length(k);
    return time;
  }
}

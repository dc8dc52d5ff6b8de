import { arena, type Arena } from "../kernels/arena.js";
import { DistantPast, type PastPart } from "./distant-past.js";
import { Layout } from "./layout.js";
import { describeModes } from "./modes.js";
import { Piece } from "./piece.js";
import { addExactWeights, powerKernel, type PowerKernel } from "./power-kernel.js";
import { rowStride, rowViews } from "./rows.js";
import type { Interpolant, InterpolantOptions } from "./types.js";

/**
 * The recent steps are stored as increments and enter with exact weights. The step in hand is stored as if its values
 * were 0, so that the same product gives the known part.
 */
class BlockedInterpolant implements Interpolant {
  readonly lead: Float64Array;
  readonly known: Float64Array[];
  readonly method: string;
  private readonly layout: Layout;
  private readonly kernels: readonly PowerKernel[];
  private readonly past: DistantPast;
  private readonly space: Arena<PastPart | "rows" | "last" | "zeros" | "known" | "near">;
  private readonly stride: number;
  private readonly whole: Piece;
  private readonly newest: Piece[];
  /** From this level on, the weights of each block are those of the block before. */
  private readonly steadyFrom: number;
  private blockStart = 1;
  /** The row of the first increment of the step in hand. */
  private openRow = 0;

  constructor(options: InterpolantOptions) {
    const { mesh, size, at, nodes, power, terms } = options;
    const layout = (this.layout = new Layout(options));
    const { block, rowCount } = layout;
    this.kernels = terms.map(powerKernel);
    this.past = new DistantPast(layout, layout.local ? [] : this.kernels);
    this.stride = rowStride(size);
    const repeats = mesh.uniform && power === 1 && block < mesh.steps;
    this.steadyFrom = repeats ? layout.behind + layout.kept + 3 * block + 3 : Infinity;
    this.space = arena({
      ...this.past.lengths,
      rows: rowCount * this.stride,
      last: size,
      zeros: size,
      known: at.length * this.stride,
      near: (repeats ? block : 1) * at.length * rowCount,
    });
    this.lead = new Float64Array(at.length * nodes.length);
    this.known = rowViews(this.space.known, at.length, size);
    this.whole = new Piece(layout, 1);
    this.newest = at.map((fraction) => new Piece(layout, fraction));
    const { modeCount } = this.past;
    this.method = layout.local ? "newest piece only" : modeCount > 0 ? describeModes(modeCount) : "direct sum";
  }

  start(values: Float64Array): void {
    this.space.last.set(values);
  }

  prepare(level: number): void {
    const { layout, stride } = this;
    const { kernels, rows, last, zeros, known, near, far } = this.space;
    const { rowCount, rowsPerStep, valueRows } = layout;
    const points = this.known.length;
    if (level === this.blockStart + layout.block) this.beginBlock(level);
    const position = level - this.blockStart;
    const open = (this.openRow = layout.placeOfStepZero(this.blockStart) + level * rowsPerStep + valueRows);
    const first = this.steadyFrom < Infinity ? position * points * rowCount : 0;
    if (level < this.steadyFrom) this.weigh(level, first);

    if (valueRows > 0) rows.set(last, (open - 1) * stride);
    kernels.difference(last.length, zeros.byteOffset, last.byteOffset, rows.byteOffset + 8 * open * stride);
    const weights = near.byteOffset + 8 * first;
    const beta = far.length > 0 ? 1 : 0;
    if (beta) kernels.copy(known.length, far.byteOffset + 8 * position * known.length, known.byteOffset);
    if (points === 1) kernels.combine(open + 1, last.length, weights, rows.byteOffset, stride, beta, known.byteOffset);
    else
      kernels.gemm(
        points,
        last.length,
        open + 1,
        weights,
        rowCount,
        rows.byteOffset,
        stride,
        beta,
        known.byteOffset,
        stride,
      );
  }

  push(values: readonly Float64Array[]): void {
    const { kernels, rows, last } = this.space;
    for (let r = 0; r < values.length; r++) {
      const place = (this.openRow + r) * this.stride;
      const row = rows.byteOffset + 8 * place;
      rows.set(values[r], place);
      kernels.difference(last.length, row, last.byteOffset, row);
      last.set(values[r]);
    }
  }

  private beginBlock(level: number): void {
    const { layout, past, space } = this;
    if (level < this.steadyFrom) past.weigh(level, space);
    past.advance(space);
    space.rows.copyWithin(0, layout.block * layout.rowsPerStep * this.stride);
    this.blockStart = level;
  }

  /** Writes the weights of the stored rows, from place `first` of `near` on, and the lead. */
  private weigh(level: number, first: number): void {
    const { layout, kernels, whole, lead } = this;
    const { rowCount } = layout;
    const { at, nodes } = layout.options;
    const near = this.space.near.fill(0, first, first + at.length * rowCount);
    const zero = first + layout.placeOfStepZero(this.blockStart);
    const length = layout.length(level);
    for (let l = 0; l < at.length; l++) {
      this.newest[l].select(level, level);
      addExactWeights(kernels, this.newest[l], 0, near, zero + l * rowCount);
    }
    const oldest = layout.local ? level : Math.max(1, this.blockStart - layout.kept);
    for (let k = level - 1, gap = 0; k >= oldest; gap += layout.length(k--)) {
      whole.select(k, level);
      for (let l = 0; l < at.length; l++)
        addExactWeights(kernels, whole, gap + at[l] * length, near, zero + l * rowCount);
    }
    for (let l = 0; l < at.length; l++) {
      for (let r = 0, place = first + l * rowCount + this.openRow; r < nodes.length; r++, place++) {
        lead[l * nodes.length + r] = near[place] - (r + 1 < nodes.length ? near[place + 1] : 0);
      }
    }
  }
}

export function interpolant(options: InterpolantOptions): Interpolant {
  return new BlockedInterpolant(options);
}

import { arena, type Arena } from "../kernels/arena.js";
import { DistantPast } from "./distant-past.js";
import { Layout } from "./layout.js";
import type { BankPart } from "./mode-bank.js";
import { describeModes } from "./modes.js";
import { powerKernel } from "./power-kernel.js";
import { type RecentPart, RecentPast } from "./recent-past.js";
import { rowStride, rowViews } from "./rows.js";
import type { Interpolant, InterpolantOptions } from "./types.js";

/**
 * Steps are stored as increments, so that nothing cancels where they are tiny. The step in hand is stored as if its
 * values were 0, so that the product of the weights and the rows is the known part.
 */
class BlockedInterpolant implements Interpolant {
  readonly lead: Float64Array;
  readonly known: Float64Array[];
  readonly method: string;
  private readonly layout: Layout;
  private readonly recent: RecentPast;
  private readonly distant: DistantPast;
  private readonly space: Arena<RecentPart | BankPart | "rows" | "last" | "known">;
  private readonly stride: number;
  /** From this level on, the weights of each block are those of the block before. */
  private readonly steadyFrom: number;
  private blockStart = 1;
  private level = 0;
  /** The row of the first increment of the step in hand. */
  private openRow = 0;

  constructor(options: InterpolantOptions) {
    const { mesh, size, at, nodes, power, terms } = options;
    const layout = (this.layout = new Layout(options));
    const { block, local, direct } = layout;
    const kernels = terms.map(powerKernel);
    this.recent = new RecentPast(layout, kernels);
    this.distant = new DistantPast(layout, local || direct ? [] : kernels);
    this.stride = rowStride(size);
    const repeats = mesh.uniform && power === 1 && !direct;
    this.steadyFrom = repeats ? 1 + block * (2 + Math.ceil((layout.behind + layout.kept + 2) / block)) : Infinity;
    this.space = arena({
      ...this.recent.lengths,
      ...this.distant.lengths,
      rows: layout.rowCount * this.stride,
      last: size,
      known: at.length * this.stride,
    });
    this.lead = new Float64Array(at.length * nodes.length);
    this.known = rowViews(this.space.known, at.length, size);
    this.method = local ? "newest piece only" : direct ? "direct sum" : describeModes(this.distant.modeCount);
  }

  start(values: Float64Array): void {
    this.space.last.set(values);
  }

  prepare(level: number): void {
    if (level === this.level) return;
    const { layout, stride } = this;
    const { kernels, rows, last, zeros, known, near, far } = this.space;
    const { rowCount, valueRows } = layout;
    const points = this.known.length;
    this.level = level;
    if (level === this.blockStart + layout.block) this.beginBlock();
    const position = level - this.blockStart;
    const open = (this.openRow = layout.row(level, this.blockStart) + valueRows);
    if (level < this.steadyFrom) {
      this.recent.weigh(level, this.blockStart, this.space);
      this.readLead(position * points * rowCount + open);
    }

    const size = last.length;
    const weights = near.byteOffset + 8 * position * points * rowCount;
    const beta = far.length > 0 ? 1 : 0;
    const result = known.byteOffset;
    if (valueRows > 0) rows.set(last, (open - 1) * stride);
    kernels.difference(size, zeros.byteOffset, last.byteOffset, rows.byteOffset + 8 * open * stride);
    if (beta) kernels.copy(known.length, far.byteOffset + 8 * position * known.length, result);
    if (points === 1) kernels.combine(open + 1, size, weights, rows.byteOffset, stride, beta, result);
    else kernels.gemm(points, size, open + 1, weights, rowCount, rows.byteOffset, stride, beta, result, stride);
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

  private beginBlock(): void {
    const { layout, distant, space, level } = this;
    this.blockStart = level;
    if (layout.direct) return;
    if (level < this.steadyFrom) distant.weigh(level, space);
    distant.advance(space);
    space.rows.copyWithin(0, layout.block * layout.rowsPerStep * this.stride);
  }

  /** A value enters one increment, and the next with the opposite sign. */
  private readLead(first: number): void {
    const { lead, layout } = this;
    const { near } = this.space;
    const count = layout.options.nodes.length;
    for (let k = 0; k < lead.length; k += count, first += layout.rowCount) {
      for (let r = 0; r < count - 1; r++) lead[k + r] = near[first + r] - near[first + r + 1];
      lead[k + count - 1] = near[first + count - 1];
    }
  }
}

export function interpolant(options: InterpolantOptions): Interpolant {
  return new BlockedInterpolant(options);
}

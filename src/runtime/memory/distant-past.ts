import type { Arena } from "../kernels/arena.js";
import type { Layout } from "./layout.js";
import { ModeBank } from "./mode-bank.js";
import { Piece } from "./piece.js";
import type { PowerKernel } from "./power-kernel.js";
import { rowStride } from "./rows.js";

export type PastPart = "sums" | "far" | "absorb" | "readout" | "losses" | "climbs";

/**
 * The pieces that ended more than `layout.kept` steps before the current block, as sums over modes. Two matrix products
 * a block take in the pieces that have grown old, and give the block's results in `far`.
 */
export class DistantPast {
  readonly modeCount: number;
  /** What this needs of the arena that holds the stored rows. */
  readonly lengths: Record<PastPart, number>;
  private readonly banks: { bank: ModeBank; first: number }[] = [];
  private readonly piece: Piece;
  private readonly earliest: number;

  constructor(
    private readonly layout: Layout,
    kernels: readonly PowerKernel[],
  ) {
    const { mesh, at, size } = layout.options;
    this.piece = new Piece(layout, 1);
    this.earliest = Math.min(...at);
    let shortest = Infinity;
    for (let start = 1 + layout.block; start <= mesh.steps; start += layout.block) {
      shortest = Math.min(shortest, this.leastGap(start));
    }
    let count = 0;
    for (const ofValues of [false, true]) {
      const group = kernels.filter((kernel) => kernel.ofValues === ofValues && kernel.beta > 0);
      if (group.length === 0 || shortest === Infinity) continue;
      const bank = new ModeBank(group, shortest, Math.max(layout.knot(mesh.steps), 2 * shortest));
      this.banks.push({ bank, first: count });
      count += bank.modes.length;
    }
    this.modeCount = count;
    const results = count > 0 ? layout.block * at.length : 0;
    this.lengths = {
      sums: count * rowStride(size),
      far: results * rowStride(size),
      absorb: count * layout.rowCount,
      readout: count * results,
      losses: count,
      climbs: count,
    };
  }

  /** Sets the coefficients for the move to the block that begins at level `start`. */
  weigh(start: number, { sums, absorb, readout, losses, climbs }: Arena<PastPart>): void {
    const { layout, piece } = this;
    const { block, kept, rowCount } = layout;
    const { at, size } = layout.options;
    absorb.fill(0);
    for (const { bank, first } of this.banks) {
      const wereAlive = bank.alive;
      bank.survive(this.leastGap(start));
      sums.fill(0, (first + wereAlive) * rowStride(size), (first + bank.alive) * rowStride(size));
      let gap = 0;
      for (let k = start - kept - 1; k >= Math.max(1, start - kept - block); gap += layout.length(k--)) {
        piece.select(k, start);
        bank.addPiece(piece, gap, absorb, first * rowCount + layout.placeOfStepZero(start - block), rowCount);
      }
      bank.writeAgeing(gap, losses, climbs, first);
      for (let j = 0, time = this.keptTime(start); j < block; time += layout.length(start + j++)) {
        for (let l = 0; l < at.length; l++) {
          bank.writeReadout(
            time + at[l] * layout.length(start + j),
            readout,
            (j * at.length + l) * this.modeCount + first,
          );
        }
      }
    }
  }

  /** Applies the coefficients, while the rows are still those of the block that has ended. */
  advance({ kernels, rows, sums, far, absorb, readout, losses, climbs }: Arena<PastPart | "rows">): void {
    const { block, rowCount, rowsPerStep, behind, ahead } = this.layout;
    const { at, size } = this.layout.options;
    const stride = rowStride(size);
    const depth = (behind + block + ahead) * rowsPerStep;
    for (const { bank, first } of this.banks) {
      const { alive } = bank;
      const state = sums.byteOffset + 8 * first * stride;
      kernels.fadeRows(alive, stride, losses.byteOffset + 8 * first, state, stride);
      if (bank.ramps)
        kernels.gemm(
          alive - 1,
          size,
          1,
          climbs.byteOffset + 8 * (first + 1),
          1,
          state,
          stride,
          1,
          state + 8 * stride,
          stride,
        );
      kernels.gemm(
        alive,
        size,
        depth,
        absorb.byteOffset + 8 * first * rowCount,
        rowCount,
        rows.byteOffset,
        stride,
        1,
        state,
        stride,
      );
      const weights = readout.byteOffset + 8 * first;
      kernels.gemm(
        block * at.length,
        size,
        alive,
        weights,
        this.modeCount,
        state,
        stride,
        first > 0 ? 1 : 0,
        far.byteOffset,
        stride,
      );
    }
  }

  private keptTime(start: number): number {
    let time = 0;
    for (let k = start - this.layout.kept; k < start; k++) time += this.layout.length(k);
    return time;
  }

  private leastGap(start: number): number {
    return this.keptTime(start) + this.earliest * this.layout.length(start);
  }
}

import type { Arena } from "../kernels/arena.js";
import type { Layout } from "./layout.js";
import { fitModes, LIFETIME, shape, type Mode } from "./modes.js";
import type { Piece } from "./piece.js";
import { laplaceKernel, type PowerKernel } from "./power-kernel.js";
import { rowStride } from "./rows.js";

/** Each of these but `far` has an entry, a row or a column for each mode of each bank. */
export type BankPart = "sums" | "rates" | "losses" | "climbs" | "absorb" | "readout" | "far";
export type BankSpace = Arena<BankPart | "rows" | "table">;

/**
 * The modes of kernels of one kind, on p or on p′. Each keeps the sum ∫ shape(anchor − t)·p dt, or the same of p′,
 * up to a knot called the anchor.
 */
export class ModeBank {
  readonly modes: readonly Mode[];
  private readonly ofValues: boolean;
  private readonly ramps: number;
  /** The slowest modes, which outlive the time from the anchor to the next point of evaluation. */
  private alive = 0;

  /** `first` counts the modes of the banks before this one. */
  constructor(
    private readonly layout: Layout,
    kernels: readonly PowerKernel[],
    shortest: number,
    private readonly first: number,
  ) {
    const longest = Math.max(layout.knot(layout.options.mesh.steps), 2 * shortest);
    const growing = kernels[0].beta > 1;
    this.ofValues = kernels[0].ofValues;
    this.modes = fitModes(laplaceKernel(kernels), { shortest, longest, growing, spacing: 0.28, tolerance: 3e-15 });
    this.ramps = this.modes.filter(({ ramp }) => ramp).length;
  }

  /**
   * Prepares to move the anchor by `time`, to `gap` before the next point. Each sum loses a share, and each ramp gains a
   * multiple of the first sum. A mode that was dead starts afresh, as what it missed has died since.
   */
  age(time: number, gap: number, { sums, rates, losses, climbs }: BankSpace): void {
    const { modes, first } = this;
    let alive = modes.length;
    while (alive > 0 && !modes[alive - 1].ramp && modes[alive - 1].rate * gap > LIFETIME) alive--;
    const stride = rowStride(this.layout.options.size);
    sums.fill(0, (first + this.alive) * stride, (first + alive) * stride);
    this.alive = alive;
    for (let i = 0; i < alive; i++) {
      const { rate, ramp } = modes[i];
      rates[first + i] = rate;
      losses[first + i] = -Math.expm1(-rate * time);
      if (ramp) climbs[first + i] = losses[first + i] / rate;
    }
  }

  /** Adds the weights of a piece that ends `gap` before the anchor, and whose rows begin at `row`. */
  weighPiece(piece: Piece, gap: number, row: number, { kernels, table, rates, absorb }: BankSpace): void {
    const { first, ofValues } = this;
    const { rowCount } = this.layout;
    for (let p = 0; p < piece.panelCount; p++) {
      const panel = piece.panels[p];
      table.set(ofValues ? panel.values : panel.slopes);
      // prettier-ignore
      kernels.addModeWeights(
        this.alive, this.ramps, rates.byteOffset + 8 * first, ofValues ? panel.length : 1, panel.length, piece.rowCount,
        panel.degree, table.byteOffset, gap + panel.gap, absorb.byteOffset + 8 * (first * rowCount + row), rowCount,
      );
    }
  }

  /** Writes the weights of the sums in a result, which is at `time` after the anchor. */
  weighResult(result: number, time: number, { readout, rates }: BankSpace): void {
    const place = result * rates.length + this.first;
    for (let i = 0; i < this.alive; i++) {
      const mode = this.modes[i];
      readout[place + i] = mode.weight * Math.exp(-mode.rate * time);
      if (mode.ramp) readout[place] += mode.weight * shape(mode, time);
    }
  }

  /** Moves the anchor, while the rows are still those of the block that has ended, and reads out the next block. */
  advance({ kernels, rows, sums, far, absorb, readout, losses, climbs }: BankSpace): void {
    const { alive, first, ramps } = this;
    const { block, rowCount, rowsPerStep, behind, ahead } = this.layout;
    const { at, size } = this.layout.options;
    const stride = rowStride(size);
    const depth = (behind + block + ahead) * rowsPerStep;
    const state = sums.byteOffset + 8 * first * stride;
    const intake = absorb.byteOffset + 8 * first * rowCount;
    const output = readout.byteOffset + 8 * first;
    const beta = first > 0 ? 1 : 0;
    kernels.fadeRows(alive, stride, losses.byteOffset + 8 * first, state, stride);
    kernels.gemm(ramps, size, 1, climbs.byteOffset + 8 * (first + 1), 1, state, stride, 1, state + 8 * stride, stride);
    kernels.gemm(alive, size, depth, intake, rowCount, rows.byteOffset, stride, 1, state, stride);
    kernels.gemm(block * at.length, size, alive, output, losses.length, state, stride, beta, far.byteOffset, stride);
  }
}

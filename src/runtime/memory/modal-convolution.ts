import { arena, type Arena } from "../kernels/arena.js";
import { describeModes, shape, type Mode } from "./modes.js";
import { rowStride, rowViews } from "./rows.js";
import type { Convolution, ConvolutionOptions } from "./types.js";

const BLOCK = 16;
/** Entries of a level that pass through all stages of a block while they are in the cache. */
const STRIP = 1024;

/**
 * Weights beyond the lag `window` are a sum of modes, and each mode keeps one sum over the old levels. Stored in turn:
 * these sums, the `window` levels before the block, and the block. A row of the block holds first what the earlier rows
 * give to its tail, then the tail, then the level.
 */
export class ModalConvolution implements Convolution {
  readonly lead: number;
  tail: Float64Array;
  readonly method: string;
  private readonly space: Arena<"rows" | "reversed" | "losses" | "climbs" | "absorb" | "far">;
  private readonly stride: number;
  private readonly block: Float64Array[];
  private readonly ramps: boolean;
  private filled = 0;

  constructor(
    { weights, size }: ConvolutionOptions,
    private readonly modes: readonly Mode[],
    private readonly window: number,
  ) {
    const count = modes.length;
    const head = count + window;
    this.stride = rowStride(size);
    this.space = arena({
      rows: (head + BLOCK) * this.stride,
      reversed: BLOCK,
      losses: count,
      climbs: count,
      absorb: count * BLOCK,
      far: BLOCK * head,
    });
    const { rows, reversed, losses, climbs, absorb, far } = this.space;
    const exact = weights.coefficients(0, window + BLOCK);
    this.lead = exact[0];
    this.block = rowViews(rows.subarray(head * this.stride), BLOCK, size);
    this.tail = this.block[0];
    this.ramps = modes.some(({ ramp }) => ramp);
    this.method = count > 0 ? describeModes(count) : `last ${window} levels`;
    reversed.set(exact.slice(1, BLOCK + 1).reverse());
    for (let j = 0; j < BLOCK; j++) {
      for (let r = 0; r < window; r++) far[j * head + count + r] = exact[window + j - r];
    }
    // shape(a + b) = exp(−rate·a)·shape(b), and for a ramp also + shape(a), which multiplies the constant mode's sum.
    modes.forEach((mode, i) => {
      losses[i] = -Math.expm1(-mode.rate * BLOCK);
      if (mode.ramp) climbs[i] = shape(mode, BLOCK);
      for (let j = 0; j < BLOCK; j++) {
        absorb[i * BLOCK + j] = shape(mode, BLOCK - 1 - j);
        far[j * head + i] = mode.weight * Math.exp(-mode.rate * (window + 1 + j));
        if (mode.ramp) far[j * head] += mode.weight * shape(mode, window + 1 + j);
      }
    });
  }

  push(values: Float64Array): void {
    const { block } = this;
    this.tail.set(values);
    const filled = (this.filled = (this.filled + 1) % BLOCK);
    const tail = (this.tail = block[filled]);
    if (filled === 0) return this.nextBlock();
    const weights = this.space.reversed.byteOffset + 8 * (BLOCK - filled);
    this.space.kernels.combine(filled, tail.length, weights, block[0].byteOffset, this.stride, 1, tail.byteOffset);
  }

  private nextBlock(): void {
    const { stride, window } = this;
    const { kernels, rows, losses, climbs, absorb, far } = this.space;
    const count = this.modes.length;
    const head = count + window;
    const even = this.tail.length + (this.tail.length % 2);
    for (let column = 0; column < even; column += STRIP) {
      const width = Math.min(STRIP, even - column);
      const sums = rows.byteOffset + 8 * column;
      kernels.fadeRows(count, width, losses.byteOffset, sums, stride);
      if (this.ramps)
        kernels.gemm(count - 1, width, 1, climbs.byteOffset + 8, 1, sums, stride, 1, sums + 8 * stride, stride);
      kernels.gemm(count, width, BLOCK, absorb.byteOffset, BLOCK, sums + 8 * count * stride, stride, 1, sums, stride);
      for (let row = count * stride + column; row < head * stride; row += stride) {
        rows.copyWithin(row, row + BLOCK * stride, row + BLOCK * stride + width);
      }
      kernels.gemm(BLOCK, width, head, far.byteOffset, head, sums, stride, 0, sums + 8 * head * stride, stride);
    }
  }
}

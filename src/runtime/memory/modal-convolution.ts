import { arena, type Arena } from "../kernels/arena.js";
import { describeModes, shape, type Mode } from "./modes.js";
import { rowStride, rowViews } from "./rows.js";
import type { Convolution, ConvolutionOptions } from "./types.js";

/** The modes take in a block of levels at a time, and tails are begun a group at a time. */
const BLOCK = 16;
const GROUP = 8;
/** Entries of a level that pass through all stages of a block while they are in the cache. */
const STRIP = 1024;

/**
 * Weights beyond the lag `window` are a sum of modes, and each mode keeps one sum over the old levels. Stored in turn:
 * these sums, the `window` levels before the block, and the block. A row of the block holds first what the rows before
 * its group give to its tail, then the tail, then the level.
 */
export class ModalConvolution implements Convolution {
  readonly lead: number;
  tail: Float64Array;
  readonly method: string;
  private readonly space: Arena<"rows" | "origin" | "reversed" | "losses" | "climbs" | "absorb" | "far">;
  private readonly stride: number;
  private readonly block: Float64Array[];
  private readonly ramps: boolean;
  private origin: Float64Array | undefined;
  private filled = 0;

  constructor(
    { weights, size }: ConvolutionOptions,
    private readonly modes: readonly Mode[],
    private readonly window: number,
  ) {
    const count = modes.length;
    const head = count + window;
    const width = head + BLOCK;
    this.stride = rowStride(size);
    this.space = arena({
      rows: width * this.stride,
      origin: size,
      reversed: GROUP,
      losses: count,
      climbs: count,
      absorb: count * BLOCK,
      far: BLOCK * width,
    });
    const { rows, reversed, losses, climbs, absorb, far } = this.space;
    const exact = weights.coefficients(0, window + BLOCK);
    this.lead = exact[0];
    this.block = rowViews(rows.subarray(head * this.stride), BLOCK, size);
    this.tail = this.block[0];
    this.ramps = modes.some(({ ramp }) => ramp);
    this.method = count > 0 ? describeModes(count) : `last ${window} levels`;
    const backward = exact.slice(1).reverse();
    reversed.set(backward.slice(-GROUP));
    for (let j = 0; j < BLOCK; j++) far.set(backward.slice(BLOCK - j), j * width + count);
    // shape(a + b) = exp(−rate·a)·shape(b), and for a ramp also + shape(a), which multiplies the constant mode's sum.
    modes.forEach((mode, i) => {
      losses[i] = -Math.expm1(-mode.rate * BLOCK);
      if (mode.ramp) climbs[i] = shape(mode, BLOCK);
      for (let j = 0; j < BLOCK; j++) {
        absorb[i * BLOCK + j] = shape(mode, BLOCK - 1 - j);
        far[j * width + i] = mode.weight * Math.exp(-mode.rate * (window + 1 + j));
        if (mode.ramp) far[j * width] += mode.weight * shape(mode, window + 1 + j);
      }
    });
  }

  push(values: Float64Array, origin?: Float64Array): void {
    const { block, space, tail: level } = this;
    level.set(values);
    if (origin) {
      if (origin !== this.origin) space.origin.set((this.origin = origin));
      space.kernels.difference(level.length, level.byteOffset, space.origin.byteOffset, level.byteOffset);
    }
    const filled = (this.filled = (this.filled + 1) % BLOCK);
    const tail = (this.tail = block[filled]);
    const recent = filled % GROUP;
    if (recent === 0) return this.beginGroup();
    const weights = space.reversed.byteOffset + 8 * (GROUP - recent);
    space.kernels.combine(
      recent,
      tail.length,
      weights,
      block[filled - recent].byteOffset,
      this.stride,
      1,
      tail.byteOffset,
    );
  }

  private beginGroup(): void {
    const { stride, filled, tail } = this;
    const { kernels, rows, far } = this.space;
    const head = this.modes.length + this.window;
    const weights = far.byteOffset + 8 * filled * (head + BLOCK);
    const even = tail.length + (tail.length % 2);
    for (let column = 0; column < even; column += STRIP) {
      const width = Math.min(STRIP, even - column);
      const sums = rows.byteOffset + 8 * column;
      if (filled === 0) this.absorbBlock(sums, width);
      const tails = tail.byteOffset + 8 * column;
      kernels.gemm(GROUP, width, head + filled, weights, head + BLOCK, sums, stride, 0, tails, stride);
    }
  }

  private absorbBlock(sums: number, width: number): void {
    const { stride, window } = this;
    const { kernels, losses, climbs, absorb } = this.space;
    const count = this.modes.length;
    const row = 8 * stride;
    const levels = sums + count * row;
    kernels.fadeRows(count, width, losses.byteOffset, sums, stride);
    if (this.ramps) kernels.gemm(count - 1, width, 1, climbs.byteOffset + 8, 1, sums, stride, 1, sums + row, stride);
    kernels.gemm(count, width, BLOCK, absorb.byteOffset, BLOCK, levels, stride, 1, sums, stride);
    for (let r = 0; r < window; r++) kernels.copy(width, levels + (BLOCK + r) * row, levels + r * row);
  }
}

import { arena, type Arena } from "../kernels/arena.js";
import { Fft } from "../kernels/fft.js";
import { rowStride } from "./rows.js";
import type { Convolution, ConvolutionOptions } from "./types.js";

/** Entries of a level that are transformed together, as they share a cache line. */
const COLUMNS = 8;

/**
 * Keeps every level, and sums directly within a block. When n levels complete a block, the last `span` of them, the
 * largest power of two in n, are passed on to the next `span` by FFT (Hairer, Lubich and Schlichte 1985).
 * Row n holds the part of tail n that is known so far, and later level n.
 */
export class StoredConvolution implements Convolution {
  readonly lead: number;
  readonly tail: Float64Array;
  readonly method: string;
  private readonly space: Arena<"rows" | "reversed" | "tail">;
  private readonly stride: number;
  private readonly steps: number;
  /** For each span. Buffer 0 holds the spectrum of the weights. */
  private readonly transforms = new Map<number, Fft>();
  private level = 0;

  /** `block` is a power of two, or exceeds the steps for the direct sum. */
  constructor(
    { weights, size, steps }: ConvolutionOptions,
    private readonly block: number,
  ) {
    this.steps = steps;
    this.stride = rowStride(size);
    this.space = arena({ rows: (steps + 1) * this.stride, reversed: block + 1, tail: size });
    this.tail = this.space.tail;
    const coefficients = weights.coefficients(0, Math.max(block, steps));
    this.lead = coefficients[0];
    this.space.reversed.set(coefficients.slice(1, block + 1).reverse());
    this.space.reversed[block] = 1;
    this.method = block > steps ? "direct sum" : "blocked FFT convolution";
    for (let span = block; span <= steps; span *= 2) {
      const fft = new Fft(2 * span, 1 + Math.min(size, COLUMNS));
      fft.buffers[0].set(coefficients.subarray(1, 2 * span), 1);
      fft.prepare(fft.buffers[0]);
      this.transforms.set(span, fft);
    }
  }

  push(values: Float64Array, origin?: Float64Array): void {
    const { stride, block, tail } = this;
    const { kernels, rows, reversed } = this.space;
    if (this.level >= this.steps) return;
    const start = this.level * stride;
    rows.set(values, start);
    for (let i = 0; origin && i < origin.length; i++) rows[start + i] -= origin[i];
    const n = ++this.level;
    const recent = n % block;
    if (recent === 0) this.passOn(n & -n);
    const first = rows.byteOffset + 8 * (n - recent) * stride;
    // The weight 1 after the reversed weights takes in row n itself.
    kernels.combine(
      recent + 1,
      tail.length,
      reversed.byteOffset + 8 * (block - recent),
      first,
      stride,
      0,
      tail.byteOffset,
    );
  }

  private passOn(span: number): void {
    const { stride, level } = this;
    const { rows } = this.space;
    const fft = this.transforms.get(span)!;
    const { buffers } = fft;
    const reach = Math.min(span, this.steps + 1 - level);
    for (let column = 0; column < this.tail.length; column += COLUMNS) {
      const width = Math.min(COLUMNS, this.tail.length - column);
      for (let k = 0, row = (level - span) * stride + column; k < span; k++, row += stride) {
        for (let c = 0; c < width; c++) buffers[c + 1][k] = rows[row + c];
      }
      for (let c = 1; c <= width; c++) {
        fft.forward(buffers[c].fill(0, span));
        fft.multiply(buffers[c], buffers[0], buffers[c]);
        fft.inverse(buffers[c]);
      }
      for (let k = 0, row = level * stride + column; k < reach; k++, row += stride) {
        for (let c = 0; c < width; c++) rows[row + c] += buffers[c + 1][span + k];
      }
    }
  }
}

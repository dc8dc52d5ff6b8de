import { arena, type Kernels } from "./arena.js";
import { planFor, transformLength, type Pass } from "./fft-plan.js";

/**
 * Products of real polynomials modulo x^length + 1: skew-circulant matrices, and with zeros for padding any
 * convolution. Setting x^(length/2) = i makes this one complex transform of half the length. A spectrum holds its real
 * parts and then its imaginary parts, in an order of its own. Every argument must start where one of `buffers` does.
 */
export class Fft {
  readonly length: number;
  readonly buffers: Float64Array[];
  private readonly kernels: Kernels;
  private readonly passes: readonly Pass[];
  private readonly pairTwiddles: number;

  constructor(leastLength: number, bufferCount: number) {
    const length = (this.length = transformLength(leastLength));
    // The gap keeps the buffers from competing for the same cache sets.
    const pitch = length + 40;
    const plan = planFor(length);
    const { kernels, table, data } = arena({ table: plan.table.length, data: bufferCount * pitch });
    table.set(plan.table);
    this.kernels = kernels;
    this.buffers = Array.from({ length: bufferCount }, (_, k) => data.subarray(k * pitch, k * pitch + length));
    this.passes = plan.passes.map((pass) => ({ ...pass, twiddles: table.byteOffset + pass.twiddles }));
    this.pairTwiddles = table.byteOffset + plan.pairTwiddles;
  }

  /** Writes the spectrum of `from` to `to`, which may be the same buffer. */
  forward(from: Float64Array, to: Float64Array = from): void {
    const { kernels, passes } = this;
    const half = 4 * this.length;
    const target = to.byteOffset;
    if (from !== to && passes[0].radix === 4) to.set(from);
    for (let k = 0; k < passes.length; k++) {
      const { radix, part, twiddles } = passes[k];
      const source = k === 0 ? from.byteOffset : target;
      if (radix === 4) kernels.splitInFour(target, half, part, twiddles);
      else if (radix === 2) kernels.splitInTwo(source, target, half, part, twiddles);
      else kernels.splitInThree(source, target, half, part, twiddles);
    }
    kernels.splitPairs(target, half, this.pairTwiddles);
  }

  /** Undoes `forward` in place, apart from a factor length/2. */
  inverse(buffer: Float64Array): void {
    const { kernels, passes } = this;
    const half = 4 * this.length;
    const target = buffer.byteOffset;
    kernels.joinPairs(target, half, this.pairTwiddles);
    for (let k = passes.length - 1; k >= 0; k--) {
      const { radix, part, twiddles } = passes[k];
      if (radix === 4) kernels.joinFour(target, half, part, twiddles);
      else if (radix === 2) kernels.joinTwo(target, half, part, twiddles);
      else kernels.joinThree(target, half, part, twiddles);
    }
  }

  /** `forward` in place for the fixed factor of a product, divided by the factor that `inverse` brings. */
  prepare(buffer: Float64Array): void {
    this.forward(buffer);
    this.kernels.scaleEntries(this.length, 2 / this.length, buffer.byteOffset);
  }

  /** to = a·b, or to += a·b, for spectra. */
  multiply(a: Float64Array, b: Float64Array, to: Float64Array, accumulate = false): void {
    this.kernels.multiplySpectra(a.byteOffset, b.byteOffset, to.byteOffset, 4 * this.length, accumulate ? 1 : 0);
  }

  /** buffer[k] *= factors[k] */
  scale(buffer: Float64Array, factors: Float64Array): void {
    this.kernels.multiplyEntries(this.length, factors.byteOffset, buffer.byteOffset);
  }
}

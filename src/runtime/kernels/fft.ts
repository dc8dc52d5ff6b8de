import { arena, type Kernels } from "./arena.js";

/** The least 2^k or 3·2^k that holds `least` numbers. */
function transformLength(least: number): number {
  const power = 2 ** Math.ceil(Math.log2(Math.max(least, 32)));
  return power > 32 && 0.75 * power >= least ? 0.75 * power : power;
}

interface Pass {
  readonly radix: number;
  /** The length of each block that the pass makes, and the place of its twiddles, both in bytes. */
  readonly part: number;
  readonly twiddles: number;
}

/** The radices that split `size` complex numbers into pairs. */
function radices(size: number): number[] {
  const list = size % 3 === 0 ? [3] : [];
  const halvings = Math.round(Math.log2(size / (list[0] ?? 1))) - 1;
  if (halvings % 2 === 1) list.push(2);
  return [...list, ...new Array<number>(halvings >> 1).fill(4)];
}

/**
 * Products of real polynomials modulo x^length + 1: skew-circulant matrices, and with zeros for padding any
 * convolution. Setting x^(length/2) = i makes this one complex transform of half the length. A spectrum holds its real
 * parts and then its imaginary parts, in an order of its own. Every argument must be one of `buffers`.
 */
export class Fft {
  readonly length: number;
  readonly buffers: Float64Array[];
  private readonly kernels: Kernels;
  private readonly passes: Pass[] = [];
  private readonly pairTwiddles: number;

  constructor(leastLength: number, bufferCount: number) {
    const length = (this.length = transformLength(leastLength));
    // The gap keeps the buffers from competing for the same cache sets.
    const pitch = length + 40;
    const { kernels, table, data } = arena({ table: length + 32, data: bufferCount * pitch });
    this.kernels = kernels;
    this.buffers = Array.from({ length: bufferCount }, (_, k) => data.subarray(k * pitch, k * pitch + length));

    // Block b is a remainder modulo x^m − exp(2πi·turns[b]).
    let turns: Float64Array = Float64Array.of(0.25);
    let used = 0;
    for (const radix of radices(length / 2)) {
      this.passes.push({ radix, part: (4 * length) / turns.length / radix, twiddles: table.byteOffset + 8 * used });
      const children = writeTwiddles(table.subarray(used), turns, radix);
      used += 6 * turns.length;
      turns = children;
    }
    this.pairTwiddles = table.byteOffset + 8 * used;
    for (let b = 0; b < turns.length; b++) {
      table[used + 2 * b - (b & 1)] = Math.cos(Math.PI * turns[b]);
      table[used + 2 * b - (b & 1) + 2] = Math.sin(Math.PI * turns[b]);
    }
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
    for (let k = 0; k < buffer.length; k++) buffer[k] *= 2 / this.length;
  }

  /** to = a·b, or to += a·b, for spectra. */
  multiply(a: Float64Array, b: Float64Array, to: Float64Array, accumulate = false): void {
    this.kernels.multiplySpectra(a.byteOffset, b.byteOffset, to.byteOffset, 4 * this.length, accumulate ? 1 : 0);
  }

  /** buffer[k] *= factors[k] */
  scale(buffer: Float64Array, factors: Float64Array): void {
    this.kernels.multiplyEntries(this.length, buffer.byteOffset, factors.byteOffset, buffer.byteOffset);
  }
}

/** Writes w, w², w³ for each block, and returns the turns of the blocks that it is split into. */
function writeTwiddles(table: Float64Array, turns: Float64Array, radix: number): Float64Array {
  const children = new Float64Array(radix * turns.length);
  for (let b = 0; b < turns.length; b++) {
    for (let s = 0; s < radix; s++) {
      const turn = (turns[b] + s) / radix;
      children[radix * b + s] = turn - Math.round(turn);
      if (s === 0) continue;
      table[6 * b + 2 * s - 2] = Math.cos((2 * Math.PI * s * turns[b]) / radix);
      table[6 * b + 2 * s - 1] = Math.sin((2 * Math.PI * s * turns[b]) / radix);
    }
  }
  return children;
}

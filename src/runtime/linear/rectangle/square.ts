import { NEGLIGIBLE_PIVOT, singularMatrix } from "../pivots.js";
import { addLine } from "./axis-matrix.js";
import type { Member } from "./span.js";
import type { Workspace } from "./workspace.js";

/** A full matrix of one axis in kernel memory. When `split`, it acts on even and odd halves, as two diagonal blocks. */
export class Square {
  readonly values: Float64Array;
  split = false;

  /** It borrows `room` if that is large enough. */
  constructor(
    private readonly workspace: Workspace,
    readonly size: number,
    room?: Float64Array,
  ) {
    const length = size * size;
    this.values = room && room.length >= length ? room.subarray(0, length) : workspace.take(length);
  }

  /** Where the diagonal block that holds this index ends. */
  blockEnd(index: number): number {
    const half = (this.size + 1) >> 1;
    return this.split && index < half ? half : this.size;
  }

  /** Becomes Σ weights[k]·members[k], whole. */
  assemble(members: readonly Member[], weights: ArrayLike<number>): this {
    const { values, size } = this;
    values.fill(0);
    // The first dense member is copied and scaled whole, which is much faster than adding it.
    let copied = 0;
    while (copied < members.length && !(members[copied].dense && weights[copied] !== 0)) copied++;
    if (copied < members.length) {
      const { rows, scale } = members[copied];
      for (let i = 0; i < size; i++) values.set(rows[i].values, i * size + rows[i].first);
      this.workspace.kernels.scaleEntries(values.length, weights[copied] * scale, values.byteOffset);
    }
    for (let k = 0; k < members.length; k++) {
      const { rows, scale } = members[k];
      if (k === copied || weights[k] === 0) continue;
      for (let i = 0; i < size; i++) addLine(values, i * size, weights[k] * scale, rows[i]);
    }
    this.split = false;
    return this;
  }

  set({ values, split }: Pick<Square, "values" | "split">): this {
    this.values.set(values);
    this.split = split;
    return this;
  }

  setIdentity(split: boolean): this {
    this.values.fill(0);
    for (let i = 0; i < this.size; i++) this.values[i * (this.size + 1)] = 1;
    this.split = split;
    return this;
  }

  /** Whether reversing the nodes leaves it as it is, up to rounding. */
  isCentrosymmetric(): boolean {
    const { values, size } = this;
    for (let i = 0; 2 * i < size; i++) {
      const row = values.byteOffset + 8 * i * size;
      const gap = this.workspace.kernels.largestMirrorGap(size, row, 1, row + 8 * (size - 1 - 2 * i) * size);
      if (gap > 8 * Number.EPSILON * this.largestEntry(i * size, size)) return false;
    }
    return size > 1;
  }

  /** Becomes the whole matrix `other`, in halves if `split`. */
  setFolded(other: Square, split: boolean): this {
    this.workspace.fold(other.values, this.values, split ? 3 : 0, this.size, this.size);
    this.split = split;
    return this;
  }

  setTransposed(other: Square): this {
    this.workspace.transpose(other.values, this.values, this.size, this.size);
    this.split = other.split;
    return this;
  }

  /** Becomes divisor⁻¹·this, and spoils the divisor. Throws a RunError if that is singular. */
  divideBy(divisor: Square): this {
    const { size } = this;
    for (let start = 0; start < size; start = this.blockEnd(start)) {
      const length = this.blockEnd(start) - start;
      let smallestRow = Infinity;
      for (let k = start * (size + 1), i = 0; i < length; i++, k += size) {
        smallestRow = Math.min(smallestRow, divisor.largestEntry(k, length));
      }
      const [a, b] = [divisor.corner(start), this.corner(start)];
      for (let k = 0; k < length; k++) {
        const pivot = this.workspace.kernels.eliminateColumn(length, k, a, b, size);
        if (!(Math.abs(pivot) > NEGLIGIBLE_PIVOT * smallestRow)) throw singularMatrix(pivot);
      }
    }
    return this;
  }

  /** output = this·input + beta·output, for grids of `size` rows. */
  multiplyLeft(input: Float64Array, output: Float64Array, width: number, beta = 0): void {
    const { size } = this;
    for (let start = 0; start < size; start = this.blockEnd(start)) {
      const length = this.blockEnd(start) - start;
      const from = input.byteOffset + 8 * start * width;
      const to = output.byteOffset + 8 * start * width;
      this.workspace.kernels.gemm(length, width, length, this.corner(start), size, from, width, beta, to, width);
    }
  }

  /** output = input·this + beta·output, for grids of `size` columns. */
  multiplyRight(input: Float64Array, output: Float64Array, height: number, beta = 0): void {
    const { size } = this;
    for (let start = 0; start < size; start = this.blockEnd(start)) {
      const length = this.blockEnd(start) - start;
      const from = input.byteOffset + 8 * start;
      const to = output.byteOffset + 8 * start;
      this.workspace.kernels.gemm(height, length, length, from, size, this.corner(start), size, beta, to, size);
    }
  }

  private largestEntry(start: number, length: number): number {
    const row = this.values.byteOffset + 8 * start;
    return this.workspace.kernels.largestMirrorGap(length, row, 0, row);
  }

  private corner(start: number): number {
    return this.values.byteOffset + 8 * start * (this.size + 1);
  }
}

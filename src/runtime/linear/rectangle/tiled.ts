import type { Square } from "./square.js";
import type { Workspace } from "./workspace.js";

const SMALLEST_HALF = 32;
/** Two thin products beat a full one up to this rank, as a share of the rows. */
const LARGEST_RANK = 0.36;

/** A block of the matrix, held in full at `left`, or as the product of `left` and `right`. */
interface Tile {
  readonly row: number;
  readonly column: number;
  readonly rows: number;
  readonly columns: number;
  readonly left: number;
  readonly stride: number;
  readonly factored?: { readonly rank: number; readonly right: number };
}

/**
 * Faster products with the inverse of a difference operator. Its blocks away from the diagonal have low rank, to
 * rounding level, so they are factored by cross approximation, in ever smaller halves.
 */
export class Tiled {
  private readonly diagonal: Tile[] = [];
  private readonly outer: Tile[] = [];
  private readonly room: Float64Array;
  private used = 0;

  constructor(
    private readonly workspace: Workspace,
    private readonly square: Square,
  ) {
    this.room = workspace.take((square.size + 2) ** 2 + 64);
  }

  /** Reads the matrix again. */
  update(): void {
    const { square } = this;
    const tolerance = 3 * Number.EPSILON * this.largest(square.values.byteOffset, square.values.length);
    this.diagonal.length = this.outer.length = this.used = 0;
    for (let start = 0; start < square.size; start = square.blockEnd(start)) {
      this.divide(start, square.blockEnd(start) - start, tolerance);
    }
  }

  /** As for a Square. It uses scratch field 2. */
  multiplyLeft(input: Float64Array, output: Float64Array, width: number, beta = 0): void {
    const { kernels, scratch } = this.workspace;
    const thin = scratch[2].byteOffset;
    for (let k = 0; k < this.diagonal.length + this.outer.length; k++) {
      const { row, column, rows, columns, left, stride, factored } = this.tile(k);
      const from = input.byteOffset + 8 * column * width;
      const to = output.byteOffset + 8 * row * width;
      if (!factored) kernels.gemm(rows, width, columns, left, stride, from, width, beta, to, width);
      else {
        kernels.gemm(factored.rank, width, columns, factored.right, columns, from, width, 0, thin, width);
        kernels.gemm(rows, width, factored.rank, left, stride, thin, width, 1, to, width);
      }
    }
  }

  multiplyRight(input: Float64Array, output: Float64Array, height: number, beta = 0): void {
    const { kernels, scratch } = this.workspace;
    const { size } = this.square;
    const thin = scratch[2].byteOffset;
    for (let k = 0; k < this.diagonal.length + this.outer.length; k++) {
      const { row, column, rows, columns, left, stride, factored } = this.tile(k);
      const from = input.byteOffset + 8 * row;
      const to = output.byteOffset + 8 * column;
      if (!factored) kernels.gemm(height, columns, rows, from, size, left, stride, beta, to, size);
      else {
        const { rank, right } = factored;
        kernels.gemm(height, rank, rows, from, size, left, stride, 0, thin, rank);
        kernels.gemm(height, columns, rank, thin, rank, right, columns, 1, to, size);
      }
    }
  }

  private tile(k: number): Tile {
    return k < this.diagonal.length ? this.diagonal[k] : this.outer[k - this.diagonal.length];
  }

  private divide(start: number, length: number, tolerance: number): void {
    // The kernel works in tiles of four.
    const half = 4 * Math.round(length / 8);
    const upper = half >= SMALLEST_HALF ? this.factor(start, start + half, half, length - half, tolerance) : undefined;
    const lower = upper && this.factor(start + half, start, length - half, half, tolerance);
    if (upper && lower) {
      this.outer.push(upper, lower);
      this.divide(start, half, tolerance);
      this.divide(start + half, length - half, tolerance);
      return;
    }
    const { size, values } = this.square;
    const left = values.byteOffset + 8 * start * (size + 1);
    this.diagonal.push({ row: start, column: start, rows: length, columns: length, left, stride: size });
  }

  /** Gaussian elimination with complete pivoting, until no entry of the block exceeds the tolerance. */
  private factor(row: number, column: number, rows: number, columns: number, tolerance: number): Tile | undefined {
    const { room, square } = this;
    const { kernels } = this.workspace;
    const at = (index: number): number => room.byteOffset + 8 * index;
    const most = Math.floor(LARGEST_RANK * Math.min(rows, columns));
    const [left, right, rest] = [this.used, this.used + rows * most, this.used + (rows + columns) * most];
    const block = square.values.byteOffset + 8 * (row * square.size + column);
    kernels.foldGrid(rows, columns, 0, block, square.size, at(rest));
    const remainder = room.subarray(rest, rest + rows * columns);
    for (let rank = 0; rank <= most; rank++) {
      const largest = this.largest(at(rest), rows * columns);
      if (largest <= tolerance) {
        this.used = right + rank * columns;
        return { row, column, rows, columns, left: at(left), stride: most, factored: { rank, right: at(right) } };
      }
      if (rank === most || !Number.isFinite(largest)) break;
      const place = Math.max(remainder.indexOf(largest), remainder.indexOf(-largest));
      const j = place % columns;
      const pivotRow = rest + place - j;
      room.copyWithin(right + rank * columns, pivotRow, pivotRow + columns);
      for (let i = 0; i < rows; i++) room[left + i * most + rank] = -room[rest + i * columns + j] / room[pivotRow + j];
      kernels.gemm(rows, columns, 1, at(left + rank), most, at(right + rank * columns), columns, 1, at(rest), columns);
      for (let i = 0; i < rows; i++) room[left + i * most + rank] *= -1;
    }
    return undefined;
  }

  private largest(address: number, length: number): number {
    return this.workspace.kernels.largestMirrorGap(length, address, 0, address);
  }
}

import { SetupError } from "../../errors.js";
import { arena, type Kernels } from "../../kernels/arena.js";

const MOST_ENTRIES = 2 ** 29 - 2 ** 15;
const SUM_TERMS = 64;

/**
 * The kernel memory of one solver. A grid is a packed array of the m×n interior values; a field has the boundary
 * nodes too. `axes` asks for even and odd halves: 1 along x, 2 along y.
 */
export class Workspace {
  readonly kernels: Kernels;
  /** Room for three fields, which no function expects to survive a call to another part of the solver. */
  readonly scratch: readonly [Float64Array, Float64Array, Float64Array];
  private readonly memory: Float64Array;
  private readonly field: Float64Array;
  private readonly weights: Float64Array;
  private readonly addresses: Int32Array;
  private readonly permanent: number;
  private used = 0;
  private dirty = 0;
  private terms = 0;

  /** Room is reserved for `capacity` numbers, but pages that are never touched cost nothing. */
  constructor(
    readonly m: number,
    readonly n: number,
    readonly capacity: number,
  ) {
    const own = 4 * ((m + 2) * (n + 2) + 8) + 4 * SUM_TERMS;
    ({ kernels: this.kernels, memory: this.memory } = arena({ memory: Math.min(own + capacity, MOST_ENTRIES) }));
    this.weights = this.take(SUM_TERMS);
    this.addresses = this.takeIntegers(SUM_TERMS);
    const field = (): Float64Array => this.take((m + 2) * (n + 2));
    this.scratch = [field(), field(), field()];
    this.field = field();
    this.permanent = this.used;
  }

  /** Zeroed numbers, valid until `release`. */
  take(length: number): Float64Array {
    const start = this.used;
    this.used += 8 * Math.ceil(length / 8);
    if (this.used > this.memory.length) throw new SetupError("this grid needs more than the 4 GB of WebAssembly");
    return this.memory.subarray(start, start + length).fill(0, 0, Math.max(0, this.dirty - start));
  }

  takeIntegers(length: number): Int32Array {
    const { buffer, byteOffset } = this.take(Math.ceil(length / 2));
    return new Int32Array(buffer, byteOffset, length);
  }

  takeGrid(): Float64Array {
    return this.take(this.m * this.n);
  }

  release(): void {
    this.dirty = Math.max(this.dirty, this.used);
    this.used = this.permanent;
    this.terms = 0;
  }

  /** Adds weight·grid to the pending sum. A zero weight reads nothing. */
  add(weight: number, grid: Float64Array): void {
    if (weight === 0) return;
    if (this.terms === SUM_TERMS) {
      this.sumInto(this.field);
      this.add(1, this.field);
    }
    this.weights[this.terms] = weight;
    this.addresses[this.terms++] = grid.byteOffset;
  }

  get isSumming(): boolean {
    return this.terms > 0;
  }

  /** Writes the pending sum, of which `output` may be a term. An empty sum writes nothing and gives false. */
  sumInto(output: Float64Array): boolean {
    const { terms, weights, addresses } = this;
    this.terms = 0;
    if (terms === 0) return false;
    if (terms === 1 && weights[0] === 1 && addresses[0] === (output.byteOffset | 0)) return true;
    this.kernels.weightedSum(terms, this.m * this.n, weights.byteOffset, addresses.byteOffset, output.byteOffset);
    return true;
  }

  /** Reads the interior of a field that lives anywhere. */
  load(field: Float64Array, grid: Float64Array, axes = 0): void {
    const { m, n } = this;
    this.field.set(field);
    this.kernels.foldGrid(m, n, axes, this.field.byteOffset + 8 * (n + 3), n + 2, grid.byteOffset);
  }

  /** Writes the interior of a field, and keeps its boundary. */
  store(grid: Float64Array, field: Float64Array, boundary: Int32Array, axes = 0): void {
    const { m, n, field: staged } = this;
    this.kernels.unfoldGrid(m, n, axes, grid.byteOffset, staged.byteOffset + 8 * (n + 3), n + 2);
    for (let k = 0; k < boundary.length; k++) staged[boundary[k]] = field[boundary[k]];
    field.set(staged);
  }

  fold(input: Float64Array, output: Float64Array, axes: number, rows = this.m, columns = this.n): void {
    this.kernels.foldGrid(rows, columns, axes, input.byteOffset, columns, output.byteOffset);
  }

  unfold(input: Float64Array, output: Float64Array, axes: number, rows = this.m, columns = this.n): void {
    this.kernels.unfoldGrid(rows, columns, axes, input.byteOffset, output.byteOffset, columns);
  }

  transpose(input: Float64Array, output: Float64Array, rows: number, columns: number): void {
    this.kernels.transposeGrid(rows, columns, input.byteOffset, output.byteOffset);
  }
}

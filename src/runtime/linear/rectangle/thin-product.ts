import type { Quotient } from "./quotient.js";
import type { PairSolver } from "./sweeps.js";
import type { Workspace } from "./workspace.js";

/** A grid of low rank, left·rightᵀ. Whatever acts along x changes `left` alone, and along y `right` alone. */
export class ThinProduct {
  /** m×rank and n×rank. */
  readonly left: Float64Array;
  readonly right: Float64Array;
  private readonly spare: Float64Array;

  constructor(
    private readonly workspace: Workspace,
    readonly rank: number,
  ) {
    const { m, n } = workspace;
    [this.left, this.right, this.spare] = [m, n, Math.max(m, n)].map((size) => workspace.take(size * rank));
  }

  /** Whether its factors fit the scratch grids, as `divideBy` and `multiplyBy` need. */
  get isThin(): boolean {
    return this.rank <= Math.min(this.workspace.m, this.workspace.n);
  }

  /** Solves with both matrices, and changes to halves along `axes`. */
  divideBy({ sweeps }: PairSolver, axes: number): void {
    const { workspace, rank, spare } = this;
    for (let axis = 0; axis < 2; axis++) {
      const factor = axis === 0 ? this.left : this.right;
      const size = factor.length / rank;
      sweeps[axis].solve(factor, rank);
      workspace.fold(factor, spare, (axes >> axis) & 1, size, rank);
      this.takeSpare(factor);
    }
  }

  multiplyBy(x: Quotient, y: Quotient): void {
    const { workspace, rank, left, right, spare } = this;
    x.product().multiplyLeft(left, spare, rank);
    this.takeSpare(left);
    workspace.transpose(right, spare, workspace.n, rank);
    y.product().multiplyRight(spare, right, rank);
    workspace.transpose(right, spare, rank, workspace.n);
    this.takeSpare(right);
  }

  /** The grid counts as zero unless `written`. */
  addTo(grid: Float64Array, written: boolean): void {
    const { workspace, rank, left, right, spare } = this;
    const { m, n, kernels } = workspace;
    workspace.transpose(right, spare, n, rank);
    kernels.gemm(m, n, rank, left.byteOffset, rank, spare.byteOffset, n, Number(written), grid.byteOffset, n);
  }

  private takeSpare(factor: Float64Array): void {
    this.workspace.kernels.copy(factor.length, this.spare.byteOffset, factor.byteOffset);
  }
}

import { bandOf } from "./axis-matrix.js";
import { BandedRows } from "./banded-rows.js";
import type { GridSolver } from "./grid-solver.js";
import type { Separation } from "./separation.js";
import type { AxisBasis, Member } from "./span.js";
import { Square } from "./square.js";
import type { Pair } from "./table.js";
import type { Workspace } from "./workspace.js";

/** Solves with a matrix of one axis for all columns of a grid, in place. It may use scratch grids 0 and 1. */
interface Sweep {
  readonly method: string;
  /** Takes the coordinates of the matrix. Gives false if it has outgrown the band. */
  update(weights: Float64Array): boolean;
  solve(grid: Float64Array, width: number): void;
}

function bandedSweep(workspace: Workspace, { size, members }: AxisBasis, used: readonly Member[]): Sweep | undefined {
  const matrices = used.map(({ rows }) => rows);
  const band = bandOf(size, matrices);
  if (band.dense) return undefined;
  const solver = new BandedRows(workspace, band);
  return {
    method: band.lower + band.upper === 0 ? "divisions" : "banded solves",
    update(weights) {
      for (let k = 0; k < members.length; k++) if (weights[k] !== 0 && !used.includes(members[k])) return false;
      solver.factor(members, weights);
      return true;
    },
    solve: (grid, width) => solver.solve(grid, width, workspace.scratch[0]),
  };
}

export function productMethod(split: boolean): string {
  return split ? "matrix products on even and odd halves" : "matrix products";
}

function denseSweep(workspace: Workspace, { size, members }: AxisBasis): Sweep {
  const [matrix, inverse] = [new Square(workspace, size, workspace.scratch[0]), new Square(workspace, size)];
  const [folded, solved] = workspace.scratch;
  return {
    get method() {
      return productMethod(inverse.split);
    },
    update(weights) {
      matrix.setFolded(inverse, inverse.assemble(members, weights).isCentrosymmetric());
      inverse.setIdentity(matrix.split).divideBy(matrix);
      return true;
    },
    solve(grid, width) {
      workspace.fold(grid, folded, Number(inverse.split), size, width);
      inverse.multiplyLeft(folded, solved, width);
      workspace.unfold(solved, grid, Number(inverse.split), size, width);
    },
  };
}

/** Solves X·U·Yᵀ = R along x, then along y. */
export class PairSolver {
  readonly sweeps: readonly Sweep[];

  /** The storage suits pairs that use the same members as this one. */
  constructor(
    private readonly workspace: Workspace,
    bases: readonly AxisBasis[],
    { x, y }: Pair,
  ) {
    this.sweeps = bases.map(
      (basis, axis) => bandedSweep(workspace, basis, basis.used(axis === 0 ? x : y)) ?? denseSweep(workspace, basis),
    );
  }

  update({ x, y }: Pair): boolean {
    return this.sweeps[0].update(x) && this.sweeps[1].update(y);
  }

  solve(grid: Float64Array): void {
    const { workspace, sweeps } = this;
    const { m, n, scratch } = workspace;
    sweeps[0].solve(grid, n);
    workspace.transpose(grid, scratch[2], m, n);
    sweeps[1].solve(scratch[2], m);
    workspace.transpose(scratch[2], grid, n, m);
  }
}

/** For a left side of Kronecker rank 1, which `pair` holds. */
export function sweeps(workspace: Workspace, separation: Separation, pair: Pair): GridSolver {
  const solver = new PairSolver(workspace, separation.bases, pair);
  return {
    get method() {
      const [x, y] = solver.sweeps.map(({ method }) => method);
      return x === y ? `sweeps in x and y, as ${x}` : `sweeps, as ${x} in x and ${y} in y`;
    },
    update: () => separation.tables[0][0].factorInto(pair) && solver.update(pair),
    solve: (grids) => solver.solve(grids[0]),
  };
}

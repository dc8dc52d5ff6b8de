import { DenseLU } from "../dense.js";
import { NEGLIGIBLE_PIVOT, singularMatrix } from "../pivots.js";
import type { AxisModes } from "./axis-modes.js";
import type { GridSolver } from "./grid-solver.js";
import type { Separation } from "./separation.js";
import type { Workspace } from "./workspace.js";

function diagonalOf({ form }: AxisModes): Float64Array {
  return new Float64Array(form.size).map((_, i) => form.values[i * (form.size + 1)]);
}

/**
 * Fast diagonalisation along both axes. With S and T their forms, each unknown W enters each equation as
 * c₀·W + c₁·W·Tᵀ + c₂·S·W + c₃·S·W·Tᵀ, which leaves a small system for each pair of diagonal blocks. Forms that are
 * only triangular are solved by back substitution (Bartels and Stewart).
 */
export class ModeSolver implements GridSolver {
  readonly method: string;
  private readonly unknowns: number;
  /** c₀ … c₃, by row and column. */
  private readonly weights: Float64Array;
  private readonly systems: { lu: DenseLU; vector: Float64Array }[];
  /** W·Tᵀ for each unknown, when a form is coupled. */
  private readonly products: Float64Array[];
  private readonly eigenvalues: readonly Float64Array[];
  private readonly radii: readonly number[];
  private readonly scalar: boolean;

  constructor(
    private readonly workspace: Workspace,
    private readonly separation: Separation,
    private readonly x: AxisModes,
    private readonly y: AxisModes,
  ) {
    const unknowns = (this.unknowns = separation.tables.length);
    const coupled = x.coupled || y.coupled;
    this.method = coupled ? "back substitution on Schur forms in x and y" : "fast diagonalisation in x and y";
    this.weights = new Float64Array(4 * unknowns * unknowns);
    this.systems = [1, 2, 4].map((k) => ({ lu: new DenseLU(k * unknowns), vector: new Float64Array(k * unknowns) }));
    this.products = coupled ? separation.tables.map(() => workspace.takeGrid()) : [];
    this.eigenvalues = [x, y].map(diagonalOf);
    this.radii = this.eigenvalues.map((values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0));
    this.scalar = unknowns === 1 && !coupled && x.starts.length + y.starts.length === workspace.m + workspace.n + 2;
  }

  update(): boolean {
    const { separation, x, y, weights } = this;
    if (!x.suits(separation) || !y.suits(separation)) return false;
    let k = 0;
    for (const row of separation.tables) {
      for (const table of row)
        for (let e = 0; e < 4; e++) weights[k++] = table.contract(x.shares[e >> 1], y.shares[e & 1]);
    }
    return true;
  }

  solve(grids: readonly Float64Array[]): void {
    const { workspace, x, y } = this;
    const { m, n, scratch } = workspace;
    const axes = Number(x.form.split) + 2 * Number(y.form.split);
    for (const grid of grids) {
      workspace.fold(grid, scratch[0], axes);
      x.forward.multiplyLeft(scratch[0], scratch[1], n);
      y.forward.multiplyRight(scratch[1], grid, m);
    }
    if (this.scalar) this.divide(grids[0]);
    else for (let a = x.starts.length - 2; a >= 0; a--) this.solveRows(grids, x.starts[a], x.starts[a + 1]);
    for (const grid of grids) {
      x.backward.multiplyLeft(grid, scratch[0], n);
      y.backward.multiplyRight(scratch[0], scratch[1], m);
      workspace.unfold(scratch[1], grid, axes);
    }
  }

  private divide(grid: Float64Array): void {
    const { weights, eigenvalues, radii } = this;
    const lambda = eigenvalues[0];
    const mu = eigenvalues[1];
    for (let i = 0, k = 0; i < lambda.length; i++) {
      const constant = weights[0] + weights[2] * lambda[i];
      const slope = weights[1] + weights[3] * lambda[i];
      // An eigenvalue is only known to the rounding error of the largest.
      const noise =
        NEGLIGIBLE_PIVOT * (Math.abs(weights[0]) + Math.abs(weights[2]) * radii[0] + Math.abs(slope) * radii[1]);
      for (let j = 0; j < mu.length; j++) {
        const pivot = constant + slope * mu[j];
        if (!(Math.abs(pivot) > noise)) throw singularMatrix(pivot);
        grid[k++] /= pivot;
      }
    }
  }

  private solveRows(grids: readonly Float64Array[], from: number, to: number): void {
    const { x, y, products } = this;
    if (x.coupled) for (let i = from; i < to; i++) this.subtractLaterRows(grids, i, to);
    for (let b = y.starts.length - 2; b >= 0; b--) {
      const left = y.starts[b];
      const right = y.starts[b + 1];
      if (products.length > 0) this.multiplyRows(grids, from, to, left, right, right, y.form.blockEnd(left));
      this.solveBlock(grids, from, to - from, left, right - left);
      if (x.coupled) this.multiplyRows(grids, from, to, left, right, left, right);
    }
  }

  /** Subtracts c₂·S·W + c₃·S·W·Tᵀ from row i, over the rows of W from `solved` on. */
  private subtractLaterRows(grids: readonly Float64Array[], i: number, solved: number): void {
    const { unknowns, weights, workspace } = this;
    const { m, n, kernels, scratch } = workspace;
    const count = this.x.form.blockEnd(i) - solved;
    const row = this.x.form.values.byteOffset + 8 * (i * m + solved);
    const sum = scratch[0];
    for (let part = 0; part < 2 * unknowns; part++) {
      const column = part >> 1;
      const rows = (part & 1 ? this.products : grids)[column].byteOffset + 8 * solved * n;
      for (let r = 0, summed = false; r < unknowns; r++) {
        const weight = weights[4 * (r * unknowns + column) + 2 + (part & 1)];
        if (weight === 0) continue;
        if (!summed) kernels.combine(count, n, row, rows, n, 0, sum.byteOffset);
        summed = true;
        for (let j = 0, grid = grids[r]; j < n; j++) grid[i * n + j] -= weight * sum[j];
      }
    }
  }

  /** One block of W·Tᵀ, over the columns `first` to before `end` of W. The block's own columns add to the later ones. */
  private multiplyRows(
    grids: readonly Float64Array[],
    from: number,
    to: number,
    left: number,
    right: number,
    first: number,
    end: number,
  ): void {
    const { n, kernels } = this.workspace;
    const form = this.y.form.values.byteOffset + 8 * (left * n + first);
    const length = this.y.coupled || first === left ? end - first : 0;
    for (let c = 0; c < grids.length; c++) {
      for (let i = from; i < to; i++) {
        const row = grids[c].byteOffset + 8 * (i * n + first);
        const target = this.products[c].byteOffset + 8 * (i * n + left);
        kernels.gemv(right - left, length, form, n, row, Number(first === left), target);
      }
    }
  }

  /** The p×q modes from (i0, j0). They are numbered by row, then column, then unknown. */
  private solveBlock(grids: readonly Float64Array[], i0: number, p: number, j0: number, q: number): void {
    const { unknowns, weights, products } = this;
    const { m, n } = this.workspace;
    const { lu, vector } = this.systems[p + q - 2];
    const { matrix, size } = lu;
    const modes = p * q;
    for (let e = 0; e < modes; e++) {
      const i = i0 + (e >> (q - 1));
      const j = j0 + (e & (q - 1));
      for (let r = 0; r < unknowns; r++) vector[e * unknowns + r] = grids[r][i * n + j];
      for (let f = 0; f < modes; f++) {
        const k = i0 + (f >> (q - 1));
        const l = j0 + (f & (q - 1));
        const s = this.x.form.values[i * m + k];
        const t = this.y.form.values[j * n + l];
        const sameRow = i === k ? 1 : 0;
        const sameColumn = j === l ? 1 : 0;
        for (let r = 0, w = 0; r < unknowns; r++) {
          for (let c = 0; c < unknowns; c++, w += 4) {
            const slope = sameRow * weights[w + 1] + s * weights[w + 3];
            const constant = sameRow * weights[w] + s * weights[w + 2];
            matrix[(e * unknowns + r) * size + f * unknowns + c] = sameColumn * constant + t * slope;
            if (j === l && products.length > 0) vector[e * unknowns + r] -= slope * products[c][k * n + j];
          }
        }
      }
    }
    lu.factor();
    lu.solve(vector);
    for (let e = 0; e < modes; e++) {
      const node = (i0 + (e >> (q - 1))) * n + j0 + (e & (q - 1));
      for (let c = 0; c < unknowns; c++) grids[c][node] = vector[e * unknowns + c];
    }
  }
}

import { BandedLU } from "../banded.js";
import { bandOf, lineDot, type Band } from "./axis-matrix.js";
import type { AxisModes } from "./axis-modes.js";
import type { GridSolver } from "./grid-solver.js";
import type { Separation } from "./separation.js";
import type { Member } from "./span.js";
import type { Workspace } from "./workspace.js";

/** The band of the terms along an axis, whatever their scales. */
export function termBand({ bases, terms }: Separation, axis: number): Band {
  const used = bases[axis].used(...terms.map(({ x, y }) => (axis === 0 ? x : y)));
  const matrices = used.map(({ rows }) => rows);
  return bandOf(bases[axis].size, matrices);
}

/**
 * Fast diagonalisation along one axis, and a banded solve along the other for each of its modes. With S the form, an
 * unknown W enters an equation as W·Y₀ᵀ + S·W·Y₁ᵀ.
 */
export class ModeLineSolver implements GridSolver {
  readonly method: string;
  private readonly unknowns: number;
  private readonly members: readonly Member[];
  private readonly band: Band;
  /** The coordinates of Y₀ and Y₁, by row and column. */
  private readonly weights: Float64Array[];
  private readonly units: Float64Array[];
  /** For each diagonal block of the form. Its unknowns are numbered by node, then mode, then field. */
  private readonly solvers: BandedLU[] = [];
  private readonly vectors: Float64Array[];

  constructor(
    private readonly workspace: Workspace,
    private readonly separation: Separation,
    private readonly modes: AxisModes,
  ) {
    const [across, along] = modes.axis === 0 ? "xy" : "yx";
    const change = modes.coupled ? "a Schur form" : "fast diagonalisation";
    this.method = `${change} in ${across}, and banded solves in ${along}`;
    const unknowns = (this.unknowns = separation.tables.length);
    const { members, size } = separation.bases[1 - modes.axis];
    this.members = members;
    this.band = termBand(separation, 1 - modes.axis);
    this.weights = Array.from({ length: 2 * unknowns * unknowns }, () => new Float64Array(members.length));
    this.units = members.map((_, k) => new Float64Array(members.length).fill(1, k, k + 1));
    for (let a = 0; a < modes.starts.length - 1; a++) {
      const width = (modes.starts[a + 1] - modes.starts[a]) * unknowns;
      this.solvers.push(
        new BandedLU(size * width, (this.band.lower + 1) * width - 1, (this.band.upper + 1) * width - 1),
      );
    }
    this.vectors = [1, 2].map((p) => new Float64Array(p * size * unknowns));
  }

  update(): boolean {
    const { separation, modes, unknowns, weights, units } = this;
    if (!modes.suits(separation)) return false;
    for (let k = 0; k < weights.length; k++) {
      const table = separation.tables[Math.floor((k >> 1) / unknowns)][(k >> 1) % unknowns];
      const share = modes.shares[k & 1];
      for (let b = 0; b < units.length; b++) {
        weights[k][b] = modes.axis === 0 ? table.contract(share, units[b]) : table.contract(units[b], share);
      }
    }
    for (let a = 0; a < this.solvers.length; a++) this.factor(a);
    return true;
  }

  solve(grids: readonly Float64Array[]): void {
    const { workspace, modes } = this;
    const { m, n, scratch } = workspace;
    const { size, split } = modes.form;
    const length = this.band.places.length;
    for (const grid of grids) {
      if (modes.axis === 1) workspace.transpose(grid, scratch[1], m, n);
      workspace.fold(modes.axis === 1 ? scratch[1] : grid, scratch[0], Number(split), size, length);
      modes.forward.multiplyLeft(scratch[0], grid, length);
    }
    for (let a = this.solvers.length - 1; a >= 0; a--) this.solveBlock(grids, a);
    for (const grid of grids) {
      modes.backward.multiplyLeft(grid, scratch[0], length);
      workspace.unfold(scratch[0], modes.axis === 1 ? scratch[1] : grid, Number(split), size, length);
      if (modes.axis === 1) workspace.transpose(scratch[1], grid, n, m);
    }
  }

  private factor(a: number): void {
    const { unknowns, weights, members } = this;
    const { starts, form } = this.modes;
    const solver = this.solvers[a];
    const width = (starts[a + 1] - starts[a]) * unknowns;
    solver.entries.fill(0);
    for (let e = 0; e < width; e++) {
      for (let f = 0; f < width; f++) {
        const i = starts[a] + Math.floor(e / unknowns);
        const k = starts[a] + Math.floor(f / unknowns);
        const w = 2 * ((e % unknowns) * unknowns + (f % unknowns));
        for (let b = 0; b < members.length; b++) {
          const weight = (i === k ? weights[w][b] : 0) + form.values[i * form.size + k] * weights[w + 1][b];
          if (weight !== 0) this.addMember(solver, members[b], weight, width, e, f);
        }
      }
    }
    solver.factor();
  }

  private addMember(solver: BandedLU, member: Member, weight: number, width: number, e: number, f: number): void {
    const { places } = this.band;
    for (let j = 0; j < places.length; j++) {
      const { first, values } = member.rows[j];
      for (let k = 0; k < values.length; k++) {
        if (values[k] === 0) continue;
        solver.entries[solver.slot(places[j] * width + e, places[first + k] * width + f)] +=
          weight * member.scale * values[k];
      }
    }
  }

  private solveBlock(grids: readonly Float64Array[], a: number): void {
    const { unknowns } = this;
    const { places } = this.band;
    const { starts, coupled } = this.modes;
    const p = starts[a + 1] - starts[a];
    const width = p * unknowns;
    const vector = this.vectors[p - 1];
    for (let i = starts[a]; coupled && i < starts[a + 1]; i++) this.subtractLaterRows(grids, i, starts[a + 1]);
    for (let e = 0; e < width; e++) {
      const grid = grids[e % unknowns];
      const row = (starts[a] + Math.floor(e / unknowns)) * places.length;
      for (let j = 0; j < places.length; j++) vector[places[j] * width + e] = grid[row + j];
    }
    this.solvers[a].solve(vector);
    for (let e = 0; e < width; e++) {
      const grid = grids[e % unknowns];
      const row = (starts[a] + Math.floor(e / unknowns)) * places.length;
      for (let j = 0; j < places.length; j++) grid[row + j] = vector[places[j] * width + e];
    }
  }

  /** Subtracts S·W·Y₁ᵀ from row i, over the rows of W from `solved` on. */
  private subtractLaterRows(grids: readonly Float64Array[], i: number, solved: number): void {
    const { unknowns, members, weights } = this;
    const { kernels, scratch } = this.workspace;
    const { form } = this.modes;
    const { length } = this.band.places;
    const row = form.values.byteOffset + 8 * (i * form.size + solved);
    const sum = scratch[0];
    for (let c = 0; c < unknowns; c++) {
      const rows = grids[c].byteOffset + 8 * solved * length;
      kernels.combine(form.blockEnd(i) - solved, length, row, rows, length, 0, sum.byteOffset);
      for (let r = 0; r < unknowns; r++) {
        for (let b = 0; b < members.length; b++) {
          const weight = weights[2 * (r * unknowns + c) + 1][b] * members[b].scale;
          for (let j = 0; weight !== 0 && j < length; j++)
            grids[r][i * length + j] -= weight * lineDot(members[b].rows[j], sum);
        }
      }
    }
  }
}

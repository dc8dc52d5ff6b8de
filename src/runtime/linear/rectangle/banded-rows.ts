import { NEGLIGIBLE_PIVOT, singularMatrix } from "../pivots.js";
import type { Band, Line } from "./axis-matrix.js";
import type { Member } from "./span.js";
import type { Workspace } from "./workspace.js";

/** Instructions that each set an output row of a grid to a sum of input rows r and of output rows ~r. */
export class RowProgram {
  private readonly targets: Int32Array;
  private readonly ends: Int32Array;
  private readonly reads: Int32Array;
  private readonly weights: Float64Array;
  private instructions = 0;
  private entries = 0;

  constructor(
    private readonly workspace: Workspace,
    rows: number,
    entries: number,
  ) {
    this.targets = workspace.takeIntegers(rows);
    this.ends = workspace.takeIntegers(rows);
    this.reads = workspace.takeIntegers(entries);
    this.weights = workspace.take(entries);
  }

  /** The product with the matrix scale·rows. */
  static product(workspace: Workspace, rows: readonly Line[], scale: number): RowProgram {
    let entries = 0;
    for (const { values } of rows) for (let k = 0; k < values.length; k++) if (values[k] !== 0) entries++;
    const program = new RowProgram(workspace, rows.length, entries);
    rows.forEach(({ first, values }, i) => {
      for (let k = 0; k < values.length; k++) program.read(first + k, scale * values[k]);
      program.write(i);
    });
    return program;
  }

  clear(): void {
    this.instructions = this.entries = 0;
  }

  read(row: number, weight: number): void {
    if (weight === 0) return;
    this.reads[this.entries] = row;
    this.weights[this.entries++] = weight;
  }

  write(row: number): void {
    this.targets[this.instructions] = row;
    this.ends[this.instructions++] = this.entries;
  }

  run(input: Float64Array, output: Float64Array, width: number): void {
    const { targets, ends, reads, weights } = this;
    this.workspace.kernels.runRows(
      this.instructions,
      width,
      targets.byteOffset,
      ends.byteOffset,
      reads.byteOffset,
      weights.byteOffset,
      input.byteOffset,
      output.byteOffset,
    );
  }
}

/** Solves with a banded matrix for all columns of a grid at once: LU with partial pivoting, run as row programs. */
export class BandedRows {
  private readonly size: number;
  /** Row i, column j of the reordered matrix is at i·pitch + lower + j. */
  private readonly entries: Float64Array;
  private readonly pitch: number;
  private readonly nodes: Int32Array;
  /** The node whose equation stands in each row, and the largest entry that it had. */
  private readonly equations: Int32Array;
  private readonly sizes: Float64Array;
  /** Multiplier e was used at step ⌊e/lower⌋. Those of one equation are linked, the latest first. */
  private readonly multipliers: Float64Array;
  private readonly earlier: Int32Array;
  private readonly latest: Int32Array;
  private readonly forward: RowProgram;
  private readonly backward: RowProgram;

  constructor(
    workspace: Workspace,
    private readonly band: Band,
  ) {
    const { places, lower, upper } = band;
    const size = (this.size = places.length);
    this.pitch = 2 * lower + upper;
    this.entries = new Float64Array(size * (this.pitch + 1));
    this.nodes = new Int32Array(size);
    places.forEach((place, node) => (this.nodes[place] = node));
    this.equations = new Int32Array(size);
    this.sizes = new Float64Array(size);
    this.multipliers = new Float64Array(size * lower);
    this.earlier = new Int32Array(size * lower);
    this.latest = new Int32Array(size);
    this.forward = new RowProgram(workspace, size, size * (lower + 1));
    this.backward = new RowProgram(workspace, size, size * (lower + upper + 1));
  }

  /** Factors Σ weights[k]·members[k]. */
  factor(members: readonly Member[], weights: Float64Array): void {
    const { entries, size, pitch, nodes, forward, backward } = this;
    const { lower, upper } = this.band;
    this.assemble(members, weights);
    this.equations.set(nodes);
    this.latest.fill(-1);
    forward.clear();
    for (let k = 0; k < size; k++) this.eliminate(k);
    backward.clear();
    for (let k = size - 1; k >= 0; k--) {
      const row = k * pitch + lower;
      const reciprocal = 1 / entries[row + k];
      backward.read(k, reciprocal);
      for (let j = Math.min(size - 1, k + lower + upper); j > k; j--)
        backward.read(~nodes[j], -reciprocal * entries[row + j]);
      backward.write(nodes[k]);
    }
  }

  /** In place, for a grid of `size` rows. */
  solve(grid: Float64Array, width: number, spare: Float64Array): void {
    this.forward.run(grid, spare, width);
    this.backward.run(spare, grid, width);
  }

  private assemble(members: readonly Member[], weights: Float64Array): void {
    const { entries, pitch } = this;
    const { places, lower } = this.band;
    entries.fill(0);
    for (let i = 0; i < this.size; i++) {
      const row = places[i] * pitch + lower;
      let largest = 0;
      for (let a = 0; a < members.length; a++) {
        const { first, values } = members[a].rows[i];
        const weight = weights[a] * members[a].scale;
        for (let k = 0; weight !== 0 && k < values.length; k++) {
          if (values[k] === 0) continue;
          entries[row + places[first + k]] += weight * values[k];
          largest = Math.max(largest, Math.abs(weight * values[k]));
        }
      }
      this.sizes[i] = largest;
    }
  }

  private eliminate(k: number): void {
    const { entries, pitch, equations, sizes, multipliers, earlier, latest, forward } = this;
    const { lower, upper } = this.band;
    const lastRow = Math.min(this.size - 1, k + lower);
    const lastColumn = Math.min(this.size - 1, k + lower + upper);
    let best = k;
    let largest = 0;
    for (let i = k; i <= lastRow; i++) {
      const candidate = Math.abs(entries[i * pitch + lower + k]) / sizes[equations[i]];
      if (candidate > 2 * largest) {
        best = i;
        largest = candidate;
      }
    }
    const pivotRow = k * pitch + lower;
    if (!(largest > NEGLIGIBLE_PIVOT)) throw singularMatrix(entries[pivotRow + k]);
    const equation = equations[best];
    equations[best] = equations[k];
    for (let j = k, other = best * pitch + lower; best !== k && j <= lastColumn; j++) {
      const held = entries[pivotRow + j];
      entries[pivotRow + j] = entries[other + j];
      entries[other + j] = held;
    }
    forward.read(equation, 1);
    for (let e = latest[equation]; e >= 0; e = earlier[e]) forward.read(~Math.floor(e / lower), -multipliers[e]);
    forward.write(k);
    for (let i = k + 1, e = k * lower; i <= lastRow; i++, e++) {
      const row = i * pitch + lower;
      if (entries[row + k] === 0) continue;
      multipliers[e] = entries[row + k] / entries[pivotRow + k];
      for (let j = k + 1; j <= lastColumn; j++) entries[row + j] -= multipliers[e] * entries[pivotRow + j];
      earlier[e] = latest[equations[i]];
      latest[equations[i]] = e;
    }
  }
}

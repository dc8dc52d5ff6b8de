import { InteriorMatrix } from "../interior.js";
import { InverseSolver, IterativeSolver, type PackedSolver } from "../packed.js";
import { LeftSide } from "../terms.js";
import type { LinearProblem } from "../types.js";
import { addScaled, vectors } from "../vectors.js";
import { CirculantPreconditioner } from "./circulant.js";
import type { IntervalSolver } from "./solver.js";
import { isToeplitz, ToeplitzSolver } from "./toeplitz.js";

/** Up to this many unknowns a product with the inverse beats the transforms. */
const MOST_DENSE = 64;

function choosePacked(problem: LinearProblem, matrix: InteriorMatrix): PackedSolver {
  if (!problem.varying && matrix.size <= MOST_DENSE) return new InverseSolver(matrix);
  if (!problem.varying && isToeplitz(problem)) return new ToeplitzSolver(problem, matrix);
  return new IterativeSolver(matrix, problem.varying, new CirculantPreconditioner(problem), problem.tolerance);
}

/** Problems with a chain too wide for a band. */
export class LongSolver implements IntervalSolver {
  readonly rights: Float64Array[];
  private readonly left: LeftSide;
  private readonly solver: PackedSolver;
  private readonly right: Float64Array;
  private readonly solution: Float64Array;
  /** For each unknown, the interior of its entry of `rights`, and its part of `solution`. */
  private readonly interiors: Float64Array[];
  private readonly parts: Float64Array[];
  /** Zero at every interior node. */
  private readonly hollow: Float64Array[];
  /** The left side of each end node alone, found when first needed after an update. */
  private readonly edgeColumns: { current: boolean; rows?: Float64Array[] }[];

  constructor(private readonly problem: LinearProblem) {
    const count = problem.closures.length;
    const { size } = problem.domain;
    this.left = new LeftSide(problem);
    const matrix = new InteriorMatrix(problem, this.left);
    this.solver = choosePacked(problem, matrix);
    this.rights = vectors(count, size);
    this.hollow = vectors(count, size);
    this.interiors = this.rights.map((right) => right.subarray(1, -1));
    this.right = count === 1 ? this.interiors[0] : new Float64Array(matrix.size);
    this.solution = new Float64Array(matrix.size);
    this.parts = this.rights.map((_, c) => this.solution.subarray(c * (size - 2), (c + 1) * (size - 2)));
    this.edgeColumns = Array.from({ length: 2 * count }, () => ({ current: false }));
  }

  get method(): string {
    return this.solver.method;
  }

  update(): void {
    for (const column of this.edgeColumns) column.current = false;
    this.solver.update();
  }

  solve(offsets: Float64Array, unknowns: readonly Float64Array[]): void {
    const { interiors, parts, right } = this;
    this.lift(offsets);
    if (interiors.length > 1) for (let c = 0; c < interiors.length; c++) right.set(interiors[c], c * parts[c].length);
    this.solver.solve(right, this.solution);
    for (let c = 0; c < parts.length; c++) unknowns[c].set(parts[c], 1);
  }

  private lift(offsets: Float64Array): void {
    const { rights, hollow } = this;
    let pending = false;
    for (let edge = 0; edge < offsets.length; edge++) {
      if (offsets[edge] === 0) continue;
      if (this.problem.varying) pending = true;
      else {
        const rows = this.edgeColumn(edge);
        for (let row = 0; row < rights.length; row++) addScaled(rights[row], -offsets[edge], rows[row]);
      }
    }
    if (!pending) return;
    // Columns that change at each step are not worth keeping: one product lifts all ends.
    for (let edge = 0; edge < offsets.length; edge++) this.setEnd(edge, offsets[edge]);
    this.left.addTo(rights, -1, hollow);
  }

  private setEnd(edge: number, value: number): void {
    this.hollow[edge >> 1][(edge & 1) * (this.problem.domain.size - 1)] = value;
  }

  private edgeColumn(edge: number): Float64Array[] {
    const column = this.edgeColumns[edge];
    column.rows ??= vectors(this.rights.length, this.problem.domain.size);
    if (!column.current) {
      this.setEnd(edge, 1);
      this.left.apply(this.hollow, column.rows);
      this.setEnd(edge, 0);
      column.current = true;
    }
    return column.rows;
  }
}

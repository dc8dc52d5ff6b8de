import { DenseLU } from "./dense.js";
import { InteriorMatrix } from "./interior.js";
import { Gmres } from "./krylov.js";
import { Lifting } from "./lifting.js";
import { RightSide } from "./sources.js";
import { LeftSide } from "./terms.js";
import type { LinearProblem, LinearSystem } from "./types.js";
import { vectors } from "./vectors.js";

/** The most unknowns for which elimination is the first choice, and for which it is the last resort. */
const DENSE = { varying: 100, constant: 600, plain: 1200, lastResort: 5000 };

/** Solves any problem, knowing its factors only by their products. */
export class GeneralSystem implements LinearSystem {
  private readonly matrix: InteriorMatrix;
  private readonly right: RightSide;
  private readonly lifting: Lifting;
  private readonly rights: Float64Array[];
  private readonly packed: Float64Array;
  private readonly solution: Float64Array;
  private readonly column: Float64Array;
  private solver: DenseLU | Gmres;

  constructor(problem: LinearProblem) {
    const left = new LeftSide(problem);
    this.matrix = new InteriorMatrix(problem, left);
    this.right = new RightSide(problem);
    this.lifting = new Lifting(problem, left);
    this.rights = vectors(problem.closures.length, problem.domain.size);
    const { size, apply } = this.matrix;
    [this.packed, this.solution, this.column] = vectors(3, size);
    const small = size <= (problem.varying ? DENSE.varying : problem.plain ? DENSE.plain : DENSE.constant);
    this.solver = small ? new DenseLU(size) : new Gmres(size, apply, undefined, 200);
  }

  get method(): string {
    return this.solver instanceof DenseLU ? "dense LU" : "GMRES";
  }

  update(): void {
    const { solver, solution: unit, column } = this;
    if (!(solver instanceof DenseLU)) return;
    const { size, matrix } = solver;
    for (let j = 0; j < size; j++) {
      unit.fill(0)[j] = 1;
      this.matrix.apply(unit, column);
      for (let i = 0; i < size; i++) matrix[i * size + j] = column[i];
    }
    solver.factor();
  }

  solve(unknowns: readonly Float64Array[]): void {
    this.right.assemble(this.rights);
    this.lifting.subtract(this.rights, unknowns);
    this.matrix.gather(this.rights, this.packed);
    this.solvePacked();
    this.matrix.scatter(this.solution, unknowns);
  }

  private solvePacked(): void {
    const { packed, solution } = this;
    if (this.solver instanceof Gmres) {
      if (packed.length > DENSE.lastResort) return void this.solver.solve(packed, solution);
      if (this.solver.attempt(packed, solution, Math.max(200, packed.length / 2)) !== undefined) return;
      this.solver = new DenseLU(packed.length);
      this.update();
    }
    solution.set(packed);
    this.solver.solve(solution);
  }
}

import { InteriorMatrix } from "./interior.js";
import { Lifting } from "./lifting.js";
import { DenseSolver, IterativeSolver, type PackedSolver } from "./packed.js";
import { RightSide } from "./sources.js";
import { LeftSide } from "./terms.js";
import type { LinearProblem, LinearSystem } from "./types.js";
import { vectors } from "./vectors.js";

/** The most unknowns for which elimination is the first choice. */
const MOST_DENSE = { varying: 100, constant: 400, plain: 1200, plainInterval: 5000 };

/** Solves any problem, knowing its factors only by their products. */
export class GeneralSystem implements LinearSystem {
  private readonly matrix: InteriorMatrix;
  private readonly right: RightSide;
  private readonly lifting: Lifting;
  private readonly solver: PackedSolver;
  private readonly rights: Float64Array[];
  private readonly packed: Float64Array;
  private readonly solution: Float64Array;

  constructor(problem: LinearProblem) {
    const { varying, plain } = problem;
    const left = new LeftSide(problem);
    const matrix = (this.matrix = new InteriorMatrix(problem, left));
    this.right = new RightSide(problem);
    this.lifting = new Lifting(problem, left);
    this.rights = vectors(problem.closures.length, problem.domain.size);
    [this.packed, this.solution] = vectors(2, matrix.size);
    const plainKind = problem.domain.axes.length === 1 ? "plainInterval" : "plain";
    const small = matrix.size <= MOST_DENSE[varying ? "varying" : plain ? plainKind : "constant"];
    this.solver = small ? new DenseSolver(matrix) : new IterativeSolver(matrix, varying);
  }

  get method(): string {
    return this.solver.method;
  }

  update(): void {
    this.solver.update();
  }

  solve(unknowns: readonly Float64Array[]): void {
    this.right.assemble(this.rights);
    this.lifting.subtract(this.rights, unknowns);
    this.matrix.gather(this.rights, this.packed);
    this.solver.solve(this.packed, this.solution);
    this.matrix.scatter(this.solution, unknowns);
  }
}

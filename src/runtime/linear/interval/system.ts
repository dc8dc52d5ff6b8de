import { RightSide } from "../sources.js";
import type { LinearProblem, LinearSystem } from "../types.js";
import { BandedSolver } from "./bands.js";
import { LongSolver } from "./long.js";
import { Shift } from "./shift.js";
import { isLong, type IntervalSolver } from "./solver.js";
import { tridiagonalSolver } from "./tridiagonal.js";

function chooseSolver(problem: LinearProblem): IntervalSolver {
  if (problem.terms.some((term) => isLong(term.factors))) return new LongSolver(problem);
  return (problem.plain ? undefined : tridiagonalSolver(problem)) ?? new BandedSolver(problem);
}

/** A problem on an interval, whose factors are diagonals and axis operators. */
export class IntervalSystem implements LinearSystem {
  private readonly solver: IntervalSolver;
  private readonly shift: Shift | undefined;
  private readonly right: RightSide;
  private readonly offsets: Float64Array;
  /** Zero at every interior node. */
  private readonly hollow: Float64Array;

  constructor(private readonly problem: LinearProblem) {
    const { domain, closures, sources } = problem;
    this.solver = chooseSolver(problem);
    this.shift = Shift.find(problem);
    this.right = new RightSide({ ...problem, sources: this.shift?.sources ?? sources });
    this.offsets = new Float64Array(2 * closures.length);
    this.hollow = new Float64Array(domain.size);
  }

  get method(): string {
    return this.solver.method;
  }

  update(): void {
    this.solver.update();
  }

  solve(unknowns: readonly Float64Array[]): void {
    const { solver, shift, offsets, hollow } = this;
    const { closures } = this.problem;
    const last = hollow.length - 1;
    for (let c = 0; c < closures.length; c++) {
      hollow[0] = unknowns[c][0];
      hollow[last] = unknowns[c][last];
      closures[c].complete(hollow);
      offsets[2 * c] = hollow[0];
      offsets[2 * c + 1] = hollow[last];
    }
    shift?.prepare(offsets);
    this.right.assemble(solver.rights);
    solver.solve(offsets, unknowns);
    shift?.restore(unknowns);
    for (let c = 0; c < closures.length; c++) closures[c].complete(unknowns[c]);
  }
}

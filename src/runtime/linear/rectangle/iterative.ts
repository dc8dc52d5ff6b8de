import { RunError } from "../../errors.js";
import { InteriorMatrix } from "../interior.js";
import { Lifting } from "../lifting.js";
import { IterativeSolver } from "../packed.js";
import { RightSide } from "../sources.js";
import { LeftSide } from "../terms.js";
import type { LinearProblem, LinearSystem } from "../types.js";
import { vectors } from "../vectors.js";
import { RegionPreconditioner } from "./preconditioner.js";

/** GMRES on the chains as they stand, preconditioned by direct solvers for constant coefficients. */
export function iterativeSystem(problem: LinearProblem): LinearSystem {
  const left = new LeftSide(problem);
  const matrix = new InteriorMatrix(problem, left);
  const preconditioner = new RegionPreconditioner(problem);
  const solver = new IterativeSolver(matrix, problem.varying, preconditioner, problem.tolerance);
  const [right, lifting] = [new RightSide(problem), new Lifting(problem, left)];
  const rights = vectors(problem.closures.length, problem.domain.size);
  const [packed, solution] = vectors(2, matrix.size);
  return {
    get method() {
      return solver.method;
    },
    update: () => solver.update(),
    solve(unknowns) {
      right.assemble(rights);
      lifting.subtract(rights, unknowns);
      matrix.gather(rights, packed);
      try {
        solver.solve(packed, solution);
      } catch (error) {
        if (!(error instanceof RunError)) throw error;
        // Scaling a jump in a coefficient on the wrong side stalls the iteration.
        preconditioner.scalesColumns = !preconditioner.scalesColumns;
        solver.solve(packed, solution.fill(0));
      }
      matrix.scatter(solution, unknowns);
    },
  };
}

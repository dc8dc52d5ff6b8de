import { InteriorMatrix } from "../interior.js";
import { Gmres } from "../krylov.js";
import { IterativeSolver, type PackedSolver } from "../packed.js";
import { LeftSide } from "../terms.js";
import { RunError } from "../../errors.js";
import type { LinearProblem } from "../types.js";
import { addScaled, norm, vectors } from "../vectors.js";
import { CirculantPreconditioner } from "./circulant.js";
import { ToeplitzInverse, type EndColumns } from "./toeplitz-inverse.js";

const MOST_ITERATIONS = 300;
/** The largest ‖b − Ax‖/(‖A‖‖x‖) at which the inverse is trusted. */
const LARGEST_BACKWARD_ERROR = 1e-13;

/** Each block of the matrix is Toeplitz. */
export function isToeplitz({ terms, closures }: LinearProblem): boolean {
  return (
    closures.every(({ sides }) => sides[0].every((side) => side.kind === "value")) &&
    terms.every(({ factors }) => factors.length < 2 && factors.every((f) => f.kind === "axis" && f.toeplitz))
  );
}

/** The first and the last block column of the inverse, or nothing if the iteration fails. */
function endColumns(problem: LinearProblem): EndColumns | undefined {
  const matrix = new InteriorMatrix(problem, new LeftSide(problem));
  const preconditioner = new CirculantPreconditioner(problem);
  preconditioner.update();
  const gmres = new Gmres(matrix.size, matrix.apply, preconditioner.apply, 40);
  const count = problem.closures.length;
  const size = matrix.size / count;
  const [first, last] = [vectors(count, matrix.size), vectors(count, matrix.size)];
  const unit = new Float64Array(matrix.size);
  for (let c = 0; c < count; c++) {
    unit.fill(0)[c * size] = 1;
    if (gmres.attempt(unit, first[c], MOST_ITERATIONS) === undefined) return undefined;
    unit.fill(0)[c * size + size - 1] = 1;
    // For a symmetric matrix this guess is the answer.
    if (count === 1) last[0].set(first[0].toReversed());
    if (gmres.attempt(unit, last[c], MOST_ITERATIONS) === undefined) return undefined;
  }
  return { first, last };
}

/** A constant matrix of Toeplitz blocks, by the Gohberg-Semencul formula wherever that proves accurate. */
export class ToeplitzSolver implements PackedSolver {
  private readonly inverse: ToeplitzInverse;
  private iteration: IterativeSolver | undefined;
  private trusted = true;

  constructor(
    private readonly problem: LinearProblem,
    private readonly matrix: InteriorMatrix,
  ) {
    this.inverse = new ToeplitzInverse(problem.closures.length, problem.domain.size - 2);
  }

  get method(): string {
    return !this.trusted && this.iteration ? this.iteration.method : "Toeplitz inverse by FFT (Gohberg-Semencul)";
  }

  update(): void {
    this.trusted = this.prepareInverse() && this.isAccurate();
    if (this.trusted) return;
    this.iteration ??= new IterativeSolver(this.matrix, false, new CirculantPreconditioner(this.problem));
    this.iteration.update();
  }

  solve(right: Float64Array, solution: Float64Array): void {
    if (this.trusted) this.inverse.apply(right, solution);
    else this.iteration?.solve(right, solution);
  }

  private prepareInverse(): boolean {
    const { problem } = this;
    const columns = endColumns(problem);
    if (!columns) return false;
    const terms = problem.terms.map(({ row, column, scale, factors }) => ({
      row: column,
      column: row,
      scale,
      factors,
    }));
    const swapped = problem.closures.length === 1 ? columns : endColumns({ ...problem, terms });
    if (!swapped) return false;
    try {
      this.inverse.prepare(columns, swapped);
      return true;
    } catch (error) {
      // The formula divides by the corner blocks of the inverse, which may be singular when the matrix is not.
      if (error instanceof RunError) return false;
      throw error;
    }
  }

  /** Solves for a right side that holds every frequency. */
  private isAccurate(): boolean {
    const { size, apply } = this.matrix;
    const [right, solution, product] = vectors(3, size);
    for (let i = 0; i < size; i++) right[i] = (i * i * Math.SQRT1_2 + 0.5) % 1;
    apply(right, product);
    const stretch = norm(product) / norm(right);
    this.inverse.apply(right, solution);
    apply(solution, product);
    addScaled(product, -1, right);
    return norm(product) <= LARGEST_BACKWARD_ERROR * (stretch * norm(solution) + norm(right));
  }
}

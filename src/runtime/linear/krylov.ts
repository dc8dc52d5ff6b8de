import { RunError } from "../errors.js";
import { addScaled, dot, norm, setScaled } from "./vectors.js";

/** Writes every entry of `output`. The two arrays differ. */
export type Product = (input: Float64Array, output: Float64Array) => void;

const TOLERANCE = 4e-15;
/** A residual that rounding keeps above this fraction of the right side means a singular matrix. */
const WORST_RESIDUAL = 1e-5;

/** Restarted GMRES, preconditioned on the right. Basis vectors are allocated when first needed. */
export class Gmres {
  private readonly basis: Float64Array[];
  /** The columns of the Hessenberg matrix, made triangular by the rotations. */
  private readonly columns: Float64Array[] = [];
  private readonly cosines: Float64Array;
  private readonly sines: Float64Array;
  private readonly residuals: Float64Array;
  private readonly work: Float64Array;
  /** The largest ‖Az‖/‖z‖ seen in this solve: a lower bound for ‖A‖. */
  private stretch = 0;

  constructor(
    private readonly size: number,
    private readonly product: Product,
    private readonly precondition: Product = (input, output) => output.set(input),
    private readonly restart = 60,
  ) {
    this.basis = [new Float64Array(size)];
    this.work = new Float64Array(size);
    this.cosines = new Float64Array(restart);
    this.sines = new Float64Array(restart);
    this.residuals = new Float64Array(restart + 1);
  }

  /** Improves the guess in `solution` to rounding level and returns the number of iterations, or throws a RunError. */
  solve(right: Float64Array, solution: Float64Array, limit = 2000 + 4 * this.size): number {
    const iterations = this.attempt(right, solution, limit);
    if (iterations !== undefined) return iterations;
    throw new RunError("the iteration for a linear system does not converge: its matrix is singular, or nearly so");
  }

  /** As `solve`, but gives undefined if it stagnates or passes the limit. A right side that is not finite gives NaN. */
  attempt(right: Float64Array, solution: Float64Array, limit: number): number | undefined {
    const scale = norm(right);
    if (scale === 0 || !Number.isFinite(scale)) {
      solution.fill(scale === 0 ? 0 : NaN);
      return 0;
    }
    const target = TOLERANCE * scale;
    let residual = this.residual(right, solution);
    if (!(residual <= 1e3 * scale)) residual = this.residual(right, solution.fill(0));
    let iterations = 0;
    this.stretch = 0;
    while (residual > target) {
      if (iterations >= limit) return undefined;
      const steps = this.cycle(solution, residual, target, Math.min(this.restart, limit - iterations));
      const [before, reached] = [residual, Math.abs(this.residuals[steps]) <= target];
      iterations += steps;
      residual = this.residual(right, solution);
      // The true residual cannot fall below the rounding error of the product, about ε‖A‖‖x‖.
      const atFloor = residual <= target + TOLERANCE * this.stretch * norm(solution);
      const stalled = !(residual < (reached ? 0.5 : 0.999) * before);
      if ((reached && (atFloor || stalled)) || (atFloor && stalled)) {
        return residual <= WORST_RESIDUAL * scale ? iterations : undefined;
      }
      if (stalled) return undefined;
    }
    return residual <= target ? iterations : undefined;
  }

  /** Leaves b − Ax in the first basis vector, and returns its norm. */
  private residual(right: Float64Array, solution: Float64Array): number {
    this.product(solution, this.work);
    this.basis[0].set(right);
    addScaled(this.basis[0], -1, this.work);
    return norm(this.basis[0]);
  }

  private cycle(solution: Float64Array, residual: number, target: number, most: number): number {
    const { basis, columns, residuals, work } = this;
    setScaled(basis[0], 1 / residual, basis[0]);
    residuals[0] = residual;
    let steps = 0;
    while (steps < most && Math.abs(residuals[steps]) > target) {
      this.extendBasis(steps);
      this.rotate(steps++);
    }
    const combination = basis[steps].fill(0);
    for (let k = steps - 1; k >= 0; k--) {
      const weight = residuals[k] / columns[k][k];
      for (let i = 0; i < k; i++) residuals[i] -= weight * columns[k][i];
      addScaled(combination, weight, basis[k]);
    }
    this.precondition(combination, work);
    addScaled(solution, 1, work);
    return steps;
  }

  /** One Arnoldi step, by modified Gram-Schmidt. */
  private extendBasis(k: number): void {
    const { basis, work } = this;
    const next = (basis[k + 1] ??= new Float64Array(this.size));
    const column = (this.columns[k] ??= new Float64Array(k + 2));
    this.precondition(basis[k], work);
    this.product(work, next);
    this.stretch = Math.max(this.stretch, norm(next) / norm(work));
    for (let i = 0; i <= k; i++) {
      column[i] = dot(next, basis[i]);
      addScaled(next, -column[i], basis[i]);
    }
    column[k + 1] = norm(next);
    if (column[k + 1] > 0) setScaled(next, 1 / column[k + 1], next);
  }

  private rotate(k: number): void {
    const { cosines, sines, residuals } = this;
    const column = this.columns[k];
    for (let i = 0; i < k; i++) {
      const upper = cosines[i] * column[i] + sines[i] * column[i + 1];
      column[i + 1] = cosines[i] * column[i + 1] - sines[i] * column[i];
      column[i] = upper;
    }
    const length = Math.hypot(column[k], column[k + 1]);
    cosines[k] = column[k] / length;
    sines[k] = column[k + 1] / length;
    column[k] = length;
    residuals[k + 1] = -sines[k] * residuals[k];
    residuals[k] *= cosines[k];
  }
}

import { RunError } from "../errors.js";
import { arena, type Kernels } from "../kernels/arena.js";
import { addScaled } from "./vectors.js";

/** Writes every entry of `output`. The two arrays differ. */
export type Product = (input: Float64Array, output: Float64Array) => void;

const TOLERANCE = 4e-15;
/** A residual that rounding keeps above this fraction of the right side means a singular matrix. */
const WORST_RESIDUAL = 1e-5;
/** Very large systems restart sooner, to keep the basis within this many numbers. */
const BASIS_ENTRIES = 2 ** 27;

/** Restarted GMRES, preconditioned on the right. */
export class Gmres {
  private readonly kernels: Kernels;
  private readonly restart: number;
  private readonly basis: Float64Array[];
  /** The columns of the Hessenberg matrix, made triangular by the rotations. */
  private readonly columns: Float64Array[] = [];
  private readonly cosines: Float64Array;
  private readonly sines: Float64Array;
  private readonly residuals: Float64Array;
  private readonly weights: Float64Array;
  private readonly work: Float64Array;
  /** The largest ‖Az‖/‖z‖ seen in this solve: a lower bound for ‖A‖. */
  private stretch = 0;

  constructor(
    private readonly size: number,
    private readonly product: Product,
    private readonly precondition: Product = (input, output) => output.set(input),
    restart = 60,
    private readonly tolerance = TOLERANCE,
  ) {
    const most = (this.restart = Math.min(restart, Math.max(10, Math.floor(BASIS_ENTRIES / size))));
    const memory = arena({ basis: (most + 1) * size, work: size, weights: most + 1 });
    ({ kernels: this.kernels, work: this.work, weights: this.weights } = memory);
    this.basis = Array.from({ length: most + 1 }, (_, k) => memory.basis.subarray(k * size, (k + 1) * size));
    this.cosines = new Float64Array(most);
    this.sines = new Float64Array(most);
    this.residuals = new Float64Array(most + 1);
  }

  /** Improves the guess in `solution` to the tolerance and returns the number of iterations, or throws a RunError. */
  solve(right: Float64Array, solution: Float64Array, limit = 2000 + 4 * this.size): number {
    const iterations = this.attempt(right, solution, limit);
    if (iterations !== undefined) return iterations;
    throw new RunError("the iteration for a linear system does not converge: its matrix is singular, or nearly so");
  }

  /** As `solve`, but gives undefined if it stagnates or passes the limit. A right side that is not finite gives NaN. */
  attempt(right: Float64Array, solution: Float64Array, limit: number): number | undefined {
    this.work.set(right);
    const scale = this.norm(this.work);
    if (scale === 0 || !Number.isFinite(scale)) {
      solution.fill(scale === 0 ? 0 : NaN);
      return 0;
    }
    const target = this.tolerance * scale;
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
      this.work.set(solution);
      const atFloor = residual <= target + TOLERANCE * this.stretch * this.norm(this.work);
      const stalled = !(residual < (reached ? 0.5 : 0.999) * before);
      if ((reached && (atFloor || stalled)) || (atFloor && stalled)) {
        return residual <= WORST_RESIDUAL * scale ? iterations : undefined;
      }
      if (stalled) return undefined;
    }
    return residual <= target ? iterations : undefined;
  }

  /** For a vector in the arena. */
  private norm({ byteOffset }: Float64Array): number {
    this.kernels.gemv(1, this.size, byteOffset, this.size, byteOffset, 0, this.weights.byteOffset);
    return Math.sqrt(this.weights[0]);
  }

  /** target = scale·target + Σ weights[k]·(vector k from `first` on), over `count` vectors. */
  private combine(target: Float64Array, scale: number, count = 0, first = this.basis[0]): void {
    const { size, weights } = this;
    this.kernels.combine(count, size, weights.byteOffset, first.byteOffset, size, scale, target.byteOffset);
  }

  /** Leaves b − Ax in the first basis vector, and returns its norm. */
  private residual(right: Float64Array, solution: Float64Array): number {
    this.product(solution, this.work);
    this.basis[0].set(right);
    this.weights[0] = -1;
    this.combine(this.basis[0], 1, 1, this.work);
    return this.norm(this.basis[0]);
  }

  private cycle(solution: Float64Array, residual: number, target: number, most: number): number {
    const { basis, columns, residuals, weights, work } = this;
    this.combine(basis[0], 1 / residual);
    residuals[0] = residual;
    let steps = 0;
    while (steps < most && Math.abs(residuals[steps]) > target) {
      this.extendBasis(steps);
      this.rotate(steps++);
    }
    for (let k = steps - 1; k >= 0; k--) {
      weights[k] = residuals[k] / columns[k][k];
      for (let i = 0; i < k; i++) residuals[i] -= weights[k] * columns[k][i];
    }
    this.combine(basis[steps], 0, steps);
    this.precondition(basis[steps], work);
    addScaled(solution, 1, work);
    return steps;
  }

  /** One Arnoldi step. Classical Gram-Schmidt runs as matrix products, and twice is enough. */
  private extendBasis(k: number): void {
    const { basis, work, weights, size } = this;
    const next = basis[k + 1];
    const column = (this.columns[k] ??= new Float64Array(k + 2)).fill(0);
    this.precondition(basis[k], work);
    this.product(work, next);
    this.stretch = Math.max(this.stretch, this.norm(next) / this.norm(work));
    for (let pass = 0; pass < 2; pass++) {
      this.kernels.gemv(k + 1, size, basis[0].byteOffset, size, next.byteOffset, 0, weights.byteOffset);
      for (let i = 0; i <= k; i++) {
        column[i] += weights[i];
        weights[i] = -weights[i];
      }
      this.combine(next, 1, k + 1);
    }
    column[k + 1] = this.norm(next);
    if (column[k + 1] > 0) this.combine(next, 1 / column[k + 1]);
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

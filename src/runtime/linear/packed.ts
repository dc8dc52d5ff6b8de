import { arena, type Arena } from "../kernels/arena.js";
import { DenseLU } from "./dense.js";
import type { InteriorMatrix } from "./interior.js";
import { Gmres, type Product } from "./krylov.js";

/** Solves a problem with zero data, for the interior values of all unknowns one after another. */
export interface PackedSolver {
  readonly method: string;
  update(): void;
  /** On entry `solution` holds the previous solution. */
  solve(right: Float64Array, solution: Float64Array): void;
}

export interface Preconditioner {
  /** The method that results, in a few words. */
  readonly method: string;
  update(): void;
  readonly apply: Product;
}

/** The most unknowns for which elimination replaces an iteration that is slow, and one that fails. */
const MOST_TO_INVERT = 1500;
const MOST_TO_RESCUE = 5000;

export class DenseSolver implements PackedSolver {
  readonly method = "dense LU";
  readonly factors: DenseLU;
  private readonly unit: Float64Array;
  private readonly column: Float64Array;

  constructor(private readonly matrix: InteriorMatrix) {
    this.factors = new DenseLU(matrix.size);
    this.unit = new Float64Array(matrix.size);
    this.column = new Float64Array(matrix.size);
  }

  update(): void {
    const { unit, column } = this;
    const { size, matrix } = this.factors;
    for (let j = 0; j < size; j++) {
      unit.fill(0)[j] = 1;
      this.matrix.apply(unit, column);
      for (let i = 0; i < size; i++) matrix[i * size + j] = column[i];
    }
    this.factors.factor();
  }

  solve(right: Float64Array, solution: Float64Array): void {
    solution.set(right);
    this.factors.solve(solution);
  }
}

/** One matrix-vector product a step, for a matrix that does not change. */
export class InverseSolver implements PackedSolver {
  readonly method = "dense inverse, formed once";
  private readonly dense: DenseSolver;
  private readonly memory: Arena<"inverse" | "input" | "output">;

  constructor(matrix: InteriorMatrix) {
    const { size } = matrix;
    this.dense = new DenseSolver(matrix);
    this.memory = arena({ inverse: size * size, input: size, output: size });
  }

  update(): void {
    this.dense.update();
    const { kernels, inverse, input } = this.memory;
    const size = input.length;
    this.dense.factors.invert(inverse, input, (first, count, scale, row) => {
      const rows = inverse.byteOffset;
      kernels.combine(count, size, input.byteOffset, rows + 8 * first * size, size, scale, rows + 8 * row * size);
    });
  }

  solve(right: Float64Array, solution: Float64Array): void {
    const { kernels, inverse, input, output } = this.memory;
    input.set(right);
    kernels.gemv(input.length, input.length, inverse.byteOffset, input.length, input.byteOffset, 0, output.byteOffset);
    solution.set(output);
  }
}

/**
 * GMRES from the previous solution. It gives way to elimination if it fails, and to the inverse of a constant matrix
 * once the iterations have cost as much as that would.
 */
export class IterativeSolver implements PackedSolver {
  private readonly gmres: Gmres;
  private direct: PackedSolver | undefined;
  /** What the inverse would have saved since the last update, in rough nanoseconds. */
  private regret = 0;

  constructor(
    private readonly matrix: InteriorMatrix,
    private readonly varying: boolean,
    private readonly preconditioner?: Preconditioner,
    tolerance?: number,
  ) {
    this.gmres = new Gmres(matrix.size, matrix.apply, preconditioner?.apply, preconditioner ? 100 : 200, tolerance);
  }

  get method(): string {
    return this.direct?.method ?? this.preconditioner?.method ?? "GMRES";
  }

  update(): void {
    this.regret = 0;
    (this.direct ?? this.preconditioner)?.update();
  }

  solve(right: Float64Array, solution: Float64Array): void {
    if (this.direct) return this.direct.solve(right, solution);
    const { size } = this.matrix;
    if (size > MOST_TO_RESCUE) return void this.gmres.solve(right, solution);
    const iterations = this.gmres.attempt(right, solution, Math.max(200, size));
    if (iterations === undefined) {
      this.switchTo(new DenseSolver(this.matrix)).solve(right, solution);
    } else if (!this.varying && size <= MOST_TO_INVERT) {
      this.regret += size * (20 * iterations - 0.2 * size);
      if (this.regret > size * size * (20 + 0.4 * size)) this.switchTo(new InverseSolver(this.matrix));
    }
  }

  private switchTo(direct: PackedSolver): PackedSolver {
    this.direct = direct;
    direct.update();
    return direct;
  }
}

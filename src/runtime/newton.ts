import type { Domain } from "./domain.js";
import { RunError } from "./errors.js";
import type { StepSystem } from "./step-system.js";

const MOST_PASSES = 80;
const TOLERANCE = 1e-14;
/** A correction this small beside the solution that no longer shrinks is rounding error. */
const NOISE = 1e-9;
/** The Jacobian is kept while each correction is at most this share of the one before. */
const FAST_RATE = 0.03;
/** The next pass mends what an iterative solver leaves of a correction. */
const INNER_TOLERANCE = 1e-6;

function largest(arrays: readonly Float64Array[], nodes: Int32Array): number {
  let size = 0;
  for (const values of arrays) for (let k = 0; k < nodes.length; k++) size = Math.max(size, Math.abs(values[nodes[k]]));
  return size;
}

/**
 * Damped Newton iteration. In each pass the caller fills `residuals`, which are the system's sources, and if
 * `wantsJacobian` its terms, and then calls `correct`.
 */
export class Newton {
  wantsJacobian = true;
  private readonly corrections: Float64Array[];
  private unknowns: readonly Float64Array[] = [];
  private guessSize = 0;
  private passes = 0;
  private halvings = 0;
  private lastSize = Infinity;
  private lastResidual = Infinity;

  constructor(
    private readonly domain: Domain,
    private readonly system: StepSystem,
    private readonly residuals: readonly Float64Array[],
  ) {
    this.corrections = residuals.map(() => new Float64Array(domain.size));
    system.tolerate(INNER_TOLERANCE);
  }

  get method(): string {
    return this.system.method && `Newton's method around ${this.system.method}`;
  }

  /** The boundary nodes of the unknowns hold their data. */
  begin(unknowns: readonly Float64Array[], guesses: readonly Float64Array[]): void {
    const { interior } = this.domain;
    for (let c = 0; c < unknowns.length; c++) {
      for (let k = 0; k < interior.length; k++) unknowns[c][interior[k]] = guesses[c][interior[k]];
      this.system.closures[c].complete(unknowns[c]);
    }
    this.unknowns = unknowns;
    this.guessSize = largest(guesses, interior);
    this.passes = this.halvings = 0;
    this.lastSize = this.lastResidual = Infinity;
    this.wantsJacobian = true;
  }

  /** True once the unknowns have converged. */
  correct(): boolean {
    const { corrections, unknowns, lastSize } = this;
    const { interior, boundary } = this.domain;
    const residual = largest(this.residuals, interior);
    if (residual === 0) return true;
    if (this.passes++ === 0 && !Number.isFinite(residual))
      throw new RunError("the equations have no value at the last level: it blew up, or a formula is undefined there");
    if (this.passes > MOST_PASSES)
      throw new RunError("Newton's method does not converge: the solution may blow up, or need smaller steps");
    // The guess counts too, or a solution that passes through zero would have no scale.
    const scale = Math.max(largest(unknowns, interior), this.guessSize);
    const hasOvershot = !(residual < 4 * this.lastResidual) && lastSize > 1e-4 * scale && this.halvings < 12;
    if (hasOvershot || !Number.isFinite(residual)) return this.retreat();

    for (const values of corrections) for (let k = 0; k < boundary.length; k++) values[boundary[k]] = 0;
    const isFresh = this.wantsJacobian;
    if (isFresh) this.system.changed();
    this.system.solve(corrections);
    this.move(-1);
    const size = largest(corrections, interior);
    const rate = size / lastSize;
    [this.lastSize, this.lastResidual, this.halvings] = [size, residual, 0];
    this.wantsJacobian = rate > FAST_RATE || (this.passes === 1 && size > 0.1 * scale);
    const remaining = this.passes > 1 && rate < 0.5 ? rate * size : size;
    return remaining <= TOLERANCE * scale || (rate >= 0.5 && size <= NOISE * scale);
  }

  /** Takes back half of the last correction. */
  private retreat(): false {
    for (const values of this.corrections) for (let k = 0; k < values.length; k++) values[k] /= 2;
    this.move(1);
    this.halvings++;
    this.wantsJacobian = true;
    return false;
  }

  private move(sign: number): void {
    for (let c = 0; c < this.unknowns.length; c++) {
      const values = this.unknowns[c];
      const correction = this.corrections[c];
      for (let k = 0; k < values.length; k++) values[k] += sign * correction[k];
    }
  }
}

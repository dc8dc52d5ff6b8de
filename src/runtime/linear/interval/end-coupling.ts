import type { Closure } from "../types.js";
import { endValue } from "./solver.js";

/**
 * Meets a closure by superposition. If x solves a problem with the end values left out, and the responses g₀, g₁ solve
 * it for a unit value at one end, then x + a₀g₀ + a₁g₁ meets the closure E when (I − E·G)·a = E·x.
 */
export class EndCoupling {
  /** (I − E·G)⁻¹, by rows. */
  private readonly inverse = new Float64Array(4);

  constructor(
    private readonly closure: Closure,
    private readonly responses: readonly Float64Array[],
  ) {}

  /** Reads the responses and the closure. Returns false if the 2 × 2 system is too near to singular. */
  update(): boolean {
    const { closure, inverse, responses } = this;
    const a = 1 - endValue(closure, 0, responses[0]);
    const b = endValue(closure, 0, responses[1]);
    const c = endValue(closure, 1, responses[0]);
    const d = 1 - endValue(closure, 1, responses[1]);
    const determinant = a * d - b * c;
    inverse[0] = d / determinant;
    inverse[1] = b / determinant;
    inverse[2] = c / determinant;
    inverse[3] = a / determinant;
    return Math.abs(determinant) > 1e-12 + 1e-6 * Math.abs(b * c);
  }

  solve(x: Float64Array, amounts: Float64Array): void {
    const { closure, inverse } = this;
    const lower = endValue(closure, 0, x);
    const upper = endValue(closure, 1, x);
    amounts[0] = inverse[0] * lower + inverse[1] * upper;
    amounts[1] = inverse[2] * lower + inverse[3] * upper;
  }
}

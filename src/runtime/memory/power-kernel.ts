import { reciprocalGamma } from "../special/gamma.js";
import type { LaplaceKernel } from "./modes.js";
import type { FractionalTerm } from "./types.js";

/** scale·β·t^(β−1), convolved with p for an integral and with p′ for a derivative. */
export interface PowerKernel {
  readonly ofValues: boolean;
  readonly beta: number;
  readonly scale: number;
}

export function powerKernel({ coefficient, order }: FractionalTerm): PowerKernel {
  const beta = order < 0 ? -order : 1 - order;
  return { ofValues: order < 0, beta, scale: coefficient * reciprocalGamma(1 + beta) };
}

/** The sum of the kernels, from t^(β−1) = ∫ s^(−β)·exp(−s·t) ds/Γ(1 − β). */
export function laplaceKernel(kernels: readonly PowerKernel[]): LaplaceKernel {
  const factors = kernels.map(({ beta, scale }) => scale * beta * reciprocalGamma(1 - beta));
  return {
    at: (t) => kernels.reduce((sum, { beta, scale }) => sum + (scale * beta * t ** beta) / t, 0),
    density: (s) => kernels.reduce((sum, { beta }, r) => sum + factors[r] * s ** -beta, 0),
  };
}

import { fitModes, LIFETIME, shape, type Mode } from "./modes.js";
import { exponentialMoments } from "./moments.js";
import type { Piece } from "./piece.js";
import { laplaceKernel, type PowerKernel } from "./power-kernel.js";

/**
 * The modes of kernels that all act on p, or all on p′, and the coefficients that drive them. Mode i keeps
 * ∫ shape(anchor − t)·p dt, or the same of p′, up to a knot called the anchor.
 */
export class ModeBank {
  readonly modes: readonly Mode[];
  readonly ramps: boolean;
  /** The slowest modes, which outlive the time from the anchor to the next point of evaluation. */
  alive = 0;
  private readonly ofValues: boolean;

  constructor(kernels: readonly PowerKernel[], shortest: number, longest: number) {
    this.ofValues = kernels[0].ofValues;
    this.ramps = kernels.some(({ beta }) => beta > 1);
    this.modes = fitModes(laplaceKernel(kernels), { shortest, longest, growing: this.ramps, spacing: 0.28 });
  }

  survive(gap: number): void {
    const { modes } = this;
    this.alive = modes.length;
    while (this.alive > 0 && !modes[this.alive - 1].ramp && modes[this.alive - 1].rate * gap > LIFETIME) this.alive--;
  }

  /** Moving the anchor by `time` takes a share from each sum, and adds a multiple of the first to each ramp. */
  writeAgeing(time: number, losses: Float64Array, climbs: Float64Array, first: number): void {
    for (let i = 0; i < this.alive; i++) {
      const mode = this.modes[i];
      losses[first + i] = -Math.expm1(-mode.rate * time);
      climbs[first + i] = mode.ramp ? losses[first + i] / mode.rate : 0;
    }
  }

  /** Adds the weights of a piece that ends `gap` before the anchor, in a row of `pitch` entries for each mode. */
  addPiece(piece: Piece, gap: number, weights: Float64Array, zero: number, pitch: number): void {
    const { moments } = piece;
    for (let p = 0; p < piece.panelCount; p++) {
      const panel = piece.panels[p];
      const age = gap + panel.gap;
      for (let i = 0; i < this.alive && (this.ramps || this.modes[i].rate * age < LIFETIME); i++) {
        const mode = this.modes[i];
        const decay = Math.exp(-mode.rate * age);
        exponentialMoments(mode.rate * panel.length, panel.degree, moments);
        if (mode.ramp) {
          // (1 − M[0])/a = (M[0] + M[1])/2, which does not cancel.
          moments[0] = shape(mode, age) + (decay * panel.length * (moments[0] + moments[1])) / 2;
          for (let j = 1; j <= panel.degree; j++) moments[j] *= -decay / mode.rate;
        }
        piece.addWeights(panel, this.ofValues, mode.ramp ? 1 : decay, weights, zero + i * pitch);
      }
    }
  }

  /** The weights of the sums in the result at `time` after the anchor. */
  writeReadout(time: number, weights: Float64Array, first: number): void {
    for (let i = 0; i < this.alive; i++) {
      const mode = this.modes[i];
      weights[first + i] = mode.weight * Math.exp(-mode.rate * time);
      if (mode.ramp) weights[first] += mode.weight * shape(mode, time);
    }
  }
}

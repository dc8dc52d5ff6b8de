import type { Layout } from "./layout.js";
import { type BankPart, type BankSpace, ModeBank } from "./mode-bank.js";
import { Piece } from "./piece.js";
import type { PowerKernel } from "./power-kernel.js";
import { rowStride } from "./rows.js";

function kindOf({ ofValues, beta }: PowerKernel): string {
  return beta > 1 ? "growing" : ofValues ? "values" : "slopes";
}

/**
 * The pieces that ended more than `layout.kept` steps before the current block, as sums over modes. Two matrix products
 * a block take in the pieces that have grown old, and give the block's results in `far`.
 */
export class DistantPast {
  readonly modeCount: number;
  /** What this needs of the arena that holds the stored rows. */
  readonly lengths: Record<BankPart, number>;
  private readonly banks: ModeBank[] = [];
  private readonly piece: Piece;
  private readonly earliest: number;

  constructor(
    private readonly layout: Layout,
    kernels: readonly PowerKernel[],
  ) {
    const { at, size } = layout.options;
    this.piece = new Piece(layout, 1);
    this.earliest = Math.min(...at);
    let count = 0;
    // Kernels that grow are fitted apart, as their range may span too many orders of magnitude for a common fit.
    for (const kind of ["slopes", "values", "growing"]) {
      const group = kernels.filter((kernel) => kernel.beta > 0 && kindOf(kernel) === kind);
      const bank = group.length > 0 && new ModeBank(layout, group, this.shortestGap(), count);
      if (!bank || bank.modes.length === 0) continue;
      this.banks.push(bank);
      count += bank.modes.length;
    }
    this.modeCount = count;
    const results = count > 0 ? layout.block * at.length : 0;
    this.lengths = {
      sums: count * rowStride(size),
      far: results * rowStride(size),
      absorb: count * layout.rowCount,
      readout: count * results,
      rates: count,
      losses: count,
      climbs: count,
    };
  }

  /** Sets the coefficients for the move to the block that begins at level `start`. */
  weigh(start: number, space: BankSpace): void {
    const { layout, piece } = this;
    const { block, kept } = layout;
    const { at } = layout.options;
    const anchor = start - kept - 1;
    const oldest = Math.max(1, anchor - block + 1);
    space.absorb.fill(0);
    for (const bank of this.banks) {
      bank.age(layout.span(oldest, anchor), this.leastGap(start), space);
      for (let k = anchor, gap = 0; k >= oldest; gap += layout.length(k--)) {
        piece.select(k, start);
        bank.weighPiece(piece, gap, layout.row(piece.firstStep, start - block), space);
      }
      for (let j = 0, time = layout.span(anchor + 1, start - 1); j < block; time += layout.length(start + j++)) {
        for (let l = 0; l < at.length; l++)
          bank.weighResult(j * at.length + l, time + at[l] * layout.length(start + j), space);
      }
    }
  }

  advance(space: BankSpace): void {
    for (const bank of this.banks) bank.advance(space);
  }

  private shortestGap(): number {
    const { block, options } = this.layout;
    let shortest = Infinity;
    for (let start = 1 + block; start <= options.mesh.steps; start += block)
      shortest = Math.min(shortest, this.leastGap(start));
    return shortest;
  }

  /** The time from the anchor to the first point of the block that begins at level `start`. */
  private leastGap(start: number): number {
    return this.layout.span(start - this.layout.kept, start - 1) + this.earliest * this.layout.length(start);
  }
}

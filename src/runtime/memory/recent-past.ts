import type { Arena } from "../kernels/arena.js";
import type { Layout } from "./layout.js";
import { Piece } from "./piece.js";
import type { PowerKernel } from "./power-kernel.js";

export type RecentPart = "near" | "table" | "at" | "lengths" | "zeros";

/** The exact weights of the stored rows. `near` has a row of them for each point of each step in the block. */
export class RecentPast {
  /** What this needs of an arena. */
  readonly lengths: Record<RecentPart, number>;
  private readonly whole: Piece;
  private readonly newest: Piece[];

  constructor(
    private readonly layout: Layout,
    private readonly kernels: readonly PowerKernel[],
  ) {
    const { at } = layout.options;
    this.whole = new Piece(layout, 1);
    this.newest = at.map((fraction) => new Piece(layout, fraction));
    const near = layout.block * at.length * layout.rowCount;
    this.lengths = { near, table: this.whole.room, at: at.length, lengths: layout.block, zeros: layout.options.size };
  }

  /** Completes the weights for one level. A piece that can no longer change is weighed for the rest of the block. */
  weigh(level: number, start: number, space: Arena<RecentPart>): void {
    const { layout, whole, newest } = this;
    const { block, rowCount } = layout;
    const { at, mesh } = layout.options;
    const position = level - start;
    if (position === 0) {
      space.near.fill(0);
      space.at.set(at);
      for (let j = 0; j < block; j++) space.lengths[j] = layout.length(start + j);
    }
    const first = position * at.length * rowCount;
    const lengths = space.lengths.byteOffset + 8 * position;
    for (let l = 0; l < at.length; l++) {
      newest[l].select(level, level);
      this.add(
        newest[l],
        0,
        1,
        space.zeros.byteOffset,
        1,
        first + l * rowCount + layout.row(newest[l].firstStep, start),
        space,
      );
    }
    if (layout.local) return;
    const settled = level - Math.max(1, layout.ahead);
    const oldest = Math.max(1, position > 0 ? settled : layout.direct ? 1 : start - layout.kept);
    const remaining = layout.direct ? Math.min(block - position, mesh.steps + 1 - level) : block - position;
    for (let k = level - 1, gap = 0; k >= oldest; gap += layout.length(k--)) {
      whole.select(k, level);
      this.add(
        whole,
        gap,
        k > settled ? 1 : remaining,
        lengths,
        at.length,
        first + layout.row(whole.firstStep, start),
        space,
      );
    }
  }

  /** Adds a piece's weights, from `place` on, for some points of the steps that begin `gap` after it. */
  private add(
    piece: Piece,
    gap: number,
    steps: number,
    lengths: number,
    points: number,
    place: number,
    space: Arena<RecentPart>,
  ): void {
    const { kernels, table, at, near } = space;
    for (let p = 0; p < piece.panelCount; p++) {
      const panel = piece.panels[p];
      for (let r = 0; r < this.kernels.length; r++) {
        const { ofValues, beta, scale } = this.kernels[r];
        table.set(ofValues ? panel.values : panel.slopes);
        const factor = (scale * panel.length ** beta) / (ofValues ? 1 : panel.length);
        // prettier-ignore
        kernels.addPowerWeights(
          beta, factor, panel.length, piece.rowCount, panel.degree, table.byteOffset,
          gap + panel.gap, steps, lengths, points, at.byteOffset, near.byteOffset + 8 * place, this.layout.rowCount,
        );
      }
    }
  }
}

import type { Known, Source } from "../types.js";
import { RowProgram } from "./banded-rows.js";
import type { Piece, Separation } from "./separation.js";
import type { Member } from "./span.js";
import { Square } from "./square.js";
import type { Table } from "./table.js";
import type { Workspace } from "./workspace.js";

/** u = share·known + …, and a larger share would cost digits. */
const LARGEST_SHARE = 8;

type RowProduct = (input: Float64Array, output: Float64Array, width: number) => void;

function rowProduct(workspace: Workspace, member: Member): RowProduct {
  const { rows, scale } = member;
  if (member.dense) {
    const square = new Square(workspace, rows.length).assemble([member], [1]);
    return (input, output, width) => square.multiplyLeft(input, output, width);
  }
  const program = RowProgram.product(workspace, rows, scale);
  return (input, output, width) => program.run(input, output, width);
}

interface Group {
  readonly known: Known;
  readonly grid: Float64Array;
  /** One for each equation. */
  readonly tables: readonly Table[];
  readonly pieces: readonly Piece<Source>[];
  /** This share of the known is taken out of the unknown `column`. */
  share: number;
  column: number;
}

/** The separable sources on the interior values of their knowns, with one product for each entry of their tables. */
export class KnownSum {
  private readonly groups: Group[];
  private readonly products = new Map<Member, RowProduct>();
  private readonly costs: Float64Array;
  private readonly partial: Float64Array;

  constructor(
    private readonly workspace: Workspace,
    private readonly separation: Separation,
  ) {
    const { sources, problem, bases } = separation;
    this.groups = [...new Set(sources.map(({ item }) => item.known))].map((known) => ({
      known,
      grid: workspace.takeGrid(),
      tables: problem.closures.map(() => separation.table()),
      pieces: sources.filter(({ item }) => item.known === known),
      share: 0,
      column: 0,
    }));
    this.costs = Float64Array.from(bases[0].members.flatMap((x) => bases[1].members.map((y) => x.cost + y.cost)));
    this.partial = workspace.takeGrid();
  }

  /** Reads the scales and the knowns, of all sources but those that the caller has `taken` on itself. */
  read(taken?: ReadonlyMap<Piece<Source>, unknown>): void {
    for (const group of this.groups) {
      let any = false;
      for (const table of group.tables) table.clear();
      for (const piece of group.pieces) {
        if (piece.item.scale === 0 || taken?.has(piece)) continue;
        group.tables[piece.item.row].add(piece.item.scale, piece);
        any = true;
      }
      group.share = 0;
      if (!any) continue;
      this.workspace.load(group.known.values, group.grid);
      if (!taken) this.absorb(group);
    }
  }

  /** Adds to the grid of one equation, which counts as zero unless `written`. Tells whether it is written now. */
  addTo(grid: Float64Array, row: number, written: boolean): boolean {
    const { workspace, partial } = this;
    const { m, n, scratch } = workspace;
    const { members } = this.separation.bases[1];
    for (let b = 0; b < members.length; b++) {
      if (members[b].cost === 0) written = this.addColumn(grid, row, b, written);
      else if (this.addColumn(partial, row, b, false)) {
        workspace.transpose(partial, scratch[0], m, n);
        this.product(members[b])(scratch[0], scratch[1], m);
        workspace.transpose(scratch[1], written ? partial : grid, n, m);
        if (written) this.accumulate(grid, partial);
        written = true;
      }
    }
    return written;
  }

  /** Gives a solved unknown the shares that were taken out of it. */
  restore(grid: Float64Array, column: number): void {
    this.workspace.add(1, grid);
    for (const group of this.groups) if (group.column === column) this.workspace.add(group.share, group.grid);
    this.workspace.sumInto(grid);
  }

  /** Adds Σ entry(a, b)·X_a·known, over a and the knowns. */
  private addColumn(output: Float64Array, row: number, b: number, written: boolean): boolean {
    const { workspace } = this;
    const { n, scratch } = workspace;
    const { members } = this.separation.bases[0];
    for (let a = 0; a < members.length; a++) {
      for (const { tables, grid } of this.groups) workspace.add(tables[row].entries[a * tables[row].q + b], grid);
      if (members[a].cost === 0) {
        if (written) workspace.add(1, output);
        written = workspace.sumInto(output);
      } else if (workspace.sumInto(scratch[0])) {
        this.product(members[a])(scratch[0], written ? scratch[1] : output, n);
        if (written) this.accumulate(output, scratch[1]);
        written = true;
      }
    }
    return written;
  }

  private accumulate(output: Float64Array, input: Float64Array): void {
    this.workspace.add(1, output);
    this.workspace.add(1, input);
    this.workspace.sumInto(output);
  }

  private product(member: Member): RowProduct {
    let product = this.products.get(member);
    if (!product) this.products.set(member, (product = rowProduct(this.workspace, member)));
    return product;
  }

  /** A·u = T·v is also A·(u − s·v) = (T − s·A)·v. In a Crank-Nicolson step, s = −1 leaves only the mass matrix. */
  private absorb(group: Group): void {
    const { costs } = this;
    const left = this.separation.tables;
    let row = 0;
    let dearest = -1;
    for (let r = 0; r < left.length; r++) {
      for (let k = 0; k < costs.length; k++) {
        if (group.tables[r].entries[k] === 0 || (dearest >= 0 && costs[k] <= costs[dearest])) continue;
        row = r;
        dearest = k;
      }
    }
    if (dearest < 0) return;
    let least = this.costAfter(group, 0, 0);
    for (let column = 0; column < left.length; column++) {
      const share = group.tables[row].entries[dearest] / left[row][column].entries[dearest];
      const cost = Math.abs(share) <= LARGEST_SHARE ? this.costAfter(group, column, share) : Infinity;
      if (cost >= least) continue;
      least = cost;
      group.share = share;
      group.column = column;
    }
    for (let r = 0; group.share !== 0 && r < left.length; r++) {
      const { entries } = left[r][group.column];
      for (let k = 0; k < costs.length; k++) group.tables[r].addEntry(k, -group.share * entries[k]);
    }
  }

  private costAfter({ tables }: Group, column: number, share: number): number {
    let cost = 0;
    for (let r = 0; r < tables.length; r++) {
      for (let k = 0; k < this.costs.length; k++) {
        const entry = tables[r].entries[k];
        const rest = entry - share * this.separation.tables[r][column].entries[k];
        if (Math.abs(rest) > 8 * Number.EPSILON * Math.abs(entry)) cost += this.costs[k];
      }
    }
    return cost;
  }
}

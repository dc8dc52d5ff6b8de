import type { Known, Source } from "../types.js";
import type { Plan } from "./grid-solver.js";
import { Quotient } from "./quotient.js";
import { RightSides } from "./right-sides.js";
import type { Piece, Separation } from "./separation.js";
import { CANCELLED } from "./span.js";
import { PairSolver, productMethod } from "./sweeps.js";
import { Table, type Pair } from "./table.js";
import type { ThinProduct } from "./thin-product.js";
import type { Workspace } from "./workspace.js";

/** The entries of a table over {F, B} in x and {F, B} in y. */
const [FF, FB, BF, BB] = [0, 1, 2, 3];
export const LONGEST_KEPT_LAG = 4;
const LARGEST_SHIFT = 16;

/** A known in halves: its values v, and for an earlier level also z, where v = z·Qyᵀ. */
interface Level {
  readonly v: Float64Array;
  readonly z: Float64Array;
  step: number;
}

interface Group {
  readonly known: Known;
  /** Its lag if the level is kept from the solve that gave it, or else 0. */
  readonly lag: number;
  readonly table: Table;
  readonly pieces: readonly Piece<Source>[];
  readonly own: Level;
  level: Level;
}

/**
 * Sweeps with two dense factors F. Once each source is written in F and a banded B, and with Q = F⁻¹B,
 *
 *     u = FF + Qx·BF + (FB + Qx·BB)·Qyᵀ,
 *
 * where FF, FB, BF and BB are sums of knowns. The product Qx·BF is saved in either of two ways. Earlier levels are
 * kept as z·Qyᵀ, which moves BF and FF into the bracket; or BF = s·BB, and then Qx·BF = s·(bracket − FB).
 */
export class ProductSweeps implements Plan {
  private readonly x: Quotient;
  private readonly y: Quotient;
  private readonly masses: PairSolver;
  private readonly right: RightSides;
  private readonly groups: Group[];
  private readonly taken = new Map<Piece<Source>, Pair>();
  /** The last few solutions; that of step k has place k modulo their number. */
  private readonly levels: Level[];
  private readonly rest: Float64Array;
  private step = LONGEST_KEPT_LAG;
  private axes = 0;
  /** Fixed sources R are held as the result of the two products, or else as their input Bx⁻¹·R·By⁻ᵀ. */
  private fixedAreSolved = false;

  constructor(
    private readonly workspace: Workspace,
    private readonly separation: Separation,
    private readonly factors: Pair,
    masses: Pair,
  ) {
    const { bases, sources, problem } = separation;
    this.x = new Quotient(workspace, bases[0], false, factors.x, masses.x);
    this.y = new Quotient(workspace, bases[1], true, factors.y, masses.y);
    this.masses = new PairSolver(workspace, bases, masses);
    this.masses.update(masses);
    this.right = new RightSides(workspace, separation);
    const level = (): Level => ({ v: workspace.takeGrid(), z: workspace.takeGrid(), step: -1 });
    this.groups = [...new Set(sources.map(({ item }) => item.known))].map((known) => {
      const lag = !problem.varying && known.lag && known.lag <= LONGEST_KEPT_LAG ? known.lag : 0;
      const [pieces, own] = [sources.filter(({ item }) => item.known === known), level()];
      return { known, lag, table: new Table(2, 2), pieces, own, level: own };
    });
    this.levels = Array.from({ length: Math.max(1, ...this.groups.map(({ lag }) => lag)) }, level);
    this.rest = workspace.takeGrid();
  }

  get method(): string {
    return `sweeps in x and y, as ${productMethod(this.axes !== 0)}`;
  }

  update(): boolean {
    if (!this.separation.tables[0][0].factorInto(this.factors)) return false;
    this.x.update();
    this.y.update();
    const axes = Number(this.x.matrix.split) + 2 * Number(this.y.matrix.split);
    if (this.fixedAreSolved || axes !== this.axes) for (const fixed of this.right.fixed) fixed.forget();
    this.axes = axes;
    this.taken.clear();
    for (const piece of this.separation.sources) {
      const [x, y] = [this.x.shares(piece.x), this.y.shares(piece.y)];
      if (x && y) this.taken.set(piece, { x, y });
    }
    for (const level of this.levels) level.step = -1;
    return true;
  }

  solve(unknowns: readonly Float64Array[]): void {
    const { workspace, right, rest, levels } = this;
    right.read(unknowns, this.taken);
    let hasRest = right.writeVarying(rest, 0);
    let edges = right.edges.collect(0) ? right.edges.product : undefined;
    if (edges && (hasRest || !edges.isThin)) {
      edges.addTo(rest, hasRest);
      [hasRest, edges] = [true, undefined];
    }
    if (hasRest) this.divideByMasses(rest);
    edges?.divideBy(this.masses, this.axes);
    const kept = this.readTables();
    this.prepareFixed(!kept && !this.separation.problem.varying);
    for (const group of this.groups) this.readKnown(group, kept);
    const next = levels[this.step % levels.length];
    workspace.add(Number(hasRest), rest);
    if (!this.fixedAreSolved) this.addFixed();
    if (kept) this.sweepKept(next, edges);
    else {
      this.sweepShifted(next, this.shift(workspace.isSumming));
      edges?.multiplyBy(this.x, this.y);
      edges?.addTo(next.v, true);
    }
    next.step = kept ? this.step : -1;
    this.step++;
    workspace.store(next.v, unknowns[0], this.separation.problem.domain.boundary, this.axes);
  }

  /** Both sweeps go on from a pending sum, the part of BB that is not a known. */
  private sweepKept(next: Level, edges: ThinProduct | undefined): void {
    const { workspace, groups } = this;
    const input = workspace.scratch[0];
    this.addKnowns(BB);
    for (const { table, level } of groups) workspace.add(table.entries[BF], level.z);
    if (!workspace.sumInto(input)) input.fill(0);
    edges?.addTo(input, true);
    this.addKnowns(FB);
    for (const { table, level } of groups) workspace.add(table.entries[FF], level.z);
    this.x.product().multiplyLeft(input, next.z, workspace.n, Number(workspace.sumInto(next.z)));
    this.y.product().multiplyRight(next.z, next.v, workspace.m);
  }

  /** Without a shift it takes the third product. */
  private sweepShifted({ v, z }: Level, shift: number | undefined): void {
    const { workspace } = this;
    const { m, n, scratch } = workspace;
    this.addKnowns(BB);
    if (!workspace.sumInto(scratch[0])) scratch[0].fill(0);
    this.addKnowns(FB);
    this.x.product().multiplyLeft(scratch[0], z, n, Number(workspace.sumInto(z)));
    if (this.fixedAreSolved) this.addFixed();
    workspace.add(shift ?? 0, z);
    for (const { table, level } of this.groups) {
      workspace.add(table.entries[FF] - (shift ?? 0) * table.entries[FB], level.v);
    }
    this.y.product().multiplyRight(z, v, m, Number(workspace.sumInto(v)));
    if (shift !== undefined) return;
    this.addKnowns(BF);
    if (workspace.sumInto(scratch[0])) this.x.product().multiplyLeft(scratch[0], v, n, 1);
  }

  private addFixed(): void {
    for (const { source, grid } of this.right.fixed) this.workspace.add(source.scale, grid);
  }

  private addKnowns(entry: number): void {
    for (const { table, level } of this.groups) this.workspace.add(table.entries[entry], level.v);
  }

  /** Tells whether only kept levels have a part along F in y. */
  private readTables(): boolean {
    let kept = true;
    for (const { table, pieces, lag } of this.groups) {
      table.clear();
      for (const piece of pieces) {
        const shares = this.taken.get(piece);
        if (shares) table.add(piece.item.scale, shares);
      }
      if (lag === 0 && (table.entries[FF] !== 0 || table.entries[BF] !== 0)) kept = false;
    }
    return kept;
  }

  /** The s of BF = s·BB, if there is one. The rest of the right side is part of BB alone. */
  private shift(hasRest: boolean): number | undefined {
    let shift = hasRest ? 0 : undefined;
    for (const { table } of this.groups) {
      const { entries } = table;
      if (entries[BF] === 0 && entries[BB] === 0) continue;
      shift ??= entries[BF] / entries[BB];
      const agrees = Math.abs(entries[BF] - shift * entries[BB]) <= CANCELLED * Math.abs(entries[BF]);
      if (!agrees || !(Math.abs(shift) <= LARGEST_SHIFT)) return undefined;
    }
    return shift ?? 0;
  }

  private readKnown(group: Group, kept: boolean): void {
    const { workspace, levels } = this;
    const { known, lag, table } = group;
    const step = this.step - lag;
    const isKept = kept && lag > 0;
    const level = (group.level = isKept ? levels[step % levels.length] : group.own);
    if ((isKept && level.step === step) || table.isZero()) return;
    workspace.load(known.values, level.v, this.axes);
    level.step = -1;
    if (!isKept || (table.entries[FF] === 0 && table.entries[BF] === 0)) return;
    this.y.inverse().multiplyRight(level.v, level.z, workspace.m);
    level.step = step;
  }

  /** R becomes Bx⁻¹·R·By⁻ᵀ, in halves. */
  private divideByMasses(grid: Float64Array): void {
    const { workspace } = this;
    this.masses.solve(grid);
    if (this.axes === 0) return;
    workspace.fold(grid, workspace.scratch[0], this.axes);
    workspace.add(1, workspace.scratch[0]);
    workspace.sumInto(grid);
  }

  private prepareFixed(solved: boolean): void {
    const { m, n, scratch } = this.workspace;
    for (const fixed of this.right.fixed) {
      if (solved !== this.fixedAreSolved) fixed.forget();
      if (!fixed.refresh()) continue;
      this.divideByMasses(fixed.grid);
      if (!solved) continue;
      this.x.product().multiplyLeft(fixed.grid, scratch[0], n);
      this.y.product().multiplyRight(scratch[0], fixed.grid, m);
    }
    this.fixedAreSolved = solved;
  }
}

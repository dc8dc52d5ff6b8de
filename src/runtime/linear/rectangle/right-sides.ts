import { RightSide } from "../sources.js";
import type { Source } from "../types.js";
import { vectors } from "../vectors.js";
import { Edges } from "./edges.js";
import { FixedSource } from "./fixed-source.js";
import { KnownSum } from "./known-sum.js";
import type { Piece, Separation } from "./separation.js";
import type { Workspace } from "./workspace.js";

/** The right sides of the problem with zero data, on the interior nodes. */
export class RightSides {
  readonly knowns: KnownSum;
  readonly fixed: readonly FixedSource[];
  readonly edges: Edges;
  private readonly loose: RightSide;
  private readonly looseFields: Float64Array[];

  constructor(
    private readonly workspace: Workspace,
    separation: Separation,
  ) {
    const { domain, closures } = separation.problem;
    this.knowns = new KnownSum(workspace, separation);
    this.fixed = separation.fixed.map((source) => new FixedSource(workspace, domain, source));
    this.edges = new Edges(workspace, separation);
    this.loose = new RightSide({ ...separation.problem, sources: separation.loose });
    this.looseFields = vectors(separation.loose.length > 0 ? closures.length : 0, domain.size);
  }

  /** Call it once before each solve. `taken` holds the sources whose interior values the caller sees to. */
  read(unknowns: readonly Float64Array[], taken?: ReadonlyMap<Piece<Source>, unknown>): void {
    this.knowns.read(taken);
    this.edges.read(unknowns);
    this.loose.assemble(this.looseFields);
  }

  /** Writes the right side of one equation without the fixed sources and the edges; or, if that is zero, gives false. */
  writeVarying(grid: Float64Array, row: number): boolean {
    const loose = this.looseFields.length > 0;
    if (loose) this.workspace.load(this.looseFields[row], grid);
    return this.knowns.addTo(grid, row, loose);
  }

  write(grid: Float64Array, row: number): void {
    const { workspace } = this;
    for (const fixed of this.fixed) fixed.refresh();
    const hasVarying = this.writeVarying(grid, row);
    const hasEdges = this.edges.collect(row);
    if (hasEdges) this.edges.product.addTo(grid, hasVarying);
    if (hasVarying || hasEdges) workspace.add(1, grid);
    for (const fixed of this.fixed) if (fixed.source.row === row) workspace.add(fixed.source.scale, fixed.grid);
    if (!workspace.sumInto(grid)) grid.fill(0);
  }
}

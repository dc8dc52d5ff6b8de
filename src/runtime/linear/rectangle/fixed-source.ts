import type { Domain } from "../../domain.js";
import { Chain } from "../chain.js";
import type { Source } from "../types.js";
import { openRows } from "./axis-matrix.js";
import { RowProgram } from "./banded-rows.js";
import { along } from "./separation.js";
import type { Workspace } from "./workspace.js";

const LONGEST_ROW = 5;

/** A chain on a fixed known, applied when it is first needed. */
export class FixedSource {
  /** Its owner may transform it in place. */
  readonly grid: Float64Array;
  private readonly programs: readonly RowProgram[] | undefined;
  private known: Float64Array | undefined;

  constructor(
    private readonly workspace: Workspace,
    private readonly domain: Domain,
    readonly source: Source,
  ) {
    this.grid = workspace.takeGrid();
    const matrices = domain.axes.map((axis, k) => openRows(axis, along(k, source.factors)));
    if (matrices.every((rows) => rows.every(({ values }) => values.length <= LONGEST_ROW))) {
      this.programs = matrices.map((rows) => RowProgram.product(workspace, rows, 1));
    }
  }

  forget(): void {
    this.known = undefined;
  }

  /** Tells whether the grid has been written anew. It is left alone while the scale is zero. */
  refresh(): boolean {
    const { workspace, programs, grid } = this;
    const { factors, known, scale } = this.source;
    if (scale === 0 || this.known === known.values) return false;
    this.known = known.values;
    if (!programs) {
      workspace.load(new Chain(this.domain, factors).apply(known.values), grid);
      return true;
    }
    const { m, n, scratch } = workspace;
    scratch[0].set(known.values);
    programs[0].run(scratch[0], scratch[1], n + 2);
    workspace.transpose(scratch[1], scratch[0], m, n + 2);
    programs[1].run(scratch[0], scratch[1], m);
    workspace.transpose(scratch[1], grid, n, m);
    return true;
  }
}

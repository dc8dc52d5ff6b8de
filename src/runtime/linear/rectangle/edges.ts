import type { Closure, Known, Source, Term } from "../types.js";
import { addScaled, vectors } from "../vectors.js";
import { addLine, lineDot, type AxisMatrix } from "./axis-matrix.js";
import type { Piece, Separation } from "./separation.js";

/** What a field holds on its boundary beyond the closure of its interior with zero data. */
class Rim {
  /** The lower and upper x side, with the corners; then the y sides, without. */
  readonly sides: Float64Array[];
  readonly active = [false, false, false, false];

  constructor(
    private readonly rows: number,
    private readonly columns: number,
  ) {
    this.sides = [...vectors(2, columns), ...vectors(2, rows)];
  }

  read(field: Float64Array, closure: Closure): void {
    const { rows, columns, sides, active } = this;
    for (let side = 3; side >= 0; side--) {
      const end = side % 2 === 0 ? 0 : 1;
      const rule = closure.end(side >> 1, end);
      const values = sides[side];
      const across = side < 2 ? columns : 1;
      const step = side < 2 ? 1 : columns;
      const margin = side >> 1;
      const last = values.length - 1 - margin;
      const edge = end * ((side < 2 ? rows : columns) - 1) * across;
      for (let k = margin; k <= last; k++) values[k] = field[edge + k * step];
      for (let e = 0; e < rule.columns.length; e++) {
        const node = rule.columns[e];
        const weight = rule.values[e];
        for (let k = margin; k <= last; k++) values[k] -= weight * field[node * across + k * step];
        if (side >= 2) continue;
        values[0] += weight * sides[2][node];
        values[last] += weight * sides[3][node];
      }
      let first = margin;
      while (first <= last && values[first] === 0) first++;
      active[side] = first <= last;
    }
  }
}

interface Group {
  readonly row: number;
  readonly matrices: readonly AxisMatrix[];
  readonly parts: { item: Term | Source; sign: number; rim: Rim }[];
}

/**
 * The part of the right side that closed matrices miss: the boundary values of the knowns, and the data of the
 * unknowns. Each side of the rectangle adds a matrix of rank one for each chain.
 */
export class Edges {
  private readonly groups: Group[] = [];
  private readonly knowns: { known: Known; closure: Closure; rim: Rim }[] = [];
  private readonly data: Rim[];
  private readonly lifted: Float64Array;
  private readonly sums: Float64Array[];
  private readonly products: Float64Array[];

  constructor(private readonly separation: Separation) {
    const { domain, closures } = separation.problem;
    const [rows, columns] = domain.axes.map(({ count }) => count);
    this.data = closures.map(() => new Rim(rows, columns));
    this.lifted = new Float64Array(domain.size);
    this.sums = [new Float64Array(columns), new Float64Array(rows)];
    this.products = [new Float64Array(columns - 2), new Float64Array(rows - 2)];
    for (const term of separation.terms) this.include(term, -1, this.data[term.item.column]);
    for (const source of separation.sources) {
      const [known, closure] = [source.item.known, closures[source.item.row]];
      let entry = this.knowns.find((other) => other.known === known && other.closure === closure);
      if (!entry) this.knowns.push((entry = { known, closure, rim: new Rim(rows, columns) }));
      this.include(source, 1, entry.rim);
    }
  }

  read(unknowns: readonly Float64Array[]): void {
    const { domain, closures } = this.separation.problem;
    const { lifted } = this;
    for (let c = 0; c < closures.length; c++) {
      const { boundary } = domain;
      const unknown = unknowns[c];
      let first = 0;
      while (first < boundary.length && unknown[boundary[first]] === 0) first++;
      this.data[c].active.fill(false);
      if (first === boundary.length) continue;
      for (let k = 0; k < boundary.length; k++) lifted[boundary[k]] = unknown[boundary[k]];
      closures[c].complete(lifted);
      this.data[c].read(lifted, closures[c]);
    }
    for (const { known, closure, rim } of this.knowns) rim.read(known.values, closure);
  }

  /** Adds to the grid of one equation, which counts as zero unless `written`. Tells whether it is written now. */
  addTo(grid: Float64Array, row: number, written: boolean): boolean {
    const width = this.products[0].length;
    for (const group of this.groups) {
      for (let side = 0; group.row === row && side < 4; side++) {
        const axis = side >> 1;
        const column = group.matrices[axis].ends[side & 1];
        if (column.values.length === 0 || !this.sumSide(group, side)) continue;
        if (!written) grid.fill(0);
        written = true;
        const product = this.products[axis];
        const { open } = group.matrices[1 - axis];
        for (let k = 0; k < product.length; k++) product[k] = lineDot(open[k], this.sums[axis]);
        if (axis === 1) for (let i = 0; i < product.length; i++) addLine(grid, i * width, product[i], column);
        else for (let k = 0; k < column.values.length; k++) addRow(grid, column.first + k, column.values[k], product);
      }
    }
    return written;
  }

  private sumSide({ parts }: Group, side: number): boolean {
    const sum = this.sums[side >> 1];
    let any = false;
    for (const { item, sign, rim } of parts) {
      if (item.scale === 0 || !rim.active[side]) continue;
      if (!any) sum.fill(0);
      addScaled(sum, sign * item.scale, rim.sides[side]);
      any = true;
    }
    return any;
  }

  private include({ item, matrices }: Piece<Term | Source>, sign: number, rim: Rim): void {
    const { row } = item;
    let group = this.groups.find((other) => other.row === row && other.matrices.every((m, k) => m === matrices[k]));
    if (!group) this.groups.push((group = { row, matrices, parts: [] }));
    group.parts.push({ item, sign, rim });
  }
}

function addRow(grid: Float64Array, row: number, weight: number, values: Float64Array): void {
  for (let j = 0, start = row * values.length; j < values.length; j++) grid[start + j] += weight * values[j];
}

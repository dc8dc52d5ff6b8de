import { arena } from "../../kernels/arena.js";
import type { Closure, Known, Source, Term } from "../types.js";
import { addScaled, vectors } from "../vectors.js";
import { lineDot, type AxisMatrix, type Line } from "./axis-matrix.js";
import type { Piece, Separation } from "./separation.js";
import { ThinProduct } from "./thin-product.js";
import type { Workspace } from "./workspace.js";

const LONGEST_SHORT_ROW = 24;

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

/** The chains of one equation that read one side through the same column. */
interface Slot {
  readonly row: number;
  readonly side: number;
  readonly column: Line;
  readonly groups: Group[];
}

/** The result is valid until the next call. */
type LineProduct = (input: Float64Array) => Float64Array;

function lineProduct(rows: readonly Line[]): LineProduct {
  if (rows.every(({ values }) => values.length <= LONGEST_SHORT_ROW)) {
    const result = new Float64Array(rows.length);
    return (input) => {
      for (let k = 0; k < rows.length; k++) result[k] = lineDot(rows[k], input);
      return result;
    };
  }
  const width = rows.length + 2;
  const { kernels, matrix, x, y } = arena({ matrix: rows.length * width, x: width, y: rows.length });
  rows.forEach(({ first, values }, k) => matrix.set(values, k * width + first));
  return (input) => {
    x.set(input);
    kernels.gemv(rows.length, width, matrix.byteOffset, width, x.byteOffset, 0, y.byteOffset);
    return y;
  };
}

/**
 * The part of the right side that closed matrices miss: the boundary values of the knowns, and the data of the
 * unknowns. Each side of the rectangle adds a matrix of rank one for each matrix across it.
 */
export class Edges {
  readonly product: ThinProduct;
  private readonly groups: Group[] = [];
  private readonly slots: Slot[] = [];
  private readonly knowns: { known: Known; closure: Closure; rim: Rim }[] = [];
  private readonly data: Rim[];
  private readonly lifted: Float64Array;
  private readonly sums: Float64Array[];
  private readonly products = new Map<AxisMatrix, LineProduct>();

  constructor(
    workspace: Workspace,
    private readonly separation: Separation,
  ) {
    const { domain, closures } = separation.problem;
    const [rows, columns] = domain.axes.map(({ count }) => count);
    this.data = closures.map(() => new Rim(rows, columns));
    this.lifted = new Float64Array(domain.size);
    this.sums = [new Float64Array(columns), new Float64Array(rows)];
    for (const term of separation.terms) this.include(term, -1, this.data[term.item.column]);
    for (const source of separation.sources) {
      const [known, closure] = [source.item.known, closures[source.item.row]];
      let entry = this.knowns.find((other) => other.known === known && other.closure === closure);
      if (!entry) this.knowns.push((entry = { known, closure, rim: new Rim(rows, columns) }));
      this.include(source, 1, entry.rim);
    }
    for (const group of this.groups) for (let side = 0; side < 4; side++) this.place(group, side);
    this.product = new ThinProduct(workspace, this.slots.length);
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

  /** Makes `product` the part that belongs to one equation, or gives false if that is zero. */
  collect(row: number): boolean {
    const { left, right, rank } = this.product;
    let any = false;
    for (let s = 0; s < rank; s++) {
      const { row: own, side, column, groups } = this.slots[s];
      const axis = side >> 1;
      const [across, along] = axis === 0 ? [left, right] : [right, left];
      for (const group of groups) {
        if (own !== row || !this.sumSide(group, side)) continue;
        if (!any) for (const factor of [left, right]) factor.fill(0);
        any = true;
        const values = this.productWith(group.matrices[1 - axis])(this.sums[axis]);
        for (let k = 0; k < values.length; k++) along[k * rank + s] += values[k];
        for (let k = 0; k < column.values.length; k++) across[(column.first + k) * rank + s] = column.values[k];
      }
    }
    return any;
  }

  private productWith(matrix: AxisMatrix): LineProduct {
    if (!this.products.has(matrix)) this.products.set(matrix, lineProduct(matrix.open));
    return this.products.get(matrix)!;
  }

  private place(group: Group, side: number): void {
    const column = group.matrices[side >> 1].ends[side & 1];
    if (column.values.length === 0) return;
    const slot = this.slots.find((other) => other.row === group.row && other.side === side && other.column === column);
    if (slot) slot.groups.push(group);
    else this.slots.push({ row: group.row, side, column, groups: [group] });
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

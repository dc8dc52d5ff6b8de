import { sameChain } from "../chain.js";
import type { Factor, LinearProblem, Source, Term } from "../types.js";
import { axisMatrix, type AxisMatrix } from "./axis-matrix.js";
import { AxisBasis } from "./span.js";
import { Table, type Pair } from "./table.js";

/** A term or a source whose chain is a Kronecker product. */
export interface Piece<Item> extends Pair {
  readonly item: Item;
  readonly matrices: readonly AxisMatrix[];
}

/** The factors that act along one axis. Those of different axes commute. */
export function along(axis: number, factors: readonly Factor[]): Factor[] {
  return factors.filter((factor) => factor.kind !== "map" && factor.axis?.name === (axis === 0 ? "x" : "y"));
}

export function isSeparable({ factors }: Term | Source): boolean {
  return factors.every((factor) => factor.kind !== "map" && factor.axis);
}

/** A problem whose terms are all separable, written as tables over a basis of matrices for each axis. */
export class Separation {
  readonly bases: readonly AxisBasis[];
  readonly terms: readonly Piece<Term>[];
  /** Sources whose matrices change only with the terms: on a known that varies, and on a fixed one. */
  readonly sources: readonly Piece<Source>[];
  readonly fixed: readonly Source[];
  /** The other sources, which can only be applied as they stand. */
  readonly loose: readonly Source[];
  /** The left side, by row and column. */
  readonly tables: readonly (readonly Table[])[];
  private readonly scales: Float64Array;
  private readonly watched: { read(): Float64Array; seen: Float64Array }[];

  constructor(readonly problem: LinearProblem) {
    const { domain, closures, terms } = problem;
    const diagonals = new Set(terms.flatMap(({ factors }) => factors.filter((factor) => factor.kind === "diagonal")));
    const isSteady = ({ factors }: Source): boolean =>
      factors.every((factor) => factor.kind === "axis" || (factor.kind === "diagonal" && diagonals.has(factor)));
    this.loose = problem.sources.filter((source) => !isSteady(source));
    this.fixed = problem.sources.filter((source) => isSteady(source) && source.known.fixed);
    const sources = problem.sources.filter((source) => isSteady(source) && !source.known.fixed);

    const items = [...terms, ...sources];
    const matrices = [0, 1].map((axis) => this.matricesAlong(axis, items));
    this.bases = matrices.map((list, axis) => new AxisBasis(domain.axes[axis].count - 2, [...new Set(list)]));
    const piece = <Item>(item: Item, k: number): Piece<Item> => {
      const [x, y] = this.bases.map(({ coordinates }, axis) => coordinates.get(matrices[axis][k]) as Float64Array);
      return { item, x, y, matrices: [matrices[0][k], matrices[1][k]] };
    };
    this.terms = terms.map(piece);
    this.sources = sources.map((source, k) => piece(source, terms.length + k));
    this.tables = closures.map(() => closures.map(() => this.table()));
    this.scales = new Float64Array(terms.length).fill(NaN);

    const readers = [...diagonals].map((diagonal) => () => diagonal.values);
    for (const closure of new Set(closures)) {
      for (const axis of [0, 1]) for (const end of [0, 1] as const) readers.push(() => closure.end(axis, end).values);
    }
    this.watched = readers.map((read) => ({ read, seen: read().slice() }));
  }

  table(): Table {
    return new Table(this.bases[0].members.length, this.bases[1].members.length);
  }

  pair(): Pair {
    return { x: new Float64Array(this.bases[0].members.length), y: new Float64Array(this.bases[1].members.length) };
  }

  /** Whether a diagonal or a side has changed since the matrices were formed. */
  isStale(): boolean {
    for (const { read, seen } of this.watched) {
      const values = read();
      for (let k = 0; k < seen.length; k++) if (values[k] !== seen[k]) return true;
    }
    return false;
  }

  /** Brings the tables up to date, and tells whether a scale had changed. */
  readScales(): boolean {
    const { terms, scales, tables } = this;
    let changed = false;
    for (let k = 0; k < terms.length; k++) {
      changed ||= scales[k] !== terms[k].item.scale;
      scales[k] = terms[k].item.scale;
    }
    for (const row of tables) for (const table of row) table.clear();
    for (const term of terms) tables[term.item.row][term.item.column].add(term.item.scale, term);
    return changed;
  }

  /** A source is closed like the unknown of its row; `Edges` makes up for any difference. */
  private matricesAlong(axis: number, items: readonly (Term | Source)[]): AxisMatrix[] {
    const { domain, closures } = this.problem;
    const formed: { factors: Factor[]; closure: unknown; matrix: AxisMatrix }[] = [];
    return items.map((item) => {
      const [factors, closure] = [along(axis, item.factors), closures["column" in item ? item.column : item.row]];
      const earlier = formed.find((other) => other.closure === closure && sameChain(other.factors, factors));
      if (earlier) return earlier.matrix;
      const matrix = axisMatrix(domain.axes[axis], factors, closure);
      formed.push({ factors, closure, matrix });
      return matrix;
    });
  }
}

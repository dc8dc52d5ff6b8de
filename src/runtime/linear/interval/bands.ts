import { BandedLU } from "../banded.js";
import { groupByChain } from "../chain.js";
import type { LinearProblem, Term } from "../types.js";
import { vectors } from "../vectors.js";
import { Paths } from "./paths.js";
import type { IntervalSolver } from "./solver.js";

/** A path of a term that ends on an end node. Its closure spreads it over the interior, and its offset is lifted. */
interface Edge {
  readonly path: number;
  readonly end: 0 | 1;
  readonly equation: number;
  value: number;
}

interface Assembly {
  readonly term: Term;
  readonly edges: Edge[];
  /** The place of each path in the band, or −1 for an edge. */
  readonly slots: Int32Array;
}

/** The rank of each interior node. A ring is folded flat (first, last, second, …), so that its band stays narrow. */
function ranks(count: number, periodic: boolean): Int32Array {
  return new Int32Array(count).map((_, node) => {
    return periodic ? Math.min(2 * (node - 1), 2 * (count - 2 - node) + 1) : node - 1;
  });
}

/** Short chains with any closures, by elimination. The unknowns of one node are adjacent. */
export class BandedSolver implements IntervalSolver {
  readonly method: string;
  readonly rights: Float64Array[];
  private readonly ranks: Int32Array;
  private readonly chains: { paths: Paths; assemblies: Assembly[] }[];
  private readonly factors: BandedLU;
  private readonly vector: Float64Array;

  constructor(private readonly problem: LinearProblem) {
    const { domain, closures, terms, varying } = problem;
    this.method = varying ? "banded LU at each step" : "banded LU, factored once";
    this.rights = vectors(closures.length, domain.size);
    this.ranks = ranks(domain.size, domain.axes[0].periodic);
    this.vector = new Float64Array(closures.length * domain.interior.length);
    this.chains = groupByChain(terms).map((group) => {
      const paths = new Paths(group[0].factors, domain.interior);
      const assemblies = group.map((term) => {
        return { term, edges: this.edges(term, paths), slots: new Int32Array(paths.rows.length) };
      });
      return { paths, assemblies };
    });
    this.factors = new BandedLU(this.vector.length, ...this.bandwidths());
    this.eachInteriorPath(({ slots }, path, row, column) => (slots[path] = this.factors.slot(row, column)));
    for (const { assemblies } of this.chains) {
      for (const { edges, slots } of assemblies) for (const { path } of edges) slots[path] = -1;
    }
  }

  update(): void {
    const { factors } = this;
    const entries = factors.entries.fill(0);
    for (const { paths, assemblies } of this.chains) {
      const summands = paths.values();
      for (const { term, edges, slots } of assemblies) {
        const { scale, column } = term;
        for (let p = 0; p < slots.length; p++) if (slots[p] >= 0) entries[slots[p]] += scale * summands[p];
        for (const edge of edges) {
          edge.value = scale * summands[edge.path];
          const { columns, values } = this.problem.closures[column].end(0, edge.end);
          for (let k = 0; k < columns.length; k++) {
            entries[factors.slot(edge.equation, this.index(columns[k], column))] += edge.value * values[k];
          }
        }
      }
    }
    factors.factor();
  }

  solve(offsets: Float64Array, unknowns: readonly Float64Array[]): void {
    const { vector, ranks, rights } = this;
    const count = rights.length;
    const last = ranks.length - 1;
    for (let c = 0; c < count; c++) {
      const right = rights[c];
      for (let i = 1; i < last; i++) vector[ranks[i] * count + c] = right[i];
    }
    for (const { assemblies } of this.chains) {
      for (const { term, edges } of assemblies) {
        for (const { equation, value, end } of edges) vector[equation] -= value * offsets[2 * term.column + end];
      }
    }
    this.factors.solve(vector);
    for (let c = 0; c < count; c++) {
      const unknown = unknowns[c];
      for (let i = 1; i < last; i++) unknown[i] = vector[ranks[i] * count + c];
    }
  }

  private index(node: number, unknown: number): number {
    return this.ranks[node] * this.rights.length + unknown;
  }

  private edges(term: Term, { rows, columns }: Paths): Edge[] {
    const edges: Edge[] = [];
    for (let path = 0; path < rows.length; path++) {
      if (columns[path] !== 0 && columns[path] !== this.ranks.length - 1) continue;
      edges.push({ path, end: columns[path] === 0 ? 0 : 1, equation: this.index(rows[path], term.row), value: 0 });
    }
    return edges;
  }

  private eachInteriorPath(visit: (assembly: Assembly, path: number, row: number, column: number) => void): void {
    for (const { paths, assemblies } of this.chains) {
      const { rows, columns } = paths;
      for (const assembly of assemblies) {
        for (let path = 0; path < rows.length; path++) {
          if (columns[path] === 0 || columns[path] === this.ranks.length - 1) continue;
          visit(
            assembly,
            path,
            this.index(rows[path], assembly.term.row),
            this.index(columns[path], assembly.term.column),
          );
        }
      }
    }
  }

  private bandwidths(): [lower: number, upper: number] {
    let [lower, upper] = [0, 0];
    const include = (row: number, column: number): void => {
      lower = Math.max(lower, row - column);
      upper = Math.max(upper, column - row);
    };
    this.eachInteriorPath((_assembly, _path, row, column) => include(row, column));
    for (const { term, edges } of this.chains.flatMap((chain) => chain.assemblies)) {
      for (const { equation, end } of edges) {
        const { columns } = this.problem.closures[term.column].end(0, end);
        for (const node of columns) include(equation, this.index(node, term.column));
      }
    }
    return [lower, upper];
  }
}

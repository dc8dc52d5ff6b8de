import { groupByChain, sameChain } from "../chain.js";
import type { LinearProblem, Source, Term } from "../types.js";
import { addScaled } from "../vectors.js";
import { endValue, isLong } from "./solver.js";

/** A larger multiple of a known would cost digits when it is added back. */
const LARGEST_RATIO = 8;

/** The unknown `column` is shifted by ratio · source.known, with ratio = source.scale / Σ pivots' scales. */
interface Part {
  readonly column: number;
  readonly source: Source;
  readonly pivots: readonly Term[];
  ratio: number;
}

/** One summand of a source of the shifted problem: ratio · origin.scale, negated if it comes from a term. */
interface Share extends Omit<Source, "scale"> {
  readonly origin: Source | Term;
  readonly part?: Part;
}

/** The parts that cancel a long chain of one column, if each of its long chains is a source anyway. */
function partsOf({ terms, sources }: LinearProblem, column: number): Part[] {
  const long = terms.filter((term) => term.column === column && isLong(term.factors));
  const groups = groupByChain(long, (term) => term.row);
  const matches = groups.map(([{ row, factors }]) =>
    sources.filter((source) => source.row === row && !source.known.fixed && sameChain(source.factors, factors)),
  );
  const chosen = groups.findIndex(([term]) => term.row === column);
  if (chosen < 0 || matches.some((list) => list.length === 0)) return [];
  return matches[chosen].map((source) => ({ column, source, pivots: groups[chosen], ratio: 0 }));
}

/**
 * Absorbs long sources into the unknown. If (c₀ + c₁T)·u = s·T·v + b, then w = u − (s/c₁)·v solves
 * (c₀ + c₁T)·w = b − (c₀s/c₁)·v, and T·v is never formed.
 */
export class Shift {
  /** The sources of the problem for w. */
  readonly sources: Source[] = [];
  private readonly shares: Share[][] = [];

  static find(problem: LinearProblem): Shift | undefined {
    const parts = problem.closures.flatMap((_, column) => partsOf(problem, column));
    return parts.length > 0 ? new Shift(problem, parts) : undefined;
  }

  private constructor(
    private readonly problem: LinearProblem,
    private readonly parts: readonly Part[],
  ) {
    const shares: Share[] = problem.sources.map((origin) => {
      return { row: origin.row, factors: origin.factors, known: origin.known, origin };
    });
    for (const part of parts) {
      for (const origin of problem.terms.filter((term) => term.column === part.column)) {
        shares.push({ row: origin.row, factors: origin.factors, known: part.source.known, origin, part });
      }
    }
    for (const ofRow of groupByChain(shares, (share) => share.row)) {
      for (const group of groupByChain(ofRow, (share) => share.known)) {
        const { row, factors, known } = group[0];
        this.sources.push({ row, factors, known, scale: 0 });
        this.shares.push(group);
      }
    }
  }

  /** Sets the scales of `sources`, and turns the offsets of u into those of w. */
  prepare(offsets: Float64Array): void {
    for (const part of this.parts) {
      const { column, source, pivots } = part;
      let pivot = 0;
      for (const term of pivots) pivot += term.scale;
      part.ratio = Math.abs(source.scale) < LARGEST_RATIO * Math.abs(pivot) ? source.scale / pivot : 0;
      if (part.ratio === 0) continue;
      const closure = this.problem.closures[column];
      const known = source.known.values;
      offsets[2 * column] += part.ratio * (endValue(closure, 0, known) - known[0]);
      offsets[2 * column + 1] += part.ratio * (endValue(closure, 1, known) - known[known.length - 1]);
    }
    for (let k = 0; k < this.sources.length; k++) {
      let sum = 0;
      let size = 0;
      for (const { origin, part } of this.shares[k]) {
        const share = part ? -part.ratio * origin.scale : origin.scale;
        sum += share;
        size += Math.abs(share);
      }
      this.sources[k].scale = Math.abs(sum) < 2 * Number.EPSILON * size ? 0 : sum;
    }
  }

  /** Turns the interior values of w into those of u. */
  restore(unknowns: readonly Float64Array[]): void {
    for (const { column, source, ratio } of this.parts) {
      if (ratio === 0) continue;
      const unknown = unknowns[column];
      const lower = unknown[0];
      const upper = unknown[unknown.length - 1];
      addScaled(unknown, ratio, source.known.values);
      unknown[0] = lower;
      unknown[unknown.length - 1] = upper;
    }
  }
}

import type { Domain } from "../domain.js";
import type { LinearProblem } from "../linear/types.js";
import { IncompleteLU } from "./incomplete-lu.js";
import { SparseMatrix } from "./sparse.js";
import type { EntryLister } from "./term-entries.js";
import { meshOf } from "./triangles.js";

/** The place of each interior node along the longer side of the mesh, which keeps the matrix banded; else −1. */
function bandedRanks(domain: Domain): Int32Array {
  const { x, y } = meshOf(domain);
  const extent = (values: Float64Array): number =>
    values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b));
  const [major, minor] = extent(x) >= extent(y) ? [x, y] : [y, x];
  const ranks = new Int32Array(domain.size).fill(-1);
  domain.interior
    .toSorted((a, b) => major[a] - major[b] || minor[a] - minor[b])
    .forEach((node, k) => (ranks[node] = k));
  return ranks;
}

/**
 * An incomplete factorisation of the near couplings, for vectors packed as by `InteriorMatrix`. A stiffness entry
 * falls off like distance^(−1 − order), so a few dozen in each row capture all but the smoothest modes.
 */
export class NearFieldPreconditioner {
  /** Factors that bring the rows to one size: a mass matrix is of size h², and may be coupled to an identity. */
  readonly rowWeights: Float64Array;
  private readonly ranks: Int32Array;
  /** The row of the factors for each packed unknown. */
  private readonly places: Int32Array;
  private readonly factors: IncompleteLU;
  private readonly work: Float64Array;

  constructor(
    private readonly problem: LinearProblem,
    private readonly listers: readonly EntryLister[],
  ) {
    const { interior } = problem.domain;
    const fields = problem.closures.length;
    const size = fields * interior.length;
    this.ranks = bandedRanks(problem.domain);
    this.places = new Int32Array(size).map(
      (_, k) => fields * this.ranks[interior[k % interior.length]] + Math.floor(k / interior.length),
    );
    this.factors = new IncompleteLU(size, fields);
    this.rowWeights = new Float64Array(size);
    this.work = new Float64Array(size);
  }

  /** Reads the terms anew. False if a row of the matrix is zero or not finite. */
  refresh(cutoff: number): boolean {
    const { ranks, places, factors } = this;
    const fields = this.problem.closures.length;
    const matrix = new SparseMatrix(places.length, (visit) => {
      this.problem.terms.forEach((term, k) => {
        this.listers[k]((row, column, value) => {
          if (ranks[row] < 0 || ranks[column] < 0) return;
          visit(fields * ranks[row] + term.row, fields * ranks[column] + term.column, value);
        }, cutoff);
      });
    });
    if (!factors.factorise(matrix, cutoff)) return false;
    places.forEach((place, k) => (this.rowWeights[k] = 1 / factors.rowSizes[place]));
    return true;
  }

  /** About the inverse of the matrix whose rows have been weighted. */
  readonly apply = (input: Float64Array, output: Float64Array): void => {
    const { places, rowWeights, work } = this;
    for (let k = 0; k < places.length; k++) work[places[k]] = input[k] / rowWeights[k];
    this.factors.solve(work);
    for (let k = 0; k < places.length; k++) output[k] = work[places[k]];
  };
}

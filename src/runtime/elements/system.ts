import { RunError } from "../errors.js";
import { InteriorMatrix } from "../linear/interior.js";
import { Gmres } from "../linear/krylov.js";
import { Lifting } from "../linear/lifting.js";
import { RightSide } from "../linear/sources.js";
import { LeftSide } from "../linear/terms.js";
import type { LinearProblem, LinearSystem, Term } from "../linear/types.js";
import { vectors } from "../linear/vectors.js";
import { NearFieldPreconditioner } from "./preconditioner.js";
import { RieszStiffness } from "./riesz-stiffness.js";
import { termEntries, type EntryLister } from "./term-entries.js";

/** Entries below this share of their row stay out of the preconditioner. Each failure moves on to the next. */
const CUTOFFS = [3e-4, 1e-5, 1e-8];
/** A sound preconditioner needs 10 to 20 iterations. Only with the last is it worth going on past one cycle. */
const CYCLE = 60;
const LAST_CYCLES = 5;
/** About the cost of a factorisation, in iterations. An old one is kept until it has wasted as many. */
const REFRESH_COST = 40;

/** A fractional stiffness that reads the unknown itself. It has no boundary columns. */
function fractionalPart({ factors }: Term): RieszStiffness | undefined {
  const last = factors.at(-1);
  return last instanceof RieszStiffness ? last : undefined;
}

class TriangleSystem implements LinearSystem {
  readonly method = "GMRES with an incomplete LU of the near couplings";
  private readonly matrix: InteriorMatrix;
  private readonly right: RightSide;
  private readonly lifting: Lifting;
  private readonly preconditioner: NearFieldPreconditioner;
  private readonly gmres: Gmres;
  private readonly rights: Float64Array[];
  private readonly packed: Float64Array;
  /** The last solution is the next first guess. */
  private readonly solution: Float64Array;
  private level = 0;
  private stale = true;
  private fewestIterations = Infinity;
  private wastedIterations = Infinity;

  constructor(
    private readonly problem: LinearProblem,
    listers: readonly EntryLister[],
  ) {
    const { domain, terms, closures } = problem;
    this.matrix = new InteriorMatrix(problem, new LeftSide(problem));
    this.right = new RightSide(problem);
    this.lifting = new Lifting(problem, new LeftSide({ domain, terms: terms.filter((term) => !fractionalPart(term)) }));
    this.preconditioner = new NearFieldPreconditioner(problem, listers);
    this.rights = vectors(closures.length, domain.size);
    [this.packed, this.solution] = vectors(2, this.matrix.size);
    const product = (input: Float64Array, output: Float64Array): void => {
      this.matrix.apply(input, output);
      this.weighRows(output);
    };
    this.gmres = new Gmres(this.matrix.size, product, this.preconditioner.apply, CYCLE, problem.tolerance);
  }

  update(): void {
    this.stale = true;
  }

  solve(unknowns: readonly Float64Array[]): void {
    this.right.assemble(this.rights);
    this.lifting.subtract(this.rights, unknowns);
    if (this.stale && this.wastedIterations > REFRESH_COST) this.refresh();
    while (!this.iterate()) {
      if (!this.stale && this.level === CUTOFFS.length - 1) {
        throw new RunError("the linear system on the mesh cannot be solved: its matrix is singular, or nearly so");
      }
      if (!this.stale) this.level++;
      this.solution.fill(0);
      this.refresh();
    }
    this.matrix.scatter(this.solution, unknowns);
    // Whether the data are zero to rounding shows only against the size of the solution.
    for (const term of this.problem.terms) {
      if (term.scale !== 0) fractionalPart(term)?.requireZeroBoundary(unknowns[term.column]);
    }
  }

  private refresh(): void {
    if (!this.preconditioner.refresh(CUTOFFS[this.level])) {
      throw new RunError("the linear system on the mesh is singular: one of its rows is zero, or not finite");
    }
    this.stale = false;
    this.fewestIterations = Infinity;
    this.wastedIterations = 0;
  }

  private iterate(): boolean {
    this.matrix.gather(this.rights, this.packed);
    this.weighRows(this.packed);
    const cycles = !this.stale && this.level === CUTOFFS.length - 1 ? LAST_CYCLES : 1;
    const iterations = this.gmres.attempt(this.packed, this.solution, cycles * CYCLE);
    if (iterations === undefined) return false;
    if (iterations > 0) this.fewestIterations = Math.min(this.fewestIterations, iterations);
    this.wastedIterations += Math.max(0, iterations - this.fewestIterations);
    return true;
  }

  private weighRows(vector: Float64Array): void {
    const { rowWeights } = this.preconditioner;
    for (let k = 0; k < vector.length; k++) vector[k] *= rowWeights[k];
  }
}

/** A solver for a problem on triangles whose terms are element matrices between diagonals; otherwise undefined. */
export function triangleSystem(problem: LinearProblem): LinearSystem | undefined {
  if (!problem.domain.mesh || problem.plain) return undefined;
  const listers = problem.terms.map((term) => termEntries(problem.domain, term));
  return listers.every((lister) => lister !== undefined) ? new TriangleSystem(problem, listers) : undefined;
}

import { arena, type Arena } from "../../kernels/arena.js";
import type { Diagonal, Factor, LinearProblem, Term } from "../types.js";
import { BandedSolver } from "./bands.js";
import { EndCoupling } from "./end-coupling.js";
import type { IntervalSolver } from "./solver.js";

/** A middle pivot this small beside its diagonal entry is left to elimination with pivoting. */
const DOUBTFUL_PIVOT = 1e-9;

type Band = "lower" | "main" | "upper";

/** scale · (diagonals `left`) · (a three-point stencil) · (diagonals `right`) */
interface Stencil {
  readonly term: Term;
  readonly left: readonly Factor[];
  readonly right: readonly Factor[];
  readonly weights: Float64Array;
}

function stencilOf(term: Term): Stencil | undefined {
  const { factors } = term;
  const [operator, ...others] = factors.filter((factor) => factor.kind === "axis");
  if (!operator) return { term, left: factors, right: [], weights: Float64Array.of(0, 1, 0) };
  const uniform = operator.toeplitz || operator.axis.periodic;
  if (others.length > 0 || !uniform || operator.reach[0] < -1 || operator.reach[1] > 1) return undefined;
  const place = factors.indexOf(operator);
  const weights = Float64Array.of(operator.weight(-1), operator.weight(0), operator.weight(1));
  return { term, left: factors.slice(0, place), right: factors.slice(place + 1), weights };
}

/** For one unknown and three-point stencils. */
export function tridiagonalSolver(problem: LinearProblem): IntervalSolver | undefined {
  const { closures, terms } = problem;
  if (closures.length > 1) return undefined;
  const stencils = terms.map(stencilOf);
  return stencils.every((stencil) => stencil !== undefined) ? new TridiagonalSolver(problem, stencils) : undefined;
}

/**
 * The matrix is factored as if both end values were given. Where a closure reads the interior, the responses to the two
 * end values are added in the amounts that satisfy it. Arrays are indexed by node, and uncoupled rows pad the system to
 * the 4k + 1 rows that the kernels take.
 */
class TridiagonalSolver implements IntervalSolver {
  readonly rights: Float64Array[];
  private readonly memory: Arena<Band | "left" | "right" | "ones" | "x" | "work" | "factors" | "responses" | "amounts">;
  private readonly responses: Float64Array[];
  private readonly coupling: EndCoupling | undefined;
  private readonly size: number;
  private readonly rows: number;
  private readonly interior: Float64Array;
  private readonly constant: Stencil[];
  private readonly variable: Stencil[];
  /** The entries by which the first and the last row read the end nodes. */
  private readonly edges = new Float64Array(2);
  private pivot = NaN;
  private pivoting: BandedSolver | undefined;
  private active: BandedSolver | undefined;

  constructor(
    private readonly problem: LinearProblem,
    stencils: readonly Stencil[],
  ) {
    const size = (this.size = problem.domain.size - 2);
    this.rows = 4 * Math.ceil((size - 1) / 4) + 1;
    const n = this.rows + 3;
    const lines = { lower: n, main: n, upper: n, left: n, right: n, ones: n, x: n, work: n };
    this.memory = arena({ ...lines, factors: 3 * n, responses: 2 * n, amounts: 2 });
    this.responses = [this.memory.responses.subarray(0, n), this.memory.responses.subarray(n)];
    const [closure] = problem.closures;
    if (closure.sides[0].some((side) => side.kind !== "value"))
      this.coupling = new EndCoupling(closure, this.responses);
    this.memory.ones.fill(1);
    this.rights = [this.memory.x.subarray(0, size + 2)];
    this.interior = this.memory.x.subarray(1, size + 1);
    this.constant = stencils.filter(({ left, right }) => left.length + right.length === 0);
    this.variable = stencils.filter((stencil) => !this.constant.includes(stencil));
  }

  get method(): string {
    return this.active?.method ?? (this.problem.varying ? "tridiagonal at each step" : "tridiagonal, factored once");
  }

  update(): void {
    const { size, rows } = this;
    const { kernels, lower, main, upper, factors } = this.memory;
    this.assemble();
    this.edges[0] = lower[1];
    this.edges[1] = upper[size];
    lower[1] = upper[size] = 0;
    for (let i = size + 1; i <= rows; i++) {
      lower[i] = upper[i] = 0;
      main[i] = main[size];
    }
    this.pivot = kernels.factorTridiagonal(
      rows,
      lower.byteOffset + 8,
      main.byteOffset + 8,
      upper.byteOffset + 8,
      factors.byteOffset,
    );
    const safe = Math.abs(this.pivot) > DOUBTFUL_PIVOT * Math.abs(main[(rows + 1) / 2]);
    this.active = safe && this.couple() ? undefined : (this.pivoting ??= new BandedSolver(this.problem));
    this.active?.update();
  }

  solve(offsets: Float64Array, unknowns: readonly Float64Array[]): void {
    if (this.active) {
      this.active.rights[0].set(this.rights[0]);
      return this.active.solve(offsets, unknowns);
    }
    const { size, edges, coupling } = this;
    const { kernels, x, responses, amounts } = this.memory;
    x[1] -= edges[0] * offsets[0];
    x[size] -= edges[1] * offsets[1];
    this.sweep(x);
    if (coupling) {
      coupling.solve(x, amounts);
      kernels.combine(2, size + 1, amounts.byteOffset, responses.byteOffset, x.length, 1, x.byteOffset);
    }
    unknowns[0].set(this.interior, 1);
  }

  private sweep(x: Float64Array): void {
    const { size, rows, pivot } = this;
    const { kernels, lower, upper, factors, work } = this.memory;
    const middle = (rows + 1) >> 1;
    for (let i = size + 1; i <= rows; i++) x[i] = 0;
    kernels.solveTridiagonal(
      rows,
      factors.byteOffset,
      lower[middle],
      pivot,
      upper[middle],
      x.byteOffset + 8,
      work.byteOffset,
    );
  }

  /** Finds the responses to the end values, and tells whether the closure can be met by them accurately. */
  private couple(): boolean {
    if (!this.coupling) return true;
    for (let end = 0; end < 2; end++) {
      // A response decays geometrically; this floor keeps it clear of subnormal numbers, which are slow.
      const response = this.responses[end].fill(1e-100 * this.pivot);
      response[end === 0 ? 1 : this.size] = -this.edges[end];
      this.sweep(response);
    }
    return this.coupling.update();
  }

  private assemble(): void {
    const { kernels, lower, main, upper, left, right } = this.memory;
    let below = 0;
    let centre = 0;
    let above = 0;
    for (const { term, weights } of this.constant) {
      below += term.scale * weights[0];
      centre += term.scale * weights[1];
      above += term.scale * weights[2];
    }
    if (this.variable.length === 0) {
      lower.fill(below);
      main.fill(centre);
      upper.fill(above);
    }
    for (let k = 0; k < this.variable.length; k++) {
      const stencil = this.variable[k];
      const { term, weights } = stencil;
      kernels.addTridiagonalTerm(
        this.rows + 1,
        lower.byteOffset + 8,
        main.byteOffset + 8,
        upper.byteOffset + 8,
        this.product(stencil.left, left).byteOffset + 8,
        this.product(stencil.right, right).byteOffset + 8,
        term.scale * weights[0],
        term.scale * weights[1],
        term.scale * weights[2],
        k > 0 ? 1 : 0,
        below,
        centre,
        above,
      );
    }
  }

  /** The product of diagonals, in the arena. */
  private product(diagonals: readonly Factor[], target: Float64Array): Float64Array {
    for (let d = 0; d < diagonals.length; d++) {
      const { values } = diagonals[d] as Diagonal;
      if (d === 0) target.set(values);
      else for (let i = 0; i < values.length; i++) target[i] *= values[i];
    }
    if (diagonals.length === 0) return this.memory.ones;
    if (this.problem.domain.axes[0].periodic) {
      target[0] = target[this.size];
      target[this.size + 1] = target[1];
    }
    return target;
  }
}

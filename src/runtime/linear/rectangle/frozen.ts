import type { LinearProblem, Term } from "../types.js";
import { dot, vectors } from "../vectors.js";
import { axisMatrix, lineDot, type Line } from "./axis-matrix.js";
import { DirectSolver } from "./direct.js";
import { unlessSingular } from "./schur.js";
import { along } from "./separation.js";

/** What the operators of a chain do along one axis: to the smoothest mode, and to the roughest away from the ends. */
interface Response {
  readonly smooth: number;
  readonly rough: number;
}

/** A term without its diagonals. */
export interface BareTerm {
  readonly term: Term;
  readonly responses: readonly Response[];
}

function response(rows: readonly Line[], pinned: readonly boolean[]): Response {
  const [from, to] = [pinned[0] ? 0 : 0.5, pinned[1] ? 1 : 0.5];
  const mode = new Float64Array(rows.length).map((_, i) =>
    Math.sin(Math.PI * (from + ((to - from) * (i + 1)) / (rows.length + 1))),
  );
  const image = mode.map((_, i) => lineDot(rows[i], mode));
  const middle = rows.length >> 1;
  const alternating = mode.map((_, i) => ((i - middle) % 2 === 0 ? 1 : -1));
  return { smooth: dot(mode, image) / dot(mode, mode), rough: lineDot(rows[middle], alternating) };
}

export function bareTerms({ domain, closures, terms }: LinearProblem): BareTerm[] {
  return terms.map((term) => {
    const factors = term.factors.filter((factor) => factor.kind === "axis");
    const closure = closures[term.column];
    const responses = domain.axes.map((axis, k) => {
      const pinned = closure.sides[k].map(({ kind }) => kind === "value");
      return response(axisMatrix(axis, along(k, factors), closure).closed, pinned);
    });
    return { term: { ...term, factors }, responses };
  });
}

/** A term of an approximation, whose scale is `share` times that of the term `origin`. */
interface Part extends Term {
  readonly origin: number;
  readonly share: number;
}

/** X⊗Y ≈ μy·X⊗I + μx·I⊗Y − μx·μy·I⊗I, which is exact where either axis has its smoothest mode. */
function kroneckerSum({ term, responses }: BareTerm, origin: number): Part[] {
  const [x, y] = responses.map(({ smooth }) => smooth);
  return [
    { ...term, origin, share: y, factors: along(0, term.factors) },
    { ...term, origin, share: x, factors: along(1, term.factors) },
    { ...term, origin, share: -x * y, factors: [] },
  ];
}

/** A direct solver for some of the fields. */
interface Block {
  readonly parts: readonly Part[];
  readonly solver: DirectSolver;
  readonly unknowns: readonly Float64Array[];
}

/** The approximations, from best to crudest: the terms as they are, their Kronecker sums, and those field by field. */
const APPROXIMATIONS = 3;

/** Solves with constant coefficients, by the closest approximation that a direct method can take. */
export class FrozenSolver {
  /** Fields whose interior nodes hold the right sides and the solutions. */
  readonly inputs: readonly Float64Array[];
  readonly outputs: readonly Float64Array[];
  private approximation = 0;
  private blocks: readonly Block[];

  constructor(
    private readonly problem: LinearProblem,
    private readonly bare: readonly BareTerm[],
  ) {
    this.inputs = vectors(problem.closures.length, problem.domain.size);
    this.outputs = vectors(problem.closures.length, problem.domain.size);
    this.blocks = this.approximate();
  }

  get method(): string | undefined {
    return this.blocks[0]?.solver.method;
  }

  get reductions(): number {
    return this.blocks[0]?.solver.reductions ?? 0;
  }

  update(scales: Float64Array): void {
    const updateBlock = ({ parts, solver }: Block): boolean => {
      for (const part of parts) part.scale = part.share * scales[part.origin];
      return solver.update(true);
    };
    const works = (): boolean => this.blocks.every(updateBlock) && this.survivesSolve();
    while (!unlessSingular(works)) {
      this.approximation++;
      this.blocks = this.approximate();
    }
  }

  /** If every approximation is singular, it copies. */
  solve(): void {
    if (this.blocks.length === 0) this.outputs.forEach((output, field) => output.set(this.inputs[field]));
    for (const { solver, unknowns } of this.blocks) solver.solve(unknowns);
  }

  /** A singular mode only shows in a solve, which then throws. */
  private survivesSolve(): boolean {
    this.solve();
    return true;
  }

  private approximate(): Block[] {
    const { approximation, bare, problem } = this;
    if (approximation >= APPROXIMATIONS) return [];
    const parts =
      approximation === 0
        ? bare.map(({ term }, origin) => ({ ...term, origin, share: 1 }))
        : bare.flatMap(kroneckerSum);
    const fields = problem.closures.map((_, field) => field);
    return (approximation < 2 ? [fields] : fields.map((field) => [field])).map((chosen) => {
      const terms = parts
        .map((part) => ({ ...part, row: chosen.indexOf(part.row), column: chosen.indexOf(part.column) }))
        .filter(({ row, column }) => row >= 0 && column >= 0);
      const sources = chosen.map((field, row) => ({
        row,
        scale: 1,
        factors: [],
        known: { values: this.inputs[field] },
      }));
      const closures = chosen.map((field) => problem.closures[field]);
      const solver = new DirectSolver({ ...problem, closures, terms, sources });
      return { parts: terms, solver, unknowns: chosen.map((field) => this.outputs[field]) };
    });
  }
}

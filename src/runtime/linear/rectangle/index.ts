import type { LinearProblem, LinearSystem } from "../types.js";
import { DirectSolver } from "./direct.js";
import { iterativeSystem } from "./iterative.js";
import { isSeparable } from "./separation.js";

/** Matrices that change more often than this are not worth diagonalising. */
const MOST_REDUCTIONS = 3;

/** Solves directly while the numbers allow it, and from then on by iteration. */
class RectangleSystem implements LinearSystem {
  private direct: DirectSolver | undefined;
  private iterative: LinearSystem | undefined;

  constructor(private readonly problem: LinearProblem) {
    if (problem.terms.every(isSeparable)) this.direct = new DirectSolver(problem);
  }

  get method(): string {
    return this.direct?.method ?? this.iterative?.method ?? "not yet chosen";
  }

  update(): void {
    if (this.direct?.update(this.direct.reductions < MOST_REDUCTIONS)) return;
    this.direct = undefined;
    (this.iterative ??= iterativeSystem(this.problem)).update();
  }

  solve(unknowns: readonly Float64Array[]): void {
    if (!this.direct) return this.iterative?.solve(unknowns);
    this.direct.solve(unknowns);
    for (let c = 0; c < unknowns.length; c++) this.problem.closures[c].complete(unknowns[c]);
  }
}

/** Fields that no term couples are solved one by one, each by the method that suits it. */
function fieldByField(problem: LinearProblem): LinearSystem {
  const systems = problem.closures.map((closure, field) => {
    const terms = problem.terms.filter(({ row }) => row === field);
    const sources = problem.sources.filter(({ row }) => row === field);
    return new RectangleSystem({
      ...problem,
      closures: [closure],
      terms: terms.map((term) => ({
        ...term,
        row: 0,
        column: 0,
        get scale() {
          return term.scale;
        },
      })),
      sources: sources.map((source) => ({
        ...source,
        row: 0,
        get scale() {
          return source.scale;
        },
      })),
    });
  });
  const single: Float64Array[] = [];
  return {
    get method() {
      return [...new Set(systems.map(({ method }) => method))].join("; ");
    },
    update() {
      for (const system of systems) system.update();
    },
    solve(unknowns) {
      for (let field = 0; field < systems.length; field++) {
        single[0] = unknowns[field];
        systems[field].solve(single);
      }
    },
  };
}

/** The fast solvers for a domain with two axes. Undefined means that only the general solver applies. */
export function rectangleSystem(problem: LinearProblem): LinearSystem | undefined {
  const { domain, closures, terms, plain } = problem;
  const hasMap = terms.some(({ factors }) => factors.some(({ kind }) => kind === "map"));
  const hasEmptyRow = closures.some((_, field) => !terms.some(({ row }) => row === field));
  if (plain || domain.axes.length !== 2 || hasMap || hasEmptyRow) return undefined;
  const uncoupled = closures.length > 1 && terms.every(({ row, column }) => row === column);
  return uncoupled ? fieldByField(problem) : new RectangleSystem(problem);
}

import {
  type Closure,
  type LinearProblem,
  type LinearSystem,
  linearSystem,
  type Source,
  type Term,
} from "./linear/index.js";

/** The linear system of a step. It factors again only when its matrix has changed. */
export class StepSystem {
  readonly terms: readonly Term[];
  readonly sources: readonly Source[];
  readonly closures: readonly Closure[];
  private readonly system: LinearSystem;
  private readonly factoredScales: Float64Array;
  private isStale = true;
  private hasSolved = false;

  constructor(private readonly problem: LinearProblem) {
    ({ terms: this.terms, sources: this.sources, closures: this.closures } = problem);
    this.system = linearSystem(problem);
    this.factoredScales = new Float64Array(problem.terms.length);
  }

  /** Empty before the first solve. */
  get method(): string {
    return this.hasSolved ? this.system.method : "";
  }

  /** Says, before the first solve, that later solves make up for an error of this relative size. */
  tolerate(tolerance: number): void {
    this.problem.tolerance = tolerance;
  }

  /** Says that a diagonal or a side has changed. A change of scale is noticed without it. */
  changed(): void {
    this.isStale = true;
  }

  solve(unknowns: readonly Float64Array[]): void {
    const { terms, factoredScales } = this;
    for (let k = 0; k < terms.length; k++) {
      this.isStale ||= factoredScales[k] !== terms[k].scale;
      factoredScales[k] = terms[k].scale;
    }
    if (this.isStale) this.system.update();
    this.isStale = false;
    this.hasSolved = true;
    this.system.solve(unknowns);
  }
}

/** Changes the condition slope·u′ + value·u = data on one side. */
export function setFlux({ sides }: Closure, axis: number, end: number, slope: number, value: number): void {
  const side = sides[axis][end];
  if (side.kind === "flux") [side.slope, side.value] = [slope, value];
}

/** "label: method" for each distinct method that has been settled. */
export function describeMethods(parts: readonly (readonly [label: string, method: string])[]): string[] {
  return [...new Set(parts.filter(([, method]) => method !== "").map(([label, method]) => `${label}: ${method}`))];
}

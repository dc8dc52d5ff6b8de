import { triangleSystem } from "../elements/system.js";
import { GeneralSystem } from "./general.js";
import { polynomialSystem } from "./interval/polynomial.js";
import { isLong } from "./interval/solver.js";
import { IntervalSystem } from "./interval/system.js";
import { PointSystem, PointwiseSystem } from "./pointwise.js";
import { rectangleSystem } from "./rectangle/index.js";
import type { Factor, LinearProblem, LinearSystem, Term } from "./types.js";

function holdsOnly(items: readonly { factors: readonly Factor[] }[], ...kinds: Factor["kind"][]): boolean {
  return items.every(({ factors }) => factors.every((factor) => kinds.includes(factor.kind)));
}

function intervalSystem(problem: LinearProblem): LinearSystem | undefined {
  const { terms, plain } = problem;
  if (!holdsOnly(terms, "diagonal", "axis")) return undefined;
  if (plain) return terms.some((term) => isLong(term.factors)) ? undefined : new IntervalSystem(problem);
  return polynomialSystem(problem) ?? new IntervalSystem(problem);
}

function specialSystem(problem: LinearProblem): LinearSystem | undefined {
  const { domain, terms, plain } = problem;
  if (holdsOnly(terms, "diagonal")) return new PointwiseSystem(problem);
  if (domain.axes.length === 1) return intervalSystem(problem);
  if (plain) return undefined;
  if (domain.axes.length === 2) return rectangleSystem(problem);
  return domain.mesh && triangleSystem(problem);
}

/** Leaves out the terms whose scale has always been zero, and chooses again when one of them wakes. */
class PrunedSystem implements LinearSystem {
  private dormant: readonly Term[];
  private system: LinearSystem | undefined;

  constructor(private readonly problem: LinearProblem) {
    this.dormant = problem.terms;
  }

  get method(): string {
    return this.system?.method ?? "not yet chosen";
  }

  update(): void {
    for (const term of this.dormant) if (term.scale !== 0) this.system = undefined;
    (this.system ??= this.choose()).update();
  }

  solve(unknowns: readonly Float64Array[]): void {
    if (!this.system) this.update();
    this.system?.solve(unknowns);
  }

  private choose(): LinearSystem {
    this.dormant = this.dormant.filter((term) => term.scale === 0);
    const problem = { ...this.problem, terms: this.problem.terms.filter((term) => !this.dormant.includes(term)) };
    return specialSystem(problem) ?? new GeneralSystem(problem);
  }
}

/** Chooses a method from the structure of the problem. */
export function linearSystem(problem: LinearProblem): LinearSystem {
  const { domain, terms, sources } = problem;
  if (domain.size === 1 && holdsOnly([...terms, ...sources], "diagonal")) return new PointSystem(problem);
  return new PrunedSystem(problem);
}

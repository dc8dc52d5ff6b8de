import { sameChain } from "../chain.js";
import { RightSide } from "../sources.js";
import type { Factor, LinearProblem, LinearSystem, Source, Term } from "../types.js";
import { addScaled, setScaled, vectors } from "../vectors.js";
import { factorOf, polynomialRoots, type Root } from "./roots.js";
import { IntervalSystem } from "./system.js";

/** For a pair this near the real axis, dividing by the imaginary part would cost digits. */
const NEARLY_REAL = 0.05;

/** How many times `factors` begins with `base`. */
function power(factors: readonly Factor[], base: readonly Factor[]): number {
  let k = 0;
  while (sameChain(factors.slice(k * base.length, (k + 1) * base.length), base)) k++;
  return k;
}

/** For one unknown whose terms are powers of one chain T, up to the second at least. */
export function polynomialSystem(problem: LinearProblem): LinearSystem | undefined {
  const { closures, terms } = problem;
  const chains = terms.map((term) => term.factors).sort((a, b) => a.length - b.length);
  const longest = chains[chains.length - 1];
  const isPower = (factors: readonly Factor[], base: readonly Factor[]): boolean =>
    power(factors, base) * base.length === factors.length;
  const base = longest
    .map((_, k) => longest.slice(0, k + 1))
    .find((start) => chains.every((factors) => isPower(factors, start)));
  const operator = base?.find((factor) => factor.kind === "axis");
  if (closures.length > 1 || chains[0].length > 0 || !base || !operator || base.length === longest.length)
    return undefined;
  // T must keep the boundary condition: it is periodic, or it vanishes at ends that hold given values.
  const pinned = closures[0].sides[0].every((side) => side.kind === "value");
  const vanishes = [0, operator.axis.count - 1].every((end) => operator.row(end).columns.length === 0);
  if (!operator.axis.periodic && !(pinned && vanishes)) return undefined;
  return new PolynomialSystem(problem, base, longest.length / base.length);
}

/** Solves (T − r)·y = b at all nodes; for a complex r, as a system for the real and the imaginary part. */
class Resolvent {
  readonly rights: Float64Array[];
  readonly solution: Float64Array[];
  readonly system: LinearSystem;
  private readonly shifts: Term[];
  private root: Root = { real: 0, imaginary: 0 };

  constructor(problem: LinearProblem, base: readonly Factor[], count: number) {
    this.rights = vectors(count, problem.domain.size);
    this.solution = vectors(count, problem.domain.size);
    const parts = this.rights.map((_, k) => k);
    this.shifts = parts.flatMap((row) => parts.map((column) => ({ row, column, scale: 0, factors: [] })));
    this.system = new IntervalSystem({
      ...problem,
      closures: parts.map(() => problem.closures[0]),
      terms: [...this.shifts, ...parts.map((k) => ({ row: k, column: k, scale: 1, factors: base }))],
      sources: this.rights.map((values, row) => ({ row, scale: 1, factors: [], known: { values } })),
    });
  }

  update(root: Root): void {
    this.root = root;
    for (const term of this.shifts) {
      term.scale = term.row === term.column ? -root.real : (term.column - term.row) * root.imaginary;
    }
    this.system.update();
  }

  solve(): void {
    const { rights, solution } = this;
    const { real, imaginary } = this.root;
    const square = real * real + imaginary * imaginary;
    // T vanishes at the ends, so there y = −b/r.
    for (let last = rights[0].length - 1, node = 0; node <= last; node += last) {
      const re = rights[0][node];
      const im = rights.length > 1 ? rights[1][node] : 0;
      solution[0][node] = -(re * real + im * imaginary) / square;
      if (rights.length > 1) solution[1][node] = (re * imaginary - im * real) / square;
    }
    this.system.solve(solution);
  }
}

/**
 * p(T)·u = Σ T^k·V_k, by one shifted solve for each root or conjugate pair of p. The right side is divided by one
 * factor of p at a time, and only the remainder is solved for: partial fractions in nested form, which also admits
 * repeated roots. No power of T is ever applied.
 */
class PolynomialSystem implements LinearSystem {
  private readonly right: RightSide;
  private readonly numerator: Float64Array[];
  private readonly coefficients: number[];
  private readonly resolvents = new Map<string, Resolvent>();
  private stages: { root: Root; factor: number[]; resolvent: Resolvent }[] | undefined;
  private whole: LinearSystem | undefined;

  constructor(
    private readonly problem: LinearProblem,
    private readonly base: readonly Factor[],
    degree: number,
  ) {
    const sources = problem.sources.map((source): Source => {
      const row = Math.min(degree, power(source.factors, base));
      return {
        row,
        factors: source.factors.slice(row * base.length),
        known: source.known,
        get scale(): number {
          return source.scale;
        },
      };
    });
    // The end nodes are read too, which only the plain sum gets right.
    this.right = new RightSide({ domain: problem.domain, sources, plain: true });
    this.numerator = vectors(degree + 1, problem.domain.size);
    this.coefficients = new Array<number>(degree + 1).fill(0);
  }

  get method(): string {
    if (!this.stages) return this.whole?.method ?? "shifted solves";
    const { length } = this.stages;
    return `${length} shifted solve${length > 1 ? "s" : ""}: ${this.stages[0].resolvent.system.method}`;
  }

  update(): void {
    const { problem, base, coefficients, resolvents } = this;
    coefficients.fill(0);
    for (const { factors, scale } of problem.terms) coefficients[factors.length / base.length] += scale;
    const proper = coefficients[0] !== 0 && coefficients[coefficients.length - 1] !== 0;
    this.stages = (proper ? polynomialRoots(coefficients) : undefined)?.map((root, k) => {
      const factor = factorOf(root);
      const key = `${k} ${factor.length}`;
      const resolvent = resolvents.get(key) ?? new Resolvent(problem, base, factor.length);
      resolvents.set(key, resolvent);
      resolvent.update(root);
      return { root, factor, resolvent };
    });
    if (!this.stages) (this.whole ??= new IntervalSystem(problem)).update();
  }

  solve(unknowns: readonly Float64Array[]): void {
    if (!this.stages) return this.whole?.solve(unknowns);
    const { numerator, coefficients } = this;
    const unknown = unknowns[0];
    const last = unknown.length - 1;
    const degree = numerator.length - 1;
    const lower = unknown[0];
    const upper = unknown[last];
    this.right.assemble(numerator);
    numerator[0][0] = coefficients[0] * lower;
    numerator[0][last] = coefficients[0] * upper;
    let low = 0;
    for (const { root, factor, resolvent } of this.stages) {
      for (let k = degree; k >= low + factor.length; k--) {
        for (let j = 0; j < factor.length; j++) addScaled(numerator[k - factor.length + j], -factor[j], numerator[k]);
      }
      if (root.imaginary === 0) this.solveReal(resolvent, low);
      else this.solvePair(resolvent, root, low);
      low += factor.length;
    }
    setScaled(unknown, 1 / coefficients[degree], numerator[degree]);
    unknown[0] = lower;
    unknown[last] = upper;
    this.problem.closures[0].complete(unknown);
  }

  private solveReal(resolvent: Resolvent, low: number): void {
    resolvent.rights[0].set(this.numerator[low]);
    resolvent.solve();
    addScaled(this.numerator[low + 1], 1, resolvent.solution[0]);
  }

  /** With y = (T − r)⁻¹(r·R₁ + R₀), the remainder R₁T + R₀ gives Im y/Im r, which is also (T − r̄)⁻¹(R₁ + y). */
  private solvePair(resolvent: Resolvent, { real, imaginary }: Root, low: number): void {
    const { rights, solution } = resolvent;
    const slope = this.numerator[low + 1];
    const quotient = this.numerator[low + 2];
    rights[0].set(this.numerator[low]);
    addScaled(rights[0], real, slope);
    setScaled(rights[1], imaginary, slope);
    resolvent.solve();
    if (Math.abs(imaginary) > NEARLY_REAL * Math.abs(real)) return addScaled(quotient, 1 / imaginary, solution[1]);
    rights[0].set(slope);
    addScaled(rights[0], 1, solution[0]);
    setScaled(rights[1], -1, solution[1]);
    resolvent.solve();
    addScaled(quotient, 1, solution[0]);
  }
}

import { add, call, pow } from "../../algebra/build.js";
import { sampleValue, type Values } from "../../algebra/evaluate.js";
import type { AxisName, Expr, Sym } from "../../algebra/expr.js";
import { AXIS, baseAndExponent, factorsOf, findAll, findCalls, has, powerOf, STEP, ZERO } from "../../algebra/expr.js";
import { expand } from "../../algebra/rewrite.js";
import { isDerivative } from "../../algebra/calculus.js";
import { SLACK } from "../../algebra/series.js";
import type { Reduction } from "./reduction.js";
import { type ErrorTerm, type Residual, Residuals } from "./residual.js";
import type { Subject } from "./subject.js";

/** The powers of one step up to which its terms are sought, in turn. */
const REACHES = [2, 3, 4, 6, 8, 12, 16, 24];

export const exponentOf = (monomial: Expr, step: Sym): Expr => expand(powerOf(step, monomial));

export const degreeOf = (monomial: Expr): Expr =>
  expand(add(...factorsOf(monomial).map((factor) => baseAndExponent(factor)[1])));

/** The least of some exponents, as a formula that holds at all the points. */
export function least(exponents: readonly Expr[], points: readonly Values[]): Expr {
  const distinct = [...new Set(exponents)];
  const isLeastAt = (e: Expr, point: Values): boolean =>
    distinct.every((other) => sampleValue(e, point) <= sampleValue(other, point) + SLACK);
  const everywhere = distinct.find((e) => points.every((point) => isLeastAt(e, point)));
  return everywhere ?? call("min", ...distinct.filter((e) => points.some((point) => isLeastAt(e, point))));
}

/** The truncation error of one step, expanded on each axis until enough of its powers are known. */
export class TruncationError {
  readonly residuals: Residual[] = [];
  readonly reduction: Reduction;

  /** `count` powers of each step are wanted, on the axes given, but none past `furthest`. */
  constructor(
    readonly subject: Subject,
    equations: readonly Expr[],
    count: number,
    axes: readonly AxisName[] = subject.axes,
    furthest = Infinity,
  ) {
    const pass = (light: AxisName | undefined, reach: number): Reduction => {
      // With the other steps heavier than the whole reach, few mixed terms are carried along.
      const weight = light && subject.axes.length > 1 ? 1 / (reach + 0.5) : 1;
      const weights = new Map(subject.axes.map((axis) => [STEP[axis], axis === light ? weight : 1]));
      const residuals = new Residuals(subject, equations, weights);
      this.include(residuals.upTo(reach * weight));
      return residuals.reduction;
    };
    const first = Math.min(2, furthest);
    this.reduction = pass(axes.length === 1 ? axes[0] : undefined, first);
    for (const axis of axes) {
      const derivatives = findAll(subject.form.equations, (e) => isDerivative(e) && e.args[1] === AXIS[axis]);
      const isIdle = derivatives.length === 0;
      const last = Math.min(
        furthest,
        isIdle ? 4 : Infinity,
        equations.some((e) => has(e, STEP[axis])) || axis === "t" ? Infinity : 0,
      );
      // An exponent that holds a parameter may be further out here and the lowest elsewhere.
      const varies = findCalls(equations, "polylog", "memory", "interpolant").some(
        (e) => (e.name === "polylog") !== (axis === "t") || has(e, STEP[axis]),
      );
      const margin =
        varies && derivatives.some(({ args }) => subject.prepared(args[2] ?? ZERO).kind !== "number") ? 1.5 : 0;
      let reach = first;
      for (const next of REACHES.filter((own) => own > first && own <= last)) {
        const known = this.powers(axis).map((e) => this.value(e));
        if (known.length >= count && known[count - 1] + margin <= reach + SLACK) break;
        if (known.length > 0 && known[0] <= SLACK) break;
        if (next % 2 === 1 && (axis !== "t" || known.length === 0) && last > next) continue;
        pass(axis, (reach = next));
      }
    }
  }

  get terms(): ErrorTerm[] {
    return this.residuals.flatMap(({ terms }) => terms);
  }

  value(e: Expr): number {
    return sampleValue(e, this.subject.points[0]);
  }

  /** The terms free of the other steps. */
  pure(axis: AxisName, terms = this.terms): ErrorTerm[] {
    return terms.filter(
      ({ monomial }) => monomial === pow(STEP[axis], baseAndExponent(monomial)[1]) || monomial.symbols.size === 0,
    );
  }

  /** The exponents of those terms, rising. */
  powers(axis: AxisName): Expr[] {
    return [...new Set(this.pure(axis).map(({ monomial }) => exponentOf(monomial, STEP[axis])))].sort(
      (a, b) => this.value(a) - this.value(b),
    );
  }

  /** The terms that divide by one step and multiply by another. */
  get conditional(): ErrorTerm[] {
    const signs = ({ monomial }: ErrorTerm): number[] =>
      this.subject.steps.map((step) => this.value(exponentOf(monomial, step)));
    return this.terms.filter((term) => signs(term).some((e) => e < -SLACK) && signs(term).some((e) => e > SLACK));
  }

  get isConsistent(): boolean {
    return this.terms.every(({ monomial }) =>
      this.subject.steps.some((step) => this.value(exponentOf(monomial, step)) > SLACK),
    );
  }

  /** A later pass may see no leading shift in time, so the first one to find a term gives it. */
  private include(found: readonly Residual[]): void {
    for (const residual of found) {
      const k = this.residuals.findIndex(({ unknown }) => unknown === residual.unknown);
      const known = this.residuals[k]?.terms ?? [];
      const added = residual.terms.filter(({ monomial }) => known.every((term) => term.monomial !== monomial));
      if (k < 0) this.residuals.push(residual);
      else this.residuals[k] = { ...this.residuals[k], terms: [...known, ...added] };
    }
  }
}

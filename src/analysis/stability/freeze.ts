import { mul, neg, product, rebuild, sum } from "../../algebra/build.js";
import { differentiate } from "../../algebra/differentiate.js";
import type { Expr, Sym } from "../../algebra/expr.js";
import { has, HT, HX, HY, N, ONE, sym, T, termsOf, X, Y, ZERO } from "../../algebra/expr.js";
import { format, isNegative } from "../../algebra/format.js";
import { asOpaque } from "../../algebra/functions.js";
import { replace, splitFactors, substitute } from "../../algebra/rewrite.js";
import type { Problem } from "../../language/problem.js";

/** The step cannot be analysed by Fourier modes. The message says why. */
export class NoSymbol extends Error {}

export const STEPS: readonly Sym[] = [HT, HX, HY];

/** Gives a constant's name to each coefficient that varies with the place, the time or the solution. */
export class Freezer {
  /** name → the coefficient. */
  readonly coefficients = new Map<Sym, Expr>();
  private readonly names = new Map<Expr, Sym>();

  constructor(private readonly problem: Problem) {}

  readonly varies = (e: Expr): boolean => has(e, T, X, Y, N, ...this.problem.fields);

  readonly freeze = (e: Expr): Expr => {
    if (!this.varies(e)) return e;
    if (has(e, ...STEPS)) return this.freezeAroundSteps(e);
    const [constant, varying] = this.problem.names.has(e) ? [ONE, e] : splitFactors(e, this.varies);
    const isNegated = this.problem.names.has(neg(varying)) || termsOf(varying).every(isNegative);
    return isNegated && !this.problem.names.has(varying)
      ? neg(mul(constant, this.nameOf(neg(varying))))
      : mul(constant, this.nameOf(varying));
  };

  /** Steps stay outside the frozen values. Shifts, as in x + hx/2, are dropped. */
  private freezeAroundSteps(e: Expr): Expr {
    const unshifted = STEPS.map((step) => [step, ZERO] as const);
    if (asOpaque(e)) return this.freeze(substitute(e, unshifted));
    const isShift = (term: Expr): boolean => has(term, ...STEPS) && !this.varies(term);
    if (e.kind === "sum" && e.args.every((term) => isShift(term) || !has(term, ...STEPS)))
      return this.freeze(sum(e.args.filter((term) => !isShift(term))));
    return rebuild(e, e.args.map(this.freeze));
  }

  private nameOf(coefficient: Expr): Sym {
    let name = this.names.get(coefficient);
    if (name) return name;
    const { fields, parameters, names } = this.problem;
    const own = asOpaque(coefficient) && format(coefficient).replace(/\(.*/, "");
    const stem = own ?? names.get(coefficient) ?? "c";
    const taken = new Set([...fields, ...parameters.keys(), ...this.coefficients.keys()]);
    name = sym(stem);
    for (let k = 2; taken.has(name); k++) name = sym(`${stem}${k}`);
    this.names.set(coefficient, name);
    this.coefficients.set(name, coefficient);
    return name;
  }
}

/** The change of a sum, product, power or function when its arguments change, with the slopes passed to `freeze`. */
export function chainRule(e: Expr, change: (arg: Expr) => Expr, freeze: (slope: Expr) => Expr): Expr {
  if (e.kind === "sum") return sum(e.args.map(change));
  const argument = sym("%argument");
  const slope = (k: number): Expr =>
    e.kind === "product"
      ? product(e.args.toSpliced(k, 1))
      : replace(differentiate(rebuild(e, e.args.with(k, argument)), argument), argument, e.args[k]);
  return sum(e.args.map(change).map((inner, k) => (inner === ZERO ? ZERO : mul(freeze(slope(k)), inner))));
}

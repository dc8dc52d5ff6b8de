import { div, mul, neg, pow, rebuild, sub } from "../../algebra/build.js";
import { ordersOf } from "../../algebra/derivative-symbols.js";
import type { Expr, Sym } from "../../algebra/expr.js";
import { AlgebraError } from "../../algebra/errors.js";
import { AXES, D, findAll, isCall, ONE, T, wholeValue } from "../../algebra/expr.js";
import { expand, polynomialIn, rewriter } from "../../algebra/rewrite.js";
import type { SeriesRing } from "../../algebra/series.js";
import { type Calculus, hasJets, isComposite, isJet, type Jet, jetOf, normal, operandOf, wholeOrder } from "./jets.js";

/** An equation solved for its highest derivative: pivot = value. */
interface Rule {
  readonly pivot: Jet;
  /** Of the pivot in the equation. */
  readonly coefficient: Expr;
  readonly value: Expr;
  /** False for a neutral equation, whose rule would apply to its own right side without end. */
  readonly holdsEarlier: boolean;
}

const DEEPEST = 200;

/** The coefficient of an atom that appears only as a factor, to the first power. */
export function coefficientOf(e: Expr, atom: Expr): Expr | undefined {
  const parts = polynomialIn(e, (part) => findAll(part, (inner) => inner === atom).length > 0);
  return [...parts.keys()].every((key) => key === ONE || key === atom) ? parts.get(atom) : undefined;
}

/** The derivatives of a field at the present time, the highest in t, and then in space, first. */
export function rankedJets(e: Expr, field: Expr, ring: SeriesRing, timeWeight = 1000): Expr[] {
  const orderOf = (symbol: Expr): number =>
    Object.values(ordersOf(symbol)).reduce((total, order) => total + ring.value(order), 0);
  const rank = ({ args: [, , t, x, y] }: Expr): number => timeWeight * orderOf(t) + orderOf(x) + orderOf(y);
  const own = (part: Expr): Expr[] =>
    isJet(part)
      ? part.args[0] === field && part.args[1] === T
        ? [part]
        : []
      : hasJets(part)
        ? part.args.flatMap(own)
        : [];
  return [...new Set(own(e))].sort((a, b) => rank(b) - rank(a) || a.hash - b.hash);
}

/** Uses the equations and their derivatives to bring an expression to a form in which what vanishes on solutions is zero. */
export class Reduction {
  readonly rules: readonly Rule[];
  readonly reduced: (e: Expr) => Expr;
  /** Leaves the derivatives at earlier times as they are. */
  readonly reducedNow: (e: Expr) => Expr;

  constructor(
    readonly equations: readonly Expr[],
    fields: readonly Sym[],
    private readonly calculus: Calculus,
    ring: SeriesRing,
    /** How much a derivative in time counts beside one in space, in the choice of the pivots. */
    timeWeight?: number,
  ) {
    this.rules = equations.map((equation, k): Rule => {
      const jet = rankedJets(equation, fields[k], ring, timeWeight).find((own) => coefficientOf(equation, own));
      if (!jet) throw new AlgebraError(`the equation cannot be solved for a derivative of ${fields[k].name}`);
      const coefficient = coefficientOf(equation, jet)!;
      const value = normal(neg(div(normal(sub(equation, mul(coefficient, jet))), coefficient)));
      const rule = { pivot: jetOf(jet), coefficient, value, holdsEarlier: true };
      return { ...rule, holdsEarlier: findAll(value, isJet).every((other) => !this.excess(jetOf(other), rule)) };
    });
    this.reduced = this.reducer(true);
    this.reducedNow = this.reducer(false);
  }

  private reducer(atAnyTime: boolean): (e: Expr) => Expr {
    let depth = 0;
    return rewriter((e, recurse) => {
      if (!hasJets(e)) return e;
      if (isCall(e, "integral")) return normal(rebuild(e, e.args.with(0, recurse(e.args[0]))));
      if (!isJet(e)) return undefined;
      const jet = jetOf(e);
      if (isComposite(jet.target)) {
        const inside = recurse(operandOf(jet.target));
        return inside === operandOf(jet.target) ? e : recurse(this.calculus.rebuilt(normal(inside), jet));
      }
      const rule = (jet.time === T || atAnyTime) && this.rules.find((own) => this.excess(jet, own));
      if (!rule) return e;
      if (++depth > DEEPEST) throw new AlgebraError("the equations cannot be solved for their highest derivatives");
      const result = recurse(this.calculus.rebuilt(rule.value, { time: jet.time, symbols: this.excess(jet, rule)! }));
      depth--;
      return result;
    });
  }

  /** The symbols by which a jet is a derivative of a rule's pivot, if it is one. */
  private excess({ target, time, symbols }: Jet, { pivot, holdsEarlier }: Rule): Jet["symbols"] | undefined {
    if (target !== pivot.target || (time !== T && !holdsEarlier)) return undefined;
    const [t, x, y] = AXES.map((axis) => {
      if (pivot.symbols[axis] === ONE) return symbols[axis];
      const ratio = div(symbols[axis], pivot.symbols[axis]);
      const whole =
        wholeOrder(ratio) ??
        (ratio === pow(D, ordersOf(ratio).left) ? wholeValue(expand(ordersOf(ratio).left)) : undefined);
      return whole !== undefined && whole >= 0 ? pow(D, whole) : undefined;
    });
    return t && x && y && { t, x, y };
  }
}

import { add, call, div, mul, neg, pow, sub } from "../algebra/build.js";
import { isDerivative } from "../algebra/calculus.js";
import type { Expr, Sym } from "../algebra/expr.js";
import { findAll, isCall, num, ONE, sym, T } from "../algebra/expr.js";
import { opaque } from "../algebra/functions.js";
import { residualsOf } from "../language/problem.js";
import type { Draft } from "./draft.js";
import { startsAtZero } from "./roughness.js";

type Discretise = (e: Expr) => Expr;

export const isInTime = (e: Expr): boolean => isDerivative(e) && e.args[1] === T;
const rateOf = (e: Expr): Expr => call("partial", e, T);

/** Writes derivatives and integrals in time through operators on the collocation polynomials. */
export class TimeOperators {
  /** The least power of t − start that an operator adds to the equations. */
  startingPower = Infinity;
  /** The order of each operator. The highest is what the scheme's own order falls short of its degree plus 1. */
  readonly orders: Expr[] = [];

  constructor(
    private readonly draft: Draft,
    private readonly discretise: Discretise,
  ) {}

  /** Where a rate is an unknown anyway, every term takes it: a difference of stages loses digits in tiny steps. */
  declareRates(): void {
    for (const e of findAll(residualsOf(this.draft.problem), isInTime)) {
      if (isCall(e, "partial") ? isCall(e.args[0], "partial") && isInTime(e.args[0]) : this.orderOf(e) > 1)
        this.unknownFor(isCall(e, "partial") ? e.args[0] : rateOf(e.args[0]));
    }
  }

  apply(e: Expr): Expr {
    const known = this.draft.unknowns.find(({ approximates }) => approximates === e);
    if (known) return known.symbol;
    const [operand, , order] = e.args;
    if (isCall(e, "partial")) {
      if (isInTime(operand) && isCall(operand, "rl"))
        return this.apply(call("rl", operand.args[0], T, add(operand.args[2], ONE)));
      if (isCall(operand, "caputo") && this.orderOf(operand) < 1)
        return this.apply(call("rl", rateOf(operand.args[0]), T, operand.args[2]));
      return this.operator("Dt", "dt(#)", ONE, operand);
    }
    const value = this.orderOf(e);
    if (value === 0) return this.discretise(operand);
    if (value < 0) return this.operator("I", `fracint(#, t, ${this.draft.print(neg(order))})`, order, operand);
    const [inner, rest] = value > 1 ? [rateOf(operand), sub(order, ONE)] : [operand, order];
    const caputo =
      rest === ONE
        ? this.apply(rateOf(inner))
        : this.operator("D", `caputo(#, t, ${this.draft.print(rest)})`, rest, inner);
    if (isCall(e, "caputo") || Number.isInteger(value)) return caputo;
    // Riemann-Liouville adds the derivatives of the Taylor polynomial at the start.
    const elapsed = sub(T, opaque("lower", [T]));
    const ends = (value > 1 ? [operand, inner] : [operand]).map((start, k) => {
      const power = sub(num(k), order);
      const isAbsent = k === 0 && startsAtZero(operand, this.draft.problem);
      if (!isAbsent && k - value > -1) this.startingPower = Math.min(this.startingPower, k - value);
      const first = this.draft.indexed(this.plain(start), "0");
      return mul(first, div(pow(elapsed, power), call("gamma", add(power, ONE))));
    });
    return add(caputo, ...ends);
  }

  private orderOf(e: Expr): number {
    return this.draft.order(e.args[2], (value, text) => {
      if (isCall(e, "rl") && Number.isInteger(value)) return `${text} == ${value}`;
      const below = isCall(e, "rl") ? "<" : "<=";
      return value < 0 ? `${text} < 0` : value > 1 ? `1 < ${text} ${below} 2` : `0 < ${text} ${below} 1`;
    });
  }

  /** `#` in the formula stands for a field. */
  private operator(name: string, formula: string, order: Expr, operand: Expr): Expr {
    const { draft } = this;
    this.orders.push(order);
    const of = formula.replace("#", draft.print(draft.problem.fields[0]));
    return draft.apply("t", name, `{of: "${of}"}`, this.plain(operand));
  }

  /** An operand without operators in time, which do not nest: each inner one becomes an unknown. */
  private plain(operand: Expr): Expr {
    for (const inner of findAll(operand, isInTime)) this.unknownFor(inner);
    return this.discretise(operand);
  }

  private unknownFor(e: Expr): Sym {
    const { draft } = this;
    const known = draft.unknowns.find(({ approximates }) => approximates === e);
    if (known) return known.symbol;
    const value = this.apply(e);
    const symbol = sym(draft.fresh(isCall(e, "partial") ? "v" : "w"));
    draft.unknowns.push({ symbol, approximates: e, equation: `${draft.print(value)} = ${symbol.name}` });
    return symbol;
  }
}

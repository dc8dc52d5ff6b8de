import { call, div, mul, neg, pow, rebuild, sub, sum } from "../../algebra/build.js";
import { isDerivativeSymbol, LAG, normalSymbols, ordersOf } from "../../algebra/derivative-symbols.js";
import { derivation, differentiate } from "../../algebra/differentiate.js";
import type { AxisName, Expr, Sym } from "../../algebra/expr.js";
import {
  AXES,
  AXIS,
  axisOf,
  D,
  factorsOf,
  findAll,
  has,
  isCall,
  memoised,
  MINUS_ONE,
  ONE,
  sym,
  T,
  termsOf,
  wholeValue,
  X,
  Y,
  ZERO,
} from "../../algebra/expr.js";
import { collect, distribute, expand, rewrite, splitFactors } from "../../algebra/rewrite.js";

/**
 * A derivative of a smooth function at some time, with one symbol for each axis. The target is a field, or else a
 * product to which the chain rule does not apply since a symbol is fractional; such a target is written in OWN_TIME.
 */
export interface Jet {
  readonly target: Expr;
  readonly time: Expr;
  readonly symbols: Readonly<Record<AxisName, Expr>>;
}

const OWN_TIME = sym("%own time");
const UNDERIVED = { t: ONE, x: ONE, y: ONE };

export const isJet = (e: Expr): boolean => isCall(e, "jet");
export const hasJets: (e: Expr) => boolean = memoised((e) => isJet(e) || e.args.some(hasJets));
export const jetOf = ({ args: [target, time, t, x, y] }: Expr): Jet => ({ target, time, symbols: { t, x, y } });
export const packed = ({ target, time, symbols: { t, x, y } }: Jet): Expr => call("jet", target, time, t, x, y);
export const fieldJet = (field: Expr): Expr => packed({ target: field, time: T, symbols: UNDERIVED });

/** k, if the symbol is D^k for a whole k ≥ 0. */
export function wholeOrder(symbol: Expr): number | undefined {
  const { left, right, modulus } = ordersOf(symbol);
  const k = right === ZERO && modulus === ZERO ? wholeValue(left) : undefined;
  return k !== undefined && k >= 0 ? k : undefined;
}

function renamed(e: Expr, from: Sym, to: Sym): Expr {
  return rewrite(e, (part, recurse) =>
    part === from ? to : isJet(part) ? rebuild(part, part.args.with(1, recurse(part.args[1]))) : undefined,
  );
}

/** The product under a jet's symbols, as a function of t. */
export const operandOf = (target: Expr): Expr => renamed(target.args[0], OWN_TIME, T);
export const isComposite = (target: Expr): boolean => isCall(target, "composite");

/** The same expression with a value for the variable of an integral. */
export function atValue(e: Expr, variable: Expr, value: Expr): Expr {
  return normal(
    rewrite(e, (part, recurse) => {
      if (part === variable) return value;
      if (isCall(part, "integral") && part.args[1] === variable) return part;
      return isJet(part)
        ? packed({ ...jetOf(part), target: recurse(part.args[0]), time: expand(recurse(part.args[1])) })
        : undefined;
    }),
  );
}

/** Term by term, in a variable that is named by its depth and rises with the time. */
function openedIntegral({ args: [body, variable, from, to] }: Expr): Expr {
  const depth = (e: Expr): number => Number(isCall(e, "integral")) + Math.max(0, ...e.args.map(depth));
  const s = sym(`%s#depth ${depth(body)}`);
  const falls = findAll(body, isJet).some(({ args }) => differentiate(args[1], variable as Sym) === MINUS_ONE);
  const ends = (falls ? [neg(to), neg(from)] : [from, to]).map(expand);
  const terms = collect(atValue(body, variable, falls ? neg(s) : s), (factor) => has(factor, s));
  return sum([...terms].map(([varying, constant]) => distribute(constant, call("integral", varying, s, ...ends))));
}

/** Multiplies out, and takes sums and constants out of integrals, so that equal things look alike. */
export const normal: (e: Expr) => Expr = memoised((e) => {
  const isOpen = (factor: Expr): boolean => isCall(factor, "integral") && hasJets(factor);
  const inside = rewrite(e, (part) =>
    part.kind !== "call" ? undefined : isJet(part) ? part : rebuild(part, part.args.map(normal)),
  );
  return sum(
    termsOf(expand(inside)).map((term) => {
      if (!factorsOf(term).some(isOpen)) return term;
      const [others, integrals] = splitFactors(term, isOpen);
      return factorsOf(integrals).map(openedIntegral).reduce(distribute, others);
    }),
  );
});

/** Calculus on polynomials in jets. All derivatives commute, as they do on functions that stay smooth when continued by zero. */
export class Calculus {
  private readonly slopes = new Map<Sym, (e: Expr) => Expr>();
  private readonly applied = new Map<Expr, Expr>();

  /** On the `symmetric` axes, one-sided derivatives are written through Riesz derivatives. */
  constructor(private readonly symmetric: ReadonlySet<AxisName>) {}

  /** The total derivative along an axis, or in the variable of an integral. */
  total(e: Expr, variable: Sym): Expr {
    if (!this.slopes.has(variable)) {
      const isAxis = variable === T || variable === X || variable === Y;
      const slope = derivation((part) => {
        if (!isJet(part)) return part === variable ? ONE : hasJets(part) || has(part, variable) ? undefined : ZERO;
        const jet = jetOf(part);
        if (isAxis && variable !== T) return this.raised(jet, axisOf(variable), D);
        const inside =
          !isAxis && has(jet.target, variable) ? this.rebuilt(this.total(operandOf(jet.target), variable), jet) : ZERO;
        return sum([mul(differentiate(jet.time, variable), this.raised(jet, "t", D)), inside]);
      });
      this.slopes.set(variable, slope);
    }
    return normal(this.slopes.get(variable)!(e));
  }

  /** Applies a polynomial in the derivative symbols of one axis. */
  apply(operator: Expr, e: Expr, axis: AxisName): Expr {
    const parts = collect(normalSymbols(operator, this.symmetric.has(axis)), isDerivativeSymbol);
    return sum([...parts].map(([symbol, coefficient]) => distribute(coefficient, this.applyOne(symbol, e, axis))));
  }

  /** The same function at another time. */
  atTime(e: Expr, time: Expr): Expr {
    if (time === T) return e;
    return normal(
      rewrite(e, (part, recurse) => {
        if (part === T || !has(part, T)) return part === T ? time : part;
        if (!isJet(part)) return undefined;
        const jet = jetOf(part);
        if (isComposite(jet.target) && jet.symbols.t === ONE)
          return this.rebuilt(this.atTime(operandOf(jet.target), time), jet);
        return packed({ ...jet, time: expand(recurse(jet.time)) });
      }),
    );
  }

  /** A jet's symbols applied to another operand, and taken at the jet's time. */
  rebuilt(operand: Expr, { symbols, time }: Omit<Jet, "target">): Expr {
    const wholeFirst = AXES.toSorted(
      (a, b) => Number(wholeOrder(symbols[a]) === undefined) - Number(wholeOrder(symbols[b]) === undefined),
    );
    return this.atTime(
      wholeFirst.reduce((inner, axis) => this.apply(symbols[axis], inner, axis), operand),
      time,
    );
  }

  private applyOne(symbol: Expr, e: Expr, axis: AxisName): Expr {
    if (symbol === ONE || e === ZERO) return e;
    const key = call(axis, symbol, e);
    if (!this.applied.has(key)) this.applied.set(key, this.compute(symbol, e, axis));
    return this.applied.get(key)!;
  }

  private compute(symbol: Expr, e: Expr, axis: AxisName): Expr {
    const { lag } = ordersOf(symbol);
    if (lag !== ZERO) return this.atTime(this.applyOne(div(symbol, pow(LAG, lag)), e, axis), sub(T, lag));
    if (wholeOrder(symbol) !== undefined) return this.total(this.applyOne(div(symbol, D), e, axis), AXIS[axis]);
    const parts = [...collect(e, (factor) => hasJets(factor) || has(factor, AXIS[axis]))].map(([varying, constant]) => {
      const merges = isJet(varying) && (axis !== "t" || !has(expand(sub(varying.args[1], T)), T));
      const jet = merges
        ? jetOf(varying)
        : { target: call("composite", renamed(varying, T, OWN_TIME)), time: T, symbols: UNDERIVED };
      return distribute(constant, this.raised(jet, axis, symbol));
    });
    return sum(parts);
  }

  private raised(jet: Jet, axis: AxisName, symbol: Expr): Expr {
    const parts = collect(normalSymbols(mul(jet.symbols[axis], symbol), this.symmetric.has(axis)), isDerivativeSymbol);
    return sum(
      [...parts].map(([own, coefficient]) => {
        const next = { ...jet, symbols: { ...jet.symbols, [axis]: own } };
        const opens = isComposite(jet.target) && wholeOrder(own) !== undefined;
        return distribute(coefficient, opens ? this.rebuilt(operandOf(jet.target), next) : packed(next));
      }),
    );
  }
}

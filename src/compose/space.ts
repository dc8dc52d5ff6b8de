import { add, call, div, mul, neg, pow, sub, sum } from "../algebra/build.js";
import { isDerivative } from "../algebra/calculus.js";
import { derivation, differentiate } from "../algebra/differentiate.js";
import type { Expr, Sym } from "../algebra/expr.js";
import { AXIS, axisOf, findAll, HALF, has, isCall, num, ONE, PI, STEP, sym, termsOf } from "../algebra/expr.js";
import { opaque } from "../algebra/functions.js";
import { polynomialIn, replace, splitFactors } from "../algebra/rewrite.js";
import type { SpaceAxis } from "../language/problem.js";
import type { Draft } from "./draft.js";
import { switchesIn } from "./roughness.js";
import { centralDifference, upwindDamping } from "./stencils.js";

const along = (axis: Expr) => (e: Expr) => isDerivative(e) && e.args[1] === axis;

/** Writes derivatives in space through differences on a uniform grid. */
export class Differences {
  /** The order that the differences on each axis have for a smooth solution. */
  readonly orders: Partial<Record<SpaceAxis, number>> = {};
  private readonly edgeWeights = new Map<Expr, Sym>();

  constructor(
    private readonly draft: Draft,
    private readonly order: number,
    private readonly discretise: (e: Expr) => Expr,
  ) {}

  apply(e: Expr): Expr {
    const [operand, axis] = e.args as [Expr, Sym];
    if (!isCall(e, "partial")) return this.fractional(e as Expr & { name: string });
    if (findAll(operand, along(axis)).length === 0) return this.central(1, axis, this.discretise(operand));
    return sum(termsOf(operand).map((term) => this.derivativeOfFlux(term, axis)));
  }

  /** Damps the roughest modes as an upwind difference does, at a speed of 1. */
  damping(field: Sym, axis: SpaceAxis): Expr {
    this.note(AXIS[axis], this.order - 1);
    return this.draft.apply(axis, `Damp${axis}`, upwindDamping(this.order), field);
  }

  private note(axis: Expr, order: number): SpaceAxis {
    const name = axisOf(axis) as SpaceAxis;
    this.orders[name] = Math.min(this.orders[name] ?? Infinity, order);
    return name;
  }

  private central(derivative: 1 | 2, axis: Expr, operand: Expr): Expr {
    const name = this.note(axis, this.order);
    return this.draft.apply(name, `D${name.repeat(derivative)}`, centralDifference(derivative, this.order), operand);
  }

  /** The derivative of a product that holds a derivative along the same axis. */
  private derivativeOfFlux(flux: Expr, axis: Sym): Expr {
    const { draft, discretise } = this;
    const [k, inner] = splitFactors(flux, (factor) => findAll(factor, along(axis)).length > 0);
    const outer = (e: Expr): Expr => discretise(call("partial", e, axis));
    if (!draft.isUnknown(flux)) return differentiate(flux, axis);
    if (inner === ONE) return outer(flux);
    if (inner.kind === "sum") return sum(inner.args.map((term) => this.derivativeOfFlux(mul(k, term), axis)));
    if (!isCall(inner, "partial") || inner.args[1] !== axis) return discretise(this.chainRule(flux, axis));
    if (findAll(inner.args[0], along(axis)).length > 0)
      throw draft.refusal(`it takes more than two derivatives in ${axisOf(axis)}`);
    const w = discretise(inner.args[0]);
    const second = (e: Expr): Expr => this.central(2, axis, e);
    if (draft.isUnknown(k)) {
      // 2·(k·w′)′ = (k·w)″ + k·w″ − w·k″. With differences, this is still a sum of fluxes between nodes.
      const [constant, own] = splitFactors(k, (factor) => draft.isUnknown(factor) || has(factor, axis));
      const c = discretise(own);
      return mul(HALF, constant, add(second(mul(c, w)), mul(c, second(w)), neg(mul(w, second(c)))));
    }
    if (switchesIn([k], draft.problem).some(({ level }) => has(level, axis))) return this.layeredFlux(k, w, axis);
    return has(k, axis)
      ? add(mul(k, second(w)), mul(differentiate(k, axis), this.central(1, axis, w)))
      : mul(k, second(w));
  }

  /** Where k jumps, the flux between two nodes takes its harmonic mean, which is exact for a steady flux. */
  private layeredFlux(k: Expr, w: Expr, axis: Sym): Expr {
    const { draft } = this;
    const name = this.note(axis, 2);
    const [s, y, flux] = ["s", "w", "Flux"].map((wanted) => draft.fresh(wanted));
    const [h, i] = [`h${name}`, name === "x" ? "i" : "j"];
    const resistance = (from: string, to: string): string =>
      `integral(${draft.print(div(ONE, replace(k, axis, sym(s))))}, ${s}, ${from}, ${to})`;
    const ends = [`max(${name} - ${h}, lower(${name}))`, `min(${name} + ${h}, upper(${name}))`];
    const isPeriodic = [...draft.problem.data.values()][0].sides[name === "x" ? 0 : 2]?.kind === "periodic";
    const before = isPeriodic ? `(${name} - ${h}/2 < lower(${name}) ? upper(${name}) : ${name})` : name;
    const [ahead, behind] = isPeriodic
      ? [resistance(name, `${name} + ${h}`), resistance(`${before} - ${h}`, before)]
      : [resistance(name, ends[1]), resistance(ends[0], name)];
    draft.definitions.set(`${flux}(${y})`, `((${y}[${i}+1] - ${y})/${ahead} - (${y} - ${y}[${i}-1])/${behind})/${h}`);
    return opaque(flux, [w]);
  }

  /** A difference is zero at the end nodes, so no other on its axis may read it: the derivative goes inside instead. */
  private chainRule(flux: Expr, axis: Sym): Expr {
    const { draft } = this;
    return derivation((e) => {
      if (!draft.isUnknown(e)) return differentiate(e, axis);
      if (findAll(e, along(axis)).length === 0) return call("partial", e, axis);
      if (!isDerivative(e)) return undefined;
      const [operand, own, order] = e.args;
      if (own !== axis) return call(e.name, call("partial", operand, axis), ...e.args.slice(1));
      if (e.name === "partial") return call("partial", e, axis);
      if (e.name === "riesz") throw draft.refusal("it differentiates a Riesz derivative");
      return mul(num(e.name === "rl" ? 1 : -1), call(e.name, operand, axis, add(order, ONE)));
    })(flux);
  }

  private fractional(e: Expr & { name: string }): Expr {
    const { draft } = this;
    const [operand, axis, order] = e.args as [Expr, Sym, Expr];
    const isWhole = (value: number): boolean => value === 2 || (value === 1 && e.name !== "riesz");
    const value = draft.order(order, (own, text) =>
      isWhole(own)
        ? `${text} == ${own}`
        : e.name === "riesz" || own > 1
          ? `${own > 1 ? 1 : 0} < ${text} <= 2`
          : `${text} < 1`,
    );
    if (value > 2 || findAll(operand, along(axis)).length > 0)
      throw draft.refusal(`it takes a fractional derivative of a derivative in ${axisOf(axis)}`);
    const inner = this.discretise(operand);
    if (isWhole(value))
      return mul(num(value === 1 && e.name === "rlRight" ? -1 : 1), this.central(value as 1 | 2, axis, inner));
    const text = draft.print(order);
    if (e.name === "riesz") {
      const name = this.note(axis, 4);
      const edge = mul(this.edgeWeight(order), pow(STEP[name], neg(order)), opaque("edge", [inner, axis]));
      return add(draft.apply(name, `R${name}`, `centred4(${text})`, inner), edge);
    }
    const name = this.note(axis, 2);
    const left = `${value > 1 ? "wsgd" : "fbdf2"}(${text})`;
    return e.name === "rl"
      ? draft.apply(name, `Left${name}`, left, inner)
      : draft.apply(name, `Right${name}`, `mirror(${left})`, inner);
  }

  /**
   * Near an end the solution is like d^(a/2), and that of the differences like (d − c·h)^(a/2), which would leave order
   * 1. The symbol is s·|1 − z|^a·|1 − r·z|² with r + 1/r = 2 + 24/a and s = a/(24r); its Wiener-Hopf factor gives
   * c = 1/2 − a/4 + r/(1 − r). The weight s·c/(1 + c) on the node next to the end takes the shift away.
   */
  private edgeWeight(order: Expr): Sym {
    const { draft, edgeWeights } = this;
    if (edgeWeights.has(order)) return edgeWeights.get(order)!;
    const [r, c, weight] = ["r", "c", "edgeWeight"].map((wanted) => sym(draft.fresh(wanted)));
    const define = ({ name }: Sym, e: Expr): void => void draft.definitions.set(name, draft.print(e));
    const mean = add(ONE, div(num(12), order));
    define(r, sub(mean, pow(sub(pow(mean, 2), ONE), HALF)));
    define(c, add(HALF, div(order, num(-4)), div(r, sub(ONE, r))));
    define(weight, div(mul(order, c), mul(num(24), r, add(ONE, c))));
    edgeWeights.set(order, weight);
    return weight;
  }
}

/** Joins rl and rlRight with equal coefficients into a Riesz derivative. */
export function withRieszPairs(residual: Expr): Expr {
  let result = residual;
  for (const right of findAll(residual, (e) => isCall(e, "rlRight"))) {
    const left = call("rl", ...right.args);
    const parts = polynomialIn(result, (e) => findAll(e, (part) => part === left || part === right).length > 0);
    const coefficient = parts.get(right);
    if (!coefficient || coefficient !== parts.get(left) || right.args[2] === ONE) continue;
    const ratio = mul(num(-2), call("cos", mul(HALF, PI, right.args[2])));
    const others = [...parts].filter(([part]) => part !== left && part !== right);
    result = add(mul(coefficient, ratio, call("riesz", ...right.args)), ...others.map(([part, c]) => mul(c, part)));
  }
  return result;
}

import { add, call, div, factorial, mul, neg, pow, sub } from "../../algebra/build.js";
import { isDerivative } from "../../algebra/calculus.js";
import { MODULUS, RIGHT } from "../../algebra/derivative-symbols.js";
import { differentiate } from "../../algebra/differentiate.js";
import type { Call, Expr, Sym } from "../../algebra/expr.js";
import { AlgebraError } from "../../algebra/errors.js";
import {
  AXIS,
  axisOf,
  D,
  findAll,
  has,
  HT,
  memoised,
  MINUS_ONE,
  N,
  ONE,
  T,
  wholeValue,
  X,
  Y,
  ZERO,
} from "../../algebra/expr.js";
import { expand, linearIn, replace } from "../../algebra/rewrite.js";
import { type Series, SeriesRing } from "../../algebra/series.js";
import { interpolationOf, SPATIAL, termsOfInterpolant } from "../../lower/form.js";
import { interpolantLead } from "./interpolants.js";
import { fieldJet, normal } from "./jets.js";
import { averageFunction, type Expandable, LOAD, Operators } from "./operators.js";
import { interpolationFunction } from "./past.js";
import type { Subject } from "./subject.js";
import { endWeight, integralSeries } from "./sums.js";

export type Expander = (e: Expr, limit: number) => Series;

const CONSTRUCTS = new Set([...SPATIAL, "initial", "interpolantLead", "quadrature", "sumOver", "coefficient"]);

/** Puts smooth functions into expressions of the discrete form, or of the problem, and expands them in the steps. */
export class Expansion {
  readonly ring: SeriesRing;
  readonly operators: Operators;

  constructor(
    readonly subject: Subject,
    weights: ReadonlyMap<Sym, number>,
  ) {
    this.ring = new SeriesRing(subject.steps, subject.points, pow, weights);
    this.operators = new Operators(subject, this.ring, weights);
  }

  /** An unknown without a series here stands for itself. */
  expander(given: ReadonlyMap<Expr, Series> = new Map()): Expander {
    const { ring, operators, subject } = this;
    const { calculus, form } = subject;
    const unknowns = form.unknowns.map(({ symbol }) => symbol);
    const of =
      (e: Expr): Expandable =>
      (limit) =>
        series(e, limit);
    const inSpace = (generating: Expr, operand: Expr): Expandable =>
      subject.axes
        .slice(1)
        .reduce<Expandable>(
          (inner, axis) => (limit) => operators.apply(operators.symbolOf(generating, axis), inner, axis, limit),
          of(operand),
        );

    /** The variable of a derivative is t + δ where the whole call has been moved by δ. */
    const derivative = ({ name, args: [operand, place, order] }: Call, limit: number): Series => {
      const axis = [T, X, Y].find((own) => has(place, own))!;
      if (place !== axis) {
        const unmoved = call(
          name,
          replace(operand, axis, sub(add(axis, axis), place)),
          axis,
          ...(order ? [order] : []),
        );
        if (axis === T) return operators.atTime(of(unmoved), of(place), limit);
        const shift: Expandable = (reach) =>
          ring.compose(series(sub(place, axis), reach), reach, (k) => ring.term(div(pow(D, k), factorial(k))));
        return operators.apply(shift, of(unmoved), axisOf(axis), limit);
      }
      const symbol =
        name === "riesz" ? neg(pow(MODULUS, expand(order))) : pow(name === "rlRight" ? RIGHT : D, expand(order ?? ONE));
      return ring.map(series(operand, limit), (e) => calculus.apply(symbol, e, axisOf(axis)));
    };
    const integral = (
      body: Expr,
      [variable, ...ends]: readonly Expr[],
      limit: number,
      weight?: (k: number) => Expr,
    ): Series => {
      const reach = Math.max(limit, 0);
      return integralSeries(
        { ring, calculus },
        series(body, reach),
        variable as Sym,
        ends.map((end) => series(end, reach)),
        reach,
        weight,
      );
    };
    const construct = (e: Call, limit: number): Series | undefined => {
      const [first, second, third, fourth] = e.args;
      if (isDerivative(e)) return derivative(e, limit);
      switch (e.name) {
        case "level":
          return operators.atTime(of(first), of(subject.timeOf(second)), limit);
        case "delayed":
          return operators.atTime(of(first), of(second), limit);
        case "past": {
          const error = (reach: number): Series =>
            operators.symbolOf(interpolationFunction(second, subject, reach / ring.degree(HT)), "t")(reach);
          return operators.atTime(
            (reach) => operators.apply((own) => ({ ...error(own), precision: own }), of(first), "t", reach),
            of(second),
            limit,
          );
        }
        case "initial":
          // Whatever a sum over the past acts on starts from zero.
          return ring.term(ZERO);
        case "space":
          return operators.apply(operators.symbolOf(third, axisOf(second)), of(first), axisOf(second), limit);
        case "memory":
          return operators.apply(operators.symbolOf(second, "t"), of(first), "t", limit);
        case "interpolant":
          return operators.apply(operators.interpolant(e), of(first), "t", limit);
        case "interpolantLead":
          return series(interpolantLead(interpolationOf(second), termsOfInterpolant(third), form.time), limit);
        case "load":
          return inSpace(LOAD, first)(limit);
        case "average":
          return inSpace(averageFunction(wholeValue(second) ?? 2), first)(limit);
        case "mass":
          return series(first, limit);
        case "stiffness":
          return series(neg(call("riesz", first, AXIS[axisOf(second)], third)), limit);
        case "integral":
          return has(e, ...unknowns, ...subject.steps) ? integral(first, e.args.slice(1), limit) : undefined;
        case "quadrature": {
          // The left end of a panel is the earlier one.
          const time = findAll(first, (part) => part.kind === "call" && part.name === "past")[0]?.args[1];
          const [rate] = (time && linearIn(time, second as Sym)) || [ONE];
          const direction = ring.value(rate) < 0 ? MINUS_ONE : ONE;
          return integral(first, e.args.slice(1), limit, (k) =>
            mul(pow(direction, k), endWeight(form.time.integrals, k)),
          );
        }
        case "sumOver": {
          const body = replace(first, second as Sym, div(second, HT));
          const ends = [third, add(fourth, ONE)].map((end) => mul(end, HT));
          const scaled = integral(body, [second, ...ends], limit + ring.degree(HT), (k) =>
            endWeight({ kind: "left" }, k),
          );
          return ring.scale(scaled, ONE, pow(HT, -1));
        }
        case "coefficient": {
          const power = wholeValue(third);
          if (power === undefined) throw new AlgebraError("it takes Taylor coefficients of a power that is not fixed");
          return ring.map(series(first, limit), (c) =>
            expand(div(replace(differentiate(c, second as Sym, power), second as Sym, ZERO), factorial(power))),
          );
        }
      }
      return undefined;
    };
    const isPlain: (e: Expr) => boolean = memoised(
      (e) =>
        !has(e, ...unknowns) &&
        !isDerivative(e) &&
        !(e.kind === "call" && CONSTRUCTS.has(e.name)) &&
        e.args.every(isPlain),
    );
    const series: Expander = ring.expander((e, limit) => {
      if (has(e, N)) throw new AlgebraError("its terms depend on the number of the level");
      if (e.kind === "call" && isPlain(e) && !has(e, ...subject.steps)) return ring.term(normal(e));
      if (unknowns.includes(e as Sym)) return given.get(e) ?? ring.term(fieldJet(e));
      return e.kind === "call" ? construct(e, limit) : undefined;
    }, isPlain);
    return series;
  }
}

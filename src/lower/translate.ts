import { add, call, div, mul, neg, pow, product, rebuild, sub, sum } from "../algebra/build.js";
import { type CalculusSetting, evaluateCalculus, isDerivative } from "../algebra/calculus.js";
import type { AxisName, Expr, Sym } from "../algebra/expr.js";
import {
  AlgebraError,
  AXIS,
  axisOf,
  findCalls,
  H,
  HALF,
  has,
  HT,
  isCall,
  N,
  num,
  ONE,
  PI,
  STEP,
  sym,
} from "../algebra/expr.js";
import { T, toDouble, wholeValue, X, Y, Z, ZERO } from "../algebra/expr.js";
import { format, plainName } from "../algebra/format.js";
import { asOpaque } from "../algebra/functions.js";
import { finiteStencil, lowestPower, mirrored, weightAtZero } from "../algebra/generating.js";
import { expand, polynomialIn, replace, rewrite, rewriter } from "../algebra/rewrite.js";
import { located } from "../language/elaborate.js";
import type { Problem, SpaceAxis } from "../language/problem.js";
import type { Scheme, SchemeOperator } from "../language/scheme.js";
import { InputError } from "../language/source.js";
import { ABSENT, Bindings } from "./bindings.js";
import { level, packInterpolation, packTerms, space } from "./form.js";
import type { Group } from "./match-terms.js";
import { forEachTerm, groupsIn, type Instance, nameInTerm } from "./match.js";
import { atLevel, newestShift, type ShiftSetting, shiftInSpace, shiftInTime } from "./shift.js";
import { unknownData } from "./unknown-data.js";

export interface Translation extends ShiftSetting {
  readonly problem: Problem;
  readonly scheme: Scheme;
  readonly calculus: CalculusSetting;
  /** Filled with the scheme's names for what it translates. */
  readonly names: Map<Expr, string>;
}

/** A further unknown has a copy for each field that the pattern serves. */
export function unknownFor(name: Sym, bindings: Bindings, variant = 0): Sym {
  const [field] = bindings.variants[variant].values();
  return sym(bindings.variants.length > 1 ? `%%${plainName(name.name)}_${field.name}` : `%%${plainName(name.name)}`);
}

/** Puts in the values of lower(axis) and upper(axis). */
export function withRangeEnds(e: Expr, { ranges }: Problem): Expr {
  return rewrite(e, (part) => {
    if (!isCall(part, "lower") && !isCall(part, "upper")) return undefined;
    const range = ranges[(part.args[0] as Sym).name.slice(-1) as AxisName];
    if (!range) throw new AlgebraError("a triangulation has no range");
    return range[part.name === "lower" ? 0 : 1];
  });
}

/** Leaves out the terms that depend on an absent order or lag. A sum of constants stands or falls as a whole. */
function withoutAbsent(e: Expr, varies: (e: Expr) => boolean): Expr {
  if (!has(e, ABSENT)) return e;
  const isOpened = e.kind === "product" || (e.kind === "sum" && varies(e));
  return isOpened
    ? rebuild(
        e,
        e.args.map((arg) => withoutAbsent(arg, varies)),
      )
    : ZERO;
}

/** The hat functions' mass, and their stiffness for −riesz, as generating functions. */
function hatStencil(axis: SpaceAxis, order?: Expr): Expr {
  const h = STEP[axis];
  if (!order) return mul(h, div(add(Z, num(4), div(ONE, Z)), num(6)));
  const oneSide = mul(pow(sub(ONE, Z), 4), pow(Z, -2), call("polylog", sub(order, num(3)), Z));
  const scale = div(
    pow(h, sub(ONE, order)),
    mul(num(2), call("cos", mul(HALF, PI, order)), call("gamma", sub(num(4), order))),
  );
  return mul(scale, add(oneSide, mirrored(oneSide)));
}

/** Turns expressions of the scheme into the discrete form, for one instance of its pattern. */
export function translator(
  context: Translation,
  instance: Instance,
  variant = 0,
  terms: ReadonlyMap<Group, number> = new Map(),
): (e: Expr) => Expr {
  const { problem, scheme, unknowns, names } = context;
  const { bindings, groups } = instance;
  const { past, isBlock } = scheme.time;
  const outside = scheme.readsZeroOutside ? "zero" : "extrapolate";
  const varies = (e: Expr): boolean => has(e, T, X, Y, N, ...unknowns);

  /** Within the newest step the interpolant is a fixed combination of levels. */
  const pastValue = (unknown: Expr, time: Expr): Expr => {
    const offset = expand(div(sub(time, T), HT));
    if (offset === ZERO && past.newest) return level(unknown);
    if (offset.kind !== "number" || toDouble(offset) <= -1 || isBlock || !context.isUniform)
      return call("past", unknown, time);
    const levels = Array.from({ length: (past.degree as number) + 1 }, (_, k) =>
      num((past.newest && past.degree !== 0 ? 0 : -1) - k),
    );
    const basis = (own: Expr): Expr =>
      product(levels.filter((other) => other !== own).map((other) => div(sub(offset, other), sub(own, other))));
    return sum(levels.map((own) => mul(basis(own), level(unknown, own))));
  };
  const atTime = (e: Expr, time: Expr): Expr =>
    rewrite(e, (part) =>
      part === T ? time : isCall(part, "level") ? pastValue(part.args[0], add(time, mul(part.args[1], HT))) : undefined,
    );
  const integralOf = (args: readonly Expr[]): Expr =>
    call(has(args[0], ...unknowns) ? "quadrature" : "integral", ...args);

  const applyFunction = (e: Expr): Expr => {
    const { name, orders } = asOpaque(e)!;
    const bound = bindings.functions.get(nameInTerm(name, groups, terms));
    if (!bound) return groups.some((group) => group.names.has(name) && !terms.has(group)) ? outsideSum(name) : ABSENT;
    const argument = (position: number, k: number): Expr =>
      (k === 0 ? translate : translator(context, instance, k, terms))(e.args[position]);
    const pastOf = (field: Expr): Expr => {
      const [{ args }] = findCalls(
        scheme.pattern.equations.map(({ residual }) => residual),
        `@${name}`,
      );
      const slot = bound.slots.find(
        ({ position, variant: k }) => bindings.instantiate(args[position], k) === call("pastOf", field),
      )!;
      const given = argument(slot.position, slot.variant);
      if (isCall(given, "pastOf")) return given.args[0];
      throw new AlgebraError(`argument ${slot.position + 1} of ${plainName(name)} must be past(…), as in the pattern`);
    };
    return rewrite(Bindings.body(bound, orders), (part, recurse) => {
      const slot = bound.slots.find(({ symbol }) => symbol === part);
      if (slot) return argument(slot.position, slot.variant);
      if (isCall(part, "delayed")) return atTime(pastOf(part.args[0]), recurse(part.args[1]));
      return isCall(part, "integral") ? integralOf(part.args.map(recurse)) : undefined;
    });
  };
  const outsideSum = (name: string): never => {
    throw new AlgebraError(`${plainName(name)} differs from term to term, so it must stand inside sum(…)`);
  };

  const generatingOf = (name: Expr, { axis, generating, span }: SchemeOperator & { kind: "generating" }): Expr => {
    const bound = withoutAbsent(replace(translate(generating), H, STEP[axis]), (e) => has(e, Z));
    if (varies(bound))
      throw new InputError(
        `the weights of ${format(name)} vary with the place, the time or the solution`,
        span,
        "Multiply by the coefficient in step instead.",
      );
    names.set(bound, format(name));
    return bound;
  };
  const interpolantArguments = (operator: SchemeOperator & { kind: "interpolant" }): Expr[] => {
    const marked = rewrite(operator.of, (e) =>
      isDerivative(e) && e.args[1] === T ? call("mark", e.args[2] ?? ONE, sym(`%${e.name}`)) : undefined,
    );
    const parts = [
      ...polynomialIn(
        withoutAbsent(translate(marked), () => true),
        (e) => findCalls(e, "mark").length > 0,
      ),
    ];
    if (parts.some(([mark, coefficient]) => !isCall(mark, "mark") || varies(coefficient))) {
      throw new InputError(
        "of is a sum of constants times caputo, fracint or dt",
        operator.span,
        "Multiply by a varying coefficient in step instead.",
      );
    }
    for (const [
      {
        args: [order, kind],
      },
    ] of parts) {
      const [least, most] = kind === sym("%rl") ? [num(-2), ZERO] : [ZERO, ONE];
      context.calculus.assume(call("and", call("<=", least, order), call(most === ZERO ? "<" : "<=", order, most)));
    }
    const [offset, at, power] = [operator.offset, operator.at, operator.power].map(translate);
    return [
      packInterpolation({ ...operator, offset, at, power }),
      packTerms(parts.map(([mark, coefficient]) => ({ coefficient, order: mark.args[0] }))),
    ];
  };
  const applyOperator = (name: Expr, operand: Expr): Expr => {
    const operator = scheme.operators.get(name as Sym)!;
    if (operator.kind === "interpolant") {
      const [interpolation, weights] = interpolantArguments(operator);
      names.set(weights, format(name));
      return weights.args.length === 0 || operand === ZERO
        ? ZERO
        : call("interpolant", operand, ZERO, interpolation, weights);
    }
    // What is finite is decided as declared, so that an order that happens to be whole changes nothing.
    const isFinite =
      finiteStencil(
        rewrite(operator.generating, (e, recurse) => (isCall(e, "sumTerms") ? recurse(e.args[0]) : undefined)),
      ) !== undefined;
    const generating = generatingOf(name, operator);
    const stencil = isFinite ? [...finiteStencil(generating)!] : [];
    if (operator.axis !== "t") {
      if (stencil.some(([power]) => wholeValue(power) === undefined))
        throw new InputError("a stencil in space needs whole powers of z", operator.span);
      return space(operand, AXIS[operator.axis], { generating, outside: isFinite ? outside : "zero", ends: "zero" });
    }
    if (isBlock)
      throw new InputError(
        "in a collocation block, time operators are interpolants",
        operator.span,
        'Write {of: "dt(u)"}.',
      );
    if (isFinite) return sum(stencil.map(([power, weight]) => mul(weight, shiftInTime(operand, neg(power), context))));
    if (generating === ZERO || operand === ZERO) return ZERO;
    if (!context.isUniform)
      throw new InputError(
        "an infinite generating function needs even steps",
        operator.span,
        "On an uneven mesh, use an interpolant operator.",
      );
    if (!Number.isInteger(lowestPower(generating)))
      throw new InputError("an operator in time must be a series in whole, rising powers of z", operator.span);
    const first = Number.isFinite(newestShift(operand)) ? num(newestShift(operand)) : ZERO;
    return call("memory", shiftInTime(operand, neg(first), context), mul(generating, pow(Z, neg(first))), first);
  };
  const element = (operand: Expr, axis?: Expr, order?: Expr): Expr => {
    if (problem.mesh)
      return operand === ZERO ? ZERO : axis ? call("stiffness", operand, axis, order!) : call("mass", operand);
    const along = (inner: Expr, own: SpaceAxis): Expr => {
      const generating = hatStencil(own, AXIS[own] === axis ? order : undefined);
      names.set(generating, `${AXIS[own] === axis ? "stiffness" : "mass"}${own.toUpperCase()}`);
      return has(generating, ABSENT) ? ZERO : space(inner, AXIS[own], { generating, outside: "zero", ends: "zero" });
    };
    return problem.axes.reduceRight(along, operand);
  };

  const checkIndex = (index: Expr): void => {
    if (has(translate(index), X, Y, ...unknowns))
      throw new AlgebraError("an index may not depend on the place or on an unknown");
  };

  const translateCall = (e: Expr & { name: string }): Expr | undefined => {
    const [first, second, third] = e.args;
    if (asOpaque(e)) return applyFunction(e);
    if (isDerivative(e)) {
      const operand = translate(first);
      if (has(operand, ...unknowns))
        throw new AlgebraError("an exact derivative applies to known data only; for an unknown, declare an operator");
      return evaluateCalculus(rebuild(e, e.args.map(translate)), context.calculus);
    }
    switch (e.name) {
      case "sumTerms": {
        const used = findCalls(first, "apply")
          .map(({ args }) => scheme.operators.get(args[0] as Sym)!)
          .map((op) => (op.kind === "generating" ? op.generating : op.of));
        const [group = groups[0]] = groupsIn([first, ...used], groups);
        if (!group) throw new AlgebraError("sum(…) runs over the terms of a sum(…) in for, and there is none");
        return sum(
          Array.from({ length: group.count }, (_, k) =>
            translator(context, instance, variant, new Map([...terms, [group, k]]))(first),
          ),
        );
      }
      case "apply":
        return applyOperator(first, translate(second));
      case "lead": {
        const operator = scheme.operators.get(first as Sym)!;
        if (operator.kind === "interpolant") return call("interpolantLead", N, ...interpolantArguments(operator));
        const generating = generatingOf(first, operator);
        const lowest = lowestPower(generating);
        if (lowest === undefined)
          throw new AlgebraError("lead takes an operator that is a series in rising powers of z");
        return weightAtZero(mul(generating, pow(Z, -lowest)));
      }
      case "shift":
        checkIndex(third);
        if (second === T && isBlock)
          throw new AlgebraError("in a collocation block, the past is read as u(t - lag), not by an index");
        if (second === T) return shiftInTime(translate(first), translate(third), context);
        return shiftInSpace(translate(first), axisOf(second) as SpaceAxis, translate(third), outside);
      case "lower":
      case "upper":
        return withRangeEnds(e, problem);
      case "atLevel":
        checkIndex(second);
        if (second === ZERO && findCalls(first, "partial").some((part) => has(part, ...bindings.patternFields))) {
          const wanted = forEachTerm([first], instance)[0](first);
          return call("initial", unknownData(problem, sym(format(first)), wanted, true, context.calculus).initial!);
        }
        return atLevel(translate(first), translate(second), context);
      case "delayed":
        return atTime(translate(first), translate(second));
      case "integral":
        return integralOf(e.args.map(translate));
      case "mass":
      case "stiffness":
        return element(translate(first), second, third && translate(third));
      case "load":
      case "average":
        return translate(first) === ZERO ? ZERO : undefined;
    }
    return undefined;
  };

  const translate: (e: Expr) => Expr = rewriter((e) => {
    let result: Expr | undefined;
    if (e.kind === "call")
      result = scheme.spans.has(e) ? located(scheme.spans.get(e), () => translateCall(e)) : translateCall(e);
    else if (e.kind === "symbol" && e.name.startsWith("$")) {
      const unknown =
        bindings.variants[variant].get(e) ?? (scheme.unknowns.has(e) ? unknownFor(e, bindings, variant) : undefined);
      const name = nameInTerm(e.name, groups, terms);
      result = unknown
        ? level(unknown)
        : (bindings.constants.get(sym(name)) ?? (name === e.name ? outsideSum(name) : ABSENT));
    }
    if (!scheme.names.has(e)) return result;
    result ??= rebuild(e, e.args.map(translate));
    names.set(result, scheme.names.get(e)!);
    return result;
  });
  return translate;
}

export const dropAbsentTerms = (e: Expr, unknowns: readonly Sym[]): Expr =>
  withoutAbsent(e, (part) => has(part, T, X, Y, ...unknowns));

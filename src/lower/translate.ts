import { call, rebuild, sum } from "../algebra/build.js";
import { evaluateCalculus, isDerivative } from "../algebra/calculus.js";
import type { AxisName, Expr, Sym } from "../algebra/expr.js";
import { AlgebraError } from "../algebra/errors.js";
import { axisOf, findCalls, has, isCall, sym, T, X, Y, ZERO } from "../algebra/expr.js";
import { format, plainName } from "../algebra/format.js";
import { asOpaque } from "../algebra/functions.js";
import { rewrite, rewriter } from "../algebra/rewrite.js";
import { located } from "../language/elaborate.js";
import { type Problem, residualsOf, type SpaceAxis } from "../language/problem.js";
import { ABSENT, Bindings } from "./bindings.js";
import { elementOperator } from "./elements.js";
import { level } from "./form.js";
import type { Group } from "./match-terms.js";
import { forEachTerm, groupsIn, type Instance, nameInTerm } from "./match.js";
import { applyOperator, beyondEnds, leadingWeight } from "./operators.js";
import { atTime } from "./past.js";
import { atLevel, shiftInSpace, shiftInTime } from "./shift.js";
import type { Translate, Translation } from "./translation.js";
import { unknownData } from "./unknown-data.js";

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

/** Turns expressions of the scheme into the discrete form, for one instance of its pattern. */
export function translator(
  context: Translation,
  instance: Instance,
  variant = 0,
  terms: ReadonlyMap<Group, number> = new Map(),
): Translate {
  const { problem, scheme, unknowns, names } = context;
  const { bindings, groups } = instance;
  const { isBlock } = scheme.time;

  const integralOf = (args: readonly Expr[]): Expr =>
    call(has(args[0], ...unknowns) ? "quadrature" : "integral", ...args);

  const applyFunction = (e: Expr): Expr => {
    const { name, orders } = asOpaque(e)!;
    const bound = bindings.functions.get(nameInTerm(name, groups, terms));
    if (!bound) return groups.some((group) => group.names.has(name) && !terms.has(group)) ? outsideSum(name) : ABSENT;
    const argument = (position: number, k: number): Expr =>
      (k === 0 ? translate : translator(context, instance, k, terms))(e.args[position]);
    const pastOf = (field: Expr): Expr => {
      const [{ args }] = findCalls(residualsOf(scheme.pattern), `@${name}`);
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
      if (isCall(part, "delayed")) return atTime(pastOf(part.args[0]), recurse(part.args[1]), context);
      return isCall(part, "integral") ? integralOf(part.args.map(recurse)) : undefined;
    });
  };
  const outsideSum = (name: string): never => {
    throw new AlgebraError(`${plainName(name)} differs from term to term, so it must stand inside sum(…)`);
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
        return applyOperator(first, translate(second), translate, context);
      case "lead":
        return leadingWeight(first, translate, context);
      case "shift":
        checkIndex(third);
        if (second === T && isBlock)
          throw new AlgebraError("in a collocation block, the past is read as u(t - lag), not by an index");
        if (second === T) return shiftInTime(translate(first), translate(third), context);
        return shiftInSpace(translate(first), axisOf(second) as SpaceAxis, translate(third), beyondEnds(scheme));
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
        return atTime(translate(first), translate(second), context);
      case "integral":
        return integralOf(e.args.map(translate));
      case "mass":
      case "stiffness":
        return elementOperator(context, translate(first), second, third && translate(third));
      case "load":
      case "average":
        return translate(first) === ZERO ? ZERO : undefined;
    }
    return undefined;
  };

  const translate: Translate = rewriter((e) => {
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

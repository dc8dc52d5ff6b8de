import { call, mul, neg, pow, sum } from "../algebra/build.js";
import { isDerivative } from "../algebra/calculus.js";
import type { Expr, Sym } from "../algebra/expr.js";
import { AlgebraError } from "../algebra/errors.js";
import {
  AXIS,
  findCalls,
  H,
  has,
  isCall,
  N,
  num,
  ONE,
  STEP,
  sym,
  T,
  wholeValue,
  X,
  Y,
  Z,
  ZERO,
} from "../algebra/expr.js";
import { format } from "../algebra/format.js";
import { finiteStencil, lowestPower, weightAtZero } from "../algebra/generating.js";
import { polynomialIn, replace, rewrite } from "../algebra/rewrite.js";
import type { Scheme, SchemeOperator } from "../language/scheme.js";
import { InputError } from "../language/source.js";
import { withoutAbsent } from "./absent.js";
import { packInterpolation, packTerms, space, type SpaceOperator } from "./form.js";
import { newestShift, shiftInTime } from "./shift.js";
import type { Translate, Translation } from "./translation.js";

const varies = (e: Expr, { unknowns }: Translation): boolean => has(e, T, X, Y, N, ...unknowns);

/** What a finite stencil reads beyond the ends. */
export const beyondEnds = (scheme: Scheme): SpaceOperator["outside"] =>
  scheme.readsZeroOutside ? "zero" : "extrapolate";

function generatingOf(
  name: Expr,
  { axis, generating, span }: SchemeOperator & { kind: "generating" },
  translate: Translate,
  context: Translation,
): Expr {
  const bound = withoutAbsent(replace(translate(generating), H, STEP[axis]), (e) => has(e, Z));
  if (varies(bound, context))
    throw new InputError(
      `the weights of ${format(name)} vary with the place, the time or the solution`,
      span,
      "Multiply by the coefficient in step instead.",
    );
  context.names.set(bound, format(name));
  return bound;
}

function interpolantArguments(
  operator: SchemeOperator & { kind: "interpolant" },
  translate: Translate,
  context: Translation,
): Expr[] {
  const marked = rewrite(operator.of, (e) =>
    isDerivative(e) && e.args[1] === T ? call("mark", e.args[2] ?? ONE, sym(`%${e.name}`)) : undefined,
  );
  const parts = [
    ...polynomialIn(
      withoutAbsent(translate(marked), () => true),
      (e) => findCalls(e, "mark").length > 0,
    ),
  ];
  if (parts.some(([mark, coefficient]) => !isCall(mark, "mark") || varies(coefficient, context))) {
    throw new InputError(
      "of is a sum of constants times caputo, fracint or dt",
      operator.span,
      "Multiply by a varying coefficient in step instead.",
    );
  }
  for (const [mark] of parts) {
    const [order, kind] = mark.args;
    const [least, most] = kind === sym("%rl") ? [num(-2), ZERO] : [ZERO, ONE];
    context.calculus.assume(call("and", call("<=", least, order), call(most === ZERO ? "<" : "<=", order, most)));
  }
  const [offset, at, power] = [operator.offset, operator.at, operator.power].map(translate);
  return [
    packInterpolation({ ...operator, offset, at, power }),
    packTerms(parts.map(([mark, coefficient]) => ({ coefficient, order: mark.args[0] }))),
  ];
}

/** An operator of the scheme, applied to an operand that is already in the discrete form. */
export function applyOperator(name: Expr, operand: Expr, translate: Translate, context: Translation): Expr {
  const { scheme } = context;
  const operator = scheme.operators.get(name as Sym)!;
  if (operator.kind === "interpolant") {
    const [interpolation, weights] = interpolantArguments(operator, translate, context);
    context.names.set(weights, format(name));
    return weights.args.length === 0 || operand === ZERO
      ? ZERO
      : call("interpolant", operand, ZERO, interpolation, weights);
  }
  // What is finite is decided as declared, so that an order that happens to be whole changes nothing.
  const isFinite =
    finiteStencil(
      rewrite(operator.generating, (e, recurse) => (isCall(e, "sumTerms") ? recurse(e.args[0]) : undefined)),
    ) !== undefined;
  const generating = generatingOf(name, operator, translate, context);
  const stencil = isFinite ? [...finiteStencil(generating)!] : [];
  if (operator.axis !== "t") {
    if (stencil.some(([power]) => wholeValue(power) === undefined))
      throw new InputError("a stencil in space needs whole powers of z", operator.span);
    return space(operand, AXIS[operator.axis], {
      generating,
      outside: isFinite ? beyondEnds(scheme) : "zero",
      ends: "zero",
    });
  }
  if (scheme.time.isBlock)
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
}

/** The weight that a time operator gives the newest level. */
export function leadingWeight(name: Expr, translate: Translate, context: Translation): Expr {
  const operator = context.scheme.operators.get(name as Sym)!;
  if (operator.kind === "interpolant")
    return call("interpolantLead", N, ...interpolantArguments(operator, translate, context));
  const generating = generatingOf(name, operator, translate, context);
  const lowest = lowestPower(generating);
  if (lowest === undefined) throw new AlgebraError("lead takes an operator that is a series in rising powers of z");
  return weightAtZero(mul(generating, pow(Z, -lowest)));
}

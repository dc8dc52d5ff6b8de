import { add, binomial, call, div, mul, neg, pow, sub, sum } from "./build.js";
import { differentiate } from "./differentiate.js";
import { evaluate, hasValues, type Values } from "./evaluate.js";
import type { AxisName, Call, Expr, Sym } from "./expr.js";
import { AlgebraError } from "./errors.js";
import {
  axisOf,
  baseAndExponent,
  factorsOf,
  findAll,
  HALF,
  has,
  isCall,
  MINUS_ONE,
  num,
  ONE,
  PI,
  sym,
  termsOf,
  wholeValue,
  ZERO,
} from "./expr.js";
import { asOpaque } from "./functions.js";
import { expand, linearIn, polynomialIn, replace, rewrite } from "./rewrite.js";

/** partial(e, axis), and the others (e, axis, order). A fractional integral is `rl` with a negative order. */
const DERIVATIVES: readonly string[] = ["partial", "caputo", "rl", "rlRight", "riesz"];

export const isDerivative = (e: Expr): e is Call & { readonly matched?: true } =>
  e.kind === "call" && DERIVATIVES.includes(e.name);

export interface CalculusSetting {
  readonly ranges: Partial<Record<AxisName, readonly [Expr, Expr]>>;
  readonly values: Values;
  /** Told of each condition on the parameters on which a result rests. */
  readonly assume: (condition: Expr) => void;
}

/** The distance from the end at which a one-sided operator starts. */
const DISTANCE = sym("%distance");
const gamma = (e: Expr): Expr => call("gamma", e);

/** The least whole number at or above an order, which decides how many derivatives are taken. */
function ceiling(order: Expr, { values, assume }: CalculusSetting): number {
  if (!hasValues(order, values)) throw new AlgebraError("the order of a derivative of known data must be a constant");
  const whole = Math.max(0, Math.ceil(evaluate(order, values) - 1e-12));
  assume(call("<=", order, num(whole)));
  if (whole > 0) assume(call("<", num(whole - 1), order));
  return whole;
}

/** Σ_k c^k·s^(a·k + b − 1 − order)/Γ(a·k + b − order): the derivative of s^(b−1)·E_{a,b}(c·s^a). */
function mittagLefflerTerm(c: Expr, a: Expr, b: Expr, order: Expr, dropped: number): Expr {
  // Caputo's derivative leaves out the powers below `dropped`.
  const first =
    wholeValue(b) === undefined || a.kind !== "number"
      ? 0
      : Math.max(0, Math.ceil((dropped + 1 - wholeValue(b)!) / a.value.valueOf()));
  const shifted = sub(add(b, mul(a, num(first))), order);
  return mul(
    pow(c, first),
    pow(DISTANCE, sub(shifted, ONE)),
    call("mittagLeffler", mul(c, pow(DISTANCE, a)), a, shifted),
  );
}

/** The derivative of one product of functions of the distance, in closed form. */
function closedForm(monomial: Expr, order: Expr, dropped: number): Expr | undefined {
  const [base, exponent] = monomial === ONE ? [DISTANCE, ZERO] : baseAndExponent(monomial);
  if (base === DISTANCE) {
    if ((wholeValue(exponent) ?? dropped) < dropped) return ZERO;
    const rule = mul(
      div(gamma(add(exponent, ONE)), gamma(sub(add(exponent, ONE), order))),
      pow(DISTANCE, sub(exponent, order)),
    );
    if (exponent.kind === "number" || dropped === 0) return rule;
    const isDropped = mul(call("<", exponent, num(dropped)), call("==", exponent, call("floor", exponent)));
    return call("if", isDropped, ZERO, rule);
  }
  if (base.kind !== "call" || (exponent !== ONE && base.name !== "exp") || has(exponent, DISTANCE)) return undefined;
  if (base.name === "mittagLeffler" && (base.args[2] ?? ONE) === ONE && dropped <= 1) {
    const [argument, a] = base.args;
    const c = div(argument, pow(DISTANCE, a));
    if (has(c, DISTANCE)) return undefined;
    return dropped === 0
      ? mittagLefflerTerm(c, a, ONE, order, 0)
      : mul(c, mittagLefflerTerm(c, a, add(a, ONE), order, 0));
  }
  const [rate, phase] = linearIn(mul(base.args[0], exponent), DISTANCE) ?? [];
  if (!rate || !phase) return undefined;
  if (base.name === "exp") return mul(call("exp", phase), mittagLefflerTerm(rate, ONE, ONE, order, dropped));
  if (!["sin", "cos", "sinh", "cosh"].includes(base.name)) return undefined;
  const square = mul(base.name.endsWith("h") ? ONE : MINUS_ONE, pow(rate, 2));
  const [value, slope] = [base, differentiate(base, DISTANCE)].map((e) => replace(e, DISTANCE, ZERO));
  return add(
    mul(value, mittagLefflerTerm(square, num(2), ONE, order, dropped)),
    mul(slope, mittagLefflerTerm(square, num(2), num(2), order, dropped)),
  );
}

/** The same by quadrature: the integral of the whole derivative, and for Riemann-Liouville the terms from the end. */
function byQuadrature(f: Expr, order: Expr, whole: number, dropped: number): Expr {
  const hasJumps = findAll(
    f,
    (e) => has(e, DISTANCE) && ["if", "sign", "floor", "ceil", "<", "<="].some((name) => isCall(e, name)),
  );
  if (whole > 0 && hasJumps.length > 0)
    throw new AlgebraError("a fractional derivative of data defined in pieces has no formula here");
  const variable = sym(`%r#${findAll(f, (e) => isCall(e, "fractionalIntegral")).length}`);
  const body = replace(differentiate(f, DISTANCE, whole), DISTANCE, variable);
  const ends = Array.from({ length: whole - dropped }, (_, k) => {
    const power = sub(num(k), order);
    return mul(
      replace(differentiate(f, DISTANCE, k), DISTANCE, ZERO),
      div(pow(DISTANCE, power), gamma(add(power, ONE))),
    );
  });
  return add(call("fractionalIntegral", body, variable, DISTANCE, sub(num(whole), order)), ...ends);
}

/** (c·s)^p = c^p·s^p, and whole powers of linear factors multiplied out, as the distance s is positive. */
function inPowers(e: Expr): Map<Expr, Expr> {
  const tidy = rewrite(e, (part) => {
    if (!has(part, DISTANCE)) return part;
    const [base, exponent] = baseAndExponent(part);
    const [slope, intercept] =
      (part.kind === "power" || isCall(part, "abs")
        ? linearIn(isCall(base, "abs") ? base.args[0] : base, DISTANCE)
        : undefined) ?? [];
    if (!slope || !intercept || has(exponent, DISTANCE)) return undefined;
    if (expand(intercept) === ZERO)
      return mul(pow(isCall(base, "abs") ? call("abs", slope) : slope, exponent), pow(DISTANCE, exponent));
    const whole = wholeValue(exponent) ?? -1;
    if (whole < 0 || whole > 60 || isCall(base, "abs")) return undefined;
    return sum(
      Array.from({ length: whole + 1 }, (_, k) =>
        mul(binomial(exponent, k), pow(intercept, whole - k), pow(mul(slope, DISTANCE), k)),
      ),
    );
  });
  return polynomialIn(tidy, (part) => has(part, DISTANCE));
}

function oneSided(kind: string, e: Expr, axis: Sym, order: Expr, setting: CalculusSetting): Expr {
  const range = setting.ranges[axisOf(axis)];
  if (!range) throw new AlgebraError("a fractional derivative of known data needs a range on its axis");
  const [end, direction] = kind === "rlRight" ? [range[1], MINUS_ONE] : [range[0], ONE];
  const whole = ceiling(order, setting);
  const dropped = kind === "caputo" ? whole : 0;
  const closed = [...inPowers(replace(e, axis, add(end, mul(direction, DISTANCE))))].map(([monomial, coefficient]) => {
    const result = factorsOf(monomial).length <= 1 ? closedForm(monomial, order, dropped) : undefined;
    return mul(coefficient, result ?? byQuadrature(monomial, order, whole, dropped));
  });
  return replace(sum(closed), DISTANCE, mul(direction, sub(axis, end)));
}

/** Carries out the derivatives and fractional integrals of known data. Those of a field or of `@f` stay. */
export function evaluateCalculus(e: Expr, setting: CalculusSetting, fields: readonly Sym[] = []): Expr {
  return rewrite(e, (part, recurse) => {
    if (!isDerivative(part) || has(part, ...fields)) return undefined;
    const [operand, axis, order] = [recurse(part.args[0]), part.args[1] as Sym, part.args[2]];
    if (part.name === "partial") return differentiate(operand, axis);
    if (findAll(operand, (inner) => asOpaque(inner) !== undefined).length > 0) {
      return sum(termsOf(operand).map((term) => call(part.name, term, axis, order)));
    }
    const whole = wholeValue(order) ?? -1;
    if (whole >= 1 && (part.name !== "riesz" || whole === 2)) {
      return mul(part.name === "rlRight" ? pow(MINUS_ONE, whole) : ONE, differentiate(operand, axis, whole));
    }
    if (part.name !== "riesz") return oneSided(part.name, operand, axis, order, setting);
    const sides = ["rl", "rlRight"].map((kind) => oneSided(kind, operand, axis, order, setting));
    return neg(div(mul(HALF, sum(sides)), call("cos", mul(HALF, PI, order))));
  });
}

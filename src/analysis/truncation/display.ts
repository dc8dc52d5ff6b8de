import { call, div, mul, neg, pow, product, splitNumber, sub, sum } from "../../algebra/build.js";
import { ordersOf } from "../../algebra/derivative-symbols.js";
import { evaluate, hasValues, vanishes } from "../../algebra/evaluate.js";
import type { AxisName, Expr, Sym } from "../../algebra/expr.js";
import { withinBudget } from "../../algebra/budget.js";
import { AlgebraError } from "../../algebra/errors.js";
import { AXES, AXIS, D, findAll, findCalls, has, ONE, sym, T, termsOf, X, Y, ZERO } from "../../algebra/expr.js";
import { format, isNegative } from "../../algebra/format.js";
import { asOpaque } from "../../algebra/functions.js";
import { factorise } from "../../algebra/nerdamer.js";
import { collect, expand, rewrite, rewriter, splitFactors } from "../../algebra/rewrite.js";
import { SeriesRing } from "../../algebra/series.js";
import { hasJets, isComposite, isJet, jetOf, normal, operandOf, wholeOrder } from "./jets.js";
import type { TruncationError } from "./orders.js";
import { coefficientOf, Reduction } from "./reduction.js";

const varies = (e: Expr): boolean => hasJets(e) || has(e, T, X, Y);
/** A number with a longer exact form is shown to six digits. */
const LONGEST_NUMBER = 40;

/** Removes the sources of the equations, and their derivatives along the axes, in favour of derivatives of the fields. */
function withoutSources(e: Expr, { subject, reduction }: TruncationError): Expr {
  const { calculus } = subject;
  const sources = reduction.equations.flatMap((equation) => {
    const source = findAll(equation, (part) => asOpaque(part) !== undefined).findLast((part) => {
      const coefficient = coefficientOf(equation, part);
      return coefficient && !varies(coefficient);
    });
    return source ? [{ source, equation: normal(div(equation, coefficientOf(equation, source)!)) }] : [];
  });
  return normal(
    rewriter((part, recurse) => {
      if (isJet(part)) {
        const jet = jetOf(part);
        const own = isComposite(jet.target) && sources.find(({ source }) => source === operandOf(jet.target));
        return own ? calculus.rebuilt(normal(sub(own.source, own.equation)), jet) : part;
      }
      const { name, orders = [] } = asOpaque(part) ?? {};
      const own = sources.find(
        ({ source }) => asOpaque(source)!.name === name && source.args.every((arg, k) => arg === part.args[k]),
      );
      if (!own || orders.some((order, k) => order > 0 && part.args[k].kind !== "symbol")) return undefined;
      const [t, x, y] = AXES.map((axis) => pow(D, orders[part.args.indexOf(AXIS[axis])] ?? 0));
      const rest = normal(sub(part, calculus.rebuilt(own.equation, { time: T, symbols: { t, x, y } })));
      return findAll(rest, (inner) => inner === part).length > 0 ? part : recurse(rest);
    })(e),
  );
}

/** Removes the highest derivatives in space in favour of those in time, where that ends. */
function inTime(e: Expr, { subject, reduction }: TruncationError): Expr[] {
  const ring = new SeriesRing(subject.steps, subject.points);
  try {
    const { reducedNow } = new Reduction(
      reduction.equations,
      subject.form.problem.fields,
      subject.calculus,
      ring,
      1e-3,
    );
    return [normal(withinBudget(20_000, () => reducedNow(e)))];
  } catch (error) {
    if (error instanceof AlgebraError) return [];
    throw error;
  }
}

/** Jets as the derivatives that users write. */
function spelled(e: Expr, usesCaputo: boolean): Expr {
  const derived = (inner: Expr, symbol: Expr, axis: AxisName): Expr => {
    const { left, right, modulus } = ordersOf(symbol);
    const whole = wholeOrder(pow(D, left));
    let result = modulus === ZERO ? inner : call("riesz", inner, AXIS[axis], modulus);
    if (right !== ZERO) result = call("rlRight", result, AXIS[axis], right);
    if (whole === undefined)
      return call(axis === "t" && usesCaputo && !isNegative(left) ? "caputo" : "rl", result, AXIS[axis], left);
    for (let k = 0; k < whole; k++) result = call("partial", result, AXIS[axis]);
    return result;
  };
  return rewrite(e, (part, recurse) => {
    if (!isJet(part)) return undefined;
    const { target, time, symbols } = jetOf(part);
    // dt(u(t/2)) would bring the chain rule with it.
    const marks = has(expand(sub(time, T)), T) && !isComposite(target) ? (wholeOrder(symbols.t) ?? 0) : 0;
    const [number, value] = splitNumber(isComposite(target) ? recurse(operandOf(target)) : target);
    const inner =
      marks > 0
        ? call(`${(target as Sym).name}_${"t".repeat(marks)}`, time)
        : time === T
          ? value
          : call("delayed", value, time);
    const sign = product(AXES.map((axis) => (ordersOf(symbols[axis]).modulus === ZERO ? ONE : neg(ONE))));
    return mul(
      sign,
      number,
      AXES.toReversed().reduce(
        (result, axis) => derived(result, axis === "t" && marks > 0 ? ONE : symbols[axis], axis),
        inner,
      ),
    );
  });
}

/** A number as a symbol that prints as six digits. */
const rounded = (value: number): Expr =>
  mul(value < 0 ? neg(ONE) : ONE, sym(String(Number(Math.abs(value).toPrecision(6)))));

const isUnwieldy = (e: Expr): boolean => e.kind === "number" && (e.value.n * e.value.d).toString().length > 14;

function tidied(constant: Expr): Expr {
  if (hasValues(constant, new Map()) && format(constant).length > LONGEST_NUMBER) return rounded(evaluate(constant));
  if (findAll(constant, isUnwieldy).length > 0)
    return rewrite(constant, (e) => (isUnwieldy(e) ? rounded(evaluate(e)) : undefined));
  try {
    const [number, ...factors] =
      termsOf(constant).length > 1 && termsOf(constant).length < 60 ? factorise(constant) : [ONE, constant];
    // The marker keeps the number from being multiplied into a lone sum.
    return product([number, ...factors, call("marker")]);
  } catch (error) {
    if (error instanceof AlgebraError) return constant;
    throw error;
  }
}

/** The coefficient of an error term in its shortest form, in the notation of the equation. */
export function coefficientText(coefficient: Expr, error: TruncationError): string {
  const { subject, reduction } = error;
  const grouped = (e: Expr): [Expr, Expr][] =>
    [...collect(e, varies)].filter(([, constant]) => !vanishes(constant, subject.points));
  const size = grouped(coefficient).length;
  const reduced =
    size > 1 && size < 12 ? [normal(reduction.reducedNow(coefficient)), ...inTime(coefficient, error)] : [];
  const [shortest] = [coefficient, ...reduced]
    .flatMap((e) => (size > 1 ? [withoutSources(e, error), e] : [e]))
    .map(grouped)
    .sort((a, b) => a.length - b.length);
  const usesCaputo = findCalls(subject.form.equations, "caputo").length > 0;
  const terms = shortest.map(([monomial, constant]) => {
    const whole = mul(spelled(monomial, usesCaputo), tidied(constant));
    return splitFactors(whole, (factor) => factor === call("marker"))[0];
  });
  return format(sum(terms));
}

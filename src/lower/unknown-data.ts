import { div, mul, sub, sum } from "../algebra/build.js";
import { type CalculusSetting, evaluateCalculus } from "../algebra/calculus.js";
import { differentiate } from "../algebra/differentiate.js";
import { sampleValue } from "../algebra/evaluate.js";
import type { Expr, Sym } from "../algebra/expr.js";
import { AXIS, findCalls, has, isCall, T, wholeValue, ZERO } from "../algebra/expr.js";
import { format, plainName } from "../algebra/format.js";
import { rewrite, substitute } from "../algebra/rewrite.js";
import { type BoundaryCondition, type Problem, START_KEYS } from "../language/problem.js";
import { InputError } from "../language/source.js";
import type { Unknown } from "./form.js";
import { asTerm, canonicalDerivatives, spelled, splitTerms, type Term, termExpression } from "./terms.js";

/** The highest order of a derivative of the field along each side's axis. */
export function ordersBySide(problem: Problem, field: Sym, { values }: Pick<CalculusSetting, "values">): number[] {
  const canonical = canonicalDerivatives(problem.fields, () => false);
  const derivatives = findCalls(
    problem.equations.map(({ residual }) => canonical(residual)),
    "derived",
  ).filter((e) => has(e, field));
  return problem.axes.flatMap((axis) => {
    const order = Math.max(
      0,
      ...derivatives.map((e) => sampleValue(asTerm(e, problem.fields)!.derivatives[axis].order, values)),
    );
    return [order, order];
  });
}

/** A side may go without a condition where the equation needs none: no derivative, or the outflow of a first one. */
function fieldSides(problem: Problem, field: Sym, setting: CalculusSetting): BoundaryCondition[] {
  const { sides } = problem.data.get(field)!;
  const orders = ordersBySide(problem, field, setting);
  return sides.map((side, k) => {
    if (side) return side;
    if (!problem.mesh && (orders[k] === 0 || (orders[k] <= 1 && sides[k ^ 1]))) return { kind: "free" };
    const axis = problem.axes[k >> 1];
    const place = sides.some(Boolean) ? ` at ${axis} = ${format(problem.ranges[axis]![k & 1])}` : "";
    throw new InputError(
      `the problem gives no boundary for ${field.name}${place}`,
      problem.span,
      "Add the key boundary, such as boundary: 0",
    );
  });
}

/** What Σ c·∂ᵏu/∂tᵏ meets on a side, given what u meets. Anything else is extrapolated from inside. */
function derivedSide(terms: readonly Term[], side: BoundaryCondition, axis: Sym): BoundaryCondition {
  const applied = (data: Expr): Expr =>
    sum(terms.map((term) => mul(term.coefficient, differentiate(data, T, wholeValue(term.derivatives.t.order)))));
  if (side.kind !== "flux") return side.kind === "value" ? { kind: "value", data: applied(side.data) } : side;
  const { slope, value, data } = side;
  if (terms.length === 1 && terms[0].derivatives.t.order === ZERO) {
    const c = terms[0].coefficient;
    return { kind: "flux", slope, value: sub(value, div(mul(slope, differentiate(c, axis)), c)), data: mul(c, data) };
  }
  const isSteady = !has(slope, T) && !has(value, T) && terms.every((term) => !has(term.coefficient, axis));
  return isSteady ? { ...side, data: applied(data) } : { kind: "free" };
}

/** The initial, earlier and boundary values of an unknown, from what it approximates. */
export function unknownData(
  problem: Problem,
  symbol: Sym,
  approximates: Expr,
  needsStart: boolean,
  setting: CalculusSetting,
): Unknown {
  const { fields, data } = problem;
  const used = fields.filter((field) => has(approximates, field));
  const along = (values: readonly (Expr | undefined)[]): Expr | undefined =>
    values.every((value) => value !== undefined)
      ? evaluateCalculus(
          substitute(
            approximates,
            used.map((field, k) => [field, values[k]]),
          ),
          setting,
        )
      : undefined;

  const canonical = canonicalDerivatives(fields, () => false)(approximates);
  const initial = !needsStart
    ? undefined
    : evaluateCalculus(
        rewrite(canonical, (e) => {
          const term =
            has(e, ...fields) && (e.kind === "symbol" || isCall(e, "derived")) ? asTerm(e, fields) : undefined;
          if (!term) return undefined;
          const { kind, order } = term.derivatives.t;
          const k = kind === "whole" && term.target.kind === "symbol" ? wholeValue(order)! : START_KEYS.length;
          if (kind === "rl" && sampleValue(order, setting.values) < 0) return ZERO;
          if (k >= START_KEYS.length)
            throw new InputError(
              `the start value of ${plainName(symbol.name)} does not follow from a problem's data`,
              problem.span,
            );
          const value = data.get(term.target as Sym)!.start[k];
          if (value)
            return spelled(
              termExpression({
                ...term,
                target: value,
                derivatives: { ...term.derivatives, t: { kind, order: ZERO } },
              }),
            );
          const hint = `Add the key ${START_KEYS[k]}; nothing is assumed to be zero.`;
          throw new InputError(
            `the problem gives no ${START_KEYS[k]} for ${format(term.target)}, which the scheme needs`,
            problem.span,
            hint,
          );
        }),
        setting,
      );

  const [terms, rest] = splitTerms(canonical, fields);
  const inTimeOnly = ({ target, derivatives: { t, x, y } }: Term): boolean =>
    target === used[0] && t.kind === "whole" && x.order === ZERO && y.order === ZERO;
  const isPointwise = findCalls(canonical, "derived").every((e) =>
    ["x", "y"].every((axis) => asTerm(e, fields)!.derivatives[axis as "x"].order === ZERO),
  );
  const byField = (used.length > 0 ? used : fields.slice(0, 1)).map((field) => fieldSides(problem, field, setting));
  const sides = byField[0].map((side, k): BoundaryCondition => {
    if (side.kind === "periodic") return side;
    if (rest.length === 0 && terms.every(inTimeOnly)) return derivedSide(terms, side, AXIS[problem.axes[k >> 1]]);
    const value = isPointwise
      ? along(byField.map((own) => (own[k].kind === "value" ? own[k].data : undefined)))
      : undefined;
    return value ? { kind: "value", data: value } : { kind: "free" };
  });
  return { symbol, approximates, initial, history: along(used.map((field) => data.get(field)!.history)), sides };
}

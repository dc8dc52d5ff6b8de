/** The constants that an operator leaves to be solved for: those under `choose`, and the weights at `points`. */
import { mul, neg, pow, sum } from "../algebra/build.js";
import { type Choice, chooseConstants, pointsFor } from "../algebra/choose.js";
import { samplePoints, sampleValue, type Values } from "../algebra/evaluate.js";
import type { Expr, Sym } from "../algebra/expr.js";
import { D, findAll, H, has, isCall, Z } from "../algebra/expr.js";
import { format, plainName } from "../algebra/format.js";
import { simplify } from "../algebra/nerdamer.js";
import { substitute } from "../algebra/rewrite.js";
import { stencilWeights } from "../algebra/stencil-weights.js";
import type { Condition } from "./condition.js";
import { LIMITS } from "./limits.js";
import type { Operator } from "./operator.js";
import { InputError, type Span } from "./source.js";

/** Points that meet an operator's conditions, at which identities are tested. */
export function operatorPoints(
  { parameters, conditions }: Pick<Operator, "parameters" | "conditions">,
  given: Values = new Map(),
  count = 2,
): Values[] {
  return samplePoints(
    parameters.map(({ name }) => name),
    conditions.map(({ test }) => test),
    given,
    count,
  );
}

/** The choices of highest order that meet the conditions on the free constants. */
export function bestChoices(operator: Omit<Operator, "choices">): Choice[] {
  const { generating, approximates, free, conditions, name } = operator;
  if (free.length === 0) return [{ values: new Map() }];
  // Enough points that a root which is real for only some of the parameters is met.
  const points = operatorPoints(operator, new Map(), 16);
  const choices = chooseConstants(generating, approximates, free, points);
  const broken = (choice: Choice): Condition | undefined =>
    conditions.find(({ test }) => {
      const decided = substitute(test, choice.values);
      if (!has(test, ...free) || has(decided, ...free)) return false;
      return points.every((point) => pointsFor(choice, [point]).length === 0 || sampleValue(decided, point) === 0);
    });
  const allowed = choices.filter((choice) => !broken(choice));
  if (allowed.length > 0) return allowed;
  const { text, span } = broken(choices[0])!;
  throw new InputError(`no choice that gives ${name} its highest order has ${text}`, span);
}

/** The one choice that fixes every free constant. */
export function soleChoice({ name, free, choices }: Operator, span?: Span): Choice {
  const open = free.filter((symbol) => !choices[0].values.has(symbol)).map((symbol) => plainName(symbol.name));
  if (choices.length === 1 && open.length === 0) return choices[0];
  const reason =
    open.length > 0 ? `leaves ${open.join(", ")} free` : `is reached by ${choices.length} choices of its constants`;
  throw new InputError(
    `the highest order of ${name} ${reason}`,
    span,
    "Audit the operator to see them, and fix one in its file, by a value or under where.",
  );
}

/** A constant to choose must be used, and the powers of h in the expansion must not depend on it. */
export function checkConstant(constant: Sym, sides: readonly Expr[], span: Span): void {
  if (!sides.some((side) => has(side, constant)))
    throw new InputError(`${constant.name} is not used, so it cannot be chosen`, span);
  const isOrder = (e: Expr): boolean =>
    e.kind === "power"
      ? e.args[0] !== Z && has(e.args[0], Z, H, D) && has(e.args[1], constant)
      : isCall(e, "polylog") && has(e, constant);
  if (findAll(sides, isOrder).length > 0)
    throw new InputError(`${constant.name} is an exponent, so it cannot be chosen`, span, "List it under parameters.");
}

/** The stencil of highest order at the offsets. */
export function solvedStencil(
  offsets: readonly Expr[],
  operator: Pick<Operator, "approximates" | "parameters" | "conditions">,
  span: Span,
): Pick<Operator, "generating" | "stencil"> {
  if (offsets.length === 0) throw new InputError("points lists no offset", span, "Write a list such as [-1, 0, 1].");
  if (offsets.length > LIMITS.stencilPoints)
    throw new InputError(`points lists more than the limit of ${LIMITS.stencilPoints} offsets`, span);
  const twice = offsets.find((offset, k) => offsets.indexOf(offset) < k);
  if (twice) throw new InputError(`the offset ${format(twice)} is listed twice`, span);
  const { unit, weights } = stencilWeights(offsets, operator.approximates, operatorPoints(operator));
  const stencil = offsets.map((offset, k) => ({ offset, weight: simplify(weights[k]) }));
  return { stencil, generating: mul(unit, sum(stencil.map(({ offset, weight }) => mul(weight, pow(Z, neg(offset)))))) };
}

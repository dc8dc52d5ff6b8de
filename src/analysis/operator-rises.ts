import { attempt } from "../algebra/attempt.js";
import type { Choice } from "../algebra/choose.js";
import { sampleValue } from "../algebra/evaluate.js";
import type { Expr, Sym } from "../algebra/expr.js";
import { has } from "../algebra/expr.js";
import { shortText } from "../algebra/factored.js";
import { format } from "../algebra/format.js";
import { bisect, coefficientsIn, nearbyFraction } from "../algebra/polynomial.js";
import { constantValue } from "../algebra/precise.js";
import { replace, substitute } from "../algebra/rewrite.js";
import { isolatedRoot, realRoots, zeroFactors } from "../algebra/solve.js";
import { mapCondition } from "../language/condition.js";
import type { Operator } from "../language/operator.js";
import { type ErrorLevel, relativeError } from "./operator-error.js";
import { chosenSides, pointsOf } from "./operator-values.js";

/** Values of the parameters at which the leading term of the error vanishes. */
export interface OrderRise {
  /** Such as `p == alpha/2`; `… == 0` where it could not be solved for a parameter. */
  readonly condition: string;
  readonly parameter?: string;
  /** The parameter's value there, as a formula and, if that holds no name, as a number. */
  readonly at?: string;
  readonly atValue?: number;
  /** The order there, or "exact". */
  readonly order?: string;
}

/** The zeros of a function that is not algebraic are sought between −SCANNED and SCANNED. */
const SCANNED = 4;
const STEPS = 256;

function scannedRoots(factor: Expr, parameter: Sym): Expr[] {
  const f = (x: number): number => sampleValue(factor, new Map([[parameter.name, x]]));
  // The grid is moved off the round numbers, at which zeros and poles tend to lie.
  const grid = Array.from({ length: STEPS + 2 }, (_, k) => SCANNED * ((2 * (k - 0.437)) / STEPS - 1));
  const zeros = grid
    .slice(1)
    .flatMap((end, k) => (f(grid[k]) * f(end) < 0 ? [bisect(f, grid[k], end)] : []))
    .filter((x) => Math.abs(f(x)) < 1e-3 * Math.abs(f(x + 1e-4)));
  return zeros.map((x) => {
    const fraction = nearbyFraction(x);
    const isRational = fraction.value.d <= 1000n && Math.abs(fraction.value.valueOf() - x) < 1e-13;
    return isRational ? fraction : isolatedRoot(factor, parameter, x, zeros);
  });
}

/** The order with a value for one parameter, if the operator is defined there and its order is higher. */
function orderAt(operator: Operator, choice: Choice, lead: ErrorLevel, parameter: Sym, root: Expr): string | undefined {
  const put = (e: Expr): Expr => replace(substitute(e, choice.values), parameter, root);
  const conditions = operator.conditions.map((condition) => mapCondition(condition, put));
  const points = pointsOf({ ...operator, conditions }, { values: new Map([[parameter, root]]) })
    .filter((point) => conditions.every(({ test }) => sampleValue(test, point) !== 0))
    .slice(0, 2);
  if (points.length === 0) return undefined;
  const [next] = relativeError(
    chosenSides(chosenSides(operator, choice), { values: new Map([[parameter, root]]) }),
    points,
    1,
  );
  if (!next) return "exact";
  const isDefined = next.parts.every(({ coefficient }) => Number.isFinite(sampleValue(coefficient, points[0])));
  const isHigher = sampleValue(next.order, points[0]) > sampleValue(put(lead.order), points[0]) + 1e-9;
  return isDefined && isHigher ? format(next.order) : undefined;
}

/** Solves each factor of the leading coefficient for its simplest parameter, and expands again at each root. */
export function orderRises(operator: Operator, choice: Choice, lead: ErrorLevel): OrderRise[] {
  const points = pointsOf(operator, choice);
  const rises = zeroFactors(lead.parts[0].coefficient).flatMap((factor): OrderRise[] => {
    const degree = (parameter: Sym): number => coefficientsIn(factor, parameter)?.length ?? Number.MAX_VALUE;
    const present = operator.parameters.filter((parameter) => has(factor, parameter));
    const [parameter] = present.toReversed().sort((a, b) => degree(a) - degree(b));
    if (!parameter) return [];
    const solved = realRoots(factor, parameter, points);
    const isAlone = [...factor.symbols].every((name) => name === parameter.name || name === "pi");
    if (solved.roots.length === 0 && !solved.isComplete && !isAlone) {
      const changesSign = new Set(points.map((point) => Math.sign(sampleValue(factor, point)))).size > 1;
      return changesSign && lead.parts.length === 1 ? [{ condition: `${format(factor)} == 0` }] : [];
    }
    return (solved.isComplete || !isAlone ? solved.roots : scannedRoots(factor, parameter)).flatMap((root) => {
      const order = attempt(() => orderAt(operator, choice, lead, parameter, root));
      if (!order) return [];
      const at = shortText(root);
      return [
        { condition: `${parameter.name} == ${at}`, parameter: parameter.name, at, atValue: constantValue(root), order },
      ];
    });
  });
  return [...new Map(rises.map((rise) => [rise.condition, rise])).values()].sort(
    (a, b) => (a.atValue ?? -Infinity) - (b.atValue ?? -Infinity) || (a.condition < b.condition ? -1 : 1),
  );
}

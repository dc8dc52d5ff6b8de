import { evaluate } from "../algebra/evaluate.js";
import type { Expr } from "../algebra/expr.js";
import { findAll, isCall } from "../algebra/expr.js";
import type { Condition } from "../language/condition.js";

/** The numbers with which a test compares its one symbol, if that is all it does. */
function boundsOf(test: Expr): number[] | undefined {
  const isPlain = (e: Expr): boolean => e.args.length === 0 || ["and", "<", "<="].some((name) => isCall(e, name));
  if (test.symbols.size !== 1 || findAll(test, (e) => !isPlain(e)).length > 0) return undefined;
  return findAll(test, (e) => e.kind === "number").map((bound) => evaluate(bound));
}

/** Each such test is an interval, so the ends and the points beside them decide. */
function implies(strong: Expr, weak: Expr): boolean {
  const [name] = strong.symbols;
  const [own, other] = [boundsOf(strong), boundsOf(weak)];
  if (!own || !other || !weak.symbols.has(name)) return false;
  const ends = [...own, ...other];
  const points = ends.flatMap((end) => [end - 1, end + 1, ...ends.map((second) => (end + second) / 2)]);
  const holds = (test: Expr, value: number): boolean => evaluate(test, new Map([[name, value]])) !== 0;
  return points.every((value) => !holds(strong, value) || holds(weak, value));
}

/** Leaves out a range, such as 0 < α ≤ 2, that holds wherever another does. Of equal ones, the last stays. */
export function withoutImplied(conditions: readonly Condition[]): Condition[] {
  const distinct = [...new Map(conditions.map((condition) => [condition.test, condition])).values()];
  return distinct.filter(
    ({ test }, k) =>
      !distinct.some((other, j) => j !== k && implies(other.test, test) && (j > k || !implies(test, other.test))),
  );
}

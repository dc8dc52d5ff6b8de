/** What a problem's equations must meet, beyond being well formed. */
import { call, neg } from "../algebra/build.js";
import { evaluate, hasValues, type Values } from "../algebra/evaluate.js";
import type { Expr, Sym } from "../algebra/expr.js";
import { findCalls, has, num, T, X, Y, ZERO } from "../algebra/expr.js";
import { format } from "../algebra/format.js";
import type { Condition } from "./condition.js";
import { isDerivativeName, partsOf } from "./elaborate.js";
import { InputError, type Span } from "./source.js";
import type { Syntax } from "./tree.js";

export function checkFieldCount(fields: readonly Sym[], equations: number, span: Span): void {
  if (fields.length === equations && equations > 0) return;
  const names = fields.map((field) => field.name).join(", ");
  const found = fields.length === 0 ? "no name stands" : `${names} stand${fields.length > 1 ? "" : "s"}`;
  const hint =
    fields.length < equations
      ? "Each equation needs a field of its own under a derivative. A field is not listed under parameters or define."
      : "Each field needs one equation. A name that is not a field belongs under parameters or define.";
  const given = equations === 1 ? "is 1 equation" : `are ${equations} equations`;
  throw new InputError(`there ${given}, but ${found} free under a derivative`, span, hint);
}

/** The orders for which each derivative is defined. */
export function orderConditions(syntax: Syntax, residual: Expr): Condition[] {
  const written = partsOf(syntax).filter((part) => part.kind === "call" && isDerivativeName(part.name));
  return findCalls(residual, "caputo", "riesz", "rl", "rlRight").flatMap(({ name, args: [, axis, order] }) => {
    const span = written.find((part) => part.kind === "call" && part.name === name)?.span ?? syntax.span;
    if (has(order, T, X, Y)) throw new InputError("the order of a derivative must be a constant", span);
    const least = name === "rl" && axis === T ? neg(num(2)) : ZERO;
    const test = call("and", call(least === ZERO ? "<" : "<=", least, order), call("<=", order, num(2)));
    return [
      {
        test,
        text: `an order of ${least === ZERO ? "more than 0 and " : ""}at most 2 in ${name}`,
        mentions: [["the order", order] as const],
        span,
      },
    ];
  });
}

/** Refuses a field that is read ahead of t at the start, the middle or the end. A run checks the other times. */
export function checkReadsPast(residual: Expr, range: readonly Expr[], values: Values, span: Span): void {
  const [start, end] = range.map((e) => evaluate(e, values));
  for (const read of findCalls(residual, "delayed")) {
    for (const t of [start, (start + end) / 2, end]) {
      const point = new Map([...values, [T.name, t]]);
      if (!hasValues(read.args[1], point) || !(evaluate(read.args[1], point) > t + 1e-9 * (end - start))) continue;
      const hint = "A field may be read at earlier times only. Check the sign of the lag.";
      throw new InputError(`at t = ${t}, ${format(read)} lies in the future`, span, hint);
    }
  }
}

/** The first place where the equations read a field at another time. */
export function placeOfLag(equations: readonly Syntax[], fields: readonly Sym[]): Span | undefined {
  const isLagged = (part: Syntax): boolean =>
    part.kind === "call" && fields.some(({ name }) => name === part.name) && part.args.at(-1)?.kind !== "name";
  return equations.flatMap(partsOf).find(isLagged)?.span;
}

import { rebuild } from "../algebra/build.js";
import type { Expr, Sym } from "../algebra/expr.js";
import { has, T, X, Y, ZERO } from "../algebra/expr.js";
import { ABSENT } from "./bindings.js";

/** Leaves out the terms that depend on an absent order or lag. A sum of constants stands or falls as a whole. */
export function withoutAbsent(e: Expr, varies: (e: Expr) => boolean): Expr {
  if (!has(e, ABSENT)) return e;
  const isOpened = e.kind === "product" || (e.kind === "sum" && varies(e));
  return isOpened
    ? rebuild(
        e,
        e.args.map((arg) => withoutAbsent(arg, varies)),
      )
    : ZERO;
}

export const dropAbsentTerms = (e: Expr, unknowns: readonly Sym[]): Expr =>
  withoutAbsent(e, (part) => has(part, T, X, Y, ...unknowns));

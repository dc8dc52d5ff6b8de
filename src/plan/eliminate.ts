import { add, div, mul, neg, sub, sum } from "../algebra/build.js";
import type { Expr, Sym } from "../algebra/expr.js";
import { has } from "../algebra/expr.js";
import { replace } from "../algebra/rewrite.js";
import { Extent } from "./builder.js";
import { isLinear, partsOf, recomposed } from "./chains.js";
import type { Context } from "./context.js";
import type { Group } from "./groups.js";
import { pointwise } from "./reads.js";

/** A group with one unknown fewer, and that unknown in terms of the others. */
export interface Elimination {
  readonly rest: Group;
  readonly unknown: Sym;
  readonly value: Expr;
}

/**
 * Solves an equation Σ c_k·u_k + known = 0, with numbers c_k, for an unknown that no other such equation holds. All the
 * unknowns must have given boundary values, which need not obey the equation: the offset takes up the difference.
 */
export function eliminated({ unknowns, equations }: Group, context: Context): Elimination | undefined {
  const { builder, geometry, loops } = context;
  const rows = equations.map((e) => partsOf(e, unknowns, builder));
  const isSimple = rows.map(
    (parts) =>
      isLinear(parts, unknowns) &&
      parts.every(({ chain, operand }) => chain.length === 0 || !has(operand, ...unknowns)),
  );
  if (isSimple.every(Boolean)) return undefined;
  for (const row of [...rows.keys()].filter((k) => isSimple[k])) {
    const isOwn = (unknown: Sym): boolean =>
      rows[row].some(({ operand }) => operand === unknown) &&
      equations.every((e, k) => k === row || !isSimple[k] || !has(e, unknown));
    const unknown = [unknowns[row], ...unknowns].find(isOwn);
    if (!unknown) continue;
    const block = builder.blockOf(unknown);
    const pivot = rows[row].find(({ operand }) => operand === unknown)!.scale;
    const others = rows[row].filter(({ operand }) => operand !== unknown && has(operand, ...unknowns));
    const multiples = sum(others.map(({ scale, operand }) => mul(neg(div(scale, pivot)), operand)));
    const known = recomposed(rows[row].filter(({ operand }) => !has(operand, ...unknowns)));
    const offset = geometry.allocate("offset", Extent.Nodes, block);
    loops.fill(offset, pointwise(sub(unknown, multiples), context), geometry.listed("boundary"), block);
    loops.fill(offset, pointwise(neg(div(known, pivot)), context, true), geometry.interior(), block);
    const value = add(multiples, offset);
    const column = unknowns.indexOf(unknown);
    const remaining = equations
      .with(row, equations[column])
      .toSpliced(column, 1)
      .map((e) => replace(e, unknown, value));
    return { rest: { unknowns: unknowns.toSpliced(column, 1), equations: remaining }, unknown, value };
  }
  return undefined;
}

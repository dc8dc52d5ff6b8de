import { add, mul, neg, rebuild, sum } from "../algebra/build.js";
import { isDerivative } from "../algebra/calculus.js";
import type { Expr } from "../algebra/expr.js";
import { findAll, isCall, num, ONE, T, termsOf, ZERO } from "../algebra/expr.js";
import { format } from "../algebra/format.js";
import { opaque } from "../algebra/functions.js";
import { splitFactors } from "../algebra/rewrite.js";
import type { Draft } from "./draft.js";
import { variesInSpace } from "./survey.js";
import { isInTime } from "./time.js";

const holdsSpaceDerivative = (e: Expr): boolean =>
  findAll(e, (part) => isDerivative(part) && part.args[1] !== T).length > 0;

/**
 * The terms of an equation against the hat functions of a triangulation. `discretise` takes what has no derivative in
 * space.
 */
export function weakForm(terms: Expr, draft: Draft, discretise: (e: Expr) => Expr): Expr {
  const stiffness = (term: Expr, around: (operand: Expr) => Expr): Expr => {
    const [c, inner] = splitFactors(term, holdsSpaceDerivative);
    const refuse = (): never => {
      const reason = "on a triangulation, derivatives in space must be dxx, dyy or riesz with a coefficient";
      throw draft.refusal(`${reason} free of x, y and the fields, unlike ${format(term)}`);
    };
    if (variesInSpace(c) || draft.isUnknown(c)) refuse();
    const [operand, axis, order] = inner.args;
    if (inner.kind === "sum") return mul(c, sum(inner.args.map((part) => stiffness(part, around))));
    if (isInTime(inner)) {
      const [constant, rest] = splitFactors(operand, (factor) => factor.symbols.has(T.name) || draft.isUnknown(factor));
      if (splitFactors(rest, holdsSpaceDerivative)[0].symbols.has(T.name)) refuse();
      return mul(
        c,
        constant,
        stiffness(rest, (e) => around(rebuild(inner, inner.args.with(0, e)))),
      );
    }
    const [k, slope] = isCall(inner, "partial") ? splitFactors(operand, holdsSpaceDerivative) : [ONE, inner];
    const isSecond = isCall(slope, "partial") && slope.args[1] === axis && !variesInSpace(k) && !draft.isUnknown(k);
    if ((!isSecond && slope !== inner) || (slope === inner && !isCall(inner, "riesz"))) refuse();
    if (holdsSpaceDerivative(slope.args[0])) refuse();
    return neg(mul(c, k, opaque("stiffness", [discretise(around(slope.args[0])), axis, order ?? num(2)])));
  };
  const isPlainRate = (term: Expr): boolean => {
    const [c, inner] = splitFactors(term, (factor) => draft.isUnknown(factor));
    return !variesInSpace(c) && isInTime(inner);
  };
  const local = termsOf(terms).filter((term) => !holdsSpaceDerivative(term));
  const against = (name: string, parts: readonly Expr[]): Expr =>
    parts.length === 0 ? ZERO : opaque(name, [discretise(sum(parts))]);
  return add(
    against("mass", local.filter(isPlainRate)),
    against(
      "load",
      local.filter((term) => !isPlainRate(term)),
    ),
    ...termsOf(terms)
      .filter(holdsSpaceDerivative)
      .map((term) => stiffness(term, (e) => e)),
  );
}

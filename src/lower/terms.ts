import { add, call, mul, sum } from "../algebra/build.js";
import { isDerivative } from "../algebra/calculus.js";
import { derivation, differentiate } from "../algebra/differentiate.js";
import type { AxisName, Expr, Sym } from "../algebra/expr.js";
import { AXES, AXIS, axisOf, factorsOf, findCalls, has, isCall, ONE, sym, T, termsOf, ZERO } from "../algebra/expr.js";
import { polynomialIn, rewriter, splitFactors } from "../algebra/rewrite.js";

export type DerivativeKind = "whole" | "caputo" | "rl" | "rlRight" | "riesz";

export interface Derivative {
  readonly kind: DerivativeKind;
  readonly order: Expr;
}

export type Derivatives = Readonly<Record<AxisName, Derivative>>;

/** coefficient × derivatives of the target: a field, a delayed field, or an expression that is not linear in them. */
export interface Term {
  readonly coefficient: Expr;
  readonly derivatives: Derivatives;
  readonly target: Expr;
}

const NONE: Derivative = { kind: "whole", order: ZERO };
const UNDERIVED: Derivatives = { t: NONE, x: NONE, y: NONE };

export const isFieldValue = (e: Expr): boolean => e.kind === "symbol" || isCall(e, "delayed");
export const isUnderived = ({ derivatives }: Term): boolean => AXES.every((axis) => derivatives[axis].order === ZERO);

function packed(target: Expr, derivatives: Derivatives): Expr {
  return call(
    "derived",
    target,
    ...AXES.flatMap((axis) => [sym(`%${derivatives[axis].kind}`), derivatives[axis].order]),
  );
}

function unpacked(atom: Expr): Omit<Term, "coefficient"> {
  if (!isCall(atom, "derived")) return { target: atom, derivatives: UNDERIVED };
  const [t, x, y] = [1, 3, 5].map((k) => ({
    kind: (atom.args[k] as Sym).name.slice(1) as DerivativeKind,
    order: atom.args[k + 1],
  }));
  return { target: atom.args[0], derivatives: { t, x, y } };
}

/** Writes the canonical derivatives of an expression as the calls that users write. */
export const spelled: (e: Expr) => Expr = rewriter((e, recurse) => {
  if (!isCall(e, "derived")) return undefined;
  const { target, derivatives } = unpacked(e);
  return AXES.toReversed().reduce((inner, axis) => {
    const { kind, order } = derivatives[axis];
    if (kind !== "whole") return call(kind, inner, AXIS[axis], order);
    return Array.from({ length: Number(order.kind === "number" && order.value) }).reduce<Expr>(
      (e) => call("partial", e, AXIS[axis]),
      inner,
    );
  }, recurse(target));
});

export const termExpression = (term: Term): Expr =>
  mul(term.coefficient, isUnderived(term) ? term.target : packed(term.target, term.derivatives));

/** One more derivative on an atom. Where the two do not merge, the atom becomes the target. */
function derived(atom: Expr, axis: AxisName, outer: Derivative): Expr {
  const { target, derivatives } = unpacked(atom);
  const inner = derivatives[axis];
  const merge = (kind: DerivativeKind): Expr =>
    packed(target, { ...derivatives, [axis]: { kind, order: add(inner.order, outer.order) } });
  if (inner.order === ZERO || (inner.kind === "whole" && (outer.kind === "whole" || outer.kind === "caputo")))
    return merge(outer.kind);
  if (outer.kind === "whole" && inner.kind === "rl") return merge("rl");
  return packed(atom, { ...UNDERIVED, [axis]: outer });
}

/**
 * Pushes derivatives onto the fields, by linearity and the product rule. With `conservative`, the derivative of a
 * nonlinear function of the fields stays whole, as the flux in dx(F(u)) must.
 */
export function canonicalDerivatives(
  fields: readonly Sym[],
  conservative: (operand: Expr) => boolean,
): (e: Expr) => Expr {
  const isAtom = (e: Expr): boolean => has(e, ...fields) && (isFieldValue(e) || isCall(e, "derived"));
  return rewriter((e, recurse) => {
    if (!isDerivative(e) || !has(e, ...fields)) return undefined;
    const [operand, variable, order] = [recurse(e.args[0]), e.args[1] as Sym, e.args[2]];
    const axis = axisOf(variable);
    const once: Derivative = { kind: "whole", order: ONE };
    const slope = derivation((part) => {
      if (!has(part, ...fields)) return differentiate(part, variable);
      if (!isAtom(part)) return undefined;
      const { target } = unpacked(part);
      return mul(
        axis === "t" && isCall(target, "delayed") ? differentiate(target.args[1], T) : ONE,
        derived(part, axis, once),
      );
    });
    const parts = [...polynomialIn(operand, (part) => has(part, ...fields))].map(([monomial, coefficient]) => {
      const [constant, varying] = splitFactors(coefficient, (factor) => has(factor, variable));
      const inner = mul(varying, monomial);
      if (e.name === "partial") {
        const staysWhole = !isAtom(monomial) && findCalls(monomial, "derived").length === 0 && conservative(monomial);
        return mul(constant, staysWhole ? derived(inner, axis, once) : slope(inner));
      }
      if (monomial === ONE) return call(e.name, coefficient, variable, order);
      return mul(constant, derived(inner, axis, { kind: e.name as DerivativeKind, order }));
    });
    return sum(parts);
  });
}

/** The terms of an expression, with sums opened wherever the other factors are free of the fields. */
export function openedTerms(e: Expr, fields: readonly Sym[]): Expr[] {
  return termsOf(e).flatMap((term) => {
    const [known, unknown] = splitFactors(term, (factor) => has(factor, ...fields));
    const sums = factorsOf(unknown).filter((factor) => factor.kind === "sum");
    const opened =
      unknown.kind === "sum" ? unknown : sums.find((factor) => findCalls(factor, "derived", "sumTerms").length > 0);
    if (!opened) return [term];
    const others = mul(known, ...factorsOf(unknown).filter((factor) => factor !== opened));
    return opened.args.flatMap((part) => openedTerms(mul(others, part), fields));
  });
}

/** A product as a term, if it is linear in one derivative, or in one field value with a known coefficient. */
export function asTerm(e: Expr, fields: readonly Sym[]): Term | undefined {
  const [coefficient, atom] = splitFactors(e, (factor) => isCall(factor, "derived"));
  if (isCall(atom, "derived")) return { coefficient, ...unpacked(atom) };
  const [known, unknown] = splitFactors(e, (factor) => has(factor, ...fields));
  return isFieldValue(unknown) ? { coefficient: known, target: unknown, derivatives: UNDERIVED } : undefined;
}

/** Splits an equation into its linear terms, like ones added, and the rest. */
export function splitTerms(e: Expr, fields: readonly Sym[]): [Term[], Expr[]] {
  const like = new Map<Expr, Term>();
  const rest: Expr[] = [];
  for (const part of openedTerms(e, fields)) {
    const term = asTerm(part, fields);
    const key = term && termExpression({ ...term, coefficient: ONE });
    if (key) like.set(key, { ...term, coefficient: add(term.coefficient, like.get(key)?.coefficient ?? ZERO) });
    else rest.push(part);
  }
  return [[...like.values()].filter((term) => term.coefficient !== ZERO), rest];
}

import { add, call, mul, product, rebuild, sum } from "../algebra/build.js";
import { derivation } from "../algebra/differentiate.js";
import type { Expr, Sym } from "../algebra/expr.js";
import { AlgebraError } from "../algebra/errors.js";
import { factorsOf, findAll, has, isBoundVariable, isCall, ONE, ZERO } from "../algebra/expr.js";
import { expand, polynomialIn, rewrite, splitFactors } from "../algebra/rewrite.js";
import type { Builder } from "./builder.js";
import { applied, isMap, withoutOperand } from "./operators.js";

/** scale · chain[0] · chain[1] ⋯ operand. A link of the chain is a map without its operand, or diagonal(values). */
export interface Part {
  readonly scale: Expr;
  readonly chain: readonly Expr[];
  readonly operand: Expr;
}

export const chainKey = (chain: readonly Expr[]): Expr => call("chain", ...chain);

const isSum = (e: Expr): boolean => isCall(e, "quadrature") || isCall(e, "sumOver");
const overBody = (e: Expr, body: Expr): Expr => (body === ZERO ? ZERO : rebuild(e, e.args.with(0, body)));

/** Takes the unknowns out of the sums and integrals that are linear in them. */
function outsideSums(e: Expr, unknowns: readonly Sym[]): Expr {
  return rewrite(e, (part, recurse) => {
    if (!has(part, ...unknowns)) return part;
    if (!isSum(part)) return undefined;
    const terms = [...polynomialIn(recurse(part.args[0]), (inner) => has(inner, ...unknowns))];
    const isLinear = terms.every(([monomial]) => monomial === ONE || unknowns.includes(monomial as Sym));
    return isLinear ? sum(terms.map(([monomial, coefficient]) => mul(overBody(part, coefficient), monomial))) : part;
  });
}

/** A residual as a sum of parts. It is linear if every operand that holds an unknown is that unknown. */
export function partsOf(residual: Expr, unknowns: readonly Sym[], builder: Builder): Part[] {
  const parts = new Map<Expr, Part>();
  const hasMap = (e: Expr): boolean => isMap(e) || ((e.kind === "sum" || e.kind === "product") && e.args.some(hasMap));
  const visit = (e: Expr, scale: Expr, chain: readonly Expr[]): void => {
    if (e.kind === "sum" && !builder.isScalar(e)) return e.args.forEach((term) => visit(term, scale, chain));
    if (isMap(e)) return visit(e.args[0], scale, [...chain, withoutOperand(e)]);
    const [number, rest] = splitFactors(e, (factor) => !builder.isScalar(factor));
    if (number !== ONE) return e === ZERO ? undefined : visit(rest, mul(scale, number), chain);
    const carriers = factorsOf(e).filter((factor) => (has(e, ...unknowns) ? has(factor, ...unknowns) : hasMap(factor)));
    if (e.kind === "product" && carriers.length === 1) {
      const last = chain.at(-1);
      const [outer, earlier] = last && isCall(last, "diagonal") ? [chain.slice(0, -1), last.args] : [chain, []];
      return visit(carriers[0], scale, [
        ...outer,
        call("diagonal", product([...earlier, ...e.args.filter((factor) => factor !== carriers[0])])),
      ]);
    }
    const key = chainKey([...chain, e]);
    parts.set(key, { scale: add(parts.get(key)?.scale ?? ZERO, scale), chain, operand: e });
  };
  visit(outsideSums(residual, unknowns), ONE, []);
  const cancels = ({ scale, operand }: Part): boolean =>
    scale === ZERO || (has(operand, ...unknowns) && operand.kind !== "symbol" && expand(scale) === ZERO);
  return [...parts.values()].filter((part) => !cancels(part));
}

export const isLinear = (parts: readonly Part[], unknowns: readonly Sym[]): boolean =>
  parts.every(({ operand }) => operand.kind === "symbol" || !has(operand, ...unknowns));

/** The sum of the parts, with each map applied once. */
export function recomposed(parts: readonly Part[]): Expr {
  const links = new Set(parts.map(({ chain }) => chain[0]));
  return sum(
    [...links].map((link) => {
      const own = parts.filter(({ chain }) => chain[0] === link);
      if (!link) return sum(own.map(({ scale, operand }) => mul(scale, operand)));
      const inner = recomposed(own.map((part) => ({ ...part, chain: part.chain.slice(1) })));
      return inner === ZERO ? ZERO : isCall(link, "diagonal") ? mul(link.args[0], inner) : applied(link, inner);
    }),
  );
}

/** The change of an expression, to first order, when unknown k changes by changes[k]. */
export function tangent(e: Expr, unknowns: readonly Sym[], changes: readonly Sym[]): Expr {
  const atoms = new Set<Expr>();
  rewrite(e, (part) => {
    if (!has(part, ...unknowns)) return part;
    if (part.kind !== "symbol" && !isMap(part)) return undefined;
    if ([...part.symbols].some(isBoundVariable))
      throw new AlgebraError(
        "an operator inside an integral over the past cannot read the newest level; move it outside",
      );
    atoms.add(part);
    return part;
  });
  const slopeIn = (atom: Expr): Expr =>
    derivation((part, slope) => {
      if (part === atom) return ONE;
      if (atoms.has(part) || findAll(part, (inner) => inner === atom).length === 0) return ZERO;
      return isSum(part) ? overBody(part, slope(part.args[0])) : undefined;
    })(e);
  const changeOf = (atom: Expr): Expr =>
    isMap(atom) ? applied(atom, tangent(atom.args[0], unknowns, changes)) : changes[unknowns.indexOf(atom as Sym)];
  return sum([...atoms].map((atom) => mul(slopeIn(atom), changeOf(atom))));
}

import { div, mul, neg, sub, sum } from "../algebra/build.js";
import type { Expr, Sym } from "../algebra/expr.js";
import { factorsOf, findCalls, has, isBoundVariable, isCall, termsOf, ZERO } from "../algebra/expr.js";
import { format, isNegative } from "../algebra/format.js";
import { asOpaque } from "../algebra/functions.js";
import { replace, rewrite } from "../algebra/rewrite.js";
import { type Bindings, Mismatch } from "./bindings.js";
import { openedTerms, spelled } from "./terms.js";

export function misfit(term: Expr): Mismatch {
  return new Mismatch(`the term ${format(spelled(isNegative(term) ? neg(term) : term))} does not fit`);
}

/** Binds the lags and the integrals that stand as arguments or factors, to those that the problem has. */
function bindAtoms(pattern: readonly Expr[], problem: readonly Expr[], bindings: Bindings): Map<Expr, Expr> {
  const found = new Map<Expr, Expr>();
  const isBoundHere = (e: Expr): boolean => [...e.symbols].every((name) => !isBoundVariable(name));
  const atomsOf = (parts: readonly Expr[], fields: readonly Sym[]): Expr[] =>
    findCalls(parts, "delayed", "integral").filter((e) => has(e, ...fields) && isBoundHere(e));
  const own = atomsOf(pattern, bindings.patternFields);
  const variants = [...bindings.variants.keys()];
  for (const atom of own) {
    // An integral with nothing to bind still has a variable of its own.
    if (!isCall(atom, "integral") && bindings.unbound(bindings.instantiate(atom)).length === 0) continue;
    const taken = own.flatMap((other) =>
      variants.map((variant) => found.get(other) ?? bindings.instantiate(other, variant)),
    );
    const fits = (other: Expr): boolean =>
      isCall(atom, "integral")
        ? isCall(other, "integral")
        : variants.some((variant) => bindings.instantiate(atom.args[0], variant) === other.args[0]);
    const partner = atomsOf(problem, bindings.fields).find((other) => !taken.includes(other) && fits(other));
    if (!partner) continue;
    const from = isCall(atom, "integral") ? 2 : 1;
    if (bindings.solve(atom.args.slice(from).map((arg, k) => sub(arg, partner.args[from + k]))) !== undefined)
      throw misfit(partner);
    if (!isCall(atom, "integral")) continue;
    const integrand = replace(atom.args[0], atom.args[1] as Sym, partner.args[1]);
    matchSources(termsOf(integrand), openedTerms(partner.args[0], bindings.fields), bindings);
    found.set(atom, partner);
  }
  return found;
}

/** Gives each term of the problem to the function, or the constant, with the fewest arguments that can take it. */
export function matchSources(patternTerms: readonly Expr[], terms: readonly Expr[], bindings: Bindings): void {
  const partners = bindAtoms(patternTerms, terms, bindings);
  const pattern = patternTerms.map((term) => rewrite(term, (e) => partners.get(e)));
  const isOpen = (factor: Expr): boolean => bindings.unbound(bindings.instantiate(factor)).length > 0;
  const takers = pattern.flatMap((term) => {
    const binder = factorsOf(term).findLast(
      (factor) => isOpen(factor) && (factor.kind === "symbol" || asOpaque(factor)),
    );
    return binder ? [{ term, binder, cofactor: bindings.instantiate(div(term, binder)), taken: [] as Expr[] }] : [];
  });
  const width = (binder: Expr): number =>
    binder.args.reduce(
      (total, arg) => total + (isCall(arg, "pastOf") ? 10 : has(arg, ...bindings.patternFields) ? 1.1 : 1),
      0,
    );
  takers.sort((a, b) => width(a.binder) - width(b.binder));
  const fixed = pattern.filter((term) => !takers.some((taker) => taker.term === term) && !isOpen(term));
  const give = (term: Expr): void => {
    const taker = takers.find(({ binder, cofactor }) => {
      const share = div(term, cofactor);
      return (
        bindings.unbound(share).length === 0 &&
        (binder.kind === "symbol" ? bindings.isConstant(share) : bindings.asFunction(binder, share))
      );
    });
    if (taker) return void taker.taken.push(div(term, taker.cofactor));
    const opened = factorsOf(term).find((factor) => factor.kind === "sum");
    if (!opened) throw misfit(term);
    try {
      for (const part of opened.args) give(mul(div(term, opened), part));
    } catch (error) {
      throw error instanceof Mismatch ? misfit(term) : error;
    }
  };
  const remaining =
    fixed.length === 0 ? terms : openedTerms(sub(sum(terms), bindings.instantiate(sum(fixed))), bindings.fields);
  remaining.forEach(give);
  for (const { binder, taken } of takers) bindings.bind(binder, taken.length > 0 ? sum(taken) : ZERO);
}

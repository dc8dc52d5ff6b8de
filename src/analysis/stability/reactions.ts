import { sum } from "../../algebra/build.js";
import { sampleValue, type Values, vanishes } from "../../algebra/evaluate.js";
import { type Expr, has, ONE, type Sym, termsOf, Z, ZERO } from "../../algebra/expr.js";
import { expand, substitute } from "../../algebra/rewrite.js";
import { determinant, isOperator } from "./characteristic.js";
import { STEPS } from "./freeze.js";
import type { Atom, StepSymbol } from "./symbol.js";

/**
 * Leaves out a reaction that the scheme spells out itself, as a change of unknown may. There is one if a constant does
 * not solve the step, and it is made of the terms with the highest power of the steps.
 */
export function withoutReactions({ matrix, atoms }: StepSymbol, values: Values): StepSymbol {
  const operators = [...atoms].filter(([, atom]) => isOperator(atom));
  const ofKind = (...kinds: Atom["kind"][]): Sym[] =>
    operators.filter(([, { kind }]) => kinds.includes(kind)).map(([letter]) => letter);
  const atRest = operators.map(([letter, { kind }]) => [letter, kind === "lag" ? ONE : ZERO] as const);
  const keepsConstants = (e: Expr): boolean => vanishes(substitute(e, [[Z, ONE], ...atRest]), [values]);
  const degree = (term: Expr): number => {
    if (has(term, ...ofKind("series", "memory", "interpolant"))) return -Infinity;
    const [coarse, fine] = [2e-6, 1e-6].map((h) =>
      sampleValue(term, new Map([...values, ...STEPS.map(({ name }) => [name, h] as const)])),
    );
    return Math.log2(coarse / fine) || 0;
  };
  const stripped = (entry: Expr): Expr => {
    if (!has(entry, ...ofKind("even", "odd", "series")) || keepsConstants(entry)) return entry;
    const terms = termsOf(expand(entry));
    const highest = Math.max(...terms.map(degree));
    return sum(terms.filter((term) => degree(term) < highest - 1e-3));
  };
  if (keepsConstants(determinant(matrix))) return { matrix, atoms };
  const without = matrix.map((row) => row.map(stripped));
  return { matrix: keepsConstants(determinant(without)) ? without : matrix, atoms };
}

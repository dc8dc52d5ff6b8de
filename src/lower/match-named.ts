import { mul, neg, rebuild, sub, sum } from "../algebra/build.js";
import { type Values, vanishes } from "../algebra/evaluate.js";
import type { Expr, Sym } from "../algebra/expr.js";
import { BINDERS, findAll, has, MINUS_ONE, ONE, sym } from "../algebra/expr.js";
import { plainName } from "../algebra/format.js";
import { asOpaque } from "../algebra/functions.js";
import { replace, rewrite } from "../algebra/rewrite.js";
import { type Problem, residualsOf } from "../language/problem.js";
import { spelledInScheme } from "../language/read-pattern.js";
import type { Pattern } from "../language/scheme.js";
import { Bindings } from "./bindings.js";
import { openedTerms } from "./terms.js";

const isBinder = (e: Expr): boolean => e.kind === "call" && BINDERS.has(e.name);

/** Names each bound variable by the number of binders under it, so that equal integrals are one expression. */
const withPlainVariables = (e: Expr): Expr =>
  rewrite(e, (part, recurse) => {
    if (!isBinder(part)) return undefined;
    const [body, variable, ...limits] = part.args.map(recurse);
    const plain = sym(`%s#${findAll(body, isBinder).length}`);
    return rebuild(part, [replace(body, variable as Sym, plain), plain, ...limits]);
  });

/**
 * Matches a pattern that is the problem's own equations, name for name, each with a function for its source. This takes
 * any equation, also one that is not a sum of terms of the usual kinds. The equations come in the order of the fields.
 */
export function matchByName(
  problem: Problem,
  pattern: Pattern,
  values: Values,
): { bindings: Bindings; equations: Expr[] } | undefined {
  const { fields } = problem;
  const namesake = (name: Sym, among: Iterable<Sym>): Sym | undefined =>
    [...among].find((own) => spelledInScheme(own.name) === plainName(name.name));
  const own = pattern.fields.map((field) => namesake(field, fields));
  const constants = pattern.constants.map((name) => namesake(name, problem.parameters.keys()));
  if (own.length !== fields.length || [...own, ...constants].includes(undefined)) return undefined;
  const bindings = new Bindings([new Map(pattern.fields.map((field, k) => [field, own[k]!]))], fields, values);
  pattern.constants.forEach((name, k) => bindings.bind(name, constants[k]!));

  const split = (e: Expr): Expr[] =>
    [true, false].map((holds) => sum(openedTerms(e, fields).filter((term) => has(term, ...fields) === holds)));
  const left = residualsOf(problem);
  const equations: Expr[] = [];
  for (const [k, { residual }] of pattern.equations.entries()) {
    const [terms, known] = split(bindings.instantiate(residual));
    const [source, sign] = asOpaque(known) ? [known, ONE] : [neg(known), MINUS_ONE];
    const isSame = (e: Expr): boolean => vanishes(sub(withPlainVariables(split(e)[0]), withPlainVariables(terms)));
    const scaled = left.flatMap((e) => [e, neg(e)]);
    const found = scaled.findIndex(isSame);
    const value = found < 0 ? undefined : mul(sign, split(scaled[found])[1]);
    if (!value || !asOpaque(source) || !bindings.asFunction(source, value)) return undefined;
    bindings.bind(source, value);
    equations[fields.indexOf(own[k]!)] = scaled[found];
    left.splice(found >> 1, 1);
  }
  return { bindings, equations };
}

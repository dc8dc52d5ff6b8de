import { add, mul, pow, product, rebuild, sum } from "./build.js";
import type { Expr, Sym } from "./expr.js";
import { baseAndExponent, BINDERS, factorsOf, has, memoised, ONE, termsOf, wholeValue, ZERO } from "./expr.js";

export type Rule = (e: Expr, recurse: (e: Expr) => Expr) => Expr | undefined;

/** Top down: where the rule gives nothing, the arguments are rewritten. */
export function rewriter(rule: Rule): (e: Expr) => Expr {
  const recurse: (e: Expr) => Expr = memoised((e) => rule(e, recurse) ?? rebuild(e, e.args.map(recurse)));
  return recurse;
}

export const rewrite = (e: Expr, rule: Rule): Expr => rewriter(rule)(e);

/** Replaces symbols, all at once. */
export function substitute(e: Expr, replacements: Iterable<readonly [Sym, Expr]>): Expr {
  const map = new Map<Expr, Expr>(replacements);
  const keys = [...map.keys()] as Sym[];
  return rewrite(e, (part) => {
    if (!has(part, ...keys)) return part;
    if (part.kind !== "call" || !BINDERS.has(part.name) || !map.has(part.args[1])) return map.get(part);
    const outer = [...map].filter(([key]) => key !== part.args[1]) as [Sym, Expr][];
    return rebuild(
      part,
      part.args.map((arg) => substitute(arg, outer)),
    );
  });
}

export const replace = (e: Expr, symbol: Sym, by: Expr): Expr => substitute(e, [[symbol, by]]);

/** The product of two sums, multiplied out. */
export function distribute(a: Expr, b: Expr): Expr {
  if (a === ONE || b === ONE) return a === ONE ? b : a;
  const terms = termsOf(a).flatMap((left) => termsOf(b).map((right) => mul(left, right)));
  // Powers of one sum may merge into a whole power, as √s·√s does.
  return sum(terms.map((term) => (factorsOf(term).some(isExpandable) ? expand(term) : term)));
}

function isExpandable(e: Expr): boolean {
  return e.kind === "sum" || (e.kind === "power" && e.args[0].kind === "sum" && (wholeValue(e.args[1]) ?? 0) > 0);
}

function expander(opens: (e: Expr) => boolean, multiply: (a: Expr, b: Expr) => Expr): (e: Expr) => Expr {
  const open: (e: Expr) => Expr = memoised((e) => {
    if (!opens(e)) return e;
    if (e.kind === "sum") return sum(e.args.map(open));
    if (e.kind === "product") return e.args.map(open).reduce(multiply);
    if (e.kind !== "power") return e;
    const [base, exponent] = [open(e.args[0]), expand(e.args[1])];
    if (!isExpandable(e) || base.kind !== "sum") return pow(base, exponent);
    let power: Expr = base;
    for (let k = 1; k < wholeValue(exponent)!; k++) power = multiply(power, base);
    return power;
  });
  return open;
}

/** Multiplies out products and whole powers of sums. The arguments of calls stay as they are. */
export const expand: (e: Expr) => Expr = expander(() => true, distribute);

/** [the factors that fail the test, those that pass it]. */
export function splitFactors(term: Expr, test: (factor: Expr) => boolean): [Expr, Expr] {
  const factors = factorsOf(term);
  return [product(factors.filter((factor) => !test(factor))), product(factors.filter(test))];
}

/** monomial → the sum of its coefficients, where that is not zero. */
function added(pairs: readonly (readonly [monomial: Expr, coefficient: Expr])[]): Map<Expr, Expr> {
  const groups = new Map<Expr, Expr[]>();
  for (const [monomial, coefficient] of pairs) {
    const group = groups.get(monomial);
    if (group) group.push(coefficient);
    else groups.set(monomial, [coefficient]);
  }
  return new Map([...groups].map(([key, group]): [Expr, Expr] => [key, sum(group)]).filter(([, c]) => c !== ZERO));
}

/** A sum as monomial → coefficient, where a monomial is a product of factors that pass the test. */
export function collect(e: Expr, test: (factor: Expr) => boolean): Map<Expr, Expr> {
  return added(termsOf(e).map((term) => splitFactors(term, test).reverse() as [Expr, Expr]));
}

/** Like `collect`, after multiplying out just what passes the test: the coefficients keep their factored form. */
export function polynomialIn(e: Expr, test: (part: Expr) => boolean): Map<Expr, Expr> {
  if (!test(e)) return new Map(e === ZERO ? [] : [[ONE, e]]);
  if (e.kind === "sum") return added(e.args.flatMap((term) => [...polynomialIn(term, test)]));
  const repeats = e.kind === "power" && isExpandable(e) ? wholeValue(e.args[1])! : 0;
  if (e.kind !== "product" && (repeats === 0 || repeats > 200)) return new Map([[e, ONE]]);
  const factors = repeats > 0 ? Array<Expr>(repeats).fill(e.args[0]) : e.args;
  return factors
    .map((factor) => polynomialIn(factor, test))
    .reduce((left, right) =>
      added([...left].flatMap(([a, c]) => [...right].map(([b, d]) => [mul(a, b), mul(c, d)] as const))),
    );
}

/** [slope, intercept], if the expression is slope·symbol + intercept. */
export function linearIn(e: Expr, symbol: Sym): [Expr, Expr] | undefined {
  const parts = polynomialIn(e, (part) => has(part, symbol));
  if ([...parts.keys()].some((key) => key !== ONE && key !== symbol)) return undefined;
  return [parts.get(symbol) ?? ZERO, parts.get(ONE) ?? ZERO];
}

/** [numerator, denominator], the first multiplied out. */
export function overCommonDenominator(e: Expr): [Expr, Expr] {
  const lowest = new Map<Expr, number>();
  const terms = termsOf(expand(e));
  for (const [base, exponent] of terms.flatMap(factorsOf).map(baseAndExponent)) {
    lowest.set(base, Math.min(lowest.get(base) ?? 0, wholeValue(exponent) ?? 0));
  }
  const denominator = mul(...[...lowest].map(([base, power]) => pow(base, -power)));
  const numerator = expand(add(...terms.map((term) => mul(term, denominator))));
  if (denominator === ONE) return [numerator, ONE];
  const [top, bottom] = overCommonDenominator(numerator);
  return [top, mul(denominator, bottom)];
}

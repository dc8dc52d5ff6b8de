import { createRequire } from "node:module";
import type Nerdamer from "nerdamer";
import { add, div, mul, neg, pow, splitNumber, sub } from "./build.js";
import { sampleValue, vanishes } from "./evaluate.js";
import type { Expr, Sym } from "./expr.js";
import {
  baseAndExponent,
  decimal,
  factorsOf,
  findAll,
  HALF,
  num,
  ONE,
  sym,
  termsOf,
  wholeValue,
  ZERO,
} from "./expr.js";
import { format, isNegative, orderedTerms } from "./format.js";
import { expand, overCommonDenominator, replace, rewrite, substitute } from "./rewrite.js";

// nerdamer factors and solves well, but is sometimes wrong. It sees only polynomials in plain letters, and every
// answer is checked numerically before it is used.

type Engine = typeof Nerdamer;
let engine: Engine | undefined;
const load = (): Engine => (engine ??= createRequire(import.meta.url)("nerdamer/all.min.js") as Engine);

const LETTERS = "abcfghjkmnpqrsuvw";
const MOST_TERMS = 40;

/** Reads nerdamer's output, which holds numbers, letters, sqrt and arithmetic. */
function readAnswer(text: string): Expr {
  const tokens = text.match(/[\d.]+|[a-z]+|\S/gi) ?? [];
  let at = 0;
  const take = (token: string): boolean => tokens[at] === token && ++at > 0;
  const primary = (): Expr => {
    if (take("-")) return neg(factor());
    if (take("sqrt")) return pow(primary(), HALF);
    if (!take("(")) return /\d/.test(tokens[at]) ? decimal(tokens[at++]) : sym(tokens[at++]);
    const inner = terms();
    take(")");
    return inner;
  };
  const factor = (): Expr => {
    const base = primary();
    return take("^") ? pow(base, factor()) : base;
  };
  const term = (): Expr => {
    const factors = [factor()];
    while (tokens[at] === "*" || tokens[at] === "/") factors.push(tokens[at++] === "*" ? factor() : div(ONE, factor()));
    return mul(...factors);
  };
  const terms = (): Expr => {
    let total = term();
    while (tokens[at] === "+" || tokens[at] === "-")
      total = tokens[at++] === "+" ? add(total, term()) : sub(total, term());
    return total;
  };
  return terms();
}

/** Asks about a polynomial whose variables may be any expressions. Gives nothing if it is too large or nerdamer fails. */
function ask(polynomial: Expr, question: (text: string, letter: (atom: Expr) => string) => string[]): Expr[] {
  const letters = new Map<Expr, Sym>();
  const lettered = rewrite(polynomial, (e) => {
    const isArithmetic =
      e.kind !== "symbol" && e.kind !== "call" && (e.kind !== "power" || (wholeValue(e.args[1]) ?? 0) > 0);
    if (isArithmetic) return undefined;
    if (!letters.has(e)) letters.set(e, sym(LETTERS[letters.size] ?? "z"));
    return letters.get(e);
  });
  const isLong = findAll(lettered, (e) => e.kind === "number" && e.value.n > 10n ** 9n).length > 0;
  if (letters.size > 5 || termsOf(lettered).length > MOST_TERMS || isLong) return [];
  try {
    const back = [...letters].map(([atom, letter]): [Sym, Expr] => [letter, atom]);
    const answers = question(format(lettered), (atom) => letters.get(atom)!.name).map(readAnswer);
    return answers.filter((answer) => !answer.symbols.has("i")).map((answer) => substitute(answer, back));
  } catch {
    return [];
  }
}

/** content × a sum with whole coefficients, no common factor and a positive first term. */
function primitive(polynomial: Expr): [Expr, Expr] {
  const terms = termsOf(polynomial);
  if (terms.length <= 1) return [polynomial, ONE];
  const size = terms.map((term) => splitNumber(term)[0].value).reduce((a, b) => a.gcd(b));
  const powers = terms.map(
    (term) => new Map(factorsOf(splitNumber(term)[1]).map((f) => baseAndExponent(f) as [Expr, Expr])),
  );
  const least = (a: Expr, b: Expr): Expr => (sampleValue(sub(a, b), new Map()) < 0 ? a : b);
  const shared = [...powers[0].keys()].filter((base) => powers.every((term) => term.has(base)));
  const common = mul(
    num(size),
    ...shared.map((base) => pow(base, powers.map((term) => term.get(base)!).reduce(least))),
  );
  const rest = add(...terms.map((term) => div(term, common)));
  const isFlipped =
    rest.kind === "sum" &&
    isNegative(
      orderedTerms(rest).toSorted((a, b) => format(splitNumber(b)[1]).length - format(splitNumber(a)[1]).length)[0],
    );
  return isFlipped ? [neg(common), neg(rest)] : [common, rest];
}

/** The factors of a polynomial: each sum stays apart from the number in front. */
function polynomialFactors(polynomial: Expr): Expr[] {
  const [content, rest] = primitive(polynomial);
  const isLinear = termsOf(rest).every(
    (term) => factorsOf(splitNumber(term)[1]).length <= 1 && splitNumber(term)[1].kind !== "power",
  );
  const [answer] = isLinear ? [] : ask(rest, (text) => [load()(`factor(${text})`).toString()]);
  if (!answer || answer.kind === "sum" || !vanishes(sub(answer, rest))) return [content, rest];
  const parts = factorsOf(answer).map(baseAndExponent);
  return [content, ...parts.flatMap(([base, exponent]) => primitive(expand(base)).map((part) => pow(part, exponent)))];
}

/** The factors of a rational expression in its atoms, with common ones cancelled. Their product is the expression. */
export function factorise(e: Expr): Expr[] {
  if (e.kind === "number") return [e];
  const [numerator, denominator] = overCommonDenominator(e);
  if (numerator === ZERO) return [ZERO];
  const below = factorsOf(denominator)
    .map(baseAndExponent)
    .flatMap(([base, exponent]) => polynomialFactors(expand(base)).map((f) => pow(f, neg(exponent))));
  const marker = sym("%marker");
  const [number, rest] = splitNumber(mul(marker, ...polynomialFactors(numerator), ...below));
  return [number, ...factorsOf(rest).filter((factor) => factor !== marker)];
}

/** Lowest terms, for an expression that divides by a sum; any other is multiplied out. */
export function simplify(e: Expr): Expr {
  const divides = findAll(
    e,
    (part) => part.kind === "power" && part.args[0].kind === "sum" && isNegative(part.args[1]),
  );
  return divides.length > 0 ? mul(...factorise(e)) : expand(e);
}

/** The real roots that nerdamer can write exactly. */
export function solveFor(equation: Expr, unknown: Sym): Expr[] {
  const factors = factorise(equation)
    .map(baseAndExponent)
    .filter(([base, exponent]) => base.symbols.has(unknown.name) && !isNegative(exponent));
  const roots = factors.flatMap(([base]) =>
    ask(base, (text, letter) =>
      load()(`solve(${text}, ${letter(unknown)})`)
        .toString()
        .slice(1, -1)
        .split(",")
        .filter(Boolean),
    ).filter((root) => vanishes(replace(base, unknown, root))),
  );
  return [...new Set(roots)];
}

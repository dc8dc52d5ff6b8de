import { createRequire } from "node:module";
import type Nerdamer from "nerdamer";
import { add, call, div, mul, neg, pow, splitNumber, sub } from "./build.js";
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
import { format, isNegative } from "./format.js";
import { withLikeAtoms } from "./like-atoms.js";
import { coefficientsIn, quotient, splitLinearFactors } from "./polynomial.js";
import { expand, overCommonDenominator, replace, rewrite, substitute } from "./rewrite.js";

// nerdamer factors and solves well, but is sometimes wrong. It sees only polynomials in plain letters, and every
// answer is checked before it is used. It misses linear factors in several variables, so those are split off first.

type Engine = typeof Nerdamer;
let engine: Engine | undefined;
const load = (): Engine => (engine ??= createRequire(import.meta.url)("nerdamer/all.min.js") as Engine);

const LETTERS = "abcfghjkmnpqrsuvw";
const MOST_TERMS = 40;
const MOST_DEGREE = 6;
/** The terms of a polynomial that is searched for linear factors. */
const MOST_SEARCHED = 400;

/** Reads nerdamer's output, which holds numbers, letters, sqrt, abs and arithmetic. */
function readAnswer(text: string): Expr {
  const tokens = text.match(/[\d.]+|[a-z]+|\S/gi) ?? [];
  let at = 0;
  const take = (token: string): boolean => tokens[at] === token && ++at > 0;
  const primary = (): Expr => {
    if (take("-")) return neg(factor());
    if (take("abs")) return call("abs", primary());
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

/** Puts a symbol for each part that is not a sum, a product or a natural power. Gives the way back too. */
function inSymbols(
  expressions: readonly Expr[],
  nameOf: (position: number) => string,
): { plain: Expr[]; back: [Sym, Expr][] } {
  const symbols = new Map<Expr, Sym>();
  const named = (e: Expr): Expr | undefined => {
    if (e.kind !== "symbol" && e.kind !== "call" && (e.kind !== "power" || (wholeValue(e.args[1]) ?? 0) > 0))
      return undefined;
    if (!symbols.has(e)) symbols.set(e, sym(nameOf(symbols.size)));
    return symbols.get(e);
  };
  const plain = expressions.map((e) => rewrite(e, named));
  return { plain, back: [...symbols].map(([atom, symbol]) => [symbol, atom]) };
}

/** Asks about a polynomial whose variables may be any expressions. Gives nothing if it is too large or nerdamer fails. */
function ask(polynomial: Expr, question: (text: string, letter: (atom: Expr) => string) => string[]): Expr[] {
  const { plain, back } = inSymbols([polynomial], (position) => LETTERS[position] ?? "z");
  const isLong = findAll(plain, (e) => e.kind === "number" && e.value.n > 10n ** 6n).length > 0;
  if (back.length > 5 || termsOf(plain[0]).length > MOST_TERMS || isLong) return [];
  try {
    const texts = question(format(plain[0]), (atom) => back.find(([, other]) => other === atom)![0].name);
    const answers = texts.filter((text) => !/\bi\b/.test(text)).map(readAnswer);
    return answers.map((answer) => substitute(answer, back));
  } catch {
    return [];
  }
}

/** content × a sum with whole coefficients, no common factor and a fixed sign. */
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
  // The monomial of highest degree decides the sign, so that a sum and its negative have the same primitive part.
  const [{ isFlipped }] = termsOf(rest)
    .map((term) => {
      const monomial = splitNumber(term)[1];
      const degree = factorsOf(monomial).reduce((total, f) => total + (wholeValue(baseAndExponent(f)[1]) ?? 1), 0);
      return { degree, text: format(monomial), isFlipped: isNegative(term) };
    })
    .sort((a, b) => b.degree - a.degree || (a.text < b.text ? -1 : 1));
  return isFlipped ? [neg(common), neg(rest)] : [common, rest];
}

/** With no linear factor left, a polynomial in one variable can split only from degree 4 on. */
function higherFactors(polynomial: Expr): readonly Expr[] {
  const [name, another] = polynomial.symbols;
  const degree = name && !another ? coefficientsIn(polynomial, sym(name))!.length - 1 : 0;
  if (degree < 4 || degree > MOST_DEGREE) return [polynomial];
  const [content, rest] = primitive(polynomial);
  const [answer] = ask(rest, (text) => [load()(`factor(${text})`).toString()]);
  return answer && expand(answer) === rest ? [content, ...factorsOf(answer)] : [polynomial];
}

/** The factors of a polynomial, which may hold the likely ones. Each sum stays apart from the number in front. */
function polynomialFactors(polynomial: Expr, likely: readonly Expr[] = []): Expr[] {
  const [content, whole] = primitive(polynomial);
  if (whole === ONE) return [content];
  const { plain, back } = inSymbols([whole, ...likely], (position) => `%atom${position}`);
  const found: Expr[] = [];
  let rest = plain[0];
  for (const divisor of plain.slice(1))
    for (let next; (next = quotient(rest, divisor)); rest = next) found.push(divisor);
  const linear = termsOf(rest).length > MOST_SEARCHED ? [rest] : splitLinearFactors(rest);
  const factors = [...found, ...linear.slice(0, -1), ...higherFactors(linear.at(-1)!)].map(baseAndExponent);
  return [
    content,
    ...factors.flatMap(([base, exponent]) =>
      primitive(expand(substitute(base, back))).map((part) => pow(part, exponent)),
    ),
  ];
}

/** The factors of a rational expression in its atoms, with common ones cancelled. The first is a number. */
export function factorise(e: Expr): Expr[] {
  if (e.kind === "number") return [e];
  const [numerator, denominator] = overCommonDenominator(withLikeAtoms(expand(e)));
  if (numerator === ZERO) return [ZERO];
  const below = factorsOf(denominator)
    .map(baseAndExponent)
    .flatMap(([base, exponent]) => polynomialFactors(expand(base)).map((f) => pow(f, neg(exponent))));
  const likely = below.map((factor) => baseAndExponent(factor)[0]).filter((base) => base.kind === "sum");
  // The marker keeps the number from being multiplied into a lone sum.
  const marker = sym("%marker");
  const [number, rest] = splitNumber(mul(marker, ...polynomialFactors(numerator, likely), ...below));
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

/** nerdamer gives a root that it found numerically as a long fraction. */
const isRounded = (root: Expr): boolean =>
  findAll(root, (e) => e.kind === "number" && e.value.d > 10n ** 6n).length > 0;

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
    ).filter((root) => vanishes(replace(base, unknown, root)) && !isRounded(root)),
  );
  return [...new Set(roots)];
}

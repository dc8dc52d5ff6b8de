import { neg, pow, product, splitNumber } from "./build.js";
import type { Expr, Num } from "./expr.js";
import { AlgebraError } from "./errors.js";
import { baseAndExponent, factorsOf, HALF, memoised, num, ONE, toDouble } from "./expr.js";
import { asOpaque } from "./functions.js";

/** How tightly a piece of text binds. */
export const enum Binding {
  Conditional,
  Or,
  And,
  Comparison,
  Sum,
  Product,
  Power,
  Atom,
}

export type Printed = readonly [text: string, binding: Binding];

/** A name without the marks of its scope. */
export const plainName = (name: string): string => name.replace(/^[%$]+/, "").replace(/#.*/, "");

export function isNegative(term: Expr): boolean {
  return splitNumber(term)[0].value.s < 0n;
}

const sortKey = (e: Expr): string => format(splitNumber(e)[1]);

function degreeOf(term: Expr): number {
  return factorsOf(splitNumber(term)[1]).reduce((total, factor) => {
    const exponent = baseAndExponent(factor)[1];
    return total + (exponent.kind === "number" ? toDouble(exponent) : 1);
  }, 0);
}

/** The terms of a sum as people write them: by falling degree, but led by a positive term where there is one. */
export function orderedTerms(e: Expr): Expr[] {
  const terms = e.args.toSorted((a, b) => degreeOf(b) - degreeOf(a) || (sortKey(a) < sortKey(b) ? -1 : 1));
  if (!isNegative(terms[0])) return terms;
  if (!isNegative(terms.at(-1)!)) return terms.reverse();
  const lead = Math.max(
    0,
    terms.findIndex((term) => !isNegative(term)),
  );
  return [terms[lead], ...terms.toSpliced(lead, 1)];
}

const isShort = ({ value }: Num): boolean => value.d === 1n || (value.n * value.d).toString().length <= 18;

/** The factors of a product above and below the line, numbers first. The sign is left out. */
export function fractionParts(e: Expr): [Expr[], Expr[]] {
  const [coefficient, rest] = splitNumber(e);
  const rank = (factor: Expr): number => ["number", "symbol", "sum", "call"].indexOf(baseAndExponent(factor)[0].kind);
  const factors = factorsOf(rest).toSorted((a, b) => rank(a) - rank(b) || (format(a) < format(b) ? -1 : 1));
  const isBelow = (factor: Expr): boolean => factor.kind === "power" && isNegative(factor.args[1]);
  const { n, d } = coefficient.value;
  const [top, bottom] = isShort(coefficient) ? [num(n), num(d)] : [num(n, d), ONE];
  const above = [top, ...factors.filter((factor) => !isBelow(factor))];
  const below = [bottom, ...factors.filter(isBelow).map((factor) => pow(factor.args[0], neg(factor.args[1])))];
  return [above.filter((factor) => factor !== ONE), below.filter((factor) => factor !== ONE)];
}

const INFIX = new Map<string, Binding>([
  ["or", Binding.Or],
  ["and", Binding.And],
  ...["<", "<=", "==", "!="].map((name): [string, Binding] => [name, Binding.Comparison]),
]);

function print(e: Expr): Printed {
  const inner = (part: Expr, least: Binding): string => {
    const [text, binding] = printed(part);
    return binding < least ? `(${text})` : text;
  };
  if (e.kind === "symbol") return [plainName(e.name), Binding.Atom];
  if (e.kind === "sum") {
    const signed = (term: Expr): string =>
      isNegative(term) ? ` - ${inner(neg(term), Binding.Product)}` : ` + ${inner(term, Binding.Product)}`;
    const [lead, ...others] = orderedTerms(e);
    return [inner(lead, Binding.Sum) + others.map(signed).join(""), Binding.Sum];
  }
  if (isNegative(e)) return [`-${inner(product([num(-1), e]), Binding.Product)}`, Binding.Sum];
  if (e.kind === "number" && e.value.d === 1n) return [String(e.value.n), Binding.Atom];
  if (e.kind === "number" && !isShort(e)) return [String(toDouble(e)), Binding.Atom];
  const [first, second, third] = e.args;
  if (e.kind === "power" && second === HALF) return [`sqrt(${format(first)})`, Binding.Atom];
  if (e.kind === "power" && !isNegative(second)) {
    return [`${inner(first, Binding.Atom)}^${inner(second, Binding.Atom)}`, Binding.Power];
  }
  if (e.kind !== "call") {
    const [above, below] = fractionParts(e).map((part) => part.map((factor) => inner(factor, Binding.Power)));
    const divisor = below.length === 0 ? "" : below.length === 1 ? `/${below[0]}` : `/(${below.join("*")})`;
    return [(above.join("*") || "1") + divisor, Binding.Product];
  }
  const infix = INFIX.get(e.name);
  if (infix !== undefined) return [`${inner(first, infix + 1)} ${e.name} ${inner(second, infix + 1)}`, infix];
  if (e.name === "not") return [`not ${inner(first, Binding.Atom)}`, Binding.And];
  if (e.name === "if") {
    return [`${inner(first, Binding.Or)} ? ${inner(second, Binding.Or)} : ${format(third)}`, Binding.Conditional];
  }
  if (e.name === "partial") {
    const twice = first.kind === "call" && first.name === "partial" && first.args[1] === second;
    return [`d${format(second).repeat(twice ? 2 : 1)}(${format(twice ? first.args[0] : first)})`, Binding.Atom];
  }
  if (e.name === "delayed") return [`${format(first)}(${format(second)})`, Binding.Atom];
  if (e.name === "rl" && isNegative(third)) {
    return [`fracint(${format(first)}, ${format(second)}, ${format(neg(third))})`, Binding.Atom];
  }
  const unknown = asOpaque(e);
  const marks = unknown?.orders.flatMap((order, k) => Array<string>(order).fill(argumentMark(e.args[k], k))).join("");
  const name = unknown ? plainName(unknown.name) + (marks ? `_${marks}` : "") : e.name;
  return [`${name}(${e.args.map(format).join(", ")})`, Binding.Atom];
}

/** How a partial derivative names an argument: by its symbol, or else by its position. */
function argumentMark(arg: Expr, position: number): string {
  return arg.kind === "symbol" ? plainName(arg.name) : String(position + 1);
}

/** Expressions share their parts, so the text of a small one can be exponentially long. */
const LONGEST_TEXT = 4_000_000;

const printed = memoised((e): Printed => {
  const result = print(e);
  if (result[0].length > LONGEST_TEXT) throw new AlgebraError("a formula has grown too long to write out");
  return result;
});

/** The expression in the language of the files. */
export function format(e: Expr): string {
  return printed(e)[0];
}

import { mul, neg, splitNumber } from "../algebra/build.js";
import type { Call, Expr, Num, Sym } from "../algebra/expr.js";
import { AlgebraError } from "../algebra/errors.js";
import { findCalls, HALF, has, isCall, MINUS_ONE, PI, toDouble, wholeValue } from "../algebra/expr.js";
import { Binding, fractionParts, isNegative, orderedTerms, type Printed } from "../algebra/format.js";
import type { Names } from "./names.js";

const IN_MATH = new Set("sin cos tan sinh cosh tanh asin acos atan exp log abs sign min max".split(" "));
const IN_RUNTIME = new Set("floor ceil gamma erf erfc zeta polygamma mittagLeffler mittagLefflerDerivative".split(" "));
/** Calls that bind a variable, and the functions of the runtime that take their bodies. */
const BINDING = new Map([
  ["integral", "integral"],
  ["fractionalIntegral", "fractionalIntegral"],
  ["root", "findRoot"],
  ["sumOver", "sumOver"],
]);
const TESTS = new Map<string, readonly [string, Binding]>([
  ["<", ["<", Binding.Comparison]],
  ["<=", ["<=", Binding.Comparison]],
  ["==", ["===", Binding.Comparison]],
  ["!=", ["!==", Binding.Comparison]],
  ["and", ["&&", Binding.And]],
  ["or", ["||", Binding.Or]],
]);
const LONGEST = 2_000_000;

/** A string literal that is safe inside a page too. */
export const quoted = (text: string): string =>
  JSON.stringify(text).replace(/[<\u2028\u2029]/g, (c, at: number, all: string) =>
    c === "<" && !/[/!a-z]/i.test(all[at + 1]) ? c : `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );

/** A key of an object literal. Written plainly, `__proto__` would set the prototype. */
export const keyOf = (text: string): string => (/^[a-z]\w*$/i.test(text) ? text : `[${quoted(text)}]`);

const within = ([text, binding]: Printed, least: Binding): string => (binding < least ? `(${text})` : text);

const indented = (text: string): string => text.replaceAll("\n", "\n  ");

/** A long chain of calls gets a line for each further link. */
function chained(owner: string, link: string): string {
  const isLong =
    owner.endsWith(")") && (owner.includes("\n") || (owner.length > 50 && owner.length + link.length > 90));
  return owner + (isLong ? indented(`\n${link}`) : link);
}

/** Prints the values of a program as TypeScript, and notes what they import. */
export class ExpressionPrinter {
  constructor(
    private readonly names: Names,
    private readonly imports: Set<string>,
  ) {}

  value(e: Expr): string {
    return this.print(e)[0];
  }

  test(e: Expr, least = Binding.Conditional): string {
    const [operator, binding] = (e.kind === "call" && TESTS.get(e.name)) || [];
    if (operator && binding !== undefined) {
      const sides = e.args.map((arg) =>
        binding === Binding.Comparison ? this.inner(arg, Binding.Sum) : this.test(arg, binding),
      );
      return within([sides.join(` ${operator} `), binding], least);
    }
    if (isCall(e, "not")) return `!(${this.test(e.args[0])})`;
    return e.kind === "call" && /^(member|method):/.test(e.name)
      ? this.value(e)
      : within([`${this.inner(e, Binding.Sum)} !== 0`, Binding.Comparison], least);
  }

  private inner(e: Expr, least: Binding): string {
    return within(this.print(e), least);
  }

  private list(args: readonly Expr[]): string {
    return args.map((arg) => this.value(arg)).join(", ");
  }

  private imported(name: string): string {
    this.imports.add(name);
    return name;
  }

  private number(e: Num): Printed {
    const { n, d } = e.value;
    const decimal = String(toDouble(e));
    const isExact = d === 1n || decimal.length <= 8 || (n * d).toString().length > 12;
    return isExact ? [decimal, Binding.Atom] : [`${n} / ${d}`, Binding.Product];
  }

  private print(e: Expr): Printed {
    const printed = this.printAnyLength(e);
    if (printed[0].length > LONGEST) throw new AlgebraError("a formula is too long to be written out");
    return printed;
  }

  private printAnyLength(e: Expr): Printed {
    if (e.kind === "symbol") return [e === PI ? "Math.PI" : this.names.of(e), Binding.Atom];
    if (e.kind === "call") return this.call(e);
    if (e.kind === "sum") {
      const signed = (term: Expr): string =>
        isNegative(term) ? ` - ${this.inner(neg(term), Binding.Product)}` : ` + ${this.inner(term, Binding.Product)}`;
      const [lead, ...others] = orderedTerms(e);
      return [this.inner(lead, Binding.Sum) + others.map(signed).join(""), Binding.Sum];
    }
    if (isNegative(e)) {
      const positive = this.print(mul(MINUS_ONE, e));
      // A minus sign cannot stand before the base of a power.
      return [`-${positive[0].includes("**") ? `(${positive[0]})` : within(positive, Binding.Product)}`, Binding.Sum];
    }
    if (e.kind === "number") return this.number(e);
    const [base, exponent] = e.args;
    if (e.kind === "power" && !isNegative(exponent)) {
      const repeats = wholeValue(exponent) ?? Infinity;
      if (exponent === HALF) return [`Math.sqrt(${this.value(base)})`, Binding.Atom];
      if (repeats <= 6 && (base.kind === "symbol" || isCall(base, "entry")))
        return [Array(repeats).fill(this.value(base)).join(" * "), Binding.Product];
      return [`${this.inner(base, Binding.Atom)} ** ${this.inner(exponent, Binding.Atom)}`, Binding.Power];
    }
    // In a loop, a product with a fraction is cheaper than a division.
    const [share, rest] = splitNumber(e);
    if (share.value.d !== 1n && findCalls(rest, "entry").length > 0)
      return [`${this.inner(share, Binding.Power)} * ${this.inner(rest, Binding.Product)}`, Binding.Product];
    const [above, below] = fractionParts(e);
    const factor = (part: Expr): string => this.inner(part, part.kind === "power" ? Binding.Product : Binding.Power);
    const divisor = below.length === 1 ? this.inner(below[0], Binding.Power) : `(${below.map(factor).join(" * ")})`;
    return [(above.map(factor).join(" * ") || "1") + (below.length > 0 ? ` / ${divisor}` : ""), Binding.Product];
  }

  private call(e: Call): Printed {
    const [first, second, third] = e.args;
    if (e.name === "if") {
      return [
        `${this.test(first, Binding.Or)} ? ${this.inner(second, Binding.Or)} : ${this.value(third)}`,
        Binding.Conditional,
      ];
    }
    if (e.name === "holds") return [this.test(first), Binding.Conditional];
    if (TESTS.has(e.name) || e.name === "not") return [`${this.test(e)} ? 1 : 0`, Binding.Conditional];
    if (e.name === "lambda") return [this.arrow(e.args.slice(1), first), Binding.Conditional];
    return [this.atom(e), Binding.Atom];
  }

  private arrow(parameters: readonly Expr[], body: Expr): string {
    const names = this.names.inner();
    const read = parameters.slice(0, parameters.findLastIndex((parameter) => has(body, parameter as Sym)) + 1);
    const list = read.map((parameter) => names.of(parameter as Sym)).join(", ");
    const result = new ExpressionPrinter(names, this.imports).value(body);
    return `(${list}) => ${result.startsWith("{") ? `(${result})` : result}`;
  }

  /** Long lists of records get a line for each. */
  private enclosed(open: string, items: readonly string[], close: string): string {
    const isLong = items.join(", ").length > 90 && items.some((item) => item.includes("{") || open === "{");
    if (isLong) return `${open}${indented(items.map((item) => `\n${item},`).join(""))}\n${close}`;
    return open === "{" && items.length > 0 ? `{ ${items.join(", ")} }` : open + items.join(", ") + close;
  }

  private atom({ name, args }: Call): string {
    const [first, second, ...others] = args;
    if (IN_MATH.has(name)) return `Math.${name}(${this.list(args)})`;
    if (IN_RUNTIME.has(name)) return `${this.imported(name)}(${this.list(args)})`;
    if (BINDING.has(name)) {
      const origin = name === "fractionalIntegral" ? "0, " : "";
      return `${this.imported(BINDING.get(name)!)}(${this.arrow([second], first)}, ${origin}${this.list(others)})`;
    }
    const property = (key: string, value: Expr): string =>
      key === this.value(value) ? key : `${key}: ${this.value(value)}`;
    const [, tag, detail] = /^([^:]*):?(.*)$/s.exec(name)!;
    switch (tag) {
      case "list":
        return this.enclosed(
          "[",
          args.map((arg) => this.value(arg)),
          "]",
        );
      case "record":
        return this.enclosed(
          "{",
          args.map((arg, k) => property(detail.split(",")[k], arg)),
          "}",
        );
      case "named":
        return this.enclosed(
          "{",
          first.args.map(({ args: [key, value] }) => property(keyOf((key as Call).name.slice("text:".length)), value)),
          "}",
        );
      case "text":
        return quoted(detail);
      case "flag":
      case "option":
        return detail;
      case "runtime":
        return `${this.imported(detail)}(${this.list(args)})`;
      case "new":
        return `new ${this.imported(detail)}(${this.list(args)})`;
      case "invoke":
        return `${this.value(first)}(${this.list(args.slice(1))})`;
      case "method":
        return chained(this.inner(first, Binding.Atom), `.${detail}(${this.list(args.slice(1))})`);
      case "member":
        return `${this.inner(first, Binding.Atom)}.${detail}`;
      case "entry":
        return `${this.value(first)}[${this.value(second)}]`;
    }
    throw new AlgebraError(`${name.replace(/^@/, "")}(…) has no numerical value here`);
  }
}

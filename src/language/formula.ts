import { checkShape, depthError, joinChain, type Link } from "./formula-shape.js";
import { LIMITS } from "./limits.js";
import { verbatimScalar } from "./scalars.js";
import { InputError } from "./source.js";
import { TokenStream } from "./token-stream.js";
import { SUPERSCRIPT, type Token } from "./tokens.js";
import type { BinaryOperator, Scalar, Syntax } from "./tree.js";

const COMPARISONS = ["<", "<=", ">", ">=", "==", "!="];
const POWER_BEFORE_ARGUMENT = /^(sin|cos|tan)h?$/;

/** Reads an expression, or an equation with one `=`. */
export function parseFormula(scalar: Scalar): Syntax {
  if (scalar.text.length > LIMITS.formulaLength) {
    throw new InputError(`this formula is longer than the limit of ${LIMITS.formulaLength} characters`, scalar.span);
  }
  const syntax = new FormulaParser(new TokenStream(scalar)).formula();
  checkShape(syntax);
  return syntax;
}

/** Text from outside a file, such as the value of the flag `name`. */
export function scalarOf(name: string, text: string): Scalar {
  return verbatimScalar({ source: { name, text }, start: 0, end: text.length }, text, 0);
}

/** Recursive descent; the methods run from the loosest binding to the tightest. */
class FormulaParser {
  private depth = 0;
  /** The latest `a^b` or `√b`: a factor written straight after it might belong to `b`. */
  private openEnded = { start: 0, inner: 0, end: -1 };

  constructor(private readonly tokens: TokenStream) {}

  formula(): Syntax {
    const { start } = this.tokens.next;
    let syntax = this.conditional();
    if (this.tokens.accept("=")) syntax = this.binary("=", syntax, this.conditional(), start);
    if (this.tokens.next.kind !== "end") throw this.tokens.unexpected();
    return syntax;
  }

  private conditional(): Syntax {
    const { start } = this.tokens.next;
    const test = this.chain(["or"], () => this.chain(["and"], () => this.negation()));
    const question = this.tokens.accept("?");
    if (!question) return test;
    const then = this.nested(() => this.conditional());
    if (this.tokens.at(",", "=")) throw this.tokens.unexpected();
    if (!this.tokens.accept(":")) throw this.tokens.error('this "?" has no ":"', question, "write c ? a : b");
    const otherwise = this.nested(() => this.conditional());
    return { kind: "conditional", test, then, otherwise, span: this.tokens.spanFrom(start) };
  }

  private negation(): Syntax {
    const not = this.tokens.accept("not");
    if (!not) return this.comparison();
    const operand = this.nested(() => this.negation());
    return { kind: "unary", operator: "not", operand, span: this.tokens.spanFrom(not.start) };
  }

  /** a < b <= c is (a < b) and (b <= c). */
  private comparison(): Syntax {
    const sides = this.links(COMPARISONS, () => this.chain(["+", "-"], () => this.product()));
    if (sides.length === 1) return sides[0].operand;
    const pairs = sides.slice(1).map((side, k) => joinChain([sides[k], side]));
    return joinChain(pairs.map((operand) => ({ operator: "and", operand, span: operand.span })));
  }

  private product(): Syntax {
    const { tokens } = this;
    const factors: Link[] = [];
    let operator: BinaryOperator = "*";
    let previousStart = 0;
    for (;;) {
      const { start } = tokens.next;
      factors.push({ operator, operand: this.signed(), span: tokens.spanFrom(start) });
      if (this.atFactor()) {
        const split = tokens.offset;
        const doubtful = operator === "/" ? { start: previousStart, inner: start, end: split } : this.openEnded;
        if (doubtful.end === split) {
          this.signed();
          throw tokens.ambiguity(doubtful.start, doubtful.inner, split);
        }
        operator = "*";
      } else if (tokens.at("*", "/")) operator = tokens.take().text as BinaryOperator;
      else return joinChain(factors);
      previousStart = start;
    }
  }

  /** Whether a factor follows with no operator before it. A number never does: `x 2` and `1 000` are slips. */
  private atFactor(): boolean {
    const { kind, text } = this.tokens.next;
    return kind === "name" ? text !== "if" : this.tokens.at("(", "{", "√");
  }

  private signed(): Syntax {
    const sign = this.tokens.accept("-", "+");
    if (!sign) return this.power();
    const operand = this.nested(() => this.signed());
    if (sign.text === "+") return operand;
    return { kind: "unary", operator: "-", operand, span: this.tokens.spanFrom(sign.start) };
  }

  private power(): Syntax {
    const { start } = this.tokens.next;
    const base = this.postfix();
    return this.tokens.accept("^") ? this.binary("^", base, this.openOperand(start), start) : base;
  }

  /** The operand of `^` or `√`, in the form that begins at `start`. */
  private openOperand(start: number): Syntax {
    const inner = this.tokens.next.start;
    const operand = this.nested(() => this.signed());
    this.openEnded = { start, inner, end: this.tokens.offset };
    return operand;
  }

  private postfix(): Syntax {
    const { tokens } = this;
    const { start } = tokens.next;
    let syntax = this.primary();
    for (let token; (token = tokens.accept("[", SUPERSCRIPT, "'", "''", "'''"));) {
      if (token.text === SUPERSCRIPT) syntax = this.binary("^", syntax, this.group(token), start);
      else if (token.text !== "[") syntax = this.primed(syntax, token, start);
      else if (tokens.at("]")) throw tokens.missingValue();
      else syntax = { kind: "index", target: syntax, indices: this.list(token), span: tokens.spanFrom(start) };
    }
    return syntax;
  }

  /** u'' is dt(dt(u)). u'(t/2) is u_t(t/2): the derivative, read at t/2, with no factor from the chain rule. */
  private primed(target: Syntax, first: Token, start: number): Syntax {
    let order = first.text.length;
    while (this.tokens.at("'", "''", "'''")) order += this.tokens.take().text.length;
    let syntax = target.kind === "name" && this.tokens.at("(") ? this.call(target.name, start) : target;
    const time = syntax !== target && syntax.kind === "call" ? syntax.args.at(-1) : undefined;
    if (syntax.kind === "call" && time && !(time.kind === "name" && time.name === "t"))
      return { ...syntax, name: `${syntax.name}_${"t".repeat(order)}` };
    while (order-- > 0) syntax = { kind: "call", name: "dt", args: [syntax], span: this.tokens.spanFrom(start) };
    return syntax;
  }

  private primary(): Syntax {
    const { tokens } = this;
    const { kind, text, start } = tokens.next;
    if (tokens.at("(", "[", "{")) return this.group(tokens.take());
    if (tokens.accept("√")) {
      const radicand = tokens.at("(", "[", "{") ? this.group(tokens.take()) : this.openOperand(start);
      return { kind: "call", name: "sqrt", args: [radicand], span: tokens.spanFrom(start) };
    }
    if (kind !== "number" && kind !== "name") throw tokens.missingValue();
    tokens.take();
    if (kind === "number") return { kind, text, span: tokens.spanFrom(start) };
    if (tokens.at("(")) return this.call(text, start);
    return this.poweredCall(text, start) ?? { kind, name: text, span: tokens.spanFrom(start) };
  }

  /** sin²(x) and sin^2(x) are sin(x)^2. */
  private poweredCall(name: string, start: number): Syntax | undefined {
    const { tokens } = this;
    if (!tokens.at("^", SUPERSCRIPT) || !POWER_BEFORE_ARGUMENT.test(name)) return undefined;
    const raised = tokens.at(SUPERSCRIPT);
    if (tokens.peek(1).kind !== "number" || tokens.peek(raised ? 3 : 2).text !== "(") return undefined;
    const opener = tokens.take();
    const exponent = this.primary();
    if (raised) tokens.close(opener);
    return this.binary("^", this.call(name, start), exponent, start);
  }

  private call(name: string, start: number): Syntax {
    const args = this.list(this.tokens.take());
    if ((name === "pow" || name === "power") && args.length === 2) return this.binary("^", args[0], args[1], start);
    return { kind: "call", name, args, span: this.tokens.spanFrom(start) };
  }

  private group(opener: Token): Syntax {
    const inside = this.nested(() => this.conditional());
    this.tokens.close(opener);
    return inside;
  }

  private list(opener: Token): Syntax[] {
    const items: Syntax[] = [];
    if (!this.tokens.atCloserOf(opener)) {
      do items.push(this.nested(() => this.conditional()));
      while (this.tokens.accept(","));
    }
    this.tokens.close(opener);
    return items;
  }

  private chain(operators: readonly string[], read: () => Syntax): Syntax {
    return joinChain(this.links(operators, read));
  }

  private links(operators: readonly string[], read: () => Syntax): Link[] {
    const links: Link[] = [];
    for (let text: string | undefined = operators[0]; text; text = this.tokens.accept(...operators)?.text) {
      const { start } = this.tokens.next;
      links.push({ operator: text as BinaryOperator, operand: read(), span: this.tokens.spanFrom(start) });
    }
    return links;
  }

  private binary(operator: BinaryOperator, left: Syntax, right: Syntax, start: number): Syntax {
    return { kind: "binary", operator, left, right, span: this.tokens.spanFrom(start) };
  }

  private nested(read: () => Syntax): Syntax {
    if (++this.depth > LIMITS.formulaDepth) throw depthError(this.tokens.spanFrom(this.tokens.offset));
    const syntax = read();
    this.depth--;
    return syntax;
  }
}

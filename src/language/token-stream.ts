import { excerpt } from "./diagnostic.js";
import { InputError, type Span } from "./source.js";
import { ambiguityError, commaError, SUPERSCRIPT, type Token, tokenize } from "./tokens.js";
import type { Scalar } from "./tree.js";

const CLOSERS = new Map([
  ["(", ")"],
  ["[", "]"],
  ["{", "}"],
  [SUPERSCRIPT, ")"],
]);

/** A cursor over the tokens of a formula, which also words the errors about them. */
export class TokenStream {
  private readonly tokens: readonly Token[];
  private position = 0;

  constructor(private readonly scalar: Scalar) {
    this.tokens = tokenize(scalar);
  }

  get next(): Token {
    return this.peek(0);
  }

  /** Where the last token taken ends. */
  get offset(): number {
    return this.tokens[this.position - 1]?.end ?? 0;
  }

  peek(ahead: number): Token {
    return this.tokens[Math.min(this.position + ahead, this.tokens.length - 1)];
  }

  take(): Token {
    return this.tokens[this.position++];
  }

  at(...symbols: string[]): boolean {
    return this.next.kind === "symbol" && symbols.includes(this.next.text);
  }

  accept(...symbols: string[]): Token | undefined {
    return this.at(...symbols) ? this.take() : undefined;
  }

  atCloserOf(opener: Token): boolean {
    return this.at(CLOSERS.get(opener.text)!);
  }

  close(opener: Token): void {
    const closer = CLOSERS.get(opener.text)!;
    if (this.accept(closer)) return;
    if (this.next.kind === "end") throw this.error(`this "${opener.text}" is never closed`, opener, `add "${closer}"`);
    if (!this.at(")", "]", "}")) throw this.unexpected();
    throw this.error(`"${opener.text}" is closed by "${this.next.text}"`, this.next, `expected "${closer}"`);
  }

  /** The place from `start` to the last token taken. */
  spanFrom(start: number): Span {
    return this.scalar.locate(start, this.offset);
  }

  error(reason: string, token: Token, hint?: string): InputError {
    return new InputError(reason, this.scalar.locate(token.start, token.end), hint);
  }

  /** For `1/2x`: the form begins at `start`, its operand `2` runs from `inner` to `split`, and `x` has been taken. */
  ambiguity(start: number, inner: number, split: number): InputError {
    const written = (from: number, to: number): string => this.scalar.text.slice(from, to).trim();
    const factor = written(split, this.offset);
    const outside = `(${written(start, split)})*${factor}`;
    const inside = `${written(start, inner)}(${written(inner, split)}*${factor})`;
    return ambiguityError(written(start, this.offset), outside, inside, this.spanFrom(start));
  }

  /** The error for the next token, where a value should begin. */
  missingValue(): InputError {
    const previous = this.tokens[this.position - 1];
    if (this.next.kind !== "end") return this.error(`expected a value before "${this.shown(this.next)}"`, this.next);
    if (!previous) return new InputError("expected a formula, but this is empty", this.scalar.span);
    if (CLOSERS.has(previous.text)) return this.error(`this "${previous.text}" is never closed`, previous);
    return this.error(`expected a value after "${this.shown(previous)}"`, previous);
  }

  /** The error for the next token, where a value has just ended. */
  unexpected(): InputError {
    const token = this.next;
    const shown = this.shown(token);
    if (this.at(",")) return commaError(this.scalar, token.start);
    if (this.at(")", "]", "}")) return this.error(`this "${shown}" has no opening bracket`, token);
    if (this.at("=")) {
      return this.error('a formula has at most one "=", outside all brackets', token, 'write "==" to compare values');
    }
    if (this.at(":")) return this.error('this ":" has no "?" before it', token, "a choice is written c ? a : b");
    if (token.text === "if") return this.error('unexpected "if"', token, "write c ? a : b for a if c else b");
    if (shown === "!") return this.error('unexpected "!"', token, "write gamma(n + 1) for n!");
    if (token.kind === "number") return this.error(`missing operator before ${shown}`, token, "write * for a product");
    return this.error(`unexpected "${shown}"`, token);
  }

  private shown(token: Token): string {
    return excerpt(this.scalar.text.slice(token.start, Math.max(token.end, token.start + 1)));
  }
}

import { type Anchors, type Entry, mappingOf, nestingError } from "./collections.js";
import type { Cursor } from "./cursor.js";
import { decimalCommaError, excerpt } from "./diagnostic.js";
import { LIMITS } from "./limits.js";
import { InputError } from "./source.js";
import type { Node, Scalar } from "./tree.js";

/** Where a value stands, which decides what a colon in it means. */
export type Role = "key" | "value" | "item";

/** After a `]`, shows that the brackets were part of a formula, as in `[1 - x]*t`. */
export const FORMULA_GOES_ON = /[ \t]*(?:[-+*^=(]|\/(?![/*]))/y;

const SPACE = /[\s\u200b-\u200f\u2060]*/y;
const JSON_LITERAL_BEFORE_COMMENT = /(?:-?\d[\d.eE+-]*|true|false|null)(?=\s*\/[/*])/y;

/**
 * Reads `{…}` and `[…]`, and so all of JSON, comments and trailing commas included. Unlike YAML, it ends an unquoted
 * formula only at a comma outside the formula's own brackets, and pairs a colon with a `?` before it.
 */
export class FlowReader {
  private values = 0;

  constructor(
    private readonly cursor: Cursor,
    private readonly anchors: Anchors,
  ) {}

  read(role: Role, depth = 0): Node {
    const { cursor } = this;
    if (++this.values > LIMITS.values) {
      throw cursor.error(`this document has more than the limit of ${LIMITS.values} values`, cursor.offset);
    }
    const anchor = cursor.anchor();
    if (anchor) this.skipSpace();
    const node = this.bare(role, depth);
    if (anchor) this.anchors.define(anchor, node);
    return node;
  }

  /** Skips blanks, line ends, and comments in the style of YAML or of JavaScript. */
  skipSpace(): void {
    const { cursor } = this;
    for (;;) {
      if (cursor.next <= " " || cursor.next > "~") cursor.take(SPACE);
      if (cursor.next !== "#" && cursor.next !== "/") return;
      if (cursor.take(/(?:#|\/\/)[^\n]*/y)) continue;
      if (!cursor.sees(/\/\*/y)) return;
      const end = cursor.text.indexOf("*/", cursor.offset + 2);
      if (end < 0) throw cursor.error("this comment is never closed", cursor.offset);
      cursor.offset = end + 2;
    }
  }

  private bare(role: Role, depth: number): Node {
    const { cursor } = this;
    const start = cursor.offset;
    if (cursor.next === "[" || cursor.next === "{") {
      if (depth >= LIMITS.nesting) throw nestingError(cursor.span(start, start + 1));
      if (cursor.next === "{") return this.mapping(depth + 1);
      const list = this.list(role, depth + 1);
      if (depth === 0 || !cursor.sees(FORMULA_GOES_ON)) return list;
      cursor.offset = start;
    }
    const alias = cursor.alias();
    return alias ? this.anchors.resolve(alias, cursor.span(start)) : (cursor.quoted() ?? this.plain(role));
  }

  private list(role: Role, depth: number): Node {
    const { cursor } = this;
    const start = cursor.offset++;
    const items: Node[] = [];
    while (this.continues(start, "]", items.at(-1))) {
      const item = this.read("item", depth);
      this.skipSpace();
      items.push(cursor.next === ":" ? mappingOf([this.entry(item, depth)], cursor.span(item.span.start)) : item);
    }
    // The rows of a table are often padded into columns, so their spacing says nothing.
    if (role !== "item") refuseDecimalComma(cursor, items);
    return { kind: "list", items, span: cursor.span(start) };
  }

  private mapping(depth: number): Node {
    const { cursor } = this;
    const start = cursor.offset++;
    const entries: Entry[] = [];
    while (this.continues(start, "}", entries.at(-1)?.value)) {
      const keyStart = cursor.offset;
      const key = this.read("key", depth);
      this.skipSpace();
      if (cursor.next !== ":") throw this.missingColon(key, keyStart, start);
      entries.push(this.entry(key, depth));
    }
    return mappingOf(entries, cursor.span(start));
  }

  /** Reads from the colon after `key`. */
  private entry(key: Node, depth: number): Entry {
    if (key.kind !== "scalar" || key.text === "") throw new InputError('expected a name before ":"', key.span);
    this.cursor.offset++;
    this.skipSpace();
    return { key, value: this.read("value", depth) };
  }

  /** Moves past a comma to the next member, or past the closing bracket. */
  private continues(opener: number, closer: string, previous: Node | undefined): boolean {
    const { cursor } = this;
    this.skipSpace();
    const separated = previous === undefined || cursor.next === ",";
    if (previous && separated) {
      cursor.offset++;
      this.skipSpace();
    }
    if (cursor.next === closer) {
      cursor.offset++;
      return false;
    }
    if ("]}".includes(cursor.next)) throw this.unclosed(opener);
    if (cursor.next === ",") throw cursor.error("expected a value before this comma", cursor.offset);
    if (separated) return true;
    throw cursor.error(`expected "," or "${closer}" here`, cursor.offset, "a comma may be missing before this");
  }

  private plain(role: Role): Scalar {
    const { cursor } = this;
    const { text, offset: start } = cursor;
    const literal = cursor.take(JSON_LITERAL_BEFORE_COMMENT);
    if (literal) return cursor.plain(start, literal);
    const open: number[] = [];
    let questions = 0;
    let end = start;
    for (; end < text.length; end++) {
      const character = text[end];
      if (character === "(" || character === "[" || character === "{") open.push(end);
      else if (character === ")") open.pop();
      else if (character === "]" || character === "}") {
        if (open.length === 0 || text[open.at(-1)!] === "(") break;
        open.pop();
      } else if (character === "," && open.length === 0) break;
      else if (character === "#" && /\s/.test(text[end - 1])) break;
      else if (character === "?") questions++;
      else if (character === ":" && questions > 0) questions--;
      else if (character === ":" && (role === "key" || /[\s[{]/.test(text.charAt(end + 1)))) break;
    }
    if (open.length > 0) throw this.unclosed(open.at(-1)!);
    cursor.offset = end;
    const written = text.slice(start, end);
    if (text[end] === ":" && (role === "value" || written.trimEnd().includes("\n"))) throw this.runOn(start, written);
    return cursor.plain(start, written);
  }

  /** A value has run into the next key. */
  private runOn(start: number, written: string): InputError {
    const { cursor } = this;
    const lineEnd = written.search(/\r?\n/);
    if (lineEnd >= 0) return cursor.error("a comma or a closing bracket is missing after this line", start + lineEnd);
    const value = excerpt(written + cursor.sees(/[^,}\]\r\n]*/y)!.trimEnd());
    const hint = `put a comma before the next key or, if this is one value, quote it: ${JSON.stringify(value)}`;
    return cursor.error('unexpected ":" in a value', cursor.offset, hint);
  }

  private missingColon(key: Node, keyStart: number, opener: number): InputError {
    const { cursor } = this;
    if (cursor.next === "") return this.unclosed(opener);
    if (/^\d,\d$/.test(cursor.text.slice(keyStart - 2, keyStart + 1))) {
      return decimalCommaError(cursor.span(keyStart - 1, keyStart));
    }
    const shown = excerpt(cursor.text.slice(keyStart, key.span.end));
    const hint = shown.includes("=")
      ? `write ${shown.replace(/ ?= ?/, ": ")}`
      : "write {key: value}, or [a, b] for a list";
    return new InputError(`expected ":" and a value after ${shown}`, key.span, hint);
  }

  private unclosed(opener: number): InputError {
    return this.cursor.error(`this "${this.cursor.text[opener]}" is never closed`, opener);
  }
}

/**
 * A comma tight between digits is a decimal one if the list's other commas are spaced (`[0, 0,5]`), or if it leaves
 * behind what cannot be an item: `[a > 0,5]`, `[0,05]`, `[0,5; 1]`.
 */
function refuseDecimalComma(cursor: Cursor, items: readonly Node[]): void {
  if (!items.every((item) => item.kind === "scalar")) return;
  const gaps = items.slice(1).map((item, k) => cursor.text.slice(items[k].span.end, item.span.start));
  const isTight = (k: number): boolean => gaps[k] === ",";
  const isRun = gaps.some((_, k) => isTight(k) && isTight(k + 1));
  const spaced = !isRun && gaps.some((gap) => /^, +$/.test(gap));
  for (let k = 0; k < gaps.length; k++) {
    const comma = items[k].span.end;
    if (!isTight(k) || !/^\d,\d$/.test(cursor.text.slice(comma - 1, comma + 2))) continue;
    const [left, right] = [items[k].text, items[k + 1].text];
    if (!/(?<![\w.])\d{1,30}$/.test(left) || /^\d+\./.test(right)) continue;
    if (spaced || /^0\d|^\d+ ?;/.test(right) || /[<>=≤≥]/.test(left) !== /[<>=≤≥]/.test(right)) {
      throw decimalCommaError(cursor.span(comma, comma + 1), "if these are two values, put a space after the comma");
    }
  }
}

import { type Anchors, nestingError } from "./collections.js";
import type { Cursor } from "./cursor.js";
import { excerpt } from "./diagnostic.js";
import { FlowReader, FORMULA_GOES_ON, type Role } from "./flow.js";
import { LIMITS } from "./limits.js";
import { decodedScalar } from "./scalars.js";
import type { InputError } from "./source.js";
import type { Node, Scalar } from "./tree.js";

/** Gives the key or value that a placeholder stands for. `decoded` is the placeholder's text, as YAML reads it. */
export type Filler = (anchors: Anchors, decoded: string) => Node;

/** A document's layout as standard YAML, with a placeholder for each key and value, where YAML would trip. */
export interface Outline {
  readonly text: string;
  /** By offset in `text`. */
  readonly fillers: ReadonlyMap<number, Filler>;
  /** Where the content of each line begins, in `text` and in the source. */
  readonly lines: readonly { readonly outline: number; readonly source: number }[];
}

const LINE_END = /(?=#|\n|$)/y;
const REST_OF_LINE = /[^\n]*/y;
const DOCUMENT_MARK = /(?:---|\.\.\.)(?!\S)/y;
const BLOCK_SCALAR_HEADER = /[|>](?:[+-]?[1-9]?|[1-9][+-])(?=[ \t\r]*(?:[ \t]#|\n|$))/y;
// `key:value`, but not a citation, a URL or a Windows path.
const TIGHT_KEY = /(?!doi:|DOI:|ar[xX]iv:)[\p{L}_$][\p{L}\p{N}_ =.*/+-]{0,80}(?=:(?!\/\/|\\))/uy;
const KEY = /(?:[^\n?#:]|:(?=\S)){1,1024}(?=:(?!\S))/y;

/** Stands in for the anchors while only the extent of a flow collection is wanted. */
const NO_ANCHORS: Anchors = { define: () => {}, resolve: (_, span) => ({ kind: "mapping", entries: [], span }) };

export function outlineOf(cursor: Cursor, tabWidth: number): Outline {
  cursor.offset = 0;
  return new Outliner(cursor, tabWidth).read();
}

export function severalDocumentsError(cursor: Cursor): InputError {
  return cursor.error("a second document begins here", cursor.offset, "put each document in a file of its own");
}

class Outliner {
  private text = "";
  private readonly fillers = new Map<number, Filler>();
  private readonly lines: { outline: number; source: number }[] = [];
  /** The columns of the keys and dashes that enclose the current place. */
  private readonly parents: number[] = [];
  private readonly extents: FlowReader;
  private entries = 0;
  /** The value that the latest key or dash still awaits. */
  private vacancy: Role | undefined = "value";

  constructor(
    private readonly cursor: Cursor,
    private readonly tabWidth: number,
  ) {
    this.extents = new FlowReader(cursor, NO_ANCHORS);
  }

  read(): Outline {
    const { cursor } = this;
    let ended = false;
    for (; cursor.next !== ""; cursor.take(/[^\n]*\n?/y)) {
      let column = this.advance(0);
      if (column === 0 && this.text === "" && cursor.sees(/%(?:YAML|TAG) /y)) continue;
      if (column === 0 && cursor.take(DOCUMENT_MARK)) {
        ended = this.text !== "";
        column = this.advance(0);
      }
      if (cursor.sees(LINE_END) !== undefined) continue;
      if (ended) throw severalDocumentsError(cursor);
      this.line(column);
    }
    return { text: this.text, fillers: this.fillers, lines: this.lines };
  }

  /** Skips blanks from `column`, and gives the column reached. */
  private advance(column: number): number {
    const { cursor, tabWidth } = this;
    const start = cursor.offset;
    cursor.skipBlanks();
    for (let k = start; k < cursor.offset; k++) {
      if (cursor.text[k] === " ") column++;
      else if (cursor.text[k] === "\t") column += tabWidth - (column % tabWidth);
    }
    return column;
  }

  private line(column: number): void {
    const { cursor } = this;
    if (this.parents.length === 0 && !this.vacancy) throw this.strayError(this.lines[0].source);
    // A bracket on a line of its own need not be indented under its key.
    if (this.vacancy === "value" && cursor.sees(/[[{]/y)) column = Math.max(column, (this.parents.at(-1) ?? -1) + 1);
    this.startLine(column);
    while (cursor.sees(/-(?!\S)/y)) {
      this.enter(column, "item");
      cursor.offset++;
      const next = this.advance(column + 1);
      this.text += "-".padEnd(next - column);
      column = next;
    }
    this.anchor();
    const key = this.key();
    if (key) {
      this.enter(column, "value");
      this.placeholder("k: ", () => key);
      cursor.skipBlanks();
      this.anchor();
    }
    if (cursor.sees(LINE_END) === undefined) {
      if (!this.vacancy || (!key && column <= (this.parents.at(-1) ?? -1))) throw this.strayError(cursor.offset);
      this.value(key, this.vacancy);
      this.vacancy = undefined;
    }
    this.text += "\n";
  }

  private startLine(column: number): void {
    this.lines.push({ outline: this.text.length, source: this.cursor.offset });
    this.text += " ".repeat(column);
  }

  private enter(column: number, role: Role): void {
    const { parents, cursor } = this;
    while ((parents.at(-1) ?? -1) >= column) parents.pop();
    if (parents.push(column) > LIMITS.nesting) throw nestingError(cursor.span(cursor.offset));
    if (++this.entries > LIMITS.blockEntries) {
      const reason = `this document has more than the limit of ${LIMITS.blockEntries} entries outside brackets`;
      throw cursor.error(reason, cursor.offset, "write long lists as [a, b, …]");
    }
    this.vacancy = role;
  }

  private placeholder(text: string, filler: Filler): void {
    this.fillers.set(this.text.length, filler);
    this.text += text;
  }

  private anchor(): void {
    const name = this.cursor.anchor();
    if (name) this.text += `&${name} `;
  }

  /** Reads a key and its colon, if the line has them. */
  private key(): Scalar | undefined {
    const { cursor } = this;
    const start = cursor.offset;
    if (cursor.next === "[" || cursor.next === "{") return undefined;
    let key = cursor.quoted();
    const written = key ? undefined : (cursor.take(TIGHT_KEY) ?? cursor.take(KEY));
    if (written) key = cursor.plain(start, written);
    if (key && cursor.take(/[ \t]*:/y)) return key;
    cursor.offset = start;
    return undefined;
  }

  private value(key: Scalar | undefined, role: Role): void {
    const { cursor } = this;
    const start = cursor.offset;
    const header = cursor.take(BLOCK_SCALAR_HEADER);
    if (header) return this.blockScalar(header, start);
    if (cursor.next === "[" || cursor.next === "{") {
      this.extents.read(role);
      if (cursor.sees(FORMULA_GOES_ON)) cursor.offset = start;
      else {
        return this.lastOnLine(start, (anchors) => {
          cursor.offset = start;
          return new FlowReader(cursor, anchors).read(role);
        });
      }
    }
    const alias = cursor.alias();
    const span = cursor.span(start);
    if (alias) return this.lastOnLine(start, (anchors) => anchors.resolve(alias, span));
    const scalar = cursor.quoted() ?? this.plain(key);
    this.lastOnLine(start, () => scalar);
  }

  private lastOnLine(start: number, filler: Filler): void {
    const { cursor } = this;
    this.placeholder('"v"', filler);
    const written = cursor.text.slice(start, cursor.offset);
    cursor.skipBlanks();
    if (cursor.sees(LINE_END) !== undefined) return;
    if (/^["'][^\n]*\n/.test(written)) throw cursor.error("this quote is not closed on its line", start);
    const rest = excerpt(cursor.sees(REST_OF_LINE)!.trim());
    throw cursor.error(`unexpected "${rest}" after the value`, cursor.offset, "remove it, or quote the whole value");
  }

  /** Moves to the next line with content, if that is indented under the current key or dash, and gives its column. */
  private continuation(skipped: RegExp): number | undefined {
    const { cursor } = this;
    const start = cursor.offset;
    while (cursor.take(/[^\n]*\n/y)) {
      const column = this.advance(0);
      if (cursor.sees(skipped) !== undefined) continue;
      if (column > (this.parents.at(-1) ?? 0)) return column;
      break;
    }
    cursor.offset = start;
    return undefined;
  }

  /** `>` and `|` blocks hold no surprises for YAML, so they go into the outline whole. */
  private blockScalar(header: string, start: number): void {
    const { cursor } = this;
    cursor.take(REST_OF_LINE);
    const body = cursor.offset;
    this.placeholder(header, (_, decoded) => decodedScalar(span, decoded, written, body, "none"));
    for (let end = body, column; (column = this.continuation(/(?=\n|$)/y)) !== undefined; end = cursor.offset) {
      this.text += cursor.text.slice(end, cursor.offset).replace(/[^\n]/g, "");
      this.startLine(column);
      this.text += cursor.take(REST_OF_LINE)!.replace(/\r$/, "");
    }
    const span = cursor.span(start);
    const written = cursor.text.slice(body, cursor.offset);
  }

  /** An unquoted value, with the indented lines that continue it. Each `?` entitles it to one colon. */
  private plain(key: Scalar | undefined): Scalar {
    const { cursor } = this;
    const start = cursor.offset;
    let written = "";
    let questions = 0;
    do {
      const from = cursor.offset;
      const line = cursor.sees(REST_OF_LINE)!;
      const content = line.slice(0, (line + " #").search(/\s#/));
      for (const { 0: mark, index } of content.matchAll(/[?:]/g)) {
        if (mark === "?") questions++;
        else if (questions > 0) questions--;
        else if (!/\S/.test(content.charAt(index + 1))) throw this.colonError(key, from > start, content, index);
      }
      written += cursor.text.slice(start + written.length, from).replace(/[^\n]/g, " ") + content;
      cursor.offset += content.length;
    } while (this.continuation(LINE_END) !== undefined);
    return cursor.plain(start, written);
  }

  private strayError(start: number): InputError {
    const hint = "a line that continues a formula is indented further than its key; a comment starts with #";
    return this.cursor.error('expected "key: value" or "- item" on this line', start, hint);
  }

  private colonError(key: Scalar | undefined, continued: boolean, content: string, index: number): InputError {
    const { cursor } = this;
    if (continued) {
      const hint = 'line it up with the other keys; or, to nest it, leave nothing after the ":" above';
      return cursor.error("this key is indented under a line that already has a value", cursor.offset, hint);
    }
    const quoted = (key ? `${excerpt(key.text)}: ` : "") + JSON.stringify(excerpt(content.trim(), 200));
    const hint = `if this is one value, write  ${quoted}\nif it is a key and a value, indent them on the next line`;
    return cursor.error('unexpected ":" in an unquoted value', cursor.offset + index, hint);
  }
}

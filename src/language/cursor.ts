import { excerpt } from "./diagnostic.js";
import { decodedScalar, verbatimScalar } from "./scalars.js";
import { InputError, type Source, type Span } from "./source.js";
import type { Scalar } from "./tree.js";
import { yamlLibrary } from "./yaml-library.js";

/** Each opening quote, and the marks that close it. Word processors curl them either way. */
const CLOSING_QUOTES = new Map([
  ['"', '"'],
  ["'", "'"],
  ...[..."“”„"].map((quote) => [quote, '“”"'] as const),
  ...[..."‘’"].map((quote) => [quote, "‘’'"] as const),
]);

const NULL = /^(?:null|Null|NULL|~)$/;

/** A place in a document, and the readers for what is written alike inside and outside brackets. */
export class Cursor {
  /** The source with plain spaces for all others and `\n` in every line end. Offsets are unchanged. */
  readonly text: string;
  offset = 0;

  constructor(readonly source: Source) {
    this.text = source.text
      .replace(/[\u00a0\u2000-\u200a\u202f\u205f\u3000\f\v]/g, " ")
      .replace(/\r(?!\n)|[\u0085\u2028\u2029]/g, "\n");
  }

  /** The character here; empty at the end. */
  get next(): string {
    return this.text.charAt(this.offset);
  }

  /** Matches a sticky pattern here, without moving. */
  sees(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.offset;
    return pattern.exec(this.text)?.[0];
  }

  /** Matches a sticky pattern here, and moves past it. */
  take(pattern: RegExp): string | undefined {
    const match = this.sees(pattern);
    this.offset += match?.length ?? 0;
    return match;
  }

  skipBlanks(): void {
    this.take(/[ \t\r\u200b-\u200f\u2060\ufeff]*/y);
  }

  span(start: number, end: number = this.offset): Span {
    return { source: this.source, start, end };
  }

  error(reason: string, start: number, hint?: string): InputError {
    return new InputError(reason, this.span(start, Math.min(start + 1, this.text.length)), hint);
  }

  /** Reads `&name`, if it is here, and refuses a tag. */
  anchor(): string | undefined {
    if (this.next !== "&" && this.next !== "!") return undefined;
    const anchor = this.take(/&[^\s,[\]{}&]+/y);
    if (anchor) this.skipBlanks();
    const tag = this.sees(/!(?:[!<]\S*|[\w/:.-]*(?!\S))/y);
    if (tag) throw this.error(`YAML tags are not read: ${excerpt(tag)}`, this.offset, "remove the tag");
    return anchor?.slice(1);
  }

  /** Reads `*name`, if it is here. */
  alias(): string | undefined {
    return this.next === "*" ? this.take(/\*[^\s,[\]{}*]+/y)?.slice(1) : undefined;
  }

  /** Reads a quoted scalar, if one begins here. */
  quoted(): Scalar | undefined {
    const { text, next: opener, offset: start } = this;
    const closers = CLOSING_QUOTES.get(opener);
    if (!closers) return undefined;
    const escaping = closers.includes('"') ? "backslash" : opener === "'" ? "doubled quote" : "none";
    let end = start + 1;
    for (; ; end++) {
      if (end >= text.length) throw this.error("this quote is never closed", start);
      if (escaping === "backslash" ? text[end] === "\\" : opener === "'" && text.startsWith("''", end)) end++;
      else if (closers.includes(text[end])) break;
    }
    this.offset = end + 1;
    const written = text.slice(start + 1, end);
    if (!/[\\'\n]/.test(written)) return verbatimScalar(this.span(start), written, start + 1);
    const decoded = escaping === "backslash" ? this.unescape(written, start) : fold(written.replaceAll("''", "'"));
    return decodedScalar(this.span(start), decoded, written, start + 1, escaping);
  }

  /** An unquoted scalar. `written` is the text from `start` on, with any comments in it blanked out. */
  plain(start: number, written: string): Scalar {
    const text = written.trimEnd();
    const span = this.span(start, start + text.length);
    if (text.includes("\n")) return decodedScalar(span, fold(text), text, start, "none");
    return verbatimScalar(span, NULL.test(text) ? "" : text, start);
  }

  private unescape(written: string, quote: number): string {
    const source = `"${written}"`;
    try {
      return JSON.parse(source) as string;
    } catch {
      // YAML has more escapes than JSON, and folds lines.
      const token = { type: "double-quoted-scalar", offset: quote, indent: 0, source } as const;
      return yamlLibrary().CST.resolveAsScalar(token, true, (offset) => {
        const hint = "in double quotes a backslash is written \\\\; in single quotes it needs no escape";
        throw this.error("unknown escape in double quotes", offset, hint);
      }).value;
    }
  }
}

/** YAML's folding: a line end becomes a space, and each empty line a line end. */
function fold(written: string): string {
  const lines = written.split("\n");
  const last = lines.length - 1;
  return lines
    .map((line, k) => (k < last ? line.trimEnd() : line))
    .map((line, k, all) => {
      if (k === 0) return line;
      if (line === "" && k < last) return "\n";
      return (k > 1 && all[k - 1] === "" ? "" : " ") + line.trimStart();
    })
    .join("");
}

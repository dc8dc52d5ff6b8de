import type { Span } from "./source.js";
import type { Scalar } from "./tree.js";

/** How a scalar's text is written in the file. */
export type Escaping = "none" | "backslash" | "doubled quote";

/** A scalar whose text stands in the file as it is, from `offset` on. */
export function verbatimScalar(span: Span, text: string, offset: number): Scalar {
  return new VerbatimScalar(text, span, offset);
}

// A class, so that the many numbers of a mesh share one `locate`.
class VerbatimScalar implements Scalar {
  readonly kind = "scalar";

  constructor(
    readonly text: string,
    readonly span: Span,
    private readonly offset: number,
  ) {}

  locate(start: number, end: number): Span {
    return { source: this.span.source, start: this.offset + start, end: this.offset + end };
  }
}

/** A scalar whose `text` comes from `written`, at `offset` in the file, by folding blanks and resolving escapes. */
export function decodedScalar(span: Span, text: string, written: string, offset: number, escaping: Escaping): Scalar {
  let places: Places | undefined;
  return {
    kind: "scalar",
    text,
    span,
    locate(start, end) {
      places ??= align(text, written, escaping);
      const from = offset + places.starts[Math.min(start, text.length)];
      return { source: span.source, start: from, end: end > start ? offset + places.ends[end - 1] : from };
    },
  };
}

/** For each character of a text, the part of the written form that gave it. */
interface Places {
  readonly starts: Uint32Array;
  readonly ends: Uint32Array;
}

const ESCAPE_LENGTHS = new Map([
  ["x", 4],
  ["u", 6],
  ["U", 10],
]);

/** Folding changes only blanks, so all other characters pair off in order. */
function align(text: string, written: string, escaping: Escaping): Places {
  const starts = new Uint32Array(text.length + 1);
  const ends = new Uint32Array(text.length + 1);
  const isBlank = (character: string | undefined): boolean => character !== undefined && " \t\r\n".includes(character);
  const isEscape = (at: number): boolean => escaping === "backslash" && written[at] === "\\";
  let at = 0;
  for (let k = 0; k < text.length; k++) {
    for (;;) {
      if (isEscape(at) && /[\r\n]/.test(written[at + 1])) for (at++; isBlank(written[at]);) at++;
      else if (isBlank(written[at]) && !isBlank(text[k])) at++;
      else break;
    }
    starts[k] = at;
    if (isEscape(at)) {
      const length = ESCAPE_LENGTHS.get(written[at + 1]) ?? 2;
      if (length === 10 && text.codePointAt(k)! > 0xffff) [ends[k], starts[++k]] = [at + length, at];
      at += length;
    } else if (escaping === "doubled quote" && written[at] === "'") at += 2;
    else if (isBlank(written[at]) || !isBlank(text[k])) at++;
    ends[k] = at = Math.min(at, written.length);
  }
  starts[text.length] = at;
  return { starts, ends };
}

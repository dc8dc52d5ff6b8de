import { InputError, type Span } from "./source.js";

/** Lines and columns count from 1; a column is one code point. */
export interface Position {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

const LINE_END = /\r\n|[\n\r\u0085\u2028\u2029]/g;
const WINDOW = 120;
const LEAD = 60;

export function positionOf(span: Span): Position {
  const { line, start } = lineOf(span);
  const before = span.source.text.slice(start, span.start);
  return { file: span.source.name, line, column: before.replace(/[\udc00-\udfff]/g, "").length + 1 };
}

/** `file:line:column: error: cause`, the line with a caret under the place, and the hint. */
export function formatInputError({ reason, span, hint }: InputError): string {
  const hints = hint?.split("\n").map((line, k) => `${k === 0 ? "hint:" : "     "} ${harmless(line)}`) ?? [];
  if (!span) return [`error: ${harmless(reason)}`, ...hints].join("\n");
  const { file, line, column } = positionOf(span);
  const [text, carets] = underlined(span);
  const gutter = ` ${line} | `;
  const heading = harmless(`${file}:${line}:${column}: error: ${reason}`);
  return [heading, (gutter + text).trimEnd(), "| ".padStart(gutter.length) + carets, ...hints].join("\n");
}

/** The user's text, cut to a length that suits a message. */
export function excerpt(text: string, length = 80): string {
  const shown = text.length > length ? `${text.slice(0, length - 1)}…` : text;
  return shown.replace(/\s+/g, " ");
}

/** For a comma that has digits on both sides. */
export function decimalCommaError(comma: Span, otherwise?: string): InputError {
  const { source } = comma;
  const whole = /\d*$/.exec(source.text.slice(Math.max(0, comma.start - 30), comma.start))![0];
  const fraction = /^\d*/.exec(source.text.slice(comma.end, comma.end + 30))![0];
  const span = { source, start: comma.start - whole.length, end: comma.end + fraction.length };
  const hint = `write ${whole}.${fraction}, with a decimal point${otherwise ? `; ${otherwise}` : ""}`;
  return new InputError(`${whole},${fraction} has a decimal comma`, span, hint);
}

function lineOf({ source: { text }, start: offset }: Span): { line: number; start: number; end: number } {
  let [line, start] = [1, 0];
  LINE_END.lastIndex = 0;
  for (let match; (match = LINE_END.exec(text)); line++) {
    if (LINE_END.lastIndex > offset) return { line, start, end: Math.max(match.index, offset) };
    start = LINE_END.lastIndex;
  }
  return { line, start, end: text.length };
}

function underlined(span: Span): [string, string] {
  const { text } = span.source;
  const { start, end } = lineOf(span);
  const from = end - start > WINDOW ? Math.max(start, span.start - LEAD) : start;
  const to = Math.min(end, from + WINDOW);
  const before = (from > start ? "…" : "") + harmless(text.slice(from, span.start));
  const marked = harmless(text.slice(span.start, Math.min(span.end, to)));
  const shown = before + harmless(text.slice(span.start, to)) + (to < end ? "…" : "");
  return [shown, " ".repeat(widthOf(before)) + "^".repeat(Math.max(1, widthOf(marked)))];
}

/** Control and direction characters could rewrite the terminal or reorder the line. */
function harmless(text: string): string {
  return text.replace(/[\t\n\r]/g, " ").replace(/[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu, "\ufffd");
}

/** Terminal cells: none for a combining mark, two for East Asian characters. */
function widthOf(text: string): number {
  return [...text.replace(/\p{Mn}/gu, "").replace(/[\u2e80-\ua4cf\uac00-\ud7a3\uff01-\uff60]/g, "  ")].length;
}

import { decimalCommaError, excerpt } from "./diagnostic.js";
import { LIMITS } from "./limits.js";
import { InputError, type Span } from "./source.js";
import { FUNCTION_SPELLINGS, plainSymbols, spellName, SYMBOL_SPELLINGS } from "./spelling.js";
import type { Scalar } from "./tree.js";

/** `text` is the usual spelling; `start` and `end` are offsets of what was written. */
export interface Token {
  readonly kind: "number" | "name" | "symbol" | "end";
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

/** Opens a run of superscripts, which an ordinary `)` closes. */
export const SUPERSCRIPT = "^(";

const BLANKS = /[\s\u0085\u00ad\u200b-\u200f\u2060\u2061]*/y;
// The point of `2.*x` may go with the number: the meaning is the same.
const NUMBER = /(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?/y;
const RAISED = /[⁰¹²³⁴-⁹⁺⁻⁽⁾ⁿⁱʰʲʳʷʸˡˢˣᵃᵇᵈᵉᵏᵐᵖᵗᵘᵛᵝ-ᵡᶜᶠᶻᶿᵅ]+/y;
const LIBRARY = /(?:(?:np|numpy|math|Math|sp|sympy|scipy|special)\.)+(?=[A-Za-z])/y;
const SYMBOL = /[<>=!]=|[-+*/^()[\]{},?:<>=√']/y;
const WORD_OPERATORS = new Set(["and", "or", "not"]);
const LETTER = /^[\p{Lu}\p{Ll}\p{Lo}_∆]$/u;
const NAME_TAIL = /^[\d₀-₉ₐ-ₜᵢ-ᵪⱼ\p{Mn}]$/u;
const BRACED_SUBSCRIPT = /_\{[\p{L}\d]+\}/uy;

const STRAY_HINTS = new Map([
  ["|", "write abs(x) for |x|, and `or` between conditions"],
  ["&", "write `and` between conditions"],
  ["\\", "LaTeX is not read: write a/b for \\frac{a}{b}, and alpha for \\alpha"],
  ["∂", "write dt(u) for ∂u/∂t, and dxx(u) for ∂²u/∂x²"],
  ["∇", "write the derivatives out, as in dxx(u) + dyy(u)"],
  ["∫", "write integral(body, variable, from, to)"],
  ["@", "write the formula alone, without @(x)"],
  ["%", "a comment starts with #; a remainder is a - b*floor(a/b)"],
  [";", "write one formula here; arguments are separated by commas"],
  ["∞", "only finite numbers can be used"],
]);

/** Splits a formula into tokens in their usual spelling. The last token is of kind `end`. */
export function tokenize(scalar: Scalar): Token[] {
  const text = plainSymbols(scalar.text).trimEnd().replace(/;$/, "");
  const tokens: Token[] = [];
  let start = 0;
  while ((start += matchAt(BLANKS, text, start)![0].length) < text.length) {
    const read = numberAt(scalar, text, start) ?? raisedAt(text, start) ?? symbolAt(text, start) ?? wordAt(text, start);
    if (!read) throw strayError(scalar, start);
    for (const token of read) tokens.push(token);
    start = read.at(-1)!.end;
  }
  const end = tokens.at(-1)?.end ?? 0;
  tokens.push({ kind: "end", text: "", start: end, end });
  return tokens;
}

/** Spells a key as formulas spell it: `α` → `alpha`. Text that is not one name is only trimmed. */
export function normaliseName(text: string): string {
  const written = bare(text);
  return isName(written) ? spellName(written) : written;
}

/** Whether a formula reads the text as one name. */
export function isName(text: string): boolean {
  const written = bare(text);
  return written !== "" && nameEnd(written, 0) === written.length && !WORD_OPERATORS.has(written);
}

/** The error for a comma that separates nothing. */
export function commaError(scalar: Scalar, offset: number): InputError {
  const { text } = scalar;
  if (/^\d,\d$/.test(text.slice(offset - 1, offset + 2))) return decimalCommaError(scalar.locate(offset, offset + 1));
  const hint = "a comma separates the arguments of a function; a list is written [a, b]";
  return new InputError("unexpected comma in a formula", scalar.locate(offset, offset + 1), hint);
}

export function ambiguityError(written: string, first: string, second: string, span: Span): InputError {
  const readings = `${excerpt(first)} or ${excerpt(second)}`;
  return new InputError(`${excerpt(written)} can be read in two ways: ${readings}`, span, "write the one you mean");
}

function bare(text: string): string {
  return text.replace(/[\u00ad\u200b-\u200f\u2060\ufeff]/g, "").trim();
}

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

function numberAt(scalar: Scalar, text: string, start: number): Token[] | undefined {
  const match = matchAt(NUMBER, text, start);
  if (!match) return undefined;
  const [written, whole, fraction = "", exponent] = match;
  const end = start + written.length;
  if (whole.length + fraction.length > LIMITS.numberDigits || Math.abs(Number(exponent ?? 0)) > LIMITS.numberDigits) {
    const reason = `this number passes the limit of ${LIMITS.numberDigits} on digits and on the exponent`;
    throw new InputError(reason, scalar.locate(start, end));
  }
  const fortran = matchAt(/[dD]([+-]?)(\d+)/y, text, end);
  if (fortran && !exponent) {
    const [suffix, sign, digits] = fortran;
    const product = `${written}*${suffix[0]}${sign && ` ${sign} `}${digits}`;
    const span = scalar.locate(start, end + suffix.length);
    throw ambiguityError(written + suffix, `${written}e${sign}${digits}`, product, span);
  }
  const decimal = (whole || "0") + (fraction && `.${fraction}`) + (exponent ? `e${exponent}` : "");
  return [{ kind: "number", text: decimal, start, end }];
}

function raisedAt(text: string, start: number): Token[] | undefined {
  const written = matchAt(RAISED, text, start)?.[0];
  if (!written) return undefined;
  const lowered = plainSymbols(written.replace(/ᵅ/g, "α").normalize("NFKC"));
  const end = start + written.length;
  const inside = [...lowered.matchAll(/\d{1,9}|./g)].map(({ 0: part, index }): Token => {
    const kind = /\d/.test(part) ? "number" : LETTER.test(part) ? "name" : "symbol";
    return { kind, text: spellName(part), start: start + index, end: start + index + part.length };
  });
  return [
    { kind: "symbol", text: SUPERSCRIPT, start, end: start },
    ...inside,
    { kind: "symbol", text: ")", start, end },
  ];
}

function symbolAt(text: string, start: number): Token[] | undefined {
  const usual = matchAt(SYMBOL, text, start)?.[0];
  for (const written of [text.slice(start, start + 2), text[start]]) {
    const symbol = written === usual ? usual : SYMBOL_SPELLINGS.get(written);
    if (symbol) return [{ kind: "symbol", text: symbol, start, end: start + written.length }];
  }
  return undefined;
}

function wordAt(text: string, start: number): Token[] | undefined {
  const from = start + (matchAt(LIBRARY, text, start)?.[0].length ?? 0);
  const end = nameEnd(text, from);
  if (end === from) return undefined;
  const name = spellName(text.slice(from, end));
  const token = (kind: Token["kind"], spelled: string): Token => ({ kind, text: spelled, start, end });
  if (WORD_OPERATORS.has(name)) return [token("symbol", name)];
  if (from > start && name === "PI") return [token("name", "pi")];
  // `np.e` is Euler's number even where `e` is a parameter.
  if (from > start && /^e$/i.test(name)) {
    return [token("name", "exp"), token("symbol", "("), token("number", "1"), token("symbol", ")")];
  }
  const called = text[end + matchAt(BLANKS, text, end)![0].length] === "(";
  return [token("name", (called && FUNCTION_SPELLINGS.get(name)) || name)];
}

/**
 * As in print, a small Greek letter before another letter is a factor (`λu`, `ωt`), and π always is (`kπx`).
 * `Kα`, `α1`, `τ_q`, `δt` and `Δt` are single names.
 */
function nameEnd(text: string, start: number): number {
  let end = start;
  let previous = "";
  let subscripted = false;
  while (end < text.length) {
    const character = String.fromCodePoint(text.codePointAt(end)!);
    const braced = character === "_" && end > start && matchAt(BRACED_SUBSCRIPT, text, end);
    if (braced) return end + braced[0].length;
    const isLetter = LETTER.test(character);
    if (!isLetter && !(end > start && NAME_TAIL.test(character))) break;
    const folded = character < "\x80" ? character : character.normalize("NFKC");
    subscripted ||= character === "_";
    if (end > start && isLetter && !subscripted && (folded === "π" || /[α-γε-ω]/.test(previous))) break;
    previous = folded;
    end += character.length;
  }
  return end;
}

function strayError(scalar: Scalar, offset: number): InputError {
  const code = scalar.text.codePointAt(offset)!;
  const character = String.fromCodePoint(code);
  const point = `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
  const shown = /\p{C}/u.test(character) ? point : `"${character}"${code > 0x7f ? ` (${point})` : ""}`;
  const span = scalar.locate(offset, offset + character.length);
  return new InputError(`unexpected character ${shown} in a formula`, span, STRAY_HINTS.get(character));
}

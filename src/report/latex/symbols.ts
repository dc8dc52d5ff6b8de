import { escapeText, isGreek } from "./text.js";

/** A name apart from its subscripts, so that an index can join them. */
export interface Lettering {
  readonly stem: string;
  readonly subscripts: readonly string[];
}

/** Names in which papers would set the tail as a subscript: ht, Kx, Dxx, Kl. */
const IMPLIED_SUBSCRIPT = /^(h(?=[txy]$)|[A-Z](?=[txy]+$|[ablr]$))(.+)$/;

function word(text: string): string {
  if (isGreek(text)) return `\\${text}`;
  if (/^([A-Za-z]|\d+)$/.test(text)) return text;
  return /^[A-Za-z\d]+$/.test(text) ? `\\mathrm{${text}}` : `\\text{${escapeText(text)}}`;
}

/** A short run of letters is a list of variables, as in f_uu; a longer one is a word. */
const subscript = (text: string): string =>
  !isGreek(text) && /^([a-z\d]{1,2}|[txyuvw\d]+)$/.test(text) ? text : word(text);

export function letteringOf(name: string): Lettering {
  const [head, ...tails] = name.split("_");
  const isPhrase = [head, ...tails].every((part) => /^[a-z]{3,}$/.test(part) && !isGreek(part));
  if (!head || isPhrase || tails.includes("")) return { stem: word(name), subscripts: [] };
  const [, letters, digits] = /^(.*?)(\d*)$/su.exec(head)!;
  const greekTail = letters.length > 3 && /^[A-Z]/.test(letters) && !isGreek(letters) && isGreek(letters.slice(1));
  const implied = isGreek(letters) ? null : IMPLIED_SUBSCRIPT.exec(letters);
  const [stem, ...marks] = greekTail ? [letters[0], letters.slice(1)] : (implied?.slice(1) ?? [letters]);
  return { stem: word(stem), subscripts: [...marks, digits, ...tails].filter(Boolean).map(subscript) };
}

export const script = (mark: "_" | "^", parts: readonly string[]): string =>
  parts.length === 0 ? "" : `${mark}{${parts.join(",")}}`;

export function nameLatex(name: string): string {
  const { stem, subscripts } = letteringOf(name);
  return stem + script("_", subscripts);
}

/** A decimal literal, with a power of ten in place of its exponent. */
export function decimalLatex(text: string): string {
  const [mantissa, exponent] = text.split(/e/i);
  if (exponent === undefined) return text;
  return `${mantissa === "1" ? "" : `${mantissa} \\times `}10^{${Number(exponent)}}`;
}

function notFinite(value: number): string {
  return Number.isNaN(value) ? "\\text{NaN}" : `${value < 0 ? "-" : ""}\\infty`;
}

/** A number to at most `digits` significant digits. */
export function numberLatex(value: number, digits = 6): string {
  if (!Number.isFinite(value)) return notFinite(value);
  const rounded = Number(value.toPrecision(digits));
  const isPlain = rounded === 0 || (Math.abs(rounded) >= 1e-3 && Math.abs(rounded) < 1e7);
  return decimalLatex(isPlain ? String(rounded) : rounded.toExponential());
}

/** Always with a power of ten, so that a column of errors lines up. */
export function errorLatex(value: number): string {
  if (value === 0) return "0";
  return Number.isFinite(value) ? decimalLatex(value.toExponential(2)) : notFinite(value);
}

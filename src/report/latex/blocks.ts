import { formulaLatex, syntaxOf } from "./formula.js";
import { nameLatex, numberLatex } from "./symbols.js";
import { isGreek } from "./text.js";

/** Plain text, LaTeX maths, or text in typewriter type. */
export type Inline = string | { readonly math: string } | { readonly code: string };
export type Line = readonly Inline[];

/** What a paper and a page both show. Each has its own printer for these. */
export type Block =
  | { readonly kind: "paragraph"; readonly line: Line }
  | { readonly kind: "formulas"; readonly rows: readonly string[] }
  | Table;

export interface Table {
  readonly kind: "table";
  readonly caption?: Line;
  /** An `l` or an `r` for each column. */
  readonly align: string;
  readonly head: readonly Inline[];
  readonly rows: readonly (readonly Inline[])[];
}

export const math = (latex: string): Inline => ({ math: latex });

/** A formula in the language of the files, in running text. */
export const formula = (text: string): Inline => math(formulaLatex(text, { inline: true }));

export const paragraph = (...line: Inline[]): Block => ({ kind: "paragraph", line });

/** Displayed formulas after the words that lead to them, or nothing if there are none. */
export const displayed = (lead: Line, rows: readonly string[]): Block[] =>
  rows.length === 0 ? [] : [...(lead.length > 0 ? [paragraph(...lead)] : []), { kind: "formulas", rows }];

export const listed = (items: readonly (Inline | Line)[], separator = ", "): Inline[] =>
  items.flatMap((item, k) => (k === 0 ? [item].flat() : [separator, ...[item].flat()]));

export const valuesLine = (parameters: Readonly<Record<string, number>>): Inline[] =>
  listed(Object.entries(parameters).map(([name, value]) => math(`${nameLatex(name)} = ${numberLatex(value, 10)}`)));

/** A note as a sentence. Only an opening word gains a capital, since a name such as `ht` would change its meaning. */
export function sentence(note: string): string {
  const opening = /^([a-z]{4,}|an?|the|no|not|it|its|for|in|on|at|as|all|one|so|if|by)(?=,? [^-+*/^=<>])/;
  const text = note.trim().replace(opening, (word) => (isGreek(word) ? word : word[0].toUpperCase() + word.slice(1)));
  return /[.!?]$/.test(text) ? text : `${text}.`;
}

/** Words that hold no blank outside brackets, joined by operators with blanks around them. */
const OPERAND = String.raw`-?(?:[\w^*/]|\.(?=\d)|\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\))+`;
const FORMULA_IN_TEXT = new RegExp(
  String.raw`(?<=^|\s)(${OPERAND}(?: (?:[-+=<>]|[<>!=]=|->) ${OPERAND})*)(?=$|[\s,.;:])`,
);
/** A longer note is data rather than prose, and is left as it is. */
const LONGEST_PROSE = 2000;

/** Prose, with the formulas in it typeset. A bare name cannot be told from a word, and stays text. */
function prose(text: string): Inline[] {
  if (text.length > LONGEST_PROSE) return [text];
  const line: Inline[] = [];
  for (const [k, part] of text.split(FORMULA_IN_TEXT).entries()) {
    const isFormula = k % 2 === 1 && /[=<>^* ]|^\w+\(/.test(part) && part.split("->").every(syntaxOf);
    if (isFormula) line.push(formula(part));
    else line.push(typeof line.at(-1) === "string" ? `${line.pop()}${part}` : part);
  }
  return line;
}

export const noteBlocks = (notes: readonly string[]): Block[] =>
  notes.map((note) => paragraph(...prose(sentence(note))));

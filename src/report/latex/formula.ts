import { partsOf } from "../../language/elaborate.js";
import { parseFormula, scalarOf } from "../../language/formula.js";
import { InputError } from "../../language/source.js";
import type { Syntax } from "../../language/tree.js";
import { callLatex } from "./calls.js";
import { atLeast, Binding, bracket, type Printed, type Style } from "./printed.js";
import { productLatex } from "./product.js";
import { decimalLatex, letteringOf, nameLatex, script } from "./symbols.js";
import { verbatim } from "./text.js";

type Binary = Extract<Syntax, { kind: "binary" }>;

const RELATIONS: Readonly<Record<string, string>> = {
  "=": "=",
  "==": "=",
  "<": "<",
  ">": ">",
  "<=": "\\le",
  ">=": "\\ge",
  "!=": "\\ne",
};
const AXIS_LETTERS = new Map([
  ["t", "n"],
  ["x", "i"],
  ["y", "j"],
]);

/** The level goes above and the node below, as in u_i^n, but coordinates are written t_n and x_i. */
function indexed(target: Syntax, indices: readonly Syntax[], style: Style): Printed {
  const name = target.kind === "name" ? target.name : undefined;
  const { grid } = style;
  const isUnknown = name !== undefined && grid?.unknowns.has(name);
  const places = new Map(isUnknown ? ["n", ...grid!.letters].map((letter) => [letter, letter]) : []);
  for (const index of indices) {
    const names = partsOf(index).map((part) => part.kind === "name" && part.name);
    const letter = style.isSequence ? "i" : ["i", "j"].find((candidate) => names.includes(candidate));
    places.set(letter ?? "n", print(index, { inline: true }).latex);
  }
  const at = (...letters: string[]): string[] => letters.flatMap((letter) => places.get(letter) ?? []);
  const own = isUnknown ? undefined : AXIS_LETTERS.get(name ?? "");
  if (own && [...places.keys()].every((letter) => letter === own))
    return { latex: `${name}_{${places.get(own) ?? own}}`, binding: Binding.Atom };
  const { stem, subscripts } =
    name === undefined
      ? { stem: bracket(print(target, { inline: style.inline }).latex, "[", "]"), subscripts: [] }
      : letteringOf(name);
  const latex = stem + script("_", [...subscripts, ...at("i", "j")]) + script("^", at("n"));
  return { latex, binding: Binding.Scripted };
}

function isOnGrid(name: string, { grid }: Style): boolean {
  return grid !== undefined && (grid.unknowns.has(name) || ["n", ...grid.letters].includes(AXIS_LETTERS.get(name)!));
}

function cases(syntax: Syntax, style: Style): Printed {
  const rows: string[] = [];
  let rest = syntax;
  for (; rest.kind === "conditional"; rest = rest.otherwise)
    rows.push(`${print(rest.then, style).latex} & \\text{if } ${print(rest.test, { ...style, inline: true }).latex}`);
  rows.push(`${print(rest, style).latex} & \\text{otherwise}`);
  return { latex: `\\begin{cases} ${rows.join(" \\\\ \\relax ")} \\end{cases}`, binding: Binding.Relation };
}

/** The parser reads a < b < c as two comparisons that share the node b. */
function chainLink({ operator, left, right }: Binary): Binary | undefined {
  let last = left;
  while (last.kind === "binary" && last.operator === "and") last = last.right;
  const isLink = operator === "and" && last.kind === "binary" && right.kind === "binary" && last.right === right.left;
  return isLink ? right : undefined;
}

function binary(syntax: Binary, style: Style): Printed {
  const link = chainLink(syntax);
  const { operator, right } = link ?? syntax;
  if (operator === "*" || operator === "/") return productLatex(syntax, style, print);
  const first = print(syntax.left, style);
  if (operator === "^") {
    const exponent = print(right, { ...style, inline: true }).latex;
    return { latex: `${atLeast(first, Binding.Atom)}^{${exponent}}`, binding: Binding.Scripted };
  }
  const second = print(right, style);
  if (operator === "+" || operator === "-") {
    const isNegated = operator === "+" && second.binding === Binding.Sum && second.latex.startsWith("-");
    const tail = isNegated
      ? `- ${second.latex.slice(1)}`
      : `${operator} ${atLeast(second, operator === "+" ? Binding.Sum : Binding.Prefix)}`;
    return { latex: `${atLeast(first, Binding.Sum)} ${tail}`, binding: Binding.Sum };
  }
  if (operator === "and" || operator === "or") {
    const binding = operator === "or" ? Binding.Or : Binding.And;
    return { latex: `${atLeast(first, binding)} \\text{ ${operator} } ${atLeast(second, binding)}`, binding };
  }
  const left = link ? first.latex : atLeast(first, Binding.Sum);
  const latex = `${left} ${RELATIONS[operator]} ${atLeast(second, operator === "=" ? Binding.Relation : Binding.Sum)}`;
  return { latex, binding: Binding.Relation };
}

function print(syntax: Syntax, style: Style): Printed {
  switch (syntax.kind) {
    case "number":
      return { latex: decimalLatex(syntax.text), binding: /e/i.test(syntax.text) ? Binding.Product : Binding.Atom };
    case "name":
      if (isOnGrid(syntax.name, style)) return indexed(syntax, [], style);
      return { latex: nameLatex(syntax.name), binding: Binding.Atom };
    case "call":
      return callLatex(syntax, style, print);
    case "index":
      return indexed(syntax.target, syntax.indices, style);
    case "unary": {
      const operand = atLeast(print(syntax.operand, style), Binding.Prefix);
      if (syntax.operator === "not") return { latex: `\\text{not } ${operand}`, binding: Binding.And };
      return { latex: `-${operand}`, binding: Binding.Sum };
    }
    case "binary":
      return binary(syntax, style);
    case "conditional":
      return cases(syntax, style);
  }
}

/** The tree of a formula, or undefined for text that is not one. */
export function syntaxOf(text: string): Syntax | undefined {
  try {
    return parseFormula(scalarOf("formula", text));
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** A formula in the language of the files, or a limit `a -> b`, as LaTeX maths. Other text is set verbatim. */
export function formulaLatex(text: string, style: Style = {}): string {
  const sides = text.split("->").map(syntaxOf);
  if (!sides.every((side) => side !== undefined)) return verbatim(text);
  return sides.map((side) => print(side, style).latex).join(" \\to ");
}

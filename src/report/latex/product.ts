import type { Syntax } from "../../language/tree.js";
import { widthOf } from "./lines.js";
import { atLeast, Binding, isTall, type Printed, type Printer, type Style, WIDEST_UNBROKEN } from "./printed.js";

/** Two factors that are wider together, in characters, may go on two lines. */
const LONG_PAIR = 32;

interface Factor {
  readonly syntax: Syntax;
  readonly divides: boolean;
}

function factorsOf(syntax: Syntax): Factor[] {
  if (syntax.kind !== "binary" || (syntax.operator !== "*" && syntax.operator !== "/"))
    return [{ syntax, divides: false }];
  return [...factorsOf(syntax.left), { syntax: syntax.right, divides: syntax.operator === "/" }];
}

/** Factors side by side, with a dot where a number would run into the factor before it. */
function juxtapose(factors: readonly Printed[]): Printed {
  if (factors.length <= 1) return factors[0] ?? { latex: "1", binding: Binding.Atom };
  const isOpen = factors.at(-1)!.binding === Binding.Prefix;
  const texts = factors.map((factor, k) =>
    atLeast(factor, k === factors.length - 1 ? Binding.Prefix : Binding.Product),
  );
  const joint = (k: number): string => {
    if (/^(\d|\\frac\{\d)/.test(texts[k]) && (/^\d/.test(texts[k]) || /^[\d.]+$/.test(texts[k - 1]))) return " \\cdot ";
    // A line may break at a dot, and a long call or integral holds no other place to break.
    const isWhole = factors[k].binding === Binding.Atom || texts[k].startsWith("\\int");
    if (k > 1 && isWhole && widthOf(texts[k]) + widthOf(texts[k - 1]) > LONG_PAIR) return " \\cdot ";
    // The mark of a fractional derivative must not pass for a power of the factor before it.
    if (texts[k].startsWith("{}")) return "\\;";
    return /^[\d.]+$/.test(texts[k - 1]) ? " " : "\\,";
  };
  const latex = texts.map((text, k) => (k === 0 ? text : joint(k) + text)).join("");
  return { latex, binding: isOpen ? Binding.Prefix : Binding.Product };
}

function quotient(factors: readonly Factor[], style: Style, print: Printer): Printed[] {
  // A fraction within a fraction takes a slash.
  const printed = factors.map((factor) => ({ ...factor, ...print(factor.syntax, { ...style, inline: true }) }));
  const above = printed.filter((factor) => !factor.divides);
  const divisor = juxtapose(printed.filter((factor) => factor.divides));
  if (style.inline) {
    const latex = `${atLeast(juxtapose(above), Binding.Product)}/${atLeast(divisor, Binding.Scripted)}`;
    return [{ latex, binding: Binding.Prefix }];
  }
  // Nothing breaks inside a fraction, so a long factor follows it, as a tall one does.
  const follows = ({ latex, isDerivative }: Printed): boolean =>
    isDerivative || isTall(latex) || widthOf(latex) > WIDEST_UNBROKEN;
  const dividend = juxtapose(above.filter((factor) => !follows(factor)));
  return [
    { latex: `\\frac{${dividend.latex}}{${divisor.latex}}`, binding: Binding.Product },
    ...above.filter(follows).map((factor) => print(factor.syntax, style)),
  ];
}

/** A chain of `*` and `/`. Factors up to the last divisor form one fraction, and a leading minus stands before it. */
export function productLatex(syntax: Syntax, style: Style, print: Printer): Printed {
  const factors = factorsOf(syntax);
  const lead = factors[0].syntax;
  const isNegative = lead.kind === "unary" && lead.operator === "-";
  if (isNegative) factors[0] = { syntax: lead.operand, divides: false };
  const fraction = factors.slice(0, factors.findLastIndex((factor) => factor.divides) + 1);
  const whole = juxtapose([
    ...(fraction.length > 0 ? quotient(fraction, style, print) : []),
    ...factors.slice(fraction.length).map((factor) => print(factor.syntax, style)),
  ]);
  return isNegative ? { latex: `-${whole.latex}`, binding: Binding.Sum } : whole;
}

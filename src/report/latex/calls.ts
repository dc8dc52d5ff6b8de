import { isDerivativeName } from "../../language/elaborate.js";
import type { Syntax } from "../../language/tree.js";
import { atLeast, Binding, bracket, type Printed, type Printer, type Style } from "./printed.js";
import { nameLatex } from "./symbols.js";

type Call = Extract<Syntax, { kind: "call" }>;

const PARTIAL = /^d(t+|x+|y+)$/;

const FUNCTION_NAMES = new Map([
  ..."sin cos tan sinh cosh tanh exp log min max".split(" ").map((name): [string, string] => [name, `\\${name}`]),
  ..."sin cos tan".split(" ").map((name): [string, string] => [`a${name}`, `\\arc${name}`]),
  ["gamma", "\\Gamma"],
  ["sign", "\\mathrm{sgn}"],
]);

/** The arguments of a call, each printed for the place that it takes. */
interface Parts {
  /** As it would stand alone. */
  plain(k: number): string;
  /** As a subscript or a superscript. */
  small(k: number): string;
  /** After an operator. */
  operand(k: number): string;
}

const atom = (latex: string): Printed => ({ latex, binding: Binding.Atom });
const prefix = (latex: string): Printed => ({ latex, binding: Binding.Prefix });
const derivative = (latex: string): Printed => ({ ...prefix(latex), isDerivative: true });
const fenced = (latex: string, open: string, close: string): Printed => atom(bracket(` ${latex}`, open, close));

/** Notations by name and number of arguments. */
const NOTATIONS: Readonly<Record<string, (parts: Parts) => Printed>> = {
  "sqrt/1": (p) => ({ latex: `\\sqrt{${p.plain(0)}}`, binding: Binding.Scripted }),
  "abs/1": (p) => fenced(p.plain(0), "\\lvert", "\\rvert"),
  "floor/1": (p) => fenced(p.plain(0), "\\lfloor", "\\rfloor"),
  "ceil/1": (p) => fenced(p.plain(0), "\\lceil", "\\rceil"),
  "polylog/2": (p) => atom(`\\mathrm{Li}_{${p.small(0)}}${bracket(p.plain(1))}`),
  "mittagLeffler/2": (p) => atom(`E_{${p.small(1)}}${bracket(p.plain(0))}`),
  "mittagLeffler/3": (p) => atom(`E_{${p.small(1)},${p.small(2)}}${bracket(p.plain(0))}`),
  "caputo/3": (p) => derivative(`{}^{\\mathrm{C}}\\!D_{${p.small(1)}}^{${p.small(2)}} ${p.operand(0)}`),
  "rl/3": (p) => derivative(`{}^{\\mathrm{RL}}\\!D_{${p.small(1)}}^{${p.small(2)}} ${p.operand(0)}`),
  "rlRight/3": (p) => derivative(`{}^{\\mathrm{RL}}\\!D_{${p.small(1)}-}^{${p.small(2)}} ${p.operand(0)}`),
  "fracint/3": (p) => derivative(`I_{${p.small(1)}}^{${p.small(2)}} ${p.operand(0)}`),
  "integral/4": (p) => prefix(`\\int_{${p.small(2)}}^{${p.small(3)}} ${p.operand(0)}\\,\\mathrm{d}${p.plain(1)}`),
  "sum/1": (p) => prefix(`\\sum ${p.operand(0)}`),
  "sum/4": (p) => prefix(`\\sum_{${p.small(1)}=${p.small(2)}}^{${p.small(3)}} ${p.operand(0)}`),
  "coefficient/3": (p) => prefix(`[{${p.plain(1)}}^{${p.small(2)}}]\\,${p.operand(0)}`),
  "derivative/3": (p) => {
    const body = `\\frac{\\partial}{\\partial ${p.plain(1)}} ${p.operand(0)}`;
    return prefix(`\\left.${body}\\right|_{${p.small(1)}=${p.small(2)}}`);
  },
};

/** A name or a plain call goes above the line of a derivative; anything else follows it. */
function quotientOfDifferentials(above: string, below: string, target: Syntax, body: Printed): Printed {
  const isSimple = (target.kind === "name" || target.kind === "call") && body.binding >= Binding.Scripted;
  if (isSimple)
    return { latex: `\\frac{${above} ${body.latex}}{${below}}`, binding: Binding.Product, isDerivative: true };
  return derivative(`\\frac{${above}}{${below}} ${body.isDerivative ? body.latex : atLeast(body, Binding.Scripted)}`);
}

/** Nested partial derivatives merge into one. */
function partialLatex(call: Call, style: Style, print: Printer): Printed {
  const orders = new Map<string, number>();
  let target: Syntax = call;
  for (; target.kind === "call" && PARTIAL.test(target.name) && target.args.length === 1; target = target.args[0])
    orders.set(target.name[1], (orders.get(target.name[1]) ?? 0) + target.name.length - 1);
  const raised = (order: number): string => (order > 1 ? `^{${order}}` : "");
  const total = [...orders.values()].reduce((sum, order) => sum + order);
  const below = [...orders].map(([axis, order]) => `\\partial ${axis}${raised(order)}`).join("\\,");
  return quotientOfDifferentials(`\\partial${raised(total)}`, below, target, print(target, style));
}

export function callLatex(call: Call, style: Style, print: Printer): Printed {
  const { name, args } = call;
  // Calculus acts on functions, not on their values at a node.
  const inner: Style = isDerivativeName(name) || name === "past" ? { inline: style.inline } : style;
  const parts: Parts = {
    plain: (k) => print(args[k], inner).latex,
    small: (k) => print(args[k], { ...inner, inline: true }).latex,
    operand(k) {
      const body = print(args[k], inner);
      const latex = atLeast(body, isDerivativeName(name) && !body.isDerivative ? Binding.Scripted : Binding.Prefix);
      // The mark of an inner derivative must not run into the order of the outer one.
      return latex.startsWith("{}") ? `\\;${latex}` : latex;
    },
  };
  if (PARTIAL.test(name) && args.length === 1) return partialLatex(call, inner, print);
  if (name === "riesz" && args.length === 3) {
    const order = `^{${parts.small(2)}}`;
    const below = `\\partial |${parts.small(1)}|${order}`;
    return quotientOfDifferentials(`\\partial${order}`, below, args[0], print(args[0], inner));
  }
  const notation = NOTATIONS[`${name}/${args.length}`];
  if (notation) return notation(parts);
  const list = args.map((_, k) => parts.plain(k)).join(", ");
  // `\left` would put a space between a function and its argument.
  return atom((FUNCTION_NAMES.get(name) ?? nameLatex(name)) + bracket(list).replace(/^\\left/, "\\!\\left"));
}

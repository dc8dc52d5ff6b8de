import type { Syntax } from "../../language/tree.js";
import { widthOf } from "./lines.js";

/** How tightly printed maths holds together. `Prefix` is an operator with its operand, which a later factor would join. */
export const Binding = { Or: 0, And: 1, Relation: 2, Sum: 3, Prefix: 4, Product: 5, Scripted: 6, Atom: 7 } as const;

export interface Printed {
  readonly latex: string;
  readonly binding: number;
  /** A derivative stands beside a fraction, not above its line. */
  readonly isDerivative?: boolean;
}

/** The grid on which a step is written. */
export interface GridNotation {
  readonly unknowns: ReadonlySet<string>;
  /** The letters of the space indices: none, i, or i and j. */
  readonly letters: readonly string[];
}

export interface Style {
  /** Fractions take a slash, as in scripts and running text. */
  readonly inline?: boolean;
  /** With it, a bare u is printed u_i^n, and x and t are printed x_i and t_n. */
  readonly grid?: GridNotation;
  /** Every index is a subscript, as in the weights w_k. */
  readonly isSequence?: boolean;
}

/** Prints the parts of a formula; handed to the rules for calls and products, which recurse through it. */
export type Printer = (syntax: Syntax, style: Style) => Printed;

/** The widest stretch, in characters, that is kept from breaking across lines. */
export const WIDEST_UNBROKEN = 30;

export const isTall = (latex: string): boolean => /\\(frac|sum|int|begin|left|[Bb]igg?l)(?![a-z])/.test(latex);

/** `\left` and `\right` forbid a line break between them, so long contents get brackets of a fixed size. */
export function bracket(latex: string, open = "(", close = ")"): string {
  if (!isTall(latex)) return `${open}${latex}${close}`;
  const isLong = widthOf(latex) > WIDEST_UNBROKEN && !latex.includes("\\begin");
  return isLong ? `\\biggl${open}${latex}\\biggr${close}` : `\\left${open}${latex}\\right${close}`;
}

export const atLeast = ({ latex, binding }: Printed, least: number): string =>
  binding < least ? bracket(latex) : latex;

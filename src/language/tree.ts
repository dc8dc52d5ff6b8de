import type { Span } from "./source.js";

/** A YAML or JSON document with positions. Every scalar is kept as text: the readers decide what it means. */
export type Node = Scalar | List | Mapping;

export interface Scalar {
  readonly kind: "scalar";
  readonly text: string;
  readonly span: Span;
  /** The place in the file of `text.slice(start, end)`, through quotes, escapes and folded lines. */
  locate(start: number, end: number): Span;
}

export interface List {
  readonly kind: "list";
  readonly items: readonly Node[];
  readonly span: Span;
}

export interface Mapping {
  readonly kind: "mapping";
  readonly entries: readonly { readonly key: Scalar; readonly value: Node }[];
  readonly span: Span;
}

/** A formula as written, before names have a meaning. */
export type Syntax = { readonly span: Span } & (
  | { readonly kind: "number"; readonly text: string }
  | { readonly kind: "name"; readonly name: string }
  | { readonly kind: "call"; readonly name: string; readonly args: readonly Syntax[] }
  | { readonly kind: "index"; readonly target: Syntax; readonly indices: readonly Syntax[] }
  | { readonly kind: "unary"; readonly operator: "-" | "not"; readonly operand: Syntax }
  | { readonly kind: "binary"; readonly operator: BinaryOperator; readonly left: Syntax; readonly right: Syntax }
  | { readonly kind: "conditional"; readonly test: Syntax; readonly then: Syntax; readonly otherwise: Syntax }
);

export type BinaryOperator = "+" | "-" | "*" | "/" | "^" | "<" | "<=" | ">" | ">=" | "==" | "!=" | "and" | "or" | "=";

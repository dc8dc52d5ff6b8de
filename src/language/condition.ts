import { hasValues, sampleValue, type Values } from "../algebra/evaluate.js";
import { type Expr, has, type Sym } from "../algebra/expr.js";
import { elaborate, formulaOf, partsOf, type Scope, textOf } from "./elaborate.js";
import { asItems } from "./keys.js";
import { InputError, type Span } from "./source.js";
import type { Node } from "./tree.js";

/** A condition, with what is needed to quote it when it fails. */
export interface Condition {
  readonly test: Expr;
  readonly text: string;
  readonly mentions: readonly (readonly [name: string, value: Expr])[];
  readonly span?: Span;
}

export function readConditions(node: Node | undefined, scope: Scope): Condition[] {
  return (node ? asItems(node) : []).map((item) => {
    const syntax = formulaOf(item, "a condition");
    const test = elaborate(syntax, scope);
    const names = partsOf(syntax).flatMap((part) => (part.kind === "name" && part.name !== "pi" ? [part] : []));
    const mentions = new Map(
      names.flatMap((part): [string, Expr][] => {
        const value = scope.name(part, new Map());
        return value ? [[part.name, value]] : [];
      }),
    );
    return { test, text: textOf(syntax.span), mentions: [...mentions], span: syntax.span };
  });
}

/** The parameters that an expression holds, under their own names. */
export function mentionsIn(e: Expr, parameters: ReadonlyMap<Sym, Expr>): Condition["mentions"] {
  return [...parameters.keys()].filter((symbol) => has(e, symbol)).map((symbol) => [symbol.name, symbol]);
}

export function mapCondition(condition: Condition, change: (e: Expr) => Expr): Condition {
  return {
    ...condition,
    test: change(condition.test),
    mentions: condition.mentions.map(([name, e]) => [name, change(e)]),
  };
}

/** False only if the values decide against it. */
export function mayHold({ test }: Condition, values: Values): boolean {
  return !hasValues(test, values) || sampleValue(test, values) !== 0;
}

export const demandOf = ({ text }: Condition, owner: string): string => `${owner} needs ${text}`;

export function failure(condition: Condition, values: Values, owner: string, hint?: string): InputError {
  const known = condition.mentions.filter(([, e]) => hasValues(e, values));
  const quoted = known.map(([name, e]) => `${name} = ${Number(sampleValue(e, values).toPrecision(12))}`).join(", ");
  return new InputError(`${demandOf(condition, owner)}${quoted && `, but ${quoted}`}`, condition.span, hint);
}

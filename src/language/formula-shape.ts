import { LIMITS } from "./limits.js";
import { InputError, type Span } from "./source.js";
import type { BinaryOperator, Syntax } from "./tree.js";

/** One operand of a chain such as `a - b + c`, with the operator before it. `span` takes in its brackets. */
export interface Link {
  readonly operator: BinaryOperator;
  readonly operand: Syntax;
  readonly span: Span;
}

const LONGEST_LEFT_CHAIN = 32;

/** Joins operands from the left; a long chain becomes a balanced tree of the same value and order of operands. */
export function joinChain(links: readonly Link[]): Syntax {
  if (links.length <= LONGEST_LEFT_CHAIN) return links.reduce(join).operand;
  // a - b = a + (-b). A divisor stays with the factor before it, since a/b*c and a/(b/c) differ at c = 0.
  let level: Link[] = [];
  for (const link of links) {
    const { operator, operand, span } = link;
    if (operator === "/") level.push(join(level.pop()!, link));
    else if (operator !== "-") level.push(link);
    else level.push({ operator: "+", operand: { kind: "unary", operator, operand, span }, span });
  }
  while (level.length > 1) {
    level = level.flatMap((link, k, all) => (k % 2 ? [] : k + 1 < all.length ? join(link, all[k + 1]) : link));
  }
  return level[0].operand;
}

function join(left: Link, right: Link): Link {
  const span = { ...left.span, end: right.span.end };
  const operand: Syntax = { kind: "binary", operator: right.operator, left: left.operand, right: right.operand, span };
  return { operator: left.operator, operand, span };
}

export function depthError(span: Span): InputError {
  const reason = `this formula is nested deeper than the limit of ${LIMITS.formulaDepth} levels`;
  return new InputError(reason, span, "give its parts names of their own");
}

/** Refuses a tree that a recursive pass could not walk. */
export function checkShape(root: Syntax): void {
  let nodes = 0;
  const visit = (syntax: Syntax, depth: number): void => {
    if (depth > LIMITS.formulaDepth) throw depthError(syntax.span);
    if (++nodes > LIMITS.formulaNodes) {
      throw new InputError(`this formula has more than the limit of ${LIMITS.formulaNodes} parts`, root.span);
    }
    for (const child of childrenOf(syntax)) visit(child, depth + 1);
  };
  visit(root, 1);
}

function childrenOf(syntax: Syntax): readonly Syntax[] {
  switch (syntax.kind) {
    case "number":
    case "name":
      return [];
    case "call":
      return syntax.args;
    case "index":
      return [syntax.target, ...syntax.indices];
    case "unary":
      return [syntax.operand];
    case "binary":
      return [syntax.left, syntax.right];
    case "conditional":
      return [syntax.test, syntax.then, syntax.otherwise];
  }
}

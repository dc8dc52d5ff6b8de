import { excerpt } from "../diagnostic.js";
import { asScalar } from "../keys.js";
import { InputError } from "../source.js";
import type { Node, Scalar } from "../tree.js";
import { limitCoordinate, numeral } from "./draft.js";
import type { Point } from "./geometry.js";

/** Evaluates a constant formula. */
export type Evaluate = (scalar: Scalar) => number;

function readNumber(node: Node, what: string, evaluate: Evaluate): number {
  const scalar = asScalar(node, what);
  if (scalar.text === "") throw new InputError(`${what} is empty`, scalar.span);
  return limitCoordinate(numeral(scalar.text) ?? evaluate(scalar), scalar.span);
}

export function readLength(node: Node, what: string, evaluate: Evaluate): number {
  const value = readNumber(node, what, evaluate);
  if (value > 0) return value;
  throw new InputError(`${what} must be positive, not ${value}`, node.span);
}

/** The items of a list of the given form, and of the given length if there is one. */
export function readList(node: Node, what: string, form: string, length?: number): readonly Node[] {
  if (node.kind === "list" && (length === undefined || node.items.length === length)) return node.items;
  const found =
    node.kind === "list"
      ? `a list of ${node.items.length}`
      : node.kind === "mapping"
        ? "a mapping"
        : `"${excerpt(node.text)}"`;
  throw new InputError(`${what} must have the form ${form}, but this is ${found}`, node.span);
}

export function readPoint(node: Node, what: string, evaluate: Evaluate): Point {
  const [x, y] = readList(node, what, "[x, y]", 2);
  return [readNumber(x, "a coordinate", evaluate), readNumber(y, "a coordinate", evaluate)];
}

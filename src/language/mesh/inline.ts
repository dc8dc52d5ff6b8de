import { excerpt } from "../diagnostic.js";
import { asScalar } from "../keys.js";
import { InputError, type Span } from "../source.js";
import type { Node } from "../tree.js";
import { limitCount, numeral, type Draft } from "./draft.js";
import { readList, readPoint, type Evaluate } from "./values.js";

function readIndex(node: Node): number {
  const { text, span } = asScalar(node, "a node number");
  const index = numeral(text);
  if (index !== undefined && Number.isInteger(index)) return index;
  throw new InputError(`a node number must be a whole number, not "${excerpt(text)}"`, span);
}

/** Nodes and triangles are known by their places in the two lists, counted from 0. */
export function readInline(nodeList: Node, triangleList: Node, span: Span, evaluate: Evaluate): Draft {
  const nodes = readList(nodeList, "nodes", "[[x, y], …]");
  const triangles = readList(triangleList, "triangles", "[[0, 1, 2], …]");
  limitCount(nodes.length, "nodes", nodeList.span);
  limitCount(triangles.length, "triangles", triangleList.span);
  if (nodes.length === 0) throw new InputError("the mesh has no nodes", nodeList.span);
  const points = nodes.map((node) => readPoint(node, "a node", evaluate));
  const corners = triangles.flatMap((triangle) => readList(triangle, "a triangle", "[i, j, k]", 3));
  const indices = corners.map(readIndex);
  const stray = indices.findIndex((index) => index < 0 || index >= nodes.length);
  if (stray >= 0) {
    const fromOne = indices.every((index) => index >= 1 && index <= nodes.length);
    throw new InputError(
      `there is no node ${indices[stray]}: the nodes are numbered from 0 to ${nodes.length - 1}`,
      corners[stray].span,
      fromOne ? "these triangles seem to count from 1: subtract 1 from every number" : undefined,
    );
  }
  return {
    x: Float64Array.from(points, ([x]) => x),
    y: Float64Array.from(points, ([, y]) => y),
    triangles: Int32Array.from(indices),
    span,
    node: (index) => ({ name: `node ${index}`, span: nodes[index].span }),
    triangle: (index) => ({ name: `triangle ${index}`, span: triangles[index].span }),
  };
}

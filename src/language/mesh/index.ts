import type { Triangulation } from "../../runtime/domain.js";
import { readDocument } from "../document.js";
import { entriesOf } from "../keys.js";
import { InputError } from "../source.js";
import type { Node, Scalar } from "../tree.js";
import { checkMesh } from "./check.js";
import type { Draft } from "./draft.js";
import { isGmsh, readMeshFile } from "./file.js";
import { readGmsh } from "./gmsh.js";
import { readInline } from "./inline.js";
import { SHAPES, meshShape } from "./shapes.js";
import type { Evaluate } from "./values.js";

const SHAPE_NAMES = Object.keys(SHAPES) as (keyof typeof SHAPES)[];
const FORMS =
  "a mesh is {nodes: [[x, y], …], triangles: [[0, 1, 2], …]}, a polygon, disc or ellipse with a size, " +
  "as in {disc: {radius: 1}, size: 0.1}, or the name of a Gmsh, YAML or JSON file";

function readMapping(node: Node, evaluate: Evaluate): Draft {
  if (node.kind !== "mapping" || node.entries.length === 0) throw new InputError("expected a mesh", node.span, FORMS);
  const entries = entriesOf(node, ["nodes", "triangles", ...SHAPE_NAMES, "size"], "a mesh");
  const shape = SHAPE_NAMES.find((name) => entries.has(name));
  if (!shape && entries.size === 1 && entries.has("size"))
    throw new InputError("a size needs a shape", node.span, FORMS);
  const keys = shape ? [shape, "size"] : ["nodes", "triangles"];
  const present = keys.find((key) => entries.has(key));
  for (const [key, value] of entries) {
    if (!keys.includes(key))
      throw new InputError(`a mesh with "${present}" cannot also have "${key}"`, value.span, FORMS);
  }
  const [first, second] = keys.map((key) => {
    const value = entries.get(key);
    if (!value) throw new InputError(`a mesh with "${present}" also needs "${key}"`, node.span, FORMS);
    return value;
  });
  return shape ? meshShape(shape, first, second, evaluate) : readInline(first, second, node.span, evaluate);
}

/**
 * The value of a problem's `mesh` key, checked to cover a convex domain. A file is looked for in `directory`, and
 * `number` evaluates a constant formula. Nodes keep their order; those that no triangle uses are no part of the result.
 */
export function readMesh(node: Node, directory: string, number: (scalar: Scalar) => number): Triangulation {
  if (node.kind !== "scalar" || node.text === "") return checkMesh(readMapping(node, number));
  const source = readMeshFile(node, directory);
  return checkMesh(isGmsh(source) ? readGmsh(source) : readMapping(readDocument(source), number));
}

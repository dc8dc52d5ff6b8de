import type { Triangulation } from "../../runtime/domain.js";
import { readDocument } from "../document.js";
import { entriesOf } from "../keys.js";
import { InputError } from "../source.js";
import type { Node } from "../tree.js";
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

function readDraft(node: Node, directory: string, number: Evaluate): Draft {
  if (node.kind !== "scalar" || node.text === "") return readMapping(node, number);
  const source = readMeshFile(node, directory);
  return isGmsh(source) ? readGmsh(source) : readMapping(readDocument(source), number);
}

/**
 * The value of a problem's `mesh` key, checked to cover a convex domain. A file is looked for in `directory`, and
 * `number` evaluates a constant formula. Nodes keep their order; those that no triangle uses are left out, with a warning.
 */
export function readMesh(
  node: Node,
  directory: string,
  number: Evaluate,
  warn: (warning: string) => void = () => {},
): Triangulation {
  const draft = readDraft(node, directory, number);
  const mesh = checkMesh(draft);
  const unused = draft.x.length - mesh.x.length;
  if (unused === 0) return mesh;
  const used = new Set(draft.triangles);
  const { name } = draft.node(draft.x.findIndex((_, k) => !used.has(k)));
  const which =
    unused === 1 ? `${name} of the mesh, so it is` : `${name} of the mesh and ${unused - 1} more, so they are`;
  warn(`no triangle uses ${which} left out, and the results number the other nodes without gaps`);
  return mesh;
}

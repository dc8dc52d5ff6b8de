import { entriesOf } from "../keys.js";
import { InputError } from "../source.js";
import type { Node } from "../tree.js";
import { MAX_NODES, limitCount, type Draft } from "./draft.js";
import { expectedNodes, generateMesh } from "./generate.js";
import { area, deepestDent, dentAllowance, distance, perimeter, showPoint, turns, type Point } from "./geometry.js";
import { ellipseOutline, polygonOutline, type Outline } from "./outline.js";
import { readLength, readList, readPoint, type Evaluate } from "./values.js";

const MAX_CORNERS = 2000;
/** A side or a width below this share of the perimeter cannot be triangulated in double precision. */
const FINEST_DETAIL = 1e-7;

function readPolygon(node: Node, evaluate: Evaluate): Outline {
  const items = readList(node, "a polygon", "[[x, y], …]");
  if (items.length > MAX_CORNERS) {
    throw new InputError(`the polygon has ${items.length} corners, and the limit is ${MAX_CORNERS}`, node.span);
  }
  const corners = items.map((item) => readPoint(item, "a corner", evaluate));
  const finest = FINEST_DETAIL * perimeter(corners);
  // Many programs close a polygon by repeating its first corner.
  if (corners.length > 1 && distance(corners[0], corners.at(-1)!) <= finest) corners.pop();
  if (corners.length < 3) throw new InputError("a polygon needs at least three corners", node.span);
  const repeated = corners.findIndex((corner, k) => distance(corner, corners.at(k - 1)!) <= finest);
  if (repeated >= 0) throw new InputError("this corner coincides with the one before it", items[repeated].span);
  const enclosed = area(corners);
  if (enclosed === 0 || turns(corners) !== Math.sign(enclosed)) {
    const hint = "list the corners in their order round the boundary";
    throw new InputError("the sides of the polygon cross or overlap", node.span, hint);
  }
  const { index, depth } = deepestDent(corners);
  if (depth > dentAllowance(corners)) {
    const reason = `the polygon is not convex: the corner ${showPoint(corners[index])} lies inside its convex hull`;
    throw new InputError(reason, items[index].span, "the elements need a convex domain");
  }
  return polygonOutline(enclosed > 0 ? corners : corners.reverse());
}

function readRound(node: Node, what: string, key: string, radii: (node: Node) => Point, evaluate: Evaluate): Outline {
  const entries = entriesOf(node, ["centre", "center", key], what);
  const [centre, center, extent] = [entries.get("centre"), entries.get("center"), entries.get(key)];
  if (centre && center) throw new InputError(`${what} has both "centre" and "center"`, center.span, "keep one");
  if (!extent) throw new InputError(`${what} needs the key "${key}"`, node.span);
  const middle = centre ?? center;
  return ellipseOutline(middle ? readPoint(middle, "the centre", evaluate) : [0, 0], radii(extent));
}

function readDisc(node: Node, evaluate: Evaluate): Outline {
  const radii = (value: Node): Point => {
    const radius = readLength(value, "the radius", evaluate);
    return [radius, radius];
  };
  return readRound(node, "a disc", "radius", radii, evaluate);
}

function readEllipse(node: Node, evaluate: Evaluate): Outline {
  const radii = (value: Node): Point => {
    const [a, b] = readList(value, "radii", "[a, b]", 2);
    return [readLength(a, "a radius", evaluate), readLength(b, "a radius", evaluate)];
  };
  return readRound(node, "an ellipse", "radii", radii, evaluate);
}

export const SHAPES = { polygon: readPolygon, disc: readDisc, ellipse: readEllipse };

function requireResolvable(outline: Outline, shape: Node): void {
  if (!(outline.area > FINEST_DETAIL * outline.perimeter ** 2)) {
    throw new InputError("the shape is too thin or too small to be meshed", shape.span);
  }
  const [corner] = outline.divide(Infinity);
  if (distance(corner, [0, 0]) * FINEST_DETAIL > outline.perimeter) {
    const reason = "the shape is too small for its distance from the origin: its nodes would be lost in rounding";
    throw new InputError(reason, shape.span, "move it to the origin");
  }
}

export function meshShape(kind: keyof typeof SHAPES, shape: Node, sizeNode: Node, evaluate: Evaluate): Draft {
  const outline = SHAPES[kind](shape, evaluate);
  const size = readLength(sizeNode, "the mesh size", evaluate);
  requireResolvable(outline, shape);
  const expected = expectedNodes(outline, size);
  if (expected > MAX_NODES) {
    let fitting = Math.sqrt(outline.area / MAX_NODES);
    while (expectedNodes(outline, fitting) > 0.9 * MAX_NODES) fitting *= 1.02;
    throw new InputError(
      `a mesh of size ${size} would have about ${Number(expected.toPrecision(2))} nodes, and the limit is ${MAX_NODES}`,
      sizeNode.span,
      `use a size of ${Number(fitting.toPrecision(2))} or more`,
    );
  }
  const { points, boundaryCount, triangles } = generateMesh(outline, Math.min(size, outline.perimeter));
  limitCount(points.length, "nodes", sizeNode.span);
  if (points.length === boundaryCount) {
    throw new InputError(
      `a mesh of size ${size} has no interior node in this ${kind}`,
      sizeNode.span,
      `use a size of ${Number((outline.area / outline.perimeter).toPrecision(1))} or less`,
    );
  }
  return {
    x: Float64Array.from(points, ([x]) => x),
    y: Float64Array.from(points, ([, y]) => y),
    triangles: Int32Array.from(triangles),
    span: shape.span,
    node: (index) => ({ name: `generated node ${index}`, span: shape.span }),
    triangle: (index) => ({ name: `generated triangle ${index}`, span: shape.span }),
  };
}

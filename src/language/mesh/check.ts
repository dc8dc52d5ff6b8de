import type { Triangulation } from "../../runtime/domain.js";
import { nextCorner } from "../../runtime/elements/triangles.js";
import { InputError } from "../source.js";
import { checkBoundary } from "./check-boundary.js";
import type { Draft } from "./draft.js";
import { cross, distance, showPoint, type Point } from "./geometry.js";

/** Lengths below this share of the mesh, or of a triangle, are taken for rounding. */
const NEGLIGIBLE = 1e-10;

function checkDistinctNodes(draft: Draft, points: readonly Point[], used: readonly number[]): void {
  // Few nodes share a place along a direction that no regular mesh follows.
  const along = points.map(([x, y]) => x * Math.cos(1) + y * Math.sin(1));
  const order = used.toSorted((a, b) => along[a] - along[b]);
  const tolerance = NEGLIGIBLE * (along[order.at(-1)!] - along[order[0]]);
  order.forEach((node, k) => {
    for (let next = k + 1; next < order.length && along[order[next]] - along[node] <= tolerance; next++) {
      if (distance(points[node], points[order[next]]) > tolerance) continue;
      const [first, second] = [draft.node(Math.min(node, order[next])), draft.node(Math.max(node, order[next]))];
      throw new InputError(
        `${second.name} is a duplicate of ${first.name}: both lie at ${showPoint(points[node])}`,
        second.span,
        "triangles that meet must share their nodes; in a Gmsh geometry, `Coherence;` merges duplicates",
      );
    }
  });
}

function orientTriangles(draft: Draft, points: readonly Point[]): Int32Array {
  const triangles = draft.triangles.slice();
  for (let first = 0; first < triangles.length; first += 3) {
    const [a, b, c] = [points[triangles[first]], points[triangles[first + 1]], points[triangles[first + 2]]];
    const doubleArea = cross(a, b, c);
    if (!(Math.abs(doubleArea) > NEGLIGIBLE * Math.max(distance(a, b), distance(b, c), distance(c, a)) ** 2)) {
      const { name, span } = draft.triangle(first / 3);
      const cause = new Set([a, b, c]).size < 3 ? "it names a node twice" : "its nodes lie on one line";
      throw new InputError(`${name} is degenerate: ${cause}`, span);
    }
    if (doubleArea < 0) triangles.subarray(first + 1, first + 3).reverse();
  }
  return triangles;
}

/** Anticlockwise triangles that run along an edge in the same direction lie on the same side of it. */
function checkEdgesUsedOnce(draft: Draft, triangles: Int32Array): void {
  const corners = new Map<number, number>();
  const opposite = (corner: number): number => triangles[nextCorner(nextCorner(corner))];
  triangles.forEach((from, corner) => {
    const to = triangles[nextCorner(corner)];
    const earlier = corners.get(from * draft.x.length + to);
    corners.set(from * draft.x.length + to, corner);
    if (earlier === undefined) return;
    const [first, second] = [earlier, corner].map((at) => draft.triangle(Math.floor(at / 3)));
    throw new InputError(
      opposite(earlier) === opposite(corner)
        ? `${second.name} is a duplicate of ${first.name}`
        : `${second.name} overlaps ${first.name}: both lie on the same side of the edge from ` +
            `${draft.node(from).name} to ${draft.node(to).name}`,
      second.span,
    );
  });
}

/** The mesh with anticlockwise triangles and only the nodes that they use, if it covers a convex domain once. */
export function checkMesh(draft: Draft): Triangulation {
  if (draft.triangles.length === 0) throw new InputError("the mesh has no triangles", draft.span);
  const points = Array.from(draft.x, (x, node): Point => [x, draft.y[node]]);
  const used = [...new Set(draft.triangles)].sort((a, b) => a - b);
  checkDistinctNodes(draft, points, used);
  const triangles = orientTriangles(draft, points);
  checkEdgesUsedOnce(draft, triangles);
  if (checkBoundary({ ...draft, triangles }, points) === used.length) {
    throw new InputError(
      "the mesh has no interior node, so there is nothing to solve for",
      draft.span,
      "use a finer mesh",
    );
  }
  const renumbered = new Int32Array(points.length);
  used.forEach((node, k) => (renumbered[node] = k));
  return {
    x: Float64Array.from(used, (node) => draft.x[node]),
    y: Float64Array.from(used, (node) => draft.y[node]),
    triangles: triangles.map((node) => renumbered[node]),
  };
}

import { nextCorner, twinCorners } from "../../runtime/elements/triangles.js";
import { InputError } from "../source.js";
import type { Draft } from "./draft.js";
import { area, cross, deepestDent, dentAllowance, dot, showPoint, turns, type Point } from "./geometry.js";

/** A node hangs on an edge if it is within this share of the edge's length. */
const ON_EDGE = 0.01;
const CONVEX = "the elements need a convex domain, in one piece and without holes";

/** For each boundary node, the nodes that follow it with the domain on the left. A sound mesh has one. */
type Successors = ReadonlyMap<number, readonly number[]>;

function nodeError(draft: Draft, node: number, reason: (name: string) => string, hint?: string): InputError {
  const { name, span } = draft.node(node);
  return new InputError(reason(`${name} at ${showPoint([draft.x[node], draft.y[node]])}`), span, hint);
}

/** Next to a hanging node the boundary runs along an edge, and then straight back over it. */
function checkNoHangingNode(draft: Draft, points: readonly Point[], successors: Successors): void {
  for (const [from, ends] of successors) {
    for (const to of ends) {
      const [a, b] = [points[from], points[to]];
      const squared = dot(a, b, b);
      const hanging = successors.get(to)!.find((node) => {
        const along = dot(a, b, points[node]);
        return along > 0 && along < squared && Math.abs(cross(a, b, points[node])) <= ON_EDGE * (squared - along);
      });
      if (hanging === undefined) continue;
      const edge = `the edge from ${draft.node(from).name} to ${draft.node(to).name}`;
      const hint = "split the triangle on the other side of that edge at this node";
      throw nodeError(draft, hanging, (name) => `${name} is a hanging node: it lies inside ${edge}`, hint);
    }
  }
}

function checkOnePiece(draft: Draft, twins: Int32Array): void {
  const reached = new Set([0]);
  for (const triangle of reached) {
    for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
      if (twins[corner] >= 0) reached.add(Math.floor(twins[corner] / 3));
    }
  }
  if (3 * reached.size === twins.length) return;
  let apart = 0;
  while (reached.has(apart)) apart++;
  const { name, span } = draft.triangle(apart);
  const reason = `the mesh has several pieces: no chain of shared edges joins ${name} to ${draft.triangle(0).name}`;
  throw new InputError(reason, span, CONVEX);
}

function loopsOf(successors: Successors): number[][] {
  const left = new Set(successors.keys());
  const loops: number[][] = [];
  for (const start of left) {
    const loop: number[] = [];
    for (let node = start; left.delete(node); node = successors.get(node)![0]) loop.push(node);
    loops.push(loop);
  }
  return loops;
}

/**
 * Requires one convex boundary that is traversed once, and returns its number of nodes. Anticlockwise triangles within
 * such a boundary cannot overlap, since the number that cover a point is the boundary's winding number about it.
 */
export function checkBoundary(draft: Draft, points: readonly Point[]): number {
  const twins = twinCorners(draft);
  const successors = new Map<number, number[]>();
  draft.triangles.forEach((node, corner) => {
    if (twins[corner] >= 0) return;
    if (!successors.has(node)) successors.set(node, []);
    successors.get(node)!.push(draft.triangles[nextCorner(corner)]);
  });
  const pinch = [...successors.keys()].find((node) => successors.get(node)!.length > 1);
  const loops = loopsOf(successors);
  if (pinch !== undefined || loops.length > 1) {
    checkNoHangingNode(draft, points, successors);
    checkOnePiece(draft, twins);
    const node = pinch ?? loops.find((loop) => area(loop.map((at) => points[at])) <= 0)?.[0];
    if (node !== undefined)
      throw nodeError(draft, node, (name) => `the mesh has a hole, with ${name} on its rim`, CONVEX);
  }
  const outline = loops[0].map((node) => points[node]);
  if (loops.length > 1 || turns(outline) !== 1) {
    throw nodeError(draft, loops[0][0], (name) => `triangles overlap: the boundary through ${name} crosses itself`);
  }
  const dent = deepestDent(outline);
  if (dent.depth > dentAllowance(outline)) {
    const depth = Number(dent.depth.toPrecision(3));
    const reason = (name: string): string => `the domain is not convex: ${name} lies ${depth} inside its convex hull`;
    throw nodeError(draft, loops[0][dent.index], reason, CONVEX);
  }
  return outline.length;
}

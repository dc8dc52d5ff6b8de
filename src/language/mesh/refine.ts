import { between, circumcentre, cross, distance, dot, following, type Point } from "./geometry.js";

/** A mesh in the making. The first `boundaryCount` points run round the boundary; all runs anticlockwise. */
export interface Patch {
  readonly points: readonly Point[];
  readonly boundaryCount: number;
  readonly triangles: readonly number[];
}

/** Circumradius over shortest edge is 1/(2 sin θ) for the smallest angle θ; this asks for 25°. */
const MAX_RADIUS_RATIO = 1 / (2 * Math.sin((25 * Math.PI) / 180));
/** In mesh sizes. An equilateral triangle has 0.58. */
const MAX_RADIUS = 0.8;

interface Flaw {
  readonly centre: Point;
  readonly radius: number;
  readonly shortest: number;
  readonly centroid: Point;
}

function flawsOf({ points, boundaryCount, triangles }: Patch, size: number): Flaw[] {
  const flaws: Flaw[] = [];
  for (let first = 0; first < triangles.length; first += 3) {
    const [a, b, c] = [points[triangles[first]], points[triangles[first + 1]], points[triangles[first + 2]]];
    const sides = [distance(a, b), distance(b, c), distance(c, a)];
    const shortest = Math.min(...sides);
    const radius = (sides[0] * sides[1] * sides[2]) / (2 * cross(a, b, c));
    if (radius <= MAX_RADIUS_RATIO * shortest && radius <= MAX_RADIUS * size) continue;
    const side = sides.indexOf(shortest);
    const [from, to] = [triangles[first + side], triangles[first + ((side + 1) % 3)]];
    // An edge across a narrow wedge of the shape only gets shorter when the wedge is refined.
    const crossesShape = Math.max(from, to) < boundaryCount && to !== (from + 1) % boundaryCount;
    if (crossesShape && radius <= MAX_RADIUS * size) continue;
    flaws.push({ centre: circumcentre(a, b, c), radius, shortest, centroid: between(between(a, b, 0.5), c, 1 / 3) });
  }
  return flaws.sort((a, b) => b.radius - a.radius);
}

/** The boundary edge nearest to a flaw that cuts off its centre, or whose diametral circle holds it; else −1. */
function edgeInTheWay(boundary: readonly Point[], { centre, centroid }: Flaw): number {
  let [edge, nearest] = [-1, Infinity];
  for (let k = 0; k < boundary.length; k++) {
    const a = boundary[k];
    const b = following(boundary, k);
    const crossed = cross(a, b, centre) <= 0 && cross(centroid, centre, a) <= 0 && cross(centroid, centre, b) >= 0;
    if (!crossed && dot(centre, a, b) > 0) continue;
    const gap = distance(centroid, between(a, b, 0.5)) - distance(a, b) / 2;
    if (gap < nearest) [edge, nearest] = [k, gap];
  }
  return edge;
}

/** One round of Ruppert's refinement: the circumcentres of flawed triangles to add, and the boundary edges to halve. */
export function refinement(patch: Patch, size: number): { centres: Point[]; splits: Set<number> } {
  const boundary = patch.points.slice(0, patch.boundaryCount);
  const centres: Point[] = [];
  const splits = new Set<number>();
  for (const flaw of flawsOf(patch, size)) {
    if (centres.some((centre) => distance(centre, flaw.centre) < flaw.radius)) continue;
    const edge = edgeInTheWay(boundary, flaw);
    if (edge < 0) centres.push(flaw.centre);
    else if (distance(boundary[edge], following(boundary, edge)) > 1.01 * flaw.shortest) splits.add(edge);
  }
  return { centres, splits };
}

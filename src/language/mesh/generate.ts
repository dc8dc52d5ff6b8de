import Delaunator from "delaunator";
import { convexHull, cross, deepestDent, distance, following, type Point } from "./geometry.js";
import type { Outline } from "./outline.js";
import { refinement, type Patch } from "./refine.js";

const ROW_SPACING = Math.sqrt(3) / 2;
/** The lattice keeps this many mesh sizes away from the boundary. */
const CLEARANCE = 0.55;
const SMOOTHING_PASSES = 4;
const MAX_REFINEMENTS = 60;
/** In diameters of the shape. */
const FRAME_DISTANCE = 100;

/** About how many nodes `generateMesh` will place. */
export function expectedNodes({ area, perimeter }: Outline, size: number): number {
  return Math.max(area / (ROW_SPACING * size * size) + perimeter / (2 * size), perimeter / size);
}

/** The points of a lattice of equilateral triangles that lie well inside a convex loop, one of them at its middle. */
function lattice(boundary: readonly Point[], size: number): Point[] {
  const hull = convexHull(boundary).map((k) => boundary[k]);
  const [centreX, centreY] = [0, 1].map((axis) => boundary.reduce((sum, p) => sum + p[axis], 0) / boundary.length);
  const rows = Math.floor(hull.reduce((most, p) => Math.max(most, Math.abs(p[1] - centreY)), 0) / (ROW_SPACING * size));
  const clearance = CLEARANCE * size + deepestDent(boundary).depth;
  const points: Point[] = [];
  for (let row = -rows; row <= rows; row++) {
    const start: Point = [centreX + (row % 2 ? size / 2 : 0), centreY + row * ROW_SPACING * size];
    let [first, last] = [-Infinity, Infinity];
    hull.forEach((a, k) => {
      // Point m of the row is clear of this edge if room ≥ m·rise.
      const b = following(hull, k);
      const [room, rise] = [cross(a, b, start) - clearance * distance(a, b), size * (b[1] - a[1])];
      if (rise > 0) last = Math.min(last, room / rise);
      else if (rise < 0) first = Math.max(first, room / rise);
      else if (room < 0) last = -Infinity;
    });
    for (let m = Math.ceil(first); m <= last; m++) points.push([start[0] + m * size, start[1]]);
  }
  return points;
}

/**
 * Four distant points frame the shape. They take the outer side of every boundary edge, where points that are in line
 * only up to rounding would otherwise form slivers.
 */
function triangulate(boundary: readonly Point[], inner: readonly Point[]): Patch {
  const points = [...boundary, ...inner];
  const [origin] = boundary;
  const unit = boundary.reduce((most, point) => Math.max(most, distance(origin, point)), 0);
  const coordinates = new Float64Array(2 * points.length + 8);
  points.forEach(([x, y], k) => {
    coordinates[2 * k] = (x - origin[0]) / unit;
    coordinates[2 * k + 1] = (y - origin[1]) / unit;
  });
  coordinates.set(
    [1, 0, 0, 1, -1, 0, 0, -1].map((value) => value * FRAME_DISTANCE),
    2 * points.length,
  );
  const all = new Delaunator(coordinates).triangles;
  const triangles: number[] = [];
  for (let first = 0; first < all.length; first += 3) {
    // With y upwards, Delaunator's triangles run clockwise.
    const [a, b, c] = [all[first], all[first + 2], all[first + 1]];
    const highest = Math.max(a, b, c);
    // Boundary nodes that a triangle visits in falling order span a dent, outside the shape.
    const spansDent = highest < boundary.length && (b - a) * (c - b) * (c - a) < 0;
    if (highest < points.length && !spansDent) triangles.push(a, b, c);
  }
  return { points, boundaryCount: boundary.length, triangles };
}

/** Each inner point moves to the mean of its triangles' centroids, weighted by area, which evens out their sizes. */
function smoothed({ points, boundaryCount, triangles }: Patch): Point[] {
  const [sumX, sumY, weights] = [0, 1, 2].map(() => new Float64Array(points.length));
  for (let first = 0; first < triangles.length; first += 3) {
    const [a, b, c] = [points[triangles[first]], points[triangles[first + 1]], points[triangles[first + 2]]];
    const weight = cross(a, b, c);
    for (let corner = first; corner < first + 3; corner++) {
      const node = triangles[corner];
      sumX[node] += weight * ((a[0] + b[0] + c[0]) / 3 - points[node][0]);
      sumY[node] += weight * ((a[1] + b[1] + c[1]) / 3 - points[node][1]);
      weights[node] += weight;
    }
  }
  return points.map(([x, y], k): Point => [x + sumX[k] / weights[k], y + sumY[k] / weights[k]]).slice(boundaryCount);
}

/** A smoothed lattice with edges of about `size`, refined where short sides or sharp bends call for smaller triangles. */
export function generateMesh(outline: Outline, size: number): Patch {
  const boundary = outline.divide(size);
  let patch = triangulate(boundary, lattice(boundary, size));
  for (let pass = 0; pass < SMOOTHING_PASSES; pass++) patch = triangulate(boundary, smoothed(patch));
  for (let round = 0; round < MAX_REFINEMENTS; round++) {
    const { splits, centres } = refinement(patch, size);
    if (splits.size + centres.length === 0) break;
    const rim = patch.points.slice(0, patch.boundaryCount);
    patch = triangulate(
      rim.flatMap((point, k) => (splits.has(k) ? [point, outline.halve(point, following(rim, k))] : [point])),
      [...patch.points.slice(patch.boundaryCount), ...centres],
    );
  }
  return patch;
}

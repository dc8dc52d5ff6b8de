import type { Domain, Triangulation } from "../domain.js";
import { SetupError } from "../errors.js";

/** Corners index `triangles`. Each also names the edge that runs from it to the next corner of its triangle. */
export function nextCorner(corner: number): number {
  return corner % 3 === 2 ? corner - 2 : corner + 1;
}

/** For the edge of each corner, the corner of the neighbouring triangle that runs back along it, or −1. */
export function twinCorners({ x, triangles }: Triangulation): Int32Array {
  const twins = new Int32Array(triangles.length).fill(-1);
  const unmatched = new Map<number, number>();
  for (let corner = 0; corner < triangles.length; corner++) {
    const [from, to] = [triangles[corner], triangles[nextCorner(corner)]];
    const twin = unmatched.get(to * x.length + from);
    if (twin === undefined) {
      unmatched.set(from * x.length + to, corner);
    } else {
      unmatched.delete(to * x.length + from);
      twins[corner] = twin;
      twins[twin] = corner;
    }
  }
  return twins;
}

/** Positive when a, b, c run anticlockwise. */
export function signedArea({ x, y }: Pick<Triangulation, "x" | "y">, a: number, b: number, c: number): number {
  return ((x[b] - x[a]) * (y[c] - y[a]) - (x[c] - x[a]) * (y[b] - y[a])) / 2;
}

export function triangleAreas(mesh: Triangulation): Float64Array {
  const { triangles } = mesh;
  return new Float64Array(triangles.length / 3).map((_, t) =>
    signedArea(mesh, triangles[3 * t], triangles[3 * t + 1], triangles[3 * t + 2]),
  );
}

/** For each corner, the derivative along `axis` of its hat function within its triangle. */
export function hatSlopes(mesh: Triangulation, axis: "x" | "y"): Float64Array {
  const { x, y, triangles } = mesh;
  const areas = triangleAreas(mesh);
  return new Float64Array(triangles.length).map((_, corner) => {
    const [b, c] = [triangles[nextCorner(corner)], triangles[nextCorner(nextCorner(corner))]];
    return (axis === "x" ? y[b] - y[c] : x[c] - x[b]) / (2 * areas[Math.floor(corner / 3)]);
  });
}

/** A boundary vertex is an end of an edge that belongs to one triangle only. */
export function triangulated(mesh: Triangulation): Domain {
  const size = mesh.x.length;
  const onBoundary = new Uint8Array(size);
  twinCorners(mesh).forEach((twin, corner) => {
    if (twin < 0) onBoundary[mesh.triangles[corner]] = 1;
  });
  const nodes = new Int32Array(size).map((_, node) => node);
  const interior = nodes.filter((node) => !onBoundary[node]);
  return { size, axes: [], mesh, interior, boundary: nodes.filter((node) => onBoundary[node]) };
}

export function meshOf(domain: Domain): Triangulation {
  if (!domain.mesh) throw new SetupError("assembled element matrices need a triangulation: give the problem a `mesh`");
  return domain.mesh;
}

export function clearBoundary({ boundary }: Domain, field: Float64Array): void {
  for (let k = 0; k < boundary.length; k++) field[boundary[k]] = 0;
}

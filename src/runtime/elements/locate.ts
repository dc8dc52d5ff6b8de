import type { Triangulation } from "../domain.js";
import { nextCorner } from "./triangles.js";

/** A point this near to the mesh counts as inside. */
const MARGIN = 1e-9;

type Finder = (x: number, y: number) => readonly number[];

const finders = new WeakMap<Triangulation, Finder>();

function slicer(coordinates: Float64Array, count: number): (coordinate: number) => number {
  const low = coordinates.reduce((a, b) => Math.min(a, b));
  const width = (coordinates.reduce((a, b) => Math.max(a, b)) - low) / count;
  return (coordinate) => Math.max(0, Math.min(count - 1, Math.floor((coordinate - low) / width)));
}

/** Sorts the triangles, by their first corner, into the cells of a coarse grid that they may touch. */
function finderFor({ x, y, triangles }: Triangulation): Finder {
  const count = Math.ceil(Math.sqrt(x.length) / 2);
  const [column, row] = [slicer(x, count), slicer(y, count)];
  const cells = Array.from({ length: count * count }, (): number[] => []);
  for (let first = 0; first < triangles.length; first += 3) {
    const nodes = [triangles[first], triangles[first + 1], triangles[first + 2]];
    const [xs, ys] = [nodes.map((node) => x[node]), nodes.map((node) => y[node])];
    const [right, top] = [column(Math.max(...xs) + MARGIN), row(Math.max(...ys) + MARGIN)];
    for (let i = column(Math.min(...xs) - MARGIN); i <= right; i++) {
      for (let j = row(Math.min(...ys) - MARGIN); j <= top; j++) cells[i * count + j].push(first);
    }
  }
  return (atX, atY) => cells[column(atX) * count + row(atY)] ?? [];
}

function valueInTriangle(
  mesh: Triangulation,
  values: Float64Array,
  first: number,
  x: number,
  y: number,
): number | undefined {
  const { triangles } = mesh;
  let [sum, total] = [0, 0];
  for (let corner = first; corner < first + 3; corner++) {
    const [b, c] = [triangles[nextCorner(corner)], triangles[nextCorner(nextCorner(corner))]];
    const weight = (mesh.x[b] - x) * (mesh.y[c] - y) - (mesh.x[c] - x) * (mesh.y[b] - y);
    if (weight < 0) return undefined;
    sum += weight * values[triangles[corner]];
    total += weight;
  }
  return sum / total;
}

/** The linear interpolant of nodal values at a point, or undefined outside the mesh. */
export function valueOnMesh(mesh: Triangulation, values: Float64Array, x: number, y: number): number | undefined {
  let find = finders.get(mesh);
  if (!find) finders.set(mesh, (find = finderFor(mesh)));
  const candidates = find(x, y);
  for (const first of candidates) {
    const value = valueInTriangle(mesh, values, first, x, y);
    if (value !== undefined) return value;
  }
  let [nearest, value]: [number, number | undefined] = [MARGIN, undefined];
  for (const first of candidates) {
    for (let corner = first; corner < first + 3; corner++) {
      const [a, b] = [mesh.triangles[corner], mesh.triangles[nextCorner(corner)]];
      const [edgeX, edgeY, offX, offY] = [mesh.x[b] - mesh.x[a], mesh.y[b] - mesh.y[a], x - mesh.x[a], y - mesh.y[a]];
      const share = Math.max(0, Math.min(1, (offX * edgeX + offY * edgeY) / (edgeX * edgeX + edgeY * edgeY)));
      const distance = Math.hypot(offX - share * edgeX, offY - share * edgeY);
      if (distance <= nearest) [nearest, value] = [distance, values[a] + share * (values[b] - values[a])];
    }
  }
  return value;
}

import type { Axis, Domain, Triangulation } from "../../runtime/domain.js";

/** The nodes that a page shows. Those of a rectangle are listed with y running fastest. */
export interface Sampling {
  readonly shape: "point" | "interval" | "rectangle" | "mesh";
  /** Where each node is stored in a field. */
  readonly places: Int32Array;
  /** Along each axis of an interval or a rectangle; at each node of a mesh. */
  readonly x: readonly number[];
  readonly y: readonly number[];
  readonly triangles: readonly number[];
  readonly isThinned: boolean;
}

const MOST_ON_INTERVAL = 513;
const MOST_ON_RECTANGLE = 129 * 129;
const MOST_ON_MESH = 5000;

/** At most `most` of the numbers 0 … last, evenly spread, with both ends. */
export function spread(last: number, most: number): number[] {
  const gaps = Math.min(last, most - 1);
  return Array.from({ length: gaps + 1 }, (_, k) => (k === 0 ? 0 : Math.round((k * last) / gaps)));
}

/** A periodic axis is shown from end to end, with its first node at both. */
function sampleAxis(
  { from, step, intervals, periodic, stride }: Axis,
  most: number,
): { at: number[]; offsets: number[] } {
  const kept = spread(intervals, most);
  return {
    at: kept.map((i) => from + i * step),
    offsets: kept.map((i) => stride * (periodic ? 1 + (i % intervals) : i)),
  };
}

function sampleBox(axes: readonly Axis[], most: number): Sampling {
  const [xCount, yCount = 1] = axes.map((axis) => axis.intervals + 1);
  const total = Math.min(most, axes.length === 1 ? MOST_ON_INTERVAL : MOST_ON_RECTANGLE);
  // An axis with few nodes leaves its share to the other.
  const share = (other: number): number =>
    Math.min(MOST_ON_INTERVAL, Math.floor(total / Math.min(other, Math.sqrt(total))));
  const x = sampleAxis(axes[0], share(yCount));
  const y = axes[1] ? sampleAxis(axes[1], share(xCount)) : { at: [], offsets: [0] };
  const places = Int32Array.from(x.offsets.flatMap((row) => y.offsets.map((column) => row + column)));
  const shape = axes.length === 1 ? "interval" : "rectangle";
  return { shape, places, x: x.at, y: y.at, triangles: [], isThinned: places.length < xCount * yCount };
}

function cellFinder(coordinates: Float64Array, cells: number): (node: number) => number {
  const low = coordinates.reduce((a, b) => Math.min(a, b));
  const width = coordinates.reduce((a, b) => Math.max(a, b)) - low;
  return (node) => Math.min(cells - 1, Math.floor(((coordinates[node] - low) / width) * cells));
}

/** Merges the nodes in each cell of a coarse grid. A boundary node stands for its cell, so outlines and holes stay. */
function sampleMesh({ size, boundary }: Domain, mesh: Triangulation, most: number): Sampling {
  const cells = Math.floor(Math.sqrt(most));
  const [column, row] = [cellFinder(mesh.x, cells), cellFinder(mesh.y, cells)];
  const isThinned = size > most;
  const cellOf = (node: number): number => (isThinned ? column(node) * cells + row(node) : node);
  const [places, numbers] = [[] as number[], new Map<number, number>()];
  const keep = (node: number): void => {
    if (!numbers.has(cellOf(node))) numbers.set(cellOf(node), places.push(node) - 1);
  };
  boundary.forEach(keep);
  for (let node = 0; node < size; node++) keep(node);

  const triangles = new Map<number, number[]>();
  // A planar mesh has under two triangles for each node; merging may fold a few more over them.
  for (let first = 0; first < mesh.triangles.length && triangles.size < 4 * most; first += 3) {
    const corners = [0, 1, 2].map((k) => numbers.get(cellOf(mesh.triangles[first + k]))!);
    const [a, b, c] = corners.toSorted((p, q) => p - q);
    if (a !== b && b !== c) triangles.set((a * most + b) * most + c, corners);
  }
  return {
    shape: "mesh",
    places: Int32Array.from(places),
    x: places.map((node) => mesh.x[node]),
    y: places.map((node) => mesh.y[node]),
    triangles: [...triangles.values()].flat(),
    isThinned,
  };
}

/** At most `most` nodes of a domain, and no more than a plot can resolve. */
export function sampleDomain(domain: Domain, most: number): Sampling {
  if (domain.mesh) return sampleMesh(domain, domain.mesh, Math.min(most, MOST_ON_MESH));
  if (domain.axes.length > 0) return sampleBox(domain.axes, most);
  return { shape: "point", places: Int32Array.of(0), x: [], y: [], triangles: [], isThinned: false };
}

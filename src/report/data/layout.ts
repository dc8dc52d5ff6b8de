import type { Output } from "../../api/types.js";
import type { Axis, Domain } from "../../runtime/domain.js";

/** The nodes as a reader expects them: each axis from its lower end to its upper, without the storage's repeats. */
export interface Layout {
  /** [] for a point, [nx] or [nx, ny] for a box, [nodes] for a triangulation. */
  readonly shape: readonly number[];
  /** Along each axis of a box; at each node of a triangulation. */
  readonly coordinates: readonly (readonly [name: string, values: Float64Array])[];
  readonly triangles?: Int32Array;
  /** Where each node is stored in a field, with the last axis running fastest. */
  readonly places: Int32Array;
}

/** A copy of the solution at one time, in the order of a layout. */
export interface Frame {
  readonly time: number;
  readonly fields: readonly (readonly [name: string, values: Float64Array])[];
}

function coordinatesOf({ nodes, periodic, to }: Axis): Float64Array {
  return periodic ? nodes.slice(1).fill(to, -1) : nodes;
}

function offsetsOf({ intervals, periodic, stride }: Axis): number[] {
  return Array.from({ length: intervals + 1 }, (_, i) => stride * (periodic ? 1 + (i % intervals) : i));
}

export function layoutOf({ size, axes, mesh }: Domain): Layout {
  if (mesh) {
    const places = Int32Array.from({ length: size }, (_, k) => k);
    return { shape: [size], coordinates: Object.entries({ x: mesh.x, y: mesh.y }), triangles: mesh.triangles, places };
  }
  const [rows = [0], columns = [0]] = axes.map(offsetsOf);
  const places = new Int32Array(rows.length * columns.length);
  rows.forEach((row, i) => columns.forEach((column, j) => (places[i * columns.length + j] = row + column)));
  return {
    shape: axes.map((axis) => axis.intervals + 1),
    coordinates: axes.map((axis) => [axis.name, coordinatesOf(axis)]),
    places,
  };
}

export function gather(values: Float64Array, places: Int32Array): Float64Array {
  const gathered = new Float64Array(places.length);
  for (let k = 0; k < places.length; k++) gathered[k] = values[places[k]];
  return gathered;
}

export function frameOf({ time, fields }: Output, { places }: Layout): Frame {
  return { time, fields: Object.entries(fields).map(([name, values]) => [name, gather(values, places)]) };
}

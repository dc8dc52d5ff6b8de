import type { Axis, Domain } from "./domain.js";
import { valueOnMesh } from "./elements/index.js";
import { SetupError } from "./errors.js";
import { lagrangeWeights } from "./linear/interpolation.js";

/** [node, weight] for the polynomial through the nodes nearest to a place. */
function nearestNodes(axis: Axis, place: number | undefined, points: number): [number, number][] {
  const { name, from, to, step, intervals, periodic } = axis;
  if (place === undefined) throw new SetupError(`a point needs a value of ${name}`);
  const position = (place - from) / step;
  if (!(position >= -1e-9 && position <= intervals + 1e-9))
    throw new SetupError(`the point ${name} = ${place} is outside the range [${from}, ${to}]`);
  const isNode = Math.abs(position - Math.round(position)) <= 1e-9;
  const count = isNode ? 1 : Math.min(points, intervals + 1);
  const centred = Math.round(position - (count - 1) / 2);
  const first = periodic ? centred : Math.max(0, Math.min(centred, intervals + 1 - count));
  return Array.from(lagrangeWeights(count, position - first), (weight, k) => [
    periodic ? 1 + ((first + k + intervals) % intervals) : first + k,
    weight,
  ]);
}

/** The value between nodes: by polynomials through so many nodes on each axis, or linearly in a triangle. */
export function valueAt(domain: Domain, values: Float64Array, point: { x?: number; y?: number }, points = 6): number {
  const { axes, mesh } = domain;
  const stray = (["x", "y"] as const).find(
    (name) => point[name] !== undefined && !axes.some((axis) => axis.name === name),
  );
  if (!mesh && stray) throw new SetupError(`the problem has no axis ${stray}, so a point cannot give one`);
  if (mesh) {
    if (point.x === undefined || point.y === undefined) throw new SetupError("a point needs values of x and y");
    const value = valueOnMesh(mesh, values, point.x, point.y);
    if (value === undefined) throw new SetupError(`the point (${point.x}, ${point.y}) is outside the mesh`);
    return value;
  }
  const along = (a: number, start: number): number =>
    a === axes.length
      ? values[start]
      : nearestNodes(axes[a], point[axes[a].name], points).reduce(
          (total, [node, weight]) => total + weight * along(a + 1, start + node * axes[a].stride),
          0,
        );
  return along(0, 0);
}

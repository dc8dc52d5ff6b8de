import type { Triangulation } from "../../runtime/domain.js";

/** Splits each triangle into four at the middles of its edges. The old nodes keep their numbers. */
export function subdivided(mesh: Triangulation): Triangulation {
  const [x, y] = [[...mesh.x], [...mesh.y]];
  const middles = new Map<number, number>();
  const middle = (a: number, b: number): number => {
    const edge = Math.min(a, b) * mesh.x.length + Math.max(a, b);
    if (!middles.has(edge)) {
      middles.set(edge, x.length);
      x.push((x[a] + x[b]) / 2);
      y.push((y[a] + y[b]) / 2);
    }
    return middles.get(edge)!;
  };
  const triangles = new Int32Array(4 * mesh.triangles.length);
  for (let first = 0; first < mesh.triangles.length; first += 3) {
    const [a, b, c] = mesh.triangles.subarray(first, first + 3);
    const [ab, bc, ca] = [middle(a, b), middle(b, c), middle(c, a)];
    triangles.set([a, ab, ca, ab, b, bc, ca, bc, c, ab, bc, ca], 4 * first);
  }
  return { x: Float64Array.from(x), y: Float64Array.from(y), triangles };
}

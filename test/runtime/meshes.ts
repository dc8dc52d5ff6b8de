import type { Triangulation } from "../../src/runtime/domain.js";
import { signedArea } from "../../src/runtime/elements/triangles.js";

function meshFrom(x: number[], y: number[], corners: number[]): Triangulation {
  const mesh = { x: Float64Array.from(x), y: Float64Array.from(y), triangles: Int32Array.from(corners) };
  for (let k = 0; k < corners.length; k += 3) {
    if (signedArea(mesh, corners[k], corners[k + 1], corners[k + 2]) < 0) mesh.triangles.subarray(k, k + 3).reverse();
  }
  return mesh;
}

/** Node i·(n + 1) + j is (i/n, j/n). Each cell is cut from its lower right corner to its upper left. */
export function squareMesh(n: number): Triangulation {
  const nodes = Array.from({ length: (n + 1) ** 2 }, (_, k) => k);
  const cells = nodes.filter((k) => k < n * (n + 1) && k % (n + 1) < n);
  return meshFrom(
    nodes.map((k) => Math.floor(k / (n + 1)) / n),
    nodes.map((k) => (k % (n + 1)) / n),
    cells.flatMap((k) => [k, k + n + 1, k + 1, k + 1, k + n + 1, k + n + 2]),
  );
}

/** An irregular mesh of the pentagon (0, 0), (2, 0), (2.25, 1), (1.25, 2), (−0.25, 1). */
export const pentagon = meshFrom(
  [
    0, 0.4, 0.8, 1.2, 1.6, 2, 2.125, 2.25, 2, 1.75, 1.5, 1.25, 0.875, 0.5, 0.125, -0.25, -0.125, 0.127, 0.311, 0.363,
    0.613, 0.675, 0.913, 0.973, 1.05, 1.221, 1.284, 1.46, 1.553, 1.718, 1.759, 1.817,
  ],
  [
    0, 0, 0, 0, 0, 0, 0.5, 1, 1.25, 1.5, 1.75, 2, 1.75, 1.5, 1.25, 1, 0.5, 0.818, 1.112, 0.312, 0.746, 1.104, 0.408,
    0.882, 1.324, 1.63, 0.472, 0.901, 1.397, 0.268, 0.576, 1.023,
  ],
  [
    16, 17, 15, 19, 16, 0, 16, 19, 17, 6, 29, 5, 29, 6, 30, 26, 29, 30, 26, 27, 23, 27, 26, 30, 21, 24, 13, 24, 21, 23,
    27, 24, 23, 24, 27, 28, 1, 19, 0, 29, 4, 5, 4, 26, 3, 26, 4, 29, 21, 20, 23, 19, 20, 17, 26, 22, 3, 22, 20, 19, 22,
    26, 23, 20, 22, 23, 9, 10, 28, 27, 31, 28, 31, 8, 9, 31, 9, 28, 31, 27, 30, 8, 31, 7, 31, 6, 7, 6, 31, 30, 18, 21,
    13, 20, 18, 17, 18, 20, 21, 24, 12, 13, 22, 2, 3, 1, 2, 19, 2, 22, 19, 14, 18, 13, 17, 14, 15, 18, 14, 17, 25, 10,
    11, 12, 25, 11, 25, 12, 24, 25, 24, 28, 10, 25, 28,
  ],
);

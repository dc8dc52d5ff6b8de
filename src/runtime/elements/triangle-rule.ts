import type { Domain, Triangulation } from "../domain.js";
import { clearBoundary, meshOf, triangleAreas } from "./triangles.js";
import type { Elements, EntryVisitor } from "./types.js";

/** Radon's rule of degree 5: the centroid, and the permutations of (a, a, 1 − 2a) for a = (6 ∓ √15)/21. */
const RULE = [
  { weight: 9 / 40, hats: [1 / 3, 1 / 3, 1 / 3] },
  ...[-Math.sqrt(15), Math.sqrt(15)].flatMap((root) => {
    const a = (6 + root) / 21;
    return [0, 1, 2].map((far) => ({ weight: (155 + root) / 1200, hats: [a, a, a].with(far, 1 - 2 * a) }));
  }),
];
const POINTS = RULE.length;
const WEIGHTS = Float64Array.from(RULE, (point) => point.weight);
const HATS = Float64Array.from(RULE.flatMap((point) => point.hats));

function interpolate(triangles: Int32Array, nodal: Float64Array, atPoints: Float64Array): void {
  for (let corner = 0, point = 0; corner < triangles.length; corner += 3) {
    const a = nodal[triangles[corner]];
    const b = nodal[triangles[corner + 1]];
    const c = nodal[triangles[corner + 2]];
    for (let q = 0; q < 3 * POINTS; q += 3) atPoints[point++] = HATS[q] * a + HATS[q + 1] * b + HATS[q + 2] * c;
  }
}

function integrate(triangles: Int32Array, areas: Float64Array, atPoints: Float64Array, nodal: Float64Array): void {
  nodal.fill(0);
  for (let t = 0; t < areas.length; t++) {
    let a = 0;
    let b = 0;
    let c = 0;
    for (let q = 0; q < POINTS; q++) {
      const value = WEIGHTS[q] * atPoints[POINTS * t + q];
      a += value * HATS[3 * q];
      b += value * HATS[3 * q + 1];
      c += value * HATS[3 * q + 2];
    }
    nodal[triangles[3 * t]] += areas[t] * a;
    nodal[triangles[3 * t + 1]] += areas[t] * b;
    nodal[triangles[3 * t + 2]] += areas[t] * c;
  }
}

export function triangleElements(domain: Domain): Elements {
  const mesh = meshOf(domain);
  const areas = triangleAreas(mesh);
  const size = POINTS * areas.length;
  const [x, y] = [new Float64Array(size), new Float64Array(size)];
  interpolate(mesh.triangles, mesh.x, x);
  interpolate(mesh.triangles, mesh.y, y);
  return {
    size,
    x,
    y,
    interpolate: {
      kind: "map",
      rows: size,
      columns: domain.size,
      apply: (input, output) => interpolate(mesh.triangles, input, output),
    },
    load: {
      kind: "map",
      rows: domain.size,
      columns: size,
      apply(input, output): void {
        integrate(mesh.triangles, areas, input, output);
        clearBoundary(domain, output);
      },
    },
  };
}

/** The entries ∫ w φ_k φ_l, triangle by triangle, for a weight w given by the number of the quadrature point. */
export function weightedMassEntries(mesh: Triangulation, weight: (point: number) => number, visit: EntryVisitor): void {
  const { triangles } = mesh;
  const weighted = new Float64Array(POINTS);
  triangleAreas(mesh).forEach((area, t) => {
    for (let q = 0; q < POINTS; q++) weighted[q] = area * WEIGHTS[q] * weight(POINTS * t + q);
    for (let k = 0; k < 3; k++) {
      for (let l = 0; l < 3; l++) {
        let sum = 0;
        for (let q = 0; q < POINTS; q++) sum += weighted[q] * HATS[3 * q + k] * HATS[3 * q + l];
        visit(triangles[3 * t + k], triangles[3 * t + l], sum);
      }
    }
  });
}

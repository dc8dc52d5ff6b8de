import type { AxisName, Domain } from "../domain.js";
import { SetupError } from "../errors.js";
import type { LinearMap } from "../linear/types.js";
import { RieszStiffness } from "./riesz-stiffness.js";
import { SparseMatrix } from "./sparse.js";
import { hatSlopes, meshOf, triangleAreas } from "./triangles.js";

/** Sums area · local(corner, corner) over the triangles: the rows of interior nodes, with every column. */
function assembleLocal(domain: Domain, local: (first: number, second: number) => number): SparseMatrix {
  const mesh = meshOf(domain);
  const { triangles } = mesh;
  const areas = triangleAreas(mesh);
  const isInterior = new Uint8Array(domain.size);
  for (const node of domain.interior) isInterior[node] = 1;
  return new SparseMatrix(domain.size, (visit) => {
    triangles.forEach((row, corner) => {
      if (!isInterior[row]) return;
      const t = Math.floor(corner / 3);
      for (let other = 3 * t; other < 3 * t + 3; other++) visit(row, triangles[other], areas[t] * local(corner, other));
    });
  });
}

/** ∫ u φ_k at the interior nodes, and zero at the boundary nodes. */
export function massMatrix(domain: Domain): LinearMap {
  return assembleLocal(domain, (first, second) => (first === second ? 1 / 6 : 1 / 12));
}

/** The weak form of −riesz(u, axis, order) at the interior nodes. Below order 2, u must vanish on the boundary. */
export function stiffnessMatrix(domain: Domain, axis: AxisName, order: number): LinearMap {
  if (!(order > 1 && order <= 2)) {
    throw new SetupError(`the stiffness in ${axis} needs an order above 1 and at most 2, not ${order}`);
  }
  if (order < 2) return new RieszStiffness(domain, axis, order);
  const slopes = hatSlopes(meshOf(domain), axis);
  return assembleLocal(domain, (first, second) => slopes[first] * slopes[second]);
}

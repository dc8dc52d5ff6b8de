import type { VerifyOptions } from "../../api/types.js";
import type { Domain } from "../../runtime/domain.js";
import { hatSlopes, triangleAreas } from "../../runtime/elements/triangles.js";

export type Norm = NonNullable<VerifyOptions["norm"]>;

/** [∫ e², ∫ |∇e|²] by the trapezoidal rule, with a difference on each interval. */
function squaresOnBox({ axes }: Domain, e: Float64Array): [number, number] {
  let [values, slopes] = [0, 0];
  for (let node = 0; node < e.length; node++) {
    const places = axes.map(({ stride, count }) => Math.floor(node / stride) % count);
    const weights = axes.map(({ step, count, periodic }, a) =>
      places[a] > 0 && places[a] < count - 1 ? step : periodic ? 0 : step / 2,
    );
    values += weights.reduce((total, weight) => total * weight, e[node] ** 2);
    axes.forEach(({ step, count, stride, periodic }, a) => {
      if (places[a] === count - 1 || (periodic && places[a] === 0)) return;
      slopes += ((weights[1 - a] ?? 1) * (e[node + stride] - e[node]) ** 2) / step;
    });
  }
  return [values, slopes];
}

/** The same for the piecewise linear function on a triangulation, with the mass lumped. */
function squaresOnMesh({ mesh }: Domain, e: Float64Array): [number, number] {
  const { triangles } = mesh!;
  const hats = [hatSlopes(mesh!, "x"), hatSlopes(mesh!, "y")];
  let [values, slopes] = [0, 0];
  triangleAreas(mesh!).forEach((area, k) => {
    const overCorners = (term: (corner: number) => number): number => term(3 * k) + term(3 * k + 1) + term(3 * k + 2);
    values += (area / 3) * overCorners((corner) => e[triangles[corner]] ** 2);
    for (const hat of hats) slopes += area * overCorners((corner) => hat[corner] * e[triangles[corner]]) ** 2;
  });
  return [values, slopes];
}

/** The size of a function on the nodes of a domain. With no space axis, every norm is the absolute value. */
export function normOf(norm: Norm, domain: Domain, e: Float64Array): number {
  if (norm === "max") return e.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
  const [values, slopes] = (domain.mesh ? squaresOnMesh : squaresOnBox)(domain, e);
  return Math.sqrt(norm === "l2" ? values : values + slopes);
}

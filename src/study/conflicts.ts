import { add, mul } from "../algebra/build.js";
import { differentiate } from "../algebra/differentiate.js";
import { sampleValue, type Values } from "../algebra/evaluate.js";
import type { Expr } from "../algebra/expr.js";
import { AXIS, X, Y } from "../algebra/expr.js";
import { format } from "../algebra/format.js";
import { pointsOf, scattered } from "../compose/survey.js";
import type { Problem } from "../language/problem.js";
import { triangulated } from "../runtime/elements/triangles.js";
import { toDigits } from "./digits.js";

const MOST_POINTS = 16;
/** Relative to the data. A Gaussian's tail at a far end is no conflict. */
const TOLERANCE = 1e-6;

/** Some points of a side at the start time, and its name. */
function sideOf(problem: Problem, side: number): [Values[], string] {
  const { mesh, axes, ranges } = problem;
  const pointAt = pointsOf(problem);
  if (mesh) {
    const { boundary } = triangulated(mesh);
    const nodes = [...boundary].filter((_, k) => k % Math.ceil(boundary.length / MOST_POINTS) === 0);
    const at = (node: number): Values => new Map(pointAt({ t: 0 })).set(X.name, mesh.x[node]).set(Y.name, mesh.y[node]);
    return [nodes.map(at), "the boundary"];
  }
  const axis = axes[side >> 1];
  const points = scattered(axes.length > 1 ? MOST_POINTS : 1).map((place) =>
    pointAt({ ...place, t: 0, [axis]: side & 1 }),
  );
  return [points, `${axis} = ${format(ranges[axis]![side & 1])}`];
}

/** A warning for each field whose initial data do not meet its boundary conditions. */
export function conflictWarnings(problem: Problem): string[] {
  const pointAt = pointsOf(problem);
  return [...problem.data].flatMap(([{ name }, { start, sides }]) => {
    const [initial] = start;
    if (!initial) return [];
    const conflicts = sides.flatMap((side, k) => {
      if (!side || side.kind === "free" || (side.kind === "periodic" && k % 2 === 0)) return [];
      const [points, place] = sideOf(problem, k);
      const given: Expr =
        side.kind === "flux"
          ? add(mul(side.slope, differentiate(initial, AXIS[problem.axes[k >> 1]])), mul(side.value, initial))
          : initial;
      const wanted =
        "data" in side
          ? points.map((point) => sampleValue(side.data, point))
          : sideOf(problem, k - 1)[0].map((point) => sampleValue(initial, point));
      const sizes = scattered(MOST_POINTS).map((inside) => Math.abs(sampleValue(given, pointAt({ ...inside, t: 0 }))));
      const found = points.map((point) => sampleValue(given, point));
      const scale = Math.max(1e-6, ...[...sizes, ...wanted.map(Math.abs)].filter(Number.isFinite));
      const worst = found.findIndex((value, p) => Math.abs(value - wanted[p]) > TOLERANCE * scale);
      if (worst < 0) return [];
      const demand =
        side.kind === "flux" ? "the flux condition" : side.kind === "value" ? "the boundary" : "the other end";
      return [`at ${place} they give ${toDigits(found[worst], 4)} where ${demand} has ${toDigits(wanted[worst], 4)}`];
    });
    if (conflicts.length === 0) return [];
    const more =
      conflicts.length > 1
        ? `, and likewise on ${conflicts.length - 1} more side${conflicts.length > 2 ? "s" : ""}`
        : "";
    return [
      `the initial data of ${name} conflict with its boundary data: ${conflicts[0]}${more}. The solution starts with a thin layer there.`,
    ];
  });
}

import { findCalls, has, X, Y } from "../algebra/expr.js";
import { finiteStencil } from "../algebra/generating.js";
import { allEquations, type Form, spaceOperatorOf } from "./form.js";
import { SchemeMismatch } from "./match.js";

/** Refuses a domain or a side on which the operators of the scheme have no meaning. */
export function checkGeometry({ problem, scheme, unknowns, step, start }: Form): void {
  const refuse = (reason: string): never => {
    throw new SchemeMismatch(`${scheme.name} does not take this problem: ${reason}`, problem.equations[0].span);
  };
  const equations = allEquations({ step, start });
  const operators = findCalls(equations, "space").map(spaceOperatorOf);
  if (problem.mesh && (operators.length > 0 || findCalls(equations, "average").length > 0))
    refuse("its stencils need a rectangle, not a triangulation");
  for (const [k, side] of unknowns.slice(0, problem.fields.length).flatMap(({ sides }) => [...sides.entries()])) {
    if (side.kind !== "flux" && side.kind !== "periodic") continue;
    const axis = problem.axes[k >> 1];
    const kind = side.kind === "flux" ? "a Neumann or Robin side" : "a periodic side";
    if (
      operators.some((operator) => operator.axis === axis && !finiteStencil(operator.generating)) ||
      findCalls(equations, "load").length > 0
    ) {
      refuse(`${kind} needs finite stencils in ${axis}, and this scheme's operators reach further`);
    }
    if (side.kind === "flux" && [side.slope, side.value].some((e) => has(e, axis === "x" ? Y : X)))
      refuse(`the coefficients of ${kind} may not vary along it`);
  }
}

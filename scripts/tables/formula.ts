import { evaluate } from "../../src/algebra/evaluate.js";
import { AXIS } from "../../src/algebra/expr.js";
import { loadProblem } from "../../src/api/input.js";
import { parameterValues } from "../../src/language/problem.js";
import type { Domain } from "../../src/runtime/domain.js";
import type { Numbers, ProblemData } from "./read.js";

/** A formula in the problem's axes and parameters at the nodes of a box, summed over k = 1 … terms. */
export function formulaAtNodes(
  formula: string,
  { domain: ranges, parameters }: ProblemData,
  { axes, size }: Domain,
  t: number,
  terms = 1,
): Float64Array {
  const carrier = loadProblem({
    equation: "dt(u) = k",
    domain: ranges,
    parameters: { ...(parameters as Numbers), k: 1 },
    exact: formula,
  });
  const { exact } = carrier.data.get(carrier.fields[0])!;
  const values = new Map(parameterValues(carrier)).set(AXIS.t.name, t);
  return new Float64Array(size).map((_, node) => {
    for (const { name, nodes, stride, count } of axes)
      values.set(AXIS[name].name, nodes[Math.floor(node / stride) % count]);
    let sum = 0;
    for (let k = 1; k <= terms; k++) sum += evaluate(exact!, values.set("k", k));
    return sum;
  });
}

import type { Axis, Domain } from "../../src/runtime/domain.js";
import { valueAt } from "../../src/runtime/sample.js";
import { gamma } from "../../src/runtime/special/index.js";
import { normOf } from "../../src/study/verify/norms.js";
import { formulaAtNodes } from "./formula.js";
import type { Measure, ProblemData } from "./read.js";

/** One time level of a run, and the values that it is compared with. */
export interface Sample {
  readonly problem: ProblemData;
  readonly domain: Domain;
  readonly time: number;
  readonly computed: Float64Array;
  /** The reference minus the computed values. */
  readonly error: Float64Array;
}

/** The left Riemann-Liouville derivative, at a node, of the broken line through the values along an axis. */
function brokenLineDerivative(
  values: Float64Array,
  node: number,
  { stride, count, step }: Axis,
  order: number,
): number {
  let sum = 0;
  for (let back = 0; back < Math.floor(node / stride) % count; back++) {
    const rise = values[node - back * stride] - values[node - (back + 1) * stride];
    sum += ((back + 1) ** (1 - order) - back ** (1 - order)) * rise;
  }
  return sum / (gamma(2 - order) * step ** order);
}

/** The discrete L2 norm of the error's left fractional derivatives, for a solution that is zero on the boundary. */
function fractionalSeminorm({ problem, domain, time, computed }: Sample, { orders = [] }: Measure): number {
  let squares = 0;
  domain.axes.forEach((axis, a) => {
    const [order] = formulaAtNodes(orders[a], problem, { ...domain, size: 1 }, time);
    const exact = formulaAtNodes(`rl(${problem.exact}, ${axis.name}, ${orders[a]})`, problem, domain, time);
    for (const node of domain.interior)
      squares += (exact[node] - brokenLineDerivative(computed, node, axis, order)) ** 2;
  });
  return Math.sqrt(domain.axes.reduce((product, { step }) => product * step, squares));
}

const NORMS: Readonly<Record<string, (sample: Sample, measure: Measure) => number>> = {
  max: ({ domain, error }) => normOf("max", domain, error),
  l2: ({ domain, error }) => normOf("l2", domain, error),
  h1: ({ domain, error }) => normOf("h1", domain, error),
  euclidean: ({ error }) => Math.sqrt(error.reduce((sum, value) => sum + value ** 2, 0)),
  signed: ({ error }) => error.reduce((largest, value) => Math.max(largest, value)),
  point: ({ domain, error }, { at = {} }) => Math.abs(valueAt(domain, error, at, 4)),
  fractional: fractionalSeminorm,
};

export function sizeOfError(sample: Sample, measure: Measure): number {
  const norm = NORMS[measure.norm];
  if (!norm) throw new Error(`there is no norm ${measure.norm}; there are ${Object.keys(NORMS).join(", ")}`);
  return norm(sample, measure);
}

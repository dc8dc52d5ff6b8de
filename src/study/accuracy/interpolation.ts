import type { Output, Point } from "../../api/types.js";
import { lagrangeWeights } from "../../runtime/linear/interpolation.js";
import { valuesAt } from "../run.js";

/**
 * How far the values at these points may be off because a kink lies among the nodes around them. Grids may agree on
 * such an error, where the kink is close to a node that they share. The nodes on one side of a point are free of the
 * kink, so the doubt is the larger gap to what the nodes of either side alone predict.
 */
export function interpolationDoubt(output: Output, at: readonly Point[], name: string, order: number): number {
  const axis = output.domain.axes.find((own) => own.name === name);
  if (!axis) return 0;
  const count = order + 2;
  const gaps = at.flatMap((point) => {
    const position = (point[axis.name]! - axis.from) / axis.step;
    if (Math.abs(position - Math.round(position)) <= 1e-9) return [];
    const [centred] = valuesAt(output, [point], order);
    const firsts = [Math.ceil(position) - count, Math.ceil(position)];
    return firsts
      .filter((first) => first >= 0 && first + count - 1 <= axis.intervals)
      .flatMap((first) => {
        const weights = lagrangeWeights(count, position - first);
        const nodes = Array.from(weights, (_, k) => ({ ...point, [name]: axis.from + (first + k) * axis.step }));
        const rows = valuesAt(output, nodes, order);
        return Object.keys(output.fields).map((field) =>
          Math.abs(rows.reduce((sum, row, k) => sum + weights[k] * row[field], -centred[field])),
        );
      });
  });
  return gaps.reduce((most, gap) => Math.max(most, gap), 0);
}

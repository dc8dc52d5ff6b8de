import type { AxisName } from "../../algebra/expr.js";
import { gridText } from "../grid.js";
import type { Expectation } from "./expectations.js";
import type { Ladder } from "./ladder.js";
import { toleranceFor } from "./reading.js";
import type { Study } from "./study.js";

/** An order is noted as higher than expected once it is this far above. */
const CLEARLY_ABOVE = 0.3;

const short = (order: number): string => String(Number(order.toFixed(2)));

function orderFinding(
  axis: AxisName,
  ladder: Ladder,
  { predicted, claimed, expected }: Expectation,
): string | undefined {
  const { measured, limit, passed, rows } = ladder;
  if (rows.length === 0) return `No order in ${axis} could be measured: the runs failed, or would take too long.`;
  if (expected === Infinity) {
    const largest = Math.max(...rows.map(({ error }) => error)).toExponential(1);
    return `The scheme should be exact in ${axis}, and ${passed ? "it is, to rounding" : `its error is ${largest}`}.`;
  }
  if (measured === undefined)
    return passed
      ? `The error in ${axis} is at the level of rounding too soon to show an order.`
      : `Too few runs succeeded to show an order in ${axis}.`;
  const found = `The order in ${axis} is ${short(measured)}`;
  if (expected !== predicted && expected !== claimed)
    return passed ? `${found}; none is predicted or claimed.` : `${found}: the grids do not converge.`;
  const wanted = `the ${expected === predicted ? "predicted" : "claimed"} ${short(expected)}`;
  const doubt = ladder.isMasked
    ? " The error of another axis may still mask it; try a finer --grid there."
    : ladder.isSteady
      ? ""
      : " It has not settled; a finer --grid to start from may help.";
  if (!passed) return `${found}, short of ${wanted}.${doubt}`;
  if (measured > expected + CLEARLY_ABOVE) return `${found}, above ${wanted}.`;
  if (measured >= expected - toleranceFor(expected)) return undefined;
  return `${found} and still rising; it heads for ${short(limit!)}, against ${wanted}.`;
}

function pathFinding(axis: AxisName, { direction }: Ladder): string | undefined {
  const along = Object.entries(direction).filter(([other]) => other !== axis);
  if (along.length === 0) return undefined;
  const ties = along.map(([other, power]) => `h${other} ∝ h${axis}${power === 1 ? "" : `^${power}`}`).join(" and ");
  return `The scheme is not consistent when ${axis} alone is refined, so its order is measured with ${ties}.`;
}

/** In words: where the measurements depart from what was expected, and what limits them. */
export function findingsOf({ ladders, expectations, limit, failure, solver }: Study): string[] {
  const entries = Object.entries(ladders) as [AxisName, Ladder][];
  const findings = entries.flatMap(([axis, ladder]) => [
    orderFinding(axis, ladder, expectations[axis]!),
    pathFinding(axis, ladder),
  ]);
  if (limit && !limit.converges && Number.isFinite(limit.error)) {
    const [error, estimate] = [limit.error, limit.estimate].map((value) => value.toExponential(1));
    const rule = solver.form.scheme.orderRule ? " Refining does not reduce the error of the rule over the order." : "";
    findings.push(
      `The solution does not converge to the exact one: on the grid ${gridText(limit.grid)} its error is ${error}, ` +
        `where the differences between grids account for ${estimate}.${rule}`,
    );
  }
  if (limit?.error === Infinity || entries.some(([, { passed }]) => !passed)) findings.push(failure);
  return findings.filter((finding) => finding !== undefined);
}

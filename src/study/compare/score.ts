import type { Grid } from "../../runtime/run.js";
import { type Ladder, type Success, successes } from "./ladder.js";
import type { ComparedRun, ComparedScheme } from "./types.js";

/** An error of this many times the size of the solution is a blow-up that has not yet overflowed. */
const UNSTABLE = 100;
/** Below this share of the solution, an error is rounding and has no order. */
const ROUNDING = 1e-13;

type ErrorOf = (rung: Success) => number;

function leastRefinement(coarse: Grid, fine: Grid): number {
  const ratios = (Object.keys(fine) as (keyof Grid)[]).map((axis) => fine[axis]! / coarse[axis]!);
  return Math.min(...ratios.filter((ratio) => ratio > 1));
}

function scored(
  { name, rungs, refusal }: Ladder,
  errorOf: ErrorOf,
  size: number,
  told: readonly string[],
): ComparedScheme {
  const rows: ComparedRun[] = [];
  const failures: ComparedScheme["failures"][number][] = refusal === undefined ? [] : [{ reason: refusal }];
  for (const rung of rungs) {
    const { grid } = rung;
    const error = rung.result ? errorOf(rung) : NaN;
    if (!rung.result) failures.push({ grid, reason: rung.reason });
    else if (!(error <= UNSTABLE * size))
      failures.push({ grid, reason: `unstable: the error is ${error.toExponential(1)}` });
    else {
      const before = rows.at(-1);
      const hasOrder = before && Math.min(before.error, error) > ROUNDING * size;
      const order = hasOrder
        ? Math.log(before.error / error) / Math.log(leastRefinement(before.grid, grid))
        : undefined;
      rows.push({ grid, error, seconds: rung.seconds, work: rung.result.solution.domain.size * grid.t!, order });
    }
  }
  const results = successes(rungs).map(({ result }) => result);
  const warnings = [...new Set(results.flatMap((result) => result.warnings))].filter((text) => !told.includes(text));
  return { name, scheme: results[0]?.scheme, order: results[0]?.order, rows, failures, warnings };
}

/** Warnings that have been `told` already are not repeated for each scheme. */
export function scoreLadders(ladders: readonly Ladder[], errorOf: ErrorOf, told: readonly string[]): ComparedScheme[] {
  // No solution is larger than any run plus the error of that run.
  const bounds = ladders.flatMap(({ rungs }) => successes(rungs).map((rung) => rung.size + errorOf(rung)));
  const size = Math.min(...bounds.filter(Number.isFinite));
  return ladders.map((ladder) => scored(ladder, errorOf, size, told));
}

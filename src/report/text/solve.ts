import type { SolveResult } from "../../api/types.js";
import { gridText } from "../../study/grid.js";
import { duration, facts, paragraphs, rounded, scientific, section, table } from "./layout.js";
import { meshText, orderText, problemFacts, schemeFact } from "./summary.js";

const DIGITS = 12;

/** A loop, since a field may hold more values than a call takes arguments. */
function rangeText(values: Float64Array): string {
  let [least, most] = [Infinity, -Infinity];
  for (const value of values) [least, most] = [Math.min(least, value), Math.max(most, value)];
  return `from ${rounded(least)} to ${rounded(most)}`;
}

function solutionLines({ values, solution }: SolveResult, hasFiles: boolean): string[] {
  if (values.length === 0) {
    const ranges = Object.entries(solution.fields).map(([name, field]) => `${name} ranges ${rangeText(field)}`);
    return hasFiles ? ranges : [...ranges, "Ask for values with --at, or for all of them with --out."];
  }
  const columns = Object.keys(values[0]);
  if (solution.domain.size === 1) return columns.map((name) => `${name} = ${rounded(values[0][name], DIGITS)}`);
  return table([columns, ...values.map((row) => columns.map((name) => rounded(row[name], DIGITS)))]);
}

function errorText({ errors }: SolveResult): string | undefined {
  if (!errors) return undefined;
  const fields = Object.entries(errors.byField).map(([name, error]) => `${name}: ${scientific(error)}`);
  const detail = fields.length > 1 ? ` (${fields.join(", ")})` : "";
  return `${scientific(errors.max)}${detail}, the largest difference from the exact solution`;
}

function accuracyText({ accuracy }: SolveResult): string | undefined {
  if (!accuracy) return undefined;
  const { requested, estimate, reached, reason } = accuracy;
  const verdict = `${requested.toExponential()} ${reached ? "reached" : "NOT reached"}`;
  const estimated = Number.isFinite(estimate) ? `the estimated error is ${scientific(estimate)}` : "no error estimate";
  const isClose = !reached && estimate <= requested;
  return `${verdict}: ${estimated}${isClose ? ", but must be under half the accuracy" : ""}${reason ? `; ${reason}` : ""}`;
}

export function solveText(result: SolveResult, files: readonly string[]): string {
  const { compile, solve } = result.seconds;
  return paragraphs(
    facts([
      ...problemFacts(result.problem),
      schemeFact(result.scheme),
      ["order", orderText(result.order, result.orderValue)],
      ["grid", gridText(result.grid) + meshText(result.solution)],
      ["methods", result.methods],
      ["time", `${duration(solve)} to solve, after ${duration(compile)} to compile or load the solver`],
    ]),
    section(`Solution at t = ${rounded(result.solution.time, DIGITS)}`, solutionLines(result, files.length > 0)),
    facts([
      ["error", errorText(result)],
      ["accuracy", accuracyText(result)],
      ["wrote", files],
    ]),
  );
}

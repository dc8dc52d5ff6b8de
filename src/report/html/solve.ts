import type { SolveResult, Stability } from "../../api/types.js";
import { gridText } from "../../study/grid.js";
import { orderBlocks, truncationBlocks } from "../latex/audit.js";
import { type Block, math, noteBlocks, paragraph } from "../latex/blocks.js";
import type { Measurement } from "../latex/convergence.js";
import { errorLatex, nameLatex, numberLatex } from "../latex/symbols.js";
import { duration } from "../text/layout.js";
import { meshText } from "../text/summary.js";
import { renderPage, type ReportOptions } from "./page.js";
import { type Recording, snapshot } from "./recorder.js";
import {
  convergenceSection,
  type Facts,
  orderFacts,
  problemSection,
  schemeSection,
  stabilitySection,
} from "./sections.js";
import { samplingBlocks, solutionPlots } from "./solution.js";

export interface SolveReportOptions extends ReportOptions {
  /** From `frameRecorder`. Without it, the page shows the final time alone. */
  readonly recording?: Recording;
  /** From `verify`. */
  readonly convergence?: Measurement;
  /** From `audit`. */
  readonly stability?: Stability;
}

function valueBlocks({ values, solution }: SolveResult): Block[] {
  if (values.length === 0) return [];
  const names = Object.keys(values[0]);
  return [
    {
      kind: "table",
      caption: ["Values at ", math(`t = ${numberLatex(solution.time)}`), "."],
      align: "r".repeat(names.length),
      head: names.map((name) => math(nameLatex(name))),
      rows: values.map((point) => names.map((name) => math(numberLatex(point[name], 10)))),
    },
  ];
}

function factsOf({ grid, errors, accuracy, order, orderValue, seconds, solution }: SolveResult): Facts {
  return [
    ["grid", gridText(grid).replaceAll(",", ", ") + meshText(solution)],
    ...orderFacts(order, orderValue),
    ...(errors ? [["largest error", math(errorLatex(errors.max))] as const] : []),
    ...(accuracy ? [["estimated error", math(errorLatex(accuracy.estimate))] as const] : []),
    ["time to solve", duration(seconds.solve)],
  ];
}

export function solveReport(result: SolveResult, options: SolveReportOptions = {}): string {
  const { problem, scheme, accuracy, solution, methods } = result;
  const recording = options.recording ?? snapshot(solution);
  return renderPage({
    kind: "solve",
    title: problem.title ?? problem.name,
    subtitle: `Solved by ${scheme.name}`,
    verdict: accuracy && {
      passed: accuracy.reached,
      text: `accuracy ${accuracy.requested.toExponential()} ${accuracy.reached ? "reached" : "not reached"}`,
    },
    facts: factsOf(result),
    sections: [
      { heading: "Warnings", blocks: noteBlocks([...(accuracy?.reason ? [accuracy.reason] : []), ...result.warnings]) },
      problemSection(problem),
      {
        heading: "Solution",
        plots: [solutionPlots(recording)],
        blocks: [
          ...samplingBlocks(recording, solution),
          ...(methods.length > 0 ? [paragraph(`Algorithms: ${methods.join("; ")}.`)] : []),
          ...valueBlocks(result),
        ],
      },
      schemeSection(scheme),
      {
        heading: "Truncation error",
        blocks: [...truncationBlocks(result.truncation), ...orderBlocks(result.order, result.orderValue)],
      },
      convergenceSection(options.convergence),
      stabilitySection(options.stability),
    ],
    declaration: scheme.text,
    code: result.code,
    command: options.command,
  });
}

import type { ComparedScheme, CompareResult } from "../../study/compare/types.js";
import { gridText } from "../../study/grid.js";
import { orderLine } from "../latex/audit.js";
import { type Block, type Inline, math, noteBlocks, paragraph, sentence } from "../latex/blocks.js";
import { orderCell } from "../latex/convergence.js";
import { errorLatex } from "../latex/symbols.js";
import { duration } from "../text/layout.js";
import { costCharts } from "./charts.js";
import { renderPage, type ReportOptions } from "./page.js";
import { problemSection } from "./sections.js";

function runRows({ name, rows }: ComparedScheme): Inline[][] {
  return rows.map(({ grid, error, order, seconds, work }, k) => [
    k === 0 ? name : "",
    gridText(grid),
    math(errorLatex(error)),
    orderCell(order),
    duration(seconds),
    work.toLocaleString("en"),
  ]);
}

function referenceBlock({ reference }: CompareResult): Block {
  const lead = "Each error is the largest over all nodes and fields at the final time, against ";
  if (!reference) return paragraph(lead, "the exact solution.");
  const estimate = math(errorLatex(reference.estimate));
  return paragraph(
    lead,
    { code: reference.scheme },
    ` on ${gridText(reference.grid)}, whose own error is about `,
    estimate,
    ".",
  );
}

function remarks({ name, scheme, order = {}, failures, warnings }: ComparedScheme): Block {
  const faults = failures.map(
    ({ grid, reason }) => `It ${grid ? `failed on ${gridText(grid)}` : "does not apply"}: ${reason}`,
  );
  const sentences = [...(scheme?.title ? [scheme.title] : []), ...faults, ...warnings].map(sentence);
  return paragraph({ code: name }, ". ", ...orderLine(order, {}), ` ${sentences.join(" ")}`);
}

export function compareReport(result: CompareResult, { command }: ReportOptions = {}): string {
  const { problem, schemes } = result;
  const rows = schemes.flatMap(runRows);
  const table: Block = {
    kind: "table",
    align: "llrrrr",
    head: ["scheme", "grid", "error", "order", "time", "nodes × steps"],
    rows,
  };
  return renderPage({
    kind: "compare",
    title: problem.title ?? problem.name,
    facts: [
      ["schemes", String(schemes.length)],
      ["runs", String(rows.length)],
      ["errors against", result.against === "exact" ? "the exact solution" : "a finer grid"],
    ],
    sections: [
      problemSection(problem),
      {
        heading: "Error against cost",
        plots: costCharts(result),
        blocks: [referenceBlock(result), ...noteBlocks(result.notes), ...(rows.length > 0 ? [table] : [])],
      },
      { heading: "Schemes", blocks: schemes.map(remarks) },
    ],
    command,
  });
}

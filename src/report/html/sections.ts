import type { ByAxis, ProblemSummary, SchemeSummary, Stability } from "../../api/types.js";
import { AXES } from "../axes.js";
import { orderInline, stabilityBlocks } from "../latex/audit.js";
import { type Inline, listed, math, noteBlocks } from "../latex/blocks.js";
import { convergenceTable, type Measurement, refinedAxes } from "../latex/convergence.js";
import { problemBlocks, schemeBlocks } from "../latex/scheme.js";
import { numberLatex } from "../latex/symbols.js";
import { convergenceCharts, stabilityCharts } from "./charts.js";
import type { Page, Section } from "./page.js";

export type Facts = Page["facts"];

export const problemSection = (problem: ProblemSummary | undefined): Section => ({
  heading: "Equation",
  blocks: problem ? problemBlocks(problem) : [],
});

export const schemeSection = (scheme: SchemeSummary): Section => ({ heading: "Scheme", blocks: schemeBlocks(scheme) });

export const stabilitySection = (stability: Stability | undefined): Section => ({
  heading: "Stability",
  plots: stability && stabilityCharts(stability),
  blocks: stability ? stabilityBlocks(stability) : [],
});

export function convergenceSection(measurement: Measurement | undefined, notes: readonly string[] = []): Section {
  if (!measurement) return { heading: "Convergence", blocks: [] };
  const axes = refinedAxes(measurement);
  return {
    heading: "Convergence",
    plots: axes.flatMap(([axis, convergence]) => convergenceCharts(axis, convergence)),
    blocks: [
      ...noteBlocks(notes),
      ...axes.map(([axis, convergence]) => convergenceTable(measurement, axis, convergence)),
    ],
  };
}

export function orderFacts(order: ByAxis<string>, values: ByAxis<number>): Facts {
  return AXES.flatMap((axis) =>
    order[axis] === undefined ? [] : [[`order in ${axis}`, orderInline(order[axis], values[axis])] as const],
  );
}

export function stabilityFact({ kind, maxStep }: Stability): Facts[number] {
  const limit: Inline[] = maxStep === undefined ? [] : [math(`h_{t} \\le ${numberLatex(maxStep, 4)}`)];
  return ["stability", ...listed([kind, ...limit])];
}

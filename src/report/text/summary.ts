import type { ByAxis, Output, ProblemSummary, SchemeSummary, Truncation } from "../../api/types.js";
import { axisEntries } from "../axes.js";
import { type Fact, rounded, section } from "./layout.js";

const titled = ({ name, title }: { name: string; title?: string }): string => (title ? `${name}: ${title}` : name);

export function problemFacts(problem: ProblemSummary): Fact[] {
  const parameters = Object.entries(problem.parameters).map(([name, value]) => `${name} = ${rounded(value, 10)}`);
  return [
    ["problem", [titled(problem), ...problem.equations]],
    ["with", parameters.join(", ") || undefined],
  ];
}

export const schemeFact = (scheme: SchemeSummary): Fact => ["scheme", titled(scheme)];

/** Such as `2 - alpha = 1.6 in t, 4 in x`. */
export function orderText(order: ByAxis<string>, values: ByAxis<number> = {}): string | undefined {
  const parts = axisEntries(order).map(([axis, formula]) => {
    const value = values[axis];
    const isNews = value !== undefined && Number.isFinite(value) && rounded(value, 4) !== formula;
    return `${formula}${isNews ? ` = ${rounded(value, 4)}` : ""} in ${axis}`;
  });
  return parts.join(", ") || undefined;
}

const LONGEST_COEFFICIENT = 600;

/** The first terms of a long sum, and how many follow. */
function shortened(formula: string): string {
  if (formula.length <= LONGEST_COEFFICIENT) return formula;
  let depth = 0;
  const cuts = [...formula.matchAll(/[()]| [-+] /g)].flatMap(({ 0: mark, index }) => {
    depth += mark === "(" ? 1 : mark === ")" ? -1 : 0;
    return mark.length > 1 && depth === 0 && index > LONGEST_COEFFICIENT / 2 ? [index] : [];
  });
  return cuts.length < 2 ? formula : `${formula.slice(0, cuts[0])} + ${cuts.length} more terms, which --json gives`;
}

/** A sum with a line for each power of the steps. */
export function truncationSection(truncation: readonly Truncation[]): string[] {
  return truncation.flatMap(({ field, terms }) => {
    const width = Math.max(...terms.map(({ steps }) => steps.length));
    const lines = terms.map(
      ({ steps, coefficient }, k) => `${k > 0 ? "+" : " "} ${steps.padEnd(width)} * (${shortened(coefficient)})`,
    );
    const heading = `Truncation error${truncation.length > 1 ? ` in the equation of ${field}` : ""}`;
    return section(heading, lines.length > 0 ? [...lines, "+ terms of higher order"] : ["no term is left"]);
  });
}

export const notesSection = (notes: readonly string[], heading = "Notes"): string[] =>
  section(
    heading,
    notes.map((note) => `- ${note.replace(/\s+/g, " ")}`),
  );

/** To follow a grid: refinement may have split the triangles that the problem gives. */
export const meshText = ({ domain: { mesh } }: Output): string =>
  mesh ? ` on ${mesh.triangles.length / 3} triangles with ${mesh.x.length} nodes` : "";

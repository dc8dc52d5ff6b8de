import type { ComparedScheme, CompareResult } from "../../study/compare/types.js";
import { gridText } from "../../study/grid.js";
import { duration, facts, paragraphs, scientific, section, table } from "./layout.js";
import { notesSection, problemFacts } from "./summary.js";

const runLines = ({ name, rows }: ComparedScheme): string[][] =>
  rows.map(({ grid, error, order, seconds }, k) => [
    k === 0 ? name : "",
    gridText(grid),
    scientific(error),
    order?.toFixed(2) ?? "",
    duration(seconds),
  ]);

/** Each warning once, after the schemes that it concerns. */
function warningLines(schemes: readonly ComparedScheme[]): string[] {
  return [...new Set(schemes.flatMap(({ warnings }) => warnings))].map((text) => {
    const names = schemes.filter(({ warnings }) => warnings.includes(text)).map(({ name }) => name);
    return `${names.join(", ")}: ${text}`;
  });
}

export function compareText({ problem, reference, schemes, notes }: CompareResult): string {
  const against = reference
    ? `${reference.scheme} on ${gridText(reference.grid)}, whose own error is about ${scientific(reference.estimate)}`
    : "the exact solution";
  const failures = schemes.flatMap(({ name, failures }) =>
    failures.map(({ grid, reason }, k) => [k === 0 ? name : "", grid ? gridText(grid) : "any grid", reason]),
  );
  return paragraphs(
    facts([...problemFacts(problem), ["against", against]]),
    table([["scheme", "grid", "error", "order", "time"], ...schemes.flatMap(runLines)], "llrrr"),
    section("No result", table(failures)),
    notesSection([...notes, ...warningLines(schemes)]),
  );
}

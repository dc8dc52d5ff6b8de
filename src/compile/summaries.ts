import { evaluate } from "../algebra/evaluate.js";
import { format } from "../algebra/format.js";
import type { ProblemSummary, SchemeSummary } from "../api/types.js";
import { textOf } from "../language/elaborate.js";
import type { Equation, Problem } from "../language/problem.js";
import type { Scheme } from "../language/scheme.js";

/** As the user wrote it, where that is on record. */
function written({ residual, span }: Equation): string {
  const text = span ? textOf(span).replace(/\s+/g, " ").trim() : "";
  return text.includes("=") ? text : `${format(residual)} = 0`;
}

export function problemSummary({ name, title, equations, parameters }: Problem): ProblemSummary {
  const values = [...parameters].map(([symbol, value]) => [symbol.name, evaluate(value)]);
  return { name, title, equations: equations.map(written), parameters: Object.fromEntries(values) };
}

export function schemeSummary({ label, title, citation, repairedBy, pattern, step, source }: Scheme): SchemeSummary {
  const [equations, steps] = [pattern.equations, step].map((list) => list.map(written));
  return { name: label, title, source: citation, repairedBy, equations, step: steps, text: source.text };
}

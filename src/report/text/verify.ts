import type { Convergence, VerifyResult } from "../../api/types.js";
import { gridText } from "../../study/grid.js";
import { axisEntries } from "../axes.js";
import { claimsSection, findingFacts } from "./audit.js";
import { facts, paragraphs, rounded, scientific, section, table } from "./layout.js";
import { notesSection, problemFacts, schemeFact, truncationSection } from "./summary.js";

const NORMS = { max: "maximum norm", l2: "L2 norm", h1: "H1 norm" };
const TIMES = { final: "at the final time", all: "over all steps" };
const REFERENCES = { exact: "the exact solution", "finer grid": "a finer grid" };

const orderCell = (order: number | undefined): string => (order === undefined ? "-" : rounded(order, 3));

function convergenceSection(axis: string, { rows, against }: Convergence, { norm, over }: VerifyResult): string[] {
  const axes = axisEntries(rows[0]?.grid ?? {}).map(([name]) => name);
  const body = rows.map(({ grid, error, order }) => [
    ...axes.map((name) => String(grid[name])),
    scientific(error),
    order?.toFixed(2) ?? "",
  ]);
  const heading = `Refining ${axis}: error against ${REFERENCES[against]}, ${NORMS[norm]} ${TIMES[over]}`;
  return section(heading, table([[...axes.map((name) => `N${name}`), "error", "order"], ...body], "rrrrr"));
}

function ordersSection(order: VerifyResult["order"]): string[] {
  const rows = axisEntries(order).map(([axis, { claimed, predicted, measured, passed }]) => [
    axis,
    orderCell(claimed),
    orderCell(predicted),
    measured?.toFixed(2) ?? "-",
    (passed ? "ok" : "FAILED") + (measured === undefined && passed ? ": the error is at the level of rounding" : ""),
  ]);
  return section("Order", table([["axis", "claimed", "predicted", "measured"], ...rows], "lrrr"));
}

export function verifyText(result: VerifyResult): string {
  const { audit, error } = result;
  const hasFlaw = audit.claims.some(({ verdict }) => verdict === "refuted");
  return paragraphs(
    facts([schemeFact(audit.scheme), ["step", audit.scheme.step], ...problemFacts(result.problem)]),
    truncationSection(audit.truncation),
    facts(findingFacts(audit)),
    hasFlaw ? claimsSection(audit) : [],
    ...axisEntries(result.order).map(([axis, convergence]) => convergenceSection(axis, convergence, result)),
    ordersSection(result.order),
    notesSection(result.notes),
    facts([
      ["error", error && `${scientific(error.value)} against the exact solution, on the grid ${gridText(error.grid)}`],
      ["verdict", result.passed ? "passed" : "FAILED"],
    ]),
  );
}

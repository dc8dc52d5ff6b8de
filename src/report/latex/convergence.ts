import type { Convergence, VerifyResult } from "../../api/types.js";
import type { Grid } from "../../runtime/run.js";
import { AXES } from "../axes.js";
import { type Inline, listed, math, type Table } from "./blocks.js";
import { errorLatex, numberLatex } from "./symbols.js";

export type Measurement = Pick<VerifyResult, "order" | "norm" | "over">;

const NORMS: Readonly<Record<VerifyResult["norm"], Inline>> = { max: "maximum", l2: math("L^{2}"), h1: math("H^{1}") };

/** The axes that were refined, each with what was measured on it. */
export const refinedAxes = ({ order }: Measurement): [keyof Grid, Convergence][] =>
  AXES.flatMap((axis) => (order[axis] ? [[axis, order[axis]]] : []));

export const orderCell = (order: number | undefined): Inline =>
  order !== undefined && Number.isFinite(order) ? math(order.toFixed(2)) : "";

export function convergenceTable({ norm, over }: Measurement, axis: keyof Grid, convergence: Convergence): Table {
  const { rows, against, predicted, claimed, measured } = convergence;
  const axes = (["x", "y", "t"] as const).filter((name) => rows[0]?.grid[name] !== undefined);
  const orders = Object.entries({ predicted, claimed, measured }).flatMap(([label, value]) =>
    value === undefined ? [] : [[`${label} `, math(numberLatex(value, 3))]],
  );
  return {
    kind: "table",
    caption: [
      ...["Refinement in ", math(axis), ": errors in the ", NORMS[norm], " norm "],
      `${over === "final" ? "at the final time" : "over all time levels"}, `,
      `against ${against === "exact" ? "the exact solution" : "a finer grid"}.`,
      ...(orders.length > 0 ? [" Order: ", ...listed(orders), "."] : []),
    ],
    align: "r".repeat(axes.length + 2),
    head: [...axes.map((name) => math(`N_{${name}}`)), "error", "order"],
    rows: rows.map(({ grid, error, order }) => [
      ...axes.map((name) => math(String(grid[name]))),
      math(errorLatex(error)),
      orderCell(order),
    ]),
  };
}

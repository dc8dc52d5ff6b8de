import type { AxisName } from "../../algebra/expr.js";
import type { Grid } from "../../runtime/run.js";
import { toDigits } from "../digits.js";
import type { Ladder } from "./ladder.js";
import { toleranceFor } from "./reading.js";
import type { Study } from "./study.js";

/** One assertion of a generated test: a bound on the order of some errors, or else on the errors themselves. */
export type Check = {
  readonly title: string;
  readonly grids: readonly Grid[];
  /** Errors against the exact solution, or the differences between one grid and the next. */
  readonly sizes: "errors" | "differences";
} & ({ readonly leastOrder: number } | { readonly largest: number });

const roundedDown = (order: number): number => Math.floor(100 * order + 1e-6) / 100;

function samples(rows: Ladder["rows"]): Pick<Check, "grids" | "sizes"> {
  const finer = rows.at(-1)?.finer;
  return {
    grids: [...rows.map(({ grid }) => grid), ...(finer ? [finer] : [])],
    sizes: finer ? "differences" : "errors",
  };
}

/** With `settlesForLess`, an order that falls short is held to what it is now, and the title says so. */
function orderCheck(axis: AxisName, ladder: Ladder, expected: number, settlesForLess: boolean): Check | undefined {
  const { rows, measured, passed } = ladder;
  if (measured === undefined || expected === Infinity) {
    if (rows.length === 0 || (!passed && settlesForLess)) return undefined;
    const last = rows.slice(expected === Infinity ? -3 : -1);
    const title = `makes no error in ${axis} beyond rounding`;
    return { title, ...samples(last), largest: toDigits(10 * last.at(-1)!.rounding, 1) };
  }
  const end = rows.findLastIndex(({ order }) => order !== undefined) + 1;
  // An order that was read off two refinements is checked on both.
  const used = samples(rows.slice(end - (rows[end - 1].order === measured ? 2 : 3), end));
  const least = expected - toleranceFor(expected);
  const wanted = `order ${toDigits(expected)} in ${axis}`;
  if (measured >= least || !(passed || settlesForLess))
    return {
      title: `has ${wanted}`,
      ...used,
      leastOrder: roundedDown(Math.min(least, passed ? measured - 0.01 : least)),
    };
  const leastOrder = roundedDown(measured - toleranceFor(measured));
  if (leastOrder <= 0) return undefined;
  const shown = `shows order ${measured.toFixed(1)} in ${axis}`;
  const title = passed
    ? `${shown}, on its way to ${toDigits(expected)}`
    : `${shown}, where smooth solutions have ${toDigits(expected)}`;
  return { title, ...used, leastOrder };
}

/** Assertions that repeat what a study measured, on its last grids. */
export function checksOf({ ladders, expectations, limit }: Study, settlesForLess: boolean): Check[] {
  const orders = (Object.entries(ladders) as [AxisName, Ladder][]).flatMap(
    ([axis, ladder]) => orderCheck(axis, ladder, expectations[axis]!.expected, settlesForLess) ?? [],
  );
  const diverges = Object.values(ladders).some(({ measured = 1 }) => measured <= 0);
  if (!limit || !Number.isFinite(limit.error) || diverges) return orders;
  const allowed = limit.converges ? limit.error : limit.estimate;
  const largest = toDigits(Math.max(2 * allowed, 10 * limit.rounding), 1);
  return [...orders, { title: "agrees with the exact solution", grids: [limit.grid], sizes: "errors", largest }];
}

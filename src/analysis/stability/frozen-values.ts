import { evaluateCalculus } from "../../algebra/calculus.js";
import { evaluate, type Values } from "../../algebra/evaluate.js";
import { AXIS, type AxisName, type Expr, has, isCall, type Sym } from "../../algebra/expr.js";
import { rewrite } from "../../algebra/rewrite.js";
import type { Grid } from "../../language/problem.js";
import type { Form } from "../../lower/form.js";
import { NoSymbol } from "./freeze.js";

/** Intervals on each axis, by the number of axes along which the coefficients vary. */
const INTERVALS = [1, 96, 24, 8];

/** What the data say about the fields, and the ends of the axes at which they say it. */
interface State {
  readonly fields: readonly (Expr | undefined)[];
  readonly at: Partial<Record<AxisName, Expr>>;
}

function statesOf({ problem: { fields, data, axes, ranges } }: Form): State[] {
  const all = fields.map((field) => data.get(field)!);
  if (all.every(({ exact }) => exact)) return [{ fields: all.map(({ exact }) => exact), at: {} }];
  const initial = all.map(({ start, history }) => start[0] ?? history);
  const onSide = (axis: AxisName, side: number): State => ({
    fields: all.map(({ sides }, k) => (sides[side]?.kind === "value" ? sides[side].data : initial[k])),
    at: { [axis]: ranges[axis]![side & 1] },
  });
  return [
    { fields: initial, at: { t: ranges.t[0] } },
    ...axes.flatMap((axis, k) => [onSide(axis, 2 * k), onSide(axis, 2 * k + 1)]),
  ];
}

/** The values that the coefficients take together, over the domain. */
function sampled(form: Form, coefficients: readonly Expr[], grid: Grid, { fields, at }: State): number[][] {
  const { problem, values } = form;
  const known = coefficients.map((coefficient) => {
    const onData = rewrite(
      coefficient,
      (e) => fields[problem.fields.indexOf(isCall(e, "delayed") ? (e.args[0] as Sym) : (e as Sym))],
    );
    return evaluateCalculus(onData, { ranges: problem.ranges, values, assume: () => undefined });
  });
  const axes = (["t", ...problem.axes] as const).filter((axis) => known.some((e) => has(e, AXIS[axis])));
  const count = INTERVALS[axes.filter((axis) => !at[axis]).length];
  const point = new Map(values);
  const rows: number[][] = [];
  const visit = (depth: number, isOnEdge: boolean): void => {
    if (depth === axes.length) {
      const row = known.map((e) => evaluate(e, point));
      // The step does not hold on the edge, so a coefficient that degenerates there is taken at the nearest node.
      if (row.every((c) => Number.isFinite(c) && !(isOnEdge && Math.abs(c) < 1e-14))) rows.push(row);
      return;
    }
    const axis = axes[depth];
    const [from, to] = (at[axis] ? [at[axis], at[axis]] : problem.ranges[axis]!).map((end) => evaluate(end, values));
    const nearest = 1 / (grid[axis] ?? count);
    const even = Array.from({ length: count + 1 }, (_, k) => k / count).filter((s) => s > nearest && s < 1 - nearest);
    for (const s of at[axis] ? [0] : [0, nearest, ...even, 1 - nearest, 1]) {
      point.set(AXIS[axis].name, from + s * (to - from));
      visit(depth + 1, isOnEdge || (!at[axis] && (s === 0 || s === 1)));
    }
  };
  visit(0, false);
  return rows;
}

/** The rows at which a coefficient, or the sum or the ratio of two, is least or greatest. */
function extremeRows(rows: readonly number[][]): number[][] {
  const columns = [...rows[0].keys()];
  const measures = columns.flatMap((i): ((row: number[]) => number)[] => [
    (row) => row[i],
    ...columns
      .slice(0, i)
      .flatMap((j): ((row: number[]) => number)[] => [
        (row) => Math.abs(row[i]) + Math.abs(row[j]),
        (row) => Math.atan2(Math.abs(row[i]), Math.abs(row[j])),
      ]),
  ]);
  const chosen = measures.flatMap((measure) =>
    [1, -1].map((sign) => rows.reduce((best, row) => (sign * measure(row) > sign * measure(best) ? row : best))),
  );
  return [...new Map(chosen.map((row) => [row.join(), row])).values()];
}

/** The parameters of the problem, with each choice of values for the frozen coefficients that may be the worst. */
export function frozenValues(form: Form, coefficients: ReadonlyMap<Sym, Expr>, grid: Grid = {}): Values[] {
  if (coefficients.size === 0) return [form.values];
  const varying = [...coefficients.values()];
  const states = varying.some((e) => has(e, ...form.problem.fields)) ? statesOf(form) : [{ fields: [], at: {} }];
  const rows = states.flatMap((state) => sampled(form, varying, grid, state));
  if (rows.length === 0) throw new NoSymbol("the coefficients of the derivative terms have no finite values");
  const names = [...coefficients.keys()];
  return extremeRows(rows).map((row) => new Map([...form.values, ...row.map((c, k) => [names[k].name, c] as const)]));
}

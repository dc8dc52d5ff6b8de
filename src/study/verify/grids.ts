import { evaluate, hasValues, sampleValue } from "../../algebra/evaluate.js";
import type { AxisName, Expr } from "../../algebra/expr.js";
import { HT, STEP } from "../../algebra/expr.js";
import { stepLimit } from "../../analysis/stability/step-limit.js";
import type { Solver } from "../../compile/index.js";
import { elaborate, plainScope } from "../../language/elaborate.js";
import { parseFormula, scalarOf } from "../../language/formula.js";
import { durationOf, type Form, lagShifts } from "../../lower/form.js";
import type { Grid } from "../../runtime/run.js";
import { gridAxes, gridText } from "../grid.js";
import { lagsOf } from "./duration.js";
import { workModel } from "./work.js";

const FEWEST = { t: 4, x: 8, y: 8 } as const;
/** A lag is made whole, though the scheme does not ask for it, if no more steps than this do so. */
const MOST_STEPS_FOR_LAGS = 64;
const MOST_STEPS = 1e5;
/** Past this, rounding hides the error in space, and a full matrix is slow to factor. */
const MOST_REFINEMENT = 64;

const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) < 1e-9;

/**
 * The fewest steps with which the scheme's conditions hold and the lags that it reads by index are whole. Any other lag
 * should have its error fall evenly, as it does on the grid or, with `offGrid`, a third of a step off it.
 */
function fewestSteps(form: Form, offGrid: boolean): number {
  const shifts = lagShifts(form);
  const lags = lagsOf(form.problem).map((lag) => evaluate(lag, form.values) / durationOf(form));
  const fits = (steps: number): boolean => {
    const values = new Map([...form.values, [HT.name, durationOf(form) / steps]]);
    const atWholeIndices = (e: Expr): number =>
      sampleValue(e, new Map([...[...e.symbols].map((name) => [name, 1] as const), ...values]));
    return (
      shifts.every((shift) => isWhole(atWholeIndices(shift))) &&
      form.conditions.every(({ test }) => !hasValues(test, values) || evaluate(test, values) !== 0)
    );
  };
  // Each stretch of a mesh needs steps of its own. A large block is at rounding after very few.
  const { mesh, nodes } = form.time;
  const least = mesh ? Math.max(FEWEST.t, 2 + 2 * mesh.restarts.length) : nodes.length > FEWEST.t ? 1 : FEWEST.t;
  const first = (most: number, test: (steps: number) => boolean): number | undefined => {
    for (let steps = least; steps <= most; steps++) if (test(steps) && fits(steps)) return steps;
    return undefined;
  };
  const isEven = (steps: number): boolean => lags.every((lag) => isWhole((offGrid ? 3 : 1) * lag * steps));
  return first(MOST_STEPS_FOR_LAGS, isEven) ?? first(MOST_STEPS, () => true) ?? least;
}

/** The power of each step in a term such as `ht^2/hx^2`. */
function powersIn(text: string, { problem, values }: Form): Record<AxisName, number> {
  const names = new Map([...problem.parameters.keys()].map((symbol) => [symbol.name, symbol]));
  for (const [axis, step] of Object.entries(STEP)) names.set(`h${axis}`, step);
  const term = elaborate(parseFormula(scalarOf("a term of the error", text)), plainScope(names));
  const at = (doubled?: Expr): number =>
    evaluate(term, new Map([...values, ...Object.values(STEP).map((h) => [h.name, h === doubled ? 2 : 1] as const)]));
  const [t, x, y] = [STEP.t, STEP.x, STEP.y].map((step) => Math.log2(at(step) / at()));
  return { t, x, y };
}

/** Which grids suit a solver, and what they cost. */
export class Grids {
  readonly axes: readonly AxisName[];
  readonly coarsest: Grid;
  /** Whether the user chose the coarsest grid, and with it the work. */
  readonly isChosen: boolean;
  private readonly workOn: (grid: Grid) => number;
  private readonly stableGrids = new Map<string, Grid>();

  constructor(
    private readonly solver: Solver,
    options: { readonly grid?: Grid; readonly offGrid: boolean },
  ) {
    this.axes = gridAxes(solver.form.problem);
    this.isChosen = options.grid !== undefined;
    this.workOn = workModel(solver.form);
    const fewest = { ...FEWEST, t: fewestSteps(solver.form, options.offGrid) };
    this.coarsest = { ...Object.fromEntries(this.axes.map((axis) => [axis, fewest[axis]])), ...options.grid };
  }

  /** The cost of a run, in updates of one node by a local stencil. */
  work(grid: Grid): number {
    const isTooFine = this.axes.some((axis) => axis !== "t" && grid[axis]! > MOST_REFINEMENT * this.coarsest[axis]!);
    return isTooFine ? Infinity : this.workOn(grid);
  }

  /** The grid with its steps in time doubled until no mode grows, which keeps whole lags whole. */
  stable(grid: Grid): Grid {
    const key = gridText(grid);
    if (!this.stableGrids.has(key)) {
      const { form } = this.solver;
      const finest = Math.max(1, ...(form.scheme.refinements ?? []));
      const limit = stepLimit(form, Object.fromEntries(this.axes.map((axis) => [axis, finest * grid[axis]!])));
      const excess = typeof limit === "object" ? durationOf(form) / (finest * grid.t! * limit.maxStep) : 0;
      this.stableGrids.set(key, excess ? { ...grid, t: grid.t! * 2 ** Math.ceil(Math.log2(1.05 * excess)) } : grid);
    }
    return this.stableGrids.get(key)!;
  }

  /**
   * How often each axis is doubled when `axis` is. That is `axis` alone, unless a term such as ht²/hx² would then grow:
   * the other axes then go along, so fast that every term falls with `order`.
   */
  direction(axis: AxisName, order: number): Grid {
    const { accuracy, form } = this.solver;
    const growing = accuracy.consistencyConditions
      .map((condition) => powersIn(condition.replace(/\s*(->|→).*/, ""), form))
      .filter((powers) => powers[axis] < 0);
    if (growing.length === 0) return { [axis]: 1 };
    const rate = (other: AxisName): number =>
      Math.max(
        order / (accuracy.orderValue[other] ?? order),
        ...growing.map((powers) => (powers[other] > 0 ? (order - powers[axis]) / powers[other] : 0)),
      );
    return Object.fromEntries(this.axes.map((other) => [other, other === axis ? 1 : Math.ceil(rate(other) - 1e-9)]));
  }
}

/** The grid after so many doublings in a direction. */
export function refined(grid: Grid, direction: Grid, times = 1): Grid {
  return Object.fromEntries(
    Object.entries(grid).map(([axis, count]) => [axis, count * 2 ** (times * (direction[axis as AxisName] ?? 0))]),
  );
}

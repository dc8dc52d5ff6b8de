import type { LinearProblem } from "../types.js";
import { AxisModes, planeOf } from "./axis-modes.js";
import { planAround, type GridSolver, type Plan } from "./grid-solver.js";
import { ModeLineSolver, termBand } from "./mode-lines.js";
import { ModeSolver } from "./modes.js";
import { LONGEST_KEPT_LAG, ProductSweeps } from "./product-sweeps.js";
import { chooseMass } from "./quotient.js";
import { Separation } from "./separation.js";
import { sweeps } from "./sweeps.js";
import { Workspace } from "./workspace.js";

/** From this many nodes on, banded solves along an axis beat its two transforms: once factored, and in any case. */
const LONG_AXIS = { constant: 200, always: 400 };

/** Solves a problem with separable terms without iteration, while their numbers allow it. */
export class DirectSolver {
  /** How often it has had to diagonalise anew. */
  reductions = 0;
  private separation: Separation | undefined;
  private workspace: Workspace | undefined;
  private plan: Plan | undefined;

  constructor(private readonly problem: LinearProblem) {}

  get method(): string | undefined {
    return this.plan?.method;
  }

  /** Reads the terms, and tells whether they can be solved: with a new diagonalisation only if `mayReduce`. */
  update(mayReduce: boolean): boolean {
    if (!this.separation || this.separation.isStale()) {
      this.separation = new Separation(this.problem);
      this.plan = undefined;
    }
    const { separation, plan } = this;
    const changed = separation.readScales();
    // If the update throws, the plan is spoilt.
    this.plan = undefined;
    if (plan && (!changed || plan.update())) this.plan = plan;
    else {
      const next = this.planSweeps(separation) ?? (mayReduce ? this.planModes(separation) : undefined);
      if (next?.update()) this.plan = next;
    }
    return this.plan !== undefined;
  }

  /** Writes the interior nodes of the unknowns. */
  solve(unknowns: readonly Float64Array[]): void {
    this.plan?.solve(unknowns);
  }

  private planSweeps(separation: Separation): Plan | undefined {
    const { tables, bases } = separation;
    const factors = separation.pair();
    if (tables.length > 1 || !tables[0][0].factorInto(factors)) return undefined;
    const workspace = this.emptyWorkspace(separation, []);
    const [x, y] = [factors.x, factors.y].map((factor, axis) =>
      bases[axis].used(factor).some(({ dense }) => dense) ? chooseMass(bases[axis], factor) : undefined,
    );
    if (x && y) return new ProductSweeps(workspace, separation, factors, { x, y });
    return planAround(workspace, separation, sweeps(workspace, separation, factors));
  }

  private planModes(separation: Separation): Plan | undefined {
    const planes = [planeOf(separation, 0), planeOf(separation, 1)];
    const sizes = separation.bases.map(({ size }) => size);
    const steady = !this.problem.varying && separation.tables.length === 1;
    const suitsLines = (axis: number): boolean => {
      const [length, other] = [sizes[axis], sizes[1 - axis]];
      const long = (steady && length > LONG_AXIS.constant) || (length > LONG_AXIS.always && length > 1.5 * other);
      return planes[1 - axis] !== undefined && (long || !planes[axis]) && !termBand(separation, axis).dense;
    };
    const lines = (sizes[0] > sizes[1] ? [0, 1] : [1, 0]).find(suitsLines);
    const reduced = [0, 1].filter((axis) => axis !== lines);
    if (reduced.some((axis) => !planes[axis])) return undefined;
    this.reductions++;
    const workspace = this.emptyWorkspace(separation, reduced);
    const [first, second] = reduced.map(
      (axis, k) => planes[axis] && AxisModes.find(workspace, separation, axis, planes[axis], k === 1),
    );
    let solver: GridSolver | undefined;
    if (first && second) solver = new ModeSolver(workspace, separation, first, second);
    else if (first && lines !== undefined) solver = new ModeLineSolver(workspace, separation, first);
    return solver && planAround(workspace, separation, solver);
  }

  /** Room for any plan that diagonalises these axes. */
  private emptyWorkspace({ bases, terms, sources, fixed }: Separation, reduced: readonly number[]): Workspace {
    const { closures } = this.problem;
    const [m, n] = bases.map(({ size }) => size);
    const knowns = new Set(sources.map(({ item }) => item.known));
    const lags = Math.max(1, ...[...knowns].map(({ lag = 0 }) => Math.min(lag, LONGEST_KEPT_LAG)));
    let capacity = 2 ** 15 + (1 + 2 * closures.length + 3 * knowns.size + 2 * lags + fixed.length) * (m * n + 8);
    bases.forEach(({ size, members }, axis) => {
      const width = members.reduce((sum, { cost }) => sum + cost, 1);
      const dense = members.filter((member) => member.dense).length;
      const full = dense > 0 || reduced.includes(axis) || width > Math.min(200, size / 8);
      const spares = size * size > (m + 2) * (n + 2) ? 2 : 0;
      if (full) capacity += (3 + spares + dense) * ((size + 2) ** 2 + 72);
      const band = members.reduce((sum, member) => sum + (member.dense ? 0 : member.cost), 1);
      capacity += (16 * band + 10 * fixed.length + 8 * (terms.length + sources.length)) * (size + 8);
    });
    if (this.workspace && this.workspace.capacity >= capacity) this.workspace.release();
    else this.workspace = new Workspace(m, n, capacity);
    return this.workspace;
  }
}

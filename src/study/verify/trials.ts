import type { VerifyOptions } from "../../api/types.js";
import type { Solver } from "../../compile/index.js";
import type { Domain } from "../../runtime/domain.js";
import { RunError } from "../../runtime/errors.js";
import { sharedNodes } from "../../runtime/richardson.js";
import type { Fields, Grid, State } from "../../runtime/run.js";
import { gridText } from "../grid.js";
import { largestValue } from "../outcome.js";
import { runOnGrid } from "../run.js";
import { normOf } from "./norms.js";
import { timeOrder } from "./smoothness.js";

export type Gauge = Required<Pick<VerifyOptions, "norm" | "over">> & Pick<VerifyOptions, "signal" | "onStep">;

interface Trial {
  readonly domain: Domain;
  /** The levels at which errors are taken, by their time. */
  readonly levels: ReadonlyMap<number, Fields>;
  readonly exact: (time: number) => Fields;
  /** The largest value at the start and at these levels. */
  readonly size: number;
}

const copyOf = (fields: Fields): Fields =>
  Object.fromEntries(Object.entries(fields).map(([name, values]) => [name, values.slice()]));

/** The runs of one solver, each made once, and the distances between them. A run that fails is infinitely far off. */
export class Trials {
  /** Why the latest run to fail did so. */
  failure?: string;
  readonly hasExact: boolean;
  private readonly done = new Map<string, Trial | undefined>();

  constructor(
    readonly solver: Solver,
    private readonly gauge: Gauge,
  ) {
    this.hasExact = [...solver.form.problem.data.values()].some(({ exact }) => exact !== undefined);
  }

  /** Against the exact solution, for the fields that have one. */
  async error(grid: Grid): Promise<number> {
    const trial = await this.on(grid);
    return trial ? this.distance(trial, trial.exact, (node) => node) : Infinity;
  }

  /** At the nodes and the levels of `coarse`, which `fine` must hold. */
  async difference(coarse: Grid, fine: Grid): Promise<number> {
    const [first, second] = [await this.on(coarse), await this.on(fine)];
    if (!first || !second) return Infinity;
    const places = first.domain.mesh ? undefined : sharedNodes(first.domain, second.domain);
    return this.distance(
      first,
      (time) => second.levels.get(time) ?? {},
      (node) => places?.[node] ?? node,
    );
  }

  /** What rounding may contribute: it grows like the condition of the differences on each axis. */
  async rounding(grid: Grid): Promise<number> {
    const { t = 1, x = 0, y = 0 } = grid;
    const finest = Math.max(1, ...(this.solver.form.scheme.refinements ?? []));
    const condition =
      (finest * t) ** Math.min(2, Math.max(1, timeOrder(this.solver.form))) + finest ** 2 * (x * x + y * y);
    const slope = this.gauge.norm === "h1" ? Math.max(1, x, y) : 1;
    return ((await this.on(grid))?.size ?? 0) * Number.EPSILON * (1000 * slope + 4 * condition);
  }

  private distance(
    { domain, levels }: Trial,
    other: (time: number) => Fields,
    place: (node: number) => number,
  ): number {
    let largest = 0;
    for (const [time, fields] of levels) {
      for (const [name, values] of Object.entries(other(time))) {
        const gap = fields[name].map((value, node) => value - values[place(node)]);
        largest = Math.max(largest, normOf(this.gauge.norm, domain, gap));
      }
    }
    return Number.isNaN(largest) ? Infinity : largest;
  }

  private async on(grid: Grid): Promise<Trial | undefined> {
    const key = gridText(grid);
    if (!this.done.has(key)) this.done.set(key, await this.run(grid));
    return this.done.get(key);
  }

  private async run(grid: Grid): Promise<Trial | undefined> {
    const { over, signal } = this.gauge;
    const levels = new Map<number, Fields>();
    let size = 0;
    const onStep = (state: State): void => {
      this.gauge.onStep?.(state);
      const { level, steps, time, fields } = state;
      if (over === "final" && level > 0 && level < steps) return;
      size = Math.max(size, ...Object.values(fields).map(largestValue));
      if (level > 0) levels.set(time, copyOf(fields));
    };
    try {
      const run = this.solver.prepare({ grid });
      await runOnGrid({ ...this.solver, prepare: () => run }, { grid, onStep, signal });
      // Taken now, so that the run and its work space need not be kept.
      const exact = new Map([...levels.keys()].map((time) => [time, copyOf(run.exact(time))]));
      return { domain: run.domain, levels, exact: (time) => exact.get(time)!, size };
    } catch (error) {
      if (!(error instanceof RunError)) throw error;
      this.failure = `On the grid ${gridText(grid)}, ${error.message}.`;
      return undefined;
    }
  }
}

import { LagError, SetupError } from "./errors.js";
import type { Triangulation } from "./domain.js";
import type { Grid } from "./run.js";

/** Bounds on one run. Past one, it is refused before anything is allocated. */
export const RUN_LIMITS = { bytes: 8e9, steps: 1e8 } as const;

export const zeros = (length: number): Float64Array => new Float64Array(length);

export function requireMemory(numbers: number, purpose: string): void {
  if (8 * numbers <= RUN_LIMITS.bytes) return;
  const gigabytes = (bytes: number): string => `${Number((bytes / 1e9).toPrecision(2)).toLocaleString("en")} GB`;
  throw new SetupError(
    `${purpose} would take about ${gigabytes(8 * numbers)}, past the limit of ${gigabytes(RUN_LIMITS.bytes)}; use a coarser grid`,
    "grid",
  );
}

/** The grid, once it has just these axes and so many arrays over its nodes fit. */
export function checkedGrid(grid: Grid, axes: readonly (keyof Grid)[], arrays: number): Required<Grid> {
  const example = axes.map((axis) => `${axis}=${grid[axis] ?? (axis === "t" ? 200 : 64)}`).join(",");
  const missing = axes.find((axis) => grid[axis] === undefined);
  if (missing) throw new SetupError(`the grid lacks ${missing}; write it like ${example}`, "grid");
  const extra = (Object.keys(grid) as (keyof Grid)[]).find((key) => grid[key] !== undefined && !axes.includes(key));
  if (extra) throw new SetupError(`the problem has no range in ${extra}; write the grid like ${example}`, "grid");
  const { t = 0, x = 0, y = 0 } = grid;
  if (t > RUN_LIMITS.steps) throw new SetupError(`t=${t} is past the limit of ${RUN_LIMITS.steps} steps`, "grid");
  requireMemory((x + 1) * (y + 1) * arrays, `the grid ${example}`);
  return { t, x, y };
}

export function givenMesh(mesh: Triangulation | undefined): Triangulation {
  if (mesh) return mesh;
  throw new SetupError("this solver needs a triangulation, as the option mesh");
}

/** The value of each parameter in turn: the one given, or else the default. */
export function parameterValues(
  defaults: readonly (readonly [name: string, value?: number])[],
  given: object = {},
): number[] {
  const values = new Map<string, unknown>(Object.entries(given));
  const stray = [...values.keys()].find((key) => !defaults.some(([name]) => name === key));
  if (stray !== undefined) throw new SetupError(`the problem has no parameter ${stray}`);
  return defaults.map(([name, fallback]) => {
    const value = values.get(name) ?? fallback;
    if (typeof value === "number" && Number.isFinite(value)) return value;
    throw new SetupError(`the parameter ${name} must be a finite number, not ${String(value)}`);
  });
}

export function requireThat(holds: boolean, demand: string, mentions: readonly (readonly [string, number])[]): void {
  if (holds) return;
  const quoted = mentions.map(([name, value]) => `${name} = ${Number(value.toPrecision(12))}`).join(", ");
  throw new SetupError(demand + (quoted && `, but ${quoted}`), "condition");
}

const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) <= 1e-9 * Math.max(1, value / 1e6);

/** A lag in steps, which must be whole. `fixed` is the part of it that does not grow with the number of steps. */
export function wholeLag(lag: number, fixed: number, formula: string, steps: number): number {
  if (isWhole(lag) && lag > 0.5) return Math.round(lag);
  const lagFor = (count: number): number => fixed + ((lag - fixed) * count) / steps;
  let count = steps + 1;
  while (count < steps + 1e6 && !(isWhole(lagFor(count)) && lagFor(count) > 0.5)) count++;
  const advice =
    count < steps + 1e6
      ? `; the grid t=${count} fits`
      : isWhole(lag)
        ? "; take more steps"
        : ", and no grid near this one fits; change the end time, or use a scheme that interpolates the past";
  const demand = isWhole(lag) ? "at least one step" : "a whole number of steps";
  const message = `the lag ${formula} is ${Number(lag.toPrecision(10))}, but must be ${demand}${advice}`;
  throw new LagError(message, count < steps + 1e6 ? count : undefined);
}

export function sumOver(term: (k: number) => number, from: number, to: number): number {
  let sum = 0;
  for (let k = from; k <= to; k++) sum += term(k);
  return sum;
}

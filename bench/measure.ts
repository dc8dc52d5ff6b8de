// Runs the built command line in a fresh process, as a user would.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { packageFile } from "../src/package-files.js";

export type Place = Readonly<Record<string, number>>;

export interface Task {
  readonly file: string;
  readonly scheme: string;
  readonly grid: Place;
  /** The values that a run must reproduce, as `u` beside the coordinates. */
  readonly values?: readonly Place[];
  readonly tolerance?: number;
}

export interface Cost {
  /** Seconds for set-up and all steps, and for the whole process. */
  readonly solve: number;
  readonly process: number;
  readonly megabytes: number;
}

/** One line of the table. */
export interface Figure {
  readonly name: string;
  readonly measured: string;
  readonly target: string;
  readonly isMet: boolean;
}

export type Part = (repeats: number) => Iterable<Figure>;

export const scratch = mkdtempSync(join(tmpdir(), "schemesmith-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

const REPORT_MEMORY = join(scratch, "report-memory.cjs");
writeFileSync(REPORT_MEMORY, 'process.on("exit", () => process.stderr.write(`\\n${process.resourceUsage().maxRSS}`));');

type Workload = Omit<Task, "file"> & { readonly id: string; readonly problem: object };

/** The five problems that have NumPy baselines, by name. */
export const workloads: Readonly<Record<string, Task>> = Object.fromEntries(
  (JSON.parse(readFileSync(packageFile("bench/baselines/workloads.json"), "utf8")) as Workload[]).map(
    ({ id, problem, ...task }) => {
      const file = join(scratch, `${id}.json`);
      writeFileSync(file, JSON.stringify(problem));
      return [id, { ...task, file }];
    },
  ),
);

export const problemFile = (name: string): string => packageFile(`bench/problems/${name}.yaml`);
export const onGrid = ({ file, scheme }: Task, grid: Place): Task => ({ file, scheme, grid });
export const rounded = (value: number): string => (value < 100 ? value.toPrecision(3) : value.toFixed(0));
export const seconds = (value: number): string => `${rounded(value)} s`;

export const pairs = (place: Place, without?: string): string =>
  Object.entries(place)
    .filter(([key]) => key !== without)
    .map((pair) => pair.join("="))
    .join(",");

export function runOnce({ file, scheme, grid, values = [], tolerance = 0 }: Task, cache = "cache"): Cost {
  const probes = values.flatMap((value) => ["--at", pairs(value, "u")]);
  const words = [packageFile("dist/cli/main.cjs"), "solve", file, "--scheme", scheme, "--grid", pairs(grid), "--json"];
  const env = { ...process.env, SCHEMESMITH_CACHE: join(scratch, cache) };
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, ["--require", REPORT_MEMORY, ...words, ...probes], {
    env,
    encoding: "utf8",
  });
  const whole = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`${scheme} on ${pairs(grid)} failed: ${stdout}${stderr}`);
  const result = JSON.parse(stdout) as { values: Place[]; seconds: { solve: number } };
  if (!values.every(({ u }, k) => Math.abs(result.values[k].u - u) <= tolerance))
    throw new Error(`${scheme} on ${pairs(grid)} gave wrong values`);
  return { solve: result.seconds.solve, process: whole, megabytes: Number(stderr.split("\n").at(-1)) / 1000 };
}

export function least(costs: readonly Cost[]): Cost {
  const of = (key: keyof Cost): number => Math.min(...costs.map((cost) => cost[key]));
  return { solve: of("solve"), process: of("process"), megabytes: of("megabytes") };
}

/** Puts the solver in the cache, by a run of a few steps. */
export function compile(task: Task): void {
  runOnce(onGrid(task, Object.fromEntries(Object.keys(task.grid).map((axis) => [axis, 8]))));
}

/** The least cost of each task with its solver cached. They take turns, so that a busy spell slows them alike. */
export function measure(tasks: readonly Task[], repeats: number): Cost[] {
  compile(tasks[0]);
  const rounds = Array.from({ length: repeats }, () => tasks.map((task) => runOnce(task)));
  return tasks.map((_, k) => least(rounds.map((round) => round[k])));
}

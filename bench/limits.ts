// Whole processes against fixed limits: large runs, and start-up.
import { type Cost, type Figure, least, measure, onGrid, pairs, problemFile, rounded, runOnce } from "./measure.js";
import { seconds, type Task, workloads } from "./measure.js";

const LARGE: readonly [task: Task, seconds: number, megabytes?: number][] = [
  [onGrid(workloads["memory-1d"], { x: 100, t: 1e6 }), 5, 200],
  [onGrid(workloads["adi-2d"], { x: 512, y: 512, t: 100 }), 10, 300],
  [{ file: problemFile("riesz-2d"), scheme: "riesz4-cn", grid: { x: 256, y: 256, t: 100 } }, 10],
  [{ file: problemFile("disc"), scheme: "backward-euler-galerkin", grid: { t: 100 } }, 30],
];

function within(name: string, cost: Cost, limit: number, megabytes?: number): Figure {
  return {
    name,
    measured: `${seconds(cost.process)}, ${rounded(cost.megabytes)} MB`,
    target: `${limit} s${megabytes ? `, ${megabytes} MB` : ""}`,
    isMet: cost.process < limit && cost.megabytes < (megabytes ?? Infinity),
  };
}

export function* large(repeats: number): Iterable<Figure> {
  for (const [task, limit, megabytes] of LARGE) {
    const name = `${task.scheme}, ${"x" in task.grid ? "" : "disc of 5,000 nodes, "}${pairs(task.grid)}`;
    yield within(name, measure([task], repeats)[0], limit, megabytes);
  }
}

export function* startUp(repeats: number): Iterable<Figure> {
  for (const id of ["memory-1d", "adi-2d"]) {
    const task = onGrid(workloads[id], { x: 16, ...("y" in workloads[id].grid && { y: 16 }), t: 32 });
    const cold = least(Array.from({ length: repeats }, (_, k) => runOnce(task, `empty-${id}-${k}`)));
    yield within(`cold start: ${task.scheme}, ${pairs(task.grid)}`, cold, 2);
    yield within(`cached start: ${task.scheme}, ${pairs(task.grid)}`, measure([task], repeats)[0], 0.25);
  }
}

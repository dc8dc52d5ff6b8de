// How the cost grows with the grid, and what awkward sizes cost.
import { type Figure, measure, onGrid, pairs, type Place, problemFile, rounded, seconds } from "./measure.js";
import { type Task, workloads } from "./measure.js";

const graded: Task = { file: problemFile("graded"), scheme: "l1-central(grading=3)", grid: {} };

/** Long enough that start-up hides nothing. A delay is left out: it keeps every level within its lag. */
const TEN_TIMES_THE_STEPS: readonly [Task, Place][] = [
  [workloads["memory-1d"], { x: 512, t: 30000 }],
  [workloads["riesz-1d"], { x: 4096, t: 3000 }],
  [workloads["adi-2d"], { x: 128, y: 128, t: 500 }],
  [workloads["memory-2d"], { x: 64, y: 64, t: 2000 }],
  [graded, { x: 32, y: 32, t: 3000 }],
];

/** A power of two, and its neighbours: odd, prime, or just too long for its transform. */
const NEIGHBOURS: Readonly<Record<string, readonly number[]>> = {
  "memory-1d": [512, 509, 511, 514],
  "riesz-1d": [4096, 4093, 4095, 4099],
  "delay-1d": [1024, 1021, 1023, 1026],
  "adi-2d": [256, 251, 255, 257],
  "memory-2d": [128, 127, 129, 131],
};

export function* scaling(repeats: number): Iterable<Figure> {
  for (const [task, grid] of TEN_TIMES_THE_STEPS) {
    const [short, long] = measure([onGrid(task, grid), onGrid(task, { ...grid, t: 10 * grid.t })], repeats);
    const [time, memory] = [long.solve / short.solve, long.megabytes / short.megabytes];
    yield {
      name: `ten times the steps: ${task.scheme}, from ${pairs(grid)}`,
      measured: `time × ${rounded(time)}, memory × ${rounded(memory)}`,
      target: "× 13, × 1.5",
      isMet: time <= 13 && memory < 1.5,
    };
  }
  const riesz = workloads["riesz-1d"];
  const [few, many] = measure(
    [onGrid(riesz, riesz.grid), onGrid(riesz, { ...riesz.grid, x: 10 * riesz.grid.x })],
    repeats,
  );
  yield {
    name: `ten times the nodes: ${riesz.scheme}, from ${pairs(riesz.grid)}`,
    measured: `time × ${rounded(many.solve / few.solve)}`,
    target: "× 15",
    isMet: many.solve <= 15 * few.solve,
  };
}

export function* sizes(repeats: number): Iterable<Figure> {
  for (const [id, counts] of Object.entries(NEIGHBOURS)) {
    const task = workloads[id];
    const tasks = counts.map((x) => onGrid(task, { ...task.grid, x, ...("y" in task.grid && { y: x }) }));
    const [round, ...others] = measure(tasks, repeats).map(({ solve }) => solve);
    const worst = Math.max(...others) / round;
    yield {
      name: `${id} on ${counts.slice(1).join(", ")} intervals against ${counts[0]}`,
      measured: `at worst × ${rounded(worst)} of ${seconds(round)}`,
      target: "× 2",
      isMet: worst <= 2,
    };
  }
}

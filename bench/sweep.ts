// Times a sweep of 1,000 small runs through the built command line, with one worker and with two.
// Usage: npm run build && npx tsx bench/sweep.ts [GRID]
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { cpus, loadavg, tmpdir } from "node:os";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { packageFile } from "../src/package-files.js";
import { readRows } from "../src/study/sweep/row-file.js";

const TARGET = 1.6;
const REPEATS = 3;
const grid = process.argv[2] ?? "x=64,t=1000";
const folder = mkdtempSync(join(tmpdir(), "schemesmith-bench-"));
const canPin = spawnSync("taskset", ["-c", "0,1", "true"]).status === 0;

const SETUPS = [
  ...(canPin ? [{ name: "one worker, held to one core", workers: 1, cores: "0" }] : []),
  { name: "one worker", workers: 1, cores: "0,1" },
  { name: "two workers", workers: 2, cores: "0,1" },
];

/** The whole command is timed, with its start-up. */
function measure({ workers, cores }: (typeof SETUPS)[number]): { seconds: number; rows: object[] } {
  const out = join(folder, "rows.csv");
  rmSync(out, { force: true });
  const [program, ...words] = [
    ...(canPin ? ["taskset", "-c", cores] : []),
    ...[process.execPath, packageFile("dist/cli/main.js"), "sweep", packageFile("examples/subdiffusion.yaml")],
    ...["--scheme=l1-compact", "--over=alpha=0.1..0.9:n1000", `--grid=${grid}`, `--workers=${workers}`, `--out=${out}`],
  ];
  const start = performance.now();
  execFileSync(program, words, { env: { ...process.env, SCHEMESMITH_CACHE: join(folder, "cache") } });
  const seconds = (performance.now() - start) / 1000;
  return { seconds, rows: readRows(out).map((row) => ({ ...row, seconds: null })) };
}

try {
  console.log(`${cpus()[0].model}, Node ${process.version}, load ${loadavg()[0].toFixed(1)}; grid ${grid}`);
  const first = measure(SETUPS.at(-1)!);
  console.log(`two workers, compiling the solver: ${first.seconds.toFixed(2)} s`);
  const best = SETUPS.map(() => Infinity);
  for (let repeat = 0; repeat < REPEATS; repeat++) {
    SETUPS.forEach((setup, k) => {
      const { seconds, rows } = measure(setup);
      if (!isDeepStrictEqual(rows, first.rows)) throw new Error(`the rows differ with ${setup.name}`);
      best[k] = Math.min(best[k], seconds);
    });
  }
  const two = best.at(-1)!;
  SETUPS.forEach(({ name }, k) =>
    console.log(`${name}: ${best[k].toFixed(2)} s (${(best[k] / two).toFixed(2)} times)`),
  );
  process.exitCode = best[0] / two >= TARGET ? 0 : 1;
} finally {
  rmSync(folder, { recursive: true });
}

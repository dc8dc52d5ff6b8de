// Times a sweep of 1,000 small runs through the built command line, with one worker and with two.
// Usage: npm run build && npx tsx bench/sweep.ts [GRID] [REPEATS]
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { cpus, loadavg, tmpdir } from "node:os";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { packageFile } from "../src/package-files.js";
import { readRows } from "../src/sweep/row-file.js";

const TARGET = 1.6;
const grid = process.argv[2] ?? "x=64,t=1000";
const repeats = Number(process.argv[3] ?? 3);
const folder = mkdtempSync(join(tmpdir(), "schemesmith-bench-"));
const canPin = spawnSync("taskset", ["-c", "0,1", "true"]).status === 0;

// A lone worker borrows a second core for V8's optimiser, so the target is judged against one that cannot.
const SETUPS = [
  ...(canPin ? [{ name: "one worker, held to one core", workers: 1, cores: "0" }] : []),
  { name: "one worker", workers: 1, cores: "0,1" },
  { name: "two workers", workers: 2, cores: "0,1" },
];

function sweep({ workers, cores }: (typeof SETUPS)[number], values: string, cache: string, out: string): void {
  const [program, ...words] = [
    ...(canPin ? ["taskset", "-c", cores] : []),
    ...[process.execPath, packageFile("dist/cli/main.cjs"), "sweep", packageFile("examples/subdiffusion.yaml")],
    ...["--scheme=l1-compact", `--over=alpha=${values}`, `--grid=${grid}`, `--workers=${workers}`, `--out=${out}`],
  ];
  execFileSync(program, words, { env: { ...process.env, SCHEMESMITH_CACHE: cache } });
}

/** Times the whole command. Its cache holds the solver, but nothing about these values of alpha. */
function measure(setup: (typeof SETUPS)[number]): { seconds: number; rows: object[] } {
  const own = mkdtempSync(join(folder, "run-"));
  const [cache, out] = [join(own, "cache"), join(own, "rows.csv")];
  cpSync(join(folder, "cache"), cache, { recursive: true });
  const start = performance.now();
  sweep(setup, "0.1..0.9:n1000", cache, out);
  const seconds = (performance.now() - start) / 1000;
  return { seconds, rows: readRows(out).map((row) => ({ ...row, seconds: null })) };
}

try {
  console.log(`${cpus()[0].model}, Node ${process.version}, load ${loadavg()[0].toFixed(1)}; grid ${grid}`);
  sweep(SETUPS[0], "0.05", join(folder, "cache"), join(folder, "first.csv"));
  const rounds = Array.from({ length: repeats }, () => SETUPS.map(measure));
  if (rounds.flat().some(({ rows }) => !isDeepStrictEqual(rows, rounds[0][0].rows))) throw new Error("the rows differ");
  const best = SETUPS.map((_, k) => Math.min(...rounds.map((round) => round[k].seconds)));
  const two = best.at(-1)!;
  SETUPS.forEach(({ name }, k) =>
    console.log(`${name}: ${best[k].toFixed(2)} s (${(best[k] / two).toFixed(2)} times)`),
  );
  process.exitCode = best[0] / two >= TARGET ? 0 : 1;
} finally {
  rmSync(folder, { recursive: true });
}

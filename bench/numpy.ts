// The five workloads beside NumPy code that is tuned by hand.
import { execFileSync, spawnSync } from "node:child_process";
import { packageFile } from "../src/package-files.js";
import { compile, type Figure, least, pairs, runOnce, seconds, workloads } from "./measure.js";

/** The least ratio of the baseline's time to ours. */
const TARGETS = { "memory-1d": 0.8, "riesz-1d": 1, "delay-1d": 1.5, "adi-2d": 0.5, "memory-2d": 0.4 };

function baseline(id: string, variant: "tuned" | "textbook"): number {
  const line = execFileSync("python3", [packageFile("bench/baselines/run.py"), id, variant], { encoding: "utf8" });
  return (JSON.parse(line) as { seconds: number }).seconds;
}

export function* againstNumPy(repeats: number, withTextbook: boolean): Iterable<Figure> {
  const hasNumPy = spawnSync("python3", ["-c", "import numpy, scipy"]).status === 0;
  for (const [id, target] of Object.entries(TARGETS)) {
    const task = workloads[id];
    const name = `${id}: ${task.scheme}, ${pairs(task.grid)}`;
    compile(task);
    const rounds = Array.from({ length: repeats }, () => ({
      ours: runOnce(task),
      tuned: hasNumPy ? baseline(id, "tuned") : NaN,
    }));
    const ours = least(rounds.map((round) => round.ours)).solve;
    if (!hasNumPy) {
      yield { name, measured: seconds(ours), target: "none: NumPy and SciPy not found", isMet: true };
      continue;
    }
    const tuned = Math.min(...rounds.map((round) => round.tuned));
    const textbook = withTextbook ? `; textbook ${seconds(baseline(id, "textbook"))}` : "";
    const measured = `${seconds(ours)}; tuned NumPy ${seconds(tuned)}, ratio ${(tuned / ours).toFixed(2)}${textbook}`;
    yield { name, measured, target: `ratio ≥ ${target}`, isMet: tuned / ours >= target };
  }
}

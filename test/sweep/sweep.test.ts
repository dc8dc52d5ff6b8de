import { execFileSync, spawnSync } from "node:child_process";
import { appendFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { describe, expect, it } from "vitest";
import { earlierJob } from "../../src/api/repeat.js";
import { solve } from "../../src/api/solve.js";
import { merge, sweep, type SweepRow } from "../../src/sweep/index.js";
import { lockFile } from "../../src/sweep/lock.js";
import { planSweep } from "../../src/sweep/plan.js";
import { readRows } from "../../src/sweep/row-file.js";
import { DISC, ended, PROGRAM, SUBDIFFUSION, workspace } from "../cli/program.js";

const FILES = { "p.yaml": SUBDIFFUSION };
const DECAY = "{equation: dt(u) = -u, domain: {t: [0, 1]}, parameters: {A: 1}, exact: A*exp(-t)}";
const SMALL = "sweep p.yaml --scheme l1-compact --over K=0.2..0.8:0.2 --over t=8,16 --grid x=8 --at x=0.5";
const hasParallel = /GNU parallel/.test(spawnSync("parallel", ["--version"]).stdout?.toString() ?? "");

const untimed = (rows: readonly SweepRow[]): object[] => rows.map((row) => ({ ...row, seconds: null }));
const rowsIn = (folder: string, file: string): object[] => untimed(readRows(join(folder, file)));

describe("sweep", () => {
  it("gives what solve gives, and records a failed run without stopping", async () => {
    const problem = join(workspace(FILES).folder, "p.yaml");
    const fixed = { scheme: "l1-compact", grid: { x: 8, t: 16 }, at: [{ x: 0.5 }] };
    const { rows } = await sweep(problem, { ...fixed, over: { alpha: [1.5, "1/3", 0.7] }, workers: 2 });
    expect(rows.map(({ run, status }) => [run, status])).toEqual([
      [1, "failed"],
      [2, "ok"],
      [3, "ok"],
    ]);
    expect(rows[0]).toMatchObject({ alpha: 1.5, error: null, message: expect.stringContaining("alpha") });
    const { options } = planSweep(problem, { ...fixed, over: { alpha: [0.7] } }).job(1);
    expect(earlierJob(problem, options)).toBeUndefined();
    const { values, errors } = await solve(problem, { ...fixed, set: { alpha: "1/3" } });
    expect(rows[1]).toMatchObject({ nx: 8, nt: 16, alpha: 1 / 3, "u(x=0.5)": values[0].u, error: errors!.max });
  });

  it("refines each run to an accuracy, and marks one that falls short", async () => {
    const { run } = workspace({ "p.yaml": DECAY });
    // Rounding alone keeps a solution of size 1e12 from this accuracy.
    const { status, stdout } = await run("sweep p.yaml --over A=1,1e12 --accuracy 1e-6 --workers 1 --json");
    const [small, large] = JSON.parse(stdout).rows;
    expect([status, small.status, large.status]).toEqual([1, "ok", "inaccurate"]);
    expect(Math.max(small.error, small.estimate)).toBeLessThan(1e-6);
    expect(large.message).toContain("rounding");
  });

  it("gives the nodes of a triangulation that is swept or refined", async () => {
    const { run } = workspace({ "p.json": JSON.stringify(DISC) });
    const rowsFor = async (flags: string): Promise<SweepRow[]> =>
      JSON.parse((await run(`sweep p.json --scheme backward-euler-galerkin --workers 1 --json ${flags}`)).stdout).rows;
    const [coarse, fine] = await rowsFor("--over h=0.5,0.3 --grid t=16 --at x=0,y=0");
    // Until the boundary is felt, the centre falls as 1 - 4t.
    expect(fine["u(x=0 y=0)"]).toBeCloseTo(0.6, 1);
    expect(fine.nodes).toBeGreaterThan(Number(coarse.nodes));
    const [refined] = await rowsFor("--over h=0.5 --accuracy 0.1");
    expect(refined.status).toBe("ok");
    expect(refined.nodes).toBeGreaterThan(Number(coarse.nodes));
  });

  it("gives the same rows when it is interrupted, killed and resumed", async () => {
    const { folder, start, run } = workspace(FILES);
    const command = "sweep p.yaml --scheme l1-compact --over K=1..2:n80 --grid x=32,t=1000 --workers 2 --out";
    for (const [signal, after] of [
      ["SIGINT", 10],
      ["SIGKILL", 40],
    ] as const) {
      const child = start(`${command} rows.csv`);
      const end = ended(child);
      while (child.exitCode === null && rowsIn(folder, "rows.csv").length < after) await setTimeout(5);
      child.kill(signal);
      expect((await end).signal).toBe(signal);
      expect(existsSync(join(folder, "rows.csv.lock"))).toBe(signal === "SIGKILL");
    }
    const kept = readRows(join(folder, "rows.csv"));
    expect(kept.length).toBeLessThan(80);
    appendFileSync(join(folder, "rows.csv"), "80,ok,l1-compact,32,1000,2");

    expect(JSON.parse((await run(`${command} rows.csv --json`)).stdout).resumed).toBe(kept.length);
    expect(readRows(join(folder, "rows.csv"))).toEqual(expect.arrayContaining(kept));
    await run(`${command} whole.jsonl`);
    expect(rowsIn(folder, "whole.jsonl")).toHaveLength(80);
    expect(rowsIn(folder, "rows.csv")).toEqual(rowsIn(folder, "whole.jsonl"));
    expect(readdirSync(folder).sort()).toEqual(["p.yaml", "rows.csv", "whole.jsonl"]);
  });

  it("leaves alone a file that is not its own, or is in use", async () => {
    const { folder, run } = workspace({ ...FILES, "notes.csv": "my notes" });
    await run(`${SMALL} --out rows.csv`);
    const [problem, out] = [join(folder, "p.yaml"), join(folder, "rows.csv")];
    const before = readFileSync(out, "utf8");
    const same = {
      scheme: "l1-compact",
      over: { K: "0.2..0.8:0.2", t: "8,16" },
      grid: { x: 8 },
      at: [{ x: 0.5 }],
      out,
    };
    expect((await sweep(problem, same)).resumed).toBe(8);
    await expect(sweep(problem, { ...same, set: { alpha: 0.5 } })).rejects.toThrow(/a different sweep/);
    await expect(sweep(problem, { ...same, shard: { index: 1, count: 2 } })).rejects.toThrow(/shard 1\/1, not 1\/2/);
    await expect(sweep(problem, { ...same, out: join(folder, "notes.csv") })).rejects.toThrow(/does not hold the rows/);
    const unlock = lockFile(out);
    await expect(sweep(problem, same)).rejects.toThrow(/is being written by process/);
    unlock();
    expect([readFileSync(out, "utf8"), readFileSync(join(folder, "notes.csv"), "utf8")]).toEqual([before, "my notes"]);
    writeFileSync(out, before.replace("\n3,ok,", "\n3,"));
    await expect(sweep(problem, same)).rejects.toThrow(/not a row of a sweep/);
  });

  it("stops when the problem is edited on the way", async () => {
    const problem = join(workspace(FILES).folder, "p.yaml");
    const onRow = (): void => writeFileSync(problem, SUBDIFFUSION.replace("t^3", "t^2"));
    const options = { scheme: "l1-compact", grid: { x: 8 }, over: { t: "4..8" }, workers: 1, onRow };
    await expect(sweep(problem, options)).rejects.toThrow(/edited during the sweep/);
  });

  it("exits with status 3 after a failed run, which only --retry makes again", async () => {
    const { run } = workspace(FILES);
    const command = "sweep p.yaml --scheme l1-compact --grid x=8,t=8 --over alpha=0.5,3 --out rows.csv --json";
    const ends = [await run(command), await run(command), await run(`${command} --retry`)];
    expect(ends.map(({ status, stdout }) => [status, JSON.parse(stdout).resumed])).toEqual([
      [3, 0],
      [3, 2],
      [3, 1],
    ]);
  });

  it.skipIf(!hasParallel)("gives the same rows in shards under GNU parallel", async () => {
    const { folder, run } = workspace(FILES);
    const words = [process.execPath, PROGRAM, ...`${SMALL} --workers 1 --shard {}/3 --out part-{}.csv`.split(" ")];
    execFileSync("parallel", ["--quote", "-j2", ...words, ":::", "1", "2", "3"], { cwd: folder, stdio: "pipe" });
    expect((await run("merge part-3.csv part-1.csv part-2.csv --out merged.csv")).status).toBe(0);
    writeFileSync(join(folder, "whole.csv"), (await run(`${SMALL} --workers 1`)).stdout);
    expect(rowsIn(folder, "whole.csv")).toHaveLength(8);
    expect(rowsIn(folder, "merged.csv")).toEqual(rowsIn(folder, "whole.csv"));
  });

  it("writes a job array that keeps names as text, and whose merge names what is missing", async () => {
    const [problem, out] = ["it's $(touch a) `touch b`\n#SBATCH.yaml", "my $rows; touch c.csv"];
    const { folder, run } = workspace({ ...FILES, [problem]: SUBDIFFUSION });
    const words = SMALL.split(" ").with(1, problem);
    expect((await run([...words, "--out", out, "--slurm", "job.sh", "--shards", "3"])).status).toBe(0);
    expect(readFileSync(join(folder, "job.sh"), "utf8")).toContain("\n#SBATCH --array=1-3\n");
    const script = (task: string, ...args: string[]) =>
      spawnSync("sh", [join(folder, "job.sh"), ...args], {
        env: { ...process.env, SLURM_ARRAY_TASK_ID: task },
        encoding: "utf8",
      });

    expect([script("1").status, script("3").status]).toEqual([0, 0]);
    expect(script("", "merge")).toMatchObject({ status: 2, stderr: expect.stringContaining("shard 2/3 is missing") });
    expect(existsSync(join(folder, out))).toBe(false);
    expect([script("2").status, script("", "merge").status]).toEqual([0, 0]);
    await run(`${SMALL} --out whole.csv`);
    expect(rowsIn(folder, out)).toEqual(rowsIn(folder, "whole.csv"));
    expect(readdirSync(folder)).toHaveLength(8);

    const shards = [1, 2, 3].map((k) => join(folder, out.replace(".csv", `.shard-${k}-of-3.csv`)));
    writeFileSync(shards[0], readFileSync(shards[0], "utf8").slice(0, -5));
    await expect(merge(shards)).rejects.toThrow("shard 1/3 lacks 1 of its 3 runs");
    expect((await merge(shards, { partial: true })).rows).toHaveLength(7);
    writeFileSync(shards[0], readFileSync(shards[1], "utf8").replace(/\w{12}:8:/g, "0123456789ab:8:"));
    await expect(merge(shards)).rejects.toThrow(/different sweeps/);
  });
});

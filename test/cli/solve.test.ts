import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, vi } from "vitest";
import { ended, SUBDIFFUSION, workspace } from "./program.js";

const files = {
  "p.yaml": SUBDIFFUSION,
  "heat.yaml": "equation: dt(u) = dxx(u)\ndomain: {x: [0, 1], t: [0, 1]}\ninitial: x*(1 - x)\nboundary: 0\n",
};
const SOLVE = "solve p.yaml --scheme l1-compact --grid x=16,t=200";

describe("solve", () => {
  it("prints one JSON document, with the keys that scripts rely on", async () => {
    const { status, stdout } = await workspace(files).run(`${SOLVE} --at x=1/2 --at x=0.3 --set alpha=0.2 --json`);
    const result = JSON.parse(stdout);
    expect(status).toBe(0);
    expect(result.values).toEqual([
      { x: 0.5, u: expect.closeTo(1, 3) },
      { x: 0.3, u: expect.closeTo(Math.sin(0.3 * Math.PI), 3) },
    ]);
    expect(result.errors.max).toBeLessThan(1e-4);
    expect(result.problem.parameters.alpha).toBe(0.2);
    expect(result.seconds).toEqual({ compile: expect.any(Number), solve: expect.any(Number) });
    expect(result).not.toHaveProperty("solution");
    expect(result).not.toHaveProperty("code");
  });

  it("tells the order, the methods and the error", async () => {
    const { stdout } = await workspace(files).run(SOLVE);
    expect(stdout).toMatch(/^order +2 - alpha = 1.6 in t, 4 in x$/m);
    expect(stdout).toMatch(/^methods +\S/m);
    expect(stdout).toMatch(/^error +\d\.\d\de-0\d/m);
  });

  it("gives status 1 for an accuracy that is not reached, and still prints the JSON", async () => {
    const { status, stdout } = await workspace(files).run(`${SOLVE} --accuracy 1e-13 --max-seconds 0.2 --json`);
    expect(status).toBe(1);
    expect(JSON.parse(stdout).accuracy).toMatchObject({ requested: 1e-13, reached: false });
  });

  it("names the schemes that would take the problem", async () => {
    const { status, stderr } = await workspace(files).run("solve p.yaml --scheme forward-euler --grid x=8,t=8");
    expect(status).toBe(2);
    expect(stderr).toMatch(/take this problem: .*l1-compact/);
  });

  it("warns of an unstable grid, and gives status 3 and no file for the blow-up", async () => {
    const { run, folder } = workspace(files);
    const { status, stdout, stderr } = await run(
      "solve heat.yaml --scheme forward-euler --grid x=200,t=500 --out u.csv --json",
    );
    expect({ status, stdout }).toEqual({ status: 3, stdout: "" });
    expect(stderr).toMatch(/^warning: [^]*^error: the run failed at step \d+/m);
    expect(readdirSync(folder).sort()).toEqual(Object.keys(files).sort());
  });

  it("writes the solution at the times asked for, and at the last", async () => {
    const { run, folder } = workspace(files);
    await run(`${SOLVE} --out u.csv --times 0..0.5:0.25`);
    const [header, ...rows] = readFileSync(join(folder, "u.csv"), "utf8").trim().split(/\r?\n/);
    expect(header).toBe("t,x,u");
    const middle = rows.map((row) => row.split(",").map(Number)).filter(([, x]) => x === 0.5);
    expect(middle).toEqual([0, 0.25, 0.5, 1].map((t) => [t, 0.5, expect.closeTo(t ** 3, 3)]));
  });

  it("stops at Ctrl-C, and leaves the old file as it was", async () => {
    const { start, folder } = workspace({ ...files, "u.csv": "old" });
    const child = start("solve heat.yaml --scheme forward-euler --grid x=2000,t=1e8 --out u.csv --times 0..1:1e-4");
    const isGrowingDraft = (name: string): boolean => name.startsWith(".") && statSync(join(folder, name)).size > 0;
    await vi.waitUntil(() => readdirSync(folder).some(isGrowingDraft), { timeout: 60_000 });
    child.kill("SIGINT");
    expect(await ended(child)).toMatchObject({ signal: "SIGINT", stdout: "", stderr: "" });
    expect(readdirSync(folder).sort()).toEqual([...Object.keys(files), "u.csv"].sort());
    expect(readFileSync(join(folder, "u.csv"), "utf8")).toBe("old");
  });
});

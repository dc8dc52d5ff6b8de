import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { ended, SUBDIFFUSION, workspace } from "./program.js";

const USE = `import { solve } from "./out/solver.mjs";
console.log((await solve({ grid: { x: 16, t: 50 } })).errors.u);`;

it("generate writes the files that it names, and its standalone solver agrees with solve", async () => {
  const { run, folder } = workspace({ "p.yaml": SUBDIFFUSION, "use.mjs": USE });
  const { files } = JSON.parse((await run("generate p.yaml --scheme l1-compact --out out --standalone --json")).stdout);
  expect(files).toEqual(expect.arrayContaining(["solver.ts", "solver.test.ts"].map((name) => join("out", name))));
  expect(files.filter((file: string) => !existsSync(join(folder, file)))).toEqual([]);

  const alone = await ended(spawn(process.execPath, ["use.mjs"], { cwd: folder }));
  const { errors } = JSON.parse((await run("solve p.yaml --scheme l1-compact --grid x=16,t=50 --json")).stdout);
  expect(Number(alone.stdout)).toBeCloseTo(errors.max, 12);
});

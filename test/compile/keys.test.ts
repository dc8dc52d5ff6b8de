import { appendFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { earlierJob } from "../../src/api/repeat.js";
import { solve } from "../../src/api/solve.js";
import { EULER, folderWith, HEAT, type Keys, yamlOf } from "../language/reading.js";

/** Solves again and again under the same file names, so that only the contents tell the runs apart. */
function solverIn(base: Readonly<Record<string, Keys>>): (file?: string, changes?: Keys) => Promise<number> {
  const folder = folderWith();
  return async (file, changes) => {
    for (const [name, keys] of Object.entries(base))
      writeFileSync(join(folder, `${name}.yaml`), yamlOf(name === file ? { ...keys, ...changes } : keys));
    const { solution } = await solve(join(folder, "p.yaml"));
    return solution.fields.u.reduce((total, value) => total + value);
  };
}

describe("the key", () => {
  it("covers all that changes a result", async () => {
    const solved = solverIn({
      p: { ...HEAT, history: "x", scheme: "s.yaml", grid: "x=6,t=3" },
      s: {
        ...EULER,
        options: "{w: 1}",
        use: "{mine: o.yaml}",
        operators: "{x: {Dxx: mine()}}",
        step: "(u - u[n-2])/(2*ht) = w*K*Dxx(u) + f(x, t)",
      },
      o: { operator: "mine", approximates: "D^2", points: "[-1, 0, 1]" },
    });
    const changes: [string, Keys][] = [
      ["p", {}],
      ["p", { parameters: "{K: 0.2}" }],
      ["p", { define: "{f: sin(pi*x)/2}" }],
      ["p", { initial: "x^2*(1 - x)", grid: "x=6,t=2" }],
      ["p", { grid: "x=6,t=2" }],
      ["p", { history: "2*x" }],
      ["p", { boundary: "t" }],
      ["p", { boundary: "dx(u) = 0" }],
      ["p", { domain: "{x: [0, 1], t: [0, 2]}" }],
      ["p", { scheme: "s.yaml(w=2)", parameters: "{K: 0.3}" }],
      ["p", { parameters: "{K: 0.3}" }],
      ["o", { points: "[-2, -1, 0, 1, 2]" }],
    ];
    const results: number[] = [];
    for (const [file, keys] of changes) results.push(await solved(file, keys));
    expect(new Set(results).size).toBe(changes.length);
    expect(await solved()).toBe(results[0]);
  });

  it("does not freeze a mesh file", async () => {
    const solved = solverIn({
      p: {
        equation: "dt(u) = dxx(u) + dyy(u) + 1",
        domain: "{t: [0, 1]}",
        initial: "0",
        boundary: "0",
        mesh: "m.yaml",
        scheme: "backward-euler-galerkin",
        grid: "t=2",
      },
      m: { disc: "{radius: 1}", size: "0.7" },
    });
    expect(await solved("m", { disc: "{radius: 1.1}" })).toBeGreaterThan(await solved());
  });
});

describe("a repeated request", () => {
  const folderOf = (keys: Keys): string => folderWith({ "p.yaml": yamlOf({ ...HEAT, ...keys }) });
  const options = { scheme: "forward-euler", grid: { x: 40, t: 2 }, set: { K: 1 } };

  it("gives the same result and warnings without reading the problem again", async () => {
    const path = join(folderOf({}), "p.yaml");
    expect(earlierJob(path, options)).toBeUndefined();
    const first = await solve(path, options);
    expect(first.warnings.join()).toContain("stability limit");
    expect(earlierJob(path, options)).toBeDefined();
    const heard: string[] = [];
    const second = await solve(path, { ...options, onWarning: (warning) => heard.push(warning) });
    expect({ ...second, seconds: 0 }).toEqual({ ...first, seconds: 0 });
    expect(heard).toEqual(first.warnings);
  });

  it("is not taken for one that differs in an option or in a file", async () => {
    const path = join(folderOf({}), "p.yaml");
    await solve(path, options);
    const changes = [{ scheme: "l1-compact" }, { grid: { x: 40, t: 3 } }, { set: { K: 2 } }, { accuracy: 0.1 }];
    for (const change of changes) expect(earlierJob(path, { ...options, ...change })).toBeUndefined();
    appendFileSync(path, "\ntitle: another");
    expect(earlierJob(path, options)).toBeUndefined();
    rmSync(path);
    await expect(solve(path, options)).rejects.toThrow("there is no file");
  });
});

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { solve, type SolveResult } from "../../src/index.js";
import { packageFile } from "../../src/package-files.js";

const largest = (values: Float64Array): number => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
const paper = (name: string): string => packageFile(`examples/papers/${name}`);

describe("the example of each paper", () => {
  const files = readdirSync(paper(""));

  it("goes with that paper's tables", () => {
    expect(files).toEqual(readdirSync(packageFile("tables")).filter((file) => file.endsWith(".yaml")));
  });

  it.each(files)("%s is solved to 10% or better, on its own grid", async (file) => {
    const { problem, errors, grid, solution } = await solve(paper(file));
    const size = largest(solution.fields.u);
    const changeOnFinerSteps = async (): Promise<number> => {
      const { u } = (await solve(paper(file), { grid: { ...grid, t: 2 * grid.t! } })).solution.fields;
      return largest(u.map((value, node) => value - solution.fields.u[node]));
    };
    expect(problem.title).toBeDefined();
    expect(errors?.max ?? (await changeOnFinerSteps())).toBeLessThan(0.1 * size);
  });
});

describe("a flawed scheme", () => {
  it.each([
    ["pimenov-chebyshev-blocks", "bdf-chebyshev", "is not consistent", "bdf-chebyshev-memory"],
    ["yang-predictor-corrector", "heun-wsgd-frozen", "has order 1 in t", "heun-wsgd"],
    ["borhanifar-shifted-grunwald", "shifted-grunwald-cn", "has order 1 in x", "wsgd-left-cn"],
    ["borhanifar-centred-pade", "centred-pade33-product", "in x, not the 4", "centred-pade33"],
  ])("on %s, %s draws a warning that names its repair", async (name, scheme, flaw, repair) => {
    const warningsOf = async (scheme: string): Promise<string[]> =>
      (await solve(paper(`${name}.yaml`), { scheme })).warnings.filter((text) => /claims|not consistent/.test(text));
    expect(await warningsOf(scheme)).toEqual([expect.stringMatching(`${flaw}.* Use ${repair} instead`)]);
    expect(await warningsOf(repair)).toEqual([]);
  });
});

describe("a spiral", () => {
  /** How often the state (u, w) turns round a point inside its cycle, along a circle round the middle of the domain. */
  function turns({ values }: SolveResult): number {
    const phases = values.map(({ u, w }) => Math.atan2(10 * (w - 0.06), u - 0.3));
    const steps = phases.map((phase, k) => phase - phases.at(k - 1)!);
    return Math.round(steps.reduce((sum, step) => sum + Math.atan2(Math.sin(step), Math.cos(step)), 0) / (2 * Math.PI));
  }
  const angles = Array.from({ length: 400 }, (_, k) => (k * Math.PI) / 200);
  const at = angles.map((angle) => ({ x: 1.25 + 0.9 * Math.cos(angle), y: 1.25 + 0.9 * Math.sin(angle) }));

  it("turns once round its tip on the square", async () => {
    const result = await solve(packageFile("examples/spiral-square.yaml"), { grid: { x: 64, y: 64, t: 500 }, at });
    expect(Math.abs(turns(result))).toBe(1);
  });

  it("turns once round its tip on the disc", async () => {
    const { mesh, ...problem } = parse(readFileSync(packageFile("examples/spiral-disc.yaml"), "utf8"));
    const coarse = { ...problem, mesh: { ...mesh, size: 0.1 }, domain: { t: [0, 300] } };
    expect(Math.abs(turns(await solve(coarse, { grid: { t: 120 }, at })))).toBe(1);
  });
});

it("the sine series is the limit of a Riesz scheme at order 2 only", () => {
  const output = execFileSync(process.execPath, [packageFile("examples/delay-sine-series.mjs")], { encoding: "utf8" });
  const distances = [...output.matchAll(/distance of (\S+)/g)].map(([, distance]) => Number(distance));
  expect(distances[1] / distances[2]).toBeCloseTo(4, 1);
  expect(distances[5]).toBeGreaterThan(0.1);
});

import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { currentTexts, generatedNames } from "../../scripts/generated-solvers.js";
import { generate } from "../../src/api/generate.js";
import { solve } from "../../src/api/solve.js";
import { packageFile } from "../../src/package-files.js";
import { browserPath, startViewer } from "../report/html-browser.js";
import { typeErrors } from "./type-check.js";

const root = mkdtempSync(join(tmpdir(), "schemesmith-generate-"));
afterAll(() => rmSync(root, { recursive: true, force: true }));

const subdiffusion = packageFile("examples/subdiffusion.yaml");
const filesIn = (folder: string): [string, string][] =>
  readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "utf8")]);

/** Whether each generated test under a folder passes, by its folder and title, in a project that has installed us. */
function outcomesIn(project: string): Record<string, string> {
  mkdirSync(join(project, "node_modules"));
  symlinkSync(packageFile("."), join(project, "node_modules/schemesmith"));
  symlinkSync(packageFile("node_modules/vitest"), join(project, "node_modules/vitest"));
  const program = [packageFile("node_modules/vitest/vitest.mjs"), "run", "--reporter=json"];
  const { stdout } = spawnSync(process.execPath, program, { cwd: project, encoding: "utf8" });
  const files: { name: string; assertionResults: { fullName: string; status: string }[] }[] =
    JSON.parse(stdout).testResults;
  return Object.fromEntries(
    files.flatMap(({ name, assertionResults }) =>
      assertionResults.map(({ fullName, status }) => [`${name.split("/").at(-2)}: ${fullName}`, status]),
    ),
  );
}

describe("the committed solvers", () => {
  test.for(generatedNames)("generated/%s is current; if not, run npm run generated", async (name) => {
    const committed = filesIn(packageFile(`generated/${name}`));
    expect(Object.fromEntries(committed)).toEqual(Object.fromEntries(await currentTexts(name)));
  });

  test("they and their tests pass a strict type check", () => {
    expect(readdirSync(packageFile("generated")).sort()).toEqual(generatedNames.toSorted());
    const modules = generatedNames.flatMap((name) =>
      filesIn(packageFile(`generated/${name}`)).map(([file, text]) => [`${name}/${file}`, text] as const),
    );
    const faults = typeErrors([...modules, ["faulty.ts", "const idle = 1;\nexport {};"]]);
    expect(faults).toEqual([expect.stringMatching(/faulty.ts:1: 'idle' is declared but/)]);
  });
});

test("a generated test passes on its solver, and fails once that is damaged", async () => {
  const project = join(root, "project");
  await generate(subdiffusion, { scheme: "l1-compact", out: join(project, "sound") });
  await generate(subdiffusion, { scheme: "l1-compact", out: join(project, "damaged") });
  const solver = join(project, "damaged/solver.ts");
  writeFileSync(solver, readFileSync(solver, "utf8").replace("[1 / 12, 5 / 6, 1 / 12]", "[1 / 10, 4 / 5, 1 / 10]"));
  const relaxation = { equation: "caputo(u, t, 0.6) = -u", domain: { t: [0, 1] }, initial: 1 };
  await generate(relaxation, { out: join(project, "composed") });

  const outcomes = Object.entries(outcomesIn(project));
  const of = (folder: string): string[] =>
    outcomes.flatMap(([name, status]) => (name.startsWith(folder) ? status : []));
  expect(of("sound")).toEqual(["passed", "passed", "passed"]);
  expect(outcomes).toContainEqual(["damaged: the solver has order 4 in x", "failed"]);
  expect(new Set(of("composed"))).toEqual(new Set(["passed"]));
});

test("a rough problem gets a warning and a smooth twin", async () => {
  const { files, warnings } = await generate(packageFile("examples/riesz-diffusion.yaml"), {
    out: join(root, "rough"),
  });
  expect(files).toContain(join(root, "rough/smooth-twin.ts"));
  expect(warnings.join(" ")).toMatch(/order in x is 0\.\d+, short of the predicted 2.*not smooth enough/);
});

test("an inconsistent scheme gets a warning, and no twin to hide behind", async () => {
  const problem = { equation: "caputo(u, t, 0.5) = f", domain: { t: [0, 1] }, exact: "t^3", manufacture: "f" };
  const { files, warnings } = await generate(problem, { scheme: "bdf-chebyshev", out: join(root, "inconsistent") });
  expect(files).toHaveLength(2);
  expect(warnings.join(" ")).toMatch(/not consistent.*short of.*so it fails/);
});

test("a file that cannot be replaced leaves the others as they were", async () => {
  const out = join(root, "blocked");
  mkdirSync(join(out, "solver.test.ts"), { recursive: true });
  writeFileSync(join(out, "solver.ts"), "old");
  await expect(generate(subdiffusion, { scheme: "l1-compact", out })).rejects.toThrow(/it is a folder/);
  expect(readdirSync(out).sort()).toEqual(["solver.test.ts", "solver.ts"]);
  expect(readFileSync(join(out, "solver.ts"), "utf8")).toBe("old");
});

describe("a standalone solver", () => {
  const out = join(root, "standalone");
  const problem = {
    title: '*/ throw 1; /* </script>\nimport { zeros } from "schemesmith/runtime";',
    equation: "caputo(u, t, alpha) = runtime*dxx(u) + f",
    domain: { x: [0, 1], t: [0, 1] },
    parameters: { alpha: 0.5, runtime: 1 },
    exact: "t^3*sin(pi*x)",
    manufacture: "f",
    scheme: "l1-compact",
  };
  const run = "solve({ grid: { x: 16, t: 600 }, parameters: { alpha: 0.3 } }).errors.u";
  let expected: number;
  beforeAll(async () => {
    await generate(problem, { out, standalone: true });
    expected = (await solve(problem, { grid: { x: 16, t: 600 }, set: { alpha: 0.3 } })).errors!.max;
  });

  test("runs in Node with nothing installed", () => {
    writeFileSync(join(out, "main.mjs"), `import { solve } from "./solver.mjs";\nconsole.log(${run});`);
    const { stdout, stderr } = spawnSync(process.execPath, ["main.mjs"], { cwd: out, encoding: "utf8" });
    expect(Number(stdout) / expected, stderr).toBeCloseTo(1, 6);
  });

  test.skipIf(!browserPath)("runs in a browser with no network", async () => {
    const viewer = await startViewer();
    try {
      const module = readFileSync(join(out, "solver.mjs"), "utf8");
      const { page, faults } = await viewer.open(
        `<meta charset="utf-8"><script type="module">${module}\ndocument.title = ${run};</script>`,
      );
      expect(faults).toEqual([]);
      expect(Number(await page.title()) / expected).toBeCloseTo(1, 6);
    } finally {
      await viewer.close();
    }
  });
});

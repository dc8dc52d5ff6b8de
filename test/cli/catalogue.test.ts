import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { catalogueNames } from "../../src/catalogue/index.js";
import { packageFile } from "../../src/package-files.js";
import { SUBDIFFUSION, workspace } from "./program.js";

const namesOf = (entries: { name: string }[]): string[] => entries.map(({ name }) => name);

describe("list", () => {
  it("gives the whole catalogue", async () => {
    const { schemes, operators } = JSON.parse((await workspace().run("list --json")).stdout);
    expect(namesOf(schemes)).toEqual(catalogueNames("scheme"));
    expect(namesOf(operators)).toEqual(catalogueNames("operator"));
  });

  it("gives only the schemes that take a problem", async () => {
    const { stdout } = await workspace({ "p.yaml": SUBDIFFUSION }).run("list --problem p.yaml");
    expect(stdout).toContain("l1-compact:");
    expect(stdout).not.toContain("forward-euler");
  });

  it("says why a scheme that fits the equation does not take the problem", async () => {
    const problem = "equation: dt(u) = dxx(u)\ndomain: {x: [0, 1], t: [0, 1]}\nboundary: 0\n";
    const { stdout } = await workspace({ "p.yaml": problem }).run("list --problem p.yaml");
    expect(stdout).toContain("No catalogue scheme");
    expect(stdout).toMatch(/forward-euler .*initial/);
  });
});

describe("show", () => {
  it("prints a declaration as it is written", async () => {
    const { stdout } = await workspace().run("show wsgd");
    expect(stdout).toBe(readFileSync(packageFile("src/catalogue/operators/wsgd.yaml"), "utf8"));
  });

  it("prints the scheme composed for a problem, which solves it as a file", async () => {
    const { run, folder } = workspace({ "p.yaml": SUBDIFFUSION });
    writeFileSync(join(folder, "s.yaml"), (await run("show --problem p.yaml")).stdout);
    const composed = JSON.parse((await run("solve p.yaml --grid x=16,t=8 --json")).stdout);
    const fromFile = JSON.parse((await run("solve p.yaml --grid x=16,t=8 --scheme s.yaml --json")).stdout);
    expect(fromFile.errors.max).toBeLessThan(1e-3);
    expect(fromFile.errors).toEqual(composed.errors);
  });

  it("suggests a name for a misspelt one", async () => {
    const { status, stderr } = await workspace().run("show l1-compcat");
    expect(status).toBe(2);
    expect(stderr).toContain("l1-compact");
  });
});

describe("init", () => {
  it("leaves a file that exists alone", async () => {
    const { run, folder } = workspace({ "problem.yaml": "mine" });
    const { status, stderr } = await run("init problem");
    expect(status).toBe(2);
    expect(stderr).toContain("problem.yaml exists already");
    expect(readFileSync(join(folder, "problem.yaml"), "utf8")).toBe("mine");
  });

  it.each(["problem", "scheme", "operator"])(
    "writes a %s on which the commands that it suggests work",
    async (kind) => {
      const { run } = workspace();
      const suggested = [...(await run(`init ${kind}`)).stdout.matchAll(/^ {2}schemesmith (.*)$/gm)];
      expect(suggested).toHaveLength(2);
      for (const [, command] of suggested) expect(await run(command), command).toMatchObject({ status: 0 });
    },
  );
});

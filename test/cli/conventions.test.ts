import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { createProgram } from "../../src/cli/program.js";
import { ended, SUBDIFFUSION, workspace } from "./program.js";

describe("help", () => {
  it.each(createProgram().commands.map((command) => command.name()))("of %s has an example", async (name) => {
    const { status, stdout } = await workspace().run(`${name} --help`);
    expect(status).toBe(0);
    expect(stdout).toMatch(new RegExp(`Examples?:\\n[^]*schemesmith ${name}\\b`));
  });
});

describe("wrong input", () => {
  it.each([
    ["slove", "Did you mean solve?"],
    ["solve", "missing required argument"],
    ["solve p.yaml --gird x=8", "Did you mean --grid?"],
    ["solve missing.yaml", "there is no file missing.yaml"],
    ["solve p.yaml --grid x=8.5,t=4", "whole number"],
    ["solve p.yaml --grid x=8 --grid x=4", "x is given twice"],
    ["solve p.yaml --scheme a --scheme b", "--scheme is given twice"],
    ["solve p.yaml --set alpha=0,5", "decimal point"],
    ["solve p.yaml --set alpah=0.5", "alpha"],
    ["solve p.yaml --at t=0.5", "--times"],
    ["solve p.yaml --accuracy 0", "above 0"],
    ["solve p.yaml --times 0.5", "--times needs --out"],
    ["solve p.yaml --out p.yaml", "which this run reads"],
    ["solve p.yaml --out nowhere/u.csv", "its folder does not exist"],
    ["solve p.yaml --report page.pdf", ".html"],
    ["show", "a name, or --problem"],
    ["show l1 --problem p.yaml", "not both"],
    ["generate p.yaml", "--out"],
    ["verify l1-compact --norm l3", "max, l2, h1"],
    ["audit l1 --terms 0", "above 0"],
    ["audit l1 --latex --json", "cannot be used with"],
  ])("%s gives status 2 and the cause", async (command, cause) => {
    const { status, stdout, stderr } = await workspace({ "p.yaml": SUBDIFFUSION }).run(command);
    expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
    expect(stderr).toContain(cause);
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  it("is shown in its place", async () => {
    const { stderr } = await workspace({ "p.yaml": SUBDIFFUSION.replace("sin(", "sine(") }).run("solve p.yaml");
    expect(stderr).toMatch(/^p\.yaml:4:12: error: .*sine.*\n 4 \| exact: t\^3\*sine.*\n +\| {12}\^/);
  });
});

describe("output", () => {
  const title = "red \x1b[31m \x9b2J \u202e";
  const operator = `operator: o\napproximates: D\ngenerating: (1 - z)/h\ntitle: ${JSON.stringify(title)}\n`;
  const CONTROL = /(?!\n)[\p{Cc}\p{Cf}]/u;

  it("holds no control character of the user's", async () => {
    const { run } = workspace({ "o.yaml": operator });
    const printed = await run("audit o.yaml");
    expect(printed.stdout).toContain("red");
    expect(printed.stdout).not.toMatch(CONTROL);
    expect((await run(["list", `--${title}`])).stderr).not.toMatch(CONTROL);
  });

  it("keeps those characters in JSON, escaped", async () => {
    const { stdout } = await workspace({ "o.yaml": operator }).run("show o.yaml --json");
    expect(stdout).not.toMatch(CONTROL);
    expect(JSON.parse(stdout).text).toBe(operator);
  });

  it("is quiet when its pipe is closed", async () => {
    const child = workspace().start("list");
    child.stdout.destroy();
    expect(await ended(child)).toMatchObject({ status: 0, stderr: "" });
  });
});

describe("the cache of bytecode", () => {
  it("is written by one run, and passed over and mended when it is damaged", async () => {
    const { run, folder } = workspace();
    vi.stubEnv("SCHEMESMITH_CACHE", folder);
    onTestFinished(() => void vi.unstubAllEnvs());
    const file = join(folder, "bytecode-show");
    const first = await run("show wsgd");
    const intact = readFileSync(file);
    expect(await run("show wsgd")).toEqual(first);
    expect(readFileSync(file).equals(intact)).toBe(true);

    const damaged = intact.fill(0xff, intact.length >> 1);
    writeFileSync(file, damaged);
    expect(await run("show wsgd")).toEqual(first);
    expect(readFileSync(file).equals(damaged)).toBe(false);
  });
});
